"""Cubic interpolation: the trial point minimises the cubic that has f and f' at both ends."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import ClassVar, Self

from exactopt.methods.iterative.driver import IterativeResult, Move, drive
from exactopt.methods.iterative.endings import STATIONARY, TOLERANCE
from exactopt.methods.iterative.one_variable import (
    CROWDED,
    IntervalOptions,
    LineState,
    first_interval,
    minimising_on_line,
)
from exactopt.methods.pen import Pen
from exactopt.model.errors import OptionError
from exactopt.model.problem import Problem
from exactopt.model.result import Step, internal
from exactopt.numbers.algebraic import Value
from exactopt.numbers.reals import Real
from exactopt.numbers.vectors import Reals, Values, values


@dataclass(frozen=True, kw_only=True)
class Fit(Step):
    kind: ClassVar[str] = "iteration"
    k: int
    points: Values
    values: Values
    derivatives: Values
    s: Value
    z: Value
    w2: Value
    trial: Value
    trial_derivative: Value
    is_falling: bool = internal()


@dataclass(frozen=True)
class Valley(LineState):
    """An interval with f'(a) < 0 < f'(b)."""

    options: IntervalOptions
    a: Real
    b: Real
    trial: Real | None = None

    @property
    def point(self) -> Reals:
        return (min(self.a, self.b, key=self.f) if self.trial is None else self.trial,)

    def move(self, k: int, pen: Pen) -> Move[Self]:
        a, b, rounded = self.a, self.b, self.function.rounded
        fa, fb, ga, gb = self.f(a), self.f(b), self.slope(a), self.slope(b)
        s = pen.note("s", rounded(3 * (fb - fa) / (b - a)))
        z = pen.note("z", rounded(s - ga - gb))
        w2 = rounded(z**2 - ga * gb)
        w = pen.note("w", w2.sqrt())
        trial = rounded(a + (b - a) * (1 - (gb + w + z) / (gb - ga + 2 * w)))
        if not a <= (trial := self.noted(trial, pen)) <= b:
            return Move((), None, CROWDED)
        slope = self.slope(trial)
        fit = Fit(
            k=k,
            points=values((a, b)),
            values=values((fa, fb)),
            derivatives=values((ga, gb)),
            s=s.value,
            z=z.value,
            w2=w2.value,
            trial=trial.value,
            trial_derivative=slope.value,
            is_falling=slope < 0,
        )
        a, b = (trial, b) if slope < 0 else (a, trial)
        ending = TOLERANCE if self.options.accepts(abs(slope)) else None
        return Move((fit,), replace(self, a=a, b=b, trial=trial), ending if slope else STATIONARY)


def cubic(problem: Problem, options: IntervalOptions) -> IterativeResult:
    """Cubic interpolation in one variable, on an interval over which f' changes sign."""
    with minimising_on_line(problem, options) as function:
        a, b = first_interval(options.interval)
        start = Valley(function, options, a, b)
        if not start.slope(a) < 0 < start.slope(b):
            left, right = ("fall", "rise") if function.program.sense == "min" else ("rise", "fall")
            cause = f"the objective must {left} at its left end and {right} at its right end"
            raise OptionError("interval", cause, "Choose ends on both sides of the optimum.")
        return drive(start, options.limit).result(IterativeResult)
