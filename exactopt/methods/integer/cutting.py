"""Gomory's method with the cuts left to somebody else: any row, and any optimal tableau."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import islice, product
from typing import NamedTuple

from exactopt.methods.integer.gomory import in_own_variables
from exactopt.methods.linear.dual_pivots import Dual
from exactopt.methods.linear.pivoting import Walk
from exactopt.methods.linear.standard_form import StandardForm
from exactopt.methods.linear.tableau import Tableau
from exactopt.model.integer import with_rows
from exactopt.model.linear import Equation, LinearProgram, LinearRow
from exactopt.numbers.matrices import Vector, dot
from exactopt.numbers.polynomial import Scalar, coefficient, rational, substitute, symbol

_MOST_TABLEAUX = 200


class SourceRow(NamedTuple):
    """The row of `basic` in `tableau`, or what somebody has made of it."""

    tableau: Tableau
    basic: str
    entries: Mapping[str, Fraction]
    rhs: Fraction

    @classmethod
    def of(cls, tableau: Tableau, basic: str) -> SourceRow:
        return cls(tableau, basic, tableau.row(basic), rational(tableau.solution[basic]))

    @property
    def left(self) -> Scalar:
        return dot(self.entries.values(), map(symbol, self.entries))

    @property
    def cut(self) -> Equation:
        left = dot([-(entry % 1) for entry in self.entries.values()], map(symbol, self.entries))
        return Equation(left, "<=", -(self.rhs % 1))


@dataclass(frozen=True)
class Cutting:
    """The relaxation with the cuts so far, as a `program` and as its last `tableau`, if optimal."""

    program: LinearProgram
    tableau: Tableau | None

    @cached_property
    def form(self) -> StandardForm:
        return StandardForm.of(self.program)

    @property
    def next_slack(self) -> str:
        return next(self.form.fresh_names())

    @cached_property
    def meanings(self) -> dict[str, Scalar]:
        return dict(zip(self.form.columns, in_own_variables(self.form), strict=True))

    @cached_property
    def optimal_tableaux(self) -> list[Tableau]:
        """A tie in the pivots leads to another than the solver's, which is first."""
        return list(islice(_optimal_from(self.tableau), _MOST_TABLEAUX)) if self.tableau else []

    def extended(self, point: Vector) -> dict[str, Scalar]:
        """With the values of the slacks."""
        own = self.program.named(point)
        return {name: substitute(meaning, own) for name, meaning in self.meanings.items()}

    def tableau_at(self, point: Vector) -> Tableau | None:
        """One whose basic solution is this point, optimal or not, if there is one."""
        values, tableau = self.extended(point), self.tableau
        for name in filter(values.get, tableau.nonbasic if tableau else ()):
            assert tableau is not None
            pairs = zip(tableau.basis, tableau.column(name), strict=True)
            if not (leaving := next((x for x, entry in pairs if entry and not values[x]), None)):
                return None
            tableau = tableau.pivot(name, leaving)
        return tableau

    def with_cut(self, room: Scalar, tableau: Tableau) -> Cutting:
        """With `room` >= 0 as the next slack, and the dual method run from an optimal tableau."""
        own = substitute(room, self.meanings)
        left = tuple(-coefficient(own, name) for name in self.program.variables)
        reduced = in_nonbasic(room, tableau)
        row = {name: -coefficient(reduced, name) for name in tableau.columns}
        last, stop = Walk().run(
            tableau.with_row(self.next_slack, row, coefficient(reduced)), Dual()
        )
        program = with_rows(self.program, [LinearRow(left, "<=", coefficient(own))])
        return Cutting(program, last if stop.status == "optimal" else None)


def in_nonbasic(expression: Scalar, tableau: Tableau) -> Scalar:
    """Expressions that the constraints make equal come out alike."""
    rows = (SourceRow.of(tableau, name) for name in tableau.basis if coefficient(expression, name))
    return substitute(expression, {r.basic: r.rhs - r.left + symbol(r.basic) for r in rows})


def is_optimal(tableau: Tableau) -> bool:
    return not tableau.gains() and not tableau.negative_rows()


def _optimal_from(first: Tableau) -> Iterator[Tableau]:
    found, seen = [first], {first.vertex}
    for tableau in found:
        yield tableau
        values = tableau.solution
        for entering, leaving in product(tableau.nonbasic, tableau.basis):
            keeps_value = not values[leaving] or not tableau.reduced_cost(entering)
            vertex = frozenset(tableau.basis) ^ {entering, leaving}
            if keeps_value and vertex not in seen and tableau.row(leaving)[entering]:
                seen.add(vertex)
                found += filter(is_optimal, [tableau.pivot(entering, leaving)])
