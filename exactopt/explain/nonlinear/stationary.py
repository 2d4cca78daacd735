"""Stationary points: the equations, their solutions, and the Hessian at each."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from exactopt.document.blocks import Block, Line, System, say, show
from exactopt.document.formulas import equals, tex
from exactopt.document.messages import kkt as text
from exactopt.explain.nonlinear.optimum import (
    corner_points,
    defined_where,
    family_sentences,
    located,
    reasons,
    verdict,
)
from exactopt.explain.nonlinear.programs import question
from exactopt.explain.nonlinear.values import (
    in_a_row,
    numbered_point,
    shown,
    shown_matrix,
    shown_vector,
)
from exactopt.explain.page import Page
from exactopt.methods.nonlinear.stationary import (
    WANTED,
    GradientStep,
    HessianStep,
    StationaryResult,
)

__all__ = ["TITLES", "answer", "question", "working"]

TITLES = {"stationary": text.STATIONARY}


def working(result: StationaryResult, page: Page) -> Iterator[Block]:
    program, name = result.program, page.objective_name
    first, second = result.steps
    assert isinstance(first, GradientStep)
    assert isinstance(second, HessianStep)
    partials = (tex(r"\partial@f/\partial@x", f=name, x=x) for x in program.x)
    yield from defined_where(program)
    yield say(text.SET_TO_ZERO)
    yield System(
        [Line(equals(*pair), "=", 0) for pair in zip(partials, first.gradient, strict=True)]
    )
    yield from (say(*family_sentences(program, family)) for family in result.families)
    if result.points:
        yield from _classified(result, second, page)
    elif not result.reason:
        yield say(text.NO_STATIONARY_POINT)
    yield from corner_points(program, result.corners, page)
    if result.proof in ("convex", "convex-region"):
        yield from reasons(replace(result, proof=None))
        yield say(text.CURVED[program.sense])
    else:
        yield from [say(text.STANDS_FOR)] if result.proof and program.sense == "max" else []
        yield from reasons(result)


def answer(result: StationaryResult, page: Page) -> Iterator[Block]:
    program = result.program
    local = [point for point in result.points if point.type == WANTED[program.sense]]
    best = [point for point in local if point.objective == result.objective]
    yield from verdict(result, page, is_local=bool(best))
    if result.status == "optimal" and best[1:]:
        yield say(text.OTHER_OPTIMA)
    for point in local if result.attained is False else ():
        yield say(text.LOCAL_ONLY(**located(program, point.x, point.objective, page)))


def _classified(result: StationaryResult, step: HessianStep, page: Page) -> Iterator[Block]:
    name = page.objective_name
    named = {k: numbered_point(result.program, k) for k in range(1, len(result.points) + 1)}
    points = list(zip(named.values(), result.points, strict=True))
    yield say(
        text.STATIONARY_POINTS
        if points[1:] or result.families or result.reason
        else text.ONE_STATIONARY_POINT
    )
    written = [equals(x, shown_vector(p.x) if p.x[1:] else shown(p.x[0])) for x, p in points]
    yield from (show(*written[i : i + 3]) for i in range(0, len(written), 3))
    yield say(text.HESSIAN)
    yield show(equals(tex(r"\nabla^2 @f", f=name), shown_matrix(step.hessian)))
    for x, point in points:
        yield show(equals(tex(r"\nabla^2 @f(@x)", f=name, x=x), shown_matrix(point.hessian)))
        went_further = "semi" in (point.definiteness or "") and point.type != "undecided"
        lines = in_a_row(equals("d", shown_vector(line)) for line in point.lines or ())
        yield say(
            text.DEFINITENESS[point.definiteness] if point.definiteness else None,
            (text.BOTH_SIDES(lines=lines) if point.lines else text.ONE_SIDE)
            if went_further
            else None,
            text.KINDS[point.type](point=x, value=equals(name, shown(point.objective))),
        )
