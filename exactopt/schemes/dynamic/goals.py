"""The answer to a recursion, which is a decision for each stage."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from exactopt.checking.findings import Reason
from exactopt.checking.goal import Goal, Point, ProgramGoal
from exactopt.model.evaluation import sign_of
from exactopt.model.figures import Figure
from exactopt.model.process import Process
from exactopt.model.stages import Staged, State
from exactopt.model.working import WrittenAnswer
from exactopt.read.answer import read_answer
from exactopt.read.script import Line

_FUNCTION = re.compile(r"\b[fF][0-9]*\([^()=]*\)(?= *[=≈])")


@dataclass(frozen=True, kw_only=True)
class PolicyGoal(Goal):
    """A point holds the decisions, in the order of the stages."""

    problem: Staged

    def read(self, answer: Line) -> WrittenAnswer | None:
        return read_ending(answer, self.variables)

    def point_of(self, decisions: Sequence[State]) -> Point:
        """From decisions in the order traced, which may break off."""
        missing = [Fraction(0)] * (self.problem.count - len(decisions))
        return self.problem.in_stage_order([*decisions, *missing])

    def decisions_of(self, point: Point) -> Sequence[State] | None:
        return self.problem.in_stage_order(point)

    def objection(self, point: Point) -> Reason | None:
        if (value := self.value_at(point)) is None:
            return "infeasible"
        return "not-optimal" if sign_of(value - self.value) else None

    def value_at(self, point: Point) -> Any:
        node, value = self.problem.root, self.problem.starting_value
        for decision in self.decisions_of(point) or ():
            moves = () if self.problem.is_end(node) else self.problem.moves(node)
            if not (move := next((m for m in moves if m.decision == decision), None)):
                return None
            node, value = move.to, self.problem.combined(value, move.earns)
        return value if self.problem.is_end(node) else None


@dataclass(frozen=True, kw_only=True)
class SharesGoal(ProgramGoal):
    """For an exercise that is typed as a program."""

    def read(self, answer: Line) -> WrittenAnswer | None:
        return read_ending(answer, self.variables)


@dataclass(frozen=True, kw_only=True)
class RunGoal(Goal):
    problem: Process

    def read(self, answer: Line) -> WrittenAnswer | None:
        return read_ending(answer, self.variables)

    def objection(self, point: Point) -> Reason | None:
        if (value := self.value_at(point)) is None:
            return "infeasible"
        return None if Figure(value).agrees(self.value) else "not-optimal"

    def value_at(self, point: Point) -> Any:
        return self.problem.earned_by(point)


def read_ending(answer: Line, variables: Sequence[str]) -> WrittenAnswer | None:
    """The value may be called `f1(9)`. Several such are stages, under the word as a heading."""
    if len(_FUNCTION.findall(answer.text)) > 1:
        return None
    return read_answer(replace(answer, typed=answer.passage.sub(_FUNCTION, "f")), variables)
