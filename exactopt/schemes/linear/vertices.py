"""Workings that list points with their values, and pick the best."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from exactopt.checking.answer import Outcome, conclude, share
from exactopt.checking.findings import Conclusion
from exactopt.checking.goal import Goal, Point
from exactopt.checking.paper import Paper
from exactopt.checking.scheme import Scheme
from exactopt.methods.linear.endings import LinearResult
from exactopt.model.figures import Figure
from exactopt.numbers.polynomial import rational
from exactopt.read.items import Item
from exactopt.schemes.linear.simplex import numbers_in

_VALUES = ("f", "z", "value")


@dataclass
class Listed:
    """A feasible point, as `meant` and as `written`. Its `value` is the writer's, if given."""

    meant: Point
    written: Point
    value: Fraction | None = None


@dataclass
class Vertices(Scheme):
    """The working is finished once it has as many points as are `needed`."""

    result: LinearResult
    needed: int
    goal: Goal | None

    missing = "no point and no answer line"

    @abstractmethod
    def listed(self, paper: Paper) -> list[Listed]: ...

    def judge(self, paper: Paper) -> Conclusion:
        listed = self.listed(paper)
        paper.mistakes.sort(key=lambda mistake: mistake.line)
        count = len({point.meant for point in listed})
        is_whole = count >= self.needed
        if not self.goal:
            right = False if paper.mistakes else is_whole or None
            progress = Fraction(1) if is_whole else share(count, self.needed)
            return Conclusion(finished=is_whole, answer_correct=right, progress=progress)
        program = self.result.program
        values = [program.value(p.written) if p.value is None else p.value for p in listed]
        best = (min if program.sense == "min" else max)(values, default=None)
        ends = (p for p, value in zip(listed, values, strict=True) if value == best)
        has_optimum = self.goal.status == "optimal"
        outcome = Outcome(
            finished=self.is_finished(paper, is_whole),
            status=self.goal.status,
            ends=[x for p in ends for x in (p.written, p.meant)] if has_optimum else [],
            values=[best] if listed else [],
            progress=share(count, self.needed),
        )
        return conclude(paper, self.goal, outcome)

    def is_finished(self, paper: Paper, is_whole: bool) -> bool:
        """The list alone cannot show that there is no optimum."""
        return is_whole and (self.result.status == "optimal" or bool(paper.answer))

    def judge_value(self, paper: Paper, item: Item, point: Listed) -> None:
        if item.key.stem in _VALUES and (figures := numbers_in(item, 1)):
            readings = [self.result.program.value(x) for x in (point.written, point.meant)]
            is_right = paper.verify(item, figures[0], readings, "f", column="f")
            point.value = None if is_right else rational(figures[0].value)


def nearest(written: Sequence[Figure], points: Iterable[Point]) -> Point | None:
    """The one that it agrees with in most entries, and of those the closest."""

    def distance(point: Point) -> tuple[int, Any]:
        pairs = list(zip(written, point, strict=True))
        return sum(not f.agrees(x) for f, x in pairs), sum((f.value - x) ** 2 for f, x in pairs)

    return min(points, key=distance, default=None)
