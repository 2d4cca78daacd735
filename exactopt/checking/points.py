"""Whether a written point meets linear conditions, as it stands or as it was before rounding."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction

from exactopt.methods.linear.feasibility import point_meeting
from exactopt.model.figures import Figure
from exactopt.model.linear import LinearRow
from exactopt.numbers.matrices import unit_vector

Entries = Sequence[Figure | None]
"""None is a place that was left empty, and may hold anything."""


def may_meet(point: Entries, rows: Sequence[LinearRow]) -> bool:
    return point_meeting([*rows, *_meanings(point)], len(point)) is not None


def first_broken(point: Entries, rows: Sequence[LinearRow]) -> int | None:
    """The position of the first row that it cannot meet together with those before."""
    if may_meet(point, rows):
        return None
    return next(i for i in range(len(rows)) if not may_meet(point, rows[: i + 1]))


def is_rational(point: Entries) -> bool:
    return all(figure is None or isinstance(figure.value, Fraction) for figure in point)


def _meanings(point: Entries) -> Iterator[LinearRow]:
    for j, figure in enumerate(point):
        unit = unit_vector(j, len(point))
        if figure and figure.slack:
            yield LinearRow(unit, ">", figure.value - figure.slack)
            yield LinearRow(unit, "<", figure.value + figure.slack)
        elif figure:
            yield LinearRow(unit, "=", figure.value)
