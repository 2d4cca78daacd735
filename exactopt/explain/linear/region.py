"""The feasible region of a program in two variables, as a figure."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import pairwise
from string import ascii_uppercase

from exactopt.document.figure import Figure
from exactopt.document.formulas import combination, equals, tex, vector
from exactopt.document.messages import figures as text
from exactopt.explain.chart import Chart, Pair, Span, between, centre
from exactopt.methods.linear.graphical import boundaries, corners
from exactopt.model.linear import LinearProgram, LinearRow
from exactopt.numbers.matrices import Vector
from exactopt.numbers.polynomial import ZERO, Scalar, coefficient

Window = tuple[Span, Span]

_MOST_LABELLED = 8


def window_for(programs: Sequence[LinearProgram], more: Iterable[Vector] = ()) -> Window:
    """One that shows the origin and the vertices; if those are few, the intercepts too."""
    vertices = {vertex for program in programs for vertex in corners(program)}
    points: list[Vector] = [(ZERO, ZERO), *more, *vertices]
    for row in programs[0].rows if len(vertices) < 3 else ():
        a, b = row.coefficients
        points += [(row.rhs / a, ZERO)] if a else []
        points += [(ZERO, row.rhs / b)] if b else []
    across, up = (Span.around(values, Fraction(1, 4)) for values in zip(*points, strict=True))

    def trimmed(span: Span, j: int) -> Span:
        """With little room below 0, where nothing lies there."""
        has_negative = any(point[j] < 0 for point in points)
        return span if has_negative else Span(-span.hi / 9, span.hi)

    return trimmed(across, 0), trimmed(up, 1)


def vertex_letters(vertices: Sequence[Vector]) -> dict[Vector, str]:
    """O for the origin, and A, B, ... for the others."""
    alphabet = ascii_uppercase.replace("O", "")
    others = [vertex for vertex in vertices if any(vertex)]
    letters = (
        alphabet if len(others) <= len(alphabet) else [f"P{k + 1}" for k in range(len(others))]
    )
    return dict.fromkeys(vertices, "O") | dict(zip(others, letters, strict=False))


def region_figure(
    program: LinearProgram,
    objective_name: str,
    optimum: Vector | None,
    path: Sequence[Vector] = (),
    window: Window | None = None,
    size: tuple[float, float] = (8.0, 6.0),
) -> Figure:
    """With level lines up to the `optimum`, and the `path` that the simplex method took."""
    first, second = program.variables
    chart = Chart(
        *(window or window_for([program], [*path, *([optimum] if optimum else [])])),
        (first, second),
        size,
    )
    is_empty = any(
        not any(row.coefficients) and not row.holds((ZERO, ZERO)) for row in program.rows
    )
    region = [] if is_empty else chart.within(boundaries(program))
    chart.area(region)
    for axis in ((1, 0), (0, 1)):
        chart.stroke(chart.line(axis, ZERO), "faint")
    lines = {
        row: chart.line(row.coefficients, row.rhs) for row in program.rows if any(row.coefficients)
    }
    for row, ends in lines.items():
        chart.stroke(ends)
        if ends and len(region) < 3:
            _allowed_side(chart, row, ends)
    if len(region) == 2:
        chart.stroke(region, "accent")
    best_level = _levels(chart, program, region, optimum)
    for start, end in pairwise(path):
        if start != end:  # the arrow's head is part of the way along, clear of the vertex
            chart.stroke([start, end], "accent")
            chart.stroke([start, between(start, end, Fraction(3, 5))], "accent", arrow=True)
    letters = vertex_letters(corners(program))
    for vertex in [*letters, *([optimum] if optimum else [])]:
        chart.dot(vertex, "accent" if vertex == optimum else "plain")
    for vertex, letter in letters.items():
        named = tex("@letter@x", letter=letter, x=vector(vertex))
        chart.label(vertex, named if vertex == optimum else letter)
    for row, ends in lines.items():
        if ends and len(lines) <= _MOST_LABELLED:
            chart.label_line(
                ends, equals(combination(row.coefficients, program.variables), row.rhs)
            )
    if optimum and best_level:
        chart.label_line(best_level, equals(objective_name, program.value(optimum)), "accent")
    return chart.figure(text.REGION_FIGURE)


def _levels(
    chart: Chart, program: LinearProgram, region: Sequence[Pair], optimum: Vector | None
) -> list[Pair]:
    """Draw level lines towards the best point in view, and give the ends of the last."""
    if not region or not any(program.costs):
        return []
    values = sorted((program.value(corner) for corner in region), reverse=program.sense == "min")
    best = program.value(optimum) if optimum else values[-1]
    wanted = [values[0] + (best - values[0]) * Fraction(k, 3) for k in (1, 2)] + (
        [best] if optimum else []
    )
    levels = {value: chart.line(program.costs, value - program.constant) for value in wanted}
    for value, ends in levels.items():
        chart.stroke(ends, "accent" if optimum and value == best else "faint", dashed=True)
    way = 1 if program.sense == "max" else -1
    if len(region) > 2:
        _arrow(chart, centre(region), [way * cost for cost in program.costs], Fraction(1, 9))
    return levels[wanted[-1]]


def _allowed_side(chart: Chart, row: LinearRow, ends: Sequence[Pair]) -> None:
    """Where there is no area to shade, short arrows show the side that a row allows."""
    if row.relation != "=":
        way = 1 if row.relation == ">=" else -1
        for share in (Fraction(1, 3), Fraction(2, 3)):
            _arrow(
                chart,
                between(ends[0], ends[1], share),
                [way * a for a in row.coefficients],
                Fraction(1, 16),
            )


def _arrow(chart: Chart, start: Pair, gradient: Sequence[Scalar], length: Fraction) -> None:
    """At right angles to the level lines as they are drawn, whatever the scales of the axes."""
    spans = chart.across.hi - chart.across.lo, chart.up.hi - chart.up.lo
    sizes = [Fraction(side) for side in chart.size]
    drawn = [g * span / side for g, span, side in zip(gradient, spans, sizes, strict=True)]
    scale = length * sizes[0] / max(abs(coefficient(entry)) for entry in drawn)
    steps = (scale * d * span / side for d, span, side in zip(drawn, spans, sizes, strict=True))
    chart.stroke(
        [start, [a + step for a, step in zip(start, steps, strict=True)]], "faint", arrow=True
    )
