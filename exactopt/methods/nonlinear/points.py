"""The test of one point: feasibility, the K-T conditions, and the second-order conditions."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations
from typing import Literal, TypeAlias

import sympy
from sympy import Expr, Rel

from exactopt.methods.nonlinear.cones import Form
from exactopt.methods.nonlinear.rewriting import condition
from exactopt.methods.nonlinear.systems import where_defined
from exactopt.model.result import Record, internal
from exactopt.model.symbolic import NonlinearProgram, gradient, hessian, is_affine, substituted
from exactopt.numbers.algebraic import (
    Value,
    exact_matrix,
    exact_vector,
    holds,
    sign,
    simplest,
    symbolic,
)
from exactopt.numbers.elimination import Entries, echelon, null_space, particular_solution

Values: TypeAlias = tuple[Value, ...]
SecondOrder: TypeAlias = Literal["sufficient", "violated", "inconclusive"]

_HIGHEST_DERIVATIVE = 12
_VERDICTS: dict[int, SecondOrder] = {1: "sufficient", 0: "inconclusive", -1: "violated"}


@dataclass(frozen=True, kw_only=True)
class PointTest(Record):
    """Filled in as far as the test went. `local` is None where it is not known.

    `regular` says that the conditions are necessary here: the gradients of the active constraints
    are independent, or those constraints are linear. `witness` is a direction of G on which d'Hd is
    not positive, and `order` that of the first derivative of f along the constraints that is not 0.
    """

    nullable = ("local",)
    x: Values
    objective: Value | None = None
    feasible: bool | None = None
    differentiable: bool | None = None
    active: tuple[int, ...] | None = None
    regular: bool | None = None
    kt: bool | None = None
    w: Values | None = None
    v: Values | None = None
    unique: bool | None = None
    hessian: tuple[Values, ...] | None = None
    directions: tuple[Values, ...] | None = None
    curvature: tuple[Values, ...] | None = None
    second_order: SecondOrder | None = None
    witness: Values | None = None
    order: int | None = None
    local: bool | None = None
    conditions: tuple[Rel, ...] | None = None
    solvable: bool = internal(default=False)

    @property
    def point(self) -> Entries:
        return tuple(map(symbolic, self.x))


def examine(
    program: NonlinearProgram, point: Sequence[Fraction | Expr], *, convex: bool = False
) -> PointTest:
    """Say `convex` if the program is known to be. Raises `UndecidedError` for an unknown sign."""
    x = tuple(simplest(symbolic(value)) for value in point)
    test = PointTest(x=exact_vector(x), feasible=False, kt=False, local=False)
    if not meets(program, x, program.domain):
        return test
    test = replace(test, objective=program.objective_at(x))
    if not is_feasible(program, x):
        return test
    active = active_at(program, x)
    test = replace(test, feasible=True, active=tuple(i + 1 for i in active))
    binding = [*(program.g[i] for i in active), *program.h]
    if not meets(program, x, smoothness(program, binding)):
        return replace(test, differentiable=False, local=None)
    test = _first_order(program, test, binding)
    if not test.kt:
        return test
    test = _second_order(program, test, binding)
    if convex or test.second_order != "inconclusive":
        return replace(test, local=convex or test.second_order == "sufficient")
    return _along_curve(program, test) if len(binding) == len(program.h) == len(x) - 1 else test


def meets(program: NonlinearProgram, x: Entries, conditions: Sequence[Rel]) -> bool:
    for c in conditions:
        value = program.at(c.lhs, x)
        verdict = holds(condition(value, c.rel_op), program.assumed)
        if verdict is None:
            verdict = holds(condition(sympy.Integer(sign(value, program.assumed)), c.rel_op))
        if not verdict:
            return False
    return True


def feasibility(program: NonlinearProgram) -> list[Rel]:
    """All that a feasible point meets, apart from the equalities."""
    return [*program.domain, *(condition(g, ">=") for g in program.g)]


def smoothness(program: NonlinearProgram, binding: Sequence[Expr]) -> list[Rel]:
    """Within the edge of the domain, and where f and these functions have derivatives."""
    inside = (condition(c.lhs, c.rel_op.replace(">=", ">")) for c in program.domain)
    return list(dict.fromkeys((*inside, *where_defined([program.f, *binding], smooth=True))))


def is_feasible(program: NonlinearProgram, x: Entries) -> bool:
    return meets(program, x, [*feasibility(program), *(condition(h, "==") for h in program.h)])


def active_at(program: NonlinearProgram, x: Entries) -> list[int]:
    """The positions, from 0, of the inequalities that hold with equality."""
    return [i for i, g in enumerate(program.g) if not sign(program.at(g, x), program.assumed)]


def gradient_at(program: NonlinearProgram, function: Expr, x: Entries) -> Entries:
    return tuple(program.at(slope, x) for slope in gradient(function, program.x))


def _first_order(program: NonlinearProgram, test: PointTest, binding: Sequence[Expr]) -> PointTest:
    assumed, active = program.assumed, test.active or ()
    normals = [gradient_at(program, function, test.point) for function in binding]
    target = gradient_at(program, program.f, test.point)
    independent = len(echelon(normals, assumed)) == len(normals)
    regular = independent or all(is_affine(function, program.x) for function in binding)
    found = _combination(normals, target, assumed)
    test = replace(test, regular=regular, solvable=found is not None)
    if found is not None and not independent:
        choices = _basic_choices(normals, len(active), target, assumed)
        found = next(choices, None)
        unique = next(choices, None) is None and not _can_cancel(normals, len(active), assumed)
    else:
        unique = True
    if found is not None:
        own = dict(zip(active, found, strict=False))
        w = (own.get(i, sympy.S.Zero) for i in range(1, len(program.g) + 1))
        test = replace(test, w=exact_vector(w), v=exact_vector(found[len(active) :]))
        if all(sign(value, assumed) >= 0 for value in own.values()):
            return replace(test, kt=True, unique=unique, local=None)
    return replace(test, local=False if regular else None)


def _combination(
    normals: Sequence[Entries], target: Entries, assumed: Sequence[Rel]
) -> Entries | None:
    rows = [[normal[k] for normal in normals] for k in range(len(target))]
    return particular_solution(rows, target, len(normals), assumed)


def _basic_choices(
    normals: Sequence[Entries], signed: int, target: Entries, assumed: Sequence[Rel]
) -> Iterator[Entries]:
    """The vertices of the multipliers that give `target`, where the first `signed` are >= 0."""
    free = range(signed, len(normals))
    for size in range(min(signed, len(target)) + 1):
        for chosen in combinations(range(signed), size):
            # With the free ones first, a dependent choice leaves a signed multiplier at 0.
            found = _combination([normals[i] for i in (*free, *chosen)], target, assumed)
            if found is not None and all(sign(w, assumed) > 0 for w in found[len(free) :]):
                own = dict(zip((*free, *chosen), found, strict=True))
                yield tuple(own.get(i, sympy.S.Zero) for i in range(len(normals)))


def _can_cancel(normals: Sequence[Entries], signed: int, assumed: Sequence[Rel]) -> bool:
    """Whether multipliers that are not all zero give the zero vector."""
    if len(echelon(normals[signed:], assumed)) < len(normals) - signed:
        return True
    summed = [(*normal, sympy.Integer(i < signed)) for i, normal in enumerate(normals)]
    target = (*(sympy.S.Zero for _ in normals[0]), sympy.S.One)
    return next(_basic_choices(summed, signed, target, assumed), None) is not None


def lagrangian_with(program: NonlinearProgram, test: PointTest) -> Expr:
    """L as a function of x, with the point's multipliers."""
    values = map(symbolic, (*(test.w or ()), *(test.v or ())))
    return program.lagrangian.xreplace(dict(zip((*program.w, *program.v), values, strict=True)))


