"""The working that shows whether a function is convex, or concave, on a convex set."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

import sympy
from sympy import Expr, Symbol

from exactopt.methods.nonlinear.convex_sets import coordinates
from exactopt.methods.nonlinear.curvature import (
    find_bend,
    find_chord,
    is_defined,
    midpoint,
    principal_minors,
    proves_by_hessian,
    proves_convex,
)
from exactopt.methods.nonlinear.region import Condition, Region, Values
from exactopt.model.result import Record, Step, internal
from exactopt.model.symbolic import degree, gradient, hessian, substituted
from exactopt.numbers.algebraic import Value, exact, exact_matrix, exact_vector
from exactopt.numbers.definiteness import Definiteness, Entries, congruence, definiteness

Property: TypeAlias = Literal["convex", "concave"]


@dataclass(frozen=True, kw_only=True)
class GradientStep(Step):
    kind = "gradient"
    gradient: tuple[Value, ...]


@dataclass(frozen=True, kw_only=True)
class HessianStep(Step):
    kind = "hessian"
    hessian: Entries


@dataclass(frozen=True, kw_only=True)
class CongruenceStep(Step):
    kind = "congruence"
    diagonal: tuple[Value, ...]
    stages: tuple[Entries, ...] = internal()


@dataclass(frozen=True, kw_only=True)
class HessianAt(Step):
    kind = "hessian-at"
    x: tuple[Value, ...]
    hessian: Entries
    definiteness: Definiteness


@dataclass(frozen=True, kw_only=True)
class Restriction(Step):
    """The function on a set with no interior. The verdicts are in the `variables` that are left."""

    kind = "restriction"
    solved: dict[Symbol, Value]
    variables: tuple[Symbol, ...]
    function: Value
    hessian: Entries


@dataclass(frozen=True, kw_only=True)
class Minor(Record):
    rows: tuple[int, ...]
    value: Value


@dataclass(frozen=True, kw_only=True)
class Chord(Record):
    """The function's value midway between two points, and the mean of its values at them."""

    ends: tuple[tuple[Value, ...], ...]
    middle: Value
    mean: Value


@dataclass(frozen=True, kw_only=True)
class Verdict(Step):
    """`minors` are those of the Hessian, or of minus the Hessian for `concave`."""

    kind = "verdict"
    property: Property
    holds: bool
    reason: Literal["constant", "minors", "composition", "point", "chord"]
    minors: tuple[Minor, ...] | None = None
    point: HessianAt | None = None
    chord: Chord | None = None


def function_steps(function: Expr, region: Region, point: Values | None) -> Iterator[Step]:
    """There is no verdict on a property that is neither proved nor refuted."""
    matrix = _hessian(function, region)
    yield GradientStep(gradient=exact_vector(gradient(function, region.variables)))
    yield HessianStep(hessian=matrix)
    if len(matrix) > 2 and degree(function, region.variables) == 2:
        found = congruence(matrix)
        yield CongruenceStep(diagonal=found.diagonal, stages=found.stages)
    if point is not None:
        yield _hessian_at(function, region, point)
    if solved := _affine_hull(region):
        function, region, point = function.xreplace(solved), _restricted(region, solved), None
        yield Restriction(
            solved={x: exact(value) for x, value in reversed(solved.items())},
            variables=region.variables,
            function=exact(function),
            hessian=_hessian(function, region),
        )
    for name in ("convex", "concave"):
        if verdict := _proof(name, function, region) or _refutation(name, function, region, point):
            yield verdict


def _hessian(function: Expr, region: Region) -> Entries:
    rows = hessian(function, region.variables)
    return exact_matrix(map(_shortest, row) for row in rows)


def _shortest(entry: Expr) -> Expr:
    factored = sympy.powsimp(sympy.factor(entry))
    return min(entry, entry.expand(power_exp=False), factored, key=sympy.count_ops)


def _hessian_at(function: Expr, region: Region, point: Values) -> HessianAt:
    rows = hessian(function, region.variables)
    matrix = exact_matrix((substituted(entry, point) for entry in row) for row in rows)
    return HessianAt(
        x=coordinates(point, region), hessian=matrix, definiteness=definiteness(matrix)
    )


def _affine_hull(region: Region) -> Values:
    """What the equations give, counting each inequality that can hold with equality only."""
    tight = [
        Condition(c.expression, "=")
        for c in region.conditions
        if region.excludes(Condition(c.expression, ">"))
    ]
    return region.meeting(tight).solved_equations()


def _restricted(region: Region, solved: Values) -> Region:
    left = (
        c._replace(expression=c.expression.xreplace(solved).expand()) for c in region.conditions
    )
    variables = tuple(x for x in region.variables if x not in solved)
    return Region(variables, tuple(c for c in left if not c.expression.is_number))


def _proof(name: Property, function: Expr, region: Region) -> Verdict | None:
    signed = function if name == "convex" else -function
    proved = Verdict(property=name, holds=True, reason="constant")
    if function.is_number or degree(function, region.variables) in (1, 2):
        return proved if congruence(hessian(signed, region.variables)).witness(-1) is None else None
    if is_defined(signed, region) and proves_by_hessian(signed, region):
        minors = tuple(
            Minor(rows=tuple(i + 1 for i in rows), value=exact(_shortest(minor)))
            for rows, minor in principal_minors(hessian(signed, region.variables))
        )
        return replace(proved, reason="minors", minors=minors)
    return replace(proved, reason="composition") if proves_convex(signed, region) else None


def _refutation(
    name: Property, function: Expr, region: Region, point: Values | None
) -> Verdict | None:
    signed = function if name == "convex" else -function
    refuted = Verdict(property=name, holds=False, reason="constant")
    if bend := find_bend(signed, region, [point] if point else []):
        if degree(function, region.variables) == 2:
            return refuted
        return replace(refuted, reason="point", point=_hessian_at(function, region, bend))
    if ends := find_chord(signed, region):
        chord = Chord(
            ends=tuple(coordinates(end, region) for end in ends),
            middle=exact(substituted(function, midpoint(*ends))),
            mean=exact(sum(substituted(function, end) for end in ends) / 2),
        )
        return replace(refuted, reason="chord", chord=chord)
    return None
