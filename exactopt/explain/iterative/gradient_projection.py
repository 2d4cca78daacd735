"""Rosen's method: each projection, its multipliers, and the row that is dropped."""

from __future__ import annotations

from collections.abc import Iterator

from exactopt.document.blocks import Block, Paragraph, say, show
from exactopt.document.formulas import Grid, Math, column, equals, tex
from exactopt.document.messages import feasible as text
from exactopt.explain.iterative.feasible_moves import iterating, question, revised, row_bound
from exactopt.explain.iterative.polyhedron import (
    direction_problem,
    gradient_name,
    rewriting,
    splitting,
    unknowns,
)
from exactopt.explain.iterative.runs import answer, indexed
from exactopt.explain.iterative.values import Figures
from exactopt.explain.page import Page
from exactopt.methods.iterative.feasible_moves import FeasibleResult, Iteration
from exactopt.methods.iterative.gradient_projection import Projection
from exactopt.methods.iterative.polyhedron import Polyhedron, normals

__all__ = ["TITLES", "answer", "question", "working"]

TITLES = {"gradient-projection": text.GRADIENT_PROJECTION}


def working(result: FeasibleResult, page: Page) -> Iterator[Block]:
    yield from rewriting(result.function, result.region)
    yield from iterating(result, page, _direction, row_bound)


def _direction(step: Iteration, result: FeasibleResult, figures: Figures) -> Iterator[Block]:
    region, active = result.region, step.active or ()
    passes = [s for s in result.steps if isinstance(s, Projection) and s.k == step.k]
    yield from splitting(region, active)
    for position, projection in enumerate(passes):
        yield from _projection(projection, region, figures, after_drop=position > 0)
    if passes[1:]:
        yield say(text.TAKEN(d=indexed("d", step.k)))
    if not passes:
        yield say(text.DEPENDENT)
        yield from direction_problem(region, active, indexed("x", step.k), step.gradient, figures)
        yield show(equals(indexed("d", step.k), figures.column(step.direction or ())))


def _projection(
    step: Projection, region: Polyhedron, figures: Figures, after_drop: bool
) -> Iterator[Block]:
    a, m, p, d = (revised(letter) if after_drop else letter for letter in "AMPd")
    matrix = tex(m if region.equalities else f"{a}_1")
    rows, gradient = normals(region.face(step.active)), gradient_name(indexed("x", step.k))
    weights = tex(r"(@m {@m}^{\top})^{-1} @m", m=matrix)
    if region.equalities and not after_drop:
        yield say(text.WITH_EQUALITIES)
    if rows and (region.equalities or after_drop):
        yield show(equals(matrix, Grid(rows)))
    if rows:
        formula = tex(r"I - {@m}^{\top} @weights", m=matrix, weights=weights)
        yield say(text.PROJECT(matrix=matrix))
        yield show(equals(tex(p), formula, Grid(step.matrix)))
    else:
        yield say(text.NOTHING_TO_PROJECT)
    projected = tex(f"-{p} @gradient", gradient=gradient)
    yield show(equals(indexed(f"{{{d}}}", step.k), projected, figures.column(step.direction)))
    if step.w is not None:
        formula = tex("@weights @gradient", weights=weights, gradient=gradient)
        yield from _multipliers(step, formula, figures)


def _multipliers(step: Projection, formula: Math, figures: Figures) -> Iterator[Block]:
    w, v = step.w or (), step.v or ()
    names = [*(f"w{i}" for i in step.active), *unknowns("v", len(v))]
    yield say(text.MULTIPLIERS)
    yield show(equals(column(names) if names[1:] else names[0], formula, figures.column((*w, *v))))
    if step.drop is not None:
        value = equals(f"w{step.drop}", figures.number(w[step.active.index(step.drop)]))
        yield Paragraph([text.DROP(row=step.drop, value=value)], "choice")
    elif w:
        yield say(text.NONE_NEGATIVE)
