"""The steps and the result of a recursion."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

from exactopt.model.allocation import Allocation
from exactopt.model.evaluation import Real
from exactopt.model.intervals import End
from exactopt.model.result import Record, Result, Step, internal
from exactopt.model.stages import Move, Node, Recursion, State

if TYPE_CHECKING:
    from exactopt.methods.dynamic.plan import Plan

Origin: TypeAlias = Literal["end", "stationary", "junction"]


@dataclass(frozen=True, kw_only=True)
class Row(Record):
    """`options` pairs each of `moves` with its total, and `rests` are the values they lead to."""

    state: State
    options: tuple[tuple[State, Real], ...]
    value: Real
    best: tuple[State, ...]
    moves: tuple[Move, ...] = internal()
    rests: tuple[Real, ...] = internal()


@dataclass(frozen=True, kw_only=True)
class TableStep(Step):
    kind = "stage"
    stage: int
    table: tuple[Row, ...]


@dataclass(frozen=True, kw_only=True)
class Piece(Record):
    """A decision and its total, as formulas in the state from `lo` to `hi`."""

    lo: End
    hi: End
    value: Any
    decision: Any
    origin: Origin = internal(default="end", compare=False)


@dataclass(frozen=True, kw_only=True)
class PiecesStep(Step):
    """`pieces` are the best of `candidates`.

    `totals` holds v_k with each piece of the neighbouring f, and the transition put in.
    """

    kind = "stage"
    stage: int
    state: str
    pieces: tuple[Piece, ...]
    candidates: tuple[Piece, ...] = internal()
    totals: tuple[Any, ...] = internal()


@dataclass(frozen=True, kw_only=True)
class DynamicResult(Result):
    """`routes` or `policies` lists the best ones, and `count` says how many there are in all."""

    states: tuple[State, ...] | None = None
    routes: tuple[tuple[State, ...], ...] | None = None
    policies: tuple[tuple[State, ...], ...] | None = None
    count: int | None = None
    unique: bool | None = None
    reason: str | None = None
    problem: Recursion = internal()
    typed: Allocation | None = internal(default=None)
    plan: Plan | None = internal(default=None)
    reached: tuple[Node, ...] = internal(default=())


def state_stem(variables: tuple[str, ...]) -> str:
    """The letter of the states: s, unless a variable has it."""
    taken = {name.rstrip("0123456789") for name in variables}
    return next((stem for stem in "stwSTW" if stem not in taken), "state")
