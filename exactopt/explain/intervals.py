"""Intervals on the page, and the systems of inequalities that give them."""

from __future__ import annotations

from collections.abc import Iterable

from exactopt.document.blocks import Line, System
from exactopt.document.formulas import Math, equals, related
from exactopt.model.intervals import Interval, is_finite
from exactopt.model.linear import Equation


def within(name: Math, interval: Interval) -> Math:
    """`-1 <= λ <= 5/7`, `λ > 12`, `λ = 3`, or `-∞ < λ < ∞`."""
    lo, hi = interval.lo, interval.hi
    if interval.is_point:
        return equals(name, lo)
    if is_finite(lo) and not is_finite(hi):
        return related(name, ">" if interval.lo_open else ">=", lo)
    upper = related(name, "<=" if is_finite(hi) and not interval.hi_open else "<", hi)
    if is_finite(hi) and not is_finite(lo):
        return upper
    return related(lo, "<=" if is_finite(lo) and not interval.lo_open else "<", upper)


def braced(conditions: Iterable[Equation]) -> System:
    return System([Line(c.left, c.relation, c.right) for c in conditions])
