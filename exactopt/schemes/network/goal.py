"""The answer to a transport or an assignment problem, and how it is written."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass
from typing import Self

from exactopt.checking.findings import Reason
from exactopt.checking.goal import Goal, Point
from exactopt.checking.model_working import Model, Word, line
from exactopt.document.message import Words
from exactopt.document.messages import checking
from exactopt.document.messages.checks import network as text
from exactopt.methods.network.costs import value_of
from exactopt.methods.network.first_plan import PlanResult, balanced
from exactopt.methods.network.hungarian import AssignmentResult
from exactopt.methods.network.shipment import Shipment
from exactopt.model.figures import Figure
from exactopt.model.problem import Sense
from exactopt.model.transport import Route, TransportTable
from exactopt.model.working import WrittenAnswer
from exactopt.numbers.polynomial import ONE, ZERO, Scalar, coefficient
from exactopt.read.answer import INFEASIBLE, UNBOUNDED
from exactopt.read.cells import figure_in
from exactopt.read.items import Item
from exactopt.read.script import Line
from exactopt.schemes.network.notation import Notation, amount_in, cost_in, total_in

_THE_OTHERS = re.compile(r"xij *= *0")
_ARROW = re.compile(
    r"([^\s,;:()=|]+?) *(?:-+>|\bto\b) *([^\s,;:.()=|]+)(?: *[:=] *([0-9./]*[0-9]))?"
)
_BRACKETED_PAIR = re.compile(r"\( *(\w+) *, *(\w+) *\)()")


@dataclass(frozen=True, kw_only=True)
class PlanGoal(Goal):
    """Any amounts on the user's own table that are feasible and as good as the solver's."""

    given: TransportTable
    sense: Sense
    notation: Notation

    @classmethod
    def of(cls, result: PlanResult | AssignmentResult, sense: Sense, notation: Notation) -> Self:
        given = result.table
        return cls(
            variables=tuple(map(notation.size.name, given.size.routes)),
            status=result.status,
            value=result.objective,
            optima=[tuple(result.x.values())] if result.x else [],
            given=given,
            sense=sense,
            notation=notation,
        )

    def objection(self, point: Point) -> Reason | None:
        table, _ = balanced(self.given, self.sense)
        shipment = Shipment(table, dict(zip(self.given.size.routes, point, strict=True)))
        value = self.value_at(point)
        if not shipment.with_dummy(self.given.size).is_feasible() or coefficient(value, "M"):
            return "infeasible"
        return None if value == self.value else "not-optimal"

    def value_at(self, point: Point) -> Scalar:
        amounts = dict(zip(self.given.size.routes, point, strict=True))
        return value_of(self.given, self.sense, amounts)

    def read(self, answer: Line) -> WrittenAnswer | None:
        place = answer.typed.place()
        if answer.says(INFEASIBLE):
            return WrittenAnswer("infeasible", None, None, place)
        if answer.says(UNBOUNDED):
            return WrittenAnswer("unbounded", None, None, place)
        amounts, read = self._pairs_in(answer)
        items = [item for item in answer.items if not item.is_empty and item not in read]
        totals: list[Figure] = []
        rest: list[str] = []
        for item in items:
            cells = self.notation.amounts_in(item)
            if cells and cells.keys().isdisjoint(amounts):
                amounts |= {route: entry.figure for route, entry in cells.items()}
            elif not totals and (total := total_in(item) or _lone_figure(item, items)):
                totals.append(total)
            elif re.search("[0-9]|->", item.text) and not _THE_OTHERS.fullmatch(item.text):
                rest.append(item.text)
        if rest and "\n" in answer.text:
            return None  # the word is a heading, with a table or a working under it
        point: dict[str, Figure] = {
            self.notation.size.name(r): a for r, a in amounts.items() if r in self.given.size
        }
        if not point and not totals:
            return None
        return WrittenAnswer("optimal", point or None, next(iter(totals), None), place, tuple(rest))

    def model(self) -> Model:
        yield from (line(), checking.OTHER_ANSWERS)
        name = "cost" if self.sense == "min" else "profit"
        point, blank = self._model_point()
        if self.optima:
            answer = line(f"answer: {point[0]}{name} = {{}}", *point[1:], self.value)
        else:
            answer = line("answer: {}", Word(self.status, [f"{name} = 0"]))
        yield answer.as_blank(f"answer: {blank}{name} = _")

    def _model_point(self) -> tuple[tuple[str, *tuple[Word, ...]], str]:
        """Its pattern with its values, and its blank. Here the last table is the point."""
        return ("",), ""

    def _pairs_in(self, answer: Line) -> tuple[dict[Route, Figure], list[Item]]:
        """From `A1 -> B2: 15` and the like, with the items that say so, if all are clear."""
        said = self.notation.unspaced(answer.text)
        pairs = _ARROW.findall(said) or self._other_pairs(said)
        amounts = {self._route(source, end): self._amount(a) for source, end, a in pairs}
        read = {route: amount for route, amount in amounts.items() if route and amount}
        if len(read) < len(amounts):
            return {}, []
        words = {word for pair in pairs for word in pair}
        return read, [
            item
            for item in answer.items
            if pairs and not total_in(item) and words & set(re.findall(r"[\w./]+", item.text))
        ]

    def _other_pairs(self, said: str) -> list[tuple[str, str, str]]:
        return []

    def _route(self, source: str, end: str) -> Route | None:
        for ends in ((source, end), (end, source)):
            row, column = (
                self.notation.line(name, side) or self.notation.line(side + name, side)
                for name, side in zip(ends, "AB", strict=True)
            )
            if row and column:
                return Route(row.position, column.position)
            if source.isdigit():
                break
        return None

    def _amount(self, said: str) -> Figure | None:
        return amount_in(figure_in(said))


class AssignmentGoal(PlanGoal):
    """Each amount is 0 or 1, and a pair alone names a cell that is chosen."""

    def objection(self, point: Point) -> Reason | None:
        reason = super().objection(point)
        return "fractional" if reason != "infeasible" and any(x % 1 for x in point) else reason

    def complaint(self, reason: Reason) -> Words:
        return text.WRONG_ASSIGNMENT[reason]

    def point_of(self, chosen: Collection[Route]) -> Point:
        return tuple(ONE if route in chosen else ZERO for route in self.given.size.routes)

    def _model_point(self) -> tuple[tuple[str, *tuple[Word, ...]], str]:
        size = self.given.size
        chosen = [r for point in self.optima for r, x in zip(size.routes, point, strict=True) if x]
        taken = [str(route.column + 1) for route in chosen]
        words = (Word(column, [k for k in taken if k != column][:1]) for column in taken)
        pattern = "".join(f"{route.row + 1}->{{}}, " for route in chosen)
        rows = range(1, size.rows + 1) if size.rows <= size.columns else "_" * size.columns
        return (pattern, *words), "".join(f"{row}->_, " for row in rows)

    def _other_pairs(self, said: str) -> list[tuple[str, str, str]]:
        return [] if re.search(r"x[\w*]* *[=(]", said) else _BRACKETED_PAIR.findall(said)

    def _amount(self, said: str) -> Figure | None:
        return Figure(ONE)


def _lone_figure(item: Item, items: list[Item]) -> Figure | None:
    return cost_in(item.value) if items == [item] and not item.keys and not item.lead else None
