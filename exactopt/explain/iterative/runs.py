"""The parts of a page that all iterative methods share."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from functools import partial
from itertools import groupby
from operator import attrgetter
from typing import Any

from sympy import Expr, Float

from exactopt.document.blocks import (
    Block,
    Cell,
    Heading,
    Illustration,
    Paragraph,
    conclude,
    listed,
    say,
    show,
)
from exactopt.document.formulas import Grid, Math, column, equals, tex
from exactopt.document.message import Words
from exactopt.document.messages import common
from exactopt.document.messages import iterative as text
from exactopt.explain.iterative.contours import path_figure
from exactopt.explain.iterative.values import Figures
from exactopt.explain.nonlinear import programs
from exactopt.explain.page import Page, point
from exactopt.methods.iterative.driver import IterativeResult
from exactopt.methods.iterative.exact_search import step_symbol
from exactopt.methods.iterative.function import Function
from exactopt.methods.iterative.options import IterativeOptions
from exactopt.model.result import Result
from exactopt.model.symbolic import degree
from exactopt.numbers.algebraic import Value, symbolic

_MOST_IN_FULL, _FIRST_IN_FULL = 10, 5
_MOST_ROWS, _LAST_ROWS = 30, 5
# A figure is drawn in floats, and one of a run that has diverged shows nothing.
_FARTHEST = 10**12


def question(result: Result, page: Page, *givens: Words | None) -> Iterator[Block]:
    """The problem, the method's own `givens`, such as its start, and when to stop."""
    yield from programs.question(result, page)
    options, rules = page.options, list[Words | None]()
    if isinstance(options, IterativeOptions):
        if options.epsilon is not None:
            rules.append(text.TOLERANCE(epsilon=Figures(as_decimals=True).number(options.epsilon)))
        if (count := options.iterations) is not None:
            rules.append(text.ONE_ITERATION if count == 1 else text.MOST_ITERATIONS(count=count))
    if (places := getattr(options, "round", None)) is not None:
        rules.append(text.ROUND(places=places))
    if (stated := say(*givens, *rules)).sentences:
        yield stated


def negating(function: Function) -> Iterator[Block]:
    program = function.program
    if program.sense == "max":
        yield say(text.NEGATED(function=equals(programs.applied("f", program), program.f)))


def derivatives(function: Function, second: bool = False) -> Iterator[Block]:
    """The gradient as formulas, and the Hessian too if `second`."""
    first, rows = function.gradient_formulas, function.hessian_formulas if second else ()
    named: list[tuple[str, Math]]
    if len(first) == 1:
        yield say(text.DERIVATIVES)
        named = [("f'", first[0]), *(("f''", row[0]) for row in rows)]
    else:
        yield say(text.GRADIENT_AND_HESSIAN if second else text.GRADIENT)
        named = [(r"\nabla f", column(first)), *[(r"\nabla^2 f", Grid(rows))] * second]
    yield show(*(equals(programs.applied(tex(name), function.program), f) for name, f in named))


def iterations(steps: Iterable[Any], write: Callable[[Any], Iterable[Block]]) -> Iterator[Block]:
    """Each step as `write` has it, under a heading for its `k`. A long run loses its middle."""
    groups = [(k, list(group)) for k, group in groupby(steps, attrgetter("k"))]
    omitted = groups[_FIRST_IN_FULL:-1] if len(groups) > _MOST_IN_FULL else []
    for k, group in groups:
        if not omitted or not omitted[0][0] <= k <= omitted[-1][0]:
            yield Heading(common.ITERATION(k=k), 3)
            for step in group:
                yield from write(step)
        elif k == omitted[0][0]:
            yield say(text.OMITTED(first=k, last=omitted[-1][0]))


def indexed(letter: str, k: Math) -> Math:
    """`x^(k)`, as points and directions are numbered."""
    return tex(letter + "^{(@k)}", k=k)


