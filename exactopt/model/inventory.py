"""Production over several periods, with stock carried from each to the next."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import gcd, lcm

from exactopt.model.stages import Move, Node, Staged, require_few
from exactopt.numbers.polynomial import ONE, ZERO


@dataclass(frozen=True, kw_only=True)
class Inventory(Staged):
    """The state s_k is the stock as period k opens. Holding is paid on the stock as it closes."""

    requirements: tuple[Fraction, ...]
    setup: tuple[Fraction, ...]
    unit_cost: tuple[Fraction, ...]
    holding: tuple[Fraction, ...]
    capacity: tuple[Fraction, ...]
    storage: tuple[Fraction, ...]
    opening: Fraction
    closing: Fraction

    @cached_property
    def lot(self) -> Fraction:
        """What divides every quantity. Costs are concave, so some best plan is in its multiples."""
        amounts = (*self.requirements, *self.capacity, *self.storage, self.opening, self.closing)
        tops, bottoms = zip(*(amount.as_integer_ratio() for amount in amounts), strict=True)
        return Fraction(gcd(*tops), lcm(*bottoms)) or ONE

    @cached_property
    def last_stock(self) -> Fraction:
        """More than `closing` only if the opening stock cannot be used up."""
        return max(self.closing, self.opening - sum(self.requirements))

    @property
    def root(self) -> Node:
        return Node(1, self.opening) if self.is_backward else Node(self.count, self.last_stock)

    def node_at(self, stage: int | None, state: Fraction) -> Node | None:
        if stage is None or stage not in (*self.order, self.neighbour(self.order[0])):
            return None
        least, most = self._stocks(self.state_number(stage))
        # A table usually starts at 0, even if so little cannot be left of the opening stock.
        is_open = least <= state or (self.is_backward and stage in self.order and state >= 0)
        return Node(stage, state) if is_open and state <= most and not state % self.lot else None

    def moves(self, node: Node) -> Iterator[Move]:
        k, i = node.stage, node.stage - 1
        least, most = self._stocks(k + 1 if self.is_backward else k)
        need = self.requirements[i]
        if self.is_backward:
            low, high = least + need - node.state, most + need - node.state
        else:
            low, high = node.state + need - most, node.state + need - least
        high = min([high, *self.capacity[i:k]])
        fewest, most_lots = max(0, low // self.lot), high // self.lot
        require_few(most_lots - fewest)
        for lots in range(fewest, most_lots + 1):
            made = lots * self.lot
            other = node.state + (made - need if self.is_backward else need - made)
            kept = other if self.is_backward else node.state
            if kept <= min([kept, *self.storage[i:k]]):
                cost = self.setup[i] * bool(made) + self.unit_cost[i] * made
                yield Move(made, cost + self.holding[i] * kept, Node(self.neighbour(k), other))

    def _stocks(self, k: int) -> tuple[Fraction, Fraction]:
        """The least and the most that s_k can be."""
        if k in (1, self.count + 1):
            return (self.opening,) * 2 if k == 1 else (self.last_stock,) * 2
        least = max(ZERO, self.opening - sum(self.requirements[: k - 1]))
        most = self.last_stock + sum(self.requirements[k - 1 :])
        return least, min([most, *self.storage[k - 2 : k - 1]])
