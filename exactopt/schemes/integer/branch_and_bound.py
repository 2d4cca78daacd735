"""Branch and bound, with a line for each node."""

from __future__ import annotations

from dataclasses import dataclass, replace

from exactopt.checking.answer import Outcome, conclude, share
from exactopt.checking.findings import Conclusion
from exactopt.checking.goal import Goal, ProgramGoal
from exactopt.checking.model_working import Free, Model, ModelLine, later, line
from exactopt.checking.paper import Paper
from exactopt.checking.scheme import Scheme
from exactopt.document.messages.checks import integer as text
from exactopt.explain.page import Page
from exactopt.methods.integer.branch_and_bound import BranchResult, NodeStep
from exactopt.methods.integer.endings import Incumbent, SearchOptions
from exactopt.methods.linear.simplex import optimise
from exactopt.schemes.integer.nodes import read_nodes
from exactopt.schemes.integer.relaxation import model_report
from exactopt.schemes.integer.tree import Tree


@dataclass
class Search(Scheme):
    result: BranchResult
    first: Incumbent
    goal: Goal
    missing = "no node and no answer line"

    def judge(self, paper: Paper) -> Conclusion:
        nodes = read_nodes(paper.open_lines, self.result.program)
        tree = Tree(paper, self.result.program, self.result.open_relaxation)
        tree.judge(nodes)
        outcome = tree.outcome(self.first) if nodes else Outcome(finished=False)
        if nodes and self.result.open_relaxation and self.result.status == "unbounded":
            root = tree.readings[frozenset()]
            outcome = Outcome(finished=True, status=root.status) if not root.point else outcome
        progress = share(len(nodes), self.result.nodes)
        return conclude(paper, self.goal, replace(outcome, progress=progress))

    def model(self) -> Model:
        root = model_report(optimise(self.result.program.relaxed), "P: ")
        yield from (text.NODES, root)
        yield line().as_blank(f"P1: _ <= _: {str(root.blank).removeprefix('P: ')}")
        if self.result.status != "unbounded":
            yield from later(map(self._model_node, self.result.steps[1:]))

    def _model_node(self, step: NodeStep) -> ModelLine:
        *older, (name, relation, limit) = step.node.branches
        label = f"{step.name}: {''.join(f'{bound}, ' for bound in older)}{name} {relation} {{}}: "
        if self.result.open_relaxation:
            solved = optimise(self.result.program.within(step.node.branches).relaxed)
            return model_report(solved, label, Free(limit))
        return model_report(step.relaxation, label, limit)


def scheme(result: BranchResult, page: Page) -> Scheme:
    assert isinstance(page.options, SearchOptions)
    first = Incumbent.given(result.program, page.options)
    return Search(result, first, ProgramGoal.of(page.problem, result))