def critical_cone(
    program: NonlinearProgram, test: PointTest
) -> tuple[list[Entries], list[Entries]]:
    """The gradients whose product with a direction of G is 0, and those with which it is >= 0."""
    level = [gradient_at(program, h, test.point) for h in program.h]
    rising: list[Entries] = []
    for i in test.active or ():
        is_tight = sign((test.w or ())[i - 1], program.assumed)
        (level if is_tight else rising).append(gradient_at(program, program.g[i - 1], test.point))
    return level, rising


def _second_order(program: NonlinearProgram, test: PointTest, binding: Sequence[Expr]) -> PointTest:
    assumed, place = program.assumed, dict(zip(program.x, test.point, strict=True))
    multipliers = [*((test.w or ())[i - 1] for i in test.active or ()), *(test.v or ())]
    total = sympy.Matrix(hessian(program.f, program.x))
    for multiplier, function in zip(multipliers, binding, strict=True):
        total -= symbolic(multiplier) * sympy.Matrix(hessian(function, program.x))
    form = Form([tuple(substituted(e, place) for e in row) for row in total.tolist()], assumed)
    level, rising = critical_cone(program, test)
    worst = form.worst_direction(level, rising)
    verdict = _VERDICTS[form.sign(worst) if worst else 1]
    test = replace(
        test,
        hessian=exact_matrix(form.matrix),
        # Only the sufficient condition holds without a constraint qualification.
        second_order=verdict if test.regular or not worst else "inconclusive",
        witness=exact_vector(worst) if worst else None,
    )
    if rising:
        return test
    basis = null_space(level, len(program.x), assumed)
    curvature = ([form(left, right) for right in basis] for left in basis)
    return replace(test, directions=exact_matrix(basis), curvature=exact_matrix(curvature))


def _along_curve(program: NonlinearProgram, test: PointTest) -> PointTest:
    """The equalities leave a curve, so the first derivative along it that is not 0 decides."""
    normals = sympy.Matrix([*(gradient(h, program.x) for h in program.h), program.x])
    tangent = [normals.cofactor(len(program.h), k) for k in range(normals.cols)]
    if not any(sign(program.at(t, test.point), program.assumed) for t in tangent):
        return test
    slope = program.f
    for order in range(1, _HIGHEST_DERIVATIVE + 1):
        terms = zip(tangent, gradient(slope, program.x), strict=True)
        slope = simplest(sympy.Add(*(t * partial for t, partial in terms)))
        if slope == 0:
            return replace(test, local=True)
        if found := sign(program.at(slope, test.point), program.assumed):
            return replace(test, order=order, local=found > 0 and order % 2 == 0)
    return test
