"""The secant method: the two points of each iteration, their slopes, and the next point."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from exactopt.document.blocks import Block, say, show
from exactopt.document.formulas import Math, Quotient, equals, tex
from exactopt.document.messages import line_search as text
from exactopt.explain.iterative import runs
from exactopt.explain.iterative.comparisons import choose, f, numbers, several, slope
from exactopt.explain.iterative.one_variable import IN_FULL, answer, given
from exactopt.explain.iterative.values import Figures
from exactopt.explain.page import Page
from exactopt.methods.iterative.driver import IterativeResult
from exactopt.methods.iterative.secant import Chord

__all__ = ["TITLES", "answer", "question", "working"]

TITLES = {"secant": text.SECANT}


def question(result: IterativeResult, page: Page) -> Iterator[Block]:
    points = several(numbers((_x(1), _x(2)), given(page, "start"), IN_FULL))
    return runs.question(result, page, text.FIRST_POINTS(points=points))


def working(result: IterativeResult, page: Page) -> Iterator[Block]:
    figures = Figures.of(page, as_decimals=True)
    u, v, following = (_x(tex(index)) for index in ("k-1", "k", "k+1"))
    inverse = Quotient(tex("@v - @u", u=u, v=v), tex("@v - @u", u=slope(u), v=slope(v)))
    yield from runs.negating(result.function)
    yield from runs.derivatives(result.function)
    yield say(text.CHORD)
    yield show(equals(following, tex("@v - @inverse @slope", v=v, inverse=inverse, slope=slope(v))))
    yield from runs.iterations(result.steps, partial(_chord, figures=figures))
    yield from runs.ending(result, text.REASONS | {"tolerance": text.FLAT_ENOUGH})
    rows = [
        [k, figures.cell(visit.x), figures.cell(visit.value)]
        for k, visit in enumerate(result.path, 2)
    ]
    yield from runs.tabulated(["k", v, f(v)], rows) if result.iterations else ()


def _chord(chord: Chord, figures: Figures) -> Iterator[Block]:
    for k, (x, derivative) in enumerate(zip(chord.points, chord.derivatives, strict=True), chord.k):
        yield show(*numbers((_x(k), slope(_x(k))), (x, derivative), figures))
    yield choose(text.NEXT_POINT(point=equals(_x(chord.k + 2), figures.number(chord.trial))))


def _x(k: Math) -> Math:
    return runs.indexed("x", k)
