"""Workings of Rosenbrock's method: the point after each stage, and f at any trial point."""

from __future__ import annotations

from exactopt.checking.scheme import Scheme
from exactopt.document.messages.checks import iterative as text
from exactopt.explain.page import Page
from exactopt.methods.iterative.driver import IterativeResult
from exactopt.schemes.iterative.iterates import Iterates


class Stages(Iterates):
    guide = (text.TRIALS, text.REPEAT_ITERATION)


def scheme(result: IterativeResult, page: Page) -> Scheme:
    return Stages(result, page, (), loose=True)
