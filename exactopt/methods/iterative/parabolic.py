"""The parabolic method: the trial point is the vertex of the parabola through three points."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import ClassVar, Self

from exactopt.methods.iterative.driver import IterativeResult, Move, drive
from exactopt.methods.iterative.endings import TOLERANCE, Ending
from exactopt.methods.iterative.one_variable import (
    CROWDED,
    ZERO_DIVISOR,
    LineOptions,
    LineState,
    first_points,
    minimising_on_line,
)
from exactopt.methods.pen import Pen
from exactopt.model.errors import OptionError
from exactopt.model.options import Point, option
from exactopt.model.problem import Problem
from exactopt.model.result import Step, internal
from exactopt.numbers.algebraic import Value
from exactopt.numbers.vectors import Reals, Values, values

REPEATED = Ending("repeated", "stopped")


@dataclass(frozen=True, kw_only=True)
class ParabolicOptions(LineOptions):
    start: Point | None = option(None, "three numbers, with f lowest at the middle one")


@dataclass(frozen=True, kw_only=True)
class Parabola(Step):
    """`kept` are the three points of the next iteration."""

    kind: ClassVar[str] = "iteration"
    k: int
    points: Values
    values: Values
    trial: Value
    trial_value: Value
    is_lower: bool = internal()
    kept: Values = internal()


@dataclass(frozen=True)
class Bracket(LineState):
    """Three points in rising order. f is no higher at the middle one than at the ends."""

    options: ParabolicOptions
    points: Reals

    @property
    def point(self) -> Reals:
        return (self.points[1],)

    def move(self, k: int, pen: Pen) -> Move[Self]:
        x1, x2, x3 = self.points
        f1, f2, f3 = heights = tuple(map(self.f, self.points))
        # The textbook's formula measured from the middle point, where decimals cancel far less.
        left, right = (x2 - x1) * (f3 - f2), (x3 - x2) * (f1 - f2)
        if not (divisor := 2 * (left + right)):
            return Move((), None, ZERO_DIVISOR if divisor.is_exact else CROWDED)
        trial = self.function.rounded(x2 + ((x3 - x2) * right - (x2 - x1) * left) / divisor)
        if not x1 <= (trial := self.noted(trial, pen)) <= x3:
            return Move((), None, CROWDED)
        height = self.f(trial)
        middle = trial if (is_lower := height < f2 and x1 < trial < x3) else x2
        four = (*self.points, trial)
        kept = (max(x for x in four if x < middle), middle, min(x for x in four if x > middle))
        parabola = Parabola(
            k=k,
            points=values(self.points),
            values=values(heights),
            trial=trial.value,
            trial_value=height.value,
            is_lower=is_lower,
            kept=values(kept),
        )
        ending = TOLERANCE if self.options.accepts(abs(trial - x2)) else None
        return Move((parabola,), replace(self, points=kept), REPEATED if trial == x2 else ending)


def parabolic(problem: Problem, options: ParabolicOptions) -> IterativeResult:
    """The parabolic method in one variable, which needs values of f alone."""
    with minimising_on_line(problem, options) as function:
        start = Bracket(function, options, tuple(sorted(first_points(function, options.start, 3))))
        f1, f2, f3 = map(start.f, start.points)
        if not f1 > f2 < f3:
            best = "lower" if function.program.sense == "min" else "higher"
            cause = f"the objective must be {best} at the middle number than at the other two"
            raise OptionError("start", cause, "Choose numbers on both sides of the optimum.")
        return drive(start, options.limit).result(IterativeResult)
