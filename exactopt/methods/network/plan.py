"""A basic plan of a balanced table, and its legal moves: exchanges round a closed loop."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from exactopt.methods.network.loops import closed_loop
from exactopt.methods.network.prices import Prices
from exactopt.model.transport import Route, TransportTable
from exactopt.numbers.matrices import Matrix, Vector, dot
from exactopt.numbers.polynomial import ZERO, Scalar


@dataclass(frozen=True)
class Plan:
    """`amounts` holds the basic cells, and only them."""

    table: TransportTable
    amounts: Mapping[Route, Fraction]

    @classmethod
    def on(cls, table: TransportTable, basis: list[Route]) -> Plan:
        """The amounts that a basis needs, some of which may be negative."""
        supply, demand = list(table.supply), list(table.demand)
        amounts, waiting = {}, list(basis)
        while waiting:
            rows, columns = zip(*waiting, strict=True)
            # A tree has a leaf: a cell that is alone in its row or column takes all that is left.
            i, j = leaf = next(r for r in waiting if 1 in (rows.count(r[0]), columns.count(r[1])))
            amounts[leaf] = amount = supply[i] if rows.count(i) == 1 else demand[j]
            supply[i] -= amount
            demand[j] -= amount
            waiting.remove(leaf)
        return cls(table, amounts)

    @cached_property
    def basis(self) -> tuple[Route, ...]:
        return tuple(sorted(self.amounts))

    @property
    def matrix(self) -> Matrix:
        size = self.table.size
        return tuple(
            tuple(self.amounts.get(Route(i, j), ZERO) for j in range(size.columns))
            for i in range(size.rows)
        )

    @property
    def value(self) -> Scalar:
        return dot(self.amounts.values(), map(self.table.cost, self.amounts))

    @cached_property
    def potentials(self) -> tuple[Vector, Vector]:
        """w and v, with w_1 = 0 and w_i + v_j = c_ij on the basic cells."""
        w, v = Prices({0: ZERO}, {}).spread({r: self.table.cost(r) for r in self.basis})
        return tuple(w[i] for i in sorted(w)), tuple(v[j] for j in sorted(v))

    @cached_property
    def reduced(self) -> Matrix:
        """z_ij - c_ij."""
        w, v = self.potentials
        return tuple(
            tuple(w_i + v_j - cost for v_j, cost in zip(v, row, strict=True))
            for w_i, row in zip(w, self.table.costs, strict=True)
        )

    def reduced_cost(self, route: Route) -> Scalar:
        return self.reduced[route.row][route.column]

    def possible_entering(self) -> list[Route]:
        return [route for route in self.table.size.routes if self.reduced_cost(route) > 0]

    def loop(self, entering: Route) -> tuple[Route, ...]:
        """Its corners, whose signs are +, -, +, -, ... Every non-basic cell has just one."""
        return closed_loop(entering, self.basis, self.basis) or ()

    def theta(self, entering: Route) -> Fraction:
        return min(self.amounts[corner] for corner in self.loop(entering)[1::2])

    def possible_leaving(self, entering: Route) -> list[Route]:
        theta = self.theta(entering)
        return sorted(c for c in self.loop(entering)[1::2] if self.amounts[c] == theta)

    def exchanged(self, entering: Route, leaving: Route) -> Plan:
        theta, amounts = self.theta(entering), {**self.amounts, entering: ZERO}
        for k, corner in enumerate(self.loop(entering)):
            amounts[corner] += -theta if k % 2 else theta
        del amounts[leaving]
        return Plan(self.table, amounts)

    def is_only_optimum(self) -> bool:
        """Another would differ by a loop that adds at no cost and takes from positive amounts."""
        free = [route for route in self.table.size.routes if not self.reduced_cost(route)]
        used = [route for route in self.basis if self.amounts[route]]
        return not any(closed_loop(route, used, free) for route in free if route not in used)
