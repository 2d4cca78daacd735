"""The method of potentials: a table for each plan, and the loop that leads to the next."""

from __future__ import annotations

from collections.abc import Iterator
from typing import cast

from exactopt.document.blocks import (
    Block,
    Cell,
    Cornered,
    Heading,
    Line,
    Marked,
    Paragraph,
    System,
    Table,
    say,
)
from exactopt.document.formulas import Math, equals, listing, tex
from exactopt.document.message import Words
from exactopt.document.messages import common
from exactopt.document.messages import transport as text
from exactopt.explain.network.first_plan import allocations, answer, asked, balancing, labels_of
from exactopt.explain.network.labels import MOST_ROUNDS, Labels
from exactopt.explain.network.loop_figure import loop_figure
from exactopt.explain.page import Page
from exactopt.methods.network.loops import route_named
from exactopt.methods.network.plan import Plan
from exactopt.methods.network.transport import LoopStep, TransportOptions, TransportResult
from exactopt.model.transport import CellName, Route
from exactopt.numbers.polynomial import M

__all__ = ["TITLES", "answer", "question", "working"]

TITLES = {"transport": text.POTENTIALS_METHOD}


def question(result: TransportResult, page: Page) -> Iterator[Block]:
    options, labels = cast(TransportOptions, page.options), labels_of(result, page)

    def cell(name: CellName) -> Math:
        return labels.cell(route_named(name, labels.size, "basis"))

    start = common.START_FROM(names=listing(map(cell, options.basis)))
    tasks = [
        start if options.basis else text.FIND_FIRST[options.initial](),
        text.FIND_BEST[options.sense](),
    ]
    if options.pivots:
        pivots = listing(listing(map(cell, pivot), "/") for pivot in options.pivots)
        tasks.append(common.PIVOT_FIRST(pivots=pivots))
    yield from asked(result, page, *tasks)


def working(result: TransportResult, page: Page) -> Iterator[Block]:
    options, labels = cast(TransportOptions, page.options), labels_of(result, page)
    yield from balancing(result, page)
    if not labels.fits_page:
        yield say(text.TOO_LARGE)
        return
    loops = [step for step in result.steps if isinstance(step, LoopStep)]
    if options.basis:
        yield say(text.GIVEN_BASIS)
    else:
        yield Heading(text.FIRST_PLAN, 3)
        yield from allocations(result, page, options.initial)
    yield say(text.PLAN_COSTS(value=(loops[0].before if loops else result.plan).value))
    yield Heading(text.IMPROVING, 3)
    yield say(text.POTENTIALS)
    for k, step in enumerate(loops[:MOST_ROUNDS]):
        yield _table(step.before, labels, entering=step.corners[0])
        yield from _exchange(step, labels, is_asked=k < len(options.pivots))
    if skipped := len(loops[MOST_ROUNDS:]):
        yield say(text.SKIPPED(count=skipped))
    yield _table(result.plan, labels)
    yield say(text.NONE_POSITIVE, _ending(result, labels))


def _ending(result: TransportResult, labels: Labels) -> Words:
    if result.unique is not None:
        return text.ONLY_PLAN[result.unique]
    plan = result.plan
    used = (route for route in plan.basis if plan.amounts[route] and plan.table.cost(route) == M)
    return text.STILL_FORBIDDEN(cells=labels.cells(used))


def _table(plan: Plan, labels: Labels, entering: Route | None = None) -> Table:
    table, (w, v) = plan.table, plan.potentials

    def cell(route: Route) -> Cell:
        if route in plan.amounts:
            return Cornered(table.cost(route), plan.amounts[route])
        reduced = plan.reduced_cost(route)
        lower = Marked(reduced, "circle") if route == entering else reduced
        return Cornered(table.cost(route), lower=lower)

    rows: list[list[Cell]] = [
        [None, tex("v_j"), *v, None],
        [tex("w_i"), None, *labels.columns, tex("a_i")],
        *(
            [w[i], name, *(cell(Route(i, j)) for j in range(len(v))), table.supply[i]]
            for i, name in enumerate(labels.rows)
        ),
        [None, tex("b_j"), *table.demand, None],
    ]
    return Table(rows[:2], [[[row] for row in rows[2:]]], rules=range(1, len(rows[0])))


def _exchange(step: LoopStep, labels: Labels, is_asked: bool) -> Iterator[Block]:
    plan, entering = step.before, step.corners[0]
    why = text.FIRST_ENTERS if step.has_cycled else text.LARGEST_ENTERS
    enters = (text.ASKED_ENTERS if is_asked else why)(
        cell=labels.cell(entering), reduced=plan.reduced_cost(entering)
    )
    yield Paragraph([enters, text.LOOP(cells=labels.cells(step.corners))], "choice")
    yield loop_figure(labels, plan.basis, step.corners, is_move=True)
    moved = [
        tex(r"@old - \theta" if k % 2 else r"@old + \theta", old=plan.amounts[corner])
        for k, corner in enumerate(step.corners[1:], 1)
    ]
    amounts = zip(step.corners, (tex(r"\theta"), *moved), strict=True)
    yield System([Line(equals(labels.cell(corner), new), ">=", 0) for corner, new in amounts])
    outcome: list[Words] = [text.THETA(theta=step.theta, cell=labels.cell(step.left))]
    if staying := [route for route in plan.possible_leaving(entering) if route != step.left]:
        outcome.append(text.STAY_BASIC(cells=labels.cells(staying)))
    value = plan.value - step.theta * plan.reduced_cost(entering)
    yield Paragraph(
        [*outcome, text.NEW_COST(value=value) if step.theta else text.NO_MOVE], "choice"
    )
