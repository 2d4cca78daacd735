"""What the methods of feasible directions share: all of an iteration except its direction."""

from __future__ import annotations

from abc import abstractmethod
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Self

from sympy import Expr

from exactopt.methods.iterative import endings
from exactopt.methods.iterative.driver import IterativeResult, Move, State, drive
from exactopt.methods.iterative.endings import Ending
from exactopt.methods.iterative.exact_search import exact_search
from exactopt.methods.iterative.function import Function, minimising
from exactopt.methods.iterative.options import StartOptions
from exactopt.methods.iterative.polyhedron import Polyhedron, margin, meets, product
from exactopt.methods.nonlinear.curvature import proves_convex
from exactopt.methods.nonlinear.optimum import certificate_of
from exactopt.methods.nonlinear.points import examine
from exactopt.methods.nonlinear.proofs import convex_hull
from exactopt.methods.pen import Pen
from exactopt.model.problem import Problem
from exactopt.model.result import Step, internal
from exactopt.numbers.algebraic import Value
from exactopt.numbers.approximate import INFINITY
from exactopt.numbers.budget import UndecidedError, time_budget
from exactopt.numbers.reals import Real
from exactopt.numbers.roots import simple_fraction
from exactopt.numbers.vectors import Reals, Values, dot, moved, values

PRECISION = Ending("precision", "stopped")
BLOCKED = Ending("degenerate", "undecided")
NO_VERTEX = Ending("no-vertex", "undecided")

_PROOF_SECONDS = 2


@dataclass(frozen=True, kw_only=True)
class Iteration(Step):
    """Filled in as far as it went. `rates` is A2 d and `gaps` b2 - A2 x, for the inactive rows."""

    kind = "iteration"
    k: int
    x: Values
    gradient: Values
    active: tuple[int, ...] | None = None
    basis: tuple[str, ...] | None = None
    reduced_gradient: Values | None = None
    vertex: Values | None = None
    direction: Values | None = None
    slope: Value | None = None
    step_max: Value | None = None
    phi: Expr | None = None
    step: Value | None = None
    next: Values | None = None
    next_value: Value | None = None
    rates: Values = internal(default=())
    gaps: Values = internal(default=())


@dataclass(frozen=True, kw_only=True)
class FeasibleResult(IterativeResult):
    region: Polyhedron = internal()


@dataclass(frozen=True)
class Course:
    """A method's direction, in the user's variables, with the working that found it."""

    direction: Reals | None
    record: Iteration
    before: tuple[Step, ...] = ()


@dataclass(frozen=True)
class Feasible(State):
    """A feasible point. A subclass has the rule for the direction."""

    region: Polyhedron
    options: StartOptions
    x: Reals

    @classmethod
    def run(cls, problem: Problem, options: StartOptions) -> FeasibleResult:
        with minimising(problem, options, constrained=True) as function:
            region = cls.region_of(problem)
            x = function.point("start", options.start)
            region.require_feasible("start", x)
            run = drive(cls(function, region, options, x), options.limit, judged=False)
            result = run.result(FeasibleResult, region=region)
        # The test of the last point counts as an iteration, though it makes no move.
        return replace(result, iterations=sum(isinstance(s, Iteration) for s in result.steps))

    @staticmethod
    def region_of(problem: Problem) -> Polyhedron:
        return Polyhedron.of(problem)

    @property
    def point(self) -> Reals:
        return self.x

    @abstractmethod
    def course(self, k: int, gradient: Reals, pen: Pen) -> Course: ...

    def written(self, x: Reals) -> Reals:
        """A point as the steps show it."""
        return x

    def begun(self, pen: Pen) -> Self:
        return self._noted(pen)

    def noted_gradient(self, pen: Pen) -> Reals:
        return pen.note("gradient", self.function.gradient(self.x))

    def bound(self, d: Reals) -> Real | None:
        """The longest feasible step, if there is one. The direction respects the active rows."""
        rows = zip(*self._approach(d), strict=True)
        return min((gap / rate for gap, rate in rows if rate < 0), default=None)

    def advanced(self, step: Real, d: Reals) -> Self:
        region, x = self.region, moved(self.x, step, d)
        if not all(entry.is_exact for entry in x):
            rows, active = region.inequalities, region.active(self.x)
            held = (i for i in active if not product(rows[i].coefficients, d) > 0)
            x = region.seated(x, {*held, *region.active(x)})
        return replace(self, x=x)

    def move(self, k: int, pen: Pen) -> Move[Self]:
        gradient = self.noted_gradient(pen)
        course = self.course(k, gradient, pen)
        record, d = course.record, course.direction

        def ended(ending: Ending) -> Move[Self]:
            return Move((*course.before, record), None, ending)

        if d is None:
            return ended(NO_VERTEX)
        slope = dot(gradient, d)
        record = replace(record, slope=slope.value)
        if not slope < 0:
            return ended(verdict(self.function, self.region, self.x))
        if self.options.accepts(-slope):
            return ended(endings.TOLERANCE)

        most, (gaps, rates) = self.bound(d), map(values, self._approach(d))
        if most is None:
            pen.note("step_max", INFINITY)
        else:
            most = pen.length("step_max", most)
        longest = INFINITY if most is None else most.value
        record = replace(record, step_max=longest, gaps=gaps, rates=rates)
        if most == 0:
            return ended(BLOCKED)
        search = exact_search(self.function, self.x, d, most=most)
        record = replace(record, phi=search.phi)
        if not search.step:
            return ended(search.ending or PRECISION)

        step = pen.length("step", search.step)
        after = self.advanced(step, d)._noted(pen)
        value = self.function.value(after.x).value
        record = replace(record, step=step.value, next=values(self.written(after.x)))
        return Move((*course.before, replace(record, next_value=value)), after)

    def _noted(self, pen: Pen) -> Self:
        return replace(self, x=pen.note("next", self.written(self.x))[: len(self.x)])

    def _approach(self, d: Reals) -> tuple[Reals, Reals]:
        active = self.region.active(self.x)
        rows = [row for i, row in self.region.inequalities.items() if i not in active]
        gaps = tuple(-margin(row, self.x) for row in rows)
        return gaps, tuple(product(row.coefficients, d) for row in rows)


def verdict(function: Function, region: Polyhedron, x: Reals) -> Ending:
    """On a point with no feasible descent. Decimals prove nothing, but may point to fractions."""
    guesses = (entry if entry.is_exact else simple_fraction(entry) for entry in x)
    point = tuple(guess for guess in guesses if guess is not None)
    if len(point) < len(x) or not all(meets(row, point) for row in region.rows):
        return PRECISION
    program = function.program
    test = examine(program, values(point))
    if not test.kt:
        is_exact = all(entry.is_exact for entry in x) and test.differentiable is False
        return Ending("inconclusive", "undecided") if is_exact else PRECISION
    proof = certificate_of(program, [test])
    with suppress(UndecidedError), time_budget(_PROOF_SECONDS):
        if test.second_order != "violated" and proves_convex(program.f, convex_hull(program)):
            return Ending("convex", "optimal", "global", proof, point)
    if test.second_order == "sufficient":
        return Ending("second-order", "optimal", "local", proof, point)
    reason = "no-minimiser" if test.second_order == "violated" else "inconclusive"
    return Ending(reason, "undecided", None, proof, point)
