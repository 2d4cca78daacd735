"""The paths of several methods on one exercise, in one table and one figure."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import cycle, product
from math import dist

from exactopt.document.blocks import Band, Block, Cell, Heading, Illustration, Table
from exactopt.document.figure import Figure, Ink
from exactopt.document.formulas import tex
from exactopt.document.message import Message, prose
from exactopt.document.messages import common
from exactopt.document.messages import descent as text
from exactopt.explain.chart import as_fraction, between
from exactopt.explain.iterative import runs
from exactopt.explain.iterative.contours import contour_chart, draw_path
from exactopt.explain.iterative.values import Figures
from exactopt.explain.nonlinear import programs
from exactopt.explain.page import Page, explainer_of, statement
from exactopt.methods.iterative.driver import IterativeResult

_FIRST_POINTS = 8
_INKS: tuple[Ink, ...] = ("accent", "plain")


def comparison(results: Sequence[IterativeResult], pages: Sequence[Page]) -> Iterator[Block]:
    """The first page says how to print."""
    page, titles = pages[0], [explainer_of(p.method).TITLES[p.method.name] for p in pages]
    yield Heading(prose(page.options.title) if page.options.title else text.COMPARISON, 1)
    yield Heading(common.PROBLEM)
    yield from statement(page.options)
    yield from programs.question(results[0], page)
    yield Heading(common.SOLUTION)
    yield from runs.negating(results[0].function)
    yield Table([["k", None, *titles]], [[band] for band in _bands(results, page)], rules=[2])
    if drawn := [pair for pair in zip(results, titles, strict=True) if runs.is_drawable(pair[0])]:
        yield Illustration(partial(_figure, drawn))


def _bands(results: Sequence[IterativeResult], page: Page) -> Iterator[Band]:
    """The first points of each path and its last, and then how it ended."""
    figures, ends = Figures.of(page), {len(result.path) for result in results}
    numbers = sorted({*range(1, min(max(ends), _FIRST_POINTS) + 1), *ends})
    for k in numbers:
        if k > 1 and k - 1 not in numbers:
            yield [[tex(r"\dots")] * (len(results) + 2)]
        visits = [result.path[k - 1] if k <= len(result.path) else None for result in results]
        yield [
            [k, "x", *(figures.cell(visit.x) if visit else None for visit in visits)],
            [None, "f", *(figures.cell(visit.value) if visit else None for visit in visits)],
        ]
    endings: list[Cell] = [
        text.STATUSES["local" if result.scope == "local" else result.status] for result in results
    ]
    yield [
        [None, text.ITERATIONS, *(result.iterations for result in results)],
        [None, text.STATUS, *endings],
    ]


def _figure(drawn: Sequence[tuple[IterativeResult, Message]]) -> Figure:
    chart = contour_chart(drawn[0][0].function, [result.path for result, _ in drawn])
    paths = [[list(map(as_fraction, visit.x)) for visit in result.path] for result, _ in drawn]
    looks = list(zip(paths, cycle(product((False, True), _INKS))))
    for path, (dashed, ink) in looks:
        draw_path(chart, path, dashed, ink)
    for (path, (_, ink)), (_, title) in zip(looks, drawn, strict=True):
        # A path is named where it is farthest from the points of the others.
        others = [chart.spot(point) for other in paths if other is not path for point in other]
        spots = [*path[:_FIRST_POINTS], *map(between, path, path[1:_FIRST_POINTS])]
        room = [min((dist(chart.spot(spot), o) for o in others), default=0) for spot in spots]
        chart.label(spots[room.index(max(room))], title, ink)
    return chart.figure(text.PATHS)
