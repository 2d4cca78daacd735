"""A first plan in the making. Any open cell is a legal move, and three rules pick one."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from heapq import nsmallest
from typing import Literal, NamedTuple, TypeAlias

from exactopt.model.transport import Route, Size, TransportTable
from exactopt.numbers.polynomial import Scalar

Rule: TypeAlias = Literal["northwest", "least-cost", "vogel"]


class TableLine(NamedTuple):
    """A source's row (A) or a destination's column (B), counted from 0."""

    side: Literal["A", "B"]
    position: int

    def __str__(self) -> str:
        return f"{self.side}{self.position + 1}"

    def holds(self, route: Route) -> bool:
        return self.position == (route.row if self.side == "A" else route.column)


def lines_through(route: Route) -> tuple[TableLine, TableLine]:
    return TableLine("A", route.row), TableLine("B", route.column)


@dataclass(frozen=True)
class Filling:
    """The open rows and columns with what each has left. `real` is the size without a dummy."""

    table: TransportTable
    real: Size
    supply: Mapping[int, Fraction]
    demand: Mapping[int, Fraction]

    @classmethod
    def start(cls, table: TransportTable, real: Size) -> Filling:
        return cls(table, real, dict(enumerate(table.supply)), dict(enumerate(table.demand)))

    def open_cells(self) -> list[Route]:
        return [Route(i, j) for i in self.supply for j in self.demand]

    def cells_in(self, line: TableLine) -> list[Route]:
        if line.side == "A":
            return [Route(line.position, j) for j in self.demand]
        return [Route(i, line.position) for i in self.supply]

    def is_dummy(self, route: Route) -> bool:
        return route.row >= self.real.rows or route.column >= self.real.columns

    def amount(self, route: Route) -> Fraction:
        return min(self.supply[route.row], self.demand[route.column])

    def closing(self, route: Route) -> TableLine:
        """Exactly one line closes, so that there are m + n - 1 basic cells in the end."""
        closes_row = self.supply[route.row] == self.amount(route) and len(self.supply) > 1
        return TableLine("A", route.row) if closes_row else TableLine("B", route.column)

    def filled(self, route: Route) -> Filling:
        return self.sent(route, self.amount(route)).closed([self.closing(route)])

    def sent(self, route: Route, amount: Fraction) -> Filling:
        supply, demand = dict(self.supply), dict(self.demand)
        supply[route.row] -= amount
        demand[route.column] -= amount
        return replace(self, supply=supply, demand=demand)

    def closed(self, lines: Iterable[TableLine]) -> Filling:
        supply, demand = dict(self.supply), dict(self.demand)
        for line in lines:
            del (supply if line.side == "A" else demand)[line.position]
        return replace(self, supply=supply, demand=demand)

    @property
    def left(self) -> dict[TableLine, Fraction]:
        rows = {TableLine("A", i): amount for i, amount in self.supply.items()}
        return rows | {TableLine("B", j): amount for j, amount in self.demand.items()}

    def is_open(self, route: Route) -> bool:
        return route.row in self.supply and route.column in self.demand

    def possible_after(self, route: Route) -> list[Filling]:
        """Where two lines are used up at once, books close either of them, or both."""
        after = self.sent(route, self.amount(route))
        spent = [line for line, amount in after.left.items() if amount <= 0]
        closings = [(line,) for line in lines_through(route) if line in spent]
        return [after.closed(lines) for lines in dict.fromkeys([*closings, tuple(spent)])]

    def possible_cells(self, rule: Rule) -> list[Route]:
        """Those that the rule takes under some tie-break, with the textbook's own first."""
        cells = self.open_cells()
        if not cells:
            return []
        if min(len(self.supply), len(self.demand)) == 1:
            tied = cells  # in the last line, every order gives the same amounts
        elif rule == "least-cost":
            # Books differ on whether a dummy's cells wait until last.
            tied = self._cheapest(cells) + self._cheapest(c for c in cells if not self.is_dummy(c))
        elif rule == "vogel":
            most = max(self.penalties.values())
            lines = (line for line, penalty in self.penalties.items() if penalty == most)
            tied = [cell for line in lines for cell in self._cheapest(self.cells_in(line))]
        else:
            tied = []
        return list(dict.fromkeys([RULES[rule](self), *tied]))

    def _cheapest(self, cells: Iterable[Route]) -> list[Route]:
        costs = {cell: self.table.cost(cell) for cell in cells}
        least = min(costs.values(), default=None)
        return [cell for cell, cost in costs.items() if cost == least]

    @cached_property
    def penalties(self) -> dict[TableLine, Scalar]:
        """Each open line's second-lowest cost less its lowest; none once a single line is left."""
        if min(len(self.supply), len(self.demand)) == 1:
            return {}
        lowest = {k: nsmallest(2, map(self.table.cost, self.cells_in(k))) for k in self.left}
        return {line: second - first for line, (first, second) in lowest.items()}

    def most_penalised(self) -> TableLine | None:
        return max(self.penalties, key=self.penalties.__getitem__, default=None)


def _northwest(filling: Filling) -> Route:
    return Route(min(filling.supply), min(filling.demand))


def _least_cost(filling: Filling) -> Route:
    return min(filling.open_cells(), key=lambda r: (filling.is_dummy(r), filling.table.cost(r)))


def _vogel(filling: Filling) -> Route:
    line = filling.most_penalised()
    return min(filling.cells_in(line) if line else filling.open_cells(), key=filling.table.cost)


RULES: Mapping[Rule, Callable[[Filling], Route]] = {
    "northwest": _northwest,
    "least-cost": _least_cost,
    "vogel": _vogel,
}
