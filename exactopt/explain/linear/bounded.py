"""Bounded variables: tables with their l and u, and between them the limits on each step."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby, zip_longest

from exactopt.document.blocks import Block, Heading, Paragraph, System, Table, say, show
from exactopt.document.formulas import Math, Quotient, column, equals, listing, related, tex, vector
from exactopt.document.message import Sentence, Words
from exactopt.document.messages import bounded as text
from exactopt.document.messages import linear, simplex
from exactopt.explain.linear.endings import answer, evidence, with_slacks
from exactopt.explain.linear.programs import name_list, slack_changes, standard_block
from exactopt.explain.linear.reasons import driving_out, least_of, price_of, primal_reason
from exactopt.explain.linear.simplex import question as pivoting_question
from exactopt.explain.linear.tables import Layout, explained, manual_bands
from exactopt.explain.page import Page
from exactopt.methods.linear.bounded import BoundedOptions, BoundedResult, BoundedStep, MoveStep
from exactopt.methods.linear.bounded_pivots import BoundedTableau, Bounds, Side
from exactopt.methods.linear.pivoting import Move, Stop
from exactopt.methods.linear.standard_form import StandardForm
from exactopt.model.linear import Pivot
from exactopt.model.problem import Sense
from exactopt.model.result import Step
from exactopt.numbers.approximate import INFINITY
from exactopt.numbers.matrices import Vector
from exactopt.numbers.polynomial import ZERO, Scalar

__all__ = ["TITLES", "answer", "question", "working"]

TITLES = {"bounded": text.BOUNDED}

_SIDES: tuple[Side, ...] = ("lower", "upper")
# The letters l and u, and the signs that the rules speak of, belong to this one layout.
_LAYOUT = Layout()


def question(result: BoundedResult, page: Page) -> Iterator[Block]:
    system, *rest = pivoting_question(result, page)
    assert isinstance(system, System), "a posed program begins with its rows"
    lines = [system.lines[i] for i in result.box.rows]
    yield replace(system, lines=lines, closing=_bounds(result.box.bounds))
    # A variable with no sign is not free here: it has a bound.
    yield from (b for b in rest if not (isinstance(b, Paragraph) and b.tone == "warning"))
    if isinstance(page.options, BoundedOptions) and page.options.upper:
        yield say(text.START_UPPER(names=listing(page.options.upper)))


def working(result: BoundedResult, page: Page) -> Iterator[Block]:
    if form := result.form:
        yield from _phases(result, form, page)
    elif name := result.box.crossed:
        bounds = result.box.bounds[name]
        yield say(text.CROSSED(name=name, lower=bounds["lower"], upper=bounds["upper"]))
    # Multipliers go by the constraints as typed, which the page does not show one by one.
    yield from evidence(result, page) if result.ray else ()


def _phases(result: BoundedResult, form: StandardForm, page: Page) -> Iterator[Block]:
    pairs = list(_tables_and_moves(result.steps))
    first = pairs[0][0].tableau
    negated = (text.NEGATED(row=i + 1) for i in sorted(form.negated_rows))
    yield say(*slack_changes(form), *negated, text.KEPT_APART)
    costs = form.costs[: len(form.columns) - len(form.artificials)]
    yield _system(form, first, form.program.sense, costs, form.program.constant)
    for phase, group in groupby(pairs, lambda pair: pair[0].phase):
        steps = list(group)
        if phase:
            yield Heading(simplex.PHASE[phase], 3)
        if phase == 1:
            added = form.artificials.values()
            names = simplex.VARIABLES if len(added) > 1 else simplex.VARIABLE
            yield say(simplex.PHASE_ONE_PROBLEM(names=names(names=name_list(added))))
            yield _system(form, first, "min", first.costs, ZERO)
        name = "g" if phase == 1 else page.objective_name
        if phase == 2:
            dropped = ((row, form.artificials[row - 1]) for row in result.redundant)
            yield say(*(simplex.REDUNDANT(row=i, name=y) for i, y in dropped), simplex.PHASE_TWO)
        else:
            yield say(*_start(first, name), text.BETAS if result.pivots else None)
        for step, move in steps:
            yield _table(step)
            yield from _move(step, move, name) if move else [explained(step, _reason(step))]
    if result.status == "optimal":
        yield from with_slacks(form, pairs[-1][0].tableau.solution)


def _tables_and_moves(steps: Sequence[Step]) -> Iterator[tuple[BoundedStep, MoveStep | None]]:
    for step, following in zip_longest(steps, steps[1:]):
        if isinstance(step, BoundedStep):
            yield step, following if isinstance(following, MoveStep) else None


def _system(
    form: StandardForm, first: BoundedTableau, sense: Sense, costs: Vector, constant: Scalar
) -> System:
    bounds = {name: first.bounds[name] for name in first.columns[: len(costs)]}
    return replace(standard_block(form, sense, costs, constant), closing=_bounds(bounds))


def _bounds(bounds: Mapping[str, Bounds]) -> list[Math]:
    """Neighbours with the same bounds share one formula."""
    formulas: list[Math] = []
    for own, group in groupby(bounds, bounds.__getitem__):
        names = name_list(group)
        if "upper" not in own:
            formulas.append(related(names, ">=", own["lower"]))
        else:
            left = related(own["lower"], "<=", names) if "lower" in own else names
            formulas.append(related(left, "<=", own["upper"]))
    return formulas


def _start(tableau: BoundedTableau, objective: str) -> Iterator[Words]:
    def values(names: Sequence[str]) -> Math:
        return listing((equals(name, tableau.solution[name]) for name in names), r",\ ")

    if tableau.basis:
        yield text.BASIC_START(values=values(tableau.basis))
    for side in _SIDES:
        if names := tableau.resting(side):
            yield text.RESTING[side](values=values(names))
    yield linear.VALUE_THERE(value=equals(objective, tableau.value))


def _table(step: BoundedStep) -> Table:
    marks = [None if x in step.basis else step.tableau.side(x)[0] for x in step.columns]
    head = [None, *step.columns, None]
    bands = [*manual_bands(step, _LAYOUT), [[None, *marks, None]]]
    return Table([head], [bands], rules=(1, len(head) - 1))


def _reason(step: BoundedStep) -> list[Words]:
    if step.pivot:
        return [driving_out(step.tableau, step.pivot, _LAYOUT)]
    if step.decision == Stop("optimal") and step.phase != 1:
        return [text.NO_MOVE]
    return primal_reason(step, _LAYOUT)


def _move(step: BoundedStep, move: MoveStep, objective: str) -> Iterator[Block]:
    tableau, name, decision = step.tableau, move.entering, step.decision
    delta = f"Delta{step.columns.index(name) + 1}"
    sign = tex("+" if move.from_ == "lower" else "-")
    moved = tex("@x = @at @sign @delta", x=name, at=tableau.solution[name], sign=sign, delta=delta)
    why: Sentence | str = ""
    if isinstance(decision, Move):
        why = text.PICKED["forced" if decision.forced else decision.by]()
    price = price_of(tableau, name, _LAYOUT)
    chosen = text.MOVES[move.from_](name=name, price=price, why=why, moved=moved)
    yield Paragraph([simplex.CYCLED, chosen] if step.cycled else [chosen], "choice")
    yield show(
        equals("beta1", _limit(tableau, name, "lower")),
        equals("beta2", _limit(tableau, name, "upper")),
        equals("beta3", _span(tableau, name)),
    )
    if not (move.leaving and move.to):
        yield say(text.UNLIMITED)
        return
    outcome = text.CROSSES if move.leaving == name else text.EXCHANGES
    size, side = equals(delta, move.delta), text.SIDE[move.to]()
    yield Paragraph([outcome(step=size, name=name, leaving=move.leaving, side=side)], "choice")
    yield show(*_update(tableau, Pivot(name, move.leaving), move.delta, objective))


def _limit(tableau: BoundedTableau, entering: str, side: Side) -> Math:
    if not (limits := tableau.limits(entering, side)):
        return INFINITY
    rates, values = tableau.edge(entering), tableau.solution
    quotients = []
    for name in limits:
        bound, value, rate = tableau.bounds[name][side], values[name], rates[name]
        room = _difference(value, bound) if side == "lower" else _difference(bound, value)
        quotients.append(Quotient(room, max(rate, -rate)))
    return least_of(quotients, min(limits.values()))


def _span(tableau: BoundedTableau, name: str) -> Math:
    span, bounds = tableau.span(name), tableau.bounds[name]
    return INFINITY if span is None else equals(_difference(bounds["upper"], bounds["lower"]), span)


def _update(tableau: BoundedTableau, pivot: Pivot, delta: Math, objective: str) -> Iterator[Math]:
    """The new values of the old basic variables, of the one that moves, and of the objective."""
    name, after = pivot.entering, tableau.pivot(*pivot)
    sign = tex("-" if tableau.way(name) > 0 else "+")
    if tableau.basis:
        old, entries = column(tableau.rhs), column(tableau.column(name))
        change = tex("@old @sign @delta @y", old=old, sign=sign, delta=delta, y=entries)
        yield equals(
            column(tableau.basis), change, column(after.solution[x] for x in tableau.basis)
        )
    yield equals(name, after.solution[name])
    price = _bracketed(tableau.reduced_cost(name))
    change = tex(r"@f @sign @d \times @delta", f=tableau.value, sign=sign, d=price, delta=delta)
    yield equals(objective, change, after.value)


def _difference(larger: Scalar, smaller: Scalar) -> Math:
    return tex("@a - @b", a=larger, b=_bracketed(smaller))


def _bracketed(value: Scalar) -> Math:
    return vector([value]) if value < 0 else value
