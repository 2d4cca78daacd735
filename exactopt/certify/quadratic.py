"""The K-T conditions, convexity and rays of a quadratic program."""

from __future__ import annotations

from dataclasses import replace
from itertools import combinations

from exactopt.certify.proof import require, verify
from exactopt.model.quadratic import QuadraticKTPoint, QuadraticOptimum, QuadraticRay
from exactopt.model.result import Result
from exactopt.numbers.matrices import dot, independent_rows, transpose
from exactopt.numbers.polynomial import ZERO


@verify.register
def _kt_point(certificate: QuadraticKTPoint, result: Result) -> None:
    require(result.status == "done", "a K-T point alone proves no optimum")
    _require_kt_conditions(certificate, result)


@verify.register
def _optimal(certificate: QuadraticOptimum, result: Result) -> None:
    program, directions = certificate.program, certificate.directions
    require(result.status == "optimal", "the certificate is for an optimum")
    _require_kt_conditions(certificate, result)
    leaves = any(dot(row, d) for row in program.equalities for d in directions)
    require(not leaves, "a direction breaks an equality")
    rank = len(independent_rows([*program.equalities, *directions]))
    require(rank == len(program.variables), "the directions do not span the feasible moves")
    crossed = any(program.curvature(d, e) for d, e in combinations(directions, 2))
    require(not crossed, "the directions are not conjugate")
    require(all(program.curvature(d, d) >= 0 for d in directions), "the objective is not convex")


@verify.register
def _unbounded(certificate: QuadraticRay, result: Result) -> None:
    program, point, direction = certificate.program, certificate.point, certificate.direction
    require(result.status == "unbounded", "the certificate is for an unbounded objective")
    require(program.is_feasible(point), "the ray starts outside the feasible set")
    cone = replace(program, typed=tuple(replace(row, rhs=ZERO) for row in program.typed))
    require(cone.is_feasible(direction), "the ray leaves the feasible set")
    curvature = program.curvature(direction, direction)
    leading = curvature or dot(program.gradient(point), direction)
    require(leading < 0, "the objective does not improve without end")


def _require_kt_conditions(certificate: QuadraticKTPoint, result: Result) -> None:
    program, point, multipliers = certificate.program, certificate.point, certificate.multipliers
    require(program.is_feasible(point), "the point is not feasible")
    require(result.x == program.named(point), "the point reported is not the one proved")
    require(result.objective == program.value(point), "the value is not that of the point")
    require(len(multipliers) == len(program.rows), "there is not one multiplier for each row")
    for row, multiplier in zip(program.rows, multipliers, strict=True):
        require(row.relation == "=" or multiplier >= 0, "an inequality has a negative multiplier")
        is_tight = dot(row.coefficients, point) == row.rhs
        require(is_tight or not multiplier, "a constraint with slack has a multiplier")
    columns = transpose((row.coefficients for row in program.rows), len(point))
    combined = tuple(dot(multipliers, column) for column in columns)
    require(combined == program.gradient(point), "the rows do not add up to the gradient")
