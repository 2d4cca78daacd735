"""The page of DFP or BFGS, or of one of their updates."""

from __future__ import annotations

from collections.abc import Iterator
from typing import cast

from exactopt.document.blocks import Block, Paragraph, conclude, say, show
from exactopt.document.formulas import Grid, Math, Quotient, column, equals, tex
from exactopt.document.messages import descent as text
from exactopt.explain.iterative import descent, runs
from exactopt.explain.iterative.runs import indexed
from exactopt.explain.iterative.values import Figures
from exactopt.explain.page import Page
from exactopt.methods.iterative.descent import DescentResult, Iteration
from exactopt.methods.iterative.quasi_newton import NextMatrix, QuasiNewtonOptions

TITLES = {"dfp": text.DFP, "bfgs": text.BFGS}

_NEXT = tex("H_{k+1}")
_CURVATURE, _WEIGHT = tex(r"p^\top q"), tex(r"q^\top H_k q")
_ALONG_P = Quotient(tex(r"p p^\top"), _CURVATURE)
_UPDATES = {
    "dfp": tex("H_k + @a - @b", a=_ALONG_P, b=Quotient(tex(r"H_k q q^\top H_k"), _WEIGHT)),
    "bfgs": tex(
        r"H_k + \left(1 + @a\right) @b - @c",
        a=Quotient(_WEIGHT, _CURVATURE),
        b=_ALONG_P,
        c=Quotient(tex(r"p q^\top H_k + H_k q p^\top"), _CURVATURE),
    ),
}


def question(result: DescentResult | NextMatrix, page: Page) -> Iterator[Block]:
    options = cast(QuasiNewtonOptions, page.options)
    if isinstance(result, DescentResult):
        first = equals(tex("H_1"), Grid(options.matrix) if options.matrix else "I")
        yield from descent.question(result, page, text.FIRST_MATRIX(matrix=first))
        return
    yield say(text.NEXT_MATRIX_QUESTION)
    yield show(
        equals(tex("H_k"), Grid(result.first)),
        equals("p", column(options.p or ())),
        equals("q", column(options.q or ())),
    )


def working(result: DescentResult | NextMatrix, page: Page) -> Iterator[Block]:
    update, figures = equals(_NEXT, _UPDATES[page.method.name]), Figures.of(page)
    if isinstance(result, DescentResult):
        rule: list[Block] = [say(text.QUASI_NEWTON_RULE), show(update)]
        yield from descent.working(result, page, rule, _aiming)
        return
    yield Paragraph([text.CURVATURE[result.valid](product=_curvature(result, figures))], "choice")
    if result.matrix:
        image, weight = figures.column(result.image), figures.number(result.weight)
        yield show(equals(tex("H_k q"), image), equals(_WEIGHT, weight))
        yield show(equals(update, figures.over_denominator(result.matrix)))


def answer(result: DescentResult | NextMatrix, page: Page) -> Iterator[Block]:
    figures = Figures.of(page)
    if isinstance(result, DescentResult):
        yield from runs.answer(result, page)
    elif result.matrix:
        yield conclude(text.NEXT_MATRIX(matrix=equals(_NEXT, figures.matrix(result.matrix))))
    else:
        yield conclude(text.NO_NEXT_MATRIX(product=_curvature(result, figures)))


def _aiming(step: Iteration, figures: Figures) -> Iterator[Block]:
    k, last = step.k, step.k - 1
    if step.p and step.q and not step.restart:
        moved = tex("x^{(@k)} - x^{(@last)}", k=k, last=last)
        turned = tex("g_{@k} - g_{@last}", k=k, last=last)
        yield show(
            equals(indexed("p", last), moved, figures.column(step.p)),
            equals(indexed("q", last), turned, figures.column(step.q)),
        )
    yield show(
        equals(descent.subscripted("H", k), figures.over_denominator(step.matrix or ())),
        descent.direction(step, tex("-H_{@k} g_{@k}", k=k), figures),
    )


def _curvature(result: NextMatrix, figures: Figures) -> Math:
    return equals(_CURVATURE, figures.number(result.curvature))
