"""Workings of the interpolations: each new trial point, and f and f' at any point."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from exactopt.checking.rounds import Noted
from exactopt.explain.page import Page
from exactopt.methods.iterative.driver import IterativeResult
from exactopt.numbers.vectors import Reals
from exactopt.schemes.iterative.iterates import Iterates
from exactopt.schemes.iterative.quantities import GRADIENT

SLOPE = replace(GRADIENT, key="f'(x)")


class Interpolation(Iterates):
    def __init__(
        self,
        result: IterativeResult,
        page: Page,
        given: Reals,
        shown: Noted,
        own: Sequence[Noted] = (),
    ) -> None:
        self.given, self.shown = [(x,) for x in given], [shown]
        super().__init__(result, page, own, loose=True)
