"""Workings of pattern search: its base points, and f at any trial point."""

from __future__ import annotations

from exactopt.checking.scheme import Scheme
from exactopt.document.messages.checks import iterative as text
from exactopt.explain.page import Page
from exactopt.methods.iterative.driver import IterativeResult
from exactopt.schemes.iterative.iterates import Iterates


class BasePoints(Iterates):
    guide = (text.TRIALS, text.REPEAT_BASE)


def scheme(result: IterativeResult, page: Page) -> Scheme:
    return BasePoints(result, page, (), loose=True)
