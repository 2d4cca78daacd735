"""A number that is exact while it is rational or holds one square root, and else is mpmath's.

>>> third = Real(1) / 3
>>> (third.sqrt() * 6).value, (third.sqrt() ** 2).value, third.exp().is_exact
(2*sqrt(3), Fraction(1, 3), False)
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from decimal import Decimal
from fractions import Fraction
from functools import cache, total_ordering
from typing import Any, TypeAlias

import sympy
from mpmath.ctx_mp import MPContext

from exactopt.numbers.algebraic import Value, symbolic
from exactopt.numbers.approximate import rounded
from exactopt.numbers.surds import Surd

DIGITS = 50
"""The significant digits of a decimal, unless `precision` says otherwise."""
EXACT_DIGITS = 200
"""A fraction with more digits than this, above or below the line, has outgrown exact work."""

_GUARD_DIGITS = 25
_NOISE_BITS = 50
# About 10^1000. What is larger has diverged. What is below its inverse is reported as 0.
_RANGE_BITS = 3322

_digits = ContextVar("digits", default=DIGITS)

Operand: TypeAlias = "Real | Fraction | int"


class UndefinedError(ArithmeticError):
    """A division by zero, or a root or logarithm of what has none."""


@contextmanager
def precision(digits: int) -> Iterator[None]:
    token = _digits.set(digits)
    try:
        yield
    finally:
        _digits.reset(token)


def current_digits() -> int:
    return _digits.get()


@total_ordering
class Real:
    """A sum of decimals that cancels down to rounding noise is 0, so that ties stay ties."""

    __slots__ = ("_number",)

    def __init__(self, number: Fraction | int | Surd | Any) -> None:
        if isinstance(number, Fraction | int):
            number = Surd(Fraction(number))
        elif not isinstance(number, Surd) and _context().mag(number) > _RANGE_BITS:
            raise OverflowError
        self._number: Any = number

    @staticmethod
    def of(operand: Operand) -> Real:
        return operand if isinstance(operand, Real) else Real(operand)

    @staticmethod
    def pi() -> Real:
        return Real(+_context().pi)

    @property
    def is_exact(self) -> bool:
        return isinstance(self._number, Surd)

    @property
    def rational(self) -> Fraction | None:
        """None unless it is exact and rational."""
        return self._number.a if self.is_exact and not self._number.b else None

    @property
    def sign(self) -> int:
        number = self._number
        return int(number.sign if self.is_exact else (number > 0) - (number < 0))

    @property
    def value(self) -> Value:
        """As a result holds it."""
        if not self.is_exact or self._has_more_digits(5 * EXACT_DIGITS):
            near = self.nearest_fraction()
            return rounded(near, _digits.get()) if near else Decimal(0)
        a, b, d = self._number.a, self._number.b, self._number.d
        return symbolic(a) + symbolic(b) * sympy.sqrt(d) if b else a

    def nearest_fraction(self) -> Fraction:
        """The number itself if it is rational, and else its binary approximation."""
        if (rational := self.rational) is not None:
            return rational
        if self._is_negligible():
            return Fraction(0)
        mantissa, exponent = self._near().man_exp
        return self.sign * abs(int(mantissa)) * Fraction(2) ** int(exponent)

    def approximate(self) -> Real:
        return Real(self._near())

    def settled(self) -> Real:
        """As a decimal, if it has outgrown exact work."""
        if self.is_exact and not self._has_more_digits(EXACT_DIGITS):
            return self
        return Real(_context().zero) if self._is_negligible() else self.approximate()

    def rounded(self, places: int) -> Real:
        """To so many decimal places, with halves away from zero. The figure is exact."""
        units = int(abs(self.nearest_fraction()) * 10**places + Fraction(1, 2))
        units += abs(self) * 10**places == units + Fraction(1, 2)
        return Real(Fraction(self.sign * units, 10**places))

    def __add__(self, other: Operand) -> Real:
        other = Real.of(other)
        if self.is_exact and other.is_exact and (total := self._number.plus(other._number)):
            return Real(total)
        context, term = _context(), self._near()
        near = term + other._near()
        is_noise = context.mag(near) < context.mag(term) - context.prec + _NOISE_BITS
        return Real(context.zero if is_noise else near)

    def __mul__(self, other: Operand) -> Real:
        other = Real.of(other)
        if self.is_exact and other.is_exact and (product := self._number.times(other._number)):
            return Real(product)
        if self.rational == 0 or other.rational == 0:
            return Real(0)
        return Real(self._near() * other._near())

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Real:
        return Real(self._number.negated() if self.is_exact else -self._near())

    def __abs__(self) -> Real:
        return -self if self.sign < 0 else self

    def __sub__(self, other: Operand) -> Real:
        return self + -other

    def __rsub__(self, other: Operand) -> Real:
        return -self + other

    def __truediv__(self, other: Operand) -> Real:
        return self * (1 / Real.of(other))

    def __rtruediv__(self, other: Operand) -> Real:
        if not self:
            raise UndefinedError
        return Real(self._number.inverse() if self.is_exact else 1 / self._near()) * other

    def __pow__(self, exponent: Operand) -> Real:
        power = Real.of(exponent).rational
        if power is not None and power.denominator == 1:
            return self._whole_power(power.numerator)
        if not self and Real.of(exponent) > 0:
            return self
        if power is not None and (root := self._exact_root(power.denominator)) is not None:
            return root._whole_power(power.numerator)
        return (self.ln() * exponent).exp()

    def __bool__(self) -> bool:
        return bool(self.sign)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Real | Fraction | int) and not self - other

    def __lt__(self, other: Operand) -> bool:
        return (self - other).sign < 0

    def __repr__(self) -> str:
        return f"Real({self.value})"

    def sqrt(self) -> Real:
        if self.sign < 0:
            raise UndefinedError
        root = self._number.square_root() if self.is_exact else None
        return Real(root or _context().sqrt(self._near()))

    def exp(self) -> Real:
        if self.rational == 0:
            return Real(1)
        return Real(_context().exp(max(min(self._near(), _RANGE_BITS), -(_RANGE_BITS**2))))

    def ln(self) -> Real:
        if self.sign <= 0:
            raise UndefinedError
        return self - 1 if self == 1 else Real(_context().ln(self._near()))

    def sin(self) -> Real:
        # Adding the angle and taking it away again clears the noise at a multiple of pi.
        return Real(_context().sin(self._near())) + self - self if self else self

    def cos(self) -> Real:
        return Real(1) if self.rational == 0 else (self + Real.pi() / 2).sin()

    def _whole_power(self, power: int) -> Real:
        if power < 0:
            return 1 / self._whole_power(-power)
        if power < 2:
            return self if power else Real(1)
        half = self._whole_power(power // 2)
        if half.is_exact and half._has_more_digits(10 * EXACT_DIGITS):
            half = half.approximate()
        return half * half * self if power % 2 else half * half

    def _exact_root(self, degree: int) -> Real | None:
        if degree == 2:
            return self.sqrt()
        if (rational := self.rational) is None or rational < 0:
            return None
        (top, is_whole), (bottom, is_whole_too) = (
            sympy.integer_nthroot(part, degree) for part in rational.as_integer_ratio()
        )
        return Real(Fraction(top, bottom)) if is_whole and is_whole_too else None

    def _is_negligible(self) -> bool:
        return bool(_context().mag(self._near()) < -_RANGE_BITS)

    def _has_more_digits(self, count: int) -> bool:
        surd = self._number
        parts = (*surd.a.as_integer_ratio(), *surd.b.as_integer_ratio(), surd.d)
        return bool(max(map(abs, parts)) >= 10**count)

    def _near(self) -> Any:
        context, number = _context(), self._number
        if not self.is_exact:
            return context.convert(number)
        a = context.mpf(number.a.numerator) / number.a.denominator
        if not number.b:
            return a
        root = context.sqrt(number.d) * number.b.numerator / number.b.denominator
        # Terms of opposite signs would cancel, and those of the conjugate do not.
        return a + root if a * root >= 0 else Real(number.norm)._near() / (a - root)


def _context() -> Any:
    return _context_for(_digits.get())


@cache
def _context_for(digits: int) -> Any:
    context = MPContext()
    context.dps = digits + _GUARD_DIGITS
    return context
