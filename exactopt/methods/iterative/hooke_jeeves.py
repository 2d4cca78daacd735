"""Pattern search: explorations along the axes, and after each success a leap the same way."""

from __future__ import annotations

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import ClassVar, Self

from exactopt.methods.iterative.direct import Trial, attempt, require_above
from exactopt.methods.iterative.driver import IterativeResult, Move, State, drive
from exactopt.methods.iterative.endings import TOLERANCE
from exactopt.methods.iterative.function import minimising
from exactopt.methods.iterative.options import StartOptions
from exactopt.methods.pen import Pen
from exactopt.model.options import option
from exactopt.model.problem import Problem
from exactopt.model.result import Step, internal
from exactopt.numbers.algebraic import Value
from exactopt.numbers.reals import Real
from exactopt.numbers.vectors import Reals, Values, identity, minus, moved, values


@dataclass(frozen=True, kw_only=True)
class PatternOptions(StartOptions):
    step: Fraction = option(Fraction(1), "the first step length, delta")
    alpha: Fraction = option(Fraction(1), "the factor of a pattern move")
    beta: Fraction = option(Fraction(1, 2), "the factor that shrinks delta after a failure")


@dataclass(frozen=True, kw_only=True)
class Exploration(Step):
    kind: ClassVar[str] = "iteration"
    k: int
    x: Values
    value: Value
    step: Value
    trial_values: Values
    next: Values
    next_value: Value
    success: bool
    base: Values
    trials: tuple[Trial, ...] = internal()


@dataclass(frozen=True)
class Pattern(State):
    """The next exploration starts from `y`."""

    options: PatternOptions
    base: Reals
    y: Reals
    delta: Real

    @property
    def point(self) -> Reals:
        return self.base

    def begun(self, pen: Pen) -> Self:
        x = pen.note("next", self.base)
        return replace(self, base=x, y=x)

    def move(self, k: int, pen: Pen) -> Move[Self]:
        f, options = self.function.value, self.options
        trials, y = self._explore()
        success = f(y) < f(self.base)
        exploration = Exploration(
            k=k,
            x=values(self.y),
            value=f(self.y).value,
            step=self.delta.value,
            trial_values=tuple(trial.value for trial in trials),
            next=values(y),
            next_value=f(y).value,
            success=success,
            base=values(y if success else self.base),
            trials=tuple(trials),
        )
        if success:
            y = pen.note("next", y)
            leap = moved(y, options.alpha, minus(y, self.base))
            return Move((exploration,), replace(self, base=y, y=leap))
        shrunk = replace(self, y=self.base, delta=self.delta * options.beta)
        return Move((exploration,), shrunk, TOLERANCE if options.accepts(self.delta) else None)

    def _explore(self) -> tuple[list[Trial], Reals]:
        trials, y = [], self.y
        for j, axis in enumerate(identity(len(y)), 1):
            for step in (self.delta, -self.delta):
                trial, y = attempt(self.function, y, step, axis, j)
                trials.append(trial)
                if trial.succeeded:
                    break
        return trials, y


def hooke_jeeves(problem: Problem, options: PatternOptions) -> IterativeResult:
    """The pattern search of Hooke and Jeeves, which needs no derivatives."""
    require_above("step", options.step, 0)
    require_above("alpha", options.alpha, 0)
    require_above("beta", options.beta, 0, below=1)
    with minimising(problem, options) as function:
        x = function.point("start", options.start)
        start = Pattern(function, options, x, x, Real(options.step))
        return drive(start, options.limit).result(IterativeResult)
