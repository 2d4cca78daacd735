"""Linear algebra on SymPy's real numbers, with every pivot proved not to be zero."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TypeAlias

import sympy
from sympy import Expr, Rel

from exactopt.numbers.algebraic import possible_signs, sign, simplest

Entries: TypeAlias = tuple[Expr, ...]


def inner(left: Iterable[Expr], right: Iterable[Expr]) -> Expr:
    return simplest(sympy.Add(*(a * b for a, b in zip(left, right, strict=True))))


def moved(start: Iterable[Expr], step: Expr, direction: Iterable[Expr]) -> Entries:
    return tuple(simplest(a + step * b) for a, b in zip(start, direction, strict=True))


def echelon(rows: Iterable[Iterable[Expr]], assumed: Sequence[Rel] = ()) -> dict[int, Entries]:
    """The rows of the reduced echelon form that are not zero, by the columns of their pivots."""
    waiting = [tuple(row) for row in rows]
    done: dict[int, Entries] = {}
    for k in range(len(waiting[0]) if waiting else 0):
        sure = (row for row in waiting if 0 not in possible_signs(row[k], assumed))
        chosen = next(sure, None) or next((row for row in waiting if sign(row[k], assumed)), None)
        if chosen:
            waiting.remove(chosen)
            scale = simplest(1 / chosen[k])
            unit = tuple(
                simplest(entry * scale) if j > k else sympy.Integer(j == k)
                for j, entry in enumerate(chosen)
            )
            waiting = [moved(row, -row[k], unit) for row in waiting]
            done = {j: moved(row, -row[k], unit) for j, row in done.items()} | {k: unit}
    return done


def null_space(
    rows: Iterable[Iterable[Expr]], width: int, assumed: Sequence[Rel] = ()
) -> list[Entries]:
    """A basis, as the rows of a reduced echelon matrix."""
    # Eliminating from the right leaves the leftmost unknowns free.
    pivots = echelon((tuple(row)[::-1] for row in rows), assumed)
    return [
        tuple(-pivots[j][k] if j in pivots else sympy.Integer(j == k) for j in range(width))[::-1]
        for k in reversed(range(width))
        if k not in pivots
    ]


def particular_solution(
    rows: Iterable[Iterable[Expr]], rhs: Iterable[Expr], width: int, assumed: Sequence[Rel] = ()
) -> Entries | None:
    """A solution with 0 for every unknown left open, or None if there is none."""
    pivots = echelon(((*row, b) for row, b in zip(rows, rhs, strict=True)), assumed)
    if width in pivots:
        return None
    return tuple(pivots[k][-1] if k in pivots else sympy.S.Zero for k in range(width))
