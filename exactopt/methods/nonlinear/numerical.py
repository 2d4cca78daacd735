"""A numerical local minimum, for when exact work gives out. It proves nothing."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from typing import Any, TypeAlias, TypeVar

import mpmath
import sympy
from mpmath import fdot, mpf

from exactopt.methods.nonlinear.points import feasibility
from exactopt.methods.nonlinear.proofs import region_of
from exactopt.model.result import Result
from exactopt.model.symbolic import NonlinearProgram, gradient
from exactopt.numbers.algebraic import approximately
from exactopt.numbers.budget import UndecidedError, time_budget

Numbers: TypeAlias = list[Any]
Function: TypeAlias = Callable[[Numbers], tuple[Any, Numbers]]
"""A value and a gradient. The value is infinite where the function is not defined."""

AnyResult = TypeVar("AnyResult", bound=Result)

_DIGITS = 30
_SHOWN_DIGITS = 7
_STARTS = 6
_ROUNDS = 25
_STEPS = 200
_HALVINGS = 60
_TOLERANCE = mpf(10) ** -10
_FAR = 10**8


@dataclass(frozen=True)
class Estimate:
    """`active` holds the positions of the inequalities that seem to bind."""

    value: Fraction
    x: tuple[Fraction, ...]
    active: tuple[int, ...]

    def as_answer(self, result: AnyResult, program: NonlinearProgram) -> AnyResult:
        value = self.value if program.sense == "min" else -self.value
        return replace(result, x=program.named(map(_shown, self.x)), objective=_shown(value))


def estimate(program: NonlinearProgram, seconds: Fraction) -> Estimate | None:
    """The best of the points reached from a few starts, in the time allowed."""
    if program.parameters:
        return None
    found = []
    with mpmath.workdps(_DIGITS), suppress(UndecidedError), time_budget(seconds):
        functions = [_compiled(f, program) for f in (program.f, *program.g, *program.h)]
        for start in islice(_starts(program), _STARTS):
            if reached := _by_multipliers(functions, len(program.g), start):
                found.append(reached)
    return min(found, key=lambda reached: reached.value, default=None)


def _shown(value: Fraction) -> Decimal:
    """Noise about zero is not shown."""
    return approximately(round(value, _SHOWN_DIGITS + 1), _SHOWN_DIGITS)


def _compiled(function: sympy.Expr, program: NonlinearProgram) -> Function:
    parts = [function, *gradient(function, program.x)]
    evaluate = sympy.lambdify([program.x], parts, "mpmath", dummify=True)

    def at(x: Numbers) -> tuple[Any, Numbers]:
        with suppress(ZeroDivisionError, OverflowError):
            value, *slopes = values = [mpmath.mpmathify(entry) for entry in evaluate(x)]
            if all(isinstance(entry, mpf) and mpmath.isfinite(entry) for entry in values):
                return value, slopes
        return mpmath.inf, [mpf(0)] * len(x)

    return at


def _starts(program: NonlinearProgram) -> Iterator[Numbers]:
    """Off any axis of symmetry, on which a search could stay at a saddle."""
    inside = region_of(program, feasibility(program)).linear_point() or {}
    centre = [mpf(inside.get(x, sympy.S.Zero).evalf(_DIGITS)) for x in program.x]
    for reach in (mpf(1) / 10, -1, 1, -3, 3, mpf(-1) / 10):
        yield [c + reach * (1 + mpmath.sin(k + reach) / 2) for k, c in enumerate(centre)]


def _by_multipliers(functions: Sequence[Function], signed: int, x: Numbers) -> Estimate | None:
    """The method of multipliers. After the objective come `signed` inequalities."""
    objective, *constraints = functions
    multipliers, weight = [mpf(0)] * len(constraints), mpf(10)

    def updated(k: int, value: Any) -> Any:
        moved = multipliers[k] - weight * value
        return max(moved, 0) if k < signed else moved

    def augmented(point: Numbers) -> tuple[Any, Numbers]:
        total, slopes = objective(point)
        for k, (value, own) in enumerate(constraint(point) for constraint in constraints):
            if mpmath.isinf(value):
                return value, own
            pull = updated(k, value)
            total += pull**2 / (2 * weight)
            slopes = [slope - pull * entry for slope, entry in zip(slopes, own, strict=True)]
        return total, slopes

    for _ in range(_ROUNDS):
        if (reached := _descended(augmented, x)) is not None:
            x, earlier = reached, multipliers
            multipliers = [updated(k, constraint(x)[0]) for k, constraint in enumerate(constraints)]
            if all(
                abs(a - b) < weight * _TOLERANCE for a, b in zip(earlier, multipliers, strict=True)
            ):
                active = tuple(k for k in range(signed) if multipliers[k])
                return Estimate(_fraction(objective(x)[0]), tuple(map(_fraction, x)), active)
        elif not constraints:
            break
        weight *= 4
    return None


def _descended(function: Function, x: Numbers) -> Numbers | None:
    """By BFGS. None if the function is not defined at the start, or the search runs away."""
    value, slopes = function(x)
    if mpmath.isinf(value):
        return None
    inverse = [[mpf(i == j) for j in range(len(x))] for i in range(len(x))]
    for _ in range(_STEPS):
        if mpmath.norm(slopes) < _TOLERANCE:
            return x
        step = [-fdot(row, slopes) for row in inverse]
        step = [entry / max(1, mpmath.norm(step) / (1 + mpmath.norm(x))) for entry in step]
        for _ in range(_HALVINGS):
            trial = [a + b for a, b in zip(x, step, strict=True)]
            lower, turned = function(trial)
            if lower < value + fdot(slopes, step) / 1000:
                break
            step = [entry / 2 for entry in step]
        else:
            return x
        if mpmath.norm(trial) > _FAR or lower < -(_FAR**3):
            return None
        inverse = _bfgs(inverse, step, [a - b for a, b in zip(turned, slopes, strict=True)])
        x, value, slopes = trial, lower, turned
    return None


def _bfgs(inverse: list[Numbers], s: Numbers, y: Numbers) -> list[Numbers]:
    if (bend := fdot(s, y)) <= 0:
        return inverse
    image = [fdot(row, y) for row in inverse]
    scale = 1 + fdot(y, image) / bend
    return [
        [
            h + (scale * s[i] * s[j] - image[i] * s[j] - s[i] * image[j]) / bend
            for j, h in enumerate(row)
        ]
        for i, row in enumerate(inverse)
    ]


def _fraction(value: Any) -> Fraction:
    # With gmpy2 installed, mpmath's integers are not Python's.
    return Fraction(*map(int, mpmath.libmp.to_rational(mpf(value)._mpf_)))
