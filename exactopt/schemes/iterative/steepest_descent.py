"""Workings of steepest descent."""

from __future__ import annotations

from exactopt.checking.scheme import Scheme
from exactopt.explain.page import Page
from exactopt.methods.iterative.driver import IterativeResult
from exactopt.schemes.iterative.descent import Descents


def scheme(result: IterativeResult, page: Page) -> Scheme:
    return Descents(result, page)
