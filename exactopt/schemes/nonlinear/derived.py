"""What the methods share that set a function's derivatives to zero, and solve."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import chain
from typing import Any, ClassVar, Self

from sympy import Expr

from exactopt.checking.answer import Outcome
from exactopt.checking.findings import Reason
from exactopt.checking.goal import Goal, Point
from exactopt.checking.paper import Paper
from exactopt.document.formulas import Math
from exactopt.document.message import Words
from exactopt.document.messages import checking as text
from exactopt.methods.nonlinear.penalties import PenaltyResult
from exactopt.methods.nonlinear.points import examine
from exactopt.model.figures import Figure, agrees, is_number, unwrapped, values_of
from exactopt.model.problem import Problem
from exactopt.model.symbolic import NonlinearProgram
from exactopt.numbers.nearness import as_formula
from exactopt.read.items import Item
from exactopt.schemes.nonlinear.candidates import BestCandidate
from exactopt.schemes.nonlinear.derivation import Derivation
from exactopt.schemes.nonlinear.letters import Letters, Statement

_VALUES = ("f", "fmin", "fmax")
_TELLING = 4


@dataclass(frozen=True, kw_only=True)
class LocalGoal(BestCandidate):
    """Where no optimum is proved, a point must be a local one, however low f is there."""

    program: NonlinearProgram | None = None

    @classmethod
    def reached(cls, problem: Problem, result: PenaltyResult, limits: Sequence[Point]) -> Self:
        return replace(cls.among(problem, result, ()), program=result.program).with_ties(limits)

    def objection(self, point: Point) -> Reason | None:
        if (reason := super().objection(point)) or self.status == "optimal":
            return reason
        return None if self.may_be_local(point) else "not-optimal"

    def may_be_local(self, point: Point) -> bool:
        test = self.program and examine(self.program, [*map(as_formula, point)])
        return bool(test and test.kt and test.local is not False)


@dataclass(frozen=True, kw_only=True)
class LastIterate(LocalGoal):
    """The end of a run in numbers. The optimum that it tends to is no wrong answer either."""

    trusts_working: ClassVar[bool] = True

    def objection(self, point: Point) -> Reason | None:
        return None if self.may_be_local(point) else "not-optimal"

    def complaint(self, reason: Reason) -> Words:
        return text.NOT_REACHED


def forms_meant(paper: Paper, letters: Letters, functions: Sequence[Expr]) -> Sequence[int]:
    """Which of these forms of the function may be meant. If it is written, only one."""
    written = [figure for item in paper.items if (figure := letters.function_in(item))]
    if not written:
        return range(len(functions))
    counts = []
    for function in functions:
        trial = Derivation(paper, letters, function, function)
        counts.append(sum(trial.piece_for(figure) is not None for figure in written[:_TELLING]))
        if counts[-1] == len(written[:_TELLING]):
            break
    return [counts.index(max(counts))]


def judge_vector(
    paper: Paper, said: Statement, readings: Iterable[Point], name: Math, **fields: Any
) -> Point | None:
    """The reading that it agrees with, or else what it says. None if it cannot be judged.

    A few entries alone may be the conditions of a case, and so are never a mistake.
    """
    first = None
    for reading in readings:
        if agrees(said.figures, reading):
            paper.accept(said.item)
            return reading
        first = first or reading
    if not first or not said.is_whole:
        return None
    paper.verify(said.item, unwrapped(said.figures), [first], name, **fields)
    written: Point = values_of(said.figures)
    return written


def judge_value(paper: Paper, item: Item, goal: Goal, points: Sequence[Point]) -> None:
    """f at the last point, as written or as meant. It may be that of a max problem negated."""
    figure = item.value
    if item.key.stem in _VALUES and isinstance(figure, Figure) and is_number(figure):
        values = [goal.value_at(tuple(map(as_formula, point))) for point in points]
        if values := [value for value in values if value is not None]:
            is_max = (
                isinstance(goal, BestCandidate) and goal.problem.required_objective().sense == "max"
            )
            others = chain(
                (-value for value in values if is_max), [goal.value] * (goal.value is not None)
            )
            paper.verify(item, figure, [*values, *others], "f", column="f")


def outcome_of(
    paper: Paper, goal: Goal, ends: Sequence[Point], implied: Sequence[Point]
) -> Outcome:
    """`ends` are the limits that are given. Those that are only `implied` need an answer line."""
    if goal.status in ("infeasible", "unbounded"):
        return Outcome(finished=bool(paper.answer), status=goal.status, progress=Fraction(1, 2))
    points = [tuple(map(as_formula, p)) for p in (*ends, *(implied if paper.answer else ()))][::-1]
    if goal.status == "undecided":
        return Outcome(finished=True, ends=points)
    best = [p for p in points if not goal.objection_to(tuple(map(Figure, p)))]
    finished = bool(best or (points and paper.mistakes))
    progress = Fraction(3 if points else 2 if implied else 1, 4)
    return Outcome(finished=finished, ends=[*best, *points], progress=progress)
