"""Paths drawn on the contours of a function of two variables."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import pairwise, product

from sympy import Expr

from exactopt.document.figure import Figure, Ink
from exactopt.document.formulas import Math, tex
from exactopt.document.messages import iterative as text
from exactopt.explain.chart import Chart, Pair, Span, as_fraction, between
from exactopt.methods.iterative.driver import IterativeResult, Visit
from exactopt.methods.iterative.function import Function
from exactopt.model.linear import LinearRow
from exactopt.model.symbolic import is_affine
from exactopt.numbers.reals import UndefinedError
from exactopt.numbers.vectors import reals

_CELLS = 40
_LEVELS = 8
_MOST_DOTS, _MOST_LABELS = 40, 4
# Points nearer than this share of the window look like one.
_APART = 0.08

Node = tuple[int, int]
Edge = tuple[Node, Node]


def path_figure(result: IterativeResult) -> Figure:
    chart = contour_chart(result.function, [result.path])
    points = [visit.x for visit in result.path]
    draw_path(chart, points)
    labelled: list[Pair] = []
    for k, point in [*enumerate(points[:_MOST_LABELS], 1), (len(points), points[-1])]:
        if all(are_apart(chart, point, other) for other in labelled):
            labelled.append(point)
            chart.label(point, tex("x^{(@k)}", k=k), "accent")
    return chart.figure(text.CONTOURS)


def contour_chart(function: Function, paths: Sequence[Sequence[Visit]]) -> Chart:
    """A window around the paths, with the contours and any linear constraints."""
    points = [visit.x for path in paths for visit in path]
    across, up = (Span.around(_inked(point)[j] for point in points) for j in range(2))
    names: tuple[Math, Math] = (function.program.x[0].name, function.program.x[1].name)
    chart = Chart(*_comparable(across, up), names)
    _draw_region(chart, function)
    heights = _heights(chart, function)
    ordered = sorted(heights.values())
    # Each level encloses a like share of the window more, however steep the function is.
    ranks = (len(ordered) * k**2 // (_LEVELS**2 + _LEVELS) for k in range(1, _LEVELS + 1))
    for level in sorted({ordered[rank] for rank in ranks if ordered}):
        for line in _level_lines(heights, level):
            chart.stroke((_place(chart, spot) for spot in line), "faint")
    return chart


def draw_path(
    chart: Chart, points: Sequence[Pair], dashed: bool = False, ink: Ink = "accent"
) -> None:
    chart.stroke(points, ink, dashed)
    for point in (*points[:-1][:_MOST_DOTS], points[-1]):
        chart.dot(point, ink, hollow=dashed)


def are_apart(chart: Chart, first: Pair, second: Pair) -> bool:
    spans = zip((chart.across, chart.up), first, second, strict=True)
    return any(abs(span.share(a) - span.share(b)) > _APART for span, a, b in spans)


def _inked(point: Pair) -> list[Fraction]:
    return [as_fraction(entry).limit_denominator(10**12) for entry in point]


def _comparable(across: Span, up: Span) -> tuple[Span, Span]:
    """Widened to about one scale on both axes, so that right angles look it."""
    unit = max((across.hi - across.lo) / 4, (up.hi - up.lo) / 3)
    wide, tall = (
        Span((lo + hi - parts * unit) / 2, (lo + hi + parts * unit) / 2)
        for (lo, hi), parts in ((across, 4), (up, 3))
    )
    return wide, tall


def _draw_region(chart: Chart, function: Function) -> None:
    program = function.program
    demands = [*((g, ">=") for g in program.g), *((h, "=") for h in program.h)]
    rows = [
        LinearRow(
            tuple(_fraction(u.diff(x)) for x in program.x),
            "=" if relation == "=" else ">=",
            -_fraction(program.at(u, [Fraction(0)] * 2)),
        )
        for u, relation in demands
        if is_affine(u, program.x)
    ]
    if rows:
        chart.area(chart.within(rows))
    for row in rows:
        chart.stroke(chart.line(row.coefficients, row.rhs) if any(row.coefficients) else ())


def _fraction(number: Expr) -> Fraction:
    return Fraction(number.p, number.q) if number.is_Rational else as_fraction(number)


def _place(chart: Chart, spot: Pair) -> list[Fraction]:
    spans = zip((chart.across, chart.up), spot, strict=True)
    return [lo + (hi - lo) * at / _CELLS for (lo, hi), at in spans]


def _heights(chart: Chart, function: Function) -> dict[Node, Fraction]:
    """The function at those nodes of the grid where it is defined."""
    unrounded, heights = Function(function.program), {}
    for i, j in product(range(_CELLS + 1), repeat=2):
        try:
            heights[i, j] = unrounded.value(reals(_place(chart, (i, j)))).nearest_fraction()
        except (UndefinedError, OverflowError):
            continue
    return heights


def _level_lines(heights: Mapping[Node, Fraction], level: Fraction) -> Iterator[list[Pair]]:
    """By marching squares: the crossings of each cell's edges are joined, and then chained."""
    above = {node: height > level for node, height in heights.items()}
    links: dict[Edge, list[Edge]] = {}
    for i, j in product(range(_CELLS), repeat=2):
        corners = [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1), (i, j)]
        if all(corner in above for corner in corners):
            crossed = [(min(a, b), max(a, b)) for a, b in pairwise(corners) if above[a] != above[b]]
            for first, second in zip(crossed[::2], crossed[1::2], strict=True):
                links.setdefault(first, []).append(second)
                links.setdefault(second, []).append(first)
    # Open lines are followed from their ends, which leaves the loops.
    for start in sorted(links, key=lambda edge: len(links[edge])):
        chain = [start]
        while links[chain[-1]]:
            chain.append(links[chain[-1]].pop())
            links[chain[-1]].remove(chain[-2])
        yield [between(a, b, (level - heights[a]) / (heights[b] - heights[a])) for a, b in chain]
