"""Basic solutions: a paragraph for each choice of columns."""

from __future__ import annotations

from collections.abc import Iterator

from exactopt.document.blocks import Block, Essential, Heading, conclude, say, show
from exactopt.document.formulas import Grid, Listing, Math, column, equals, listing, tex, vector
from exactopt.document.messages import linear as text
from exactopt.explain.linear import endings
from exactopt.explain.linear.programs import question, shown_names, standardising
from exactopt.explain.page import Page
from exactopt.methods.linear.bases import BasesResult, BasisStep
from exactopt.numbers.matrices import Vector

__all__ = ["TITLES", "answer", "question", "working"]

TITLES = {"bases": text.BASES}


def working(result: BasesResult, page: Page) -> Iterator[Block]:
    form, has_objective = result.form, page.problem.objective is not None
    yield from standardising(form, has_objective)
    yield from (say(text.DEPENDENT_ROW(row=row)) for row in result.redundant)
    kept = [i for i in range(len(form.rows)) if i + 1 not in result.redundant]
    rhs = tuple(form.rhs[i] for i in kept)
    if kept:
        matrix = equals("A", _columns(result, form.columns), Grid([form.rows[i] for i in kept]))
        costs = [equals("c", vector(form.costs))] if has_objective else []
        yield show(matrix, equals("b", column(rhs)), *costs)
    feasible = 0
    for step in result.steps:
        feasible += bool(step.feasible)
        yield Heading(text.BASIS(basis=vector(shown_names(form)[name] for name in step.basis)), 3)
        yield Essential(list(_basis(step, feasible, rhs, result, page)))
    yield Heading(text.COMPARISON, 3)
    if not feasible:
        yield say(text.NONE_FEASIBLE)
    elif result.status == "optimal":
        yield from endings.with_slacks(form, form.lift(result.point))
    yield from endings.evidence(result, page)


def answer(result: BasesResult, page: Page) -> Iterator[Block]:
    if result.status == "done":
        yield conclude(
            text.EXTREME_POINTS(points=listing((vector(v.x) for v in result.vertices), r",\ "))
        )
    else:
        yield from endings.answer(result, page)


def _columns(result: BasesResult, names: tuple[str, ...]) -> Math:
    return Listing([f"p{result.columns.index(name) + 1}" for name in names], r"\ ", ("[", "]"))


def _basis(
    step: BasisStep, number: int, rhs: Vector, result: BasesResult, page: Page
) -> Iterator[Block]:
    matrix = equals("B", _columns(result, step.basis), Grid(step.matrix))
    if step.inverse is None or step.x is None:
        yield show(matrix)
        yield say(text.SINGULAR)
        return
    positions = [result.columns.index(name) for name in step.basis]
    if positions:
        costs = equals(tex("c_B"), vector(result.form.costs[j] for j in positions))
        yield show(
            matrix,
            equals(tex("B^{-1}"), Grid(step.inverse)),
            *([costs] if page.problem.objective else []),
        )
        product = tex("@inverse @b", inverse=Grid(step.inverse), b=column(rhs))
        yield show(equals(tex("x_B = B^{-1}b"), product, column(step.x[j] for j in positions)))
    if not step.feasible:
        yield say(text.NOT_FEASIBLE)
        return
    yield say(
        text.FEASIBLE(point=equals(tex("x^{(@k)}", k=number), vector(step.x))),
        None
        if step.value is None
        else text.VALUE_THERE(value=equals(page.objective_name, step.value)),
        text.DEGENERATE if step.degenerate else None,
    )
