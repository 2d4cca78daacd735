"""Somebody's working, as it was written."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from exactopt.model.errors import Place
from exactopt.model.figures import Figure

# The keys of the right-hand column and of the objective row. A variable may well be named b or z.
RHS = OBJECTIVE = ""


@dataclass(frozen=True, slots=True)
class WrittenRow:
    """`cells` goes by column, and leaves out the empty ones. `label` is None if it is illegible."""

    label: str | None
    cells: Mapping[str, Figure]
    place: Place
    cost: Figure | None = None


@dataclass(frozen=True, slots=True)
class Footer:
    """A line below the objective row. Its `cells` are `placed` by column if the line shows how."""

    cells: tuple[str, ...]
    placed: Mapping[str, str] | None
    line: int


@dataclass(frozen=True, slots=True)
class WrittenTable:
    columns: tuple[str, ...]
    rows: tuple[WrittenRow, ...]
    objective: WrittenRow
    costs: WrittenRow | None
    rhs_first: bool
    footer: Footer | None = None

    @property
    def place(self) -> Place:
        return min((row.place for row in (*self.rows, self.objective)), key=lambda p: p.line)


@dataclass(frozen=True, slots=True)
class WrittenAnswer:
    """`point` goes by name, and may name added variables too. `rest` is what else the line says."""

    status: Literal["optimal", "infeasible", "unbounded"]
    point: Mapping[str, Figure] | None
    value: Figure | None
    place: Place
    rest: tuple[str, ...] = ()
