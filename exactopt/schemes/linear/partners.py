"""The equations that complementary slackness gives, and the points that meet them."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from exactopt.checking.findings import Reason
from exactopt.checking.paper import Paper, shown
from exactopt.checking.points import Entries, is_rational, may_meet
from exactopt.checking.programs import as_math
from exactopt.document.formulas import equals
from exactopt.document.messages.checks import duality as text
from exactopt.methods.linear.feasibility import conditions_of
from exactopt.methods.linear.simplex import optimise
from exactopt.methods.linear.slackness import SlacknessResult, SlacknessStep
from exactopt.model.figures import Figure, agrees, values_of
from exactopt.model.linear import Equation, LinearProgram, LinearRow
from exactopt.numbers.polynomial import ZERO, Polynomial, coefficient, terms_of
from exactopt.read.answer import ANSWER
from exactopt.read.items import Item
from exactopt.read.optima import read_point
from exactopt.read.script import Line


@dataclass(frozen=True)
class Side:
    """One problem of the pair under the writer's `names`, of which the `turned` are negated."""

    column: str
    program: LinearProgram
    names: Sequence[str]
    turned: Collection[int] = ()

    def point_in(self, at: Line) -> tuple[Entries, list[Item]]:
        """In the usual signs, with its items. A variable that is left out of an answer is 0."""
        written, items = read_point(at.items, self.names)
        zero = Figure(ZERO) if ANSWER.match(at.typed.text) else None
        point = [written.get(name, zero) for name in self.names]
        for j in self.turned:
            if figure := point[j]:
                point[j] = Figure(-figure.value, figure.slack)
        return point, items if is_rational(point) else []

    def equation_in(self, item: Item) -> LinearRow | None:
        """A linear equation in these variables, in the usual signs. Rounded ones are let be."""
        if not item.relations or any(c.relation != "=" for c in item.relations):
            return None
        left, right = item.relations[0].left, item.relations[-1].right
        if not isinstance(left.value, Polynomial) or not isinstance(
            right.value, Fraction | Polynomial
        ):
            return None
        gap = left.value - right.value
        if left.slack or right.slack or not terms_of(gap).keys() <= {(), *zip(self.names)}:
            return None
        signs = (-1 if j in self.turned else 1 for j in range(len(self.names)))
        factors = (s * coefficient(gap, name) for s, name in zip(signs, self.names, strict=True))
        return LinearRow(tuple(factors), "=", -coefficient(gap))


@dataclass
class Partners:
    """The judge of one paper. `slips` are the wrong equations, from which a point may follow."""

    paper: Paper
    result: SlacknessResult
    step: SlacknessStep
    slips: list[LinearRow] = field(default_factory=list)
    faulted: list[tuple[Fraction | None, ...]] = field(default_factory=list)

    def judge_equation(self, side: Side, item: Item, row: LinearRow) -> None:
        holds = self.step.implies(row) or self._is_optimum(side, [None] * len(side.names), row)
        found = Equation(item.relations[0].left.value, "=", item.relations[-1].right.value)
        words = text.NOT_IMPLIED(found=as_math(found))
        if not self.paper.require(
            holds or row in self.slips, "slackness", item, words, found=found
        ):
            self.slips.append(row)

    def judge_point(self, side: Side, point: Entries, items: Sequence[Item]) -> bool:
        """Whether it is right. One that follows from a slip, or is repeated, is no new mistake."""
        self.paper.take(*items)
        self.paper.accept(items[0])
        reason, found = self._objection(side, point), values_of(tuple(point))
        follows = side.program is self.step.other and self.slips and may_meet(point, self.slips)
        if reason and not follows and found not in self.faulted:
            words = text.WRONG_POINT[reason](point=equals(side.column, shown(point)))
            self.paper.fault(
                "answer", items[0], words, column=side.column, reason=reason, found=found
            )
            self.faulted.append(found)
        return reason is None

    def _objection(self, side: Side, point: Entries) -> Reason | None:
        step, is_known = self.step, side.program is self.step.known
        if is_known and agrees(tuple(point), step.point):
            return None
        # That the equations' solution is not feasible is how a point is shown to be no optimum.
        if not is_known and not self.result.point_optimal and may_meet(point, step.system()):
            return None
        if self._is_optimum(side, point):
            return None
        return "not-optimal" if may_meet(point, _feasible(side.program)) else "infeasible"

    def _is_optimum(self, side: Side, point: Entries, *also: LinearRow) -> bool:
        """Whether it may be one that meets the further rows too."""
        program = side.program
        if self.result.point_optimal and program is self.step.other:
            return may_meet(point, [*_feasible(program), *self.step.system(), *also])
        if program.parameters or (best := optimise(program)).status != "optimal":
            return False
        level = LinearRow(program.costs, "=", best.objective - program.constant)
        return may_meet(point, [*_feasible(program), level, *also])


def _feasible(program: LinearProgram) -> list[LinearRow]:
    """A row with a parameter in it is passed over, as the method does."""
    return [row for row in conditions_of(program) if isinstance(row.rhs, Fraction)]
