"""Values that are not exact. Each is a `Decimal`, and every format shows it with `≈`."""

from __future__ import annotations

from decimal import Context, Decimal
from fractions import Fraction

INFINITY = Decimal("Infinity")


def rounded(value: Fraction | Decimal, significant: int) -> Decimal:
    """With its trailing zeros, so that 33.999999996 does not pass for the whole number 34."""
    top, bottom = value.as_integer_ratio()
    context = Context(prec=significant)
    quotient = context.divide(Decimal(top), Decimal(bottom))
    last_place = Decimal((0, (1,), quotient.adjusted() - significant + 1))
    return context.quantize(quotient, last_place)


def has_more_digits(whole: int, count: int) -> bool:
    return bool(abs(whole) >= 10**count)
