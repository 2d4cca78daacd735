"""Affine scaling: a line for each move."""

from __future__ import annotations

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from typing import cast

from exactopt.document.blocks import Block, Cell, conclude, listed, say
from exactopt.document.formulas import Math, equals, is_approximate, tex
from exactopt.document.messages import common
from exactopt.document.messages import linear as text
from exactopt.explain.linear import endings
from exactopt.explain.linear.programs import posed, shown_names, standardising
from exactopt.explain.page import Page, point
from exactopt.methods.linear.affine_scaling import AffineOptions, AffineResult
from exactopt.numbers.approximate import has_more_digits, rounded

__all__ = ["TITLES", "answer", "question", "working"]

TITLES = {"affine-scaling": text.AFFINE_SCALING}

_READABLE_DIGITS = 8


def question(result: AffineResult, page: Page) -> Iterator[Block]:
    yield from posed(result.program, page)
    start = result.form.restore(dict(zip(result.form.columns, result.start, strict=True)))
    options = cast(AffineOptions, page.options)
    yield say(
        text.START_AT(point=point(result.program.named(start)), alpha=result.alpha),
        None if options.iterations is None else text.MOST_MOVES(count=options.iterations),
        None if options.tolerance is None else text.STOP_WITHIN(tolerance=options.tolerance),
    )


def working(result: AffineResult, page: Page) -> Iterator[Block]:
    form, program = result.form, result.program
    yield from standardising(form)
    yield say(
        text.SCALING_RULE(alpha=result.alpha, d=tex("-DPDc" if program.sense == "min" else "DPDc"))
    )
    start_value = program.value(form.restore(dict(zip(form.columns, result.start, strict=True))))
    rows: list[list[Cell]] = [[0, None, *result.start, start_value]]
    rows += [[step.k, *map(_cell, (step.step, *step.next, step.value))] for step in result.steps]
    head: list[Cell] = ["k", text.STEP, *shown_names(form).values(), page.objective_name]
    yield listed(head, rows, rules=(1, 2, len(head) - 1))
    if result.status == "stopped":
        yield say(text.MOVES_MADE(count=result.iterations))
    else:
        yield say(text.NO_DIRECTION if result.status == "optimal" else text.OPEN_DIRECTION)
        yield from endings.evidence(result, page)


def answer(result: AffineResult, page: Page) -> Iterator[Block]:
    if result.status == "stopped" and result.x:
        last = point({name: _readable(value) for name, value in result.x.items()})
        yield conclude(
            common.STOPPED(
                point=last, value=equals(page.objective_name, _readable(result.objective))
            )
        )
    else:
        yield from endings.answer(result, page)


def _readable(value: Fraction | Decimal) -> Fraction | Decimal:
    """A fraction too long to take in is rounded on the page; the result keeps it whole."""
    if isinstance(value, Fraction) and not has_more_digits(value.denominator, _READABLE_DIGITS):
        return value
    return rounded(value, _READABLE_DIGITS)


def _cell(value: Fraction | Decimal) -> Math:
    shown = _readable(value)
    return tex(r"\approx @value", value=shown) if is_approximate(shown) else shown
