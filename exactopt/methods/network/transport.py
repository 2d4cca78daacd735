"""The method of potentials: a first plan, improved round one closed loop at a time."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

from exactopt.methods.network.allocation import Filling, Rule
from exactopt.methods.network.costs import certificate
from exactopt.methods.network.first_plan import (
    PlanResult,
    PlanStep,
    TableOptions,
    allocated,
    balanced,
    given_table,
    plan_result,
)
from exactopt.methods.network.loops import any_loop, route_named, routes_named
from exactopt.methods.network.plan import Plan
from exactopt.model.errors import OptionError
from exactopt.model.options import option
from exactopt.model.problem import Problem
from exactopt.model.result import Step, internal
from exactopt.model.transport import CellName, Exchange, Route, TransportTable
from exactopt.numbers.matrices import Matrix, Vector
from exactopt.numbers.polynomial import coefficient


@dataclass(frozen=True, kw_only=True)
class TransportOptions(TableOptions):
    initial: Rule = option("northwest", "how the first plan is found")
    basis: tuple[CellName, ...] = option((), "start from these cells instead")
    pivots: tuple[Exchange, ...] = option((), "make these exchanges first")


@dataclass(frozen=True, kw_only=True)
class PotentialsStep(PlanStep):
    kind = "potentials"
    w: Vector
    v: Vector
    reduced: Matrix


@dataclass(frozen=True, kw_only=True)
class LoopStep(Step):
    kind = "loop"
    entering: CellName
    cells: tuple[CellName, ...]
    theta: Fraction
    leaving: CellName
    before: Plan = internal()
    corners: tuple[Route, ...] = internal()
    left: Route = internal()
    has_cycled: bool = internal()


@dataclass(frozen=True, kw_only=True)
class TransportResult(PlanResult):
    derived = ("pivots",)
    unique: bool | None = None

    @property
    def pivots(self) -> tuple[Exchange, ...]:
        return tuple(Exchange(s.entering, s.leaving) for s in self.steps if isinstance(s, LoopStep))


def transport(problem: Problem, options: TransportOptions) -> TransportResult:
    """The best transport plan, by potentials and closed loops."""
    given = given_table(problem, options)
    table, steps = balanced(given, options.sense)
    if options.basis:
        plan = _given_plan(table, options.basis)
    else:
        plan, allocations = allocated(Filling.start(table, given.size), options.initial)
        steps += allocations
    improvements = list(_improvements(plan, options.pivots))
    steps += [PlanStep(plan=plan), *improvements]
    *_, plan = (step.plan for step in improvements if isinstance(step, PotentialsStep))
    proof = certificate(given, options.sense, *plan.potentials)
    if coefficient(plan.value, "M"):
        return TransportResult(
            status="infeasible", certificate=proof, steps=tuple(steps), table=given, plan=plan
        )
    found = TransportResult(**vars(plan_result(given, options.sense, plan, steps)))
    return replace(
        found, status="optimal", scope="global", certificate=proof, unique=plan.is_only_optimum()
    )


def _improvements(plan: Plan, pivots: Iterable[Exchange]) -> Iterator[PotentialsStep | LoopStep]:
    forced, name = iter(pivots), plan.table.size.name
    seen: set[tuple[Route, ...]] = set()
    has_cycled = False
    while True:
        w, v = plan.potentials
        yield PotentialsStep(plan=plan, w=w, v=v, reduced=plan.reduced)
        has_cycled = has_cycled or plan.basis in seen
        seen.add(plan.basis)
        if pivot := next(forced, None):
            entering, leaving = _legal(plan, pivot)
        elif improving := plan.possible_entering():
            entering = improving[0] if has_cycled else max(improving, key=plan.reduced_cost)
            leaving = plan.possible_leaving(entering)[0]
        else:
            return
        corners = plan.loop(entering)
        yield LoopStep(
            entering=name(entering),
            cells=tuple(map(name, corners)),
            theta=plan.theta(entering),
            leaving=name(leaving),
            before=plan,
            corners=corners,
            left=leaving,
            has_cycled=has_cycled,
        )
        plan = plan.exchanged(entering, leaving)


def _legal(plan: Plan, pivot: Exchange) -> tuple[Route, Route]:
    size = plan.table.size
    entering, leaving = (route_named(name, size, "pivots") for name in pivot)
    refusal = f"the pivot {pivot.entering}/{pivot.leaving} is not legal"
    if entering not in (improving := plan.possible_entering()):
        cause = (
            f"{refusal}: z - c of {pivot.entering} is {plan.reduced_cost(entering)}, not positive"
        )
        choices = ", ".join(map(size.name, improving))
        hint = f"These may enter: {choices}." if improving else "The plan is optimal by then."
        raise OptionError("pivots", cause, hint)
    if leaving not in (emptied := plan.possible_leaving(entering)):
        cause = f"{refusal}: {pivot.leaving} is not a minus corner with the least amount"
        raise OptionError(
            "pivots", cause, f"These may leave: {', '.join(map(size.name, emptied))}."
        )
    return entering, leaving


def _given_plan(table: TransportTable, names: Iterable[CellName]) -> Plan:
    size = table.size
    routes = routes_named(names, size, "basis")
    if len(routes) != size.basic_cells:
        cause = f"there are {len(routes)} cells, and a basis has {size.basic_cells}"
        hint = f"With any dummy, the table is {size.rows} by {size.columns}. A basic 0 counts too."
        raise OptionError("basis", cause, hint)
    if loop := any_loop(routes):
        raise OptionError("basis", f"{', '.join(map(size.name, loop))} are a closed loop")
    plan = Plan.on(table, routes)
    for route in routes:
        if (amount := plan.amounts[route]) < 0:
            raise OptionError("basis", f"{size.name(route)} would be negative: {amount}")
    return plan
