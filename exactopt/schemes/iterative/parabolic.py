"""Workings of the parabolic method."""

from __future__ import annotations

from exactopt.checking.scheme import Scheme
from exactopt.explain.page import Page
from exactopt.methods.iterative.driver import IterativeResult
from exactopt.methods.iterative.parabolic import Bracket
from exactopt.schemes.iterative.interpolation import Interpolation
from exactopt.schemes.iterative.quantities import (
    VALUE,
)


def scheme(result: IterativeResult, page: Page) -> Scheme:
    assert isinstance(result.start, Bracket)
    return Interpolation(result, page, result.start.points, VALUE)
