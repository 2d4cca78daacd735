"""Workings of Wolfe's reduced gradient method."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from exactopt.checking.rounds import Noted
from exactopt.checking.scheme import Scheme
from exactopt.explain.page import Page
from exactopt.methods.iterative.driver import IterativeResult
from exactopt.read.items import Item
from exactopt.schemes.iterative.feasible_moves import FeasibleMoves
from exactopt.schemes.iterative.quantities import (
    DIRECTION,
    GRADIENT,
    NEXT,
)


class ReducedGradients(FeasibleMoves):
    def prepared(self, items: Sequence[Item]) -> list[Item]:
        return list(map(self._with_slacks, super().prepared(items)))

    def _with_slacks(self, item: Item) -> Item:
        """The slack variables may be left off the end of a vector."""
        size, value = len(self.goal.variables), item.value
        entries = value if isinstance(value, tuple) else (value,)
        if len(entries) != size or not any(q.names(item) for q in (NEXT, GRADIENT, DIRECTION)):
            return item
        slacks = (None,) * (len(self.path[0]) - size)
        return replace(item, value=(*entries, *slacks), parts=(item, *item.parts))


def scheme(result: IterativeResult, page: Page) -> Scheme:
    reduced = Noted("reduced_gradient", "r", spellings=r"r(\(x[A-Za-z]?\))?", rank=1, of_f=1)
    return ReducedGradients(result, page, [reduced])
