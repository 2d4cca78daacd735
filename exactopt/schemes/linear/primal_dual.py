"""The primal-dual method: tables of the restricted problem, with the dual's row below them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, product

from exactopt.checking.findings import Conclusion
from exactopt.checking.model_working import Free, Model, first_shown, later, line, table_row, typed
from exactopt.checking.paper import Paper
from exactopt.checking.scheme import Scheme
from exactopt.checking.tableaux.check import check_stages
from exactopt.checking.tableaux.follow_through import JudgedTable
from exactopt.checking.tableaux.stage import Stage
from exactopt.checking.tableaux.stages import stages_of
from exactopt.document.messages.checks import tables as text
from exactopt.explain.page import Page
from exactopt.methods.linear.primal_dual import (
    DualUpdate,
    PrimalDualResult,
    Restricted,
    RestrictedStep,
)
from exactopt.schemes.linear.dual_walk import DualWalk, Signs
from exactopt.schemes.linear.simplex import Tableaux, model_tableau


class RestrictedStage(Stage):
    @property
    def method(self) -> str:
        return "primal-dual"


class PrimalDual(Tableaux):
    """Tables that go on to another objective are checked as any others."""

    def __init__(self, result: PrimalDualResult, page: Page) -> None:
        super().__init__(page)
        self.result, self.expected = result, replace(self.expected, has_footer=True)
        self._steps = [step for step in result.steps if isinstance(step, RestrictedStep)]

    def judge(self, paper: Paper) -> Conclusion:
        stages = stages_of(self.tables_in(paper), self.columns)
        if any(stage.aim != "phase-one" for stage in stages):
            return self.check(paper, stages)
        stages = [
            RestrictedStage(s.step, s.table, s.basis, s.truth, s.aim, Restricted()) for s in stages
        ]
        return check_stages(paper, stages, self.solved, len(self.result.pivots), self._judge_dual)

    def model(self) -> Model:
        if not self._steps:
            return
        yield text.PRIMAL_DUAL
        yield line("w = {}", Free(self._steps[0].w))
        yield from first_shown(
            _model_step(step, update if isinstance(update, DualUpdate) else None)
            for step, update in pairwise([*self.result.steps, None])
            if isinstance(step, RestrictedStep)
        )

    def _judge_dual(self, paper: Paper, tables: Sequence[JudgedTable]) -> None:
        form = tables[0].stage.truth.form
        paper.best(
            self._signs(),
            lambda draft, signs: DualWalk(draft, form, signs, self._steps).follow(tables),
        )

    def _signs(self) -> Iterator[Signs]:
        """w may belong to the rows as they are typed, or as they stand in the table."""
        program = self.result.program
        rows = {(1,) * len(program.rows): 0, tuple(-1 if r.rhs < 0 else 1 for r in program.rows): 0}
        for row, value, turned in product((1, -1), (1, -1), rows):
            yield Signs(row, value, turned, costs=1)
        if program.sense == "max":
            yield from (Signs(-1, -1, turned, costs=-1) for turned in rows)


def _model_step(step: RestrictedStep, update: DualUpdate | None) -> Model:
    gap = [""] * (len(step.columns) - len(step.dual_row))
    empty = typed(step.w, blank=True)
    yield from model_tableau(step.tableau)
    yield table_row("dual", *step.dual_row, *gap, step.dual_value)
    yield line().as_blank(f"v = {empty}, θ = _, w = {empty}")
    if update:
        yield from later([line("v = {}, θ = {}, w = {}", update.v, update.theta, update.w)])


def scheme(result: PrimalDualResult, page: Page) -> Scheme:
    return PrimalDual(result, page)
