"""The page of a descent method, to which each adds its rule and how it finds its direction."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import TypeAlias, cast

from exactopt.document.blocks import Block, Paragraph, say, show
from exactopt.document.formulas import Math, equals, tex
from exactopt.document.message import Words
from exactopt.document.messages import common
from exactopt.document.messages import descent as text
from exactopt.explain.iterative import runs
from exactopt.explain.iterative.runs import indexed
from exactopt.explain.iterative.values import Figures
from exactopt.explain.page import Page
from exactopt.methods.iterative.descent import DescentResult, Iteration
from exactopt.methods.iterative.exact_search import step_symbol
from exactopt.methods.iterative.function import Function
from exactopt.methods.iterative.options import StartOptions
from exactopt.numbers.polynomial import rational
from exactopt.numbers.vectors import Values

Aiming: TypeAlias = Callable[[Iteration, Figures], Iterable[Block]]
"""Writes the way from the gradient to the direction."""


def question(result: DescentResult, page: Page, *givens: Words | None) -> Iterator[Block]:
    start = [rational(entry) for entry in cast(StartOptions, page.options).start or ()]
    figures = Figures(as_decimals=Figures.of(page).as_decimals)
    shown = figures.vector(start) if start[1:] else figures.number(start[0])
    stated = common.START_AT(point=equals(indexed("x", 1), shown))
    return runs.question(result, page, stated, *givens)


def working(
    result: DescentResult, page: Page, rule: Iterable[Block], aiming: Aiming, second: bool = False
) -> Iterator[Block]:
    """`second` says that the method needs the Hessian."""
    function, figures = result.function, Figures.of(page)
    yield from runs.negating(function)
    yield from runs.derivatives(function, second)
    yield from rule
    yield from runs.iterations(result.steps, lambda s: _iteration(s, function, figures, aiming))
    yield from closing(result, figures)


def closing(
    result: DescentResult, figures: Figures, own: Mapping[str, Words] | None = None
) -> Iterator[Block]:
    """The last gradient, why the run ended, and the summary."""
    function, last = result.function, result.iterations + 1
    steps = [step for step in result.steps if isinstance(step, Iteration)]
    if result.gradient is not None and len(steps) < last:
        yield say(text.LAST_GRADIENT(gradient=_gradient(result.gradient, last, figures)))
    norm = equals(tex(r"\|g_{@k}\|", k=last), figures.number(result.norms[-1]))
    reasons: dict[str, Words] = {
        **text.REASONS,
        "tolerance": text.WITHIN_TOLERANCE(norm=norm),
        **(own or {}),
    }
    if function.places is not None:
        reasons["stationary"] = text.ROUNDED_TO_ZERO
    yield from runs.ending(result, reasons)
    sizes = [figures.cell(size) for size in result.norms]
    lengths = [figures.cell(step.step) for step in steps if step.phi is not None]
    columns = [(tex(r"\|g_k\|"), sizes), (tex("{@step}_{k}", step=step_symbol(function)), lengths)]
    yield from runs.summary(result, figures, [column for column in columns if column[1]])


def subscripted(letter: str, k: int) -> Math:
    return tex(letter + "_{@k}", k=k)


def direction(step: Iteration, formula: Math, figures: Figures) -> Math:
    return equals(indexed("d", step.k), formula, figures.column(step.direction or ()))


def steepest(step: Iteration, figures: Figures) -> Iterator[Block]:
    yield show(direction(step, subscripted("-g", step.k), figures))


def _iteration(
    step: Iteration, function: Function, figures: Figures, aiming: Aiming
) -> Iterator[Block]:
    k, symbol = step.k, step_symbol(function)
    x, d = indexed("x", k), indexed("d", k)
    yield show(
        equals(x, figures.column(step.x)),
        equals(subscripted("g", k), figures.column(step.gradient)),
    )
    if step.restart:
        yield Paragraph([text.RESTART], "choice")
    yield from aiming(step, figures)
    move = tex("@x + @d", x=x, d=d)
    if step.phi is not None:
        line = tex("@x + @step @d", x=x, step=symbol, d=d)
        yield say(text.SEARCH(phi=tex(r"\varphi(@step) = f(@line)", step=symbol, line=line)))
        yield show(figures.line(line, step.x, symbol, step.direction or ()))
        yield from runs.searching(function, step.phi, step.step, k, figures)
        move = tex("@x + {@step}_{@k} @d", x=x, step=symbol, k=k, d=d)
    if step.next:
        yield show(equals(indexed("x", k + 1), move, figures.column(step.next)))


def _gradient(gradient: Values, k: int, figures: Figures) -> Math:
    if gradient[1:]:
        return equals(subscripted("g", k), figures.vector(gradient))
    return equals(tex("f'(@x)", x=indexed("x", k)), figures.number(gradient[0]))
