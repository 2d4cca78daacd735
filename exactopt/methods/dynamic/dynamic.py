"""Dynamic programming: each kind of exercise, posed for its recursion."""

from __future__ import annotations

from dataclasses import replace
from fractions import Fraction

from exactopt.methods.dynamic.options import DynamicOptions
from exactopt.methods.dynamic.results import DynamicResult
from exactopt.methods.dynamic.tables import tabulated
from exactopt.model.allocation import (
    Allocation,
    Knapsack,
    allocation,
    has_negative_factor,
    knapsack,
)
from exactopt.model.errors import OptionError
from exactopt.model.evaluation import NotRationalError, rational_value, real_value
from exactopt.model.inventory import Inventory
from exactopt.model.problem import Problem
from exactopt.model.process import Process, process
from exactopt.model.routes import network
from exactopt.model.stages import decision_names
from exactopt.model.tables import NumberMatrix, NumberRow
from exactopt.numbers.polynomial import ONE, ZERO

MOST_STAGES = 100


def dynamic(problem: Problem, options: DynamicOptions) -> DynamicResult:
    """Dynamic programming: routes, shares of a resource, knapsacks, inventory and processes."""
    kind = options.kind()
    if problem.parameters:
        cause = f"this method needs numbers, and {problem.parameters[0]} is a parameter"
        raise OptionError("parameters", cause, "Put in its value.")
    if kind not in (None, "stages") and (problem.objective or problem.variables):
        cause = "this poses the whole exercise, which then has no objective or constraint"
        raise OptionError(str(kind), cause, "Leave those lines out.")
    if options.arcs is not None:
        sense = options.sense or "min"
        return tabulated(
            network(options.arcs, options.start, options.end, sense, options.direction)
        )
    if options.returns:
        table = _table_of_returns(options.returns, options)
        return tabulated(table, table.variables)
    if options.requirements:
        plan = _inventory(options.requirements, options)
        return tabulated(plan, decision_names(plan.count))
    posed = _process(problem, options) if kind else allocation(problem, options.direction)
    if isinstance(posed, Allocation) and problem.domains:
        return replace(_in_whole_numbers(posed, options.timeout), typed=posed)
    from exactopt.methods.dynamic.continuous import run, shared

    if isinstance(posed, Process):
        return run(posed, options.timeout)
    return replace(shared(posed, options.timeout), typed=posed)


def _in_whole_numbers(posed: Allocation, seconds: Fraction) -> DynamicResult:
    try:
        return tabulated(knapsack(posed, rational_value), posed.variables)
    except NotRationalError:
        from exactopt.numbers.budget import UndecidedError, time_budget
    try:
        with time_budget(seconds):
            return tabulated(knapsack(posed, real_value), posed.variables)
    except UndecidedError as error:
        return DynamicResult(status="undecided", reason=error.reason, problem=posed)


def _table_of_returns(table: NumberMatrix, options: DynamicOptions) -> Knapsack:
    returns = tuple({Fraction(units): value for units, value in enumerate(row)} for row in table)
    is_product = options.combine == "product"
    return Knapsack(
        sense=options.sense or "max",
        direction=options.direction,
        count=len(table),
        is_product=is_product,
        is_negated=is_product and has_negative_factor(returns),
        variables=decision_names(len(table)),
        weights=(ONE,) * len(table),
        relation="<=" if options.leftover else "=",
        total=Fraction(len(table[0]) - 1 if options.total is None else options.total),
        returns=returns,
    )


def _inventory(requirements: NumberRow, options: DynamicOptions) -> Inventory:
    count = len(requirements)
    if count > MOST_STAGES:
        raise OptionError("requirements", f"give {MOST_STAGES} periods at most")

    def by_period(key: str, figures: tuple[Fraction, ...] | None) -> tuple[Fraction, ...]:
        if figures is None:
            return ()
        if len(figures) not in (1, count):
            raise OptionError(key, f"give one number, or one for each of the {count} periods")
        if min(figures) < 0:
            raise OptionError(key, "this cannot be negative")
        return figures * (count // len(figures))

    if not (options.setup or options.unit_cost or options.holding):
        hint = "Add at least one of the options setup, unit-cost and holding."
        raise OptionError("requirements", "production has no cost", hint)
    return Inventory(
        sense="min",
        direction=options.direction,
        count=count,
        requirements=by_period("requirements", requirements),
        setup=by_period("setup", options.setup or (ZERO,)),
        unit_cost=by_period("unit-cost", options.unit_cost or (ZERO,)),
        holding=by_period("holding", options.holding or (ZERO,)),
        capacity=by_period("capacity", options.capacity),
        storage=by_period("storage", options.storage),
        opening=by_period("opening", (options.opening or ZERO,))[0],
        closing=by_period("closing", (options.closing or ZERO,))[0],
    )


def _process(problem: Problem, options: DynamicOptions) -> Process:
    if options.direction == "forward":
        raise OptionError("direction", "a process is worked backward only", "Leave this line out.")
    if not options.stages or options.stages > MOST_STAGES:
        raise OptionError("stages", f"give from 1 to {MOST_STAGES} stages")
    if options.start is None:
        raise OptionError("start", "a process needs its first state", "Add a line like: start: 100")
    if options.start.amount is None or options.start.amount < 0:
        raise OptionError("start", "the first state must be a number, and not negative")
    if options.next is None:
        raise OptionError("next", "a process needs its next state", "Add a line like: next: s - x")
    return process(problem, options.stages, options.start.amount, options.next)
