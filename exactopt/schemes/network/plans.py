"""A written plan: whether it is feasible, and what it costs."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from exactopt.checking.model_working import Model, table_row
from exactopt.checking.paper import Paper
from exactopt.document.messages.checks import network as text
from exactopt.methods.network.allocation import TableLine
from exactopt.methods.network.costs import value_of
from exactopt.methods.network.plan import Plan
from exactopt.methods.network.shipment import Shipment
from exactopt.model.figures import Figure
from exactopt.model.problem import Sense
from exactopt.model.transport import Route, TransportTable
from exactopt.numbers.polynomial import ZERO, Scalar, rational
from exactopt.schemes.network.costing import Costing
from exactopt.schemes.network.notation import Entry, Notation


@dataclass(frozen=True)
class WrittenPlan:
    notation: Notation
    table: TransportTable
    cells: Mapping[Route, Entry]

    @property
    def omits_dummy(self) -> bool:
        real = self.notation.real
        return real != self.table.size and all(route in real for route in self.cells)

    @cached_property
    def shipment(self) -> Shipment:
        """As written. A dummy that is left out takes what the rest leaves, beyond any rounding."""
        given = {route: rational(entry.figure.value) for route, entry in self.cells.items()}
        written = Shipment(self.table, given)
        if not self.omits_dummy:
            return written
        slack = sum(entry.figure.slack for entry in self.cells.values())
        amounts = written.with_dummy(self.notation.real).amounts
        kept = {r: a for r, a in amounts.items() if r in self.cells or a >= slack}
        return Shipment(self.table, kept)

    @cached_property
    def readings(self) -> tuple[Shipment, Shipment]:
        """As written, and with any slip or rounding put right."""
        return self.shipment, self.shipment.put_right()

    @cached_property
    def wrong_totals(self) -> dict[TableLine, Fraction]:
        totals, real = self.shipment.totals, self.notation.real
        dummies = (TableLine("A", real.rows), TableLine("B", real.columns))
        return {
            line: totals[line]
            for line in self.shipment.wrong_lines
            if not (self.omits_dummy and line in dummies)
            and not self._total(line).agrees(self.shipment.margins[line])
        }

    def restates(self, other: WrittenPlan) -> bool:
        mine, theirs = ({r: a for r, a in p.shipment.amounts.items() if a} for p in (self, other))
        return mine == theirs

    def line_of(self, *routes: Route) -> int:
        """That of the first of these cells to be written, or else of the plan."""
        lines = [self.cells[route].line for route in routes if route in self.cells]
        return min(lines or (entry.line for entry in self.cells.values()))

    def values(self, given: TransportTable, sense: Sense, costing: Costing) -> list[Scalar]:
        """In the user's own sense, and then at the entries that the writer works with."""
        own = [value_of(given, sense, plan.amounts) for plan in self.readings]
        worked = (Plan(costing.table, plan.amounts).value for plan in self.readings)
        return [*own, *(costing.sign * value for value in worked)]

    def judge(self, paper: Paper, step: int, before: WrittenPlan | None) -> None:
        """At most one mistake, and none for a fault that is carried on from the plan `before`."""
        paper.figures += len(self.cells)
        carried, old = (before.wrong_totals, before.shipment.amounts) if before else ({}, {})
        for line, found in self.wrong_totals.items():
            if carried.get(line) != found:
                expected, name = self.shipment.margins[line], self.notation.labels.line(line)
                words = text.WRONG_TOTAL[line.side](line=name, found=found, expected=expected)
                at = self.line_of(*filter(line.holds, self.cells))
                fields = {"row": str(line), "found": found, "expected": expected}
                return paper.fault("infeasible", at, words, step=step, **fields)
        for route, found in sorted(self.shipment.amounts.items()):
            if found < 0 <= old.get(route, ZERO):
                words = text.NEGATIVE(cell=self.notation.labels.cell(route), found=found)
                fields = {"row": self.table.size.name(route), "found": found}
                return paper.fault("infeasible", self.line_of(route), words, step=step, **fields)
        return None

    def _total(self, line: TableLine) -> Figure:
        slacks = (entry.figure.slack for route, entry in self.cells.items() if line.holds(route))
        return Figure(self.shipment.totals[line], sum(slacks, ZERO))


def judge_totals(
    paper: Paper, totals: Sequence[Entry], values: Sequence[Scalar], step: int | None
) -> None:
    """A wrong total that is only repeated counts once."""
    readings = list(values)
    for figure, claim in totals:
        paper.verify(claim, figure, readings, "f", step=step, column="f")
        readings.append(figure.value)


def model_plan(plan: Plan) -> Model:
    """The template has a place in every cell, so as not to tell which are basic."""
    size = plan.table.size
    yield table_row("", *(f"B{j + 1}" for j in range(size.columns)))
    for i in range(size.rows):
        cells = [plan.amounts.get(Route(i, j), "-") for j in range(size.columns)]
        yield table_row(f"A{i + 1}", *cells).as_blank(f"| A{i + 1} |{' _ |' * size.columns}")
