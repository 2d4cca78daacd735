"""Implicit enumeration, with a line for each subproblem."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from exactopt.checking.answer import Outcome, conclude, share
from exactopt.checking.findings import Conclusion
from exactopt.checking.goal import Goal, ProgramGoal
from exactopt.checking.model_working import Model, ModelLine, Word, later, line
from exactopt.checking.paper import Paper
from exactopt.checking.scheme import Scheme
from exactopt.document.messages.checks import integer as text
from exactopt.explain.page import Page
from exactopt.methods.integer.endings import Incumbent, SearchOptions
from exactopt.methods.integer.implicit_enumeration import (
    EnumerationResult,
    SubproblemStep,
)
from exactopt.schemes.integer.probing import Probing
from exactopt.schemes.integer.subproblems import (
    read_subproblems,
)


@dataclass
class Enumeration(Scheme):
    result: EnumerationResult
    first: Incumbent
    goal: Goal
    missing = "no subproblem and no answer line"

    def judge(self, paper: Paper) -> Conclusion:
        working = self.result.working
        start, *subproblems = read_subproblems(paper.open_lines, len(working.c))
        if not subproblems:
            return conclude(paper, self.goal, Outcome(finished=False))
        search = Probing(paper, working, self.first, [working.cost_of(self.first.value)])
        search.start(start.statements)
        for step, subproblem in enumerate(subproblems, 1):
            search.judge(subproblem, step)
        ends = [search.incumbent.point] if search.incumbent.point else []
        outcome = Outcome(
            finished=search.is_over,
            status="optimal" if ends else "infeasible",
            ends=ends,
            progress=share(len(subproblems), self.result.nodes),
        )
        return conclude(paper, self.goal, outcome)

    def model(self) -> Model:
        yield text.SUBPROBLEMS
        yield line().as_blank("sigma = {_}: probe = _, cost = _, s = _, I = {_}, J = {_}, best = _")
        yield from later(_model(s) for s in self.result.steps if isinstance(s, SubproblemStep))


def _model(step: SubproblemStep) -> ModelLine:
    fixed = ", ".join(f"{j:+}" for j in step.fixed)
    items: dict[str, Any] = {"probe": step.probe, "cost": step.cost, "s": step.slacks or None}
    for name, indices in (("I", step.violated or None), ("J", step.candidates)):
        listed = ", ".join(map(str, indices or ()))
        items[name] = None if indices is None else Word(f"{{{listed}}}", ["{0}"])
    items["best"] = step.best if step.outcome == "feasible" else None
    given = {name: value for name, value in items.items() if value is not None}
    pattern = ", ".join(f"{name} = {{}}" for name in given)
    return line(f"sigma = {{{{{fixed}}}}}: {pattern}", *given.values())


def scheme(result: EnumerationResult, page: Page) -> Scheme:
    assert isinstance(page.options, SearchOptions)
    first = Incumbent.given(result.program, page.options)
    return Enumeration(result, first, ProgramGoal.of(page.problem, result))
