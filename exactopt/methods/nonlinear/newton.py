"""A local minimum to many digits. A penalty function is ill conditioned, hence Newton's method."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

import mpmath
import sympy
from mpmath import mpf
from sympy import Expr, Rel, Symbol

from exactopt.model.symbolic import gradient, hessian
from exactopt.numbers.elimination import Entries

_DIGITS = 120
_PLACES = 24
_STEPS = 400
_HALVINGS = 200
_FLAT = mpf(10) ** -100
_LEVEL = mpf(10) ** -12
_FAR = 10**12


def local_minimum(
    function: Expr, variables: Sequence[Symbol], start: Entries, conditions: Sequence[Rel]
) -> Entries | None:
    """The one that is reached from `start` while `conditions` hold, if any is."""
    smooth = function.replace(sympy.Max, lambda a, b: sympy.Piecewise((a, a > b), (b, True)))

    def compiled(parts: Any) -> Callable[[Any], Any]:
        found: Callable[[Any], Any] = sympy.lambdify([variables], parts, "mpmath", dummify=True)
        return found

    value, tests = compiled(smooth), [compiled(condition) for condition in conditions]
    slopes, bends = compiled(gradient(smooth, variables)), compiled(hessian(smooth, variables))

    def height(x: Any) -> Any:
        return value(x) if all(test(x) for test in tests) else mpmath.inf

    with mpmath.workdps(_DIGITS), suppress(ZeroDivisionError, OverflowError):
        x = mpmath.matrix([mpf(entry.evalf(_DIGITS)) for entry in start])
        for _ in range(_STEPS):
            slope = mpmath.matrix(slopes(x))
            step = _downhill(slope, mpmath.matrix(bends(x)), 1 + mpmath.norm(x))
            if mpmath.norm(step) < mpf(10) ** -_PLACES:
                is_level = mpmath.norm(mpmath.matrix(slopes(x + step))) < _LEVEL
                return tuple(map(_rounded, x)) if is_level else None
            trials, here = (x + step / 2**k for k in range(_HALVINGS)), height(x)
            x = next((trial for trial in trials if height(trial) < here), None)
            if x is None or mpmath.norm(x) > _FAR:
                break
    return None


def _downhill(slope: Any, bend: Any, reach: Any) -> Any:
    """Newton's step along each axis on which the function curves up, and a long one on the rest."""
    roots, axes = mpmath.eigsy(bend)
    step = 0 * slope
    for k, root in enumerate(roots):
        axis = axes[:, k]
        fall = -mpmath.fdot(slope, axis)
        if root > _FLAT:
            step += axis * max(-reach, min(reach, fall / root))
        elif root < -_FLAT or abs(fall) > _FLAT:
            step += axis * (reach if fall >= 0 else -reach) / 2
    return step


def _rounded(value: Any) -> Expr:
    scale = 10 ** (_PLACES - 4)
    return sympy.Rational(int(mpmath.nint(value * scale)), scale)
