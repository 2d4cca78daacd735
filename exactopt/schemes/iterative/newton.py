"""Workings of Newton's method, with the whole step or with a search."""

from __future__ import annotations

from exactopt.checking.scheme import Scheme
from exactopt.explain.page import Page
from exactopt.methods.iterative.driver import IterativeResult
from exactopt.schemes.iterative.descent import Descents
from exactopt.schemes.iterative.quantities import (
    HESSIAN,
    INVERSE,
)


def scheme(result: IterativeResult, page: Page) -> Scheme:
    return Descents(result, page, [HESSIAN, INVERSE])
