"""Numbers a + b sqrt(d) with rational a and b, which are far quicker than SymPy's."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from math import isqrt

from exactopt.numbers.polynomial import ONE, ZERO

_LARGEST_TRIAL_FACTOR = 1000


@dataclass(frozen=True, slots=True)
class Surd:
    """d is no square unless b is 0. An operation gives None if its result needs a second root."""

    a: Fraction
    b: Fraction = ZERO
    d: int = 1

    def plus(self, other: Surd) -> Surd | None:
        if not other.b:
            return Surd(self.a + other.a, self.b, self.d)
        b = self._multiple_of_root(other.d)
        return None if b is None else Surd(self.a + other.a, b + other.b, other.d)

    def times(self, other: Surd) -> Surd | None:
        if not other.b:
            return Surd(self.a * other.a, self.b and self.b * other.a, self.d)
        if (b := self._multiple_of_root(other.d)) is not None:
            a = self.a * other.a + b * other.b * other.d
            return Surd(a, self.a * other.b + b * other.a, other.d)
        if self.a or other.a:
            return None
        return _root(Fraction(self.d * other.d)).times(Surd(self.b * other.b))

    def negated(self) -> Surd:
        return Surd(-self.a, -self.b, self.d)

    def inverse(self) -> Surd:
        return Surd(self.a / self.norm, -self.b / self.norm, self.d)

    def square_root(self) -> Surd | None:
        """Of a number that is not negative."""
        if not self.b:
            return _root(self.a)
        if self.norm < 0 or (gap := _root(self.norm)).b:
            return None
        larger, smaller = _root((self.a + gap.a) / 2), _root((self.a - gap.a) / 2)
        return larger.plus(smaller if self.b > 0 else smaller.negated())

    @property
    def norm(self) -> Fraction:
        return self.a**2 - self.b**2 * self.d

    @property
    def sign(self) -> int:
        larger = self.b if self.b and self.norm < 0 else self.a
        return (larger > 0) - (larger < 0)

    def _multiple_of_root(self, d: int) -> Fraction | None:
        """The c with b sqrt(self.d) = c sqrt(d), if it is rational."""
        if not self.b or self.d == d:
            return self.b
        root = isqrt(self.d * d)
        return self.b * root / d if root**2 == self.d * d else None


def _root(value: Fraction) -> Surd:
    outside, inside = ONE / value.denominator, value.numerator * value.denominator
    if isqrt(inside) ** 2 == inside:
        return Surd(outside * isqrt(inside))
    for factor in range(2, min(isqrt(inside), _LARGEST_TRIAL_FACTOR) + 1):
        while inside % factor**2 == 0:
            outside, inside = outside * factor, inside // factor**2
    return Surd(ZERO, outside, inside)
