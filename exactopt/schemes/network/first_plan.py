"""A first plan: its allocations one by one or in a table, and its cost."""

from __future__ import annotations

from collections.abc import Sequence
from typing import cast

from exactopt.checking.answer import share
from exactopt.checking.findings import Conclusion
from exactopt.checking.model_working import Model, later, line
from exactopt.checking.paper import Paper
from exactopt.checking.scheme import Scheme
from exactopt.document.messages.checks import network as text
from exactopt.explain.network.first_plan import labels_of
from exactopt.explain.page import Page
from exactopt.methods.network.allocation import Filling, Rule
from exactopt.methods.network.costs import CostOptions, value_of
from exactopt.methods.network.first_plan import AllocationStep, PlanResult
from exactopt.methods.network.tracing import TooManyTiesError, possible_plans
from exactopt.model.errors import InputError
from exactopt.numbers.polynomial import ONE, ZERO, Scalar
from exactopt.schemes.network.allocations import Allocations
from exactopt.schemes.network.costing import Costing, costings_of
from exactopt.schemes.network.notation import Entry, Notation
from exactopt.schemes.network.penalties import judge_penalties
from exactopt.schemes.network.plans import WrittenPlan, judge_totals
from exactopt.schemes.network.rounds import Round, RoundReader


class FirstPlan(Scheme):
    """What is written is the answer, so an answer line is read like any other."""

    missing = "no allocation and no cost"

    def __init__(self, result: PlanResult, page: Page) -> None:
        self.result, self.rule = result, cast(Rule, page.method.name)
        self.sense = cast(CostOptions, page.options).sense
        self.notation = Notation(labels_of(result, page), result.table.size)
        self.costings = costings_of(result, self.sense)

    def judge(self, paper: Paper) -> Conclusion:
        rounds = RoundReader(self.notation, self.costings, paper.lines).rounds
        try:
            return paper.best(self.costings, lambda draft, way: self._judge(draft, rounds, way))
        except TooManyTiesError:
            raise InputError(
                "the working cannot be checked: the costs tie in too many ways"
            ) from None

    def model(self) -> Model:
        yield text.ALLOCATION_GUIDE
        steps = (step for step in self.result.steps if isinstance(step, AllocationStep))
        for k, step in enumerate(steps):
            lines = [line(f"{step.cell} = {{}}", step.amount).as_blank("x__ = _")]
            if penalties := step.penalties:
                pattern = ", ".join(f"{name} = {{}}" for name in penalties)
                lines.insert(0, line(f"penalties: {pattern}", *penalties.values()))
            yield from later(lines) if k else lines
        yield line("f = {}", self.result.objective)

    def _judge(self, paper: Paper, rounds: Sequence[Round], costing: Costing) -> Conclusion:
        start = Filling.start(costing.table, self.notation.real)
        last: WrittenPlan | None = None
        totals: list[Entry] = []
        for written in rounds:
            if written.cells:
                plan = WrittenPlan(self.notation, costing.table, written.cells)
                paper.take(*written.claims)
                if not last or not plan.restates(last):
                    is_vogel = self.rule == "vogel" and not last
                    excused = judge_penalties(paper, plan, start) if is_vogel else ()
                    Allocations(plan, self.rule, excused).judge(paper, start)
                last = plan
            totals += written.totals
        if last and (paper.mistakes or not last.wrong_totals):
            judge_totals(paper, totals, last.values(self.result.table, self.sense, costing), None)
        elif totals:
            judge_totals(paper, totals, self._possible_values(totals, start, last), None)
        paper.mistakes.sort(key=lambda mistake: mistake.line)
        return self._conclusion(paper, last)

    def _possible_values(
        self, totals: Sequence[Entry], start: Filling, begun: WrittenPlan | None
    ) -> list[Scalar]:
        """The costs that the rule can end at, as far as the first that is the writer's."""
        values = [self.result.objective]
        for amounts in possible_plans(start, self.rule):
            values.append(value_of(self.result.table, self.sense, amounts))
            if totals[-1].figure.agrees(values[-1]):
                break
        return values + (
            begun.values(self.result.table, self.sense, self.costings[0]) if begun else []
        )

    def _conclusion(self, paper: Paper, last: WrittenPlan | None) -> Conclusion:
        finished = not last or not last.wrong_totals
        done = share(len(last.cells), self.notation.size.basic_cells) if last else ZERO
        is_wrong = any(mistake.row is None for mistake in paper.mistakes)  # not just a penalty
        return Conclusion(
            finished=finished,
            answer_correct=False if is_wrong else True if finished else None,
            progress=ONE if last and finished else done,
        )


def scheme(result: PlanResult, page: Page) -> Scheme:
    return FirstPlan(result, page)
