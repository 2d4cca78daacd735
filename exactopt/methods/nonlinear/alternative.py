"""Theorems of the alternative: a linear system has a solution, or else a second system has."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, TypeAlias

from exactopt.methods.linear.feasibility import point_meeting
from exactopt.methods.nonlinear.questions import (
    refuse_objective,
    relations_given,
    require_numbers,
    variables_of,
)
from exactopt.model.alternatives import Contradiction, Solvability
from exactopt.model.errors import InputError
from exactopt.model.expression import difference
from exactopt.model.linear import LinearRow, linear_form
from exactopt.model.options import Options, option
from exactopt.model.problem import REVERSED, Constraint, Problem
from exactopt.model.result import Result, Step, internal
from exactopt.numbers.matrices import Matrix, Vector, coprime, transpose, unit_vector
from exactopt.numbers.polynomial import ONE, ZERO
from exactopt.numbers.row import Row, eliminate

Theorem: TypeAlias = Literal["gordan", "farkas", "motzkin"]


@dataclass(frozen=True, kw_only=True)
class AlternativeOptions(Options):
    system: tuple[Constraint, ...] = option((), "linear relations, which may be strict")


@dataclass(frozen=True, kw_only=True)
class DualSystem(Step):
    """The equations `matrix` y = `rhs`. Row operations lead through `stages` to `rref`."""

    kind = "dual-system"
    derived = ("rref",)
    matrix: Matrix
    rhs: Vector
    rank: int
    augmented_rank: int
    stages: tuple[Matrix, ...] = internal()

    @property
    def rref(self) -> Matrix:
        return self.stages[-1]


@dataclass(frozen=True, kw_only=True)
class AlternativeResult(Result):
    theorem: Theorem
    solvable: bool
    relations: tuple[Constraint, ...] = internal()
    variables: tuple[str, ...] = internal()
    rows: tuple[LinearRow, ...] = internal()

    def published(self) -> dict[str, Any]:
        """A solution is its own certificate, and a contradiction is published as its y."""
        fields = super().published()
        if isinstance(proof := fields.pop("certificate"), Contradiction):
            fields["certificate"] = proof.multipliers
        return fields


def alternative(problem: Problem, options: AlternativeOptions) -> AlternativeResult:
    """Whether a linear system has a solution, by the theorem of Farkas, Gordan or Motzkin."""
    require_numbers(problem)
    refuse_objective(problem, "List the relations alone, below 'system:'.")
    relations = relations_given(problem, "system", options.system)
    variables = variables_of(relations)
    if not variables:
        hint = "List relations such as x1 + 3x2 < 0 below 'system:'."
        raise InputError("the exercise has no system with a variable in it", hint=hint)
    rows = tuple(_row(relation, variables) for relation in relations)
    theorem = _theorem(rows)
    point = point_meeting(rows, len(variables))
    if point is not None and theorem != "motzkin":
        point = coprime(point)
    return AlternativeResult(
        status="done",
        x=None if point is None else dict(zip(variables, point, strict=True)),
        certificate=_contradiction(rows) if point is None else Solvability(rows=rows, point=point),
        steps=() if theorem == "motzkin" else (_dual_system(rows, theorem),),
        theorem=theorem,
        solvable=point is not None,
        relations=relations,
        variables=variables,
        rows=rows,
    )


def _row(given: Constraint, variables: Sequence[str]) -> LinearRow:
    left, relation, right = given.left, given.relation, given.right
    if relation in (">=", ">"):
        left, relation, right = right, REVERSED[relation], left
    coefficients, constant = linear_form(difference(left, right), variables, given.place)
    return LinearRow(coefficients, relation, -constant)


def _theorem(rows: Sequence[LinearRow]) -> Theorem:
    if any(row.rhs or row.relation == "=" for row in rows):
        return "motzkin"
    strict = sum(row.relation == "<" for row in rows)
    return "gordan" if strict == len(rows) else "farkas" if strict == 1 else "motzkin"


def cancelling(rows: Sequence[LinearRow]) -> list[LinearRow]:
    """What multipliers y must meet for every variable to drop out of the sum of the rows."""
    columns = zip(*(row.coefficients for row in rows), strict=True)
    return [LinearRow(column, "=", ZERO) for column in columns]


def signed(rows: Sequence[LinearRow]) -> list[LinearRow]:
    """An inequality's multiplier is not negative."""
    places = (i for i, row in enumerate(rows) if row.relation != "=")
    return [LinearRow(unit_vector(i, len(rows)), ">=", ZERO) for i in places]


def absurd(rows: Sequence[LinearRow]) -> list[LinearRow]:
    """The sum reads 0 <= a negative number, or 0 < 0."""
    return [
        LinearRow(tuple(row.rhs for row in rows), "<=", ZERO),
        LinearRow(tuple(int(row.relation == "<") - row.rhs for row in rows), ">", ZERO),
    ]


def _contradiction(rows: tuple[LinearRow, ...]) -> Contradiction:
    """Motzkin's y, scaled so that -b y and the entries of the strict rows add up to 1."""
    *conditions, weight = (*cancelling(rows), *signed(rows), *absurd(rows))
    y = point_meeting([*conditions, replace(weight, relation="=", rhs=ONE)], len(rows))
    assert y is not None, "Motzkin's theorem gives one"
    return Contradiction(rows=rows, multipliers=coprime(y))


def _dual_system(rows: Sequence[LinearRow], theorem: Theorem) -> DualSystem:
    size = len(rows[0].coefficients)
    if theorem == "gordan":
        matrix = start = transpose((row.coefficients for row in rows), size)
        rhs: Vector = (ZERO,) * size
    else:
        matrix = transpose((row.coefficients for row in rows if row.relation == "<="), size)
        rhs = next(tuple(-a for a in row.coefficients) for row in rows if row.relation == "<")
        start = tuple((*row, c) for row, c in zip(matrix, rhs, strict=True))
    stages = _reduction(start)
    return DualSystem(
        matrix=matrix,
        rhs=rhs,
        rank=sum(any(row[: len(matrix[0])]) for row in stages[-1]),
        augmented_rank=sum(map(any, stages[-1])),
        stages=stages,
    )


def _reduction(matrix: Matrix) -> tuple[Matrix, ...]:
    """The matrix, and what each pivot makes of it on the way to reduced row echelon form."""
    rows, stages, done = list(map(Row.of, matrix)), [matrix], 0
    for j in range(len(matrix[0])):
        found = next((i for i in range(done, len(rows)) if rows[i].numerators[j]), None)
        if found is not None:
            rows[done], rows[found] = rows[found], rows[done]
            rows = list(eliminate(rows, done, j))
            stages.append(tuple(row.values(0) for row in rows))
            done += 1
    return tuple(dict.fromkeys(stages))
