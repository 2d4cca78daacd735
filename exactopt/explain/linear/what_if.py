"""A change: what it does to the final tableau, and the pivots that put that right."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from exactopt.document.blocks import Band, Block, Essential, Heading, listed, say, show
from exactopt.document.formulas import (
    Grid,
    Math,
    column,
    combination,
    equals,
    listing,
    related,
    tex,
    vector,
)
from exactopt.document.message import Sentence
from exactopt.document.messages import sensitivity as text
from exactopt.document.messages.parametric import POINT, STATUS
from exactopt.document.messages.simplex import DEPENDENT
from exactopt.explain.linear import endings, simplex
from exactopt.explain.linear.programs import name_list, posed, program_block, standardising
from exactopt.explain.linear.reasons import dual_reason, primal_reason
from exactopt.explain.linear.tables import Layout, sense_notice, table, tableaux
from exactopt.explain.page import Page, point
from exactopt.methods.linear.pivoting import PivotStep, TableauStep
from exactopt.methods.linear.simplex import SimplexResult
from exactopt.methods.linear.standard_form import StandardForm
from exactopt.methods.linear.tableau import Tableau
from exactopt.methods.linear.what_if import AddedRowStep, ChangeResult, WhatIfResult
from exactopt.model import changes
from exactopt.model.linear import LinearProgram, linear_row
from exactopt.numbers.matrices import inverse

TITLES = {"sensitivity": text.SENSITIVITY}


def question(result: WhatIfResult, page: Page) -> Iterator[Block]:
    yield from posed(result.solved.program, page)
    yield from changes_asked(result.changes)


def working(result: WhatIfResult, page: Page) -> Iterator[Block]:
    solved = result.solved
    if solved.status == "optimal":
        layout = Layout.of(page, solved.form)
        yield from standardising(solved.form)
        yield say(*(DEPENDENT(row=row) for row in solved.redundant), text.FINAL_TABLEAU)
        yield from sense_notice(solved.last, layout)
        yield table(TableauStep(tableau=solved.last), layout)
    if len(result.changes) == 1:
        yield from _part(result.changes[0], solved, page)
    else:
        yield from numbered_parts(result.changes, solved, page)


def answer(result: WhatIfResult, page: Page) -> Iterator[Block]:
    if len(result.changes) == 1:
        yield from endings.answer(result, page)
    else:
        yield outcomes(result.changes, page)


def changes_asked(results: Sequence[ChangeResult]) -> Iterator[Block]:
    for k, result in enumerate(results, 1):
        yield say(
            text.NUMBERED(k=k), *(_stated(edit, result.program) for edit in result.change.edits)
        )


def outcomes(results: Sequence[ChangeResult], page: Page) -> Block:
    rows: Band = [
        [k, point(result.x) if result.x else STATUS[result.status], result.objective]
        for k, result in enumerate(results, 1)
    ]
    return listed([text.WHICH_CHANGE, POINT, page.objective_name], rows, rules=(1, 2))


def numbered_parts(
    results: Sequence[ChangeResult], solved: SimplexResult, page: Page
) -> Iterator[Block]:
    for k, result in enumerate(results, 1):
        yield Heading(text.CHANGE(k=k))
        yield from _part(result, solved, page)
        yield from endings.answer(result, page)


def _part(result: ChangeResult, solved: SimplexResult, page: Page) -> Iterator[Block]:
    yield Essential([say(*(_stated(edit, result.program) for edit in result.change.edits))])
    layout, start = Layout.of(page, result.form), result.start
    if start is None:
        yield say(text.NO_LONGER_BASIS if solved.status == "optimal" else text.NOTHING_TO_KEEP)
    else:
        before = StandardForm.of(solved.program, keep_rhs=True)
        yield from _new_values(result.form, before, start, bool(solved.form.negated_rows))
        yield from _new_prices(result.form, before, start, layout)
        yield from _new_rows(result, before, start, layout)
        if result.restart:
            yield from tableaux([TableauStep(tableau=start)], layout, primal_reason)
        yield say(text.GO_ON[result.by])
    if result.restart:
        yield program_block(result.program)
        yield from simplex.working(result.restart, page)
    elif result.by != "none":
        steps = [s for s in result.steps if isinstance(s, PivotStep) and s.decision]
        yield from tableaux(steps, layout, primal_reason if result.by == "simplex" else dual_reason)
        if result.status != "optimal":
            yield from endings.evidence(result, page)


def _stated(edit: changes.Edit, program: LinearProgram) -> Sentence:
    match edit:
        case changes.NewCost(variable, cost):
            return text.NEW_COST(variable=variable, cost=cost)
        case changes.NewCosts(costs):
            return text.NEW_COSTS(costs=vector(costs))
        case changes.NewRhs(number, rhs):
            return text.NEW_RHS(row=number, rhs=rhs)
        case changes.NewRhsVector(sides):
            return text.NEW_RHS_VECTOR(rhs=vector(sides))
        case changes.NewColumn(variable, entries):
            return text.NEW_COLUMN(variable=variable, column=vector(entries))
        case changes.NewVariable(variable, cost, entries):
            return text.NEW_VARIABLE(variable=variable, cost=cost, column=vector(entries))
    assert isinstance(edit, changes.NewConstraint), "there is no other kind of edit"
    row = linear_row(edit.constraint, program.variables)
    left = combination(row.coefficients, program.variables)
    return text.NEW_CONSTRAINT(constraint=related(left, row.relation, row.rhs))


def _new_values(
    form: StandardForm, before: StandardForm, start: Tableau, some_negated: bool
) -> Iterator[Block]:
    """B^-1 b', if the right-hand side or a basic column is new."""
    old_basis = (name for name in start.basis if name in before.columns)
    same_basis = not any(_is_new_column(form, before, name) for name in old_basis)
    if not start.basis or (same_basis and form.rhs[: len(before.rhs)] == before.rhs):
        return
    sides: list[Math] = [tex("B^{-1}b'")]
    # With a row dropped, B is not square over the rows that the user has typed.
    if len(start.basis) == len(form.rows) and (inverted := inverse(form.basis_matrix(start.basis))):
        sides.append(tex("@matrix @rhs", matrix=Grid(inverted), rhs=column(form.rhs)))
    yield say(text.AS_TYPED if some_negated and sides[1:] else None, text.NEW_VALUES)
    yield show(equals(*sides, column(start.rhs)))


