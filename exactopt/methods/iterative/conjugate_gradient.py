"""The conjugate gradient method of Fletcher and Reeves."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from exactopt.methods.iterative.descent import Aim, Descent, descend
from exactopt.methods.iterative.givens import asks_for_update, needed, sized
from exactopt.methods.iterative.options import StartOptions
from exactopt.methods.pen import Pen
from exactopt.model.errors import OptionError
from exactopt.model.options import Point, option
from exactopt.model.problem import Problem
from exactopt.model.result import Result, internal
from exactopt.model.unknowns import OpenPoint
from exactopt.numbers.algebraic import Value
from exactopt.numbers.polynomial import ZERO
from exactopt.numbers.reals import Real
from exactopt.numbers.vectors import Reals, Values, dot, moved, scaled, values


@dataclass(frozen=True, kw_only=True)
class ConjugateGradientOptions(StartOptions):
    direction: Point | None = option(None, "for a single update: the first direction")
    gradient: OpenPoint | None = option(
        None, "for a single update: the second gradient, of which one entry may be a letter"
    )


@dataclass(frozen=True, kw_only=True)
class NextDirection(Result):
    """`orthogonal` says that the gradient is one which an exact search can lead to."""

    gradient: Values
    beta: Value
    direction: Values
    orthogonal: bool
    squares: tuple[Value, Value] = internal()


class ConjugateGradient(Descent):
    def aim(self, k: int, gradient: Reals, pen: Pen) -> Aim:
        if self.before is None:
            return Aim(scaled(-1, gradient))
        if self.begins_afresh(k):
            beta = pen.note("beta", Real(0))
            direction = moved(scaled(-1, gradient), beta, self.before.direction)
            return Aim(direction, {"restart": True, "beta": ZERO})
        beta, direction = _conjugate(gradient, self.before.gradient, self.before.direction, pen)
        return Aim(direction, {"beta": beta.value})


def conjugate_gradient(problem: Problem, options: ConjugateGradientOptions) -> Result:
    """Search along directions that are conjugate for a quadratic, or find one such direction."""
    if asks_for_update(problem, options, "direction", "gradient"):
        return second_direction(options, Pen())
    return descend(ConjugateGradient, problem, options)


def _conjugate(
    gradient: Reals, last_gradient: Reals, last_direction: Reals, pen: Pen
) -> tuple[Real, Reals]:
    beta = pen.note("beta", dot(gradient, gradient) / dot(last_gradient, last_gradient))
    return beta, moved(scaled(-1, gradient), beta, last_direction)


def second_direction(options: ConjugateGradientOptions, pen: Pen) -> NextDirection:
    given = needed("direction", options.direction, "(1, -1, 2)")
    first = sized("direction", given, len(given))
    if not any(first):
        raise OptionError("direction", "it is zero, so the method has already ended")
    gradient = _completed(needed("gradient", options.gradient, "(2, t, 1)"), first)
    gradient = pen.note("gradient", gradient)
    beta, direction = _conjugate(gradient, scaled(-1, first), first, pen)
    direction = pen.direction(direction)
    return NextDirection(
        status="done",
        gradient=values(gradient),
        beta=beta.value,
        direction=values(direction),
        orthogonal=not dot(gradient, first),
        squares=(dot(gradient, gradient).value, dot(first, first).value),
    )


def _completed(given: OpenPoint, direction: Reals) -> Reals:
    """An exact search ends where the gradient is orthogonal to the direction."""
    entries = [entry if isinstance(entry, Fraction) else ZERO for entry in given]
    known = sized("gradient", entries, len(direction))
    letters = [j for j, entry in enumerate(given) if isinstance(entry, str)]
    if not letters:
        return known
    j, *others = letters
    if others:
        raise OptionError("gradient", "only one entry can be a letter")
    if not direction[j]:
        cause = f"{given[j]} cannot be found, since entry {j + 1} of the direction is 0"
        raise OptionError("gradient", cause)
    return (*known[:j], -dot(known, direction) / direction[j], *known[j + 1 :])
