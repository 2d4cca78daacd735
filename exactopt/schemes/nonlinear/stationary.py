"""Stationary points: the derivatives, the points, and the type of each."""

from __future__ import annotations

from dataclasses import replace

from exactopt.checking.answer import Outcome, conclude, share
from exactopt.checking.findings import Conclusion
from exactopt.checking.model_working import Model, ModelLine, Word, emptied, later, line
from exactopt.checking.paper import Paper, shown
from exactopt.checking.scheme import Scheme
from exactopt.document.messages.checks import optimality as text
from exactopt.explain.page import Page
from exactopt.methods.nonlinear.stationary import (
    WANTED,
    GradientStep,
    HessianStep,
    StationaryPoint,
    StationaryResult,
)
from exactopt.model.figures import Figure, agrees, unwrapped
from exactopt.model.problem import Problem
from exactopt.numbers.polynomial import ONE, ZERO
from exactopt.read.assertions import assertions
from exactopt.schemes.nonlinear.candidates import BestCandidate
from exactopt.schemes.nonlinear.derivatives import Derivatives
from exactopt.schemes.nonlinear.stationary_points import TYPES, PointsJudge

_NONE = r"\bno (?:real )?(?:stationary|critical) points?|(?:没有|无|不存在)驻点"


class Stationary(Scheme):
    """It is finished once it has every stationary point. A max problem may be worked on -f."""

    goal: BestCandidate
    missing = "no derivative, point or answer line"

    def __init__(self, result: StationaryResult, problem: Problem) -> None:
        self.result, self.wanted = result, WANTED[result.program.sense]
        others = "|".join(term.pattern for kind, term in TYPES.items() if kind != self.wanted)
        otherwise = rf"{others}|stationary|critical|驻点|\bno\b(?! finite)|没有(?!有限)"
        self.goal = BestCandidate.among(problem, result, [p.x for p in result.points], otherwise)
        first = tuple(step.gradient for step in result.steps if isinstance(step, GradientStep))
        second = tuple(step.hessian for step in result.steps if isinstance(step, HessianStep))
        self.derivatives = Derivatives(result.program.x, first, second)

    def judge(self, paper: Paper) -> Conclusion:
        sides = (1, -1) if self.result.program.sense == "max" else (1,)
        found = paper.best(sides, self._judge_points)
        paper.mistakes.sort(key=lambda mistake: mistake.line)
        points = self.result.points
        done = sum(any(agrees(point, own.x) for point in found) for own in points)
        finished = bool(found and (done == len(points) or self.result.families or paper.mistakes))
        finished |= self._says_there_is_none(paper) or (not points and bool(paper.answer))
        outcome = Outcome(finished=finished, progress=share(done, len(points)))
        if not paper.answer:
            right = not paper.mistakes if finished else None
            return Conclusion(
                finished=finished,
                answer_correct=right,
                progress=ONE if finished else outcome.progress,
            )
        goal = self._goal_for(self.goal.point_in(paper.answer))
        ends = [tuple(figure.value for figure in point) for point in found]
        status = goal.status if paper.answer.status == goal.status else "optimal"
        return conclude(
            paper, goal, replace(outcome, status=status, ends=ends if paper.answer.point else ())
        )

    def model(self) -> Model:
        yield from self.derivatives.model()
        yield text.STATIONARY_GUIDE
        size = len(self.result.program.x)
        places = unwrapped((ZERO,) * size), unwrapped(((ZERO,) * size,) * size)
        yield line().as_blank(
            emptied([line("x = {}, f = {}, H = {}, _", places[0], ZERO, places[1])], str).strip()
        )
        yield from later(map(_model_line, self.result.points))
        if not self.result.points and not self.result.reason:
            yield from later([line("There is no stationary point.")])

    def _judge_points(self, paper: Paper, side: int) -> list[tuple[Figure, ...]]:
        derivatives = (self.derivatives if side > 0 else self.derivatives.negated()).judged(paper)
        return PointsJudge(self.result, derivatives, side, paper).judge()

    def _says_there_is_none(self, paper: Paper) -> bool:
        result = self.result
        said = [a for written in paper.open_lines for a in assertions(written, _NONE) if a.affirmed]
        if not said or (result.reason and not result.points):
            return False
        words = text.THERE_IS_ONE(point=shown(result.points[0].x) if result.points else 0)
        paper.require(not result.points, "classification", said[0].line, words, found="none")
        return True

    def _goal_for(self, point: tuple[Figure, ...] | None) -> BestCandidate:
        """Where no optimum is proved, any local one is a right answer."""
        if self.goal.status != "optimal":
            for own in self.result.points:
                if point and own.type == self.wanted and agrees(point, own.x):
                    return replace(self.goal, status="optimal", optima=[own.x], value=own.objective)
        return self.goal.near(point)


def _model_line(point: StationaryPoint) -> ModelLine:
    figures = unwrapped(point.x), point.objective, unwrapped(point.hessian)
    if point.type == "undecided":
        return line("x = {}, f = {}, H = {}", *figures)
    wrong = [term.affirmed.en for kind, term in TYPES.items() if kind != point.type]
    return line("x = {}, f = {}, H = {}, {}", *figures, Word(TYPES[point.type].affirmed.en, wrong))


def scheme(result: StationaryResult, page: Page) -> Scheme:
    return Stationary(result, page.problem)
