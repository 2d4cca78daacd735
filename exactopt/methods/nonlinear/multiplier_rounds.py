"""Rounds of the method of multipliers in numbers: exact for as long as that can be done."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property, cmp_to_key

import sympy

from exactopt.methods.nonlinear.augmented import Augmented
from exactopt.methods.nonlinear.newton import local_minimum
from exactopt.methods.nonlinear.penalties import simple_points, subsets
from exactopt.methods.nonlinear.penalty_tables import approximate_objective
from exactopt.methods.nonlinear.points import Values
from exactopt.methods.nonlinear.rewriting import condition
from exactopt.methods.nonlinear.systems import compare, members, real_solutions
from exactopt.methods.pen import Pen
from exactopt.model.result import Step, internal
from exactopt.model.symbolic import gradient, hessian
from exactopt.numbers.algebraic import Value, approximately, exact_vector, sign, symbolic
from exactopt.numbers.budget import UndecidedError, time_budget
from exactopt.numbers.definiteness import congruence
from exactopt.numbers.elimination import Entries
from exactopt.numbers.nearness import as_formula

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


@dataclass(frozen=True)
class Estimate:
    """The multipliers of the `last` round, and the `point` that it found."""

    last: Augmented
    convex: bool
    seconds: Fraction
    point: Entries = ()
    is_exact: bool = True

    @cached_property
    def following(self) -> Augmented:
        return _updated(self.last, self.point, self.is_exact) if self.point else self.last

    @property
    def is_fixed(self) -> bool:
        old, new = ((*round.w, *round.v) for round in (self.last, self.following))
        return bool(self.point) and self.is_exact and not compare(old, new)

    def begun(self, pen: Pen) -> Estimate:
        return self

    def after(self, pen: Pen) -> Estimate | None:
        """None if the update changes nothing, or if no minimiser is found."""
        w, v = (
            tuple(map(as_formula, pen.note(name, old))) if old else ()
            for name, old in (("w", self.following.w), ("v", self.following.v))
        )
        if self.is_fixed:
            return None
        current, program = replace(self.last, w=w, v=v), self.last.program
        x = _exact_minimiser(current, self.convex, self.seconds) if self.is_exact else None
        is_exact = x is not None and not sympy.Tuple(*x).has(sympy.CRootOf)
        if not is_exact:
            start = x or self.point or next(simple_points(program, program.domain), ())
            x = (
                local_minimum(current.function(), program.x, start, program.domain)
                if start
                else None
            )
        if x is None:
            return None
        point = tuple(map(as_formula, pen.note("next", x)))
        return replace(self, last=current, point=point, is_exact=is_exact)


def rounds(state: Estimate, count: int) -> Iterator[Round]:
    program = state.last.program
    for k in range(1, count + 1):
        if not (moved := state.after(Pen())):
            return
        state, x, is_exact = moved, moved.point, moved.is_exact
        shown = exact_vector if is_exact else _decimals
        yield Round(
            k=k,
            w=shown(state.last.w),
            v=shown(state.last.v),
            x=shown(x),
            objective=program.objective_at(x) if is_exact else approximate_objective(program, x),
            next_w=shown(state.following.w),
            next_v=shown(state.following.v),
            is_fixed=state.is_fixed,
        )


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
