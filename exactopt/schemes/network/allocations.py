"""The allocations of a first plan, against the rule that should have made them."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property

from exactopt.checking.paper import Paper, shown
from exactopt.document.messages.checks import network as text
from exactopt.methods.network.allocation import Filling, Rule
from exactopt.methods.network.tracing import Trace, Tracer
from exactopt.model.transport import Route
from exactopt.numbers.polynomial import rational
from exactopt.schemes.network.plans import WrittenPlan


@dataclass(frozen=True)
class Allocations:
    """A plan is right if the rule can make it, in whatever order its cells are written.

    The cells that are `excused` were chosen by a penalty that has been reported already.
    """

    plan: WrittenPlan
    rule: Rule
    excused: Collection[Route] = ()

    @cached_property
    def tracer(self) -> Tracer:
        plan = self.plan
        return Tracer(
            self.rule,
            fits=lambda route, amount: plan.cells[route].figure.agrees(amount),
            may_skip=lambda route: plan.omits_dummy and route not in plan.notation.real,
        )

    def judge(self, paper: Paper, start: Filling) -> None:
        """Where the basic zeros go is the writer's own affair."""
        used = tuple(route for route, entry in self.plan.cells.items() if entry.figure.value)
        paper.figures += len(self.plan.cells)
        trace = self.tracer.furthest(Trace(start, used))
        while trace.waiting:
            step = len(used) - len(trace.waiting) + 1
            filling, route = trace.filling, self._culprit(trace)
            self._report(paper, filling, route, step)
            rest = tuple(other for other in trace.waiting if other != route)
            runs = (self.tracer.furthest(Trace(f, rest)) for f in self._carried(filling, route))
            trace = min(runs, key=lambda run: len(run.waiting))

    def _culprit(self, trace: Trace) -> Route:
        """A right cell with a wrong amount, or else the first that is filled as if right."""
        filling, possible = trace.filling, trace.filling.possible_cells(self.rule)
        fitting = [
            route
            for route in trace.waiting
            if filling.is_open(route) and self.tracer.fits(route, filling.amount(route))
        ]
        # A wrong choice written before a cell takes from it, which then only seems wrong.
        misfilled = [route for route in trace.waiting if route in possible]
        for route in misfilled[:1]:
            takers = (r for r in fitting if self._explains(filling, r, route))
            return next(takers, route)
        return (fitting or trace.waiting)[0]

    def _explains(self, filling: Filling, earlier: Route, route: Route) -> bool:
        after = filling.sent(earlier, filling.amount(earlier))
        return self.tracer.fits(route, after.amount(route))

    def _carried(self, filling: Filling, route: Route) -> list[Filling]:
        """What is left after a mistake: with the amount as written, or put right."""
        if not filling.is_open(route):
            return [filling]
        sent = filling.sent(route, rational(self.plan.cells[route].figure.value))
        spent = [line for line, amount in sent.left.items() if amount <= 0]
        written = [sent.closed(spent), sent.closed({*spent, filling.closing(route)})]
        return [*filling.possible_after(route), *written]

    def _report(self, paper: Paper, filling: Filling, route: Route, step: int) -> None:
        (figure, claim), possible = self.plan.cells[route], filling.possible_cells(self.rule)
        cell, name = self.plan.notation.labels.cell, self.plan.table.size.name
        if route in possible:
            expected = filling.amount(route)
            left = {"supply": filling.supply[route.row], "demand": filling.demand[route.column]}
            words = text.WRONG_AMOUNT(
                cell=cell(route), found=shown(figure), expected=expected, **left
            )
            fields = {"column": name(route), "found": figure.value, "expected": expected}
            paper.fault("arithmetic", claim, words, step=step, **fields)
        elif not filling.is_open(route):
            words = text.USED_UP(found=cell(route))
            paper.fault("choice", claim, words, step=step, found=name(route))
        elif route not in self.excused:
            words = text.WRONG_CELL[self.rule](found=cell(route), expected=cell(possible[0]))
            paper.fault(
                "choice", claim, words, step=step, found=name(route), expected=name(possible[0])
            )
