"""Weak duality, Farkas' lemma and rays, checked on the program as it was typed."""

from __future__ import annotations

from exactopt.certify.proof import require, verify
from exactopt.model.certificates import Farkas, Optimality, Ray
from exactopt.model.linear import LinearProgram
from exactopt.model.result import Result
from exactopt.numbers.matrices import Vector, combined_rows, dot, in_integers
from exactopt.numbers.polynomial import ONE, ZERO, Scalar, rational
from exactopt.numbers.row import Row


@verify.register
def _optimal(certificate: Optimality, result: Result) -> None:
    program, point = certificate.program, certificate.point
    require(result.status == "optimal", "the certificate is for an optimum")
    require(_is_feasible(program, point), "the point is not feasible")
    require(result.x == program.named(point), "the point reported is not the one proved")
    require(result.objective == program.value(point), "the value is not that of the point")
    costs = _as_minimum(program, program.costs)
    bound = _lower_bound(program, costs, _as_minimum(program, certificate.duals))
    require(bound == dot(costs, point), "the dual value is not the primal value")


@verify.register
def _infeasible(certificate: Farkas, result: Result) -> None:
    program = certificate.program
    require(result.status == "infeasible", "the certificate is for an empty feasible set")
    bound = _lower_bound(program, (ZERO,) * len(program.variables), certificate.multipliers)
    require(bound > 0, "the rows do not add up to a contradiction")


@verify.register
def _unbounded(certificate: Ray, result: Result) -> None:
    program, direction = certificate.program, certificate.direction
    require(result.status == "unbounded", "the certificate is for an unbounded objective")
    require(_is_feasible(program, certificate.point), "the ray starts outside the feasible set")
    require(_is_feasible(program, direction, is_ray=True), "the ray leaves the feasible set")
    require(dot(_as_minimum(program, program.costs), direction) < 0, "the ray does not improve")


def _is_feasible(program: LinearProgram, point: Vector, is_ray: bool = False) -> bool:
    """In integers. A ray is held against right-hand sides of 0."""
    if len(point) != len(program.variables):
        return False
    x, denominator = Row.of(point)
    for entry, sign in zip(x, program.signs, strict=True):
        if entry and sign == ("nonpositive" if entry > 0 else "nonnegative"):
            return False
    for row in program.rows:
        places, (entries, scale) = in_integers(row.coefficients)
        top, bottom = (0, 1) if is_ray else rational(row.rhs).as_integer_ratio()
        left = sum([a * x[j] for j, a in zip(places, entries, strict=True)])
        gap = left * bottom - top * scale * denominator
        if gap and row.relation != (">=" if gap > 0 else "<="):
            return False
    return True


def _as_minimum(program: LinearProgram, values: Vector) -> Vector:
    return values if program.sense == "min" else tuple(-value for value in values)


def _lower_bound(program: LinearProgram, costs: Vector, multipliers: Vector) -> Scalar:
    """w b, once it is shown that c x >= w A x >= w b at every feasible x."""
    require(len(multipliers) == len(program.rows), "there is not one multiplier for each row")
    for row, w in zip(program.rows, multipliers, strict=True):
        fits = row.relation == "=" or (w >= 0 if row.relation == ">=" else w <= 0)
        require(fits, "a multiplier has the wrong sign for its row")
    rows = [costs, *(row.coefficients for row in program.rows)]
    excesses = combined_rows([-ONE, *multipliers], rows).numerators
    for excess, sign in zip(excesses, program.signs, strict=True):
        fits = not excess or sign == ("nonnegative" if excess < 0 else "nonpositive")
        require(fits, "the multipliers break a constraint of the dual")
    return dot(multipliers, (row.rhs for row in program.rows))
