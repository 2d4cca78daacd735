"""What the workings of the methods of feasible directions share."""

from __future__ import annotations

from collections.abc import Sequence

from exactopt.checking.rounds import Noted
from exactopt.explain.page import Page
from exactopt.methods.iterative.driver import IterativeResult
from exactopt.schemes.iterative.iterates import Iterates
from exactopt.schemes.iterative.quantities import DIRECTION, GRADIENT, STEP

_LONGEST_STEP = Noted("step_max", "lambda_max", r"\lambda_{\max}", "(lambda|alpha|t)_?max")


class FeasibleMoves(Iterates):
    """`own` are the figures that lead to the method's direction."""

    def __init__(self, result: IterativeResult, page: Page, own: Sequence[Noted] = ()) -> None:
        super().__init__(result, page, [GRADIENT, *own, DIRECTION, _LONGEST_STEP, STEP])
