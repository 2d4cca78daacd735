"""A transport table, balanced, and a first plan for it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal

from exactopt.methods.network.allocation import RULES, Filling, Rule
from exactopt.methods.network.costs import CostOptions, given_costs, to_minimise, value_of
from exactopt.methods.network.plan import Plan
from exactopt.model.errors import OptionError
from exactopt.model.options import option
from exactopt.model.problem import Problem, Sense
from exactopt.model.result import Result, Step, internal
from exactopt.model.tables import NumberRow
from exactopt.model.transport import CellName, Route, TransportTable
from exactopt.numbers.matrices import Matrix, Vector
from exactopt.numbers.polynomial import ZERO, Scalar


@dataclass(frozen=True, kw_only=True)
class TableOptions(CostOptions):
    supply: NumberRow | None = option(None, "what each source has")
    demand: NumberRow | None = option(None, "what each destination needs")


@dataclass(frozen=True, kw_only=True)
class BalanceStep(Step):
    kind = "balance"
    dummy: Literal["source", "destination"]
    amount: Fraction
    costs: Matrix
    supply: Vector
    demand: Vector


@dataclass(frozen=True, kw_only=True)
class AllocationStep(Step):
    """`supply` and `demand` are what is left afterwards."""

    kind = "allocation"
    cell: CellName
    amount: Fraction
    supply: Vector
    demand: Vector
    penalties: Mapping[str, Scalar] | None
    before: Filling = internal()
    route: Route = internal()


@dataclass(frozen=True, kw_only=True)
class PlanStep(Step):
    kind = "plan"
    derived = ("basis", "amounts", "value")
    plan: Plan = internal()

    @property
    def basis(self) -> tuple[CellName, ...]:
        return tuple(map(self.plan.table.size.name, self.plan.basis))

    @property
    def amounts(self) -> Matrix:
        return self.plan.matrix

    @property
    def value(self) -> Scalar:
        return self.plan.value


@dataclass(frozen=True, kw_only=True)
class PlanResult(Result):
    """`table` is the user's own, and `plan` the last one, on the balanced table."""

    basis: tuple[CellName, ...] | None = None
    unmet: Vector | None = None
    unused: Vector | None = None
    table: TransportTable = internal()
    plan: Plan = internal()


def northwest(problem: Problem, options: TableOptions) -> PlanResult:
    """A first transport plan, filled from the top left corner."""
    return _first_plan(given_table(problem, options), options.sense, "northwest")


def least_cost(problem: Problem, options: TableOptions) -> PlanResult:
    """A first transport plan, filled from the cheapest cell."""
    return _first_plan(given_table(problem, options), options.sense, "least-cost")


def vogel(problem: Problem, options: TableOptions) -> PlanResult:
    """A first transport plan, filled where missing the cheapest cell would cost most."""
    return _first_plan(given_table(problem, options), options.sense, "vogel")


def given_table(problem: Problem, options: TableOptions) -> TransportTable:
    costs = given_costs(problem, options)
    supply = _margin("supply", options.supply, len(costs), "rows")
    return TransportTable(
        costs, supply, _margin("demand", options.demand, len(costs[0]), "columns")
    )


def balanced(given: TransportTable, sense: Sense) -> tuple[TransportTable, list[Step]]:
    """The table that is worked on, and the step that adds its dummy, if it has one."""
    table, amount = replace(given, costs=to_minimise(given.costs, sense)), abs(given.surplus)
    if not amount:
        return table, []
    costs, supply, demand = table.costs, table.supply, table.demand
    if given.surplus < 0:
        costs, supply = (*costs, (ZERO,) * len(demand)), (*supply, amount)
    else:
        costs, demand = tuple((*row, ZERO) for row in costs), (*demand, amount)
    step = BalanceStep(
        dummy="source" if given.surplus < 0 else "destination",
        amount=amount,
        costs=costs,
        supply=supply,
        demand=demand,
    )
    return TransportTable(costs, supply, demand), [step]


def allocated(filling: Filling, rule: Rule) -> tuple[Plan, list[Step]]:
    steps = list(_allocations(filling, rule))
    return Plan(filling.table, {step.route: step.amount for step in steps}), [*steps]


def plan_result(given: TransportTable, sense: Sense, plan: Plan, steps: list[Step]) -> PlanResult:
    """The plan in the terms of the user's own table."""
    name, amounts = plan.table.size.name, plan.matrix
    return PlanResult(
        status="done",
        objective=value_of(given, sense, plan.amounts),
        x={name(route): amounts[route.row][route.column] for route in given.size.routes},
        basis=tuple(map(name, plan.basis)),
        unmet=amounts[-1] if given.surplus < 0 else None,
        unused=tuple(row[-1] for row in amounts) if given.surplus > 0 else None,
        steps=tuple(steps),
        table=given,
        plan=plan,
    )


def _first_plan(given: TransportTable, sense: Sense, rule: Rule) -> PlanResult:
    table, balancing = balanced(given, sense)
    plan, allocations = allocated(Filling.start(table, given.size), rule)
    return plan_result(given, sense, plan, [*balancing, *allocations, PlanStep(plan=plan)])


def _allocations(filling: Filling, rule: Rule) -> Iterator[AllocationStep]:
    size = filling.table.size
    while filling.demand:
        route = RULES[rule](filling)
        before, filling = filling, filling.filled(route)
        penalties = before.penalties if rule == "vogel" else {}
        yield AllocationStep(
            cell=size.name(route),
            amount=before.amount(route),
            supply=tuple(filling.supply.get(i, ZERO) for i in range(size.rows)),
            demand=tuple(filling.demand.get(j, ZERO) for j in range(size.columns)),
            penalties={str(line): penalty for line, penalty in penalties.items()} or None,
            before=before,
            route=route,
        )


def _margin(key: str, amounts: NumberRow | None, count: int, lines: str) -> tuple[Fraction, ...]:
    if amounts is None:
        raise OptionError(key, "it is missing", f"Write it like: {key}: 10, 15")
    if len(amounts) != count:
        raise OptionError(key, f"it has {len(amounts)} entries, and the costs have {count} {lines}")
    if min(amounts) < 0:
        raise OptionError(key, f"{min(amounts)} is negative")
    return amounts
