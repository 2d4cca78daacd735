"""The directions at a point: the conditions on them, and one that is found or tested."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from exactopt.document.blocks import Block, Illustration, System, conclude, say, show
from exactopt.document.figure import Figure
from exactopt.document.formulas import Grid, Math, column, equals, related, tex, vector
from exactopt.document.messages import feasible as text
from exactopt.explain.iterative import runs
from exactopt.explain.iterative.contours import contour_chart
from exactopt.explain.iterative.polyhedron import (
    direction_problem,
    gradient_name,
    linear_function,
    lines,
    rewriting,
    slope_name,
    splitting,
    unknowns,
)
from exactopt.explain.iterative.values import Figures
from exactopt.explain.page import Page
from exactopt.methods.iterative.driver import Visit
from exactopt.methods.iterative.feasible_direction import Directions
from exactopt.methods.iterative.polyhedron import normals
from exactopt.numbers.matrices import dot
from exactopt.numbers.polynomial import rational

TITLES = {"feasible-direction": text.FEASIBLE_DIRECTION}


def question(result: Directions, page: Page) -> Iterator[Block]:
    point = equals("x", vector(result.point))
    if result.feasible is None:
        return runs.question(result, page, text.FIND_DIRECTIONS(point=point))
    return runs.question(result, page, text.TEST_DIRECTION(point=point, direction=_named(result)))


def working(result: Directions, page: Page) -> Iterator[Block]:
    figures, names = Figures.of(page), unknowns("d", len(result.point))
    cone = result.region.cone(result.active)
    yield from rewriting(result.function, result.region)
    yield say(text.AT_POINT)
    yield show(
        equals("x", column(result.point)),
        equals(gradient_name("x"), figures.column(result.gradient)),
    )
    yield from splitting(result.region, result.active)
    yield say(text.CONE if cone else text.ALL_FEASIBLE)
    if cone:
        yield System(lines(cone, names), names)
    yield say(text.DESCENT)
    yield show(
        related(linear_function(slope_name("x", "d"), result.gradient, names, figures), "<", 0)
    )
    if result.feasible is None:
        yield from direction_problem(result.region, result.active, "x", result.gradient, figures)
        yield show(equals("d", column(result.direction)), _slope(result, figures))
    else:
        rates = column(dot(row.coefficients, result.direction) for row in cone)
        product = tex("@rows @d", rows=Grid(normals(cone)), d=column(result.direction))
        yield say(text.SUBSTITUTE)
        yield show(*([equals(product, rates)] if cone else []), _slope(result, figures))
    if len(names) == 2 and any(result.direction):
        yield Illustration(partial(_figure, result))


def answer(result: Directions, page: Page) -> Iterator[Block]:
    slope = _slope(result, Figures.of(page))
    if result.feasible is not None:
        otherwise = text.IS_LEVEL if result.slope == 0 else text.IS_ASCENT
        feasible, descent = (
            text.IS_FEASIBLE[result.feasible],
            text.IS_DESCENT if result.descent else otherwise,
        )
        yield conclude(
            text.TESTED(
                direction=_named(result), feasible=feasible(), slope=slope, descent=descent()
            )
        )
    elif result.kt_point:
        yield conclude(text.NONE_FOUND(point=equals("x", vector(result.point))))
    else:
        yield conclude(text.FOUND(direction=_named(result), slope=slope))


def _named(result: Directions) -> Math:
    return equals("d", vector(result.direction))


def _slope(result: Directions, figures: Figures) -> Math:
    return equals(slope_name("x", "d"), figures.number(result.slope))


def _figure(result: Directions) -> Figure:
    x = tuple(map(rational, result.point))
    tip = tuple(rational(a + b) for a, b in zip(x, result.direction, strict=True))
    chart = contour_chart(result.function, [[Visit(x, None), Visit(tip, None)]])
    chart.stroke([x, tip], "accent", arrow=True)
    chart.dot(x, "accent")
    chart.label(x, "x", "accent")
    chart.label(tip, "d", "accent")
    return chart.figure(text.DIRECTION_FIGURE)
