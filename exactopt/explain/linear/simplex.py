"""The simplex method: the standard form, the auxiliary problem, and the tableaux phase by phase."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import groupby
from typing import Any

from exactopt.document.blocks import Block, Heading, Illustration, say
from exactopt.document.figure import Figure
from exactopt.document.formulas import listing
from exactopt.document.messages import simplex as text
from exactopt.explain.givens import givens
from exactopt.explain.linear.endings import answer, evidence, whole_point, with_slacks
from exactopt.explain.linear.programs import name_list, posed, standard_block, standardising
from exactopt.explain.linear.reasons import primal_reason
from exactopt.explain.linear.tables import Layout, tableaux
from exactopt.explain.page import Page
from exactopt.methods.linear.endings import LinearResult
from exactopt.methods.linear.pivoting import PivotStep
from exactopt.methods.linear.simplex import SimplexResult

__all__ = ["TITLES", "answer", "phases", "question", "working"]

TITLES = {"simplex": text.SIMPLEX, "two-phase": text.TWO_PHASE, "big-m": text.BIG_M}


def question(result: LinearResult, page: Page) -> Iterator[Block]:
    yield from posed(result.program, page)
    yield from givens(page, "basis", "pivots", "rule")


def working(result: SimplexResult, page: Page) -> Iterator[Block]:
    layout = Layout.of(page, result.form)
    yield from phases(result, layout, lambda steps: tableaux(steps, layout, primal_reason))
    if len(result.program.variables) == 2:
        yield Illustration(partial(_path_figure, result, page))
    yield from evidence(result, page)


def _path_figure(result: SimplexResult, page: Page) -> Figure:
    from exactopt.explain.linear.region import region_figure  # which plain text does without

    path = [result.form.restore(step.tableau.solution) for step in result.steps]
    return region_figure(
        result.program, page.objective_name, result.point if result.x else None, path
    )


def phases(
    result: SimplexResult, layout: Layout, tables: Callable[[Sequence[Any]], Iterable[Block]]
) -> Iterator[Block]:
    """Everything round the tables, which `tables` prints for each phase."""
    form = result.form
    yield from standardising(form)
    for phase, group in groupby(result.steps, lambda step: step.phase):
        steps = list(group)
        if phase:
            yield Heading(text.PHASE[phase], 3)
        yield from _opening(result, steps[0], layout)
        yield from tables(steps)
        if phase == 1 and result.status != "infeasible":
            dropped = (
                text.REDUNDANT(name=form.artificials[row - 1], row=row) for row in result.redundant
            )
            yield say(
                text.FEASIBLE_FOUND(point=whole_point(form, steps[-1].tableau.solution)), *dropped
            )
    if result.status == "optimal":
        yield from with_slacks(form, result.last.solution)


def _opening(result: SimplexResult, first: PivotStep, layout: Layout) -> Iterator[Block]:
    tableau, artificials = first.tableau, list(result.form.artificials.values())
    if first.phase == 2:
        yield say(text.PHASE_TWO)
        return
    if artificials:
        names = (text.VARIABLES if artificials[1:] else text.VARIABLE)(names=name_list(artificials))
        yield say((text.PHASE_ONE_PROBLEM if first.phase else text.BIG_M_PROBLEM)(names=names))
        yield standard_block(result.form, tableau.sense, tableau.costs, tableau.constant)
    if tableau.basis:
        yield say(text.FIRST_BASIS(names=listing(layout.names(tableau.basis))))
