"""Is a set convex? Its conditions are proved one by one, or two members show that it is not."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, islice
from typing import Literal

import sympy
from sympy import Expr, Rel

from exactopt.methods.nonlinear.curvature import midpoint, proves_convex
from exactopt.methods.nonlinear.region import Condition, Region, Values
from exactopt.methods.nonlinear.signs import is_nonnegative, is_positive
from exactopt.model.problem import Relation
from exactopt.model.result import Step
from exactopt.model.symbolic import degree, is_affine
from exactopt.numbers.algebraic import Value, exact_vector

_MOST_MEMBERS = 80


@dataclass(frozen=True, kw_only=True)
class ConditionStep(Step):
    """Why a condition keeps the set convex, given those before it.

    If `function` is not concave itself, `restated` is, and its condition says the same.
    """

    kind = "condition"
    function: Expr
    relation: Relation
    reason: Literal["linear", "concave", "implied"]
    restated: Expr | None = None


@dataclass(frozen=True, kw_only=True)
class MidpointStep(Step):
    """Two members whose midpoint breaks the condition on `function`."""

    kind = "midpoint"
    ends: tuple[tuple[Value, ...], ...]
    midpoint: tuple[Value, ...]
    function: Expr
    relation: Relation


def condition_of(relation: Rel) -> Condition:
    gap = relation.lhs - relation.rhs
    match relation.rel_op:
        case "==":
            return Condition(gap, "=")
        case "!=":
            return Condition(gap**2, ">")
    return Condition(
        -gap if "<" in relation.rel_op else gap, ">=" if "=" in relation.rel_op else ">"
    )


def convexity_proof(region: Region) -> tuple[ConditionStep, ...] | None:
    """A step for each condition, in an order in which each leans on those before it only."""
    known, waiting, steps = Region(region.variables), list(region.conditions), []
    while waiting:
        attempts = ((c, step) for c in waiting if (step := _argument(c, known)))
        if (found := next(attempts, None)) is None:
            return None
        condition, step = found
        known = known.meeting([condition])
        waiting.remove(condition)
        steps.append(step)
    return tuple(steps)


def _argument(condition: Condition, known: Region) -> ConditionStep | None:
    g, relation = condition
    if is_affine(g, known.variables):
        return ConditionStep(function=g, relation=relation, reason="linear")
    if relation == "=":
        return None
    if proves_convex(-g, known):
        return ConditionStep(function=g, relation=relation, reason="concave")
    if (is_positive if relation == ">" else is_nonnegative)(g, known):
        return ConditionStep(function=g, relation=relation, reason="implied")
    for restated, within in _restatements(g, known):
        if proves_convex(-restated, within):
            return ConditionStep(function=g, relation=relation, reason="concave", restated=restated)
    return None


def _restatements(g: Expr, known: Region) -> Iterator[tuple[Expr, Region]]:
    """Functions with the sign of g, each with the convex region in which it has that."""
    if solved := known.solved_equations():
        yield g.xreplace(solved).expand(), known
    factors = sympy.Mul.make_args(sympy.factor(g))
    yield sympy.Mul(*(factor for factor in factors if not is_positive(factor, known))), known
    for x in reversed(known.variables):
        polynomial = g.as_poly(x)
        if polynomial is None or polynomial.degree() not in (1, 2):
            continue
        a, rest = polynomial.LC(), polynomial.nth(0)
        if polynomial.degree() == 2:
            if a.is_positive and polynomial.nth(1) == 0:
                sides = (side for side in (x, -x) if is_nonnegative(side, known))
                yield from ((side - sympy.sqrt(-rest / a), known) for side in sides)
            continue
        for side in (1, -1):
            if is_positive(side * a, known):
                yield side * (x + rest / a), known
            elif (
                is_affine(a, known.variables)
                and is_nonnegative(side * a, known)
                and (is_positive(-rest, known))
            ):
                # The condition fails where a is 0.
                yield side * (x + rest / a), known.meeting([Condition(side * a, ">")])


def counterexample(region: Region) -> MidpointStep | None:
    members = list(islice(_members(region), _MOST_MEMBERS))
    # The pairs of the simplest members come first.
    for j, i in sorted((j, i) for i, j in combinations(range(len(members)), 2)):
        middle = midpoint(members[i], members[j])
        if broken := next((c for c in region.conditions if not c.holds(middle)), None):
            return MidpointStep(
                ends=tuple(coordinates(members[k], region) for k in (i, j)),
                midpoint=coordinates(middle, region),
                function=broken.expression,
                relation=broken.relation,
            )
    return None


def coordinates(point: Values, region: Region) -> tuple[Value, ...]:
    return exact_vector(point[x] for x in region.variables)


def _members(region: Region) -> Iterable[Values]:
    """A curved surface may pass through no simple point, so it is solved for one variable."""
    curved = [
        c
        for c in region.conditions
        if c.relation == "=" and not is_affine(c.expression, region.variables)
    ]
    if not curved:
        return region.members()
    around = Region(region.variables, tuple(c for c in region.conditions if c not in curved))
    moved = (
        tuple(found.items())
        for point in islice(around.members(), _MOST_MEMBERS)
        for found in _moved_onto(curved[0].expression, point, region.variables)
    )
    solved = filter(region.contains, map(dict, dict.fromkeys(moved)))
    return [*islice(region.members(), _MOST_MEMBERS // 2), *solved]


def _moved_onto(h: Expr, point: Values, variables: Sequence[sympy.Symbol]) -> Iterator[Values]:
    for x in variables:
        along = h.xreplace({other: value for other, value in point.items() if other != x})
        if along.has(x) and not along.has(sympy.zoo, sympy.nan) and degree(along, [x]) in (1, 2):
            yield from ({**point, x: root} for root in sympy.roots(along, x) if root.is_real)
