"""A row of rationals held as integers, so that elimination makes no `Fraction`."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import gcd, lcm
from typing import NamedTuple

from exactopt.numbers.polynomial import ZERO, Scalar, rational


class Row(NamedTuple):
    """Numerators over one positive denominator, in lowest terms.

    A denominator for each row, rather than one for the matrix, lets a pivot leave alone every
    row that has a zero in its column.
    """

    numerators: Sequence[int]
    denominator: int

    @classmethod
    def of(cls, values: Iterable[Scalar]) -> Row:
        ratios = [rational(value).as_integer_ratio() for value in values]
        common = lcm(*[bottom for _, bottom in ratios])
        return cls(tuple([top * (common // bottom) for top, bottom in ratios]), common)

    @classmethod
    def in_lowest_terms(cls, numerators: Sequence[int], denominator: int) -> Row:
        common = gcd(denominator, *numerators)
        if denominator < 0:
            common = -common
        if common != 1:
            numerators = [entry // common for entry in numerators]
        return cls(tuple(numerators), denominator // common)

    def at(self, column: int) -> Fraction:
        return Fraction(self.numerators[column], self.denominator)

    def values(self, start: int = 0, stop: int | None = None) -> tuple[Fraction, ...]:
        bottom = self.denominator
        return tuple([Fraction(n, bottom) if n else ZERO for n in self.numerators[start:stop]])

    def select(self, columns: Iterable[int]) -> Row:
        return Row.in_lowest_terms([self.numerators[j] for j in columns], self.denominator)

    def with_one_at(self, column: int) -> Row:
        return Row.in_lowest_terms(self.numerators, self.numerators[column])

    def cleared_by(self, pivot_row: Row, column: int) -> Row:
        """This row less the multiple of `pivot_row`, which has 1 there, that clears `column`."""
        factor = self.numerators[column]
        if not factor:
            return self
        common = gcd(factor, pivot_row.denominator)
        factor, scale = factor // common, pivot_row.denominator // common
        pairs = zip(self.numerators, pivot_row.numerators, strict=True)
        difference = [own * scale - factor * other for own, other in pairs]
        return Row.in_lowest_terms(difference, self.denominator * scale)


def eliminate(rows: Sequence[Row], position: int, column: int) -> tuple[Row, ...]:
    """The Gauss-Jordan pivot, which turns `column` into the unit vector of row `position`."""
    pivot_row = rows[position].with_one_at(column)
    return tuple(
        [
            pivot_row if i == position else r.cleared_by(pivot_row, column)
            for i, r in enumerate(rows)
        ]
    )
