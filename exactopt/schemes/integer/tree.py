"""A written search tree: each branch, each relaxation, and whether any node is left open."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction

from exactopt.checking.answer import Outcome
from exactopt.checking.paper import Paper
from exactopt.document.formulas import listing, related
from exactopt.document.message import Words
from exactopt.document.messages.checks import integer as text
from exactopt.methods.integer.branch_and_bound import attainable, split
from exactopt.methods.integer.endings import Incumbent
from exactopt.model.figures import Figure
from exactopt.model.integer import IntegerProgram, is_whole, with_rows
from exactopt.model.linear import Equation, LinearRow
from exactopt.numbers.matrices import unit_vector
from exactopt.numbers.polynomial import symbol
from exactopt.schemes.integer.nodes import Bound, Region, WrittenNode, region_of
from exactopt.schemes.integer.relaxation import Reading, Relaxation, Report

_HALF = Fraction(1, 2)


@dataclass
class Tree:
    """With `is_open` the first relaxation is unbounded, and has no point to branch from."""

    paper: Paper
    program: IntegerProgram
    is_open: bool
    readings: dict[Region, Reading] = field(default_factory=dict)
    children: dict[Region, list[tuple[Bound, bool]]] = field(default_factory=dict)
    located: set[Region] = field(default_factory=set)
    relaxations: dict[Region, Relaxation] = field(default_factory=dict)

    def judge(self, nodes: Sequence[WrittenNode]) -> None:
        paths = []
        for step, node in enumerate(nodes, 1):
            paths.append(path := self._path(node))
            region = region_of(path)
            self.paper.take(*node.items)
            reading = self._relaxation(region).judge(self.paper, node.report, step)
            if path and region == region_of(path[:-1]):
                continue  # a bound that cuts nothing off says nothing of the parent
            self.readings[region] = reading
            if node.report.entries and reading.is_right:
                self.located.add(region)
        misreported, self.paper.mistakes = self.paper.mistakes, []
        for step, (node, path) in enumerate(zip(nodes, paths, strict=True), 1):
            if path:
                self._branch(node, path, step)
        self.paper.mistakes = sorted(self.paper.mistakes + misreported, key=lambda m: m.line)

    def outcome(self, first: Incumbent) -> Outcome:
        whole = [r for r in self.readings.values() if self._is_integer(r)]
        best = first
        for reading in whole:
            if reading.value is not None and best.is_beaten_by(reading.value):
                best = replace(best, value=reading.value, point=reading.point)
        tied = [r.point for r in whole if r.value == best.value]
        ends = [point for point in (best.point, *tied) if point]
        return Outcome(
            finished=all(self._is_closed(region, best) for region in self.readings),
            status="optimal" if ends else "infeasible",
            ends=ends,
            values=[best.value] if ends else [],
        )

    def _is_integer(self, reading: Reading) -> bool:
        return reading.point is not None and not self.program.fractional(reading.point)

    def _is_closed(self, region: Region, best: Incumbent) -> bool:
        reading, children = self.readings[region], self.children.get(region, [])
        if reading.status == "infeasible" or self._is_integer(reading):
            return True
        if reading.value is not None and not best.is_beaten_by(
            attainable(self.program, reading.value)
        ):
            return True
        # A wrong branch has been reported, and stands for the side that it was meant to be.
        return any(
            (low.relation, high.relation) == ("<=", ">=")
            and ((low.variable, low.limit + 1) == (high.variable, high.limit) or not (a and b))
            for low, a in children
            for high, b in children
        )

    def _relaxation(self, region: Region) -> Relaxation:
        names = self.program.linear.variables
        rows = (
            LinearRow(unit_vector(names.index(name), len(names)), relation, limit)
            for name, relation, limit in sorted(region)
        )
        if region not in self.relaxations:
            self.relaxations[region] = Relaxation(with_rows(self.program.relaxed, rows))
        return self.relaxations[region]

    def _path(self, node: WrittenNode) -> tuple[Bound, ...]:
        """Its bounds, newest last. If they are wrong as they stand, they may be shorthand."""

        def is_right(path: tuple[Bound, ...]) -> bool:
            parent = region_of(path[:-1])
            if parent not in self.readings or not self._may_branch(parent, path[-1]):
                return False
            return self._relaxation(region_of(path)).judge(Paper(()), node.report, 0).is_right

        if not node.bounds or is_right(node.bounds):
            return node.bounds
        return next(filter(is_right, self._other_paths(node)), node.bounds)

    def _other_paths(self, node: WrittenNode) -> Iterator[tuple[Bound, ...]]:
        """With the bounds in another order, without one that is outdone, or the newest alone."""
        own = region_of(node.bounds)
        for parent in reversed(self.readings):
            for bound in node.bounds:
                is_short = len(node.bounds) == 1 and bool(node.report)
                region = region_of((*parent, bound))
                if region not in self.readings and (region == own or is_short):
                    yield (*sorted(parent), bound)

    def _branch(self, node: WrittenNode, path: tuple[Bound, ...], step: int) -> None:
        parent, newest = self._implied(path[:-1]), path[-1]
        holds = self._may_branch(parent, newest)
        found = Equation(symbol(newest.variable), newest.relation, newest.limit)
        words = self._why_not(parent, newest)
        self.paper.require(holds, "branch", node.items[-1], words, step=step, found=found)
        self.children.setdefault(parent, []).append((newest, holds))

    def _implied(self, path: tuple[Bound, ...]) -> Region:
        """Fill in the nodes down to this one that were left out."""
        for depth in reversed(range(len(path) + 1)):
            if (region := region_of(path[:depth])) in self.readings:
                break
            self.readings[region] = self._relaxation(region).judge(self.paper, Report(), 0)
            if depth:
                parent = region_of(path[: depth - 1])
                self.children.setdefault(parent, []).append((path[depth - 1], True))
        return region_of(path)

    def _may_branch(self, parent: Region, bound: Bound) -> bool:
        """By the parent's point as written or, unless that is an optimum, by any that is."""
        name, relation, limit = bound
        if name not in self.program.integer or not is_whole(limit):
            return False
        between = Figure(limit + (_HALF if relation == "<=" else -_HALF), slack=_HALF)
        point, relaxation = self.readings[parent].point, self._relaxation(parent)
        if self.is_open or (point and between.agrees(self.program.linear.named(point)[name])):
            return True
        if parent in self.located or not relaxation.solved.x:
            return False
        return not isinstance(relaxation.optimum_near({name: between}), str)

    def _why_not(self, parent: Region, bound: Bound) -> Words:
        name, point = bound.variable, self.readings[parent].point
        if name not in self.program.integer:
            return text.BRANCH_CONTINUOUS(name=name)
        if not point:
            return text.BRANCH_WITHOUT_POINT
        if is_whole(value := self.program.linear.named(point)[name]):
            return text.BRANCH_WHOLE(name=name, value=value)
        sides = listing((related(*side) for side in split(name, value)), r",\ ")
        return text.BRANCH_ELSEWHERE(name=name, value=value, sides=sides, found=related(*bound))
