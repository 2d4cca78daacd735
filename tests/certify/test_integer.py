from dataclasses import replace
from fractions import Fraction

import pytest

import exactopt
from exactopt.certify import CertificateError, certify
from exactopt.model.integer import Cut, Leaf

TREE = exactopt.solve(exactopt.example("branch-and-bound"))._result
CUTS = exactopt.solve(exactopt.example("gomory"))._result


def with_proof(result, **changes):
    return replace(result, certificate=replace(result.certificate, **changes))


def claiming(result, *point):
    program = result.program.linear
    point = tuple(map(Fraction, point))
    return replace(result, x=program.named(point), objective=program.value(point))


def refused(result, words):
    with pytest.raises(CertificateError, match=words):
        certify(result)


@pytest.mark.parametrize("result", [TREE, CUTS])
def test_only_the_optimum_passes(result):
    certify(result)
    refused(claiming(result, 1, 1), "a better point may remain")
    refused(claiming(result, 9, 9), "not feasible")
    refused(claiming(result, "1/2", 1), "not whole")
    refused(replace(result, status="infeasible"), "left open")


@pytest.mark.parametrize("lost", range(3))
def test_a_tree_needs_every_leaf(lost):
    leaves = TREE.certificate.leaves
    refused(with_proof(TREE, leaves=leaves[:lost] + leaves[lost + 1 :]), "cover|do not meet")


def test_a_leaf_cannot_borrow_the_proof_of_another():
    first, empty, last = TREE.certificate.leaves
    refused(with_proof(TREE, leaves=(first, empty, Leaf(last.branches, empty.relaxation))), "row")


def test_a_continuous_variable_cannot_be_split():
    refused(with_proof(TREE, program=replace(TREE.program, integer=("x1",))), "not integer")


def test_a_cut_that_is_too_deep_is_refused():
    [(row, maximum)] = CUTS.certificate.cuts
    deeper = Cut(replace(row, rhs=row.rhs - 1), maximum)
    refused(with_proof(CUTS, cuts=(deeper,)), "may remove an integer point")


def test_a_ray_takes_whole_steps():
    result = exactopt.solve("max x1; 3x1 - 2x2 = 1; x >= 0; x1, x2 integer")._result
    refused(with_proof(result, direction=(Fraction(1), Fraction(3, 2))), "not whole")
