"""The page of the conjugate gradient method, or of one of its directions."""

from __future__ import annotations

from collections.abc import Iterator
from typing import cast

from exactopt.document.blocks import Block, Paragraph, conclude, say, show, warn
from exactopt.document.formulas import Math, Quotient, equals, tex, vector
from exactopt.document.messages import descent as text
from exactopt.explain.iterative import descent, runs
from exactopt.explain.iterative.runs import indexed
from exactopt.explain.iterative.values import Figures
from exactopt.explain.page import Page
from exactopt.methods.iterative.conjugate_gradient import ConjugateGradientOptions, NextDirection
from exactopt.methods.iterative.descent import DescentResult, Iteration

TITLES = {"conjugate-gradient": text.CONJUGATE_GRADIENT}


def question(result: DescentResult | NextDirection, page: Page) -> Iterator[Block]:
    if isinstance(result, DescentResult):
        yield from descent.question(result, page)
        return
    options = cast(ConjugateGradientOptions, page.options)
    direction = equals(indexed("d", 1), vector(options.direction or ()))
    gradient = equals(tex("g_2"), vector(options.gradient or ()))
    yield say(text.NEXT_DIRECTION_QUESTION(direction=direction, gradient=gradient))


def working(result: DescentResult | NextDirection, page: Page) -> Iterator[Block]:
    if isinstance(result, NextDirection):
        return _second_direction(result, page)
    formulas = show(
        equals(tex(r"\beta_{k}"), _ratio(tex("k+1"), "k")),
        equals(indexed("d", tex("k+1")), _combined(tex("k+1"), "k")),
    )
    return descent.working(result, page, [say(text.CONJUGATE_RULE), formulas], _aiming)


def answer(result: DescentResult | NextDirection, page: Page) -> Iterator[Block]:
    if isinstance(result, DescentResult):
        yield from runs.answer(result, page)
    else:
        direction = equals(indexed("d", 2), Figures.of(page).vector(result.direction))
        yield conclude(text.NEXT_DIRECTION(direction=direction))


def _aiming(step: Iteration, figures: Figures) -> Iterator[Block]:
    if step.beta is None or step.restart:
        yield from descent.steepest(step, figures)
        return
    k = step.k
    yield show(
        equals(descent.subscripted(r"\beta", k - 1), _ratio(k, k - 1), figures.number(step.beta)),
        descent.direction(step, _combined(k, k - 1), figures),
    )


def _second_direction(result: NextDirection, page: Page) -> Iterator[Block]:
    figures, given = Figures.of(page), cast(ConjugateGradientOptions, page.options).gradient
    for entry, value in zip(given or (), result.gradient, strict=True):
        if isinstance(entry, str):
            found = equals(entry, figures.number(value))
            yield Paragraph([text.ORTHOGONAL(value=found)], "choice")
    if not result.orthogonal:
        yield warn(text.NOT_ORTHOGONAL)
    yield say(text.FIRST_IS_STEEPEST)
    beta = figures.number(result.beta)
    yield show(equals(tex(r"\beta_1"), _ratio(2, 1), Quotient(*result.squares), beta))
    yield show(equals(indexed("d", 2), _combined(2, 1), figures.column(result.direction)))


def _ratio(new: Math, old: Math) -> Math:
    return Quotient(tex(r"\|g_{@k}\|^2", k=new), tex(r"\|g_{@k}\|^2", k=old))


def _combined(new: Math, old: Math) -> Math:
    return tex(r"-g_{@new} + \beta_{@old} d^{(@old)}", new=new, old=old)
