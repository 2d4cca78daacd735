"""Reasons why a point is a global optimum, or why some point must be one."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import product
from typing import Literal, TypeAlias

import sympy
from sympy import Expr, Poly, Rel, Symbol

from exactopt.methods.nonlinear.cones import Form
from exactopt.methods.nonlinear.curvature import is_convex, proves_convex
from exactopt.methods.nonlinear.points import PointTest, examine, feasibility, lagrangian_with
from exactopt.methods.nonlinear.region import Condition, Region
from exactopt.methods.nonlinear.signs import is_nonnegative, signs
from exactopt.methods.nonlinear.systems import some_solution
from exactopt.model.symbolic import NonlinearProgram, degree, gradient, hessian, is_affine
from exactopt.numbers.algebraic import possible_signs, sign, simplest
from exactopt.numbers.budget import UndecidedError
from exactopt.numbers.elimination import Entries

Existence: TypeAlias = Literal["bounded", "coercive"]
Proof: TypeAlias = Literal["convex", "convex-region", "lagrangian", "corner", "bound"] | Existence


def is_convex_program(program: NonlinearProgram) -> bool | None:
    """On the whole space, and for all the assumed values of the parameters. None is unknown."""
    space = region_of(program, ())
    inside = _stays_defined(program, space, closed=False)
    if not inside or not all(is_affine(h, program.x) for h in program.h):
        return False
    doubtful = [f for f in (program.f, *(-g for g in program.g)) if not proves_convex(f, space)]
    refutable = (f for f in doubtful if f.free_symbols <= set(program.x))
    return (
        False if any(is_convex(f, program.x) is False for f in refutable) else not doubtful or None
    )


def global_proof(program: NonlinearProgram, test: PointTest) -> Proof | None:
    """Why a feasible point is a global optimum, by an argument that needs no other point."""
    if test.kt and is_convex_program(program):
        return "convex"
    hull = convex_hull(program)
    is_convex_there = all(is_affine(h, program.x) for h in program.h) and all(
        _is_convex_on(function, hull) for function in (program.f, *(-g for g in program.g))
    )
    if test.kt and is_convex_there:
        return "convex-region"
    if test.kt and _is_convex_on(lagrangian_with(program, test), hull):
        return "lagrangian"
    if test.differentiable is False and is_convex_there and _is_kt_on_every_side(program, test):
        return "corner"
    excess = program.f - program.at(program.f, test.x)
    feasible = region_of(program, feasibility(program), program.h)
    # With a root that has no formula among the coefficients, that search is long and in vain.
    return "bound" if not excess.has(sympy.CRootOf) and is_nonnegative(excess, feasible) else None


def existence(program: NonlinearProgram) -> Existence | None:
    """Why there is an optimum if there is a feasible point: no sequence can run off to infinity."""
    x = program.x
    polynomial = [c for c in feasibility(program) if c.rel_op == ">=" and c.lhs.is_polynomial(*x)]
    closed = region_of(program, polynomial, [h for h in program.h if h.is_polynomial(*x)])
    if not _stays_defined(program, closed, closed=True):
        return None
    flat = Form([tuple(sympy.S.Zero for _ in x)] * len(x), program.assumed)
    form = Form(hessian(program.f, x), program.assumed) if degree(program.f, x) == 2 else flat
    try:
        if flat.worst_direction(*far_directions(program)) is None:
            return "bounded"
        # Only points at which f is below some level matter, which is one more constraint.
        below = replace(program, g=(*program.g, -program.f))
        return "coercive" if form.worst_direction(*far_directions(below)) is None else None
    except UndecidedError:
        return None


def is_infeasible(program: NonlinearProgram) -> bool:
    """True if that is proved."""
    try:
        return some_solution(program.h, program.x, feasibility(program)) is None
    except UndecidedError:
        region = region_of(program, feasibility(program), program.h)
        return region.linear_point() is None


def far_directions(program: NonlinearProgram) -> tuple[list[Entries], list[Entries]]:
    """A cone with every direction in which feasible points run off: a.d = 0, and b.d >= 0."""
    x, origin = program.x, [sympy.S.Zero] * len(program.x)
    level: list[Entries] = []
    rising: list[Entries] = []
    curved = [h for h in program.h if not is_affine(h, x)]
    level += [gradient(h, x) for h in program.h if h not in curved]
    edges = [c.lhs for c in program.domain if c.rel_op != "!="]
    for function in (*program.g, *edges, *curved, *(-h for h in curved)):
        if degree(function, x) in (1, 2):
            bend = Form(hessian(-function, x), program.assumed)
            if bend.least_sign() >= 0:
                level += bend.matrix
                rising.append(tuple(program.at(slope, origin) for slope in gradient(function, x)))
        elif _grows_with_its_variables(-function, x, program.assumed):
            level += [gradient(variable, x) for variable in x if function.has(variable)]
    return level, rising


def _grows_with_its_variables(function: Expr, x: Sequence[Symbol], assumed: Sequence[Rel]) -> bool:
    """Whether each variable has an even power of its own, and these outgrow every other term."""
    own = [variable for variable in x if function.has(variable)]
    if not own or degree(function, x) is None:
        return False
    polynomial = Poly(function, *own)
    tops = polynomial.degree_list()
    if not all(tops) or any(
        polynomial.coeff_monomial(v**top) == 0 for v, top in zip(own, tops, strict=True)
    ):
        return False
    return all(
        sum(sympy.Rational(power, top) for power, top in zip(powers, tops, strict=True)) < 1
        or (all(power % 2 == 0 for power in powers) and possible_signs(factor, assumed) == {1})
        for powers, factor in polynomial.terms()
    )


def region_of(
    program: NonlinearProgram, relations: Iterable[Rel], equations: Iterable[Expr] = ()
) -> Region:
    """Where these hold, and what is assumed. A `!=` is passed over."""
    conditions = [Condition(h, "=") for h in equations]
    for relation in (*program.assumed, *relations):
        if relation.rel_op == "==":
            conditions.append(Condition(relation.lhs - relation.rhs, "="))
        elif relation.rel_op != "!=":
            strict = relation.rel_op in ("<", ">")
            conditions.append(Condition(relation.gts - relation.lts, ">" if strict else ">="))
    return Region(program.x, tuple(conditions))


def convex_hull(program: NonlinearProgram) -> Region:
    """A convex set with the feasible set in it, from the constraints that are seen to be convex."""
    demands = [c for c in feasibility(program) if c.rel_op != "!="]
    kept = [c for c in demands if is_affine(c.lhs, program.x)]
    flat = [h for h in program.h if is_affine(h, program.x)]
    for demand in demands:
        if demand not in kept and proves_convex(-demand.lhs, region_of(program, kept, flat)):
            kept.append(demand)
    # A divisor that is never negative there is positive, and if linear keeps the set convex.
    region = region_of(program, kept, flat)
    divisors = (c.lhs for c in program.domain if c.rel_op == "!=" and is_affine(c.lhs, program.x))
    return region.meeting(Condition(u, ">") for u in divisors if is_nonnegative(u, region))


def _is_convex_on(function: Expr, region: Region) -> bool:
    x = region.variables
    if degree(function, x) == 2 and function.free_symbols <= set(x):
        flat = (c.expression for c in region.conditions if c.relation == "=")
        level = [gradient(h, x) for h in flat if h.free_symbols <= set(x)]
        return (
            Form([tuple(map(simplest, row)) for row in hessian(function, x)]).least_sign(level) >= 0
        )
    if proves_convex(function, region):
        return True
    solved = {} if set(region.symbols) - set(region.variables) else region.solved_equations()
    if not solved:
        return False
    conditions = (Condition(c.expression.xreplace(solved), c.relation) for c in region.conditions)
    free = tuple(x for x in region.variables if x not in solved)
    within = Region(free, tuple(c for c in conditions if c.expression.expand().free_symbols))
    return proves_convex(simplest(function.xreplace(solved)), within)


def _stays_defined(program: NonlinearProgram, region: Region, *, closed: bool) -> bool:
    """Whether the domain holds all over the region; if `closed`, a >= may cut the region down."""
    allowed = {">": {1}, "!=": {-1, 1}, ">=": {-1, 0, 1} if closed else {0, 1}}
    return all(
        signs(c.lhs, region) <= allowed[c.rel_op]
        for c in program.domain
        if not c.free_symbols.isdisjoint(program.x)
    )


def _is_kt_on_every_side(program: NonlinearProgram, test: PointTest) -> bool:
    """Each |u| with u = 0 is u on one side and -u on the other, where the program is smooth."""
    kinks = sympy.Tuple(program.f, *program.g).atoms(sympy.Abs)
    kinks = [kink for kink in kinks if not sign(program.at(kink, test.x), program.assumed)]
    if not kinks or not all(is_affine(kink.args[0], program.x) for kink in kinks):
        return False
    for sides in product((1, -1), repeat=len(kinks)):
        plain = {kink: side * kink.args[0] for kink, side in zip(kinks, sides, strict=True)}
        g = (*(g.xreplace(plain) for g in program.g), *plain.values())
        if not examine(replace(program, f=program.f.xreplace(plain), g=g), test.x).kt:
            return False
    return True
