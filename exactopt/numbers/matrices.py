"""Exact linear algebra on nested sequences of rationals."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from math import gcd, lcm
from typing import Any, TypeAlias, cast

from exactopt.numbers.polynomial import ONE, ZERO, Scalar
from exactopt.numbers.row import Row, eliminate

Vector: TypeAlias = tuple[Scalar, ...]
Matrix: TypeAlias = tuple[Vector, ...]
_LONGEST_DENSE = 64


class _Sparse(Sequence[Scalar]):
    def __init__(self, entries: Mapping[int, Fraction], size: int) -> None:
        self.entries, self.size = entries, size

    def __len__(self) -> int:
        return self.size

    def __iter__(self) -> Iterator[Scalar]:
        return (self.entries.get(j, ZERO) for j in range(self.size))

    def __getitem__(self, index: Any) -> Any:
        return (
            tuple(self)[index]
            if isinstance(index, slice)
            else self.entries.get(range(self.size)[index], ZERO)
        )


def sparse_vector(entries: Mapping[int, Fraction], size: int) -> Vector:
    """A vector with these nonzeros. A long one holds only those, and is read like a tuple."""
    if size > _LONGEST_DENSE:
        return cast(Vector, _Sparse(entries, size))
    return tuple([entries.get(j, ZERO) for j in range(size)])


def nonzeros(vector: Vector) -> Mapping[int, Fraction]:
    """By position, for a vector of numbers."""
    if isinstance(vector, _Sparse):
        return vector.entries
    return {j: cast(Fraction, a) for j, a in enumerate(vector) if a is not ZERO and a}


def in_integers(vector: Vector) -> tuple[Iterable[int], Row]:
    """The positions at which it may have nonzeros, and its entries there."""
    if isinstance(vector, _Sparse):
        return vector.entries, Row.of(vector.entries.values())
    return range(len(vector)), Row.of(vector)


def dot(left: Iterable[Scalar], right: Iterable[Scalar]) -> Scalar:
    """Fractions are summed as integers, and brought to lowest terms once."""
    top, bottom, others = 0, 1, []
    for a, b in zip(left, right, strict=True):
        if a is ZERO or b is ZERO:
            continue
        if type(a) is not Fraction or type(b) is not Fraction:
            others += [a * b] if a and b else []
            continue
        (p, q), (r, s) = a.as_integer_ratio(), b.as_integer_ratio()
        if (q := q * s) == bottom:
            top += p * r
        else:
            common = gcd(q, bottom)
            top, bottom = top * (q // common) + p * r * (bottom // common), bottom // common * q
    return sum(others, Fraction(top, bottom) if top else ZERO)


def combined_rows(multipliers: Sequence[Scalar], rows: Sequence[Vector]) -> Row:
    """The sum of the rows, of which there is at least one, each times its multiplier."""
    whole = Row.of(multipliers)
    used = [(w, *in_integers(row)) for w, row in zip(whole.numerators, rows, strict=True) if w]
    scale, sums = lcm(*[row.denominator for _, _, row in used]), [0] * len(rows[0])
    for w, places, (entries, denominator) in used:
        factor = w * (scale // denominator)
        for j, entry in zip(places, entries, strict=True):
            sums[j] += factor * entry
    return Row(sums, whole.denominator * scale)


def transpose(matrix: Iterable[Sequence[Scalar]], width: int) -> Matrix:
    """`width` is given because a matrix with no rows does not show it."""
    return tuple(zip(*matrix, strict=True)) or ((),) * width


def unit_vector(position: int, size: int) -> tuple[Fraction, ...]:
    return tuple(ONE if i == position else ZERO for i in range(size))


def row_reduce(
    matrix: Iterable[Iterable[Scalar]], width: int
) -> tuple[tuple[Row, ...], dict[int, int]]:
    """Eliminate within the first `width` columns; also give each pivot's column, by its row.

    Rows keep their places, so one with no pivot is a combination of those above it.
    """
    rows = tuple(map(Row.of, matrix))
    pivots = {}
    for position in range(len(rows)):
        column = next((j for j in range(width) if rows[position].numerators[j]), None)
        if column is not None:
            rows = eliminate(rows, position, column)
            pivots[position] = column
    return rows, pivots


def independent_rows(matrix: Sequence[Sequence[Scalar]]) -> list[int]:
    """The positions of the rows that are no combination of the rows above them."""
    return list(row_reduce(matrix, len(matrix[0]))[1]) if matrix else []


def null_space(matrix: Matrix, width: int) -> Matrix:
    """A basis, with one vector for each unknown that elimination leaves open."""
    rows, pivots = row_reduce(matrix, width)
    solutions = (
        {free: ONE} | {column: -rows[i].at(free) for i, column in pivots.items()}
        for free in range(width)
        if free not in pivots.values()
    )
    return tuple(tuple(known.get(j, ZERO) for j in range(width)) for known in solutions)


def solve(
    matrix: Sequence[Sequence[Scalar]], rhs: Sequence[Scalar], unknowns: int
) -> tuple[Fraction, ...] | None:
    """A solution with 0 for every unknown left open, or None if there is none."""
    rows, pivots = row_reduce(((*row, b) for row, b in zip(matrix, rhs, strict=True)), unknowns)
    if any(row.numerators[-1] for i, row in enumerate(rows) if i not in pivots):
        return None
    known = {column: rows[i].at(-1) for i, column in pivots.items()}
    return tuple(known.get(j, ZERO) for j in range(unknowns))


def inverse(matrix: Sequence[Sequence[Scalar]]) -> Matrix | None:
    """The inverse of a square matrix, or None if it is singular."""
    size = len(matrix)
    rows, pivots = row_reduce(((*row, *unit_vector(i, size)) for i, row in enumerate(matrix)), size)
    if len(pivots) < size:
        return None
    return tuple(rows[i].values(size) for i in sorted(pivots, key=pivots.__getitem__))


def coprime(vector: Iterable[Scalar]) -> tuple[Fraction, ...]:
    """The positive multiple of `vector` whose entries are whole, with no common factor."""
    whole = Row.of(vector).numerators
    common = gcd(*whole) or 1
    return tuple(Fraction(entry // common) for entry in whole)
