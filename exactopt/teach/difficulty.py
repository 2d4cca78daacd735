"""What makes one linear exercise as hard as another, to somebody who works it by hand."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from math import gcd

from exactopt.methods.linear.dual_pivots import dual_ratios
from exactopt.methods.linear.pivoting import Move, PivotStep
from exactopt.methods.linear.tableau import least
from exactopt.model.result import Result

_SAME = ("status", "unique", "redundant", "extended", "bounded", "degenerate")


def outline(result: Result) -> tuple[object, ...]:
    """The status and the like, and the kind, phase and size of every step."""
    steps = [
        (s.kind, s.phase, len(s.columns)) if isinstance(s, PivotStep) else s.kind
        for s in result.steps
    ]
    facts = (getattr(result, name, None) for name in _SAME)
    return (*facts, len(getattr(result, "vertices", ())), *steps)


def ties(result: Result) -> int:
    """The pivots that the rule could have picked otherwise."""
    count = 0
    for step in result.steps:
        if not isinstance(step, PivotStep) or not isinstance(move := step.decision, Move):
            continue
        tableau, (entering, leaving) = step.tableau, move.pivot
        gains = list(tableau.gains().values())
        if move.by.startswith("dual"):
            count += (
                len(least(tableau.negative_rows())) + len(least(dual_ratios(tableau, leaving))) - 2
            )
        elif gains:
            count += gains.count(max(gains)) - 1 if move.by != "bland" else 0
            count += (
                max(0, len(least(tableau.ratios(entering))) - 1) if move.by != "extension" else 0
            )
    return count


def denominators(result: Result) -> Iterator[int]:
    """Those of every table and of every point, other than 1."""
    for step in result.steps:
        for numerators, common in step.tableau.grid if isinstance(step, PivotStep) else ():
            yield from (common // gcd(n, common) for n in numerators if n % common)
    points = [vertex.x for vertex in getattr(result, "vertices", ())]
    points += [getattr(step, "x", None) or () for step in result.steps]
    values = (
        *(result.x or {}).values(),
        result.objective,
        *(entry for point in points for entry in point),
    )
    yield from (v.denominator for v in values if isinstance(v, Fraction) and v.denominator > 1)
