"""The K-T conditions at a point that comes with some of its multipliers, which may be rounded."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations, islice
from typing import Literal, NamedTuple, TypeAlias

import sympy
from sympy import Expr

from exactopt.methods.linear.feasibility import point_meeting
from exactopt.methods.nonlinear.points import gradient_at, smoothness
from exactopt.methods.nonlinear.rewriting import condition
from exactopt.model.figures import Figure
from exactopt.model.linear import LinearRow
from exactopt.model.symbolic import NonlinearProgram
from exactopt.numbers.algebraic import holds, simplest
from exactopt.numbers.elimination import Entries, echelon, particular_solution
from exactopt.numbers.matrices import unit_vector
from exactopt.numbers.nearness import as_formula, as_fraction, is_near
from exactopt.numbers.polynomial import ZERO

Multipliers: TypeAlias = Sequence[Figure | None]
"""One that is None is whatever fits best."""

# Irrational coefficients are taken to 60 digits. The bound keeps their error from being of use.
_NOISE, _LARGEST = Fraction(1, 10**40), Fraction(10**18)
_MOST_SUBSYSTEMS = 40


@dataclass(frozen=True)
class Failure:
    """`index` is that of the g, h, w or x, from 0. `value` is that of the g, h or dL/dx."""

    test: Literal["domain", "g", "h", "sign", "slackness", "stationarity"]
    index: int = 0
    value: Expr | None = None


class _Slope(NamedTuple):
    """dL/dx_k is `rest` less the `open` multipliers' terms, give or take `room` for rounding."""

    open: Entries
    rest: Expr
    room: Expr


def first_failure(
    program: NonlinearProgram, x: Entries, w: Multipliers, v: Multipliers, rounded: Entries = ()
) -> Failure | None:
    """The v may all have the opposite sign. `rounded` is x as it was used to find the multipliers.

    A condition that holds for some values of the parameters does not fail.
    """
    if failure := infeasibility(program, x) or wrong_sign(program, w):
        return failure
    values = [program.at(g, x) for g in program.g]
    for i, (figure, g) in enumerate(zip(w, values, strict=True)):
        if figure and not figure.agrees(ZERO) and not _is_zero(g):
            return Failure("slackness", i, g)
    active = [i for i, g in enumerate(values) if _is_zero(g)]
    if not is_smooth(program, x, active):
        return None
    failures = []
    for side in (1, -1) if any(v) else (1,):
        system = _Stationarity(program, active, w, v, side)
        if not (failure := system.failure_at(x)) or (rounded and system.was_solved_at(rounded, x)):
            return None
        failures.append(failure)
    return max(failures, key=lambda failure: failure.index)


def infeasibility(program: NonlinearProgram, x: Entries) -> Failure | None:
    values = [program.at(g, x) for g in program.g]
    for i, g in enumerate(values):
        if _is_never(program, g, ">="):
            return Failure("g", i, g if g.free_symbols or g.is_real else None)
    for j, h in enumerate(program.at(h, x) for h in program.h):
        if not _is_zero(h):
            return Failure("h", j, h if h.free_symbols or h.is_real else None)
    is_outside = any(_is_never(program, program.at(c.lhs, x), c.rel_op) for c in program.domain)
    return Failure("domain") if is_outside else None


def wrong_sign(program: NonlinearProgram, w: Multipliers) -> Failure | None:
    for i, figure in enumerate(w):
        if figure and _is_never(program, as_formula(figure.value), ">="):
            return Failure("sign", i)
    return None


def is_smooth(program: NonlinearProgram, x: Entries, active: Sequence[int] = ()) -> bool:
    needs = smoothness(program, [*(program.g[i] for i in active), *program.h])
    return not any(_is_never(program, program.at(c.lhs, x), c.rel_op) for c in needs)


def _is_never(program: NonlinearProgram, value: Expr, relation: str) -> bool:
    return holds(condition(value, relation), program.assumed) is False


def _is_zero(value: Expr) -> bool:
    return value == 0 if value.is_Rational else is_near(value, ZERO)


@dataclass(frozen=True)
class _Stationarity:
    program: NonlinearProgram
    active: Sequence[int]
    w: Multipliers
    v: Multipliers
    side: int

    def failure_at(self, x: Entries) -> Failure | None:
        """At the first equation that cannot hold together with those before it."""
        slopes = self._slopes(x)
        if self._can_vanish(slopes):
            return None
        k = next(k for k in range(len(slopes)) if not self._can_vanish(slopes[: k + 1]))
        return Failure("stationarity", k, None if any(slopes[k].open) else slopes[k].rest)

    def was_solved_at(self, rounded: Entries, x: Entries) -> bool:
        """Whether x is a K-T point, and enough of the equations give these multipliers near it."""
        blank = [None] * len(self.w), [None] * len(self.v)
        unknown = _Stationarity(self.program, self.active, *blank, 1)
        if unknown.failure_at(x) or not is_smooth(self.program, rounded, self.active):
            return False
        slopes = self._slopes(rounded)
        subsystems = _independent([slope.open for slope in unknown._slopes(x)])
        return any(self._can_vanish([slopes[k] for k in rows]) for rows in subsystems)

    def _slopes(self, x: Entries) -> list[_Slope]:
        program = self.program
        terms = [(self.w[i], 1, program.g[i]) for i in self.active]
        terms += [(figure, self.side, h) for figure, h in zip(self.v, program.h, strict=True)]
        normals = [gradient_at(program, side * function, x) for _, side, function in terms]
        slopes = []
        for k, rest in enumerate(gradient_at(program, program.f, x)):
            left_open, room = [], sympy.S.Zero
            for (figure, _, _), normal in zip(terms, normals, strict=True):
                if figure:
                    rest -= as_formula(figure.value) * normal[k]
                    room += as_formula(figure.slack) * abs(normal[k])
                else:
                    left_open.append(normal[k])
            slopes.append(_Slope(tuple(left_open), simplest(rest), room))
        return slopes

    def _can_vanish(self, slopes: Sequence[_Slope]) -> bool:
        size = len(slopes[0].open) if slopes else 0
        if not size:
            return all(is_near(slope.rest, ZERO, slope.room) for slope in slopes)
        if self.program.parameters:
            rows, rests = [s.open for s in slopes], [s.rest for s in slopes]
            found = particular_solution(rows, rests, size, self.program.assumed)
            return found is not None or any(slope.room for slope in slopes)
        signed = sum(not self.w[i] for i in self.active)
        limits = [row for slope in slopes for row in _band(slope)]
        for j in range(size):
            limits.append(LinearRow(unit_vector(j, size), ">=", ZERO if j < signed else -_LARGEST))
            limits.append(LinearRow(unit_vector(j, size), "<=", _LARGEST))
        return point_meeting(limits, size) is not None


def _band(slope: _Slope) -> Iterator[LinearRow]:
    coefficients, rest = tuple(map(as_fraction, slope.open)), as_fraction(slope.rest)
    room = as_fraction(slope.room) or _NOISE
    yield LinearRow(coefficients, ">", rest - room)
    yield LinearRow(coefficients, "<", rest + room)


def _independent(rows: Sequence[Entries]) -> Iterator[tuple[int, ...]]:
    """The smallest choices of equations that fix as much as all of them do."""
    rank = len(echelon(rows))
    choices = islice(combinations(range(len(rows)), rank), _MOST_SUBSYSTEMS)
    return (chosen for chosen in choices if len(echelon(rows[k] for k in chosen)) == rank)
