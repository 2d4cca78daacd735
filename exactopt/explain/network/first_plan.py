"""A first transport plan: the balancing, each allocation, and the table that they fill."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import cast

from exactopt.document.blocks import (
    Block,
    Cell,
    Cornered,
    Marked,
    Paragraph,
    Table,
    conclude,
    listed,
    say,
    warn,
)
from exactopt.document.formulas import Math, equals, listing, tex, vector
from exactopt.document.message import Words
from exactopt.document.messages import transport as text
from exactopt.explain.network.labels import MOST_IN_LINE, Labels, data_tables
from exactopt.explain.network.totals import as_costs, has_forbidden, term, total
from exactopt.explain.page import Page
from exactopt.methods.network.allocation import Rule
from exactopt.methods.network.first_plan import (
    AllocationStep,
    BalanceStep,
    PlanResult,
    TableOptions,
)
from exactopt.methods.network.plan import Plan
from exactopt.model.problem import Sense
from exactopt.model.transport import Route, TransportTable
from exactopt.numbers.polynomial import coefficient

TITLES = text.FIRST_PLAN_BY


def question(result: PlanResult, page: Page) -> Iterator[Block]:
    yield from asked(result, page, text.FIND_FIRST[page.method.name])


def working(result: PlanResult, page: Page) -> Iterator[Block]:
    yield from balancing(result, page)
    if labels_of(result, page).fits_page:
        yield from allocations(result, page, cast(Rule, page.method.name))
    else:
        yield say(text.TOO_LARGE)


def answer(result: PlanResult, page: Page) -> Iterator[Block]:
    if result.status == "infeasible":
        yield conclude(text.NO_PLAN)
        return
    table, amounts, labels = result.table, result.plan.amounts, labels_of(result, page)
    routes = [route for route in table.size.routes if route in amounts]
    is_short, sense = len(routes) <= MOST_IN_LINE, _sense(page)
    terms = [
        tex(r"@cost \times @amount", cost=term(table.cost(route), sense), amount=amounts[route])
        for route in routes
    ]
    plan = equals(vector(map(labels.cell, routes)), vector(amounts[route] for route in routes))
    unmet = zip(labels.columns, result.unmet or (), strict=False)
    unused = zip(labels.rows, result.unused or (), strict=False)
    yield conclude(
        text.PLAN_IS[result.status],
        text.AMOUNTS(amounts=plan) if is_short else text.AS_LISTED,
        total(terms if is_short else (), result.objective, sense),
        *(text.UNMET(line=line, amount=amount) for line, amount in unmet if amount),
        *(text.UNUSED(line=line, amount=amount) for line, amount in unused if amount),
    )
    shipments: list[list[Cell]] = [
        [labels.rows[route.row], labels.columns[route.column], amounts[route]]
        for route in routes
        if amounts[route]
    ]
    if shipments and (labels.has_names or not is_short):
        yield listed([text.FROM, text.TO, text.AMOUNT], shipments, rules=(2,))
    if coefficient(result.objective, "M"):
        yield warn(text.USES_FORBIDDEN)


def labels_of(result: PlanResult, page: Page) -> Labels:
    return Labels.of(result.plan.table.size, cast(TableOptions, page.options))


def asked(result: PlanResult, page: Page, *tasks: Words) -> Iterator[Block]:
    table = result.table
    yield say(
        text.DATA[_sense(page)], text.FORBIDDEN if has_forbidden(table.costs) else None, *tasks
    )
    yield from _data(table, labels_of(result, page))


def balancing(result: PlanResult, page: Page) -> Iterator[Block]:
    given, step, labels = result.table, result.steps[0], labels_of(result, page)
    supply, demand = sum(given.supply), sum(given.demand)
    balance = text.BALANCED(total=supply)
    if isinstance(step, BalanceStep):
        line = (labels.rows if step.dummy == "source" else labels.columns)[-1]
        balance = text.ADD_DUMMY[step.dummy](
            supply=supply, demand=demand, line=line, amount=step.amount
        )
    yield say(*as_costs(given.costs, _sense(page)), balance)
    if result.plan.table != given and labels.fits_page:
        yield from _data(result.plan.table, labels)


def allocations(result: PlanResult, page: Page, rule: Rule) -> Iterator[Block]:
    labels = labels_of(result, page)
    steps = [step for step in result.steps if isinstance(step, AllocationStep)]
    waits = rule == "least-cost" and result.table.surplus
    yield say(text.RULE[rule], text.FILL, text.DUMMY_WAITS if waits else None)
    if steps[0].penalties:
        yield _penalties([step for step in steps if step.penalties], labels)
    yield from (Paragraph(list(_choice(step, rule, labels)), "choice") for step in steps)
    yield say(text.PLAN_TABLE)
    yield _filled(Plan(result.plan.table, {s.route: s.amount for s in steps}), steps, labels)


def _sense(page: Page) -> Sense:
    return cast(TableOptions, page.options).sense


def _data(table: TransportTable, labels: Labels) -> Iterator[Block]:
    sources = zip(labels.rows, table.costs, table.supply, strict=False)
    rows: list[list[Cell]] = [[name, *costs, supply] for name, costs, supply in sources]
    head: list[Cell] = [None, *labels.columns[: table.size.columns], tex("a_i")]
    return data_tables(head, [*rows, [tex("b_j"), *table.demand, None]], has_margins=True)


def _choice(step: AllocationStep, rule: Rule, labels: Labels) -> Iterator[Words]:
    filling, route = step.before, step.route
    cost = filling.table.cost(route)
    if step.penalties and (line := filling.most_penalised()):
        yield text.PENALTY(penalty=filling.penalties[line], line=labels.line(line), cost=cost)
    elif rule != "northwest":
        yield text.CHEAPEST(cost=cost)
    supply, demand = filling.supply[route.row], filling.demand[route.column]
    yield text.SEND(
        cell=labels.cell(route),
        supply=supply,
        demand=demand,
        amount=step.amount,
        line=labels.line(filling.closing(route)),
    )
    if supply == demand != 0 and len(filling.open_cells()) > 1:
        yield text.BOTH_USED


def _penalties(steps: Sequence[AllocationStep], labels: Labels) -> Table:
    lines = list(steps[0].before.penalties)
    rows: list[list[Cell]] = []
    for number, step in enumerate(steps, 1):
        penalties, largest = step.before.penalties, step.before.most_penalised()
        cells = (
            Marked(penalties[k], "circle") if k == largest else penalties.get(k) for k in lines
        )
        rows.append([number, *cells])
    return listed([text.ROUND, *map(labels.line, lines)], rows, rules=(1, labels.size.rows + 1))


def _filled(plan: Plan, steps: Sequence[AllocationStep], labels: Labels) -> Table:
    table = plan.table

    def cell(route: Route) -> Cell:
        return Cornered(table.cost(route), plan.amounts.get(route, tex("/")))

    def countdown(start: Fraction, left: Iterator[Math]) -> Math:
        return listing(dict.fromkeys((start, *left)))

    rows: list[list[Cell]] = [
        [
            labels.rows[i],
            *(cell(Route(i, j)) for j in range(table.size.columns)),
            countdown(supply, (step.supply[i] for step in steps)),
        ]
        for i, supply in enumerate(table.supply)
    ]
    demands = (countdown(b, (step.demand[j] for step in steps)) for j, b in enumerate(table.demand))
    rows.append([tex("b_j"), *demands, None])
    head: list[Cell] = [None, *labels.columns, tex("a_i")]
    return Table([head], [[[row] for row in rows]], rules=range(1, len(head)))
