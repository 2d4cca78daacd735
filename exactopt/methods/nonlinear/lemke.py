"""Lemke's method: the K-T conditions of a quadratic program, solved by complementary pivots."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from exactopt.methods.linear.pivoting import ComplementaryEnding, TableauStep, Walk, pivots_of
from exactopt.methods.nonlinear.complementary_pivots import Complementary, first_tableau
from exactopt.methods.nonlinear.quadratic import (
    Matrices,
    QuadraticResult,
    kt_point,
    optimal,
    point_or_infeasible,
    saddle_matrix,
    unbounded,
)
from exactopt.model.errors import InputError
from exactopt.model.linear import LinearRow, Pivot
from exactopt.model.options import Options, option
from exactopt.model.problem import Problem
from exactopt.model.quadratic import QuadraticProgram, negated, quadratic_program
from exactopt.model.result import Record, Step
from exactopt.numbers.definiteness import congruence
from exactopt.numbers.matrices import Matrix, Vector, unit_vector
from exactopt.numbers.polynomial import ZERO, Scalar


@dataclass(frozen=True, kw_only=True)
class LemkeOptions(Options):
    pivots: tuple[Pivot, ...] = option((), "the first pivots, which may settle ties another way")


@dataclass(frozen=True, kw_only=True)
class Complementarity(Step):
    """w - Mz = q, with w, z >= 0 and w'z = 0."""

    kind = "complementarity"
    M: Matrix
    q: Vector


@dataclass(frozen=True, kw_only=True)
class Pairs(Record):
    """Values of w and of z = (x, y)."""

    w: Vector
    z: Vector

    @classmethod
    def of(cls, columns: Mapping[str, Scalar]) -> Pairs:
        values, size = tuple(columns.values()), len(columns) // 2
        return cls(w=values[:size], z=values[size:-1])


@dataclass(frozen=True, kw_only=True)
class LemkeResult(QuadraticResult):
    """`multipliers` is y, for the rows of A. If the pivots `cycled`, the tables start afresh."""

    steps: tuple[Matrices, Complementarity, *tuple[TableauStep, ...]]
    pivots: tuple[Pivot, ...]
    ending: ComplementaryEnding
    convex: bool
    cycled: bool
    multipliers: Vector | None
    solution: Pairs | None
    reason: str | None


def lemke(problem: Problem, options: LemkeOptions) -> LemkeResult:
    """Solve the K-T conditions of a quadratic program with x >= 0 by complementary pivots."""
    program = quadratic_program(problem)
    signs, size = _signs(program), len(program.variables)
    rows = [half for row in program.rows if row not in signs for half in _inequalities(row)]
    matrices = Matrices.of(program, rows)
    system = Complementarity(
        M=saddle_matrix(matrices.H, matrices.A), q=(*matrices.c, *(-b for b in matrices.b))
    )
    walk, first = Walk(options.pivots), first_tableau(system.M, system.q)
    last, stop = walk.run(first, Complementary())
    if cycled := stop.status == "cycle":
        last, stop = walk.run(first, Complementary(lexicographic=True))
    convex, solution = congruence(program.hessian).witness(-1) is None, None
    if stop.status == "ray" and stop.variable:
        found = _after_a_ray(program, convex, Pairs.of(last.edge(stop.variable)).z[:size])
    else:
        solution = Pairs.of(last.solution)
        multipliers = _for_typed_rows(program, signs, solution)
        found = (optimal if convex else kt_point)(program, solution.z[:size], multipliers)
    return LemkeResult(
        **found.outcome(),
        steps=(matrices, system, *walk.steps),
        pivots=pivots_of(walk.steps),
        ending="complementary" if solution else "ray",
        convex=convex,
        cycled=cycled,
        multipliers=solution.z[size:] if solution else None,
        solution=solution,
        reason="not-convex" if found.status == "undecided" else None,
    )


def _signs(program: QuadraticProgram) -> list[LinearRow]:
    """The constraint x_j >= 0 of each variable."""
    size = len(program.variables)
    signs = [LinearRow(unit_vector(j, size), ">=", ZERO) for j in range(size)]
    for name, sign in zip(program.variables, signs, strict=True):
        if sign not in program.rows:
            raise InputError(
                f"Lemke's method needs nonnegative variables, and {name} >= 0 is not stated",
                hint="Add that constraint if it holds, or use method: active-set or kkt",
            )
    return signs


def _inequalities(row: LinearRow) -> tuple[LinearRow, ...]:
    if row.relation == ">=":
        return (row,)
    return LinearRow(row.coefficients, ">=", row.rhs), negated(row)


def _for_typed_rows(program: QuadraticProgram, signs: list[LinearRow], solution: Pairs) -> Vector:
    """A multiplier for each constraint: w_j for x_j >= 0, and a difference for an equality."""
    unclaimed, y = dict(zip(signs, solution.w, strict=False)), iter(solution.z[len(signs) :])

    def multiplier(row: LinearRow) -> Scalar:
        if row in signs:
            return unclaimed.pop(row, ZERO)
        return next(y) - next(y) if row.relation == "=" else next(y)

    return tuple(map(multiplier, program.rows))


def _after_a_ray(program: QuadraticProgram, convex: bool, direction: Vector) -> QuadraticResult:
    """If f is convex and there is a feasible point, f falls along the ray's own direction in x."""
    if isinstance(start := point_or_infeasible(program), QuadraticResult):
        return start
    if convex:
        return unbounded(program, start, direction)
    return QuadraticResult(status="undecided", program=program)
