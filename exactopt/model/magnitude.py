"""How large an expression can get, so that one which would stall the arithmetic is refused."""

from __future__ import annotations

from fractions import Fraction
from math import log10
from typing import NamedTuple

from exactopt.model import limits
from exactopt.model.expression import Call, Expression, Power, Product, Sum

# An angle or an exponent needs as many digits of working precision as it has digits itself.
_MOST_DIGITS_IN_AN_ARGUMENT = 100
_MOST_DIGITS_IN_A_POWER = 1_000_000


class TooLargeError(Exception):
    """Carries the cause."""


class Magnitude(NamedTuple):
    """About how many `digits` its value has with each variable near 10, and its highest `power`."""

    digits: float
    power: float = 1


def magnitude(expression: Expression) -> Magnitude:
    """
    >>> magnitude(Power(Sum(("x", Fraction(990))), Fraction(3))).power
    3.0
    """
    match expression:
        case Fraction():
            return Magnitude(
                abs(log10(abs(expression.numerator) or 1) - log10(expression.denominator))
            )
        case Sum(parts) | Product(parts):
            digits, powers = zip(Magnitude(0), *map(magnitude, parts), strict=True)
            is_sum = isinstance(expression, Sum)
            return Magnitude(
                max(digits) + log10(len(digits)) if is_sum else sum(digits), max(powers)
            )
        case Power(base, Fraction() as exponent):
            return _raised(magnitude(base), exponent)
        case Power(base, exponent):
            return _exact_power(magnitude(base).digits * 10 ** _argument(exponent))
        case Call("exp", (argument,)) if _has_logarithm(argument):  # which SymPy makes a power
            return _exact_power(10 ** _argument(argument))
        case Call("exp", (argument,)):
            return Magnitude(10 ** _argument(argument) / 2)
        case Call("sin" | "cos" | "tan", (argument,)):
            return Magnitude(min(1, _argument(argument)))
        case Call("ln" | "log", (argument,)):
            return Magnitude(log10(3 + 3 * magnitude(argument).digits))
        case Call(_, (argument,)):
            return magnitude(argument)
    return Magnitude(1)


def _raised(base: Magnitude, exponent: Fraction) -> Magnitude:
    size = float(abs(exponent))
    if (power := base.power * max(1, size)) > limits.EXPONENT:
        raise TooLargeError(f"these powers make an exponent beyond the limit of {limits.EXPONENT}")
    return _exact_power(base.digits * size, power)


def _exact_power(digits: float, power: float = 1) -> Magnitude:
    if digits > _MOST_DIGITS_IN_A_POWER:
        limit = f"{_MOST_DIGITS_IN_A_POWER:,} digits"
        raise TooLargeError(f"this exponent can make a number over the limit of {limit}")
    return Magnitude(digits, power)


def _has_logarithm(expression: Expression) -> bool:
    match expression:
        case Sum(parts) | Product(parts):
            return any(map(_has_logarithm, parts))
    return isinstance(expression, Call) and expression.function in ("ln", "log")


def _argument(expression: Expression) -> float:
    digits = magnitude(expression).digits
    if digits > _MOST_DIGITS_IN_AN_ARGUMENT:
        limit = f"10^{_MOST_DIGITS_IN_AN_ARGUMENT}"
        raise TooLargeError(f"an exponent or an angle here can be beyond the limit of {limit}")
    return digits
