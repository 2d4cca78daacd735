"""Workings of the conjugate gradient method, or of one update of its direction."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from exactopt.checking.facts import Facts
from exactopt.checking.rounds import Noted
from exactopt.checking.scheme import Scheme
from exactopt.explain.page import Page
from exactopt.methods.iterative.conjugate_gradient import ConjugateGradientOptions, second_direction
from exactopt.methods.iterative.driver import IterativeResult
from exactopt.model.result import Result
from exactopt.schemes.iterative.derived import Derived
from exactopt.schemes.iterative.descent import Restarting
from exactopt.schemes.iterative.quantities import (
    BETA,
    GRADIENT,
)


def scheme(result: Result, page: Page) -> Scheme:
    if isinstance(result, IterativeResult):
        return Restarting(result, page, [BETA])
    assert isinstance(page.options, ConjugateGradientOptions)
    # The first gradient and direction are the exercise's, and may be copied down.
    gradient, direction = (
        replace(GRADIENT, key="g2", spellings="(?!)"),
        Noted("direction", "d2", rank=1),
    )
    work = partial(second_direction, page.options)
    return Facts([Derived(work, [gradient, BETA, direction], [direction], page)])
