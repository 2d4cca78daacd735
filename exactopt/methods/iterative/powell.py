"""Powell's methods: exact searches along n directions, and then along the whole move they made."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise
from typing import ClassVar, Self

from sympy import Expr

from exactopt.methods.iterative.direct import vectors
from exactopt.methods.iterative.driver import IterativeResult, Move, State, drive
from exactopt.methods.iterative.endings import STATIONARY, TOLERANCE, Ending, judge
from exactopt.methods.iterative.exact_search import exact_search
from exactopt.methods.iterative.function import minimising
from exactopt.methods.iterative.options import StartOptions
from exactopt.methods.pen import Pen
from exactopt.model.errors import OptionError
from exactopt.model.options import option
from exactopt.model.problem import Problem
from exactopt.model.result import Step
from exactopt.model.tables import NumberMatrix
from exactopt.numbers.algebraic import Value
from exactopt.numbers.reals import Real, UndefinedError
from exactopt.numbers.vectors import (
    Reals,
    Rows,
    Values,
    identity,
    inverse,
    minus,
    moved,
    norm,
    row_values,
    values,
)

STALLED = Ending("no-move", "undecided")
OUT_OF_DIGITS = Ending("digits", "stopped")


@dataclass(frozen=True, kw_only=True)
class PowellOptions(StartOptions):
    directions: NumberMatrix | None = option(
        None, "n independent vectors, such as (1, 0), (1, 1); the unit vectors if not given"
    )


@dataclass(frozen=True, kw_only=True)
class SearchStep(Step):
    """It has no `step` if phi has no least value."""

    kind: ClassVar[str] = "search"
    k: int
    j: int
    x: Values
    direction: Values
    phi: Expr
    step: Value | None = None
    next: Values | None = None
    next_value: Value | None = None


@dataclass(frozen=True, kw_only=True)
class Round(Step):
    """The last four fields are the modified method's test."""

    kind: ClassVar[str] = "iteration"
    k: int
    x: Values
    directions: tuple[Values, ...]
    next: Values
    next_value: Value
    drops: Values | None = None
    largest: int | None = None
    threshold: Value | None = None
    replaced: bool | None = None


@dataclass(frozen=True)
class Leg:
    """A search, with the point that it reaches. One that ends the run stays where it began."""

    record: SearchStep
    step: Real
    end: Reals
    ending: Ending | None = None


@dataclass(frozen=True)
class Powell(State):
    options: PowellOptions
    is_modified: bool
    x: Reals
    directions: Rows

    @property
    def point(self) -> Reals:
        return self.x

    def begun(self, pen: Pen) -> Self:
        return replace(self, x=pen.note("next", self.x))

    def ending(self) -> Ending | None:
        verdict = judge(self.function, self.x)
        return STATIONARY if verdict and verdict.status == "optimal" else None

    def move(self, k: int, pen: Pen) -> Move[Self]:
        f, y = self.function.value, [self.x]
        searches: tuple[SearchStep, ...] = ()
        for j, direction in enumerate(self.directions, 1):
            leg = self._search(k, j, y[-1], direction, pen)
            searches += (leg.record,)
            if leg.ending:
                return Move(searches, None, leg.ending)
            y.append(leg.end)
        drops = tuple(f(before) - f(after) for before, after in pairwise(y))
        if not max(drops) > 0:
            return Move((*searches, self._round(k, self.x)), self, self._standstill())

        d = minus(y[-1], self.x)
        leg = self._search(k, len(y), self.x if self.is_modified else y[-1], d, pen)
        searches += (leg.record,)
        if leg.ending:
            return Move(searches, None, leg.ending)
        record, m, replaced = self._round(k, leg.end), 0, True
        if self.is_modified:
            m = drops.index(max(drops))
            threshold = (abs(f(self.x) - f(leg.end)) / drops[m]).sqrt()
            replaced = abs(leg.step) > threshold
            record = replace(
                record,
                drops=values(drops),
                largest=m + 1,
                threshold=threshold.value,
                replaced=replaced,
            )
        renewed = (*self.directions[:m], *self.directions[m + 1 :], d)
        state = replace(self, x=leg.end, directions=renewed if replaced else self.directions)
        is_close = self.options.accepts(norm(minus(leg.end, self.x)))
        return Move((*searches, record), state, TOLERANCE if is_close else None)

    def _search(self, k: int, j: int, x: Reals, d: Reals, pen: Pen) -> Leg:
        d = pen.direction(d)
        found = exact_search(self.function, x, d, both_ways=True)
        record = SearchStep(k=k, j=j, x=values(x), direction=values(d), phi=found.phi)
        if found.step is None:
            return Leg(record, Real(0), x, found.ending)
        step = pen.length("step", found.step)
        end = pen.note("next", moved(x, step, d))
        value = self.function.value(end).value
        record = replace(record, step=step.value, next=values(end), next_value=value)
        return Leg(record, step, end)

    def _round(self, k: int, end: Reals) -> Round:
        return Round(
            k=k,
            x=values(self.x),
            directions=row_values(self.directions),
            next=values(end),
            next_value=self.function.value(end).value,
        )

    def _standstill(self) -> Ending:
        """Beside a stationary point, the digits run out before the directions do."""
        with suppress(UndefinedError):
            steepest = max(map(abs, self.function.gradient(self.x)))
            if not steepest.is_exact and steepest < Fraction(1, 10 ** (self.options.digits // 3)):
                return OUT_OF_DIGITS
        return STALLED


def powell(problem: Problem, options: PowellOptions) -> IterativeResult:
    """Powell's method of conjugate directions, in which each round drops the first direction."""
    return _run(problem, options, is_modified=False)


def modified_powell(problem: Problem, options: PowellOptions) -> IterativeResult:
    """Powell's method with a test that keeps the directions independent."""
    return _run(problem, options, is_modified=True)


def _run(problem: Problem, options: PowellOptions, *, is_modified: bool) -> IterativeResult:
    with minimising(problem, options) as function:
        x, given = function.point("start", options.start), options.directions
        directions = vectors("directions", given, len(x), len(x)) if given else identity(len(x))
        if inverse(directions) is None:
            raise OptionError("directions", "they must be linearly independent")
        start = Powell(function, options, is_modified, x, directions)
        return drive(start, options.limit).result(IterativeResult)
