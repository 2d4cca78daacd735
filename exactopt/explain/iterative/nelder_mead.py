"""Simplex search: the vertices ranked, the reflection and what follows it, and the new simplex."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from exactopt.document.blocks import Block, Illustration, say, show
from exactopt.document.figure import Figure
from exactopt.document.formulas import Math, equals, related, tex
from exactopt.document.messages import direct_search as text
from exactopt.explain.iterative import runs
from exactopt.explain.iterative.comparisons import (
    against_tolerance,
    choose,
    columns,
    f,
    numbers,
    several,
)
from exactopt.explain.iterative.contours import contour_chart
from exactopt.explain.iterative.direct import factors
from exactopt.explain.iterative.runs import indexed
from exactopt.explain.iterative.values import Figures
from exactopt.explain.page import Page
from exactopt.methods.iterative.driver import Visit
from exactopt.methods.iterative.nelder_mead import (
    Reflection,
    SimplexSearchOptions,
    SimplexSearchResult,
)
from exactopt.numbers.vectors import Values

TITLES = {"nelder-mead": text.NELDER_MEAD}

_WORST, _SECOND, _BEST = (indexed("x", letter) for letter in "hgl")
_MOST_DRAWN = 30


def question(result: SimplexSearchResult, page: Page) -> Iterator[Block]:
    assert isinstance(page.options, SimplexSearchOptions)
    simplex = text.FIRST_SIMPLEX(points=several(map(Figures().vector, page.options.simplex or ())))
    return runs.question(result, page, simplex, factors(page, "alpha", "gamma", "beta"))


def working(result: SimplexSearchResult, page: Page) -> Iterator[Block]:
    figures = Figures.of(page, as_decimals=True)
    steps = [step for step in result.steps if isinstance(step, Reflection)]
    yield from runs.negating(result.function)
    if steps:
        yield say(text.NUMBERED)
        yield from columns(_names(steps[0]), steps[0].simplex, figures)
    yield from runs.iterations(steps, partial(_iteration, result=result, figures=figures))
    yield from runs.ending(result)
    rows = [
        [step.k, text.ACTIONS[step.action], figures.cell(best.x), figures.cell(best.value)]
        for step, best in zip(steps, result.path[1:], strict=True)
    ]
    if rows:
        yield from runs.tabulated(["k", text.ACTION, text.BEST_AFTER, "f"], rows)
    if rows and runs.is_drawable(result):
        simplices = [steps[0].simplex, *(step.next for step in steps)]
        yield Illustration(partial(_figure, result, simplices))


def answer(result: SimplexSearchResult, page: Page) -> Iterator[Block]:
    return runs.answer(result, page, Figures.of(page, as_decimals=True))


def _iteration(step: Reflection, result: SimplexSearchResult, figures: Figures) -> Iterator[Block]:
    names = _names(step)
    yield say(
        text.VALUES(values=several(numbers(map(f, names), step.values, figures))),
        text.RANKED(
            worst=equals(_WORST, names[step.worst - 1]),
            second=equals(_SECOND, names[step.second_worst - 1]),
            best=equals(_BEST, names[step.best - 1]),
            centroid=equals(tex(r"\bar{x}"), figures.column(step.centroid)),
        ),
    )
    yield from _trials(step, figures)
    yield from columns(names, step.next, figures)
    if step.spread is not None:
        is_within = step.k == result.iterations and result.reason == "tolerance"
        spread = equals("sigma", figures.number(step.spread))
        yield say(text.SPREAD(spread=against_tolerance(spread, is_within)))


def _trials(step: Reflection, figures: Figures) -> Iterator[Block]:
    """From the reflection to the choice of the new simplex."""
    r, second = (indexed("x", len(step.simplex) + i) for i in (1, 2))

    def tried(name: Math, formula: Math, x: Values) -> Block:
        value = figures.number(step.trial_values[name is second])
        return show(equals(name, formula, figures.column(x)), equals(f(name), value))

    def compared(left: Math, relation: str, right: Math) -> Math:
        return related(f(left), relation, f(right))

    yield tried(r, tex(r"\bar{x} + \alpha (\bar{x} - @h)", h=_WORST), step.reflected)
    if step.expanded:
        yield choose(text.EXPAND(comparison=compared(r, "<", _BEST)))
        yield tried(second, tex(r"\bar{x} + \gamma (@r - \bar{x})", r=r), step.expanded)
        comparison = compared(second, "<" if step.action == "expand" else ">=", r)
    elif step.contracted:
        u = r if step.outside else _WORST
        yield choose(text.CONTRACT(comparison=compared(r, ">", _SECOND), point=u))
        yield tried(second, tex(r"\bar{x} + \beta (@u - \bar{x})", u=u), step.contracted)
        comparison = compared(second, "<=" if step.action == "contract" else ">", u)
    else:
        comparison = related(f(_BEST), "<=", compared(r, "<=", _SECOND))
    if step.action == "shrink":
        yield choose(text.SHRINK(comparison=comparison), text.NEW_VERTICES)
    else:
        new = r if step.action == "reflect" else second
        yield choose(text.REPLACE(comparison=comparison, point=new), text.NEW_VERTICES)


def _names(step: Reflection) -> list[Math]:
    return [indexed("x", i) for i in range(1, len(step.simplex) + 1)]


def _figure(result: SimplexSearchResult, simplices: Sequence[Sequence[Values]]) -> Figure:
    paths = [[Visit(vertex, None) for vertex in simplex] for simplex in simplices]
    chart = contour_chart(result.function, paths)
    for simplex in simplices[:_MOST_DRAWN]:
        chart.stroke([*simplex, simplex[0]], "accent")
    for i, vertex in enumerate(simplices[0], 1):
        chart.label(vertex, indexed("x", i), "accent")
    chart.dot(result.path[-1].x, "accent")
    return chart.figure(text.SIMPLICES)
