"""`linprog` against SciPy's, and MATLAB's form of it."""

import copy
import random
from fractions import Fraction
from math import inf

import numpy as np
import pytest
from scipy import optimize, sparse

import exactopt
from exactopt import InputError, linprog

PARTS = ("ineqlin", "eqlin", "lower", "upper")


def random_call(rng):
    size = rng.randint(1, 6)

    def numbers(count, least=-9):
        return [
            rng.choice((rng.randint(least, 9), rng.randint(least * 10, 90) / 10))
            for _ in range(count)
        ]

    def bounds():
        lower, upper = sorted(numbers(2))
        return rng.choice((0, 0, None, -inf, lower)), rng.choice((None, inf, upper, 9))

    call = {"c": numbers(size)}
    for kind, count in (("ub", rng.randint(0, 5)), ("eq", rng.choice((0, 0, 1, 2)))):
        if count:
            call |= {
                f"A_{kind}": [numbers(size) for _ in range(count)],
                f"b_{kind}": numbers(count, -2),
            }
    return call | rng.choice(
        [{}, {"bounds": bounds()}, {"bounds": [bounds() for _ in range(size)]}]
    )


def is_one_vertex(found):
    """Just as many constraints are tight as there are variables, and each has a price."""
    pairs = [p for name in PARTS for p in zip(*found[name].values(), strict=True)]
    prices = [price for gap, price in pairs if not gap]
    return len(prices) == len(found.x) and all(prices)


def status_by_scipy(call):
    """HiGHS may call an unbounded problem infeasible, or leave it open which it is."""
    status = optimize.linprog(**call).status
    is_feasible = optimize.linprog(**call | {"c": [0] * len(call["c"])}).status == 0
    return status and (3 if is_feasible else 2)


@pytest.mark.parametrize("method", [None, "exact"])
def test_random_calls_agree_with_scipy(method, sample):
    compared = 0
    for call in (random_call(random.Random(seed)) for seed in sample(1000)):
        found = linprog(**call, method=method)
        assert found.status == status_by_scipy(call), call
        if not found.success:
            assert (found.x, found.fun, found.slack, found.lower.marginals) == (None,) * 4
            continue
        due = optimize.linprog(**call)
        assert found.fun == pytest.approx(due.fun)
        if is_one_vertex(found):
            compared += 1
            pairs = [(found[name], due[name]) for name in ("x", "slack", "con")]
            pairs += [(found[n][k], due[n][k]) for n in PARTS for k in ("residual", "marginals")]
            for own, other in pairs:
                assert np.array(own, float) == pytest.approx(other, abs=1e-7), call
    assert compared > len(sample(1000)) / 5


def test_arrays_of_any_kind_and_scipys_bounds():
    matrix, bounds = sparse.coo_array([[0.1, 0.2], [1, 0]]), optimize.Bounds(0, [inf, 2])
    found = linprog(np.array([[-1], [-3]]), matrix, (0.7, 9), bounds=bounds, method="highs")
    assert (found.x, found["fun"], found.upper.marginals) == ((3, 2), -9, (0, -1))
    assert copy.deepcopy(found) == found
    assert "fun: -9" in repr(found)


def test_the_worked_solution_is_attached():
    found = linprog([1, 1], [[-1, -2]], [-3], method="dual-simplex")
    assert (found.fun, found.ineqlin.marginals) == (Fraction(3, 2), (Fraction(-1, 2),))
    assert "Dual simplex" in found.solution.to_text()
    assert linprog([1] * 61).solution.method == "exact"


def test_integrality():
    assert linprog([-1, -1], [[2, 2]], [5], bounds=(0, 1.5), integrality=[1, 0]).fun == -2.5
    assert linprog([-1, -1], [[2, 2]], [5], integrality=1).fun == -2


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        ({"c": []}, "costs"),
        ({"c": [1, inf]}, "c holds inf"),
        ({"c": [1], "A_ub": [[1]]}, "A_ub has 1 rows, and b_ub has 0"),
        ({"c": [1], "A_eq": [[1, 2]], "b_eq": [1]}, "row 1 of A_eq has 2 entries"),
        ({"c": [1, 1, 1], "bounds": [(0, 1)] * 2}, "bounds has 2 entries"),
        ({"c": [1], "integrality": 2}, "continuous"),
        ({"c": [1], "method": "simplx"}, "Did you mean 'simplex'"),
    ],
)
def test_refusals(call, cause):
    with pytest.raises(InputError, match=cause):
        linprog(**call)


def test_matlabs_multipliers_make_its_lagrangian_stationary():
    x, fval, flag, output, prices = exactopt.matlab.linprog(
        [[-3], [1], [-1], [2]], [[1, 1, 1, 0]], [[6]], [[0, 1, 0, -1]], [1], [-inf, 0, 0, 0], [2]
    )
    assert (x, fval, flag, output.solution.status) == ((2, 1, 3, 0), -8, 1, "optimal")
    assert prices == {"ineqlin": (1,), "eqlin": (-2,), "lower": (0, 0, 0, 4), "upper": (2, 0, 0, 0)}


def test_in_matlab_a_variable_is_free_by_default():
    assert exactopt.matlab.linprog([1], [1], [1])[:3] == (None, None, -3)
    assert exactopt.matlab.linprog([1], [1], [1], [], [], [2])[:3] == (None, None, -2)
