"""An answer with no tables, and how it was proved."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

from exactopt.document.blocks import Block, Cell, conclude, listed, say, show, warn
from exactopt.document.formulas import Math, tex
from exactopt.document.messages import exact as text
from exactopt.explain.linear import endings
from exactopt.explain.linear.programs import posed
from exactopt.explain.page import Page
from exactopt.methods.linear.exact import ExactResult
from exactopt.methods.registry import is_classroom_size
from exactopt.numbers.approximate import rounded
from exactopt.numbers.matrices import nonzeros
from exactopt.numbers.polynomial import exact_text

TITLES = {"exact": text.EXACT}

_MOST_LISTED = 200
_LONGEST_FRACTION = 24
_LONGEST_OBJECTIVE = 120


def question(result: ExactResult, page: Page) -> Iterator[Block]:
    program = result.program
    if is_classroom_size(page.problem):
        yield from posed(program, page)
        return
    entries = sum(len(nonzeros(row.coefficients)) for row in program.rows)
    sizes = {"variables": len(program.variables), "rows": len(program.rows), "entries": entries}
    yield say(text.SIZE[program.sense](**sizes))


def working(result: ExactResult, page: Page) -> Iterator[Block]:
    repairs = text.REPAIRED(count=result.repairs) if result.repairs else text.CONFIRMED
    yield say(text.GUESSED[result.engine], repairs, text.PROOF[result.status])
    if is_classroom_size(page.problem):
        yield from endings.evidence(result, page)
    elif result.engine == "python":
        yield warn(text.SLOWER)


def answer(result: ExactResult, page: Page) -> Iterator[Block]:
    if result.x is None or is_classroom_size(page.problem):
        yield from endings.answer(result, page)
        return
    nonzero = [(name, value) for name, value in result.x.items() if value]
    rows: list[list[Cell]] = [[name, _short(value)] for name, value in nonzero[:_MOST_LISTED]]
    yield say(text.NONZERO(count=len(nonzero), shown=len(rows)))
    yield from [listed(text.HEADS, rows, rules=(1,))] if rows else []
    if len(exact_text(result.objective)) in range(_LONGEST_FRACTION + 1, _LONGEST_OBJECTIVE):
        yield show(page.optimal_value(result.objective))
    yield conclude(text.VALUE(value=page.optimal_value(_short(result.objective, bare=True))))


def _short(value: Fraction, bare: bool = False) -> Math:
    if len(exact_text(value)) <= _LONGEST_FRACTION:
        return value
    return rounded(value, 12) if bare else tex(r"\approx @value", value=rounded(value, 12))
