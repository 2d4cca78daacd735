"""The Frank-Wolfe method: each iteration's linear program, and the vertex that solves it."""

from __future__ import annotations

from collections.abc import Iterator

from exactopt.document.blocks import Block, System, say, show
from exactopt.document.formulas import equals, tex
from exactopt.document.messages import feasible as text
from exactopt.explain.iterative import runs
from exactopt.explain.iterative.feasible_moves import iterating, question
from exactopt.explain.iterative.polyhedron import linear_function, lines, slope_name, unknowns
from exactopt.explain.iterative.runs import answer, indexed
from exactopt.explain.iterative.values import Figures
from exactopt.explain.page import Page
from exactopt.methods.iterative.feasible_moves import FeasibleResult, Iteration

__all__ = ["TITLES", "answer", "question", "working"]

TITLES = {"frank-wolfe": text.FRANK_WOLFE}


def working(result: FeasibleResult, page: Page) -> Iterator[Block]:
    yield from runs.negating(result.function)
    yield from runs.derivatives(result.function)
    yield from iterating(result, page, _direction)


def _direction(step: Iteration, result: FeasibleResult, figures: Figures) -> Iterator[Block]:
    x, y, d = (indexed(letter, step.k) for letter in "xyd")
    names = unknowns("y", len(step.x))
    objective = linear_function(slope_name(x, "y"), step.gradient, names, figures)
    yield say(text.LINEARISED)
    yield System(lines(result.region.rows, names), names, ("min", objective))
    if step.vertex and step.direction:
        yield say(text.SIMPLEX_GIVES)
        yield show(
            equals(y, figures.column(step.vertex)),
            equals(d, tex("@y - @x", y=y, x=x), figures.column(step.direction)),
        )
