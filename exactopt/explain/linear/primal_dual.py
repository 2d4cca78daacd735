"""The primal-dual method: tableaux with a dual row, and the moves of w between them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from exactopt.document.blocks import Band, Block, Cell, Table, conclude, say, show
from exactopt.document.formulas import Math, Quotient, braces, equals, tex, vector
from exactopt.document.message import Sentence, Words
from exactopt.document.messages import duality as text
from exactopt.explain.givens import givens
from exactopt.explain.linear import endings
from exactopt.explain.linear.dual import named_point
from exactopt.explain.linear.programs import (
    posed,
    standard_block,
    standardising,
    stated,
)
from exactopt.explain.linear.reasons import primal_reason
from exactopt.explain.linear.tables import Layout, manual_bands, passes_ratio_test
from exactopt.explain.page import Page
from exactopt.methods.linear.pivoting import Stop
from exactopt.methods.linear.primal_dual import DualUpdate, PrimalDualResult, RestrictedStep
from exactopt.model.names import split_name

__all__ = ["TITLES", "answer", "question", "working"]

TITLES = {"primal-dual": text.PRIMAL_DUAL}


def question(result: PrimalDualResult, page: Page) -> Iterator[Block]:
    yield from posed(result.program, page)
    yield from givens(page, "start", "pivots")


def working(result: PrimalDualResult, page: Page) -> Iterator[Block]:
    yield say(text.DUAL_IS)
    yield from stated(result.dual.program)
    if result.steps:
        yield from _iterations(result, page)
    else:
        yield say(text.DUAL_INFEASIBLE)
    if result.status != "optimal":
        yield from endings.evidence(result, page)


def answer(result: PrimalDualResult, page: Page) -> Iterator[Block]:
    yield from endings.answer(result, page)
    if result.w:
        yield conclude(text.DUAL_OPTIMUM(point=named_point(result.w)))


def _iterations(result: PrimalDualResult, page: Page) -> Iterator[Block]:
    form = result.form
    # No other textbook's layout has a place for the dual row.
    layout = replace(Layout.of(page, form), style="manual")
    tables = [step for step in result.steps if isinstance(step, RestrictedStep)]
    yield from standardising(form)
    yield say(
        text.START(point=named_point(result.dual.program.named(tables[0].w))),
        text.ACTIVE_SET(set=_active_set(tables[0], layout)),
        text.ARTIFICIAL_PROBLEM,
    )
    yield standard_block(form, "min", form.phase_one_costs())
    yield say(text.READING_THE_TABLE)
    update = None
    for step in result.steps:
        if isinstance(step, DualUpdate):
            update = step
            yield say(text.MOVE_THE_DUAL(v=vector(step.v)))
            yield show(_theta(step))
            continue
        if update:
            yield say(text.NEW_DUAL_POINT(w=vector(step.w), set=_active_set(step, layout)))
            update = None
        yield _table(step, layout)
        yield say(*_reason(step, layout))
    if result.status == "optimal":
        yield from endings.with_slacks(form, tables[-1].tableau.solution)
    else:
        yield say(text.NOTHING_LIMITS)


def _table(step: RestrictedStep, layout: Layout) -> Table:
    artificial = step.tableau.artificial
    restricted = {*step.active, *artificial}
    marks: list[Cell] = [tex(r"\triangle") if name in restricted else None for name in step.columns]
    head: Band = [[None, *marks, None], [None, *layout.names(step.columns), None]]
    dual_row: Band = [[None, *step.dual_row, *[None] * len(artificial), step.dual_value]]
    return Table(head, [[*manual_bands(step, layout), dual_row]], rules=(1, len(marks) + 1))


def _reason(step: RestrictedStep, layout: Layout) -> list[Words]:
    if isinstance(step.decision, Stop):
        value = step.tableau.value
        return [text.RESTRICTED_SOLVED(value=value) if value else text.COMPLEMENTARY]
    why = primal_reason(step, layout)
    if passes_ratio_test(step) and isinstance(enters := why[-2], Sentence):
        why[-2] = text.OF_THE_MARKED(why=enters)
    return why


def _active_set(step: RestrictedStep, layout: Layout) -> Math:
    """The subscripts, if every column is a numbered x, and else the names."""
    if not step.active:
        return tex(r"\emptyset")
    parts = [split_name(name) for name in step.columns[: len(step.dual_row)]]
    if all(stem == "x" and number for stem, number in parts):
        return braces(int(split_name(name)[1]) for name in step.active)
    return braces(layout.names(step.active))


def _theta(update: DualUpdate) -> Math:
    quotients = [Quotient(room, slope) for room, slope in update.bounds.values()]
    nearest = tex(r"\min@all" if update.theta > 0 else r"\max@all", all=braces(quotients))
    return equals("theta", nearest if quotients[1:] else quotients[0], update.theta)
