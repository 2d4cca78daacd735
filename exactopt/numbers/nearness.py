"""Whether two values of any kind are equal, or lie within a rounding of each other.

Formulas are compared at a few points and to many digits. That always ends, and it takes any two
ways of writing one value for equal, where simplifying their difference may do neither.
"""

from __future__ import annotations

import random
from decimal import Decimal
from fractions import Fraction
from typing import Any

import sympy

from exactopt.numbers.reals import Real

_DIGITS = 60
_NOISE = Fraction(1, 10**40)
_COARSEST_DECIMAL = Fraction(1, 10**6)
_SAMPLES = 8


def is_near(left: Any, right: Any, slack: Any = 0) -> bool:
    """Whether they are equal, or less than `slack` apart, which may be a formula too.

    >>> is_near(sympy.sqrt(2) / 2, 1 / sympy.sqrt(2)), is_near(sympy.pi, Fraction(22, 7))
    (True, False)
    """
    noise = max(_noise(left), _noise(right))
    formulas = [as_formula(value) for value in (left, right, slack)]
    symbols = sorted({s for formula in formulas for s in formula.free_symbols}, key=str)
    rng, compared = random.Random(0), False
    for _ in range(_SAMPLES if symbols else 1):
        # Positive, as most parameters are, and of all sizes, to meet both sides of a kink.
        point = {s: sympy.Float(10 ** rng.uniform(-1, 1), _DIGITS) for s in symbols}
        a, b, room = (formula.xreplace(point).evalf(_DIGITS) for formula in formulas)
        if a.is_finite and b.is_finite and room.is_finite:
            compared = True
            if (gap := abs(a - b)) >= abs(room) and gap > noise * max(1, abs(a)):
                return False
    return compared


def as_formula(value: Any) -> Any:
    """A number of any kind, or a polynomial, as SymPy's."""
    if isinstance(value, Real | Decimal):
        value = as_fraction(value)
    return sympy.sympify(value, strict=True)


def as_fraction(number: Any) -> Fraction:
    """The number itself if it is rational, and else a fraction very near it."""
    if isinstance(number, Real):
        return number.nearest_fraction()
    if isinstance(number, Fraction | Decimal | int):
        return Fraction(number)
    near = number if number.is_Rational else sympy.Rational(sympy.re(number.evalf(_DIGITS)))
    return Fraction(int(near.p), int(near.q))


def _noise(value: Any) -> Fraction:
    """The share of a value that may be an error of its own arithmetic."""
    if isinstance(value, Decimal) and value:
        return min(_COARSEST_DECIMAL, Fraction(100, 10 ** len(value.as_tuple().digits)))
    return _NOISE
