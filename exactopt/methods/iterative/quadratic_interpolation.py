"""One fit of a parabola to f at two points and to f' at the first."""

from __future__ import annotations

from dataclasses import dataclass, replace

from exactopt.methods.iterative.function import Function
from exactopt.methods.iterative.one_variable import first_points, minimising_on_line
from exactopt.methods.iterative.options import RoundingOptions
from exactopt.methods.pen import Pen
from exactopt.model.options import Point, option
from exactopt.model.problem import Problem
from exactopt.model.result import Result, internal
from exactopt.numbers.algebraic import Value
from exactopt.numbers.vectors import Reals, Values, values


@dataclass(frozen=True, kw_only=True)
class InterpolationOptions(RoundingOptions):
    start: Point | None = option(None, "two different numbers; f' is used at the first")


@dataclass(frozen=True, kw_only=True)
class InterpolationResult(Result):
    """`coefficients` are those of a + bx + cx^2, and `fitted` is f(x1), f'(x1) and f(x2)."""

    coefficients: Values
    function: Function = internal()
    fitted: Values = internal()
    vertex: Value | None = internal(default=None)


def quadratic_interpolation(problem: Problem, options: InterpolationOptions) -> InterpolationResult:
    """The vertex of the parabola that agrees with f at two points, and with f' at the first."""
    with minimising_on_line(problem, options) as function:
        return interpolated(function, first_points(function, options.start, 2), Pen())


def interpolated(function: Function, points: Reals, pen: Pen) -> InterpolationResult:
    x1, x2 = points
    f1, (slope,), f2 = function.value((x1,)), function.gradient((x1,)), function.value((x2,))
    c = pen.note("c", (f2 - f1 - slope * (x2 - x1)) / (x2 - x1) ** 2)
    b = pen.note("b", slope - 2 * c * x1)
    a = pen.note("a", f1 - b * x1 - c * x1**2)
    fit = InterpolationResult(
        status="undecided",
        coefficients=values((a, b, c)),
        function=function,
        fitted=values((f1, slope, f2)),
    )
    if not c > 0:
        return fit
    vertex, program = pen.note("next", function.rounded(-b / (2 * c))), function.program
    fit = replace(fit, vertex=vertex.value)
    if not function.is_defined((vertex,)):
        return fit
    objective = function.value((vertex,)) * (1 if program.sense == "min" else -1)
    return replace(fit, status="done", x=program.named([vertex.value]), objective=objective.value)
