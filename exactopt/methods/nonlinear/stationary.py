"""The stationary points of a function, each classified by its Hessian."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice, product
from typing import Literal, TypeAlias

import sympy
from sympy import Expr

from exactopt.methods.nonlinear.cases import Family
from exactopt.methods.nonlinear.cones import Form
from exactopt.methods.nonlinear.optimum import NonlinearResult, best_of, optimise, verdict_of
from exactopt.methods.nonlinear.options import SymbolicOptions
from exactopt.methods.nonlinear.points import PointTest, Values, examine
from exactopt.methods.nonlinear.proofs import global_proof
from exactopt.model.errors import InputError
from exactopt.model.problem import Problem, Sense
from exactopt.model.result import Record, Step
from exactopt.model.symbolic import NonlinearProgram, gradient, hessian, nonlinear_program
from exactopt.numbers.algebraic import Value, exact_matrix, exact_vector
from exactopt.numbers.budget import UndecidedError, time_budget
from exactopt.numbers.definiteness import Definiteness
from exactopt.numbers.elimination import Entries, null_space

Kind: TypeAlias = Literal["minimum", "maximum", "saddle", "undecided"]

WANTED: dict[Sense, Kind] = {"min": "minimum", "max": "maximum"}
TYPE_BY_HESSIAN: dict[Definiteness, Kind] = {
    "positive-definite": "minimum",
    "negative-definite": "maximum",
    "indefinite": "saddle",
}
_MOST_LINES = 40


@dataclass(frozen=True, kw_only=True)
class GradientStep(Step):
    kind = "gradient"
    gradient: Values


@dataclass(frozen=True, kw_only=True)
class HessianStep(Step):
    kind = "hessian"
    hessian: tuple[Values, ...]


@dataclass(frozen=True, kw_only=True)
class StationaryPoint(Record):
    """Where the Hessian is semidefinite, a type is found from `lines` through the point, along
    which F does not keep to one side of its value, or else from a bound on all of F."""

    x: Values
    objective: Value
    hessian: tuple[Values, ...]
    definiteness: Definiteness | None = None
    type: Kind = "undecided"
    lines: tuple[Values, ...] | None = None


@dataclass(frozen=True, kw_only=True)
class StationaryResult(NonlinearResult):
    points: tuple[StationaryPoint, ...]
    families: tuple[Family, ...]
    corners: tuple[PointTest, ...]


def stationary(problem: Problem, options: SymbolicOptions) -> StationaryResult:
    """Solve grad F = 0, and classify each solution by the Hessian."""
    for constraint in problem.constraints:
        cause = "the method stationary takes no constraint"
        raise InputError(
            cause, constraint.place, "For a problem with constraints, use: method: kkt"
        )
    program = nonlinear_program(problem, options.assume)
    function = program.f if program.sense == "min" else -program.f
    found = optimise(program, options.timeout)
    second = [tuple(map(_tidy, row)) for row in hessian(function, program.x)]
    points = [
        StationaryPoint(
            x=test.x,
            objective=test.objective,
            hessian=exact_matrix([program.at(entry, test.x) for entry in row] for row in second),
        )
        for test in found.points
    ]
    with suppress(UndecidedError), time_budget(options.timeout):
        for k, test in enumerate(found.points):
            with suppress(UndecidedError):
                points[k] = _classified(replace(program, f=function), points[k], test)
    result = StationaryResult(
        **verdict_of(found),
        points=tuple(points),
        families=tuple(family for case in found.cases or () for family in case.families),
        corners=found.corners or (),
    )
    if found.status == "done" and found.x is not None:
        pairs = zip(found.points, points, strict=True)
        kept = [
            t
            for t, p in pairs
            if t.local is not False and p.type in (WANTED[program.sense], "undecided")
        ]
        best = best_of(program, [*kept, *result.corners])
        is_passed_over = not best or program.named(best.x) != found.x
        result = replace(
            result,
            x=program.named(best.x) if best else None,
            objective=best.objective if best else None,
            attained=False if is_passed_over else found.attained,
        )
    first = exact_vector(map(_tidy, gradient(function, program.x)))
    return replace(
        result, steps=(GradientStep(gradient=first), HessianStep(hessian=exact_matrix(second)))
    )


def _tidy(derivative: Expr) -> Expr:
    return derivative if derivative.is_polynomial() else sympy.factor(derivative)


def _classified(
    program: NonlinearProgram, point: StationaryPoint, test: PointTest
) -> StationaryPoint:
    """`program` has the function as typed for its f; `test` is in the user's sense."""
    matrix = sympy.Matrix(point.hessian)
    forms = [Form(side.tolist(), program.assumed) for side in (matrix, -matrix)]
    # The least sign of d'Hd, and that of -d'Hd.
    up, down = (form.least_sign() for form in forms)
    if up == down == -1 or max(up, down) > 0:
        shape: Definiteness = (
            "positive-definite" if up > 0 else "negative-definite" if down > 0 else "indefinite"
        )
        return replace(point, definiteness=shape, type=TYPE_BY_HESSIAN[shape])
    point = replace(point, definiteness="negative-semidefinite" if up else "positive-semidefinite")
    if test.local:
        return replace(point, type=WANTED[program.sense])
    sides: dict[Kind, NonlinearProgram] = {
        "minimum": program,
        "maximum": replace(program, f=-program.f),
    }
    falling = [next(_falling_lines(side, test.point), None) for side in sides.values()]
    if all(falling):
        lines = exact_matrix(dict.fromkeys(line for line in falling if line))
        return replace(point, type="saddle", lines=lines)
    for (kind, side), line in zip(sides.items(), falling, strict=True):
        if not line and ((own := examine(side, test.x)).local or global_proof(side, own)):
            return replace(point, type=kind)
    return point


def _falling_lines(program: NonlinearProgram, x: Entries) -> Iterator[Entries]:
    """Directions of lines on which x is no local minimum of f."""
    size, t = len(x), sympy.Dummy()
    second = [[program.at(entry, x) for entry in row] for row in hessian(program.f, program.x)]
    simple = (d for d in product(map(sympy.Integer, (0, 1, -1)), repeat=size) if any(d))
    for direction in (*null_space(second, size, program.assumed), *islice(simple, _MOST_LINES)):
        line = {v: a + t * d for v, a, d in zip(program.x, x, direction, strict=True)}
        along = replace(program, x=(t,), f=program.f.xreplace(line), domain=())
        if examine(along, [sympy.S.Zero]).local is False:
            yield direction
