"""A plan's potentials and reduced costs as written, and what they allow."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from exactopt.checking.paper import Paper, shown
from exactopt.document.messages.checks import network as text
from exactopt.methods.network.allocation import TableLine, lines_through
from exactopt.methods.network.prices import Prices
from exactopt.model.figures import Figure
from exactopt.model.transport import Route
from exactopt.numbers.polynomial import ZERO, Scalar, total
from exactopt.schemes.network.costing import Costing
from exactopt.schemes.network.plans import WrittenPlan
from exactopt.schemes.network.rounds import Reduced, Round


@dataclass(frozen=True)
class Pricing:
    """`turn` is 1 if reduced costs are written as z - c, and -1 if as c - z.

    Within, every figure is in the costing's table, where a positive z - c lowers the cost.
    """

    plan: WrittenPlan
    written: Round
    costing: Costing
    turn: int

    @cached_property
    def prices(self) -> Prices:
        """Those written, and those that follow from them."""
        known = self.written.potentials.items()
        w, v = (
            {k.position: self.costing.sign * e.figure.value for k, e in known if k.side == side}
            for side in "AB"
        )
        return Prices(w, v).spread(
            {r: self.costing.table.cost(r) for r in self.plan.shipment.basis}
        )

    @cached_property
    def true(self) -> dict[Route, Scalar]:
        return self.plan.shipment.reduced(self.costing.table)

    @cached_property
    def followed(self) -> dict[Route, Scalar]:
        return self.true | self.prices.reduced(self.costing.table)

    @cached_property
    def readings(self) -> list[dict[Route, Scalar]]:
        """z - c as written, as it follows from the potentials, and as it truly is."""
        stated = {r.route: self._sign(r) * r.entry.figure.value for r in self.written.reduced}
        return [self.followed | stated, self.followed, self.true]

    @cached_property
    def non_basic(self) -> list[Route]:
        basis = set(self.plan.shipment.basis)
        return [route for route in self.plan.table.size.routes if route not in basis]

    def shows_optimum(self) -> bool:
        return any(
            all(route in reduced and reduced[route] <= 0 for route in self.non_basic)
            for reduced in self.readings
        )

    def judge(self, paper: Paper) -> None:
        paper.figures += len(self.written.potentials)
        for route in self.plan.shipment.basis:
            self._judge_sum(paper, route)
        for stated in self.written.reduced:
            self._judge_reduced(paper, stated)

    def judge_entering(self, paper: Paper, after: WrittenPlan) -> None:
        """At an optimum, a cell that costs nothing more leads to another."""
        new = [route for route in after.shipment.basis if route in self.non_basic]
        # Unless it closes a loop, the new cell may be a basic 0 that was not written before.
        if len(new) != 1 or new[0] not in self.true:
            return
        route, paper.figures = new[0], paper.figures + 1
        gains = [reduced[route] for reduced in self.readings]
        if max(gains) > 0 or (ZERO in gains and self.shows_optimum()):
            return
        value = self.costing.sign * self.turn * gains[0]
        words = text.NO_GAIN(cell=self.plan.notation.labels.cell(route), value=value)
        found = self.plan.table.size.name(route)
        paper.fault("entering", after.line_of(route), words, step=self.written.step, found=found)

    def _sign(self, stated: Reduced) -> int:
        return self.costing.sign * (stated.turn or self.turn)

    def _judge_sum(self, paper: Paper, route: Route) -> None:
        (w, v), (i, j), written = self.prices, route, self.written.potentials
        if i not in w:
            return
        found, expected = self.costing.sign * (w[i] + v[j]), self.costing.entry(route)
        # One that was left out is as rough as all those that it may come from.
        own = [line for line in lines_through(route) if line in written]
        slack = total(written[line].figure.slack for line in (own if own[1:] else written))
        if not Figure(found, slack).agrees(expected):
            cell = self.plan.notation.labels.cell(route)
            words = text.WRONG_SUM(cell=cell, i=i + 1, j=j + 1, found=found, expected=expected)
            at = written[max(own or written, key=self._blame)].line
            fields = {"column": self.plan.table.size.name(route), "expected": expected}
            paper.fault("potential", at, words, step=self.written.step, found=found, **fields)

    def _blame(self, line: TableLine) -> tuple[int, int]:
        """The potential that spoils most cells is the likely slip; on a tie, the later one."""
        cells = filter(line.holds, self.plan.shipment.basis)
        return sum(bool(self.followed[route]) for route in cells), self.written.potentials[
            line
        ].line

    def _judge_reduced(self, paper: Paper, stated: Reduced) -> None:
        route, (figure, claim), sign = stated.route, stated.entry, self._sign(stated)
        if not (values := [sign * z[route] for z in (self.followed, self.true) if route in z]):
            return
        words = text.WRONG_REDUCED[stated.turn or self.turn](
            cell=self.plan.notation.labels.cell(route),
            i=route.row + 1,
            j=route.column + 1,
            cost=self.costing.entry(route),
            found=shown(figure),
            expected=values[0],
        )
        paper.require(
            any(map(figure.agrees, values)),
            "arithmetic",
            claim,
            words,
            step=self.written.step,
            column=self.plan.table.size.name(route),
            found=figure.value,
            expected=values[0],
        )
