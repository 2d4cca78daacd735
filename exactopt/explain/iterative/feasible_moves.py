"""What the pages of the methods of feasible directions share: all but the direction's working."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import partial

from exactopt.document.blocks import Block, Line, System, say, show
from exactopt.document.formulas import Math, Quotient, braces, equals, tex, vector
from exactopt.document.messages import feasible as text
from exactopt.explain.iterative import runs
from exactopt.explain.iterative.polyhedron import gradient_name, slope_name
from exactopt.explain.iterative.runs import indexed
from exactopt.explain.iterative.values import Figures
from exactopt.explain.nonlinear.values import in_a_row, multiplier_values
from exactopt.explain.page import Page
from exactopt.methods.iterative.exact_search import step_symbol
from exactopt.methods.iterative.feasible_moves import FeasibleResult, Iteration
from exactopt.methods.iterative.function import Function
from exactopt.methods.iterative.options import StartOptions
from exactopt.model.kuhn_tucker import KuhnTucker
from exactopt.numbers.algebraic import Value
from exactopt.numbers.approximate import INFINITY

Part = Callable[[Iteration, FeasibleResult, Figures], Iterable[Block]]
"""Writes a method's own part of an iteration."""

_MAX = tex(r"\max")


def question(result: FeasibleResult, page: Page) -> Iterator[Block]:
    assert isinstance(page.options, StartOptions), "these methods have a start"
    start = equals(indexed("x", 1), vector(page.options.start or ()))
    return runs.question(result, page, text.START(point=start))


def iterating(
    result: FeasibleResult, page: Page, direction: Part, bound: Part | None = None
) -> Iterator[Block]:
    """The iterations, with the method's working for the direction and the bound, and the end."""
    figures = Figures.of(page)
    steps = [step for step in result.steps if isinstance(step, Iteration)]
    write = partial(_iteration, result=result, figures=figures, direction=direction, bound=bound)
    yield from runs.iterations(steps, write)
    if isinstance(proof := result.certificate, KuhnTucker) and proof.points:
        found = multiplier_values(proof.program, proof.points[0].w, proof.points[0].v)
        yield say(
            text.KT_POINT(point=indexed("x", len(steps))),
            text.ITS_MULTIPLIERS(values=in_a_row(found)) if found else None,
        )
    yield from runs.ending(result, text.REASONS)
    lengths = [figures.cell(step.step) for step in steps]
    yield from runs.summary(result, figures, [(_step_name(result.function, "k"), lengths)])


def row_bound(step: Iteration, result: FeasibleResult, figures: Figures) -> Iterator[Block]:
    """From the inactive rows."""
    pairs = [(gap, rate) for gap, rate in zip(step.gaps, step.rates, strict=True) if rate < 0]
    rates, gaps = revised("d"), revised("b")
    if pairs:
        x, d = indexed("x", step.k), indexed("d", step.k)
        yield say(text.BOUND)
        yield show(
            equals(tex(rates), tex("A_2 @d", d=d), figures.column(step.rates)),
            equals(tex(gaps), tex("b_2 - A_2 @x", x=x), figures.column(step.gaps)),
        )
    rule = tex(rf"{gaps}_i / {rates}_i \mid {rates}_i < 0")
    yield least_ratio(step, rule, pairs, result.function, figures)


def revised(letter: str) -> str:
    """The TeX for a letter that names a second vector or matrix of its kind."""
    return rf"\hat{{{letter}}}"


def least_ratio(
    step: Iteration,
    rule: Math,
    pairs: Iterable[tuple[Value, Value]],
    function: Function,
    figures: Figures,
) -> Block:
    name = _step_name(function, _MAX)
    ratios = [Quotient(*map(figures.number, pair)) for pair in pairs]
    if not ratios or step.step_max is None:
        return say(text.NO_BOUND(bound=equals(name, INFINITY)))
    general, particular = (tex(r"\min@set", set=braces(items)) for items in ([rule], ratios))
    return show(equals(name, general, particular, figures.number(step.step_max)))


def _iteration(
    step: Iteration, result: FeasibleResult, figures: Figures, direction: Part, bound: Part | None
) -> Iterator[Block]:
    x, d = indexed("x", step.k), indexed("d", step.k)
    yield say(text.AT_POINT)
    yield show(
        equals(x, figures.column(step.x)), equals(gradient_name(x), figures.column(step.gradient))
    )
    yield from direction(step, result, figures)
    if step.slope is not None and any(step.direction or ()):
        yield say(text.SLOPE(slope=equals(slope_name(x, d), figures.number(step.slope))))
    if bound and step.step_max is not None:
        yield from bound(step, result, figures)
    yield from _search(step, result.function, figures)


def _search(step: Iteration, function: Function, figures: Figures) -> Iterator[Block]:
    if step.phi is None or step.step_max is None:
        return
    k, symbol = step.k, step_symbol(function)
    x, d, after = indexed("x", k), indexed("d", k), indexed("x", k + 1)
    phi = tex(r"\varphi(@t) = f(@x + @t @d)", t=symbol, x=x, d=d)
    if step.step_max == INFINITY:
        allowed = Line(symbol, ">=", 0)
    else:
        longest = equals(_step_name(function, _MAX), figures.number(step.step_max))
        allowed = Line(tex(r"0 \le @t", t=symbol), "<=", longest)
    yield say(text.SEARCH)
    yield System([allowed], objective=("min", phi))
    yield from runs.searching(function, step.phi, step.step, k, figures)
    if step.next is not None and step.next_value is not None:
        moved = tex("@x + @step @d", x=x, step=_step_name(function, k), d=d)
        yield say(text.NEXT_POINT)
        yield show(
            equals(after, moved, figures.column(step.next)),
            equals(tex("f(@x)", x=after), figures.number(step.next_value)),
        )


def _step_name(function: Function, index: Math) -> Math:
    return tex("{@symbol}_{@index}", symbol=step_symbol(function), index=index)
