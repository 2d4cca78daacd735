"""The tables with a parameter in them: where each is optimal, and what happens beyond."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from exactopt.document.blocks import Block, Heading, say
from exactopt.document.formulas import Math, Quotient, equals, listing, related, tex
from exactopt.document.message import Words
from exactopt.document.messages import parametric as text
from exactopt.document.messages import simplex as simplex_text
from exactopt.explain.intervals import braced, within
from exactopt.explain.linear.endings import whole_point
from exactopt.explain.linear.reasons import least_of, price_of
from exactopt.explain.linear.tables import Layout, table
from exactopt.explain.page import Page
from exactopt.methods.linear.parametric import ParametricResult
from exactopt.methods.linear.parametric_regions import feasibility
from exactopt.methods.linear.parametric_walk import ParametricStep, Route
from exactopt.methods.linear.pivoting import Move, Stop
from exactopt.methods.linear.tableau import Tableau
from exactopt.model.linear import Equation, Pivot
from exactopt.model.problem import Relation
from exactopt.numbers.polynomial import ONE, ZERO, rational, substitute, symbols_of


def walking(result: ParametricResult, route: Route, layout: Layout, page: Page) -> Iterator[Block]:
    name, up, down = result.parameters[0], route.upwards[0], route.downwards[0]

    def beyond(step: ParametricStep) -> list[Block]:
        return [say(*_crossing(step, result, layout))] if step.beyond else []

    def later(steps: Iterable[ParametricStep], first_number: int) -> Iterator[Block]:
        for k, step in enumerate(steps, first_number):
            yield from (Heading(text.TABLE(k=k), 3), table(step, layout))
            yield from (say(_optimum(step, result, page)), *beyond(step))

    yield say(text.SAME_BASIS(name=name))
    yield from (Heading(text.TABLE(k=1), 3), table(up if up.pivot else down, layout))
    if route.consistency:
        yield say(text.ONLY_REDUNDANT_IF(conditions=relations(route.consistency)))
    if conditions := _conditions(up.tableau, layout):
        yield from (say(text.STAYS_OPTIMAL), braced(conditions))
    yield from (say(_optimum(up, result, page)), *beyond(up))
    yield from later(route.upwards[1:], 2)
    if up.pivot and down.beyond:
        yield Heading(text.BACK_TO_FIRST(name=name), 3)
        if down.pivot:
            yield table(down, layout)
    yield from beyond(down)
    yield from later(route.downwards[1:], len(route.upwards) + 1)


def best_value(result: ParametricResult, page: Page) -> Math:
    """`f*(λ)`."""
    return tex("@f^*(@names)", f=page.objective_name, names=listing(result.parameters))


def relations(conditions: Iterable[Equation]) -> Math:
    return listing((related(c.left, c.relation, c.right) for c in conditions), r",\ ")


def _conditions(tableau: Tableau, layout: Layout) -> list[Equation]:
    """Those that hold the parameter, with the objective row as the layout prints it."""
    right_side: Relation = "<=" if _wrong_side(tableau, layout) == ">" else ">="
    signs = (Equation(price, right_side, ZERO) for price in layout.prices(tableau))
    return [c for c in dict.fromkeys((*feasibility(tableau), *signs)) if symbols_of(c.left)]


def _wrong_side(tableau: Tableau, layout: Layout) -> Relation:
    return ">" if layout.price(tableau, ONE if tableau.sense == "min" else -ONE) > 0 else "<"


def _optimum(step: ParametricStep, result: ParametricResult, page: Page) -> Words:
    if step.interval is None:
        return text.NOWHERE_IN_RANGE
    extent = within(result.parameters[0], step.interval)
    if step.interval.is_point and not any(p.tableau is step.tableau for p in result.intervals):
        return text.ONE_VALUE_ONLY(range=extent)
    return text.OPTIMAL_FOR(
        range=extent,
        point=whole_point(result.form, step.tableau.solution),
        value=equals(best_value(result, page), step.tableau.value),
    )


def _crossing(step: ParametricStep, result: ParametricResult, layout: Layout) -> Iterator[Words]:
    name, tableau, beyond = result.parameters[0], step.tableau, step.beyond
    assert beyond is not None, "a decision is for some values"
    extent = within(name, beyond)

    def negative(basic: str) -> Words:
        value = equals(layout.name(basic), tableau.solution[basic])
        return text.TURNS_NEGATIVE(range=extent, value=value)

    def wrong(column: str) -> Words:
        price = related(price_of(tableau, column, layout), _wrong_side(tableau, layout), 0)
        return text.TURNS_WRONG(range=extent, name=layout.name(column), price=price)

    if step.cycled:
        yield simplex_text.DUAL_CYCLED if step.is_dual else simplex_text.CYCLED
    match step.decision:
        case Move(pivot=pivot):
            entering, leaving = layout.names(pivot)
            told = {"entering": entering, "leaving": leaving, "end": equals(name, step.breakpoint)}
            if step.is_dual:
                yield negative(pivot.leaving)
                yield text.DUAL_PIVOT(test=_dual_test(step, pivot, name), **told)
            else:
                yield from (wrong(pivot.entering), text.PRIMAL_PIVOT(**told))
        case Stop(variable=None):
            yield text.OUTCOME["infeasible"](range=extent)
        case Stop("infeasible", str(basic)):
            yield from (negative(basic), text.NO_NEGATIVE_ENTRY)
        case Stop("unbounded", str(column)):
            yield from (wrong(column), text.NO_POSITIVE_ENTRY)
            for piece in result.intervals:
                if piece & beyond:
                    yield text.OUTCOME[piece.status](range=within(name, piece))


def _dual_test(step: ParametricStep, pivot: Pivot, name: str) -> Math:
    tableau, row = step.tableau, step.tableau.row(pivot.leaving)
    sizes = {
        column: abs(rational(substitute(tableau.reduced_cost(column), {name: step.breakpoint})))
        for column, entry in row.items()
        if entry < 0
    }
    quotients = [Quotient(size, -row[column]) for column, size in sizes.items()]
    return least_of(quotients, sizes[pivot.entering] / -row[pivot.entering])
