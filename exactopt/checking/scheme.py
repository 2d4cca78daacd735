"""What a method declares so that its workings can be checked, and the checking of one."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass

from exactopt.checking.answer import Outcome, conclude
from exactopt.checking.findings import Conclusion, Findings, Verdict
from exactopt.checking.goal import Goal
from exactopt.checking.model_working import Model
from exactopt.checking.paper import Paper
from exactopt.model.errors import NothingToCheckError
from exactopt.model.problem import Problem
from exactopt.read.answer import split_answer
from exactopt.read.passage import Passage
from exactopt.read.script import read_lines


class Scheme(ABC):
    """How one exercise is worked on paper. It is made once, and judges any number of papers.

    `goal` reads the answer line. Without one, that line is like any other.
    """

    goal: Goal | None = None
    missing = "no line is in this method's notation"

    @abstractmethod
    def judge(self, paper: Paper) -> Conclusion:
        """Take each claim that can be judged, and report each mistake."""

    @abstractmethod
    def model(self) -> Model:
        """The solver's own working, without the goal's answer line."""

    def names(self, problem: Problem) -> tuple[Sequence[str], Sequence[str]]:
        """The variables and the parameters, which are mathematics wherever they stand."""
        return problem.variables, problem.parameters


@dataclass
class AnswerAlone(Scheme):
    """For an exercise on which the method cannot start."""

    goal: Goal

    missing = "no answer line"

    def judge(self, paper: Paper) -> Conclusion:
        return conclude(paper, self.goal, Outcome(finished=False))

    def model(self) -> Model:
        return ()


def model_working(scheme: Scheme) -> Model:
    return [*scheme.model(), *(scheme.goal.model() if scheme.goal else ())]


def check_working(scheme: Scheme, problem: Problem, text: Passage) -> Findings:
    lines = rest = read_lines(text, *scheme.names(problem))
    answered = None
    if goal := scheme.goal:
        rest, answered = split_answer(lines, goal.read, len(goal.variables))
    paper = Paper(rest)
    if answered:
        line, paper.answer = answered
        paper.beside_answer = [item for item in line.items if item.text in paper.answer.rest]
    conclusion = scheme.judge(paper)
    if not paper.taken and not answered:
        cause = (
            f"there is nothing to check in {text.source.file or 'the working'}: {scheme.missing}"
        )
        raise NothingToCheckError(cause, is_blank=not paper.unchecked)

    unjudged = {line.number for line in paper.unchecked}
    if answered and not (paper.answer_judged and paper.taken.issuperset(paper.beside_answer)):
        unjudged.add(answered[1].place.line)
    is_faulted = any(mistake.kind in ("answer", "conclusion") for mistake in paper.mistakes)
    follows = bool(goal and conclusion.finished and not is_faulted)
    verdict: Verdict = "correct" if conclusion.finished else "incomplete"
    return Findings(
        verdict="incorrect" if paper.mistakes else verdict,
        answer_correct=conclusion.answer_correct,
        method=paper.method,
        mistakes=tuple(paper.mistakes),
        unjudged=tuple(sorted(unjudged)),
        typed={line.number: line.typed.place().text for line in lines},
        tables=paper.tables,
        figures=paper.figures,
        progress=conclusion.progress,
        concluded=bool(conclusion.answer_correct) or follows,
    )
