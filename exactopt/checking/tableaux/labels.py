"""Which column each label of a revised table stands for. Added variables may have any names."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field

from exactopt.methods.linear.standard_form import StandardForm
from exactopt.model.figures import Figure
from exactopt.model.names import split_name
from exactopt.numbers.matrices import Vector, dot
from exactopt.numbers.polynomial import ZERO, Scalar, coefficient
from exactopt.read.inverse_tables import InverseRow, InverseTable


@dataclass
class Labels:
    """`form` has every column that may be meant, and those that are `settled` go by their names.

    B^-1 times a basic column is the unit vector of its row, which tells the others apart.
    `is_added` says whether a label that fits no column exactly may be given the nearest.
    """

    form: StandardForm
    settled: Collection[str]
    is_added: Callable[[str], bool] = lambda label: True
    meanings: dict[str, str] = field(default_factory=dict)

    def basis_of(self, table: InverseTable) -> tuple[str, ...] | None:
        """The labels, with any put right that is plainly another's; None if one is not known."""
        for i, label in enumerate(table.labels):
            if label not in self.meanings and (column := self._column_for(label, table, i)):
                self.meanings[label] = column
        if not set(table.labels) <= self.meanings.keys():
            return None
        basis = tuple(self._owner(table, i) for i in range(len(table.rows)))
        return basis if len(set(basis)) == len(basis) else None

    def names(self, spare: Collection[str]) -> dict[str, str]:
        """The writer's name for each column. One that is `spare` is left out unless it is used."""
        given = {column: label for label, column in self.meanings.items()}
        return {
            name: given.get(name) or (f"{name}''" if name in self.meanings else name)
            for name in self.form.columns
            if name in given or name not in spare
        }

    def _column_for(self, label: str, table: InverseTable, i: int) -> str | None:
        if label in self.settled:
            return label
        taken = {*self.settled, *self.meanings.values()}
        free = [name for name in self.form.columns if name not in taken]

        def rank(name: str) -> tuple[bool, bool, int, bool, bool]:
            misfits, column = self._misfits(name, table, i), self.form.column_of[name]
            price = _times(table.top, column)
            is_free = name not in self.form.artificials.values() and not self._cost(name)
            own_rows = [str(k) for k, entry in enumerate(column, 1) if entry]
            return (
                misfits > 0,
                name != label,
                misfits,
                price is not None and price.agrees(ZERO) != is_free,
                own_rows != [split_name(label)[1]],
            )

        best = min(free, key=rank, default=None)
        is_guess = best and best != label and self._misfits(best, table, i)
        return None if is_guess and not self.is_added(label) else best

    def _owner(self, table: InverseTable, i: int) -> str:
        label = table.labels[i]
        if self._misfits(self.meanings[label], table, i) < 2:
            return label
        known = {**{name: name for name in self.settled}, **self.meanings}
        fitting = (name for name, column in known.items() if not self._misfits(column, table, i))
        owner = next((name for name in fitting if name not in table.labels), label)
        self.meanings[owner] = known[owner]
        return owner

    def _misfits(self, name: str, table: InverseTable, i: int) -> int:
        column = self.form.column_of[name]
        entries = (_times(row, column) for row in table.rows if len(table.rows) == len(column))
        return sum(bool(e and not e.agrees(int(k == i))) for k, e in enumerate(entries))

    def _cost(self, name: str) -> Scalar:
        return self.form.costs[self.form.columns.index(name)]


def _times(row: InverseRow, column: Vector) -> Figure | None:
    """A written row times a column, unless a cell that it needs is empty."""
    pairs = [(entry, a) for entry, a in zip(row.cells, column, strict=False) if a]
    figures: Sequence[Figure] = [entry.figure for entry, _ in pairs if entry]
    if len(figures) < len(pairs) or not row.cells:
        return None
    factors = [coefficient(a) for _, a in pairs]
    return Figure(
        dot((f.value for f in figures), factors), dot((f.slack for f in figures), map(abs, factors))
    )
