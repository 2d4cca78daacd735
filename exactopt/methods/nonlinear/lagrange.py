"""Lagrange's method for a quadratic program with equalities only."""

from __future__ import annotations

from dataclasses import dataclass

from exactopt.methods.nonlinear.quadratic import (
    Matrices,
    QuadraticResult,
    conjugate_directions,
    optimal,
    point_or_infeasible,
    stationary_point,
    unbounded,
)
from exactopt.model.errors import InputError
from exactopt.model.linear import Equation
from exactopt.model.options import Options
from exactopt.model.problem import Problem
from exactopt.model.quadratic import QuadraticProgram, quadratic_program
from exactopt.model.result import Step, internal
from exactopt.numbers.matrices import Matrix, Vector, dot, transpose
from exactopt.numbers.polynomial import ZERO, Scalar, symbol


@dataclass(frozen=True, kw_only=True)
class LagrangeSystem(Step):
    """`equations` sets L's derivative to 0: by each variable, and then by each multiplier."""

    kind = "lagrange-system"
    multipliers: tuple[str, ...] = internal()
    lagrangian: Scalar
    equations: tuple[Equation, ...]


@dataclass(frozen=True, kw_only=True)
class LagrangeResult(QuadraticResult):
    """`stationary` is the x and the multipliers that solve the system, optimal or not."""

    steps: tuple[Matrices, LagrangeSystem]
    stationary: tuple[Vector, Vector] | None = internal()
    multipliers: Vector | None = None
    unique: bool | None = None


def lagrange(problem: Problem, options: Options) -> LagrangeResult:
    """Solve a quadratic program with equalities by setting the Lagrangian's derivatives to 0."""
    program = quadratic_program(problem)
    _require_equalities(problem)
    matrices = Matrices.of(program, program.rows)
    steps = (matrices, _system(program, matrices))
    stationary = stationary_point(matrices.H, matrices.c, matrices.A, matrices.b)
    directions = conjugate_directions(program)
    curvatures = [program.curvature(d, d) for d in directions]
    if stationary is None or any(curvature < 0 for curvature in curvatures):
        start = stationary[0] if stationary else point_or_infeasible(program)
        if isinstance(start, QuadraticResult):
            ending = start
        else:
            ending = unbounded(program, start, _way_down(program, start, directions))
        return LagrangeResult(**ending.outcome(), steps=steps, stationary=stationary)
    return LagrangeResult(
        **optimal(program, *stationary).outcome(),
        steps=steps,
        stationary=stationary,
        multipliers=stationary[1],
        unique=all(curvatures),
    )


def _require_equalities(problem: Problem) -> None:
    for constraint in problem.constraints:
        if constraint.relation != "=":
            cause = "Lagrange's method needs every constraint to be an equality"
            raise InputError(cause, constraint.place, "Use method: active-set, lemke or kkt")


def _system(program: QuadraticProgram, matrices: Matrices) -> LagrangeSystem:
    stem = program.unused_stem("lambda", "mu")
    names = tuple(f"{stem}{i}" for i in range(1, len(program.rows) + 1))
    x, multipliers = tuple(map(symbol, program.variables)), tuple(map(symbol, names))
    shortfalls = [row.rhs - dot(row.coefficients, x) for row in program.rows]
    slopes = zip(program.gradient(x), transpose(matrices.A, len(x)), strict=True)
    derivatives = [*(slope - dot(multipliers, column) for slope, column in slopes), *shortfalls]
    return LagrangeSystem(
        multipliers=names,
        lagrangian=program.f(x) + dot(multipliers, shortfalls),
        equations=tuple(Equation(derivative, "=", ZERO) for derivative in derivatives),
    )


def _way_down(program: QuadraticProgram, point: Vector, directions: Matrix) -> Vector:
    """Along conjugate directions f is a sum of parabolas, one of which has no least value."""
    gradient = program.gradient(point)
    both_ways = (way for d in directions for way in (d, tuple(-entry for entry in d)))
    return next(d for d in both_ways if (program.curvature(d, d) or dot(gradient, d)) < 0)
