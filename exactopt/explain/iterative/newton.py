"""The page of Newton's method, which in one variable needs no vectors."""

from __future__ import annotations

from collections.abc import Iterator

from exactopt.document.blocks import Block, say, show
from exactopt.document.formulas import Quotient, equals, is_approximate, related, tex
from exactopt.document.messages import descent as text
from exactopt.explain.iterative import descent, runs
from exactopt.explain.iterative.runs import indexed
from exactopt.explain.iterative.values import Figures
from exactopt.explain.page import Page
from exactopt.methods.iterative.descent import DescentResult, Iteration

TITLES = {"newton": text.NEWTON, "damped-newton": text.DAMPED_NEWTON}

question = descent.question
answer = runs.answer


def working(result: DescentResult, page: Page) -> Iterator[Block]:
    is_damped = page.method.name == "damped-newton"
    if len(result.function.program.x) == 1 and not is_damped:
        return _in_one_variable(result, Figures.of(page))
    rule = say(text.DAMPED_RULE if is_damped else text.NEWTON_RULE)
    return descent.working(result, page, [rule], _aiming, second=True)


def _aiming(step: Iteration, figures: Figures) -> Iterator[Block]:
    hessian = equals(descent.subscripted("G", step.k), figures.matrix(step.hessian or ()))
    if step.direction is None:
        yield show(hessian)
    else:
        yield show(hessian, descent.direction(step, tex("-G_{@k}^{-1} g_{@k}", k=step.k), figures))


def _in_one_variable(result: DescentResult, figures: Figures) -> Iterator[Block]:
    is_rounded = result.function.places is not None
    yield from runs.negating(result.function)
    yield from runs.derivatives(result.function, second=True)
    yield say(text.TANGENT_RULE)
    yield from runs.iterations(result.steps, lambda step: _tangent_step(step, figures, is_rounded))
    yield from descent.closing(result, figures, {"singular": text.NO_TANGENT_STEP})


def _tangent_step(step: Iteration, figures: Figures, is_rounded: bool) -> Iterator[Block]:
    x = indexed("x", step.k)
    here, slope, bend = map(figures.column, (step.x, step.gradient, *(step.hessian or ())))
    first, second = tex("f'(@x)", x=x), tex("f''(@x)", x=x)
    yield show(equals(x, here), equals(first, slope), equals(second, bend))
    if step.next:
        formula = tex("@x - @ratio", x=x, ratio=Quotient(first, second))
        after = figures.column(step.next)
        relation = r"\approx" if is_rounded or is_approximate(after) else "="
        yield show(related(equals(indexed("x", step.k + 1), formula), relation, after))
