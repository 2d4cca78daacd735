"""Zoutendijk's method: the active rows, and the linear program for the direction."""

from __future__ import annotations

from collections.abc import Iterator

from exactopt.document.blocks import Block, say, show
from exactopt.document.formulas import equals, tex
from exactopt.document.messages import feasible as text
from exactopt.explain.iterative.feasible_moves import iterating, question, row_bound
from exactopt.explain.iterative.polyhedron import (
    direction_problem,
    gradient_name,
    rewriting,
    splitting,
)
from exactopt.explain.iterative.runs import answer, indexed
from exactopt.explain.iterative.values import Figures
from exactopt.explain.page import Page
from exactopt.methods.iterative.feasible_moves import FeasibleResult, Iteration

__all__ = ["TITLES", "answer", "question", "working"]

TITLES = {"zoutendijk": text.ZOUTENDIJK}


def working(result: FeasibleResult, page: Page) -> Iterator[Block]:
    yield from rewriting(result.function, result.region)
    yield from iterating(result, page, _direction, row_bound)


def _direction(step: Iteration, result: FeasibleResult, figures: Figures) -> Iterator[Block]:
    region, active = result.region, step.active or ()
    x, d, found = indexed("x", step.k), indexed("d", step.k), figures.column(step.direction or ())
    yield from splitting(region, active)
    if region.face(active):
        yield from direction_problem(region, active, x, step.gradient, figures)
        yield show(equals(d, found))
    else:
        yield say(text.STEEPEST)
        yield show(equals(d, tex("-@gradient", gradient=gradient_name(x)), found))
