"""Somebody's working, as it was written."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from exactopt.model.errors import Place
from exactopt.numbers.polynomial import ZERO, Scalar, coefficient, terms_of

# The keys of the right-hand column and of the objective row. A variable may well be named b or z.
RHS = OBJECTIVE = ""


class Figure(NamedTuple):
    """A written number. `slack` is a unit in the last place of each part that may be rounded."""

    value: Scalar
    slack: Scalar = ZERO
    marked: bool = False
    text: str = ""

    def agrees(self, other: Scalar) -> bool:
        if self.value == other:
            return True
        if not self.slack:
            return False
        gaps = terms_of(self.value - other).items()
        return all(abs(gap) < coefficient(self.slack, *part) for part, gap in gaps)


@dataclass(frozen=True, slots=True)
class WrittenRow:
    """`cells` goes by column, and leaves out the empty ones. `label` is None if it is illegible."""

    label: str | None
    cells: Mapping[str, Figure]
    place: Place
    cost: Figure | None = None


@dataclass(frozen=True, slots=True)
class WrittenTable:
    columns: tuple[str, ...]
    rows: tuple[WrittenRow, ...]
    objective: WrittenRow
    costs: WrittenRow | None
    rhs_first: bool

    @property
    def place(self) -> Place:
        return min((row.place for row in (*self.rows, self.objective)), key=lambda p: p.line)


@dataclass(frozen=True, slots=True)
class WrittenAnswer:
    """`point` goes by name, and may name added variables too."""

    status: Literal["optimal", "infeasible", "unbounded"]
    point: Mapping[str, Figure] | None
    value: Figure | None
    place: Place


@dataclass(frozen=True, slots=True)
class Working:
    """`unjudged` holds the lines that look like part of a table, and are in no whole one."""

    tables: Sequence[WrittenTable]
    answer: WrittenAnswer | None
    unjudged: Sequence[int] = ()
