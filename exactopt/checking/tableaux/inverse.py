"""A revised table as a whole tableau, of which little is written.

B^-1 and w are what a tableau holds under added unit columns, and the rest follows from them.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from exactopt.checking.findings import Mistake, Position
from exactopt.checking.tableaux.stage import Stage
from exactopt.checking.tableaux.truth import Cells
from exactopt.document.messages.checks import tables as text
from exactopt.model.figures import Figure
from exactopt.model.working import OBJECTIVE, RHS, WrittenRow, WrittenTable
from exactopt.numbers.matrices import dot
from exactopt.numbers.polynomial import Scalar


@dataclass(frozen=True, kw_only=True)
class InverseStage(Stage):
    """`lines` says where each cell is. A price that is `turned` was written as c_j - z_j."""

    may_start_unpriced = False

    units: tuple[str, ...]
    lines: Mapping[Position, int] = field(default_factory=dict)
    turned: frozenset[str] = frozenset()

    @property
    def method(self) -> str:
        return "revised" if self.aim == "own" else f"revised-{super().method}"

    @property
    def shown(self) -> WrittenTable:
        table, written = self.table, {column for _, column in self.lines}
        columns = tuple(name for name in table.columns if name in (*self.units, *written))
        objective = with_prices_turned(table.objective, self.turned)
        return replace(table, columns=columns, objective=objective)

    def implied(self, cells: Cells, position: Position) -> Scalar | None:
        """B^-1 p_j and w p_j - c_j, and likewise for b."""
        row, column = position
        if column in self.units or column in self.basis:
            return None
        form, inverse = self.truth.form, [cells[row, unit] for unit in self.units]
        product = dot(inverse, form.column_of.get(column, form.rhs))
        return product - self._costs[column] if row == OBJECTIVE else product

    def completed(self, cells: Cells) -> Cells:
        empty = (p for p in cells if p not in self.lines and p[1] != RHS)
        implied = ((position, self.implied(cells, position)) for position in empty)
        return {**cells, **{position: value for position, value in implied if value is not None}}

    def restated(self, mistake: Mistake) -> Mistake:
        assert mistake.position is not None, "a cell has a position"
        row, column = mistake.position
        way = -1 if row == OBJECTIVE and column in self.turned else 1
        found, expected = way * mistake.found, way * mistake.expected
        mistake = replace(mistake, found=found, expected=expected, line=self.lines[row, column])
        if column in (*self.units, RHS):
            return mistake
        if row == OBJECTIVE:
            words = text.WRONG_PRICE(name=column, found=found, expected=expected)
        else:
            words = text.WRONG_ENTRY(name=column, row=row, found=found, expected=expected)
        return replace(mistake, words=words)

    @cached_property
    def _costs(self) -> dict[str, Scalar]:
        return {**self.truth.costs(self.aim), RHS: -self.constant}


def with_prices_turned(row: WrittenRow, names: frozenset[str]) -> WrittenRow:
    turned = {name: Figure(-row.cells[name].value, row.cells[name].slack) for name in names}
    return replace(row, cells={**row.cells, **turned})
