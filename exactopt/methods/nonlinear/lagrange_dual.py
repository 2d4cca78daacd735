"""The Lagrange dual: max theta(w, v) with w >= 0, where theta is the infimum of L over a set D."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, replace

import sympy
from sympy import Expr, Rel

from exactopt.methods.nonlinear.cones import Form
from exactopt.methods.nonlinear.curvature import principal_minors, proves_convex
from exactopt.methods.nonlinear.optimum import Findings, NonlinearResult, optimise, verdict_of
from exactopt.methods.nonlinear.options import SymbolicOptions
from exactopt.methods.nonlinear.points import Values, lagrangian_with
from exactopt.methods.nonlinear.proofs import convex_hull, existence
from exactopt.methods.nonlinear.region import Condition
from exactopt.methods.nonlinear.rewriting import condition
from exactopt.methods.nonlinear.systems import real_solutions
from exactopt.model.errors import InputError
from exactopt.model.expression import difference, names_in
from exactopt.model.options import option
from exactopt.model.problem import Constraint, Problem
from exactopt.model.result import internal
from exactopt.model.symbolic import (
    NonlinearProgram,
    degree,
    gradient,
    hessian,
    is_affine,
    nonlinear_program,
    substituted,
)
from exactopt.numbers.algebraic import Value, exact, exact_vector, holds, simplest
from exactopt.numbers.approximate import INFINITY
from exactopt.numbers.budget import UndecidedError, time_budget
from exactopt.numbers.polynomial import ZERO


@dataclass(frozen=True, kw_only=True)
class DualOptions(SymbolicOptions):
    domain: tuple[Constraint, ...] = option((), "constraints that make up D, and get no multiplier")


@dataclass(frozen=True, kw_only=True)
class DualResult(NonlinearResult):
    """`program` has the constraints of D after the others, and `relaxed` is without them.

    `minimizer` and `theta` hold where the infimum is finite, which needs `finite_if`.
    """

    relaxed: NonlinearProgram = internal()
    lagrangian: Value
    signs: tuple[Rel, ...]
    minimizer: Values | None = None
    theta: Value | None = None
    finite_if: tuple[Rel, ...] | None = None
    w: Values | None = None
    v: Values | None = None
    theta_max: Value | None = None
    gap: Value | None = None


def lagrange_dual(problem: Problem, options: DualOptions) -> DualResult:
    """Write the Lagrange dual, solve it, and compare its value with the primal's."""
    for constraint in options.domain:
        for name in names_in(difference(constraint.left, constraint.right)):
            if name not in (*problem.variables, *problem.parameters):
                raise InputError(f"domain: {name} is not in the problem", constraint.place)
    relaxed = nonlinear_program(problem, options.assume)
    whole = replace(problem, constraints=(*problem.constraints, *options.domain))
    primal = optimise(nonlinear_program(whole, options.assume), options.timeout)
    result = DualResult(
        **verdict_of(primal),
        relaxed=relaxed,
        lagrangian=exact(relaxed.lagrangian),
        signs=tuple(condition(w, ">=") for w in relaxed.w),
    )
    with suppress(UndecidedError), time_budget(options.timeout / 2):
        result = result if options.domain else _with_theta(result)
    with suppress(UndecidedError), time_budget(options.timeout / 2):
        result = _with_value(result, primal)
    return result


def dual_function(result: DualResult, lagrangian: Expr) -> DualResult:
    """With the `minimizer` and `theta` of another L in the same multipliers, if they are found."""
    program = result.relaxed
    changed = replace(program, f=sympy.expand(program.f + lagrangian - program.lagrangian))
    return _with_theta(replace(result, relaxed=changed, minimizer=None, theta=None, finite_if=None))


def dual_program(relaxed: NonlinearProgram, theta: Expr) -> NonlinearProgram:
    """max theta(w, v) with w >= 0, in the standard form."""
    return replace(
        relaxed, sense="max", x=(*relaxed.w, *relaxed.v), f=-theta, g=relaxed.w, h=(), domain=()
    )


