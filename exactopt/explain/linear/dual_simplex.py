"""The dual simplex method: the problem solved for its first basis, and the tableaux."""

from __future__ import annotations

from collections.abc import Iterator

from exactopt.document.blocks import Block, Line, System, say, show
from exactopt.document.formulas import combination, equals, listing, related
from exactopt.document.messages import simplex as text
from exactopt.explain.linear.endings import answer, evidence, with_slacks
from exactopt.explain.linear.programs import name_list, variable_changes
from exactopt.explain.linear.reasons import dual_reason
from exactopt.explain.linear.simplex import question
from exactopt.explain.linear.tables import Layout, tableaux
from exactopt.explain.page import Page
from exactopt.methods.linear.dual_simplex import DualSimplexResult, ExtensionStep
from exactopt.methods.linear.pivoting import TableauStep
from exactopt.numbers.polynomial import M, coefficient

__all__ = ["TITLES", "answer", "question", "working"]

TITLES = {"dual-simplex": text.DUAL_SIMPLEX}


def working(result: DualSimplexResult, page: Page) -> Iterator[Block]:
    form, first = result.form, result.first
    if first is None:
        yield say(text.CONTRADICTORY)
        yield from evidence(result, page)
        return
    layout = Layout.of(page, form)
    names = layout.names(form.columns)
    yield say(
        *variable_changes(form),
        text.WITH_SLACKS(names=name_list(form.slacks.values())) if form.slacks else None,
        *(text.DEPENDENT(row=row) for row in result.redundant),
        text.SOLVED_FOR(names=listing(layout.names(first.basis))) if first.basis else text.NO_ROWS,
    )
    lines = [
        Line(combination(row, names), "=", b) for row, b in zip(first.rows, first.rhs, strict=True)
    ]
    objective = (first.sense, combination(first.costs, names, first.constant))
    yield System(lines, names, objective, [related(name_list(names), ">=", 0)])
    if isinstance(extension := result.steps[0], ExtensionStep):
        yield say(text.EXTEND)
        yield show(equals(listing(layout.names(extension.added), " + "), M))
    tables = [step for step in result.steps if isinstance(step, TableauStep)]
    yield from tableaux(tables, layout, dual_reason)
    if result.status == "optimal":
        last = tables[-1].tableau
        if any(coefficient(last.solution[name], "M") for name in form.columns):
            yield say(text.LEAST_M)
        yield from with_slacks(form, form.lift(result.point))
    yield from evidence(result, page)
