"""The optimal value against one parameter, and the map of regions for two."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import combinations

from exactopt.document.figure import Figure
from exactopt.document.formulas import Math
from exactopt.document.messages import figures as text
from exactopt.explain.chart import Chart, Pair, Span, as_fraction, centre
from exactopt.methods.linear.parametric import ParametricResult, Piece
from exactopt.model.intervals import Interval, is_finite, solution_of
from exactopt.model.linear import Equation, LinearRow
from exactopt.model.outcomes import Values
from exactopt.numbers.matrices import dot, solve
from exactopt.numbers.polynomial import ZERO, Polynomial, coefficient, substitute, symbols_of

_SAMPLES = 40
_SIZE = (8.0, 6.0)


def ranges_in_view(result: ParametricResult, also: Values | None = None) -> dict[str, Span]:
    """For each parameter, a stretch of its assumed range that holds every breakpoint or corner."""
    names = result.parameters
    points = [(end,) for end in result.breakpoints] if result.intervals else list(_corners(result))
    spans = {}
    for j, name in enumerate(names):
        own = [c for c in result.assumed if symbols_of(c.left - c.right) == {name}]
        allowed = solution_of(own, name) or Interval()
        ends = [end for end in (allowed.lo, allowed.hi) if is_finite(end)]
        values = [*(point[j] for point in points), *ends, *([also[name]] if also else [])]
        span = Span.around(values, Fraction(1, 3))
        lo, hi = max(span.lo, allowed.lo), min(span.hi, allowed.hi)
        spans[name] = Span(Fraction(lo), Fraction(hi)) if lo < hi else span
    return spans


def value_figure(
    result: ParametricResult, name: Math, span: Span, at: Fraction | None = None, size: Pair = _SIZE
) -> Figure:
    """A stretch with no optimum is grey, and `at` is marked."""
    parameter = result.parameters[0]
    seen = [
        (piece, part)
        for piece in result.intervals
        if (part := piece & Interval(lo=span.lo, hi=span.hi))
    ]
    curves = [_curve(piece, parameter, part) for piece, part in seen]
    heights = sorted(value for curve in curves for _, value in curve)
    if any(piece.objective is not None and (piece.lo_open or piece.hi_open) for piece, _ in seen):
        heights = heights[len(heights) // 10 : len(heights) - len(heights) // 10]  # near a pole
    chart = Chart(span, Span.around(heights, Fraction(1, 8)), (parameter, name), (size[0], size[1]))
    low, high = chart.up
    for (piece, part), curve in zip(seen, curves, strict=True):
        chart.stroke(point for point in curve if low <= point[1] <= high)
        if piece.status != "optimal" and not part.is_point:
            band = [
                (as_fraction(x), y)
                for x, y in ((part.lo, low), (part.hi, low), (part.hi, high), (part.lo, high))
            ]
            chart.area(band, shade=0)
            chart.label(centre(band), text.STATUS[piece.status], "faint", centred=True)
    breakpoints = [end for end in result.breakpoints if span.lo <= as_fraction(end) <= span.hi]
    for end in breakpoints:
        chart.stroke([(end, low), (end, high)], "faint", dashed=True)
        if (
            isinstance(end, Fraction)
            and (value := result.look_up([end]).objective) is not None
            and low <= value <= high
        ):
            chart.dot((end, value))
    if at is not None:
        chart.stroke([(at, low), (at, high)], "accent", dashed=True)
        if (value := result.look_up([at]).objective) is not None and low <= value <= high:
            chart.dot((at, value), "accent")
    return chart.figure(
        text.VALUE_FIGURE, [end for end in breakpoints if isinstance(end, Fraction)]
    )


def map_figure(
    result: ParametricResult,
    spans: Mapping[str, Span],
    at: Values | None = None,
    size: Pair = _SIZE,
) -> Figure:
    """The regions over the first two parameters, by number. Any others are held at `at`."""
    first, second, *others = result.parameters
    held = {name: at[name] for name in others} if at else {}
    chart = Chart(spans[first], spans[second], (first, second), (size[0], size[1]))
    for number, region in enumerate(result.regions, 1):
        corners = chart.within(
            _row(c, (first, second), held) for c in (*region.conditions, *result.assumed)
        )
        is_optimal = region.status == "optimal"
        chart.area(corners, shade=number if is_optimal else 0)
        chart.stroke([*corners, *corners[:1]])
        if len(corners) > 2:
            chart.label(
                centre(corners), number if is_optimal else text.STATUS[region.status], centred=True
            )
    if at:
        chart.dot((at[first], at[second]), "accent")
    return chart.figure(text.MAP_FIGURE)


def parametric_figure(result: ParametricResult, name: Math) -> Figure:
    """For one parameter or two."""
    spans = ranges_in_view(result)
    if result.regions:
        return map_figure(result, spans)
    return value_figure(result, name, spans[result.parameters[0]])


def _curve(piece: Piece, parameter: str, part: Interval) -> list[tuple[Fraction, Fraction]]:
    objective = piece.objective
    if objective is None:
        return []
    is_straight = isinstance(objective, Fraction) or (
        isinstance(objective, Polynomial) and max(map(len, objective.terms)) == 1
    )
    lo, hi = as_fraction(part.lo), as_fraction(part.hi)
    count = 1 if is_straight else _SAMPLES
    places = (lo + (hi - lo) * k / count for k in range(count + 1))
    inside = (x for x in places if is_straight or x in piece)
    return [(x, value) for x in inside if (value := piece.objective_at({parameter: x})) is not None]


def _row(condition: Equation, names: Sequence[str], held: Values) -> LinearRow:
    gap = substitute(condition.left - condition.right, held)
    return LinearRow(
        tuple(coefficient(gap, name) for name in names), condition.relation, -coefficient(gap)
    )


def _corners(result: ParametricResult) -> Iterator[Pair]:
    """Points on the regions' borders: where two meet, or failing that, one on each."""
    names = result.parameters
    for region in result.regions:
        rows = [_row(condition, names, {}) for condition in region.conditions]
        for chosen in combinations(rows, min(2, len(rows))):
            point = solve(
                [row.coefficients for row in chosen], [row.rhs for row in chosen], len(names)
            )
            if point and all(
                row.holds(point) or dot(row.coefficients, point) == row.rhs for row in rows
            ):
                yield point
    yield (ZERO,) * len(names)
