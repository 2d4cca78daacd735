"""Lagrange's method: the Lagrangian, its derivatives, and the test that the point is optimal."""

from __future__ import annotations

from collections.abc import Iterator

from exactopt.document.blocks import Block, Line, System, say, show
from exactopt.document.formulas import (
    Grid,
    Math,
    Quotient,
    column,
    combination,
    equals,
    listing,
    tex,
    vector,
)
from exactopt.document.messages import quadratic as text
from exactopt.explain.nonlinear.quadratic import (
    answer,
    evidence,
    question,
    standardising,
    symbols,
    written,
)
from exactopt.explain.page import Page
from exactopt.methods.nonlinear.lagrange import LagrangeResult
from exactopt.model.names import split_name
from exactopt.model.quadratic import QuadraticOptimum, QuadraticProgram
from exactopt.numbers.matrices import Matrix
from exactopt.numbers.polynomial import substitute, symbol, total

__all__ = ["TITLES", "answer", "question", "working"]

TITLES = {"lagrange": text.LAGRANGE}


def working(result: LagrangeResult, page: Page) -> Iterator[Block]:
    program, system = result.program, result.steps[1]
    lone = len(system.multipliers) == 1
    shown = [split_name(name)[0] if lone else name for name in system.multipliers]
    renamed = dict(zip(system.multipliers, symbols(shown), strict=True))
    names = [*program.variables, *shown]
    yield from standardising(program)
    yield say(text.DEFINE_LAGRANGIAN)
    yield show(equals("L", _lagrangian(program, shown)))
    yield say(text.SET_TO_ZERO)
    derivatives = (written(substitute(e.left, renamed), names) for e in system.equations)
    yield System(
        [
            Line(_partial(name), "=", equals(d, 0))
            for name, d in zip(names, derivatives, strict=True)
        ]
    )
    if result.stationary:
        x, multipliers = result.stationary
        yield say(text.SOLUTION_IS)
        yield show(equals(column(program.variables), column(x)), *map(equals, shown, multipliers))
        yield from _curvature_test(result)
    else:
        yield say(text.NO_SOLUTION)
    yield from evidence(result, page)


def _lagrangian(program: QuadraticProgram, multipliers: list[str]) -> Math:
    names = program.variables
    terms = (
        tex("@name (@gap)", name=name, gap=combination(row.coefficients, names, -row.rhs))
        for name, row in zip(multipliers, program.rows, strict=True)
    )
    return listing([written(program.f(symbols(names)), names), *terms], " - ")


def _partial(name: str) -> Math:
    return Quotient(tex(r"\partial@name", name="L"), tex(r"\partial@name", name=name))


def _curvature_test(result: LagrangeResult) -> Iterator[Block]:
    program, proof = result.program, result.certificate
    if isinstance(proof, QuadraticOptimum) and not proof.directions:
        yield say(text.ONLY_POINT)
        return
    yield say(text.CURVATURE_TEST)
    yield show(equals("H", Grid(program.hessian)))
    if isinstance(proof, QuadraticOptimum):
        yield _sum_of_squares(program, proof.directions)
    elif result.ray and (d := result.ray.direction):
        yield say(text.CURVES_DOWN(direction=vector(d), curvature=program.curvature(d, d)))


def _sum_of_squares(program: QuadraticProgram, directions: Matrix) -> Block:
    stem = program.unused_stem("t", "tau")
    weights = [f"{stem}{k}" for k in range(1, len(directions) + 1)] if directions[1:] else [stem]
    pairs = list(zip(weights, directions, strict=True))
    mixture = listing((tex("@t @d", t=t, d=vector(d)) for t, d in pairs), " + ")
    squares = total(program.curvature(d, d) * symbol(t) * symbol(t) for t, d in pairs)
    flat = next((d for d in directions if not program.curvature(d, d)), None)
    return say(
        text.CONJUGATE(
            direction=mixture,
            curvature=equals(tex(r"d^{\top} H d"), written(squares, weights)),
        ),
        text.HAS_FLAT_DIRECTION(direction=vector(flat)) if flat else text.CURVES_UP,
    )
