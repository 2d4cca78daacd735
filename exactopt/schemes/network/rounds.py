"""A working as its plans, each with the figures that were worked out from it."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from exactopt.checking.paper import Claim
from exactopt.methods.network.allocation import TableLine
from exactopt.methods.network.shipment import Shipment
from exactopt.model.figures import Figure, Written
from exactopt.model.transport import Route
from exactopt.read.items import Item, Key
from exactopt.read.script import Line
from exactopt.schemes.network.costing import Costing
from exactopt.schemes.network.notation import Entry, Notation, cost_in, keyed, total_in
from exactopt.schemes.network.plans import WrittenPlan
from exactopt.schemes.network.tables import TableReader, WrittenTable

_POTENTIAL = re.compile(r"([wu])i?|vj?", re.I)
_REDUCED = re.compile(r"sigma|lambda|[dD]elta|[dr]")
_DIFFERENCE = re.compile(r"(?:z([0-9_]+) *- *c\1|c([0-9_]+) *- *z\2) *=")
_EXCHANGE = r"theta|\benter|进基|入基|调整"


class Reduced(NamedTuple):
    """`turn` is 1 where it is spelt out as z - c, and -1 for c - z."""

    route: Route
    entry: Entry
    turn: int | None = None


@dataclass
class Round:
    """`cells` is empty if the plan was left out or cannot be read; then nothing can be judged.

    `onward` are the totals that come after talk of an exchange, and so may be the next plan's.
    """

    step: int
    cells: dict[Route, Entry] = field(default_factory=dict)
    claims: list[Claim] = field(default_factory=list)
    potentials: dict[TableLine, Entry] = field(default_factory=dict)
    reduced: list[Reduced] = field(default_factory=list)
    totals: list[Entry] = field(default_factory=list)
    onward: list[Entry] | None = None

    @property
    def has_figures(self) -> bool:
        return bool(self.potentials or self.reduced or self.totals)


class RoundReader:
    """`rounds` starts with one that has no plan, for whatever comes before the first."""

    def __init__(self, notation: Notation, costings: Sequence[Costing], lines: Sequence[Line]):
        self.notation, self.costings, self.table = notation, costings, costings[0].table
        self.rounds = [Round(0)]
        self._run: dict[Route, Entry] = {}
        for part in TableReader(notation, self.table).parts(lines):
            if isinstance(part, WrittenTable):
                self._end_run()
                self._read_table(part)
            else:
                self._read_line(part)
        self._end_run()

    def _begin(self, cells: Mapping[Route, Entry], claims: Sequence[Claim] = ()) -> None:
        self.rounds.append(Round(self.rounds[-1].step + 1, dict(cells), list(claims)))

    def _is_near(self, cells: Mapping[Route, Entry]) -> bool:
        """Whether they are amounts, of which at most half the totals are wrong."""
        size = self.table.size
        return _are_numbers(cells) and 2 * self._wrong_totals(cells) <= size.rows + size.columns

    def _is_whole(self, cells: Mapping[Route, Entry]) -> bool:
        return not self._wrong_totals(cells)

    def _wrong_totals(self, cells: Mapping[Route, Entry]) -> int:
        return len(WrittenPlan(self.notation, self.table, cells).wrong_totals)

    def _are_costs(self, cells: Mapping[Route, Entry]) -> bool:
        return any(
            all(entry.figure.agrees(costing.entry(route)) for route, entry in cells.items())
            for costing in self.costings
        )

    def _read_table(self, table: WrittenTable) -> None:
        """It may hold a plan, its reduced costs, both (the latter in brackets), or the costs."""
        cells, last, most = table.cells, self.rounds[-1], self.table.size.basic_cells
        if cells is None:
            return self._begin({})
        if not cells or (len(cells) > most and self._are_costs(cells)):
            return None
        amounts = {route: entry for route, entry in cells.items() if not entry.figure.marked}
        if len(cells) <= most or not self._is_near(amounts):
            amounts = cells
        used = [route for route, entry in amounts.items() if entry.figure.value]
        basic = {route for route, entry in last.cells.items() if entry.figure.value}
        if basic and basic.isdisjoint(used) and not self._is_near(amounts):
            amounts = {}
        elif not _are_numbers(amounts) or (len(used) > most and not self._is_near(amounts)):
            return self._begin({})
        else:
            self._begin(self._with_gaps(amounts, table))
        rest = {route: entry for route, entry in cells.items() if route not in amounts}
        self.rounds[-1].claims += table.lines
        if not self._are_costs(rest):
            self.rounds[-1].reduced += (Reduced(*pair) for pair in rest.items())
        return None

    def _with_gaps(self, cells: dict[Route, Entry], table: WrittenTable) -> dict[Route, Entry]:
        """A `_` is an amount that was left out, if the totals call for one."""
        if not table.gaps or self._is_whole(cells):
            return cells
        places = Shipment(self.table, dict.fromkeys([*cells, *table.gaps], Fraction(1)))
        if (needed := places.put_right()) is places:
            return {}
        return cells | {r: Entry(Figure(needed.amounts[r]), table.lines[0]) for r in table.gaps}

    def _read_line(self, line: Line) -> None:
        stated = [(item, self.notation.amounts_in(item)) for item in line.items]
        if self._starts_anew({r: e for _, cells in stated for r, e in cells.items()}, line):
            self._end_run()
        for item, cells in stated:
            if cells and "theta" not in item.text:
                if not cells.keys().isdisjoint(self._run):
                    self._end_run()
                self._run |= cells
            elif not item.is_empty:
                self._read_figure(item)
        if line.says(_EXCHANGE):
            self._end_run()
            self.rounds[-1].onward = self.rounds[-1].onward or []

    def _starts_anew(self, cells: Mapping[Route, Entry], line: Line) -> bool:
        """Whether the amounts on a line belong to another plan than those before them."""
        if not self._run or not cells:
            return False
        if not cells.keys().isdisjoint(self._run):
            return True
        is_apart = line.number > max(entry.line for entry in self._run.values()) + 1
        adds = any(entry.figure.value > 0 for entry in cells.values())
        used = sum(bool(entry.figure.value) for entry in self._run.values())
        is_spent = sum(e.figure.value for e in self._run.values()) >= sum(self.table.supply)
        is_spent = is_spent and self._is_whole(self._run)
        is_full = used >= self.table.size.basic_cells
        return (adds and is_spent) or (is_apart and is_full)

    def _end_run(self) -> None:
        run, before, self._run = self._run, self.rounds[-1].cells, {}
        claims = [entry.claim for entry in run.values()]
        if run and before and not self._is_whole(run):
            old = {route: entry.figure.value for route, entry in before.items()}
            changes = {entry.figure.value != old.get(route, 0) for route, entry in run.items()}
            if len(run) < max(self.notation.real.rows, self.notation.real.columns):
                return  # a remark on a cell or two
            if len(changes) == 1 and run.keys() - before and self._is_whole(before | run):
                run = before | run  # only the corners of the loop
        if run:
            self._begin(run, claims)

    def _read_figure(self, item: Item) -> None:
        potentials, reduced = self._potentials_in(item), self._reduced_in(item)
        if not (total := total_in(item)) and not potentials and not reduced:
            return
        self._end_run()
        last = self.rounds[-1]
        known = {line: entry.figure.value for line, entry in last.potentials.items()}
        if any(known.get(k, e.figure.value) != e.figure.value for k, e in potentials.items()):
            self.rounds.append(last := Round(last.step))  # those of a plan that was left out
        last.potentials |= potentials
        last.claims += [item] if potentials else []
        last.reduced += reduced
        if total:
            (last.totals if last.onward is None else last.onward).append(Entry(total, item))

    def _potentials_in(self, item: Item) -> dict[TableLine, Entry]:
        stated: dict[TableLine | None, Written] = {}
        for key, value in keyed(item):
            if not (found := _POTENTIAL.fullmatch(key.stem)):
                continue
            side = "A" if found[1] else "B"
            if not isinstance(value, tuple):
                stated[self.notation.line(side + key.subscript, side)] = value
                continue
            sizes = (self.notation.size, self.notation.real)
            if len(value) in (size.rows if found[1] else size.columns for size in sizes):
                entries = ((k, entry) for k, entry in enumerate(value, 1) if entry)
                stated |= {self.notation.line(f"{side}{k}", side): e for k, e in entries}
        read = {k: Entry(f, item) for k, value in stated.items() if k and (f := cost_in(value))}
        return read if len(read) == len(stated) else {}

    def _reduced_in(self, item: Item) -> list[Reduced]:
        stated = [(key, value) for key, value in keyed(item) if _REDUCED.fullmatch(key.stem)]
        turn = None
        if found := _DIFFERENCE.match(item.text):
            stated, turn = [(Key("z", found[1] or found[2]), item.value)], 1 if found[1] else -1
        read = [
            Reduced(route, Entry(figure, item), turn)
            for key, value in stated
            if (route := self.notation.route(key)) and (figure := cost_in(value))
        ]
        return read if len(read) == len(stated) else []


def _are_numbers(cells: Mapping[Route, Entry]) -> bool:
    return all(isinstance(entry.figure.value, Fraction) for entry in cells.values())
