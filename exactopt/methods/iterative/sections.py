"""Golden section and Fibonacci search: an interval is cut at the worse of two trial points."""

from __future__ import annotations

from abc import abstractmethod
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import ClassVar, Self

from exactopt.methods.iterative.driver import IterativeResult, Move, drive
from exactopt.methods.iterative.endings import LIMIT, TOLERANCE, Ending
from exactopt.methods.iterative.function import evaluate
from exactopt.methods.iterative.one_variable import (
    CROWDED,
    IntervalOptions,
    LineState,
    first_interval,
    minimising_on_line,
)
from exactopt.methods.iterative.options import IterativeOptions
from exactopt.methods.pen import Pen
from exactopt.model import limits
from exactopt.model.errors import OptionError
from exactopt.model.expression import Expression
from exactopt.model.intervals import Interval
from exactopt.model.options import option
from exactopt.model.problem import Problem
from exactopt.model.result import Step, internal
from exactopt.model.symbolic import to_sympy
from exactopt.numbers.algebraic import Value
from exactopt.numbers.reals import Operand, Real
from exactopt.numbers.vectors import Reals, Values, values

_FEWEST_EVALUATIONS = 3
_WIDEST_DELTA = Fraction(1, 100)


@dataclass(frozen=True, kw_only=True)
class GoldenOptions(IntervalOptions):
    ratio: Expression = option(Fraction("0.618"), "the share of the interval that a cut keeps")


@dataclass(frozen=True, kw_only=True)
class FibonacciOptions(IntervalOptions):
    iterations: int | None = option(None, "has no effect: there is one fewer than evaluations")
    tolerance: Fraction | None = option(None, "the length to cut down to (1/1000 if not given)")
    evaluations: int | None = option(None, "the number of trial points, in place of a tolerance")
    delta: Fraction | None = option(None, "the distance between the last two trial points")

    @property
    def epsilon(self) -> Fraction | None:
        if self.evaluations is not None:
            return None
        return IterativeOptions(tolerance=self.tolerance).epsilon


@dataclass(frozen=True, kw_only=True)
class Cut(Step):
    """`crossed` says that the new point fell on the far side of the old, and they swapped names."""

    kind: ClassVar[str] = "iteration"
    k: int
    interval: Interval
    lambda_: Value
    mu: Value
    values: Values
    kept: Interval
    length: Value = internal()
    keeps_right: bool = internal()
    crossed: bool = internal()


@dataclass(frozen=True, kw_only=True)
class SectionResult(IterativeResult):
    interval: Interval


@dataclass(frozen=True, kw_only=True)
class GoldenResult(SectionResult):
    ratios: Values = internal()


@dataclass(frozen=True, kw_only=True)
class FibonacciResult(SectionResult):
    evaluations: int
    delta: Value
    last_number: Fraction = internal()
    reduction: Value | None = internal()


@dataclass(frozen=True, kw_only=True)
class Section(LineState):
    """The interval [a, b]. One of `lambda_` and `mu` survived the last cut, with its `height`."""

    a: Real
    b: Real
    lambda_: Real | None = None
    mu: Real | None = None
    height: Real | None = None

    @abstractmethod
    def ratio(self, k: int) -> Operand:
        """The share of the interval that iteration k keeps."""

    @property
    def point(self) -> Reals:
        return (self.at(Fraction(1, 2)),)

    @property
    def interval(self) -> Interval:
        return Interval(lo=self.a.value, hi=self.b.value)

    def at(self, share: Operand) -> Real:
        return self.function.rounded(self.a + (self.b - self.a) * share)

    def trial_points(self, k: int) -> Reals:
        return (
            self.at(1 - self.ratio(k)) if self.lambda_ is None else self.lambda_,
            self.at(self.ratio(k)) if self.mu is None else self.mu,
        )

    def begun(self, pen: Pen) -> Self:
        a, b = pen.note("interval", (self.a, self.b))
        return replace(self, a=a, b=b)

    def move(self, k: int, pen: Pen) -> Move[Self]:
        first, second = self.trial_points(k)
        lambda_ = pen.note("lambda", min(first, second), first, self.at(1 - self.ratio(k)))
        mu = pen.note("mu", max(first, second), second, self.at(self.ratio(k)))
        # Rounding can put a point outside an interval whose ends were given to more places.
        if lambda_ < self.a or mu > self.b:
            return Move((), None, CROWDED)
        lefts, rights = self._heights(lambda_, self.lambda_), self._heights(mu, self.mu)
        left, right = pen.note("f(lambda)", *lefts), pen.note("f(mu)", *rights)
        sides = {False: (self.a, mu), True: (lambda_, self.b)}
        gaps = [u - v for u, v in ((left, right), (lefts[0], rights[0]), (lefts[-1], rights[-1]))]
        allowed = (sides[side] for gap in gaps for side in {gap > 0, gap >= 0})
        a, b = pen.note("interval", sides[left > right], *allowed)
        keeps_right = left > right if (a, b) == sides[left > right] else a - self.a > self.b - b
        if keeps_right:
            kept = replace(self, a=a, b=b, lambda_=mu, mu=None, height=right)
        else:
            kept = replace(self, a=a, b=b, lambda_=None, mu=lambda_, height=left)
        cut = Cut(
            k=k,
            interval=self.interval,
            lambda_=lambda_.value,
            mu=mu.value,
            values=values((left, right)),
            kept=kept.interval,
            length=(kept.b - kept.a).value,
            keeps_right=keeps_right,
            crossed=first > second,
        )
        return Move((cut,), kept)

    def _heights(self, x: Real, survivor: Real | None) -> Reals:
        """The value of f, and then the one that may be copied from the iteration before."""
        return (self.f(x),) if survivor is None or self.height is None else (self.f(x), self.height)


