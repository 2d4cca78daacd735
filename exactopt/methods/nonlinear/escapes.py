"""The search for a feasible curve along which f falls without end."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice, product

import sympy
from sympy import Expr, Symbol

from exactopt.methods.nonlinear.cones import Form
from exactopt.methods.nonlinear.points import feasibility
from exactopt.methods.nonlinear.proofs import far_directions, region_of
from exactopt.methods.nonlinear.rewriting import condition
from exactopt.model.kuhn_tucker import Escape
from exactopt.model.symbolic import NonlinearProgram, degree, gradient, hessian, is_affine
from exactopt.numbers.algebraic import exact_vector
from exactopt.numbers.asymptotic import falls_without_end, holds_eventually
from exactopt.numbers.budget import UndecidedError
from exactopt.numbers.elimination import Entries

_MOST_DIRECTIONS = 80


def find_escape(program: NonlinearProgram, starts: Sequence[Entries]) -> Escape | None:
    """It tries rays, bent so as to follow the equalities, and then one curved inequality too."""
    taken = {symbol.name for symbol in (*program.x, *program.parameters)}
    t = Symbol(next(name for name in ("t", "tau", "t0", "t00") if name not in taken))
    demands = [*feasibility(program), *(condition(h, "==") for h in program.h)]
    starts = list(dict.fromkeys([*starts, *_plain_starts(program)]))
    directions = list(dict.fromkeys(_directions(program)))
    for wall in ([], *([g] for g in program.g if not is_affine(g, program.x))):
        solved = _solved([*program.h, *wall], program.x)
        rays = (
            {x: a + t * d for x, a, d in zip(program.x, start, direction, strict=True)}
            for direction, start in product(directions, starts)
        )
        curves = (tuple(solved.get(x, x).xreplace(ray).expand() for x in ray) for ray in rays)
        for curve in dict.fromkeys(curves):
            along = dict(zip(program.x, curve, strict=True))
            if all(
                holds_eventually(condition(c.lhs.xreplace(along), c.rel_op), t, program.assumed)
                for c in demands
            ) and falls_without_end(value := program.f.xreplace(along), t, program.assumed):
                objective = sympy.expand(value if program.sense == "min" else -value)
                return Escape(t=t, x=exact_vector(curve), objective=objective)
    return None


def _plain_starts(program: NonlinearProgram) -> Iterator[Entries]:
    yield tuple(sympy.S.Zero for _ in program.x)
    if inside := region_of(program, feasibility(program), program.h).linear_point():
        yield tuple(inside[x] for x in program.x)
    yield tuple(sympy.S.One for _ in program.x)


def _directions(program: NonlinearProgram) -> Iterator[Entries]:
    """Those with entries -1, 0 and 1, and for a quadratic f the steepest that the cone allows."""
    x = program.x
    simple = (d for d in product(map(sympy.Integer, (0, 1, -1)), repeat=len(x)) if any(d))
    yield from islice(simple, _MOST_DIRECTIONS)
    if degree(program.f, x) not in (1, 2):
        return
    slope = [program.at(entry, [0] * len(x)) for entry in gradient(program.f, x)]
    falling = [tuple(-a * b for b in slope) for a in slope]
    with suppress(UndecidedError):
        cone = far_directions(replace(program, g=(*program.g, -program.f)))
        for matrix in (hessian(program.f, x), falling):
            if found := Form(matrix, program.assumed).worst_direction(*cone):
                yield found


def _solved(equations: Sequence[Expr], x: Sequence[Symbol]) -> dict[Symbol, Expr]:
    """Variables in terms of the others, from each equation that is linear in one."""
    solved: dict[Symbol, Expr] = {}
    for equation in equations:
        equation = sympy.expand(equation.xreplace(solved))
        linear = [v for v in reversed(x) if degree(equation, [v]) == 1]
        if linear:
            unknown = min(linear, key=lambda v: len(equation.diff(v).free_symbols))
            change = {unknown: -equation.xreplace({unknown: 0}) / equation.diff(unknown)}
            solved = {v: value.xreplace(change) for v, value in solved.items()} | change
    return solved
