"""The paths of several methods on one exercise, in one table and one figure."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import cycle, product

from exactopt.document.blocks import Band, Block, Cell, Heading, Illustration, Table
from exactopt.document.figure import Figure, Ink, Label, Shape, Stroke
from exactopt.document.formulas import tex
from exactopt.document.message import Message, prose
from exactopt.document.messages import common
from exactopt.document.messages import descent as text
from exactopt.explain.iterative import runs
from exactopt.explain.iterative.contours import contour_chart, draw_path
from exactopt.explain.iterative.values import Figures
from exactopt.explain.nonlinear import programs
from exactopt.explain.page import Page, explainer_of, statement
from exactopt.methods.iterative.driver import IterativeResult
from exactopt.model.errors import display_width

_FIRST_POINTS = 6
_LEGEND_ROW, _LETTER_WIDTH = 0.55, 0.2  # centimetres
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
    legend: list[Shape] = []
    looks = cycle(product((False, True), _INKS))
    for row, ((result, title), (dashed, ink)) in enumerate(zip(drawn, looks, strict=False)):
        draw_path(chart, [visit.x for visit in result.path], dashed, ink)
        right, top = chart.spot((chart.across.hi, chart.up.hi))
        start, end = ((right + gap, top - _LEGEND_ROW * row) for gap in (0.5, 1.3))
        legend += [Stroke([start, end], ink, dashed), Label(end, title, (1, 0), ink)]
    figure = chart.figure(text.PATHS)
    letters = max(display_width(wording) for _, title in drawn for wording in (title.en, title.zh))
    width = figure.width + 1 + _LETTER_WIDTH * letters
    return replace(figure, width=width, shapes=[*figure.shapes, *legend])