def _new_prices(
    form: StandardForm, before: StandardForm, start: Tableau, layout: Layout
) -> Iterator[Block]:
    """The reduced costs that a new cost or column alters."""
    old_costs = dict(zip(before.columns, before.costs, strict=True))
    altered = [
        name
        for name, cost in zip(form.columns, form.costs, strict=True)
        if name not in form.slacks.values()
        and (cost != old_costs.get(name) or _is_new_column(form, before, name))
    ]
    if not set(altered).isdisjoint(start.basis):
        yield say(text.ALL_PRICES)
        yield show(equals(tex("(@name)", name=layout.price_name), vector(layout.prices(start))))
        return
    w = form.multipliers(start.basis, form.costs) if altered else ()
    for name in altered:
        cost = form.costs[start.position[name]]
        worked = tex(
            r"@w \cdot @column - @cost",
            w=vector(w),
            column=vector(form.column_of[name]),
            cost=vector([cost]) if cost < 0 else cost,
        )
        yield say(text.ONE_PRICE(variable=layout.name(name)))
        yield show(equals(tex("z_j - c_j"), tex("w p_j - c_j"), worked, start.reduced_cost(name)))


def _new_rows(
    result: ChangeResult, before: StandardForm, start: Tableau, layout: Layout
) -> Iterator[Block]:
    form = result.form
    slacks = [name for i, name in form.slacks.items() if i >= len(before.rows)]
    if not slacks:
        return
    split = text.TWO_ROWS if len(form.rows) > len(form.program.rows) else None
    values = listing((equals(name, start.solution[name]) for name in slacks), r",\ ")
    if result.by != "none" and isinstance(written := result.steps[0], AddedRowStep):
        yield say(split, text.WRITE_UNDER(names=name_list(slacks)))
        yield table(written, layout)
        yield say(text.CLEARED, text.SLACK_VALUES(values=values))
    else:
        yield say(split, text.SLACK_VALUES(values=values))


def _is_new_column(form: StandardForm, before: StandardForm, name: str) -> bool:
    return form.column_of[name][: len(before.rows)] != before.column_of.get(name)
