"""Revised tables in their setting, with the prices and columns that are written between them."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations, islice

from exactopt.checking.findings import Position
from exactopt.checking.tableaux.inverse import InverseStage, with_prices_turned
from exactopt.checking.tableaux.stage import rules_for
from exactopt.checking.tableaux.truth import Aim, Truth
from exactopt.methods.linear.primal import artificials_above_zero
from exactopt.methods.linear.standard_form import StandardForm
from exactopt.model.figures import agrees
from exactopt.model.names import numbered
from exactopt.model.working import OBJECTIVE, RHS, WrittenRow, WrittenTable
from exactopt.read.inverse_tables import Entry, InverseRow, InverseTable
from exactopt.read.items import Item
from exactopt.read.prices import column_in, prices_in
from exactopt.read.script import Line

_MOST_DROPPINGS = 50


@dataclass
class Frame:
    """One table, and then the items after it. `ways` tells how each price is signed."""

    table: InverseTable
    basis: tuple[str, ...]
    units: tuple[str, ...] = ()
    cells: dict[Position, Entry] = field(default_factory=dict)
    ways: dict[str, str] = field(default_factory=dict)
    claims: list[Item | Line] = field(default_factory=list)

    def with_table(self, units: Sequence[str], entering: str | None) -> Frame:
        keys = (*units, RHS, *([entering] if entering else []))
        rows = zip((OBJECTIVE, *self.basis), (self.table.top, *self.table.rows), strict=True)
        cells = {
            (name, key): entry
            for name, row in rows
            for key, entry in zip(keys, row.cells, strict=False)
            if entry
        }
        ways = {entering: "either"} if entering and (OBJECTIVE, entering) in cells else {}
        return Frame(self.table, self.basis, tuple(units), cells, ways, [*self.table.claims])

    def add(self, items: Sequence[Item], column_at: Callable[[str], str | None]) -> None:
        """Up to any sign that the writer has gone on to a table that is left out."""
        w = [self.cells.get((OBJECTIVE, unit)) for unit in self.units]
        for item in items:
            if item.key.name == "w" and isinstance(item.value, tuple) and all(w):
                if not agrees(item.value, [entry.figure.value for entry in w if entry]):
                    return
                self.claims.append(item)
            prices = [(column_at(price.subscript), price) for price in prices_in(item)]
            cells = {(OBJECTIVE, name): price.figure for name, price in prices if name}
            if (column := column_in(item, len(self.basis))) and (name := column_at(column[0])):
                cells = {(row, name): f for row, f in zip(self.basis, column[1], strict=True) if f}
            if any(
                p in self.cells and self.cells[p].figure.value != f.value for p, f in cells.items()
            ):
                return
            self.cells = {p: Entry(f, item.line) for p, f in cells.items()} | self.cells
            self.ways = {name: price.way for name, price in prices if name} | self.ways
            self.claims += [item] if cells else []

    def written(self, columns: tuple[str, ...]) -> WrittenTable:
        def row(name: str, own: InverseRow) -> WrittenRow:
            cells = {key: entry.figure for (at, key), entry in self.cells.items() if at == name}
            return WrittenRow(own.label, cells, own.line.typed.place())

        rows = tuple(map(row, self.basis, self.table.rows))
        return WrittenTable(columns, rows, row(OBJECTIVE, self.table.top), None, False)


@dataclass(frozen=True)
class Setting:
    """`form` is under the writer's names, and `column_at` gives the column that z_j is of."""

    form: StandardForm
    column_at: Callable[[str], str | None]

    def read(
        self, frames: Sequence[Frame], items: Sequence[Item]
    ) -> Iterator[tuple[Frame, Truth, Aim]]:
        aim: Aim | None = None
        whole = self._truth(range(len(self.form.rows)))
        for i, bare in enumerate(frames):
            following = frames[i + 1] if frames[i + 1 :] else None
            new = [name for name in following.basis if name not in bare.basis] if following else []
            is_repeat = i > 0 and set(frames[i - 1].basis) == set(bare.basis)
            entering = self._entering(bare, new)
            truths = [whole] if len(bare.basis) == len(self.form.rows) else self._shorter(bare)
            options = [
                (bare.with_table(truth.form.columns[: len(bare.basis)], entering), truth, own)
                for truth in truths
                for own in self._aims(bare, truth, aim, is_repeat)
            ]
            frame, truth, aim = min(options, key=lambda option: misfits(*option))
            # Prices that follow the end of phase 1 may be those of phase 2.
            is_between = aim == "phase-one" and self._is_feasible(frame, truth)
            if len(new) <= 1 and not is_between:
                end = following.table.first_line if following else None
                own = (item for item in items if item.line > frame.table.first_line)
                frame.add([item for item in own if not end or item.line < end], self.column_at)
            yield frame, truth, aim

    def _entering(self, frame: Frame, new: Sequence[str]) -> str | None:
        """An unnamed column with no price over it may be one of ratios."""
        if (name := frame.table.entering) in self.form.columns and name not in frame.basis:
            return name
        has_price = any(frame.table.top.cells[len(frame.basis) + 1 :])
        return new[0] if has_price and len(new) == 1 else None

    def _aims(self, frame: Frame, truth: Truth, before: Aim | None, is_repeat: bool) -> list[Aim]:
        """The likelier first."""
        if before not in (None, "phase-one") or not self.form.artificials:
            return [before or "own"]
        if before is None:
            is_feasible = self._is_feasible(frame, truth)
            return ["phase-one", "big-m", "own"] if is_feasible else ["phase-one", "big-m"]
        written = dict(zip(frame.basis, frame.table.rows, strict=True))
        left = (
            written[y].cells[len(written)] for y in self.form.artificials.values() if y in written
        )
        if not self._is_feasible(frame, truth) and any(b and b.figure.value for b in left):
            return ["phase-one"]
        return ["own", "phase-one"] if is_repeat else ["phase-one", "own"]

    def _is_feasible(self, frame: Frame, truth: Truth) -> bool:
        true, _ = truth.table(truth.form.columns, frame.basis, "phase-one")
        return bool(true and not artificials_above_zero(true))

    def _shorter(self, frame: Frame) -> list[Truth]:
        """Any of the redundant rows may be the ones that were dropped."""
        kept = combinations(range(len(self.form.rows)), len(frame.basis))
        return [self._truth(rows) for rows in islice(kept, _MOST_DROPPINGS)]

    def _truth(self, rows: Sequence[int]) -> Truth:
        names = dict(
            zip(range(len(self.form.rows)), numbered("e", self.form.columns), strict=False)
        )
        return Truth(self.form.with_identity({i: names[i] for i in rows}))


def misfits(frame: Frame, truth: Truth, aim: Aim) -> int:
    return truth.misfits(frame.written(truth.form.columns), frame.basis, aim)


def inverse_stage(step: int, frame: Frame, truth: Truth, aim: Aim, unsigned: str) -> InverseStage:
    """`unsigned` is the way of any price whose name does not tell it."""
    ways = {name: unsigned if way == "either" else way for name, way in frame.ways.items()}
    turned = frozenset(name for name, way in ways.items() if way == "c-z")
    table = frame.written(truth.form.columns)
    return InverseStage(
        step,
        replace(table, objective=with_prices_turned(table.objective, turned)),
        frame.basis,
        truth,
        aim,
        rules_for(aim, truth, barred=frame.units),
        units=frame.units,
        lines={position: entry.line for position, entry in frame.cells.items()},
        turned=turned,
    )
