"""The true table of any basis, under the writer's own names."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, TypeAlias

from exactopt.checking.findings import Position
from exactopt.methods.linear.standard_form import StandardForm
from exactopt.methods.linear.tableau import Tableau
from exactopt.model.figures import Figure
from exactopt.model.working import OBJECTIVE, RHS, WrittenTable
from exactopt.numbers.polynomial import ZERO, Scalar, coefficient

Aim: TypeAlias = Literal["phase-one", "big-m", "own"]
"""Which objective a table is priced with."""

Cells: TypeAlias = Mapping[Position, Scalar]


@dataclass(frozen=True)
class Truth:
    form: StandardForm
    _known: dict[object, tuple[Tableau | None, Cells]] = field(default_factory=dict, compare=False)

    def table(
        self, columns: tuple[str, ...], basis: tuple[str, ...], aim: Aim
    ) -> tuple[Tableau | None, Cells]:
        """The tableau and its cells; None and no cells if these columns are not a basis."""
        key = columns, basis, aim
        if key not in self._known:
            form = self.form
            tableau = form.unpriced([""] * len(form.rows)).with_basis(basis)
            if tableau:
                tableau = self.priced(tableau, aim).without(set(form.columns).difference(columns))
            self._known[key] = tableau, cells_of(tableau) if tableau else {}
        return self._known[key]

    def costs(self, aim: Aim) -> dict[str, Scalar]:
        form = self.form
        costs = {"phase-one": form.phase_one_costs, "big-m": form.big_m_costs}.get(
            aim, lambda: form.costs
        )
        return dict(zip(form.columns, costs(), strict=True))

    def constant(self, aim: Aim) -> Scalar:
        return ZERO if aim == "phase-one" else self.form.program.constant

    def priced(self, tableau: Tableau, aim: Aim) -> Tableau:
        sense, costs = "min" if aim == "phase-one" else self.form.program.sense, self.costs(aim)
        return tableau.priced(sense, [costs[name] for name in tableau.columns], self.constant(aim))

    def first_aim(self, table: WrittenTable) -> Aim:
        if not self.has_artificials(table):
            return "own"
        rows = [table.objective, *([table.costs] if table.costs else [])]
        has_m = any(coefficient(cell.value, "M") for row in rows for cell in row.cells.values())
        return "big-m" if has_m else "phase-one"

    def has_artificials(self, table: WrittenTable) -> bool:
        return any(name in table.columns for name in self.form.artificials.values())

    def misfits(self, table: WrittenTable, basis: tuple[str, ...], aim: Aim) -> int:
        """How many cells differ from the true ones, with prices and costs in their better sign."""
        tableau, cells = self.table(table.columns, basis, aim)
        if tableau is None:
            return (len(basis) + 2) * (len(table.columns) + 1)
        rows = zip(basis, table.rows, strict=True)
        body = sum(
            not f.agrees(cells[name, column])
            for name, row in rows
            for column, f in row.cells.items()
        )
        prices = [
            (f, cells[OBJECTIVE, column])
            for column, f in table.objective.cells.items()
            if column != RHS
        ]
        true = self.costs(aim)
        costs = (
            [(f, true.get(name, ZERO)) for name, f in table.costs.cells.items()]
            if table.costs
            else []
        )
        return body + _misfits_either_way(prices) + _misfits_either_way(costs)


def _misfits_either_way(pairs: Sequence[tuple[Figure, Scalar]]) -> int:
    return min(sum(not figure.agrees(way * true) for figure, true in pairs) for way in (1, -1))


def cells_of(tableau: Tableau) -> dict[Position, Scalar]:
    keys = (*tableau.columns, RHS)
    rows = [
        *zip(tableau.basis, tableau.rows, tableau.rhs, strict=True),
        (OBJECTIVE, tableau.reduced, tableau.value),
    ]
    return {
        (name, key): entry
        for name, row, b in rows
        for key, entry in zip(keys, (*row, b), strict=True)
    }


def tableau_of(
    cells: Cells, columns: Sequence[str], basis: Sequence[str], truth: Truth, aim: Aim
) -> Tableau:
    """A tableau with just these figures in it, right or wrong."""
    rows = [[cells[name, column] for column in columns] for name in basis]
    artificial = [name for name in truth.form.artificials.values() if name in columns]
    bare = Tableau.of(columns, rows, [cells[name, RHS] for name in basis], basis, artificial)
    reduced = [cells[OBJECTIVE, column] for column in columns]
    sense = "min" if aim == "phase-one" else truth.form.program.sense
    return replace(bare, sense=sense).with_objective_row(reduced, cells[OBJECTIVE, RHS])
