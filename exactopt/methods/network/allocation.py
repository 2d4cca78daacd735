"""A first plan in the making. Any open cell is a legal move, and three rules pick one."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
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
        supply, demand, closed = dict(self.supply), dict(self.demand), self.closing(route)
        supply[route.row] -= self.amount(route)
        demand[route.column] -= self.amount(route)
        del (supply if closed.side == "A" else demand)[closed.position]
        return Filling(self.table, self.real, supply, demand)

    @cached_property
    def penalties(self) -> dict[TableLine, Scalar]:
        """Each open line's second-lowest cost less its lowest; none once a single line is left."""
        if min(len(self.supply), len(self.demand)) == 1:
            return {}
        lines = [
            *(TableLine("A", i) for i in self.supply),
            *(TableLine("B", j) for j in self.demand),
        ]
        lowest = {line: nsmallest(2, map(self.table.cost, self.cells_in(line))) for line in lines}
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