def _with_theta(result: DualResult) -> DualResult:
    """A stationary point of L gives the infimum if L is convex, or quadratic and bounded below."""
    program = result.relaxed
    x, lagrangian = program.x, program.lagrangian
    slopes = gradient(lagrangian, x)
    if degree(lagrangian, x) in (0, 1, 2) and not program.domain:
        if _is_never_convex(program):
            return replace(result, theta=-INFINITY)
        minimizer, needed = _solved_linear(slopes, x)
        minors = (minor for _, minor in principal_minors(hessian(lagrangian, x)))
        known = (*program.assumed, *result.signs)
        bends = [c for minor in minors if not holds(c := condition(minor, ">="), known)]
    else:
        bends, positive = [], [condition(w, ">") for w in program.w]
        space = convex_hull(replace(program, g=(), h=())).meeting(map(Condition, program.w))
        if not proves_convex(lagrangian, space):
            return result
        needed = [slope for slope in slopes if slope.free_symbols.isdisjoint(x)]
        moving = {v: slope for v, slope in zip(x, slopes, strict=True) if slope not in needed}
        known = (*program.assumed, *positive)
        found = real_solutions(moving.values(), list(moving), program.domain, known)
        if len(found.points) != 1 or found.families:
            return result
        own = dict(zip(moving, found.points[0], strict=True))
        minimizer = [own.get(v, sympy.S.Zero) for v in x]
    equations = (sympy.Eq(slope, 0, evaluate=False) for slope in needed if slope != 0)
    return replace(
        result,
        minimizer=exact_vector(_tidy(entry, program) for entry in minimizer),
        theta=exact(_tidy(program.at(lagrangian, minimizer), program)),
        finite_if=(*equations, *dict.fromkeys(bends)) or None,
    )


def _tidy(value: Expr, program: NonlinearProgram) -> Expr:
    """Term by term unless there is a sum below the line, and with ln(exp(v)) as v."""
    if sympy.denom(value).has(sympy.Add):
        return value
    signed = {w: sympy.Dummy(positive=True) for w in program.w}
    signed |= {v: sympy.Dummy(real=True) for v in program.v}
    expanded = sympy.powsimp(sympy.expand(value.xreplace(signed)))
    return expanded.xreplace({dummy: name for name, dummy in signed.items()})


def _is_never_convex(program: NonlinearProgram) -> bool:
    """Whether the multipliers leave the Hessian of L alone, and it curves down somewhere."""
    if not all(is_affine(function, program.x) for function in (*program.g, *program.h)):
        return False
    return Form(hessian(program.f, program.x), program.assumed).least_sign() < 0


def _solved_linear(slopes: tuple[Expr, ...], x: tuple[Expr, ...]) -> tuple[list[Expr], list[Expr]]:
    """A solution with 0 for each variable left open, and what must be 0 for there to be one."""
    matrix, rhs = sympy.linear_eq_to_matrix([slope.expand() for slope in slopes], x)
    # The matrix is symmetric, so its pivot columns pick out a block that can be inverted.
    kept = list(matrix.to_DM().to_field().rref()[1])
    values = matrix.extract(kept, kept).LUsolve(rhs.extract(kept, [0])) if kept else []
    place = dict.fromkeys(x, sympy.S.Zero) | {
        x[k]: simplest(v) for k, v in zip(kept, values, strict=True)
    }
    return list(place.values()), [substituted(slope, place) for slope in slopes]


def _with_value(result: DualResult, primal: Findings) -> DualResult:
    program, relaxed = primal.program, result.relaxed
    if primal.status == "infeasible":
        # Its sublevel sets are compact, so a convex program has no gap even when it is infeasible.
        rises = primal.convex and existence(program)
        return replace(result, theta_max=INFINITY) if rises else result
    if primal.status == "unbounded":
        return replace(result, theta_max=-INFINITY)
    if result.theta == -INFINITY:
        return replace(result, theta_max=-INFINITY, gap=INFINITY if primal.attained else None)
    kept = replace(program, g=program.g[len(relaxed.g) :], h=program.h[len(relaxed.h) :])
    for test in primal.points if primal.status == "optimal" else ():
        # The point minimises L over D if L, with the terms for D too, is convex on a set around D.
        if not test.conditions and (
            primal.convex or proves_convex(lagrangian_with(program, test), convex_hull(kept))
        ):
            w, v = (test.w or ())[: len(relaxed.g)], (test.v or ())[: len(relaxed.h)]
            value = exact(program.at(program.f, test.x))
            return replace(result, w=w, v=v, theta_max=value, gap=ZERO)
    return result
