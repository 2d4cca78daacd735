"""The dual of a linear program, written down with no detour through the standard form."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from itertools import chain, count

from exactopt.model.linear import Equation, LinearProgram, LinearRow, Sign, relaxation
from exactopt.model.options import Options, option
from exactopt.model.problem import OPPOSITE, REVERSED, Constraint, Problem, Relation, Sense
from exactopt.model.result import Record, Result, internal
from exactopt.numbers.matrices import dot, transpose
from exactopt.numbers.polynomial import Scalar, symbol

SIGN_FOR_ROW: Mapping[Sense, Mapping[Relation, Sign]] = {
    "min": {">=": "nonnegative", "<=": "nonpositive", "=": "free"},
    "max": {">=": "nonpositive", "<=": "nonnegative", "=": "free"},
}
RELATION_FOR_SIGN: Mapping[Sense, Mapping[Sign, Relation]] = {
    "min": {"nonnegative": "<=", "nonpositive": ">=", "free": "="},
    "max": {"nonnegative": ">=", "nonpositive": "<=", "free": "="},
}


@dataclass(frozen=True, kw_only=True)
class DualOptions(Options):
    assume: tuple[Constraint, ...] = option((), "what is known of the parameters")


@dataclass(frozen=True, kw_only=True)
class WrittenProgram(Record):
    """A program as a result publishes it."""

    derived = ("sense", "objective", "constraints", "signs")

    program: LinearProgram = internal()

    @property
    def sense(self) -> Sense:
        return self.program.sense

    @property
    def objective(self) -> Scalar:
        return self.program.value([symbol(name) for name in self.program.variables])

    @property
    def constraints(self) -> tuple[Equation, ...]:
        unknowns = [symbol(name) for name in self.program.variables]
        return tuple(
            Equation(dot(row.coefficients, unknowns), row.relation, row.rhs)
            for row in self.program.rows
        )

    @property
    def signs(self) -> dict[str, Sign]:
        return dict(zip(self.program.variables, self.program.signs, strict=True))


@dataclass(frozen=True, kw_only=True)
class DualResult(Result):
    program: LinearProgram = internal()
    dual: WrittenProgram


def dual(problem: Problem, options: DualOptions) -> DualResult:
    """Write the dual: a variable for each row, and a constraint for each variable."""
    program = program_with_parameters(problem)
    return DualResult(status="done", program=program, dual=WrittenProgram(program=dual_of(program)))


def program_with_parameters(problem: Problem) -> LinearProgram:
    problem.required_objective()
    problem.require_continuous()
    return relaxation(problem)


def dual_of(program: LinearProgram) -> LinearProgram:
    """It keeps the objective's constant, so that the two optimal values are equal."""
    columns = transpose((row.coefficients for row in program.rows), len(program.variables))
    rows = tuple(
        LinearRow(column, RELATION_FOR_SIGN[program.sense][sign], cost)
        for column, sign, cost in zip(columns, program.signs, program.costs, strict=True)
    )
    return LinearProgram(
        OPPOSITE[program.sense],
        _dual_names(program),
        tuple(row.rhs for row in program.rows),
        rows,
        tuple(SIGN_FOR_ROW[program.sense][row.relation] for row in program.rows),
        program.constant,
    )


def with_rows_turned(program: LinearProgram, turned: Collection[int]) -> LinearProgram:
    """The same problem with these rows multiplied by -1, which negates their dual variables."""
    rows = (
        LinearRow(tuple(-a for a in row.coefficients), REVERSED[row.relation], -row.rhs)
        if i in turned
        else row
        for i, row in enumerate(program.rows)
    )
    return replace(program, rows=tuple(rows))


def _dual_names(program: LinearProgram) -> tuple[str, ...]:
    """w1, w2, ..., or under another letter if the user has taken one of those."""
    taken = {*program.variables, *program.parameters}
    stems = chain("wuv", ("w" * length for length in count(2)))
    runs = (tuple(f"{stem}{i + 1}" for i in range(len(program.rows))) for stem in stems)
    return next(names for names in runs if taken.isdisjoint(names))
