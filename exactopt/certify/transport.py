"""Weak duality for a transport table, of which an assignment is a case."""

from __future__ import annotations

from exactopt.certify.proof import require, verify
from exactopt.model.result import Result
from exactopt.model.transport import Potentials, TransportTable
from exactopt.numbers.matrices import Vector, dot
from exactopt.numbers.polynomial import M, coefficient


@verify.register
def _potentials(certificate: Potentials, result: Result) -> None:
    table, w, v = certificate.table, certificate.w, certificate.v
    way = 1 if certificate.sense == "min" else -1
    require((len(w), len(v)) == (len(table.supply), len(table.demand)), "a potential is missing")
    allowed = (route for route in table.size.routes if table.cost(route) != M)
    require(
        all(way * (w[i] + v[j] - table.costs[i][j]) <= 0 for i, j in allowed),
        "the potentials show a cell that would improve the plan",
    )
    # The side that has too much is not used up, so its constraints are inequalities.
    slack_side = w if table.surplus > 0 else v if table.surplus < 0 else ()
    require(all(way * potential <= 0 for potential in slack_side), "a potential has the wrong sign")
    bound = dot(w, table.supply) + dot(v, table.demand)
    if result.status == "infeasible":
        require(way * coefficient(bound, "M") > 0, "the potentials do not rule out every plan")
        return
    amounts = tuple((result.x or {}).values())
    _require_plan(table, amounts)
    cost = dot(amounts, map(table.cost, table.size.routes))
    require(not coefficient(cost, "M"), "the plan uses a forbidden cell")
    require(cost == bound == result.objective, "the plan's cost is not the bound that is proved")


def _require_plan(table: TransportTable, amounts: Vector) -> None:
    width = len(table.demand)
    require(len(amounts) == len(table.size.routes), "there is not one amount for each cell")
    require(min(amounts) >= 0, "an amount is negative")
    sent = [sum(amounts[start : start + width]) for start in range(0, len(amounts), width)]
    received = [sum(amounts[j::width]) for j in range(width)]
    totals = zip((*sent, *received), (*table.supply, *table.demand), strict=True)
    require(all(total <= most for total, most in totals), "a supply or a demand is exceeded")
    require(sum(sent) == min(sum(table.supply), sum(table.demand)), "too little is sent")
