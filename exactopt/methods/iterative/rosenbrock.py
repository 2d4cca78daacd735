"""Rosenbrock's method: trials along orthonormal directions, which turn to follow each stage."""

from __future__ import annotations

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import ClassVar, Self

from exactopt.methods.iterative.direct import Trial, attempt, require_above
from exactopt.methods.iterative.driver import IterativeResult, Move, State, drive
from exactopt.methods.iterative.endings import LIMIT, TOLERANCE, Ending
from exactopt.methods.iterative.function import minimising
from exactopt.methods.iterative.options import StartOptions
from exactopt.methods.pen import Pen
from exactopt.model.errors import OptionError
from exactopt.model.options import Point, option
from exactopt.model.problem import Problem
from exactopt.model.result import Step, internal
from exactopt.numbers.algebraic import Value
from exactopt.numbers.polynomial import rational
from exactopt.numbers.reals import Real
from exactopt.numbers.vectors import (
    Reals,
    Rows,
    Values,
    dot,
    identity,
    minus,
    moved,
    norm,
    reals,
    row_values,
    scaled,
    times,
    values,
)

MOST_ROUNDS = 200

SHORT_STEPS = Ending("short-steps", "stopped")
LONG_STAGE = Ending("rounds", "stopped")


@dataclass(frozen=True, kw_only=True)
class RosenbrockOptions(StartOptions):
    step: Point = option((Fraction(1),), "the first step length: one for all, or one for each")
    alpha: Fraction = option(Fraction(3), "the factor of a step after a success")
    beta: Fraction = option(Fraction(-1, 2), "the factor of a step after a failure")

    def is_negligible(self, step: Real) -> bool:
        """A stage with no success has to end, so there is a tolerance here in any case."""
        return replace(self, iterations=None).accepts(abs(step))


@dataclass(frozen=True, kw_only=True)
class Probe(Step):
    kind: ClassVar[str] = "probe"
    k: int
    round: int
    x: Values
    deltas: Values
    trial_values: Values
    successes: tuple[bool, ...]
    next: Values
    trials: tuple[Trial, ...] = internal()
    next_deltas: Values = internal()


@dataclass(frozen=True, kw_only=True)
class Stage(Step):
    kind: ClassVar[str] = "iteration"
    k: int
    x: Values
    directions: tuple[Values, ...]
    moves: Values
    next: Values
    next_value: Value


@dataclass(frozen=True, kw_only=True)
class Rotation(Step):
    kind: ClassVar[str] = "rotation"
    k: int
    p: tuple[Values, ...]
    q: tuple[Values, ...]
    directions: tuple[Values, ...]


@dataclass(frozen=True)
class Frame(State):
    """A stage starts from `x` along `directions`, with `deltas` for its first steps."""

    options: RosenbrockOptions
    x: Reals
    directions: Rows
    deltas: Reals

    @property
    def point(self) -> Reals:
        return self.x

    def begun(self, pen: Pen) -> Self:
        return replace(self, x=pen.note("next", self.x))

    def move(self, k: int, pen: Pen) -> Move[Self]:
        probes, moves, y, ending = self._probe(k)
        y = pen.note("next", y)
        stage = Stage(
            k=k,
            x=values(self.x),
            directions=row_values(self.directions),
            moves=values(moves),
            next=values(y),
            next_value=self.function.value(y).value,
        )
        if ending is None and self.options.accepts(norm(minus(y, self.x))):
            ending = TOLERANCE
        if ending or k == self.options.limit:
            return Move((*probes, stage), replace(self, x=y), ending or LIMIT)
        p = _progress(moves, self.directions)
        q = _orthogonalised(p)
        turned = tuple(scaled(1 / norm(vector), vector) for vector in q)
        rotation = Rotation(k=k, p=row_values(p), q=row_values(q), directions=row_values(turned))
        return Move((*probes, stage, rotation), replace(self, x=y, directions=turned))

    def _probe(self, k: int) -> tuple[list[Probe], Reals, Reals, Ending | None]:
        """A stage's rounds, its whole move along each direction, and the point that it reaches."""
        options, y, deltas = self.options, self.x, list(self.deltas)
        probes, moves = [], [Real(0)] * len(y)
        for number in range(1, MOST_ROUNDS + 1):
            origin, trials = y, []
            for j, d in enumerate(self.directions):
                trial, y = attempt(self.function, y, deltas[j], d, j + 1)
                trials.append(trial)
                moves[j] += deltas[j] if trial.succeeded else 0
                deltas[j] *= options.alpha if trial.succeeded else options.beta
            probes.append(
                Probe(
                    k=k,
                    round=number,
                    x=values(origin),
                    deltas=tuple(trial.step for trial in trials),
                    trial_values=tuple(trial.value for trial in trials),
                    successes=tuple(trial.succeeded for trial in trials),
                    next=values(y),
                    trials=tuple(trials),
                    next_deltas=values(deltas),
                )
            )
            if y == self.x and all(map(options.is_negligible, deltas)):
                return probes, tuple(moves), y, SHORT_STEPS
            if y != self.x and y == origin and number < MOST_ROUNDS:
                return probes, tuple(moves), y, None
        return probes, tuple(moves), y, LONG_STAGE


def rosenbrock(problem: Problem, options: RosenbrockOptions) -> IterativeResult:
    """Rosenbrock's method of rotating directions, which needs no derivatives."""
    if not all(options.step):
        raise OptionError("step", "a step cannot be 0")
    require_above("alpha", options.alpha, 0)
    require_above("beta", options.beta, -1, below=0)
    with minimising(problem, options) as function:
        x, deltas = function.point("start", options.start), reals(map(rational, options.step))
        if len(deltas) not in (1, len(x)):
            raise OptionError("step", f"give one number, or one for each of {len(x)} directions")
        deltas *= len(x) // len(deltas)
        start = Frame(function, options, x, identity(len(x)), deltas)
        return drive(start, options.limit).result(IterativeResult)


def _progress(moves: Reals, directions: Rows) -> Rows:
    """p_j is the move along d_j and all later directions, or d_j itself if it saw no move."""
    return tuple(
        times(zip(*directions[j:], strict=True), moves[j:]) if moves[j] else d
        for j, d in enumerate(directions)
    )


def _orthogonalised(vectors: Rows) -> Rows:
    done: list[Reals] = []
    for p in vectors:
        q = p
        for earlier in done:
            q = moved(q, -dot(q, earlier) / dot(earlier, earlier), earlier)
        done.append(q)
    return tuple(done)