def searching(
    function: Function, phi: Expr, step: Value | None, k: Math, figures: Figures
) -> Iterator[Block]:
    """phi, and the step lambda_k at which it is least, if there is one."""
    symbol, program = step_symbol(function), function.program
    yield show(figures.equation(tex(r"\varphi(@symbol)", symbol=symbol), phi))
    if step is None:
        return
    found = equals(tex("{@symbol}_{@k}", symbol=symbol, k=k), figures.number(step))
    if program.domain or degree(program.f, program.x) is None:
        reason = text.LEAST_BY_SCAN(step=found)
    elif degree(phi, [symbol]) == 2 and _is_turn(phi, step):
        reason = text.LEAST_AT_TURN(symbol=symbol, step=found)
    else:
        reason = text.LEAST(step=found)
    yield Paragraph([reason], "choice")


def ending(result: IterativeResult, own: Mapping[str, Words] | None = None) -> Iterator[Block]:
    """Why the run ended, and what its last point is. `own` words the method's own reasons."""
    is_line = len(result.function.program.x) == 1
    verdicts = text.VERDICTS | (text.VERDICTS_IN_ONE_VARIABLE if is_line else {})
    is_implied = result.verdict and result.reason in ("stationary", "iterations", "tolerance")
    yield say(
        None if is_implied else {**text.REASONS, **(own or {})}[result.reason],
        verdicts.get(result.verdict or ""),
    )


def summary(
    result: IterativeResult, figures: Figures, columns: Sequence[tuple[Cell, Sequence[Cell]]] = ()
) -> Iterator[Block]:
    """The path as a table, and for two variables as a figure. `columns` have a heading each."""
    if not result.iterations:
        return
    x = indexed("x", "k")
    rows = [
        [
            k,
            figures.cell(visit.x),
            figures.cell(visit.value),
            *(cells[k - 1] if k <= len(cells) else None for _, cells in columns),
        ]
        for k, visit in enumerate(result.path, 1)
    ]
    yield from tabulated(["k", x, tex("f(@x)", x=x), *(head for head, _ in columns)], rows)
    if is_drawable(result):
        yield Illustration(partial(path_figure, result))


def tabulated(head: Sequence[Cell], rows: Sequence[Sequence[Cell]]) -> Iterator[Block]:
    """A summary with a row for each iteration. A long one loses its middle."""
    if len(rows) > _MOST_ROWS:
        gap = [tex(r"\dots")] * len(head)
        rows = [*rows[: _MOST_ROWS - _LAST_ROWS - 1], gap, *rows[-_LAST_ROWS:]]
    yield Heading(text.SUMMARY, 3)
    yield listed(head, rows, rules=[1])


def is_drawable(result: IterativeResult) -> bool:
    entries = (entry for visit in result.path for entry in visit.x)
    return len(result.function.program.x) == 2 and all(-_FARTHEST < e < _FARTHEST for e in entries)


def answer(result: IterativeResult, page: Page, figures: Figures | None = None) -> Iterator[Block]:
    if result.x is None:
        yield conclude(common.UNBOUNDED)
        return
    figures = figures or Figures.of(page)
    where = point({name: figures.number(value) for name, value in result.x.items()})
    if result.objective is None:
        yield conclude(text.NO_VALUE(point=where))
        return
    value = figures.number(result.objective)
    if result.scope == "global":
        yield conclude(common.OPTIMUM(point=where, value=page.optimal_value(value)))
        return
    wording = {"optimal": text.LOCAL_OPTIMUM, "stopped": common.STOPPED}
    sentence = wording.get(result.status, text.UNDECIDED)
    yield conclude(sentence(point=where, value=equals(page.objective_name, value)))


def _is_turn(phi: Expr, step: Value) -> bool:
    """Whether a quadratic has its vertex at the step, which may instead be an end of the range."""
    square, linear = (phi.coeff(*phi.free_symbols, power) for power in (2, 1))
    gap = abs(2 * square * symbolic(step) + linear)
    is_exact = not isinstance(step, Decimal) and not phi.has(Float)
    return bool(square > 0 and (gap.expand() == 0 if is_exact else gap * 10**20 <= abs(linear)))
