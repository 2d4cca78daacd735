"""Values as somebody wrote them, which may be rounded."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

from exactopt.numbers.polynomial import ZERO, Polynomial, Scalar, coefficient, symbols_of, terms_of


@dataclass(frozen=True, slots=True)
class Figure:
    """A written number or formula: a `Scalar` if it can be, and else SymPy's or an infinity.

    `slack` is how far it may be out, for the decimals in it that may be rounded.

    >>> Figure(Fraction("0.66"), Fraction("0.01")).agrees(Fraction(2, 3))
    True
    """

    value: Scalar | Any
    slack: Scalar | Any = ZERO
    marked: bool = False
    text: str = ""

    def agrees(self, other: Any) -> bool:
        if not all(isinstance(part, _SCALARS) for part in (other, self.value, self.slack)):
            return self._is_near(other)
        if self.value == other:
            return True
        if not self.slack:
            return False
        gaps = terms_of(self.value - other).items()
        return all(abs(gap) < coefficient(self.slack, *part) for part, gap in gaps)

    @property
    def unrounded(self) -> Scalar | Any:
        """The simplest fraction that it may stand for, such as 2/3 for 0.67."""
        if not self.slack or not isinstance(self.value, Fraction):
            return self.value
        simple = map(self.value.limit_denominator, range(1, _SIMPLE))
        return next(filter(self.agrees, simple), self.value)

    def _is_near(self, other: Any) -> bool:
        if other is None:
            return False
        if is_infinite(self.value) or is_infinite(other):
            return is_infinite(self.value) == is_infinite(other)
        from exactopt.numbers.nearness import is_near

        return is_near(self.value, other, self.slack)


_SIMPLE = 100
_SCALARS = (Fraction, Polynomial, int)

Written: TypeAlias = "Figure | tuple[Written, ...] | None"
"""A figure, a vector, or a matrix by rows. None is a place that was left empty."""


def agrees(written: Written, expected: Any) -> bool:
    """An empty place agrees with anything, and a number with a vector of just that number."""
    if written is None:
        return True
    if isinstance(written, Figure):
        lone = unwrapped(expected)
        return not _is_array(lone) and written.agrees(lone)
    if not _is_array(expected) or len(written) != len(expected):
        return False
    return all(map(agrees, written, expected))


def is_same_kind(written: Written, expected: Any) -> bool:
    """Whether `written` is an attempt at `expected`, and not a formula for it or its size."""
    figures = list(figures_in(written))
    letters = {letter for leaf in _leaves(expected) for letter in letters_in(leaf)}
    return (
        bool(figures)
        and rank_of(written) == rank_of(unwrapped(expected))
        and all(letters_in(figure.value) <= letters for figure in figures)
    )


def figures_in(written: Written) -> Iterator[Figure]:
    return (leaf for leaf in _leaves(written) if leaf is not None)


def values_of(written: Written, filling: Any = None) -> Any:
    """The exact values, in the same shape. An empty place takes what `filling` has there."""
    if written is None:
        return filling
    if isinstance(written, Figure):
        return written.value
    fits = _is_array(filling) and len(filling) == len(written)
    return tuple(map(values_of, written, filling if fits else [None] * len(written)))


def letters_in(value: Any) -> set[str]:
    if isinstance(value, Polynomial):
        return symbols_of(value)
    return {symbol.name for symbol in getattr(value, "free_symbols", ())}


def is_number(figure: Figure) -> bool:
    return not letters_in(figure.value)


def is_infinite(value: Any) -> int:
    """1 or -1 for an infinity, whether a `Decimal` or SymPy's, and 0 for any other value."""
    if isinstance(value, Decimal):
        is_endless = value.is_infinite()
    else:
        is_endless = getattr(value, "is_infinite", False) and value.is_extended_real
    return (1 if value > 0 else -1) if is_endless else 0


def unwrapped(value: Any) -> Any:
    """The number in a vector or a matrix that has only one."""
    while _is_array(value) and len(value) == 1:
        value = value[0]
    return value


def _is_array(value: Any) -> bool:
    return isinstance(value, tuple | list)


def rank_of(value: Any) -> int:
    """0 for a number, 1 for a vector and 2 for a matrix."""
    return 1 + max(map(rank_of, value), default=0) if _is_array(value) else 0


def _leaves(value: Any) -> Iterator[Any]:
    if _is_array(value):
        for entry in value:
            yield from _leaves(entry)
    else:
        yield value
