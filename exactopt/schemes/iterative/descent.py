"""Workings of the descent methods: a gradient, a direction, a step and the next point."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from exactopt.checking.rounds import Noted
from exactopt.explain.page import Page
from exactopt.methods.iterative.descent import Descent
from exactopt.methods.iterative.driver import IterativeResult, State
from exactopt.schemes.iterative.iterates import Iterates
from exactopt.schemes.iterative.quantities import DIRECTION, GRADIENT, STEP


class Descents(Iterates):
    """`own` are the figures that lead to the method's direction."""

    def __init__(self, result: IterativeResult, page: Page, own: Sequence[Noted] = ()) -> None:
        super().__init__(result, page, [GRADIENT, *own, DIRECTION, STEP])


class Restarting(Descents):
    def starts(self) -> list[State]:
        start = self.result.start
        assert isinstance(start, Descent)
        return [start, replace(start, restarts=False)]