@dataclass(frozen=True, kw_only=True)
class GoldenSection(Section):
    options: GoldenOptions
    t: Real

    def ratio(self, k: int) -> Real:
        return self.t

    def ending(self) -> Ending | None:
        return TOLERANCE if self.options.accepts(self.b - self.a) else None

    def move(self, k: int, pen: Pen) -> Move[Self]:
        lambda_, mu = self.trial_points(k)
        return Move((), None, CROWDED) if lambda_ == mu else super().move(k, pen)


@dataclass(frozen=True, kw_only=True)
class FibonacciSection(Section):
    """`numbers` are F_0 to F_n."""

    numbers: tuple[int, ...]
    delta: Real

    def ratio(self, k: int) -> Fraction:
        return Fraction(self.numbers[-k - 1], self.numbers[-k])

    def move(self, k: int, pen: Pen) -> Move[Self]:
        return super().move(k, pen) if k < len(self.numbers) - 1 else Move((), None, LIMIT)

    def trial_points(self, k: int) -> Reals:
        if self.ratio(k) > Fraction(1, 2):
            return super().trial_points(k)
        (survivor,) = (x for x in (self.lambda_, self.mu) if x is not None)
        return survivor, min(self.function.rounded(survivor + self.delta), self.b)


def golden_section(problem: Problem, options: GoldenOptions) -> GoldenResult:
    """The 0.618 method, which cuts an interval by the same ratio in each iteration."""
    with minimising_on_line(problem, options) as function:
        a, b = first_interval(options.interval)
        t = _ratio(options.ratio)
        start = GoldenSection(function, a=a, b=b, options=options, t=t)
        run = drive(start, options.limit, judged=False)
        return run.result(GoldenResult, interval=run.last.interval, ratios=values((1 - t, t)))


def fibonacci(problem: Problem, options: FibonacciOptions) -> FibonacciResult:
    """Fibonacci search, which cuts an interval as far as a given number of trial points can."""
    with minimising_on_line(problem, options) as function:
        a, b = first_interval(options.interval)
        if options.epsilon == 0:
            raise OptionError("tolerance", "it must be positive", "Write it like: 0.001")
        reduction = (b - a) / options.epsilon if options.epsilon else None
        numbers = _numbers_above(reduction) if reduction else _numbers_up_to(options.evaluations)
        n, delta = len(numbers) - 1, _delta(options.delta, (b - a) / numbers[-1])
        start = FibonacciSection(function, a=a, b=b, numbers=numbers, delta=delta)
        run = drive(start, n - 1, judged=False)
        return run.result(
            FibonacciResult,
            interval=run.last.interval,
            evaluations=n,
            delta=delta.value,
            last_number=Fraction(numbers[-1]),
            reduction=reduction.value if reduction else None,
        )


def _ratio(given: Expression) -> Real:
    formula = to_sympy(given)
    if formula.free_symbols or not Fraction(1, 2) < (t := evaluate(formula, {})) < 1:
        hint = "Write it like: 0.618 or (sqrt(5) - 1)/2"
        raise OptionError("ratio", "it must be a number above 1/2 and below 1", hint)
    return t


def _numbers_up_to(n: int | None) -> tuple[int, ...]:
    if n is None or not _FEWEST_EVALUATIONS <= n <= limits.ITERATIONS:
        cause = f"give a whole number from {_FEWEST_EVALUATIONS} to {limits.ITERATIONS}"
        raise OptionError("evaluations", cause)
    numbers = [1, 1]
    while len(numbers) <= n:
        numbers.append(numbers[-2] + numbers[-1])
    return tuple(numbers)


def _numbers_above(reduction: Real) -> tuple[int, ...]:
    """As far as the first that is above `reduction`."""
    numbers = _numbers_up_to(limits.ITERATIONS)
    for n in range(_FEWEST_EVALUATIONS, len(numbers)):
        if reduction < numbers[n]:
            return numbers[: n + 1]
    raise OptionError("tolerance", f"it would take over {limits.ITERATIONS} evaluations")


def _delta(given: Fraction | None, last_length: Real) -> Real:
    if given is None:
        return min(Real(_WIDEST_DELTA), last_length / 10)
    if given <= 0 or last_length < given:
        cause = f"it must be positive, and at most (b - a)/F_n = {last_length.value}"
        raise OptionError("delta", cause)
    return Real(given)
