"""Parametric programming: the first solve, the working for the other values, and the pieces."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial

from exactopt.document.blocks import Block, Cell, Heading, Illustration, conclude, listed, say
from exactopt.document.formulas import Math, equals, listing
from exactopt.document.message import Sentence
from exactopt.document.messages import parametric as text
from exactopt.explain.givens import givens
from exactopt.explain.intervals import within
from exactopt.explain.linear.parametric_figures import parametric_figure
from exactopt.explain.linear.parametric_walk import best_value, relations, walking
from exactopt.explain.linear.programs import posed, standard_block
from exactopt.explain.linear.reasons import primal_reason
from exactopt.explain.linear.simplex import phases
from exactopt.explain.linear.tables import Layout, table, tableaux
from exactopt.explain.page import Page, point
from exactopt.methods.linear.parametric import ParametricResult, Piece, Reading, Region, Start
from exactopt.methods.linear.pivoting import TableauStep
from exactopt.model.intervals import Interval, solution_of
from exactopt.model.outcomes import Values
from exactopt.model.result import Result

TITLES = {"parametric": text.PARAMETRIC}


def question(result: ParametricResult, page: Page) -> Iterator[Block]:
    yield from posed(result.program, page)
    names = result.parameters
    if not result.assumed:
        yield say(text.ANY_VALUE(names=listing(names)))
    elif not names[1:] and (span := solution_of(result.assumed, names[0])):
        yield say(text.ASSUMED(range=within(names[0], span)))
    else:
        yield say(text.ASSUMED(range=relations(result.assumed)))
    yield from givens(page, "basis", "pivots")


def working(result: ParametricResult, page: Page) -> Iterator[Block]:
    form, program, layout = result.form, result.program, Layout.of(page, result.form)
    for start in result.starts:
        yield Heading(text.START(values=_values(start.values)), 3)
        if start is not result.starts[0]:
            yield say(text.OTHER_START(values=_values(start.values)))
        yield from _first_solve(start, page)
    yield Heading(text.WITH_PARAMETERS(names=listing(result.parameters)), 3)
    yield standard_block(form, program.sense, form.costs, program.constant)
    if result.route:
        yield from walking(result, result.route, layout, page)
    elif result.regions:
        yield from _regions(result, layout, page)
    elif result.starts:
        yield say(text.NEVER_OPTIMAL(name=result.parameters[0]))
    else:
        yield from _stretches(result, layout, page)
    if len(result.parameters) <= 2:
        yield Illustration(partial(parametric_figure, result, best_value(result, page)))


def answer(result: ParametricResult, page: Page) -> Iterator[Block]:
    def row(part: Piece | Region) -> list[Cell]:
        if part.x is None:
            return [_extent(result, part), text.STATUS[part.status], None]
        return [_extent(result, part), point(part.x), part.objective]

    yield conclude(text.ANSWER(names=listing(result.parameters)))
    pieces, legend = _with_named_roots(result)
    parts: tuple[Piece | Region, ...] = (*pieces, *result.regions)
    head: list[Cell] = [text.RANGE, text.POINT, best_value(result, page)]
    rows = [row(part) for part in parts]
    if result.regions:
        head, rows = [None, *head], [[k, *cells] for k, cells in enumerate(rows, 1)]
    yield listed(head, rows, rules=range(1, len(head)))
    yield from legend
    for reading in result.at:
        values = dict(zip(result.parameters, reading.point, strict=True))
        yield say(outcome_at(values, reading, page))


def _first_solve(start: Start, page: Page) -> Iterator[Block]:
    solved = start.solved
    layout = Layout.of(page, solved.form)
    yield from phases(solved, layout, lambda steps: tableaux(steps, layout, primal_reason))
    yield say(outcome_at(start.values, solved, page))


def _regions(result: ParametricResult, layout: Layout, page: Page) -> Iterator[Block]:
    yield say(text.BY_REGIONS)
    for k, region in enumerate(result.regions, 1):
        yield Heading(text.REGION(k=k), 3)
        if region.tableau:
            yield table(TableauStep(tableau=region.tableau), layout)
        yield say(outcome_over(region, result, page))


def _stretches(result: ParametricResult, layout: Layout, page: Page) -> Iterator[Block]:
    yield say(text.BY_ROOTS(name=result.parameters[0]))
    for piece in _with_named_roots(result)[0]:
        yield say(
            outcome_over(piece, result, page),
            text.OPTIMAL_BASIS(names=listing(layout.names(piece.basis))) if piece.basis else None,
        )


def _with_named_roots(result: ParametricResult) -> tuple[Sequence[Piece], list[Block]]:
    """The pieces with λ1, λ2, ... for the roots that have no closed form, and what those are."""
    if all(isinstance(end, Fraction) for end in result.breakpoints):
        return result.intervals, []
    from exactopt.methods.linear.rational_functions import NamedRoots

    roots = NamedRoots(result.breakpoints, result.parameters[0])
    pieces = [
        replace(
            piece,
            lo=roots.written(piece.lo),
            hi=roots.written(piece.hi),
            x=piece.x and {name: roots.written(value) for name, value in piece.x.items()},
            objective=roots.written(piece.objective),
        )
        for piece in result.intervals
    ]
    return pieces, [
        say(text.ROOT(value=equals(name, value), equation=equals(polynomial, 0)))
        for name, value, polynomial in roots.definitions()
    ]


def outcome_at(values: Values, found: Result | Reading, page: Page) -> Sentence:
    if found.x is None or found.objective is None:
        return text.OUTCOME[found.status](range=_values(values))
    value = page.optimal_value(found.objective)
    return text.OPTIMAL_FOR(range=_values(values), point=point(found.x), value=value)


def outcome_over(part: Piece | Region, result: ParametricResult, page: Page) -> Sentence:
    if part.x is None or part.objective is None:
        return text.OUTCOME[part.status](range=_extent(result, part))
    value = equals(best_value(result, page), part.objective)
    return text.OPTIMAL_FOR(range=_extent(result, part), point=point(part.x), value=value)


def _extent(result: ParametricResult, part: Piece | Region) -> Math:
    if isinstance(part, Piece):
        return within(result.parameters[0], part)
    if part.conditions:
        return relations(part.conditions)
    return within(listing(result.parameters), Interval())


def _values(values: Values) -> Math:
    return listing((equals(name, value) for name, value in values.items()), r",\ ")
