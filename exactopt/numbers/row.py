"""A row of rationals held as integers, so that elimination makes no `Fraction`."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from math import gcd, lcm
from typing import NamedTuple, cast

from exactopt.numbers.polynomial import ZERO, Scalar

_SHORT_BITS = 30
_PROBES = 6


class Row(NamedTuple):
    """Numerators over one positive denominator, in lowest terms.

    A denominator for each row, rather than one for the matrix, lets a pivot leave alone every
    row that has a zero in its column.
    """

    numerators: Sequence[int]
    denominator: int

    @classmethod
    def of(cls, values: Iterable[Scalar]) -> Row:
        ratios = [value.as_integer_ratio() for value in cast("Iterable[Fraction]", values)]
        if (common := lcm(*[bottom for _, bottom in ratios])) == 1:
            return cls(tuple([top for top, _ in ratios]), 1)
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
    is_long = pivot_row.denominator.bit_length() > _SHORT_BITS
    clear = _clearing(pivot_row) if is_long else None
    return tuple(
        [
            pivot_row
            if i == position
            else (clear and clear(r, column)) or r.cleared_by(pivot_row, column)
            for i, r in enumerate(rows)
        ]
    )


def _clearing(pivot_row: Row) -> Callable[[Row, int], Row | None]:
    """`cleared_by` for long numbers, whose time goes on the gcd of every entry.

    A few entries and the sum nearly always tell the common factor. No remainder is negative, so all
    are 0 just if the quotients add up to the sum's. If they do not, it gives None.
    """
    others, bottom = pivot_row
    filled, other_sum = [j for j, entry in enumerate(others) if entry], sum(others)
    probes = filled[:: len(filled) // _PROBES or 1]

    def clear(row: Row, column: int) -> Row | None:
        own, denominator = row
        if not own[column]:
            return row
        common = gcd(own[column], bottom)
        factor, scale = own[column] // common, bottom // common
        total = sum(own) * scale - factor * other_sum
        guess = gcd(denominator, total, *[own[j] * scale - factor * others[j] for j in probes])
        pairs = zip(own, others, strict=True)
        quotients = [(a * scale - factor * b) // guess if b or a else 0 for a, b in pairs]
        is_exact = sum(quotients) * guess == total
        return Row(tuple(quotients), denominator // guess * scale) if is_exact else None

    return clear
