"""Workings of the Frank-Wolfe method."""

from __future__ import annotations

from exactopt.checking.rounds import Noted
from exactopt.checking.scheme import Scheme
from exactopt.explain.page import Page
from exactopt.methods.iterative.driver import IterativeResult
from exactopt.schemes.iterative.feasible_moves import FeasibleMoves


def scheme(result: IterativeResult, page: Page) -> Scheme:
    return FeasibleMoves(result, page, [Noted("vertex", "y", rank=1)])
