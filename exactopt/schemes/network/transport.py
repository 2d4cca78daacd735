"""The method of potentials: plans, each with its potentials, reduced costs and cost."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product, zip_longest
from typing import cast

from exactopt.checking.answer import Outcome, conclude, share
from exactopt.checking.findings import Conclusion
from exactopt.checking.model_working import Model, first_shown, line
from exactopt.checking.paper import Paper
from exactopt.checking.scheme import Scheme
from exactopt.document.messages.checks import network as text
from exactopt.explain.network.first_plan import labels_of
from exactopt.explain.page import Page
from exactopt.methods.network.costs import CostOptions, value_of
from exactopt.methods.network.plan import Plan
from exactopt.methods.network.transport import PotentialsStep, TransportResult
from exactopt.numbers.polynomial import ZERO, Scalar, coefficient
from exactopt.schemes.network.costing import Costing, costings_of
from exactopt.schemes.network.goal import PlanGoal
from exactopt.schemes.network.notation import Notation
from exactopt.schemes.network.plans import WrittenPlan, judge_totals, model_plan
from exactopt.schemes.network.potentials import Pricing
from exactopt.schemes.network.rounds import Round, RoundReader


class Plans(Scheme):
    goal: PlanGoal
    missing = "no plan and no answer line"

    def __init__(self, result: TransportResult, page: Page) -> None:
        self.result, self.sense = result, cast(CostOptions, page.options).sense
        self.notation = Notation(labels_of(result, page), result.table.size)
        self.costings = costings_of(result, self.sense)
        self.goal = PlanGoal.of(result, self.sense, self.notation)
        self.worked = [step.plan for step in result.steps if isinstance(step, PotentialsStep)]

    def judge(self, paper: Paper) -> Conclusion:
        rounds = RoundReader(self.notation, self.costings, paper.lines).rounds
        table = self.result.plan.table
        plans = [(WrittenPlan(self.notation, table, r.cells), r) for r in rounds if r.cells]
        conventions = product(self.costings, (1, -1))
        outcome = paper.best(conventions, lambda draft, way: self._judge(draft, plans, *way))
        return conclude(paper, self.goal, outcome)

    def model(self) -> Model:
        yield from (text.PLAN_GUIDE, text.DUMMY_GUIDE)
        yield from first_shown(map(self._model_round, self.worked))

    def _judge(
        self, paper: Paper, plans: Sequence[tuple[WrittenPlan, Round]], costing: Costing, turn: int
    ) -> Outcome:
        pricings = [Pricing(plan, written, costing, turn) for plan, written in plans]
        before = None
        for pricing, following in zip_longest(pricings, pricings[1:]):
            plan, written = pricing.plan, pricing.written
            paper.take(*written.claims)
            plan.judge(paper, written.step, before)
            earlier, before = len(paper.mistakes), plan
            pricing.judge(paper)
            self._judge_costs(paper, pricing, following)
            paper.mistakes[earlier:] = sorted(paper.mistakes[earlier:], key=lambda m: m.line)
            if following and following.written.step == written.step + 1:
                pricing.judge_entering(paper, following.plan)
        return self._outcome(pricings[-1]) if pricings else Outcome(finished=False)

    def _judge_costs(self, paper: Paper, pricing: Pricing, following: Pricing | None) -> None:
        written, values = pricing.written, self._values(pricing)
        onward = written.onward or []
        if not following:  # then it may be the cost of a plan that is not there
            onward = [entry for entry in onward if any(map(entry.figure.agrees, values))]
        judge_totals(paper, written.totals, values, written.step)
        judge_totals(paper, onward, [*values, *self._values(following or pricing)], written.step)

    def _values(self, pricing: Pricing) -> list[Scalar]:
        return pricing.plan.values(self.result.table, self.sense, pricing.costing)

    def _outcome(self, last: Pricing) -> Outcome:
        readings, best = last.plan.readings, self.result.plan
        values = [Plan(best.table, plan.amounts).value for plan in readings]
        # Without a whole basis there are no true reduced costs, and only the cost can tell.
        is_unsettled = len(last.true) < len(best.table.size.routes)
        is_best = is_unsettled and readings[1].is_feasible() and values[1] == best.value
        routes = self.result.table.size.routes
        return Outcome(
            finished=is_best or last.shows_optimum(),
            status="infeasible" if coefficient(values[0], "M") > 0 else "optimal",
            ends=[tuple(plan.amounts.get(route, ZERO) for route in routes) for plan in readings],
            values=[entry.figure.value for entry in last.written.totals],
            progress=share(last.written.step, len(self.worked)),
        )

    def _model_round(self, plan: Plan) -> Model:
        yield from model_plan(plan)
        yield line("w = {}, v = {}", *plan.potentials)
        size = plan.table.size
        cells = [route for route in size.routes if route not in plan.amounts]
        if cells and self.notation.labels.fits_page:
            pattern = ", ".join(f"σ{size.name(route)[1:]} = {{}}" for route in cells)
            yield line(pattern, *map(plan.reduced_cost, cells)).as_blank("σ__ = _, σ__ = _")
        yield line("f = {}", value_of(self.result.table, self.sense, plan.amounts))


def scheme(result: TransportResult, page: Page) -> Scheme:
    return Plans(result, page)
