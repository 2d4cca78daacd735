"""Linear constraints on the page: rewritten, split at a point, and in the direction problem."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal

import sympy

from exactopt.document.blocks import Block, Line, System, say, show
from exactopt.document.formulas import Grid, Math, braces, column, combination, equals, tex
from exactopt.document.messages import feasible as text
from exactopt.explain.iterative import runs
from exactopt.explain.iterative.values import Figures
from exactopt.explain.nonlinear.programs import applied
from exactopt.methods.iterative.function import Function
from exactopt.methods.iterative.polyhedron import Polyhedron, normals
from exactopt.model.linear import LinearRow
from exactopt.numbers.vectors import Values


def rewriting(function: Function, region: Polyhedron) -> Iterator[Block]:
    """The problem as the method takes it, and the gradient."""
    yield from runs.negating(function)
    if region.inequalities:
        yield say(text.REWRITTEN)
        yield program_block(function, region.face(region.inequalities), region.variables)
    yield from runs.derivatives(function)


def program_block(
    function: Function, rows: Iterable[LinearRow], names: Sequence[str], *closing: Math
) -> System:
    program = function.program
    objective = equals(applied("f", program), program.f)
    return System(lines(rows, names), names, ("min", objective), closing)


def lines(rows: Iterable[LinearRow], names: Sequence[str]) -> list[Line]:
    return [Line(combination(row.coefficients, names), row.relation, row.rhs) for row in rows]


def splitting(region: Polyhedron, active: Sequence[int]) -> Iterator[Block]:
    """A1 and b1 for the active inequalities, and A2 and b2 for the others."""
    if not (rows := region.inequalities):
        return
    yield say(text.ACTIVE(rows=braces(active)) if active else text.ALL_INACTIVE)
    parts = [rows[i] for i in active], [row for i, row in rows.items() if i not in active]
    named: list[Math] = []
    for number, part in enumerate(parts, 1):
        if part:
            named.append(equals(f"A{number}", Grid(normals(part))))
            named.append(equals(f"b{number}", column(row.rhs for row in part)))
    yield show(*named)


def direction_problem(
    region: Polyhedron, active: Sequence[int], x: Math, gradient: Values, figures: Figures
) -> Iterator[Block]:
    names = unknowns("d", len(gradient))
    cone = region.cone(active)
    objective = linear_function(slope_name(x, "d"), gradient, names, figures)
    yield say(text.DIRECTION_PROBLEM)
    yield System(lines(cone, names), names, ("min", objective), [tex(r"-1 \le d_j \le 1")])
    yield say(text.SIMPLEX_GIVES)


def linear_function(name: Math, costs: Values, names: Sequence[str], figures: Figures) -> Math:
    factors = (sympy.Float(c) if isinstance(c, Decimal) else c for c in costs)
    terms = (c * sympy.Symbol(name) for c, name in zip(factors, names, strict=True))
    return figures.equation(name, sympy.Add(*terms))


def unknowns(stem: str, count: int) -> list[str]:
    return [f"{stem}{j}" for j in range(1, count + 1)]


def gradient_name(x: Math) -> Math:
    return tex(r"\nabla f(@x)", x=x)


def slope_name(x: Math, d: Math) -> Math:
    return tex(r"@gradient^{\top} @d", gradient=gradient_name(x), d=d)
