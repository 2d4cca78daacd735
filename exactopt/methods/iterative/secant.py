"""The secant method: the next point is where the chord of f' through the last two meets 0."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import ClassVar, Self

from exactopt.methods.iterative.driver import IterativeResult, Move, drive
from exactopt.methods.iterative.endings import STATIONARY, TOLERANCE, Ending
from exactopt.methods.iterative.one_variable import (
    ZERO_DIVISOR,
    LineOptions,
    LineState,
    first_points,
    minimising_on_line,
)
from exactopt.methods.pen import Pen
from exactopt.model.options import Point, option
from exactopt.model.problem import Problem
from exactopt.model.result import Step
from exactopt.numbers.algebraic import Value
from exactopt.numbers.reals import Real
from exactopt.numbers.vectors import Reals, Values, values


@dataclass(frozen=True, kw_only=True)
class SecantOptions(LineOptions):
    start: Point | None = option(None, "two different numbers, the older first")


@dataclass(frozen=True, kw_only=True)
class Chord(Step):
    kind: ClassVar[str] = "iteration"
    k: int
    points: Values
    derivatives: Values
    trial: Value


@dataclass(frozen=True)
class Secant(LineState):
    """`u` is the older point, and `v` the newer."""

    options: SecantOptions
    u: Real
    v: Real

    @property
    def point(self) -> Reals:
        return (self.v,)

    def ending(self) -> Ending | None:
        if not (slope := self.slope(self.v)):
            return STATIONARY
        return TOLERANCE if self.options.accepts(abs(slope)) else None

    def move(self, k: int, pen: Pen) -> Move[Self]:
        u, v = self.u, self.v
        older, newer = self.slope(u), self.slope(v)
        if older == newer:
            return Move((), None, ZERO_DIVISOR)
        trial = self.noted(self.function.rounded(v - newer * (v - u) / (newer - older)), pen)
        chord = Chord(
            k=k, points=values((u, v)), derivatives=values((older, newer)), trial=trial.value
        )
        return Move((chord,), replace(self, u=v, v=trial))


def secant(problem: Problem, options: SecantOptions) -> IterativeResult:
    """The secant method in one variable, which needs f' and no second derivative."""
    with minimising_on_line(problem, options) as function:
        u, v = first_points(function, options.start, 2)
        return drive(Secant(function, options, u, v), options.limit).result(IterativeResult)
