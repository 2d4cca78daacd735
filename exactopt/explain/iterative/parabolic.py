"""The parabolic method: the three points of each iteration, the vertex, and the three kept."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from exactopt.document.blocks import Block, say, show
from exactopt.document.formulas import Quotient, equals, listing, tex
from exactopt.document.messages import line_search as text
from exactopt.explain.iterative import runs
from exactopt.explain.iterative.comparisons import choose, f, numbers, several, sub
from exactopt.explain.iterative.one_variable import IN_FULL, TRIAL, answer, given
from exactopt.explain.iterative.values import Figures
from exactopt.explain.page import Page
from exactopt.methods.iterative.driver import IterativeResult
from exactopt.methods.iterative.parabolic import Parabola

__all__ = ["TITLES", "answer", "question", "working"]

TITLES = {"parabolic": text.PARABOLIC}

_POINTS, _VALUES = ([sub(letter, i) for i in (1, 2, 3)] for letter in "xf")
_VERTEX = Quotient(
    tex("(x_2^2 - x_3^2) f_1 + (x_3^2 - x_1^2) f_2 + (x_1^2 - x_2^2) f_3"),
    tex("2 ((x_2 - x_3) f_1 + (x_3 - x_1) f_2 + (x_1 - x_2) f_3)"),
)


def question(result: IterativeResult, page: Page) -> Iterator[Block]:
    points = listing(map(IN_FULL.number, given(page, "start")), r",\ ")
    return runs.question(result, page, text.FIRST_POINTS(points=points))


def working(result: IterativeResult, page: Page) -> Iterator[Block]:
    figures = Figures.of(page, as_decimals=True)
    fits = [step for step in result.steps if isinstance(step, Parabola)]
    yield from runs.negating(result.function)
    yield say(text.VERTEX)
    yield show(equals(TRIAL, _VERTEX))
    yield from runs.iterations(fits, partial(_parabola, figures=figures))
    yield from runs.ending(result, text.REASONS | {"tolerance": text.CLOSE_VERTEX})
    rows = [[p.k, *map(figures.cell, (*p.points, p.trial, p.trial_value))] for p in fits]
    yield from runs.tabulated(["k", *_POINTS, TRIAL, f(TRIAL)], rows) if rows else ()


def _parabola(fit: Parabola, figures: Figures) -> Iterator[Block]:
    yield show(*numbers(_POINTS, fit.points, figures))
    yield show(*numbers(_VALUES, fit.values, figures))
    found = numbers((TRIAL, f(TRIAL)), (fit.trial, fit.trial_value), figures)
    yield say(text.NEXT_POINT(point=several(found)))
    if fit.trial != fit.points[1]:
        wording = text.NEW_MIDDLE if fit.is_lower else text.SAME_MIDDLE
        yield choose(wording(points=several(numbers(_POINTS, fit.kept, figures))))
