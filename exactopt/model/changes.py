"""Changes to the data of a linear program, as sensitivity analysis asks about them."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass, field, replace

from exactopt.model.errors import InputError, Place
from exactopt.model.expression import difference, names_in
from exactopt.model.linear import LinearProgram, linear_row
from exactopt.model.problem import Constraint
from exactopt.numbers.matrices import Vector
from exactopt.numbers.polynomial import Scalar


@dataclass(frozen=True)
class Edit(ABC):
    place: Place | None = field(default=None, compare=False, kw_only=True)

    @abstractmethod
    def applied(self, program: LinearProgram) -> LinearProgram:
        """Raises `InputError` if the edit does not fit the program."""

    def error(self, cause: str, hint: str = "") -> InputError:
        return InputError(f"changes: {cause}", self.place, hint)

    def _position(self, name: str, program: LinearProgram) -> int:
        if name not in program.variables:
            hint = f"The variables are: {', '.join(program.variables)}."
            raise self.error(f"{name} is not a variable of the problem", hint)
        return program.variables.index(name)

    def _sized(self, entries: Vector, size: int, each: str) -> Vector:
        if len(entries) != size:
            raise self.error(f"this needs {size} entries, one for each {each}, not {len(entries)}")
        return entries


@dataclass(frozen=True)
class NewCost(Edit):
    variable: str
    cost: Scalar

    def applied(self, program: LinearProgram) -> LinearProgram:
        j = self._position(self.variable, program)
        return replace(program, costs=_with_entry(program.costs, j, self.cost))


@dataclass(frozen=True)
class NewCosts(Edit):
    costs: Vector

    def applied(self, program: LinearProgram) -> LinearProgram:
        return replace(program, costs=self._sized(self.costs, len(program.variables), "variable"))


@dataclass(frozen=True)
class NewRhs(Edit):
    """`row` counts from 1."""

    row: int
    rhs: Scalar

    def applied(self, program: LinearProgram) -> LinearProgram:
        if not 1 <= self.row <= len(program.rows):
            hint = f"Rows count from 1, and there are {len(program.rows)}; a sign is not a row."
            raise self.error(f"there is no row {self.row}", hint)
        old = tuple(row.rhs for row in program.rows)
        return NewRhsVector(_with_entry(old, self.row - 1, self.rhs)).applied(program)


@dataclass(frozen=True)
class NewRhsVector(Edit):
    rhs: Vector

    def applied(self, program: LinearProgram) -> LinearProgram:
        pairs = zip(program.rows, self._sized(self.rhs, len(program.rows), "row"), strict=True)
        return replace(program, rows=tuple(replace(row, rhs=b) for row, b in pairs))


@dataclass(frozen=True)
class NewColumn(Edit):
    variable: str
    column: Vector

    def applied(self, program: LinearProgram) -> LinearProgram:
        j = self._position(self.variable, program)
        pairs = zip(program.rows, self._sized(self.column, len(program.rows), "row"), strict=True)
        rows = (replace(row, coefficients=_with_entry(row.coefficients, j, a)) for row, a in pairs)
        return replace(program, rows=tuple(rows))


@dataclass(frozen=True)
class NewVariable(Edit):
    """It is non-negative, and comes last."""

    variable: str
    cost: Scalar
    column: Vector

    def applied(self, program: LinearProgram) -> LinearProgram:
        if self.variable in program.variables:
            raise self.error(f"the name {self.variable} is taken", "Pick another.")
        pairs = zip(program.rows, self._sized(self.column, len(program.rows), "row"), strict=True)
        return replace(
            program,
            variables=(*program.variables, self.variable),
            costs=(*program.costs, self.cost),
            rows=tuple(replace(row, coefficients=(*row.coefficients, a)) for row, a in pairs),
            signs=(*program.signs, "nonnegative"),
        )


@dataclass(frozen=True)
class NewConstraint(Edit):
    """It is the last row, even if it has the form of a sign."""

    constraint: Constraint

    def applied(self, program: LinearProgram) -> LinearProgram:
        constraint = self.constraint
        if constraint.relation in ("<", ">"):
            cause = "a linear program cannot have a strict inequality"
            raise self.error(cause, f"Write {constraint.relation}= instead.")
        for name in names_in(difference(constraint.left, constraint.right)):
            self._position(name, program)
        return replace(program, rows=(*program.rows, linear_row(constraint, program.variables)))


@dataclass(frozen=True)
class Change:
    """One question: edits that are made together, each to what the one before it leaves."""

    edits: tuple[Edit, ...]

    def applied(self, program: LinearProgram) -> LinearProgram:
        for edit in self.edits:
            program = edit.applied(program)
        return program


def _with_entry(entries: Vector, position: int, value: Scalar) -> Vector:
    return (*entries[:position], value, *entries[position + 1 :])
