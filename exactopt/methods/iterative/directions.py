"""The direction of steepest descent and the Newton direction, at one point."""

from __future__ import annotations

from dataclasses import dataclass

from exactopt.methods.iterative.function import Function, minimising
from exactopt.methods.iterative.options import ArithmeticOptions
from exactopt.methods.pen import Pen
from exactopt.model.options import Point, option
from exactopt.model.problem import Problem
from exactopt.model.result import Result, internal
from exactopt.numbers.algebraic import Value
from exactopt.numbers.vectors import Reals, Values, dot, inverse, row_values, scaled, times, values


@dataclass(frozen=True, kw_only=True)
class DirectionsOptions(ArithmeticOptions):
    point: Point | None = option(None, "where the directions are wanted")


@dataclass(frozen=True, kw_only=True)
class Directions(Result):
    """They belong to the function minimised. `newton_slope` is g.newton."""

    gradient: Values
    stationary: bool
    steepest: Values
    hessian: tuple[Values, ...]
    singular: bool
    inverse: tuple[Values, ...] | None
    newton: Values | None
    newton_slope: Value | None
    newton_descends: bool | None
    function: Function = internal()


def directions(problem: Problem, options: DirectionsOptions) -> Directions:
    """Find the direction of steepest descent and the Newton direction at a point."""
    with minimising(problem, options) as function:
        return directions_at(function, function.point("point", options.point), Pen())


def directions_at(function: Function, x: Reals, pen: Pen) -> Directions:
    gradient = pen.note("gradient", function.gradient(x))
    steepest, newton = scaled(-1, gradient), None
    pen.direction(steepest, "steepest")
    hessian = pen.note("hessian", function.hessian(x))
    if inverted := inverse(hessian):
        inverted = pen.note("inverse", inverted)
        newton = pen.direction(times(inverted, steepest), "newton")
    return Directions(
        status="done",
        gradient=values(gradient),
        stationary=not any(gradient),
        steepest=values(steepest),
        hessian=row_values(hessian),
        singular=inverted is None,
        inverse=row_values(inverted) if inverted else None,
        newton=values(newton) if newton else None,
        newton_slope=dot(gradient, newton).value if newton else None,
        newton_descends=dot(gradient, newton) < 0 if newton else None,
        function=function,
    )
