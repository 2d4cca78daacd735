"""Every real solution of a system of equations, or `UndecidedError`: none is ever lost.

>>> x, y = sympy.symbols("x y")
>>> real_solutions([x**2 + y**2 - 1, x - y], [x, y]).points
((-sqrt(2)/2, -sqrt(2)/2), (sqrt(2)/2, sqrt(2)/2))
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cmp_to_key

import sympy
from sympy import QQ, Expr, Rel, Symbol, grevlex
from sympy.polys.rings import PolyElement, PolyRing

from exactopt.methods.nonlinear import varieties
from exactopt.methods.nonlinear.curvature import domain
from exactopt.methods.nonlinear.region import Condition, Region
from exactopt.methods.nonlinear.rewriting import System, condition, simpler, without_kink
from exactopt.methods.nonlinear.varieties import Point
from exactopt.numbers.algebraic import holds, sign, simplest
from exactopt.numbers.budget import UndecidedError


@dataclass(frozen=True)
class Solutions:
    """A family has infinitely many complex solutions; `members` finds its real ones, if any."""

    points: tuple[Point, ...]
    families: tuple[System, ...]


def real_solutions(
    equations: Iterable[Expr],
    unknowns: Sequence[Symbol],
    conditions: Iterable[Rel] = (),
    assumed: Sequence[Rel] = (),
) -> Solutions:
    """Where each expression is defined and 0, and each of the `conditions` holds.

    A condition is >, >= or != with 0 on its right. Other symbols are parameters, and the solutions
    are right for all the values that are `assumed`. Call this under a time budget.
    """
    equations = tuple(equations)
    needed = dict.fromkeys((*where_defined(equations), *conditions))
    system = System(tuple(unknowns), tuple(unknowns), equations, tuple(needed), tuple(assumed))
    found = list(_branches(system))
    points = distinct(branch.values for branch in found if not branch.free)
    return Solutions(points, tuple(dict.fromkeys(branch for branch in found if branch.free)))


def where_defined(functions: Iterable[Expr], *, smooth: bool = False) -> list[Rel]:
    """The conditions, inner ones first, under which they have values, or also derivatives."""
    signed, nonzero = domain(sympy.Tuple(*functions), smooth=smooth)
    found = [condition(c.expression, c.relation) for c in signed]
    found += [condition(expression, "!=") for expression in nonzero]
    return sorted(found, key=lambda c: sympy.count_ops(c.lhs))


def distinct(points: Iterable[Point]) -> tuple[Point, ...]:
    """Each once, and in ascending order unless they hold parameters."""
    unique = list(dict.fromkeys(points))
    if any(value.free_symbols for point in unique for value in point):
        return tuple(unique)
    unique.sort(key=cmp_to_key(compare))
    return tuple(p for i, p in enumerate(unique) if not i or compare(unique[i - 1], p))


def compare(first: Point, second: Point) -> int:
    """The sign of the first difference."""
    return next((s for a, b in zip(first, second, strict=True) if (s := sign(a - b))), 0)


def members(family: System, conditions: Iterable[Rel] = ()) -> Iterator[Point]:
    """A point from each connected part of the family, where further conditions hold.

    The conditions are in terms of the family's `values`.
    """
    for branch in _branches(family.requiring(*conditions)):
        yield from _sampled(branch) if branch.free else [branch.values]


def some_solution(
    equations: Iterable[Expr], unknowns: Sequence[Symbol], conditions: Iterable[Rel]
) -> Point | None:
    found = real_solutions(equations, unknowns, conditions)
    sampled = (point for family in found.families for point in members(family))
    return found.points[0] if found.points else next(sampled, None)


def _branches(system: System) -> Iterator[System]:
    """Single solutions, which have nothing free, and families."""
    if (tidied := _tidied(system)) is None:
        return
    if not tidied.equations:
        yield replace(tidied, values=tuple(map(simplest, tidied.values)))
    elif (parts := without_kink(tidied)) or not _is_algebraic(tidied.equations, tidied.free):
        for part in parts or simpler(tidied):
            yield from _branches(part)
    else:
        yield from _algebraic_branches(tidied)


def _tidied(system: System) -> System | None:
    """Without what holds of itself, and without denominators; None if something cannot hold."""
    conditions = []
    for c in dict.fromkeys(system.conditions):
        verdict = None if system.varies(c.lhs) else holds(c, system.assumed)
        if verdict is False:
            return None
        conditions += [] if verdict else [c]
    equations = []
    for equation in system.equations:
        if not equation.is_polynomial():
            equation = sympy.together(equation).as_numer_denom()[0]
        if system.varies(equation := sympy.expand(equation)):
            equations.append(equation)
        elif system.is_nonzero(equation) if equation.free_symbols else sign(equation):
            return None
        elif simplest(equation).free_symbols:
            conditions.append(condition(equation, "=="))
    if not equations and not all(system.varies(c.lhs) for c in conditions):
        raise UndecidedError("sign")
    return replace(system, equations=tuple(equations), conditions=tuple(conditions))


def _is_algebraic(expressions: Iterable[Expr], unknowns: Sequence[Symbol]) -> bool:
    whole = sympy.Tuple(*expressions)
    return (
        whole.free_symbols <= set(unknowns)
        and not whole.has(sympy.Function, sympy.NumberSymbol, sympy.CRootOf)
        and all(power.exp.is_Rational for power in whole.atoms(sympy.Pow))
    )


def _without_roots(system: System, within: Iterable[Expr]) -> tuple[System, dict[Symbol, Expr]]:
    """With a new unknown for each root `within` these expressions, and what each stands for."""
    meanings: dict[Symbol, Expr] = {}
    remaining = sympy.Tuple(*within)
    while roots := [power for power in remaining.atoms(sympy.Pow) if not power.exp.is_Integer]:
        base = next(sympy.ordered(roots)).base
        own = [root for root in roots if root.base == base]
        order, new = sympy.lcm([root.exp.q for root in own]), sympy.Dummy()
        changes = {root: new ** (root.exp * order) for root in own}
        remaining, system = remaining.xreplace(changes), system.putting(changes)
        meanings[new] = sympy.root(base.xreplace(meanings), order)
        system = replace(
            system.requiring(condition(new, ">=")),
            free=(*system.free, new),
            equations=(*system.equations, new**order - base),
        )
    return system, meanings


def _polynomial(expression: Expr, ring: PolyRing) -> PolyElement:
    """The numerator."""
    return ring(
        expression if expression.is_polynomial() else sympy.numer(sympy.together(expression))
    )


def _algebraic_branches(original: System) -> Iterator[System]:
    system, meanings = _without_roots(original, original.equations)
    ring = PolyRing(system.free, QQ, grevlex)
    excluded = [c.lhs for c in system.conditions if c.rel_op in (">", "!=")]
    for ideal in varieties.components([_polynomial(e, ring) for e in system.equations], ring):
        if not varieties.dimension(ideal, ring):
            for point in varieties.real_points(ideal, ring):
                yield from _branches(_at(system, point))
        elif not any(
            _is_algebraic([e], system.free)
            and e.is_polynomial()
            and varieties.contains(ideal, ring(e))
            for e in excluded
        ):
            equations = (sympy.expand(p.as_expr().xreplace(meanings)) for p in ideal)
            yield replace(original, equations=tuple(e for e in equations if e != 0))


def _at(system: System, point: Point) -> System:
    return replace(system, equations=()).putting(dict(zip(system.free, point, strict=True)))


def _sampled(family: System) -> Iterator[Point]:
    if parts := without_kink(family):
        yield from (point for part in parts for point in members(part))
        return
    binding = tuple(c for c in family.conditions if not holds(c, family.assumed))
    expressions = (*family.equations, *(c.lhs for c in binding))
    if not _is_algebraic(expressions, family.free):
        raise UndecidedError("equations")
    system, _ = _without_roots(replace(family, conditions=binding), expressions)
    is_linear = all(
        part.is_polynomial() and sympy.total_degree(part, *system.free) <= 1
        for part in (*system.equations, *(c.lhs for c in system.conditions))
    )
    for point in _in_polyhedron(system) if is_linear else _on_variety(system):
        yield from (branch.values for branch in _branches(_at(system, point)))


def _in_polyhedron(system: System) -> Iterator[Point]:
    for c in system.conditions:
        if c.rel_op == "!=":
            rest = replace(system, conditions=tuple(d for d in system.conditions if d != c))
            for side in (1, -1):
                yield from _in_polyhedron(rest.requiring(condition(side * c.lhs, ">")))
            return
    conditions = [Condition(e, "=") for e in system.equations]
    conditions += [Condition(c.lhs, c.rel_op) for c in system.conditions]
    if point := Region(system.free, tuple(conditions)).linear_point():
        yield tuple(point[x] for x in system.free)


def _on_variety(system: System) -> Iterator[Point]:
    # With a new unknown t, u != 0 is t u = 1. The set is then closed, so it has nearest points.
    strict = {sympy.Dummy(): c.lhs for c in system.conditions if c.rel_op != ">="}
    ring = PolyRing((*system.free, *strict), QQ, grevlex)
    equations = [_polynomial(equation, ring) for equation in system.equations]
    equations += [ring(t) * _polynomial(u, ring) - 1 for t, u in strict.items()]
    walls = [_polynomial(c.lhs, ring) for c in system.conditions if c.rel_op == ">="]
    return (point[: len(system.free)] for point in varieties.landmarks(equations, walls, ring))
