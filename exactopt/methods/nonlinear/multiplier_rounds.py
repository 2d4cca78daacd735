"""Rounds of the method of multipliers in numbers: exact for as long as that can be done."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cmp_to_key

import sympy

from exactopt.methods.nonlinear.augmented import Augmented
from exactopt.methods.nonlinear.newton import local_minimum
from exactopt.methods.nonlinear.penalties import simple_points, subsets
from exactopt.methods.nonlinear.penalty_tables import approximate_objective
from exactopt.methods.nonlinear.points import Values
from exactopt.methods.nonlinear.rewriting import condition
from exactopt.methods.nonlinear.systems import compare, members, real_solutions
from exactopt.model.result import Step, internal
from exactopt.model.symbolic import gradient, hessian
from exactopt.numbers.algebraic import Value, approximately, exact_vector, sign, symbolic
from exactopt.numbers.budget import UndecidedError, time_budget
from exactopt.numbers.definiteness import congruence
from exactopt.numbers.elimination import Entries

_LONGEST_DENOMINATOR = 10**40
_CARRIED_DIGITS = 30
_PLACES = 14


@dataclass(frozen=True, kw_only=True)
class Round(Step):
    """It begins with `w` and `v`, and x minimises the augmented Lagrangian."""

    kind = "iteration"
    k: int
    w: Values
    v: Values
    x: Values
    objective: Value
    next_w: Values = internal()
    next_v: Values = internal()
    is_fixed: bool = internal()


def rounds(first: Augmented, count: int, convex: bool, seconds: Fraction) -> Iterator[Round]:
    """They end early if an update changes nothing, or if no minimiser is found."""
    program, current = first.program, first
    x, is_exact = next(simple_points(program, program.domain), None), True
    for k in range(1, count + 1):
        found = _exact_minimiser(current, convex, seconds) if is_exact else None
        is_exact = found is not None and not sympy.Tuple(*found).has(sympy.CRootOf)
        start = found or x
        x = (
            found
            if is_exact
            else start and local_minimum(current.function(), program.x, start, program.domain)
        )
        if x is None:
            return
        following = _updated(current, x, is_exact)
        shown = exact_vector if is_exact else _decimals
        is_fixed = is_exact and not compare((*current.w, *current.v), (*following.w, *following.v))
        yield Round(
            k=k,
            w=shown(current.w),
            v=shown(current.v),
            x=shown(x),
            objective=program.objective_at(x) if is_exact else approximate_objective(program, x),
            next_w=shown(following.w),
            next_v=shown(following.v),
            is_fixed=is_fixed,
        )
        if is_fixed:
            return
        current = following


def _decimals(values: Entries) -> Values:
    """Noise about zero is not shown."""
    close = (Fraction(approximately(value, _CARRIED_DIGITS)) for value in values)
    return tuple(approximately(round(value, _PLACES)) for value in close)


def _updated(current: Augmented, x: Entries, is_exact: bool) -> Augmented:
    program = current.program

    def value(function: sympy.Expr) -> sympy.Expr:
        if is_exact:
            return program.at(function, x)
        there = function.xreplace(dict(zip(program.x, x, strict=True)))
        return symbolic(Fraction(approximately(there, _CARRIED_DIGITS)))

    w = tuple(pull if sign(pull) > 0 else sympy.S.Zero for pull in map(value, current.pulls))
    return replace(current, w=w, v=tuple(map(value, current.next_v)))


def _exact_minimiser(current: Augmented, convex: bool, seconds: Fraction) -> Entries | None:
    numbers = sympy.Tuple(*current.w, *current.v).atoms(sympy.Rational)
    if any(number.q > _LONGEST_DENOMINATOR for number in numbers):
        return None
    with suppress(UndecidedError), time_budget(seconds):
        found = _stationary_points(current)
        if convex:
            return next((x for _, x in found), None)
        heights = [
            (current.program.at(piece, x), *x)
            for piece, x in found
            if _curves_up(current, piece, x)
        ]
        return min(heights, key=cmp_to_key(compare))[1:] if heights else None
    return None


def _stationary_points(current: Augmented) -> Iterator[tuple[sympy.Expr, Entries]]:
    """Those that lie on their own pieces, each with the function on that piece."""
    program = current.program
    for active in subsets(len(program.g), len(program.g)):
        piece = current.function(active)
        sides = (pull if i in active else -pull for i, pull in enumerate(current.pulls))
        conditions = [*program.domain, *(condition(side, ">=") for side in sides)]
        found = real_solutions(gradient(piece, program.x), program.x, conditions)
        yield from ((piece, x) for x in found.points)
        yield from ((piece, x) for family in found.families for x in members(family))


def _curves_up(current: Augmented, piece: sympy.Expr, x: Entries) -> bool:
    program = current.program
    matrix = [[program.at(entry, x) for entry in row] for row in hessian(piece, program.x)]
    return congruence(matrix).witness(-1) is None
