"""Lemke's tables, which have no objective row."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import ClassVar

from exactopt.checking.answer import Outcome, conclude, share
from exactopt.checking.findings import Conclusion
from exactopt.checking.goal import Goal
from exactopt.checking.model_working import Model, first_shown
from exactopt.checking.paper import Paper
from exactopt.checking.scheme import Scheme
from exactopt.checking.tableaux.basis import bases_of
from exactopt.checking.tableaux.check import judge_stages
from exactopt.checking.tableaux.follow_through import JudgedTable
from exactopt.checking.tableaux.pivots import pivot_mistake
from exactopt.checking.tableaux.stage import Stage
from exactopt.checking.tableaux.truth import Truth
from exactopt.document.messages.checks import quadratic as text
from exactopt.explain.page import Page
from exactopt.methods.linear.pivoting import Stop, TableauStep
from exactopt.methods.nonlinear.complementary_pivots import Complementary, equations_of
from exactopt.methods.nonlinear.lemke import LemkeResult
from exactopt.model.figures import agrees
from exactopt.model.working import WrittenTable
from exactopt.read.table_header import Expected
from exactopt.read.tableaux import read_bare_tables
from exactopt.schemes.linear.simplex import model_tableau
from exactopt.schemes.nonlinear.candidates import BestCandidate


class LemkeStage(Stage):
    may_start_unpriced = False

    @property
    def method(self) -> str:
        return "lemke"


class AnyKTPoint(BestCandidate):
    """Where f is not convex, ties may lead to another K-T point."""

    trusts_working: ClassVar[bool] = True


class Lemke(Scheme):
    goal: Goal
    missing = "no table with the columns w1, ..., z1, ..., z0, and no answer line"

    def __init__(self, result: LemkeResult, page: Page) -> None:
        self.result = result
        self.goal = (AnyKTPoint if result.status == "done" else BestCandidate).of(
            page.problem, result
        )
        self.worked = [step.tableau for step in result.steps if isinstance(step, TableauStep)]
        self.truth = Truth(equations_of(self.worked[0]))

    def judge(self, paper: Paper) -> Conclusion:
        matrices, system = self.result.steps[:2]
        given = {**matrices.published(), **system.published()}
        # A wrong one shows in the first table, and is reported there.
        paper.take(
            *(i for i in paper.items if i.value and agrees(i.value, given.get(i.key.name, ())))
        )
        stages = list(self._stages(self._tables_in(paper)))
        last = judge_stages(paper, stages, lambda table: [pivot_mistake(table, None)])
        return conclude(paper, self.goal, self._outcome(last) if last else Outcome(finished=False))

    def model(self) -> Model:
        yield text.LEMKE
        yield from first_shown(map(model_tableau, self.worked))

    def _tables_in(self, paper: Paper) -> list[WrittenTable]:
        """None if the first is mostly wrong, as it is when the rows are set up in another way."""
        first = self.worked[0]
        expected = Expected(first.columns, (), {"q"})
        tables, numbers = read_bare_tables(paper.open_lines, expected, len(first.basis))
        if not tables or any(set(table.columns) != set(first.columns) for table in tables):
            return []
        if self.truth.misfits(tables[0], bases_of(tables)[0], "own") > len(first.basis) + 1:
            return []
        paper.take(*(line for line in paper.lines if line.number in numbers))
        return tables

    def _stages(self, tables: Sequence[WrittenTable]) -> Iterator[Stage]:
        bases = bases_of(tables)
        neighbours = zip([(), *bases], pairwise([*bases, ()]), strict=False)
        for step, (table, (before, (basis, after))) in enumerate(
            zip(tables, neighbours, strict=True), 1
        ):
            rules = Complementary.between(table.columns, before, basis, after)
            yield LemkeStage(step, table, basis, self.truth, "own", rules)

    def _outcome(self, last: JudgedTable) -> Outcome:
        result, variables = self.result, len(self.goal.variables)
        decisions = [(last.stage.rules.choose(t, (), False), t) for t in last.readings]
        stops = [(stop.status, t) for stop, t in decisions if isinstance(stop, Stop)]
        ends = [
            tuple(tableau.solution[f"z{j}"] for j in range(1, variables + 1))
            for status, tableau in stops
            if status == "complementary"
        ]
        ray = "infeasible" if result.status == "infeasible" else "unbounded"
        return Outcome(
            finished=bool(stops),
            status=ray if not ends and (result.convex or ray == result.status) else "optimal",
            ends=ends,
            progress=share(last.stage.step - 1, len(result.pivots)),
        )


def scheme(result: LemkeResult, page: Page) -> Scheme:
    return Lemke(result, page)
