"""Workings of the secant method."""

from __future__ import annotations

from exactopt.checking.scheme import Scheme
from exactopt.explain.page import Page
from exactopt.methods.iterative.driver import IterativeResult
from exactopt.methods.iterative.secant import Secant
from exactopt.schemes.iterative.interpolation import SLOPE, Interpolation


def scheme(result: IterativeResult, page: Page) -> Scheme:
    assert isinstance(result.start, Secant)
    return Interpolation(result, page, (result.start.u, result.start.v), SLOPE)
