"""Dynamic programming, in either direction: the value of each state, and a best decision."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from exactopt.checking.answer import Outcome, conclude
from exactopt.checking.findings import Conclusion
from exactopt.checking.goal import Goal
from exactopt.checking.model_working import Model, ModelLine, Word, later, line, typed
from exactopt.checking.paper import Paper
from exactopt.checking.scheme import Scheme
from exactopt.document.messages.checks import dynamic as text
from exactopt.explain.page import Page
from exactopt.methods.dynamic.dynamic import dynamic
from exactopt.methods.dynamic.options import DynamicOptions
from exactopt.methods.dynamic.results import DynamicResult, PiecesStep, Row, TableStep
from exactopt.model.allocation import Sharing
from exactopt.model.errors import InputError, OptionError
from exactopt.model.intervals import is_finite
from exactopt.model.names import natural_order
from exactopt.model.problem import Problem
from exactopt.model.process import Process
from exactopt.model.routes import Network
from exactopt.model.stages import Staged, decision_names
from exactopt.schemes.dynamic.entries import Entry, read_entries
from exactopt.schemes.dynamic.goals import PolicyGoal, RunGoal, SharesGoal
from exactopt.schemes.dynamic.routes import RouteGoal
from exactopt.schemes.dynamic.tables import Values, worst

# So many more figures must fit the other direction, since one or two can do so by chance.
_MARGIN = 2


@dataclass
class Stages(Scheme):
    result: DynamicResult
    page: Page
    goal: Goal
    missing = "no value of a state and no answer line"

    def names(self, problem: Problem) -> tuple[Sequence[str], Sequence[str]]:
        return (*problem.variables, *self.goal.variables), ()

    def judge(self, paper: Paper) -> Conclusion:
        is_route = isinstance(self.result.problem, Network)
        entries = read_entries(paper.open_lines, () if is_route else self.goal.variables)
        worked = self._direction_of(entries)
        return conclude(paper, self.goal, _judged(paper, worked, entries))

    def model(self) -> Model:
        problem = self.result.problem
        yield text.FORMULAS if self.result.plan else text.VALUES
        if isinstance(problem, Network):
            yield line().as_blank("f(_) = _, u(_) = _")
        for k in () if isinstance(problem, Network) else problem.order:
            state = f"s{problem.state_number(k)}" if self.result.plan else "_"
            span = f", _ <= {state} <= _" if self.result.plan else ""
            yield line().as_blank(f"f{k}({state}) = _, {self.goal.variables[k - 1]} = _{span}")
        for step in self.result.steps if self.result.status != "undecided" else ():
            assert isinstance(step, TableStep | PiecesStep)
            yield from later([*self._model_stage(step), line()])
        if isinstance(problem, Staged) and self.result.status == "infeasible":
            root = problem.root
            none = line(f"f{root.stage}({typed(root.state)}) = {{}}", worst(problem, root))
            yield from later([none])

    def _model_stage(self, step: TableStep | PiecesStep) -> Iterator[ModelLine]:
        k = step.stage
        if isinstance(step, TableStep):
            yield from (self._model_row(k, row) for row in step.table)
            return
        for piece in step.pieces:
            span = f"{typed(piece.lo)} <= {step.state}"
            span += f" <= {typed(piece.hi)}" if is_finite(piece.hi) else ""
            pattern = f"f{k}({step.state}) = {{}}, {self.goal.variables[k - 1]} = {{}}, {span}"
            yield line(pattern, piece.value, piece.decision)

    def _model_row(self, k: int, row: Row) -> ModelLine:
        value = f"f{k}({typed(row.state)}) = {{}}"
        if not isinstance(self.result.problem, Network):
            return line(f"{value}, {self.goal.variables[k - 1]} = {{}}", row.value, row.best[0])
        others = [decision for decision, _ in row.options if decision not in row.best]
        return line(f"{value}, u{k}({row.state}) = {{}}", row.value, Word(row.best[0], others))

    def _direction_of(self, entries: Sequence[Entry]) -> DynamicResult:
        """The exercise's, unless the working is plainly in the other."""

        def merit(result: DynamicResult) -> int:
            _judged(draft := Paper(()), result, entries)
            return draft.figures - 2 * len(draft.mistakes)

        figures = sum(bool(entry.value) + bool(entry.decisions) for entry in entries)
        own = merit(self.result)
        if own + _MARGIN < figures and self._turned and merit(self._turned) > own + _MARGIN:
            return self._turned
        return self.result

    @cached_property
    def _turned(self) -> DynamicResult | None:
        options = self.page.options
        assert isinstance(options, DynamicOptions)
        other = replace(
            options, direction="forward" if self.result.problem.is_backward else "backward"
        )
        try:
            return dynamic(self.page.problem, other)
        except (InputError, OptionError):
            return None


def _judged(paper: Paper, result: DynamicResult, entries: Sequence[Entry]) -> Outcome:
    if isinstance(result.problem, Staged):
        return Values(paper, _policy_goal(result, result.problem)).judge(entries)
    if not entries or not result.plan or result.status == "undecided":
        return Outcome(finished=False)
    from exactopt.schemes.dynamic.pieces import Formulas

    return Formulas(paper, result, result.plan).judge(entries)


def _policy_goal(result: DynamicResult, problem: Staged) -> PolicyGoal:
    ending: dict[str, Any] = {"status": result.status, "value": result.objective}
    if not isinstance(problem, Network):
        names = problem.variables if isinstance(problem, Sharing) else decision_names(problem.count)
        return PolicyGoal(problem=problem, variables=names, optima=result.policies or (), **ending)
    nodes = natural_order({name for arc in problem.arcs for name in (arc.tail, arc.head)})
    goal = RouteGoal(problem=problem, variables=nodes, **ending)
    return replace(goal, optima=[goal.placed(route) for route in (result.routes or ())[:1]])


def _goal_of(result: DynamicResult, posed: Problem) -> Goal:
    if isinstance(problem := result.problem, Process):
        return RunGoal(
            problem=problem,
            variables=decision_names(problem.count),
            status=result.status,
            value=result.objective,
            optima=[tuple(result.x.values())] if result.x else [],
        )
    if isinstance(problem, Staged) and not result.typed:
        return _policy_goal(result, problem)
    return SharesGoal.of(posed, result)


def scheme(result: DynamicResult, page: Page) -> Scheme:
    return Stages(result, page, _goal_of(result, page.problem))
