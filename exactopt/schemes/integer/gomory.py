"""Gomory's method: a source row, its cut and the new optimum, round after round."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import chain, islice

from exactopt.checking.answer import Outcome, conclude, share
from exactopt.checking.findings import Conclusion
from exactopt.checking.goal import Goal, ProgramGoal
from exactopt.checking.model_working import Model, later, line
from exactopt.checking.paper import Paper
from exactopt.checking.scheme import Scheme
from exactopt.document.messages.checks import integer as text
from exactopt.explain.page import Page
from exactopt.methods.integer.cutting import Cutting, SourceRow
from exactopt.methods.integer.gomory import CutStep, GomoryResult
from exactopt.methods.linear.endings import LinearResult
from exactopt.methods.linear.pivoting import TableauStep
from exactopt.methods.linear.simplex import optimise
from exactopt.model.names import numbered
from exactopt.numbers.polynomial import Scalar, symbol
from exactopt.schemes.integer.cuts import room_of
from exactopt.schemes.integer.relaxation import model_report
from exactopt.schemes.integer.rounds import LostError, Rounds

_MOST_ALIASES = 100


@dataclass
class Cuts(Scheme):
    result: GomoryResult
    first: Cutting
    goal: Goal
    missing = "no cut and no answer line"

    def judge(self, paper: Paper) -> Conclusion:
        return conclude(paper, self.goal, paper.best((-1, 0), self._followed))

    def model(self) -> Model:
        solved = _solved(self.first) if self.first.tableau else optimise(self.first.program)
        first = model_report(solved)
        yield from (text.ROUNDS, first, line())
        yield from (line().as_blank(b) for b in ("source: _ = _", "cut: _ <= _", str(first.blank)))
        yield from later(self._model_rounds())

    def _followed(self, paper: Paper, form: int) -> Outcome:
        rounds = Rounds(paper, self.first, self._aliases(paper), form)
        is_lost = False
        try:
            rounds.follow(paper.open_lines)
        except LostError:
            is_lost = True
        reading, cutting = rounds.optimum(), rounds.cutting
        progress = share(rounds.step, len(self.result.cuts))
        if reading.status != "optimal":
            # An unbounded relaxation leaves open whether there is any integer point.
            is_open = reading.status == "unbounded" and reading.is_right
            return Outcome(finished=True, status=self.goal.status if is_open else reading.status)
        points = [reading.point] if reading.point else []
        if not rounds.report.entries:
            points = [cutting.form.restore(t.solution) for t in cutting.optimal_tableaux]
        ends = [point for point in points if not self.result.program.fractional(point)]
        finished = bool(ends) and not is_lost
        return Outcome(finished=finished, ends=ends, values=[reading.value], progress=progress)

    def _aliases(self, paper: Paper) -> dict[str, Scalar]:
        """s1, s2, ... name the slacks: of the cuts alone, if the rows' go by their usual names."""
        form = self.first.form
        slacks = list(form.slacks.values())
        if "s1" in form.columns:
            return {}
        is_named = any(line.says(rf"{x}(?![0-9])") for x in slacks for line in paper.lines)
        columns = islice(chain([] if is_named else slacks, form.fresh_names()), _MOST_ALIASES)
        return dict(zip(numbered("s", form.columns), map(symbol, columns), strict=False))

    def _model_rounds(self) -> Model:
        cutting = self.first
        for step in self.result.steps:
            if isinstance(step, CutStep):
                row, cut = SourceRow.of(step.tableau, step.source), step.constraint
                cutting = cutting.with_cut(room_of(cut), step.tableau)
                yield line("source: {} = {}", row.left, row.rhs)
                yield line("cut: {} <= {}", cut.left, cut.right)
                yield from (model_report(_solved(cutting)), line())


def _solved(cutting: Cutting) -> LinearResult:
    """At the very optimum that the next cut is taken from."""
    if not (tableau := cutting.tableau):
        return LinearResult(status="infeasible", program=cutting.program)
    x = cutting.program.named(cutting.form.restore(tableau.solution))
    return LinearResult(status="optimal", program=cutting.program, x=x, objective=tableau.value)


def scheme(result: GomoryResult, page: Page) -> Scheme:
    tableau = next((s.tableau for s in result.steps if isinstance(s, TableauStep)), None)
    first = Cutting(result.form.program, tableau)
    return Cuts(result, first, ProgramGoal.of(page.problem, result))
