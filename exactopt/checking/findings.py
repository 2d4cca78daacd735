"""What checking a working finds."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal, TypeAlias

from exactopt.document.message import Words
from exactopt.methods.linear.pivoting import Objection
from exactopt.model.result import Record, internal
from exactopt.model.working import WrittenTable
from exactopt.numbers.polynomial import Scalar

Kind: TypeAlias = Literal[
    "setup", "arithmetic", "label", "entering", "leaving", "conclusion", "answer", "choice",
    "classification", "sense", "objective", "constraint", "sign", "infeasible", "slackness",
    "stationarity", "range", "interval", "potential", "branch", "relaxation", "cut", "decision",
]  # fmt: skip
"""`choice` is any other move that the method forbids, and `classification` a verdict in words."""
Reason: TypeAlias = Literal["infeasible", "fractional", "not-optimal"]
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
    """`found` and `expected` are in the working's own names and signs.

    `words` say what is wrong. A mistake in a tableau has none, and is explained from the rest.
    """

    kind: Kind
    step: int | None = None
    stage: int | None = None
    row: str | int | None = None
    column: str | int | None = None
    found: Any = None
    expected: Any = None
    reason: Reason | None = None
    cause: Cause | None = None
    line: int
    words: Words | None = internal(default=None)
    about: Literal["cell", "cost", "basic-cost", "label", "pivot", "ending"] = internal(
        default="ending"
    )
    position: Position | None = internal(default=None)
    source: RowOperation | Pricing | Objection | None = internal(default=None)
    sign: int = internal(default=1)


@dataclass(frozen=True, kw_only=True)
class Conclusion:
    """How a working ends. `progress` is the share of the method's work that it holds."""

    finished: bool
    answer_correct: bool | None
    progress: Fraction


@dataclass(frozen=True, kw_only=True)
class Findings(Record):
    """`unjudged` numbers the lines that were not checked, or not wholly, and `typed` has each line.

    `figures` counts what was judged. `concluded` says whether the working ends in an answer that
    is right or that follows from it.
    """

    nullable = ("answer_correct",)

    verdict: Verdict
    answer_correct: bool | None
    method: str | None
    mistakes: tuple[Mistake, ...]
    unjudged: tuple[int, ...]
    typed: Mapping[int, str] = internal()
    tables: Sequence[tuple[WrittenTable, tuple[str, ...]]] = internal()
    figures: int = internal()
    progress: Fraction = internal()
    concluded: bool = internal()
