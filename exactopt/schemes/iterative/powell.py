"""Workings of Powell's methods, in which each line search is a round."""

from __future__ import annotations

from exactopt.checking.scheme import Scheme
from exactopt.document.messages.checks import iterative as text
from exactopt.explain.page import Page
from exactopt.methods.iterative.driver import IterativeResult
from exactopt.schemes.iterative.iterates import Iterates
from exactopt.schemes.iterative.quantities import (
    DIRECTION,
    STEP,
)


class Searches(Iterates):
    guide = (text.REPEAT_SEARCH,)


def scheme(result: IterativeResult, page: Page) -> Scheme:
    return Searches(result, page, [DIRECTION, STEP], loose=True)
