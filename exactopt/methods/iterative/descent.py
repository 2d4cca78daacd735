"""What the descent methods share: from x, a step along a direction that the gradient gives."""

from __future__ import annotations

from abc import abstractmethod
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar, NamedTuple, Self

from sympy import Expr

from exactopt.methods.iterative.driver import IterativeResult, Move, State, drive
from exactopt.methods.iterative.endings import OUTSIDE, STATIONARY, TOLERANCE, Ending
from exactopt.methods.iterative.exact_search import Search, exact_search
from exactopt.methods.iterative.function import minimising
from exactopt.methods.iterative.options import StartOptions
from exactopt.methods.pen import Pen
from exactopt.model.problem import Problem
from exactopt.model.result import Step, internal
from exactopt.numbers.algebraic import Value
from exactopt.numbers.reals import Real, UndefinedError
from exactopt.numbers.vectors import Reals, Rows, Values, dot, moved, norm, values

SINGULAR = Ending("singular", "undecided")
NEARLY_SINGULAR = Ending("nearly-singular", "undecided")
STALLED = Ending("stalled", "undecided")
EXHAUSTED = Ending("precision", "stopped")


@dataclass(frozen=True, kw_only=True)
class Iteration(Step):
    kind = "iteration"
    k: int
    x: Values
    gradient: Values
    hessian: tuple[Values, ...] | None = None
    restart: bool | None = None
    beta: Value | None = None
    p: Values | None = None
    q: Values | None = None
    matrix: tuple[Values, ...] | None = None
    direction: Values | None = None
    phi: Expr | None = None
    step: Value | None = None
    next: Values | None = None


@dataclass(frozen=True, kw_only=True)
class Attempt(Iteration):
    """An iteration that failed, as far as it got."""

    kind = "attempt"


@dataclass(frozen=True, kw_only=True)
class DescentResult(IterativeResult):
    """`gradient` is that at the last point, and `norms` has its norm all along the path."""

    gradient: Values | None
    norms: Values = internal()


@dataclass(frozen=True)
class Aim:
    """A direction, if there is one. `working` has the fields of the step that lead to it."""

    direction: Reals | None
    working: dict[str, Any] = field(default_factory=dict)
    matrix: Rows = ()


class Leg(NamedTuple):
    """What is remembered of the iteration before."""

    x: Reals
    gradient: Reals
    direction: Reals
    matrix: Rows


@dataclass(frozen=True)
class Descent(State):
    """Unless it `searches`, it takes the whole step. Not every book `restarts` after n of them."""

    searches: ClassVar[bool] = True

    options: StartOptions
    x: Reals
    before: Leg | None = None
    restarts: bool = True

    @abstractmethod
    def aim(self, k: int, gradient: Reals, pen: Pen) -> Aim: ...

    def search(self, direction: Reals) -> Search:
        return exact_search(self.function, self.x, direction)

    def begins_afresh(self, k: int) -> bool:
        return self.restarts and (k - 1) % len(self.x) == 0

    @property
    def point(self) -> Reals:
        return self.x

    def begun(self, pen: Pen) -> Self:
        return replace(self, x=pen.note("next", self.x))

    def ending(self) -> Ending | None:
        gradient = self.function.gradient(self.x)
        if not any(gradient):
            return STATIONARY
        return TOLERANCE if self.options.accepts(norm(gradient)) else None

    def move(self, k: int, pen: Pen) -> Move[Self]:
        gradient = pen.note("gradient", self.function.gradient(self.x))
        aim = self.aim(k, gradient, pen)
        working = {"k": k, "x": values(self.x), "gradient": values(gradient), **aim.working}
        if aim.direction is None:
            is_exact = all(entry.is_exact for row in aim.matrix for entry in row)
            return _failed(working, SINGULAR if is_exact else NEARLY_SINGULAR)
        d = pen.direction(aim.direction) if self.searches else pen.note("direction", aim.direction)
        working["direction"], step = values(d), Real(1)
        if self.searches:
            search = self.search(d)
            working["phi"] = search.phi
            if search.step is None:
                return _failed(working, search.ending)
            step = search.step
        step = pen.length("step", step)
        working["step"] = step.value
        if not step:
            # Along a direction of descent, only a lack of digits keeps the step at 0.
            slope = dot(gradient, d)
            return _failed(working, EXHAUSTED if slope < 0 and not slope.is_exact else STALLED)
        after = pen.note("next", tuple(map(self.function.rounded, moved(self.x, step, d))))
        working["next"] = values(after)
        if not self.function.is_defined(after):
            return _failed(working, OUTSIDE)
        leg = Leg(self.x, gradient, d, aim.matrix)
        return Move((Iteration(**working),), replace(self, x=after, before=leg))


def descend(
    method: type[Descent], problem: Problem, options: StartOptions, **own: Any
) -> DescentResult:
    """`own` has the fields that the method's state adds."""
    with minimising(problem, options) as function:
        start = method(function, options, function.point("start", options.start), **own)
        run, gradients = drive(start, options.limit), []
        # The last point may be one at which f has no gradient.
        with suppress(UndefinedError, OverflowError):
            for state in run.states:
                gradients.append(function.gradient(state.x))
        has_last = len(gradients) == len(run.states) and run.ending.status != "unbounded"
        return run.result(
            DescentResult,
            gradient=values(gradients[-1]) if has_last else None,
            norms=values(map(_size, gradients)),
        )


def _size(gradient: Reals) -> Real:
    """The norm, as a decimal unless it is rational: it is only there to be compared."""
    size = norm(gradient)
    return size.approximate() if size.rational is None else size


def _failed(working: dict[str, Any], ending: Ending | None) -> Move[Any]:
    return Move((Attempt(**working),), None, ending)
