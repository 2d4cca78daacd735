"""Vectors and matrices of `Real` numbers."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TypeAlias

from exactopt.numbers.algebraic import Value
from exactopt.numbers.reals import Operand, Real

Reals: TypeAlias = tuple[Real, ...]
Rows: TypeAlias = tuple[Reals, ...]
Values: TypeAlias = tuple[Value, ...]


def reals(entries: Iterable[Operand]) -> Reals:
    return tuple(map(Real.of, entries))


def values(vector: Iterable[Real]) -> Values:
    """As a result holds it."""
    return tuple(entry.value for entry in vector)


def row_values(matrix: Iterable[Reals]) -> tuple[Values, ...]:
    return tuple(map(values, matrix))


def dot(left: Iterable[Real], right: Iterable[Operand]) -> Real:
    return sum((a * b for a, b in zip(left, right, strict=True)), Real(0))


def norm(vector: Reals) -> Real:
    return dot(vector, vector).sqrt()


def scaled(factor: Operand, vector: Reals) -> Reals:
    return tuple(entry * factor for entry in vector)


def moved(start: Reals, step: Operand, direction: Reals) -> Reals:
    return tuple(a + b * step for a, b in zip(start, direction, strict=True))


def minus(left: Reals, right: Reals) -> Reals:
    return moved(left, -1, right)


def times(matrix: Iterable[Reals], vector: Reals) -> Reals:
    return tuple(dot(row, vector) for row in matrix)


def identity(size: int) -> Rows:
    return tuple(reals(int(i == j) for j in range(size)) for i in range(size))


def inverse(matrix: Sequence[Reals]) -> Rows | None:
    """None if the matrix is singular."""
    size = len(matrix)
    rows = [(*row, *unit) for row, unit in zip(matrix, identity(size), strict=True)]
    for k in range(size):
        _, best = max((abs(rows[i][k]), i) for i in range(k, size))
        if not rows[best][k]:
            return None
        pivot, rows[best] = scaled(1 / rows[best][k], rows[best]), rows[k]
        rows = [pivot if i == k else moved(row, -row[k], pivot) for i, row in enumerate(rows)]
    return tuple(row[size:] for row in rows)
