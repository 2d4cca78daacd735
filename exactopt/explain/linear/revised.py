"""The revised method: w and the value over B^-1 and B^-1 b, with the entering column beside."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from exactopt.document.blocks import Block, Essential, Heading, Table, say, show
from exactopt.document.formulas import Grid, column, equals, listing, tex, vector
from exactopt.document.messages import common
from exactopt.document.messages import simplex as text
from exactopt.explain.linear.endings import answer, evidence
from exactopt.explain.linear.reasons import primal_reason
from exactopt.explain.linear.simplex import phases, question
from exactopt.explain.linear.tables import (
    Entering,
    Layout,
    explained,
    inverse_table,
    matrix_caption,
    sense_notice,
)
from exactopt.explain.page import Page
from exactopt.methods.linear.revised import RevisedStep
from exactopt.methods.linear.simplex import SimplexResult
from exactopt.numbers.matrices import Vector

__all__ = ["TITLES", "answer", "question", "working"]

TITLES = {
    "revised": text.REVISED,
    "revised-two-phase": text.REVISED_TWO_PHASE,
    "revised-big-m": text.REVISED_BIG_M,
}


def working(result: SimplexResult, page: Page) -> Iterator[Block]:
    layout = Layout.of(page, result.form)
    if layout.style == "matrix":
        yield from phases(result, layout, partial(_matrices, layout))
    else:
        layout = replace(layout, style="manual")
        yield from phases(result, layout, partial(_iterations, layout))
    yield from evidence(result, page)


def _iterations(layout: Layout, steps: Sequence[RevisedStep]) -> Iterator[Block]:
    yield say(text.FIRST_INVERSE)
    yield _table(steps[0], layout)
    for k, step in enumerate(steps, 1):
        yield Heading(common.ITERATION(k=k), 3)
        prices = [
            tex("z_{@j} - c_{@j} = @price", j=j, price=price)
            for j, (name, price) in enumerate(
                zip(step.columns, step.tableau.reduced, strict=True), 1
            )
            if name not in step.basis
        ]
        if prices:
            yield say(text.PRICING(prices=listing(prices, r",\ ")))
        if step.entering and step.column:
            name = tex("B^{-1}p_{@k}", k=step.columns.index(step.entering) + 1)
            product = tex("@inverse @p", inverse=Grid(step.inverse), p=column(step.original_column))
            yield show(equals(name, product, column(step.column)))
        yield explained(step, primal_reason(step, layout))
        if step.pivot and step.column:
            yield _table(step, layout, step.column)
            yield _table(steps[k], layout)


def _table(step: RevisedStep, layout: Layout, entries: Vector = ()) -> Table:
    entering = None
    if entries and step.pivot:
        name, row = step.pivot.entering, step.basis.index(step.pivot.leaving)
        entering = Entering(layout.name(name), step.tableau.reduced_cost(name), entries, row)
    rows = zip(layout.names(step.basis), step.inverse, step.rhs, strict=True)
    return inverse_table(step.multipliers, step.tableau.value, rows, entering)


def _matrices(layout: Layout, steps: Sequence[RevisedStep]) -> Iterator[Block]:
    yield from sense_notice(steps[0].tableau, layout)
    for step in steps:
        beside = [[entry] for entry in step.column] if step.column else [[]] * len(step.basis)
        rows = [
            [*row, b, *more] for row, b, more in zip(step.inverse, step.rhs, beside, strict=True)
        ]
        matrix = [Table([], [[rows]], bracketed=True)] if rows else []
        yield Essential(
            [show(equals("r", vector(layout.prices(step.tableau)))), *matrix, matrix_caption(step)]
        )
        yield explained(step, primal_reason(step, layout))
