"""A network without cycles, cut into stages."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from graphlib import CycleError, TopologicalSorter

from exactopt.model.errors import InputError, OptionError, Place
from exactopt.model.names import natural_order
from exactopt.model.problem import Sense
from exactopt.model.stages import Direction, Move, Node, Staged, State


@dataclass(frozen=True, slots=True)
class Arc:
    tail: str
    head: str
    length: Fraction
    place: Place | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class Terminus:
    """Where something starts or ends: a node by its name, or an amount if it reads as one."""

    name: str
    amount: Fraction | None


@dataclass(frozen=True, kw_only=True)
class Network(Staged):
    """`levels` holds the nodes on routes, with the most arcs on a route from the start to each."""

    arcs: tuple[Arc, ...]
    start: str
    end: str
    levels: Mapping[str, int]

    @property
    def root(self) -> Node:
        if not self.levels:
            return Node(1, self.start)
        return self._node(self.start if self.is_backward else self.end)

    def node_at(self, stage: int | None, state: State) -> Node | None:
        """A place has one stage only, whatever it is said to be."""
        if state == self.root.state:
            return self.root
        return self._node(state) if state in self.levels else None

    def is_end(self, node: Node) -> bool:
        return bool(self.levels) and super().is_end(node)

    def moves(self, node: Node) -> list[Move]:
        lengths = self._lengths.get(str(node.state), {})
        return [Move(name, lengths[name], self._node(name)) for name in natural_order(lengths)]

    def sorted(self, nodes: Iterable[Node]) -> list[Node]:
        named = {str(node.state): node for node in nodes}
        return [named[name] for name in natural_order(named)]

    def policy(self, path: Sequence[Move]) -> tuple[State, ...]:
        return self.in_stage_order([self.root.state, *(move.decision for move in path)])

    def _node(self, name: str) -> Node:
        return Node(self.levels[name] + self.is_backward, name)

    @cached_property
    def _lengths(self) -> dict[str, dict[str, Fraction]]:
        lengths: dict[str, dict[str, Fraction]] = {name: {} for name in self.levels}
        for arc in self.arcs:
            if arc.tail in lengths and arc.head in lengths:
                here, there = (arc.tail, arc.head) if self.is_backward else (arc.head, arc.tail)
                lengths[here][there] = arc.length
        return lengths


def network(
    arcs: Sequence[Arc],
    start: Terminus | None,
    end: Terminus | None,
    sense: Sense,
    direction: Direction,
) -> Network:
    if not arcs:
        raise OptionError("arcs", "there is no arc", "Write one on each line, like: A B1 2")
    tails = _tails(arcs)
    depths = levels_of(arcs)
    first = _terminus("start", start, tails, {name for name in tails if not tails[name]})
    last = _terminus("end", end, tails, tails.keys() - {arc.tail for arc in arcs})
    if first == last:
        raise OptionError("end" if end else "start", f"the route would start and end at {first}")
    leading = {last}
    for name in sorted(depths, key=depths.__getitem__, reverse=True):
        if name in leading:
            leading |= tails[name]
    levels = {first: 0} if first in leading else {}
    for name in sorted(leading, key=depths.__getitem__):
        if before := [levels[tail] for tail in tails[name] if tail in levels]:
            levels[name] = max(before) + 1
    return Network(
        sense=sense,
        direction=direction,
        count=levels.get(last, 0),
        arcs=tuple(arcs),
        start=first,
        end=last,
        levels=levels,
    )


def levels_of(arcs: Sequence[Arc]) -> dict[str, int]:
    """For each node, the most arcs on any route that leads to it."""
    tails = _tails(arcs)
    levels: dict[str, int] = {}
    try:
        for name in TopologicalSorter({n: sorted(t) for n, t in tails.items()}).static_order():
            levels[name] = max((levels[tail] + 1 for tail in tails[name]), default=0)
    except CycleError as error:
        cause = f"there is a cycle: {' -> '.join(error.args[1])}"
        raise OptionError("arcs", cause, "Stages need arcs that never lead back.") from None
    return levels


def _tails(arcs: Sequence[Arc]) -> dict[str, set[str]]:
    tails: dict[str, set[str]] = {name: set() for arc in arcs for name in (arc.tail, arc.head)}
    for arc in arcs:
        if arc.tail in tails[arc.head]:
            cause = f"arcs: the arc from {arc.tail} to {arc.head} is given twice"
            raise InputError(cause, arc.place, "Keep the better one.")
        tails[arc.head].add(arc.tail)
    return tails


def _terminus(key: str, given: Terminus | None, nodes: Iterable[str], natural: set[str]) -> str:
    if given:
        if given.name not in nodes:
            raise OptionError(key, f"no arc has the node {given.name[:40]}")
        return given.name
    first, *others = natural_order(natural)
    if others:
        cause = f"the {key} of the route could be {first} or {others[0]}"
        raise OptionError("arcs", cause, f"Name it, as in: {key}: {first}")
    return first
