"""The parts into which the range of the parameters is cut."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cmp_to_key
from itertools import count
from typing import Any

from exactopt.methods.linear.standard_form import StandardForm
from exactopt.methods.linear.tableau import Tableau
from exactopt.model.intervals import Interval, is_below, is_finite
from exactopt.model.linear import Equation
from exactopt.model.outcomes import Outcome, Values, are_met
from exactopt.model.result import internal
from exactopt.numbers.polynomial import ZERO


@dataclass(frozen=True, kw_only=True)
class Piece(Outcome, Interval):
    """Where several bases give the same formulas, `basis` and `tableau` are the first reached."""

    tableau: Tableau | None = internal(default=None)

    @classmethod
    def over(cls, interval: Interval, **outcome: Any) -> Piece:
        lo, hi = interval.lo, interval.hi
        return cls(lo=lo, hi=hi, lo_open=interval.lo_open, hi_open=interval.hi_open, **outcome)

    def holds(self, values: Values) -> bool:
        (value,) = values.values()
        return value in self


@dataclass(frozen=True, kw_only=True)
class Region(Outcome):
    conditions: tuple[Equation, ...]
    tableau: Tableau | None = internal(default=None)

    def holds(self, values: Values) -> bool:
        return are_met(self.conditions, values)


def optimum_of(form: StandardForm, tableau: Tableau) -> dict[str, Any]:
    """The fields of a piece or a region in which `tableau` is optimal."""
    return {
        "status": "optimal",
        "basis": tableau.basis,
        "x": form.program.named(form.restore(tableau.solution)),
        "objective": tableau.value,
        "tableau": tableau,
    }


def joined(found: Sequence[Piece]) -> tuple[Piece, ...]:
    """The longest pieces that these make, in ascending order. `found` is in the order reached."""
    pieces: list[Piece] = []
    for piece in sorted(found, key=lambda piece: piece.is_point):
        if piece.is_point and any(piece.lo in other for other in pieces):
            continue
        alike = [other for other in pieces if _continues(other, piece)]
        place = pieces.index(alike[0]) if alike else len(pieces)
        pieces = [other for other in pieces if other not in alike]
        pieces.insert(place, _union([*alike, piece]))
    return tuple(sorted(pieces, key=cmp_to_key(_order)))


def inner_value(interval: Interval) -> Fraction:
    """A short fraction strictly between the ends, which must differ."""
    lo: Any = interval.lo
    hi: Any = interval.hi
    if not is_finite(lo):
        return Fraction(int(hi) - 1) if is_finite(hi) else ZERO
    if not is_finite(hi):
        return Fraction(int(lo) + 1)
    middle = (lo + hi) / 2
    tries = (Fraction(int(middle * 2**k), 2**k) for k in count())
    return next(value for value in tries if is_below(lo, value) and is_below(value, hi))


def _continues(one: Piece, other: Piece) -> bool:
    if (one.status, one.x, one.objective) != (other.status, other.x, other.objective):
        return False
    pairs = ((one, other), (other, one))
    touch = any(a.hi == b.lo and not (a.hi_open and b.lo_open) for a, b in pairs)
    return touch or one & other is not None


def _union(pieces: Sequence[Piece]) -> Piece:
    whole = pieces[0]
    for piece in pieces[1:]:
        if is_below(piece.lo, whole.lo) or (piece.lo == whole.lo and whole.lo_open):
            whole = replace(whole, lo=piece.lo, lo_open=piece.lo_open)
        if is_below(whole.hi, piece.hi) or (piece.hi == whole.hi and whole.hi_open):
            whole = replace(whole, hi=piece.hi, hi_open=piece.hi_open)
    return whole


def _order(one: Piece, other: Piece) -> int:
    return -1 if is_below(one.lo, other.lo) or is_below(one.hi, other.hi) else 1
