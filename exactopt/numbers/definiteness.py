"""The definiteness of a constant symmetric matrix, by congruence.

Entries are rationals, or SymPy's real numbers. SymPy is loaded for the latter only.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal, TypeAlias

from exactopt.numbers.matrices import unit_vector

Definiteness: TypeAlias = Literal[
    "positive-definite",
    "negative-definite",
    "positive-semidefinite",
    "negative-semidefinite",
    "indefinite",
]
Entries: TypeAlias = tuple[tuple[Any, ...], ...]


@dataclass(frozen=True)
class Congruence:
    """`stages` leads from a matrix H to a diagonal one, whose entry k is d'Hd for direction k."""

    stages: tuple[Entries, ...]
    directions: Entries

    @property
    def diagonal(self) -> tuple[Any, ...]:
        return tuple(row[k] for k, row in enumerate(self.stages[-1]))

    @property
    def definiteness(self) -> Definiteness:
        """The zero matrix counts as positive semidefinite, and the empty one as definite."""
        signs = set(map(_sign, self.diagonal))
        if {1, -1} <= signs:
            return "indefinite"
        if -1 in signs:
            return "negative-semidefinite" if 0 in signs else "negative-definite"
        return "positive-semidefinite" if 0 in signs else "positive-definite"

    def witness(self, sign: int) -> tuple[Any, ...] | None:
        """A direction d for which d'Hd has this sign. For 0, it is one with Hd = 0."""
        pairs = zip(self.diagonal, self.directions, strict=True)
        return next((direction for entry, direction in pairs if _sign(entry) == sign), None)


def definiteness(matrix: Sequence[Sequence[Any]]) -> Definiteness:
    return congruence(matrix).definiteness


def congruence(matrix: Sequence[Sequence[Any]]) -> Congruence:
    """Clear each row and column in turn with its diagonal entry.

    >>> found = congruence([[1, 2], [2, 1]])
    >>> found.definiteness, [str(entry) for entry in found.witness(-1)]
    ('indefinite', ['-2', '1'])
    """
    size = len(matrix)
    rows = [list(map(_tidy, row)) for row in matrix]
    directions: list[Sequence[Any]] = [unit_vector(k, size) for k in range(size)]
    stages = [tuple(map(tuple, rows))]

    def add(multiples: dict[int, Any], source: int) -> None:
        for target, factor in multiples.items():
            rows[target] = _combined(rows[target], factor, rows[source])
            directions[target] = _combined(directions[target], factor, directions[source])
            for row in rows:
                row[target] = _tidy(row[target] + factor * row[source])
        stages.append(tuple(map(tuple, rows)))

    for k in range(size):
        below = [i for i in range(k + 1, size) if _sign(rows[i][k])]
        if below and not _sign(rows[k][k]):
            # Adding row i makes the pivot 2 h_ik + h_ii. If that is 0, subtracting it does not.
            i = below[0]
            add({k: 1 if _sign(2 * rows[i][k] + rows[i][i]) else -1}, i)
        if multiples := {i: -rows[i][k] / rows[k][k] for i in range(k + 1, size) if rows[i][k]}:
            add(multiples, k)
    return Congruence(tuple(stages), tuple(map(tuple, directions)))


def _combined(row: Sequence[Any], factor: Any, other: Sequence[Any]) -> list[Any]:
    return [_tidy(a + factor * b) for a, b in zip(row, other, strict=True)]


def _tidy(value: Any) -> Any:
    if isinstance(value, int | Fraction):
        return Fraction(value)
    if value.is_Rational:
        return Fraction(value.p, value.q)
    if not _sign(value):
        return Fraction(0)
    simpler = value.expand() if value.is_Add else value.cancel()
    return _tidy(simpler) if simpler.is_Rational else simpler


def _sign(value: Any) -> int:
    if isinstance(value, Fraction):
        return (value > 0) - (value < 0)
    from exactopt.numbers.algebraic import sign

    return sign(value)
