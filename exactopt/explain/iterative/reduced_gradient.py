"""Wolfe's method: the basis, the reduced gradient, and the two parts of the direction."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from exactopt.document.blocks import Block, Paragraph, say, show
from exactopt.document.formulas import Grid, Math, column, equals, listing, related, tex
from exactopt.document.messages import feasible as text
from exactopt.explain.iterative import runs
from exactopt.explain.iterative.feasible_moves import iterating, least_ratio, question
from exactopt.explain.iterative.polyhedron import program_block
from exactopt.explain.iterative.runs import answer, indexed
from exactopt.explain.iterative.values import Figures
from exactopt.explain.page import Page
from exactopt.methods.iterative.feasible_moves import FeasibleResult, Iteration
from exactopt.methods.iterative.reduced_gradient import SlackForm

__all__ = ["TITLES", "answer", "question", "working"]

TITLES = {"reduced-gradient": text.REDUCED_GRADIENT}


def working(result: FeasibleResult, page: Page) -> Iterator[Block]:
    region, form = result.region, SlackForm.of(result.region)
    new, signs = form.variables[len(region.variables) :], related(listing(form.variables), ">=", 0)
    yield from runs.negating(result.function)
    yield say(text.SLACK_FORM(names=listing(new)) if new else text.EQUATIONS)
    yield program_block(result.function, form.rows, form.variables, signs)
    if len(form.rows) < len(region.equalities) + len(new):
        yield say(text.REDUNDANT)
    yield from runs.derivatives(result.function)
    yield from iterating(result, page, _direction, _bound)


def _direction(step: Iteration, result: FeasibleResult, figures: Figures) -> Iterator[Block]:
    form, names, d = SlackForm.of(result.region), step.basis or (), step.direction or ()
    basic = [form.variables.index(name) for name in names]
    others = [j for j in range(len(d)) if j not in basic]
    if not others:
        yield say(text.NO_FREEDOM)
        return
    formula = r"\nabla_N f"
    parts = [equals(tex("d_N"), figures.column(d[j] for j in others))]
    if basic:
        yield Paragraph([text.BASIS(names=listing(names))], "choice")
        yield show(*_part("B", basic, step, form, figures))
        yield show(*_part("N", others, step, form, figures))
        formula += r" - (B^{-1} N)^{\top} \nabla_B f"
        parts.append(equals(tex("d_B = -B^{-1} N d_N"), figures.column(d[j] for j in basic)))
    else:
        yield say(text.NO_BASIS)
    yield say(text.REDUCED)
    yield show(equals(tex("r(x_N)"), tex(formula), figures.column(step.reduced_gradient or ())))
    yield Paragraph([text.AGAINST_REDUCED], "choice")
    yield show(*parts, equals(indexed("d", step.k), figures.column(d)))


def _part(
    letter: str, chosen: Sequence[int], step: Iteration, form: SlackForm, figures: Figures
) -> Iterator[Math]:
    """The basic or the non-basic variables, with their columns and their part of the gradient."""
    names = [form.variables[j] for j in chosen]
    x, gradient = (figures.column(whole[j] for j in chosen) for whole in (step.x, step.gradient))
    yield equals(tex(f"x_{letter}"), column(names) if names[1:] else names[0], x)
    yield equals(letter, Grid([[row.coefficients[j] for j in chosen] for row in form.rows]))
    yield equals(tex(rf"\nabla_{letter} f"), gradient)


def _bound(step: Iteration, result: FeasibleResult, figures: Figures) -> Iterator[Block]:
    pairs = [(x, -d) for x, d in zip(step.x, step.direction or (), strict=True) if d < 0]
    if pairs:
        yield say(text.BOUND)
    yield least_ratio(step, tex(r"-x_j / d_j \mid d_j < 0"), pairs, result.function, figures)
