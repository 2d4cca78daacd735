"""Intervals of the real line, and the inequalities in one symbol that give them."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

from exactopt.model.linear import Equation
from exactopt.model.problem import REVERSED
from exactopt.model.result import Record
from exactopt.numbers.approximate import INFINITY
from exactopt.numbers.polynomial import coefficient, exact_text, rational, symbol

End: TypeAlias = Fraction | Decimal | Any
"""A fraction, `INFINITY` with either sign, or an irrational number of SymPy's."""


@dataclass(frozen=True, kw_only=True, repr=False)
class Interval(Record):
    """Never empty, and by default the whole line. An infinite end's flag means nothing.

    >>> Interval(lo=Fraction(-1), lo_open=True) & Interval(hi=Fraction(5, 7))
    (-1, 5/7]
    """

    lo: End = -INFINITY
    hi: End = INFINITY
    lo_open: bool = False
    hi_open: bool = False

    def published(self) -> dict[str, Any]:
        shown = {
            "lo_open": self.lo_open and is_finite(self.lo),
            "hi_open": self.hi_open and is_finite(self.hi),
        }
        return {name: value for name, value in super().published().items() if shown.get(name, True)}

    @property
    def is_point(self) -> bool:
        return bool(self.lo == self.hi)

    def __contains__(self, value: End) -> bool:
        above = is_below(self.lo, value) or (self.lo == value and not self.lo_open)
        return above and (is_below(value, self.hi) or (self.hi == value and not self.hi_open))

    def __and__(self, other: Interval) -> Interval | None:
        """The values in both, or None if there are none."""
        lo = other.lo if is_below(self.lo, other.lo) else self.lo
        hi = other.hi if is_below(other.hi, self.hi) else self.hi
        lo_open = any(side.lo_open and side.lo == lo for side in (self, other))
        hi_open = any(side.hi_open and side.hi == hi for side in (self, other))
        if is_below(hi, lo) or (lo == hi and (lo_open or hi_open)):
            return None
        return Interval(lo=lo, hi=hi, lo_open=lo_open, hi_open=hi_open)

    def __str__(self) -> str:
        opening = "[" if is_finite(self.lo) and not self.lo_open else "("
        closing = "]" if is_finite(self.hi) and not self.hi_open else ")"
        return f"{opening}{_end_text(self.lo)}, {_end_text(self.hi)}{closing}"

    def __repr__(self) -> str:
        return str(self)


def is_finite(end: End) -> bool:
    return not isinstance(end, Decimal) or end.is_finite()


def is_below(left: End, right: End) -> bool:
    """`left < right`, without asking SymPy to compare its numbers with an infinite `Decimal`."""
    if left == right:
        return False
    if is_finite(left) and is_finite(right):
        return bool(left < right)
    return bool(right > 0 if is_finite(left) else left < 0)


def solution_of(conditions: Iterable[Equation], name: str) -> Interval | None:
    """The values of `name` that meet all these linear conditions, or None if there are none."""
    common = Interval()
    for condition in conditions:
        allowed = _allowed_by(condition, name)
        if allowed is None or (narrower := common & allowed) is None:
            return None
        common = narrower
    return common


def _allowed_by(condition: Equation, name: str) -> Interval | None:
    gap = condition.left - condition.right
    slope = coefficient(gap, name)
    constant = rational(gap - slope * symbol(name))
    relation = REVERSED[condition.relation] if slope < 0 else condition.relation
    root = -constant / (slope or 1)
    strict = relation in ("<", ">")
    if relation == "=":
        allowed = Interval(lo=root, hi=root)
    elif relation in ("<=", "<"):
        allowed = Interval(hi=root, hi_open=strict)
    else:
        allowed = Interval(lo=root, lo_open=strict)
    if slope:
        return allowed
    # With no symbol in it, the condition compares 0 with `root`: always true, or never.
    return Interval() if Fraction(0) in allowed else None


def _end_text(end: End) -> str:
    return exact_text(end) if isinstance(end, Fraction) else str(end).replace("Infinity", "oo")
