"""What the searches in one variable share: their options, their givens, and f at a number."""

from __future__ import annotations

from abc import ABC
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from exactopt.methods.iterative.driver import State
from exactopt.methods.iterative.endings import Ending
from exactopt.methods.iterative.function import Function, minimising
from exactopt.methods.iterative.options import IterativeOptions, RoundingOptions
from exactopt.methods.pen import Pen
from exactopt.model.errors import InputError, OptionError
from exactopt.model.options import Point, option
from exactopt.model.problem import Problem
from exactopt.numbers.polynomial import rational
from exactopt.numbers.reals import Real
from exactopt.numbers.vectors import Reals, reals

CROWDED = Ending("crowded", "stopped")
ZERO_DIVISOR = Ending("zero-divisor", "undecided")


@dataclass(frozen=True, kw_only=True)
class LineOptions(IterativeOptions, RoundingOptions):
    pass


@dataclass(frozen=True, kw_only=True)
class IntervalOptions(LineOptions):
    interval: Point | None = option(None, "the first interval, such as [0, 1]")


@dataclass(frozen=True)
class LineState(State, ABC):
    def f(self, x: Real) -> Real:
        return self.function.value((x,))

    def slope(self, x: Real) -> Real:
        return self.function.gradient((x,))[0]

    def noted(self, trial: Real, pen: Pen) -> Real:
        return pen.note("next", (trial,))[0]


@contextmanager
def minimising_on_line(problem: Problem, options: RoundingOptions) -> Iterator[Function]:
    with minimising(problem, options) as function:
        if problem.variables[1:]:
            raise InputError(
                f"this method is for one variable, and there are {len(problem.variables)}",
                problem.required_objective().place,
                "For several variables, use powell or steepest-descent.",
            )
        yield function


def first_interval(given: Point | None) -> Reals:
    """f need not be defined at its ends."""
    a, b = _numbers("interval", given, 2, "[0, 1]")
    if not a < b:
        raise OptionError("interval", "its left end must be below its right end")
    return a, b


def first_points(function: Function, given: Point | None, count: int) -> Reals:
    points = _numbers("start", given, count, ", ".join(map(str, range(count))))
    if any(x in points[:i] for i, x in enumerate(points)):
        raise OptionError("start", f"give {count} different numbers")
    if not all(function.is_defined((x,)) for x in points):
        raise OptionError("start", "one of these numbers is outside the domain of the objective")
    return points


def _numbers(key: str, given: Point | None, count: int, example: str) -> Reals:
    if given is None:
        hint = f"Add a line such as: {key}: {example}"
        raise InputError(f"this method needs the option '{key}'", hint=hint)
    if len(given) != count:
        cause = f"give {count} numbers, not {len(given)}"
        raise OptionError(key, cause, f"Write it like: {example}")
    return reals(map(rational, given))
