"""Workings of Rosen's gradient projection."""

from __future__ import annotations

from collections.abc import Sequence

from exactopt.checking.scheme import Scheme
from exactopt.explain.page import Page
from exactopt.methods.iterative.driver import IterativeResult
from exactopt.model.figures import figures_in
from exactopt.read.items import Item
from exactopt.schemes.iterative.feasible_moves import FeasibleMoves
from exactopt.schemes.iterative.quantities import (
    DIRECTION,
    NEXT,
    STEP,
)


class Projections(FeasibleMoves):
    def prepared(self, items: Sequence[Item]) -> list[Item]:
        """A projection that comes out as 0 is not the iteration's direction if a step follows."""
        items = super().prepared(items)
        last = max(
            (i for i, item in enumerate(items) if NEXT.names(item) or STEP.names(item)), default=0
        )
        return [item for i, item in enumerate(items) if i > last or not _is_standstill(item)]


def scheme(result: IterativeResult, page: Page) -> Scheme:
    return Projections(result, page)


def _is_standstill(item: Item) -> bool:
    return DIRECTION.names(item) and all(figure.value == 0 for figure in figures_in(item.value))
