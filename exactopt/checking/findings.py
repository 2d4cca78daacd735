"""What checking a working finds."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, TypeAlias

from exactopt.methods.linear.pivoting import Objection
from exactopt.model.result import Record, internal
from exactopt.model.working import WrittenTable
from exactopt.numbers.polynomial import Scalar

Kind: TypeAlias = Literal[
    "setup", "arithmetic", "label", "entering", "leaving", "conclusion", "answer"
]
Cause: TypeAlias = Literal[
    "sign", "not-divided", "added", "not-updated", "m-dropped", "largest-ratio", "wrong-way"
]
Verdict: TypeAlias = Literal["correct", "incorrect", "incomplete"]

Position: TypeAlias = tuple[str, str]
"""A cell, by its row's basic variable and its column."""


@dataclass(frozen=True, slots=True)
class RowOperation:
    """How a cell comes from the table before, in the working's own signs.

    In the pivot's row it is `old / factor`, and elsewhere `old - factor * pivot_row`.
    """

    entering: str
    old: Scalar
    factor: Scalar
    pivot_row: Scalar | None = None


@dataclass(frozen=True, slots=True)
class Pricing:
    """How a cell of the objective row comes from its own column: sum of `products`, less `cost`."""

    products: Sequence[tuple[Scalar, Scalar]]
    cost: Scalar
    negated: bool


@dataclass(frozen=True, kw_only=True)
class Mistake(Record):
    """`found` and `expected` are in the working's own names and signs."""

    kind: Kind
    step: int | None = None
    row: str | None = None
    column: str | None = None
    found: Scalar | str | None = None
    expected: Scalar | str | None = None
    reason: Literal["infeasible", "not-optimal"] | None = None
    cause: Cause | None = None
    line: int
    about: Literal["cell", "cost", "basic-cost", "label", "pivot", "ending"] = internal(
        default="ending"
    )
    position: Position | None = internal(default=None)
    source: RowOperation | Pricing | Objection | None = internal(default=None)
    sign: int = internal(default=1)


@dataclass(frozen=True, kw_only=True)
class Findings(Record):
    """`progress` is the share of the pivots that were made, and `concluded` says whether the
    working ends in an answer that is right or that follows from it."""

    nullable = ("answer_correct",)

    verdict: Verdict
    answer_correct: bool | None
    method: str | None
    mistakes: tuple[Mistake, ...]
    unjudged: tuple[int, ...]
    tables: Sequence[tuple[WrittenTable, tuple[str, ...]]] = internal()
    progress: Fraction = internal()
    concluded: bool = internal()
