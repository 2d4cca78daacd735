"""Integer points by substitution, and trees and cuts by the linear proofs that they rest on."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from exactopt.certify.proof import CertificateError, require, verify
from exactopt.model.certificates import LinearCertificate, Ray
from exactopt.model.integer import (
    Branch,
    CuttingPlanes,
    IntegerPoint,
    IntegerProgram,
    IntegerRay,
    Leaf,
    Tree,
    is_whole,
    maximising,
    with_rows,
)
from exactopt.model.linear import LinearProgram
from exactopt.model.result import Result


@verify.register
def _point(certificate: IntegerPoint, result: Result) -> None:
    _require_point(certificate.program, result)


@verify.register
def _unbounded(certificate: IntegerRay, result: Result) -> None:
    program, point, direction = certificate.program, certificate.point, certificate.direction
    verify(Ray(program=program.relaxed, point=point, direction=direction), result)
    require(not program.fractional(point), "the ray does not start at an integer point")
    require(not program.fractional(direction), "a step along the ray is not whole")


@verify.register
def _searched(certificate: Tree, result: Result) -> None:
    program = certificate.program
    if result.status != "infeasible":
        _require_point(program, result)
    _require_cover(program, certificate.leaves)
    for branches, relaxation in certificate.leaves:
        _require_solved(program.within(branches).relaxed, relaxation)
        _require_no_better(program, relaxation, result)


@verify.register
def _cut(certificate: CuttingPlanes, result: Result) -> None:
    program, region = certificate.program, certificate.program.relaxed
    require(program.integer == region.variables, "cuts need every variable to be integer")
    if result.status != "infeasible":
        _require_point(program, result)
    for row, maximum in certificate.cuts:
        _require_solved(maximising(region, row.coefficients), maximum)
        is_whole_row = all(map(is_whole, (*row.coefficients, row.rhs))) and row.relation == "<="
        is_near = maximum.status == "optimal" and maximum.objective < row.rhs + 1
        require(is_whole_row and is_near, "a cut may remove an integer point")
        region = with_rows(region, [row])
    _require_solved(region, certificate.relaxation)
    _require_no_better(program, certificate.relaxation, result)


def _require_point(program: IntegerProgram, result: Result) -> None:
    values = result.x or {}
    require(result.status == "optimal", "the certificate is for an optimum")
    require(tuple(values) == program.linear.variables, "the point lacks a variable")
    point = tuple(values.values())
    require(program.relaxed.is_feasible(point), "the point is not feasible")
    require(not program.fractional(point), "the point is not whole")
    require(result.objective == program.linear.value(point), "the value is not that of the point")


def _require_cover(program: IntegerProgram, leaves: Sequence[Leaf]) -> None:
    """Two sides of one split merge into their parent, and in the end the root must be left."""
    merged: list[tuple[Branch, ...]] = []
    for path, _ in leaves:
        while merged and path and path[-1].relation == ">=":
            name, _, limit = path[-1]
            require(name in program.integer, "a split is on a variable that is not integer")
            sibling = (*path[:-1], Branch(name, "<=", limit - 1))
            require(merged.pop() == sibling, "the two sides of a split do not meet")
            path = path[:-1]
        merged.append(path)
    require(merged == [()], "the leaves do not cover every integer point")


def _require_solved(program: LinearProgram, solved: Result) -> None:
    """The proof is checked against `program`, whichever one it says that it is for."""
    if not isinstance(solved.certificate, LinearCertificate):
        raise CertificateError("a relaxation has no proof")
    verify(replace(solved.certificate, program=program), solved)


def _require_no_better(program: IntegerProgram, relaxation: Result, result: Result) -> None:
    if relaxation.status == "infeasible":
        return
    require(relaxation.status == result.status == "optimal", "a relaxation is left open")
    gap = result.objective - relaxation.objective
    gain = gap if program.linear.sense == "min" else -gap
    require(gain < 1 if program.has_whole_objective else gain <= 0, "a better point may remain")
