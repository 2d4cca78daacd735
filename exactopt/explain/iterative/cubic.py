"""Cubic interpolation: the ends of each iteration, s, z and w^2, and the trial point."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from exactopt.document.blocks import Block, say, show
from exactopt.document.formulas import Quotient, equals, tex
from exactopt.document.messages import line_search as text
from exactopt.explain.iterative import runs
from exactopt.explain.iterative.comparisons import choose, f, numbers, several, slope
from exactopt.explain.iterative.one_variable import TRIAL, answer, first_interval
from exactopt.explain.iterative.values import Figures
from exactopt.explain.page import Page
from exactopt.methods.iterative.cubic import Fit
from exactopt.methods.iterative.driver import IterativeResult

__all__ = ["TITLES", "answer", "question", "working"]

TITLES = {"cubic": text.CUBIC}


def question(result: IterativeResult, page: Page) -> Iterator[Block]:
    return runs.question(result, page, first_interval(page))


def working(result: IterativeResult, page: Page) -> Iterator[Block]:
    figures = Figures.of(page, as_decimals=True)
    fits = [step for step in result.steps if isinstance(step, Fit)]
    share = Quotient(tex("f'(b) + w + z"), tex("f'(b) - f'(a) + 2w"))
    yield from runs.negating(result.function)
    yield from runs.derivatives(result.function)
    yield say(text.CUBIC_FIT)
    yield show(
        equals("s", Quotient(tex("3 (f(b) - f(a))"), tex("b - a"))),
        tex("z = s - f'(a) - f'(b)"),
        tex("w^2 = z^2 - f'(a) f'(b)"),
    )
    yield show(equals(TRIAL, tex(r"a + (b - a) \left(1 - @share\right)", share=share)))
    yield from runs.iterations(fits, partial(_fit, last=result.iterations, figures=figures))
    yield from runs.ending(result, text.REASONS | {"tolerance": text.FLAT_ENOUGH})
    rows = [[c.k, *map(figures.cell, (*c.points, c.trial, c.trial_derivative))] for c in fits]
    yield from runs.tabulated(["k", "a", "b", TRIAL, slope(TRIAL)], rows) if rows else ()


def _fit(fit: Fit, last: int, figures: Figures) -> Iterator[Block]:
    for end, *known in zip("ab", fit.points, fit.values, fit.derivatives, strict=True):
        yield show(*numbers((end, f(end), slope(end)), known, figures))
    yield show(*numbers(("s", "z", tex("w^2")), (fit.s, fit.z, fit.w2), figures))
    found = numbers((TRIAL, slope(TRIAL)), (fit.trial, fit.trial_derivative), figures)
    yield say(text.NEXT_POINT(point=several(found)))
    if fit.k < last:
        yield choose(text.FALLING if fit.is_falling else text.RISING)
