"""Decisions taken stage by stage among finitely many states, and the proof of a best policy."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal, NamedTuple, TypeAlias

from exactopt.model.errors import InputError
from exactopt.model.evaluation import Real, settled, sign_of
from exactopt.model.problem import Sense
from exactopt.model.result import Certificate, internal
from exactopt.numbers.polynomial import ONE, ZERO

Direction: TypeAlias = Literal["backward", "forward"]
State: TypeAlias = Any
"""An amount or the name of a place, as is a decision."""

MOST_MOVES = 200_000


class Node(NamedTuple):
    """A state, with the k of the f_k that gives its value."""

    stage: int
    state: State


class Move(NamedTuple):
    decision: State
    earns: Real
    to: Node


@dataclass(frozen=True, kw_only=True)
class Recursion:
    """What every kind has: n stages, whose returns are added or multiplied."""

    sense: Sense
    direction: Direction
    count: int
    is_product: bool = False

    @property
    def order(self) -> range:
        """The stages in the order of work."""
        return range(self.count, 0, -1) if self.is_backward else range(1, self.count + 1)

    @property
    def is_backward(self) -> bool:
        return self.direction == "backward"

    @property
    def starting_value(self) -> Fraction:
        return ONE if self.is_product else ZERO

    def neighbour(self, stage: int) -> int:
        """The stage whose value function this one's is made from."""
        return stage + 1 if self.is_backward else stage - 1

    def state_number(self, stage: int) -> int:
        """The j of f_k(s_j)."""
        return stage if self.is_backward else stage + 1

    def sense_at(self, stage: int) -> Sense:
        return self.sense

    def combined(self, earns: Real, rest: Real) -> Real:
        return settled(earns * rest if self.is_product else earns + rest)

    def is_better(self, stage: int, value: Real, other: Real) -> bool:
        return sign_of(value - other) == (1 if self.sense_at(stage) == "max" else -1)

    def in_stage_order(self, traced: Iterable[State]) -> tuple[State, ...]:
        return tuple(traced)[:: 1 if self.is_backward else -1]


@dataclass(frozen=True, kw_only=True)
class Staged(Recursion, ABC):
    """A state and its legal moves. These lead from `root`, where the trace starts, to an end."""

    @property
    @abstractmethod
    def root(self) -> Node: ...

    @abstractmethod
    def moves(self, node: Node) -> Iterable[Move]:
        """In ascending order of the decision. Some may lead to a state that has none."""

    @abstractmethod
    def node_at(self, stage: int | None, state: State) -> Node | None:
        """None if there can be no such state. It need not be reached from the root."""

    def is_end(self, node: Node) -> bool:
        return not 1 <= node.stage <= self.count

    def sorted(self, nodes: Iterable[Node]) -> list[Node]:
        return sorted(nodes)

    def policy(self, path: Sequence[Move]) -> tuple[State, ...]:
        """A path from the root as a result reports it."""
        return self.in_stage_order(move.decision for move in path)


@dataclass(frozen=True, kw_only=True)
class Bellman(Certificate):
    """Values that no move improves on, and paths that attain the root's.

    A state has no value if it leads to no end.
    """

    kind = "bellman"
    problem: Staged = internal()
    values: Mapping[Node, Real] = internal()
    paths: tuple[tuple[Move, ...], ...] = internal()


def decision_names(count: int) -> tuple[str, ...]:
    return tuple(f"x{k}" for k in range(1, count + 1))


def require_few(moves: int) -> None:
    if moves > MOST_MOVES:
        cause = f"the tables would hold more than the limit of {MOST_MOVES} decisions"
        raise InputError(cause, hint="Count in larger units, or use fewer stages.")
