"""Quadratic interpolation: three conditions, the parabola that meets them, and its vertex."""

from __future__ import annotations

from collections.abc import Iterator

from exactopt.document.blocks import Block, Line, System, conclude, say
from exactopt.document.formulas import combination, equals, tex
from exactopt.document.messages import iterative
from exactopt.document.messages import line_search as text
from exactopt.explain.iterative import runs
from exactopt.explain.iterative.comparisons import choose, f, numbers, several, slope
from exactopt.explain.iterative.one_variable import IN_FULL, given
from exactopt.explain.iterative.values import Figures
from exactopt.explain.page import Page, point
from exactopt.methods.iterative.quadratic_interpolation import InterpolationResult
from exactopt.numbers.polynomial import ONE, ZERO

TITLES = {"quadratic-interpolation": text.QUADRATIC_INTERPOLATION}

_UNKNOWNS = ("a", "b", "c")


def question(result: InterpolationResult, page: Page) -> Iterator[Block]:
    first, second = numbers(page.problem.variables * 2, given(page, "start"), IN_FULL)
    return runs.question(result, page, text.FIT_ASKED(first=first, second=second))


def working(result: InterpolationResult, page: Page) -> Iterator[Block]:
    figures, (x1, x2) = Figures.of(page), given(page, "start")
    rows = ((ONE, x1, x1**2), (ZERO, ONE, 2 * x1), (ONE, x2, x2**2))
    sides = numbers((f(x1), slope(x1), f(x2)), result.fitted, figures)
    yield from runs.negating(result.function)
    yield from runs.derivatives(result.function)
    yield say(text.FIT(parabola=tex("a + bx + cx^2")))
    lines = zip(rows, sides, strict=True)
    yield System([Line(combination(row, _UNKNOWNS), "=", side) for row, side in lines], _UNKNOWNS)
    found = numbers(_UNKNOWNS, result.coefficients, figures)
    yield say(text.COEFFICIENTS(coefficients=several(found)))
    if result.vertex is not None:
        yield choose(text.OPENS_UP(vertex=equals(tex("-b/(2c)"), figures.number(result.vertex))))


def answer(result: InterpolationResult, page: Page) -> Iterator[Block]:
    if result.vertex is None:
        yield conclude(text.NO_VERTEX)
        return
    figures = Figures.of(page)
    where = point({page.problem.variables[0]: figures.number(result.vertex)})
    if result.objective is None:
        yield conclude(iterative.NO_VALUE(point=where))
    else:
        value = equals(page.objective_name, figures.number(result.objective))
        yield conclude(text.ESTIMATE(point=where, value=value))
