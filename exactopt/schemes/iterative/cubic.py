"""Workings of cubic interpolation."""

from __future__ import annotations

from exactopt.checking.rounds import Noted
from exactopt.checking.scheme import Scheme
from exactopt.explain.page import Page
from exactopt.methods.iterative.cubic import Valley
from exactopt.methods.iterative.driver import IterativeResult
from exactopt.schemes.iterative.interpolation import SLOPE, Interpolation

_OWN = [Noted("s", "s", of_f=1), Noted("z", "z", of_f=1), Noted("w", "w")]


def scheme(result: IterativeResult, page: Page) -> Scheme:
    assert isinstance(result.start, Valley)
    return Interpolation(result, page, (result.start.a, result.start.b), SLOPE, _OWN)
