"""Transport tables, their cells, and the potentials that prove a plan or an assignment best."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import product
from typing import NamedTuple, NewType

from exactopt.model.problem import Sense
from exactopt.model.result import Certificate, internal
from exactopt.numbers.matrices import Matrix, Vector
from exactopt.numbers.polynomial import Scalar

CellName = NewType("CellName", str)
"""`x23`, or `x2_3`."""


class Exchange(NamedTuple):
    entering: CellName
    leaving: CellName


class Cover(NamedTuple):
    """Lines through rows and columns, which are counted from 0."""

    rows: frozenset[int]
    columns: frozenset[int]


class Route(NamedTuple):
    """A cell, counted from 0. Routes sort by row and then by column."""

    row: int
    column: int


@dataclass(frozen=True)
class Size:
    rows: int
    columns: int

    @cached_property
    def routes(self) -> tuple[Route, ...]:
        return tuple(Route(i, j) for i, j in product(range(self.rows), range(self.columns)))

    def __contains__(self, route: Route) -> bool:
        return 0 <= route.row < self.rows and 0 <= route.column < self.columns

    @property
    def basic_cells(self) -> int:
        return self.rows + self.columns - 1

    @property
    def has_two_digits(self) -> bool:
        return max(self.rows, self.columns) > 9

    def name(self, route: Route) -> CellName:
        return CellName(f"x{route.row + 1}{'_' * self.has_two_digits}{route.column + 1}")


@dataclass(frozen=True)
class TransportTable:
    """A forbidden route costs M."""

    costs: Matrix
    supply: tuple[Fraction, ...]
    demand: tuple[Fraction, ...]

    @cached_property
    def size(self) -> Size:
        return Size(len(self.supply), len(self.demand))

    @property
    def surplus(self) -> Fraction:
        return Fraction(sum(self.supply) - sum(self.demand))

    def cost(self, route: Route) -> Scalar:
        return self.costs[route.row][route.column]


@dataclass(frozen=True, kw_only=True)
class Potentials(Certificate):
    """A point of the dual of the user's own table. Its value holds M if there is no plan."""

    kind = "potentials"
    w: Vector
    v: Vector
    table: TransportTable = internal()
    sense: Sense = internal()
