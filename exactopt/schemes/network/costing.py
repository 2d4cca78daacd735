"""The costs on which a table may be worked."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from exactopt.methods.network.costs import largest_entry
from exactopt.methods.network.first_plan import PlanResult
from exactopt.model.problem import Sense
from exactopt.model.transport import Route, TransportTable
from exactopt.numbers.polynomial import ZERO, M, Scalar


class Costing(NamedTuple):
    """The balanced `table` is minimised, and the writer's own entries are `sign` times its."""

    table: TransportTable
    sign: int = 1

    def entry(self, route: Route) -> Scalar:
        return self.sign * self.table.cost(route)


def costings_of(result: PlanResult, sense: Sense) -> list[Costing]:
    """Profits may be taken from the largest, before or after balancing, or kept, or negated."""
    solved, given = result.plan.table, result.table
    if sense == "min":
        return [Costing(solved)]

    def taken_from(top: Scalar) -> TransportTable:
        size = solved.size
        profits = (
            (
                given.cost(r) if (r := Route(i, j)) in given.size else ZERO
                for j in range(size.columns)
            )
            for i in range(size.rows)
        )
        costs = tuple(tuple(M if p == M else top - p for p in row) for row in profits)
        return replace(solved, costs=costs)

    negated, shortfalls = taken_from(ZERO), taken_from(largest_entry(given.costs))
    costings = [Costing(solved), Costing(negated, -1), Costing(negated), Costing(shortfalls)]
    return list(dict.fromkeys(costings))
