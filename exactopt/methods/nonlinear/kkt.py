"""The K-T conditions: the system, and either all its solutions or a test of given points."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import sympy
from sympy import Expr, Rel

from exactopt.methods.nonlinear.optimum import (
    Findings,
    best_of,
    certificate_of,
    convexity_within,
    optimise,
)
from exactopt.methods.nonlinear.options import SymbolicOptions
from exactopt.methods.nonlinear.parameter_ranges import Ranges, ranges_of
from exactopt.methods.nonlinear.points import PointTest, Values, examine
from exactopt.model.errors import OptionError
from exactopt.model.expression import Expression, names_in
from exactopt.model.kuhn_tucker import TrialPoint
from exactopt.model.options import option
from exactopt.model.problem import Problem
from exactopt.model.result import Step
from exactopt.model.symbolic import NonlinearProgram, gradient, nonlinear_program, to_sympy
from exactopt.numbers.algebraic import Value, exact, exact_matrix, exact_vector
from exactopt.numbers.budget import UndecidedError, time_budget
from exactopt.numbers.elimination import Entries


@dataclass(frozen=True, kw_only=True)
class KktOptions(SymbolicOptions):
    point: tuple[TrialPoint, ...] = option((), "test these points, and look for no others")


@dataclass(frozen=True, kw_only=True)
class StandardFormStep(Step):
    kind = "standard-form"
    f: Value
    g: Values
    h: Values


@dataclass(frozen=True, kw_only=True)
class GradientsStep(Step):
    kind = "gradients"
    f: Values
    g: tuple[Values, ...]
    h: tuple[Values, ...]


@dataclass(frozen=True, kw_only=True)
class SystemStep(Step):
    kind = "kt-system"
    lagrangian: Value
    stationarity: tuple[Rel, ...]
    complementarity: tuple[Rel, ...]


@dataclass(frozen=True, kw_only=True)
class RangeFindings(Findings):
    ranges: Ranges


def kkt(problem: Problem, options: KktOptions) -> Findings:
    """Find the K-T points or test given ones, with the second-order conditions."""
    program = nonlinear_program(problem, options.assume)
    typed: Sequence[Sequence[Expression]] = options.point
    # Without brackets, the entries of one point are read as so many points.
    if program.x[1:] and typed and all(len(entries) == 1 for entries in typed):
        typed = [[entries[0] for entries in typed]]
    points = [_point(entries, program) for entries in typed]
    result = _tested(program, points, options) if points else optimise(program, options.timeout)
    return replace(result, steps=opening_steps(program))


def opening_steps(program: NonlinearProgram) -> tuple[StandardFormStep, GradientsStep, SystemStep]:
    def zero(expression: Expr) -> Rel:
        return sympy.Eq(expression, 0, evaluate=False)

    x = program.x
    return (
        StandardFormStep(f=exact(program.f), g=exact_vector(program.g), h=exact_vector(program.h)),
        GradientsStep(
            f=exact_vector(gradient(program.f, x)),
            g=exact_matrix(gradient(g, x) for g in program.g),
            h=exact_matrix(gradient(h, x) for h in program.h),
        ),
        SystemStep(
            lagrangian=exact(program.lagrangian),
            stationarity=tuple(map(zero, gradient(program.lagrangian, x))),
            complementarity=tuple(zero(w * g) for w, g in zip(program.w, program.g, strict=True)),
        ),
    )


def _point(typed: Sequence[Expression], program: NonlinearProgram) -> Entries:
    if len(typed) != len(program.x):
        names = ", ".join(x.name for x in program.x)
        cause = f"a point of this problem has {len(program.x)} entries, not {len(typed)}"
        raise OptionError("point", cause, f"Give a value for each of {names}, in round brackets.")
    known = {parameter.name for parameter in program.parameters}
    for name in (name for entry in typed for name in names_in(entry) if name not in known):
        raise OptionError("point", f"{name} is neither a number nor a parameter")
    return tuple(map(to_sympy, typed))


def _tested(program: NonlinearProgram, points: Sequence[Entries], options: KktOptions) -> Findings:
    tests: list[PointTest] = []
    convex = convexity_within(program, options.timeout)
    result = Findings(status="done", program=program, convex=convex)
    try:
        with time_budget(options.timeout):
            if len(points) == len(program.parameters) == 1:
                test, ranges = ranges_of(program, points[0])
                return RangeFindings(
                    status="done", program=program, convex=convex, points=(test,), ranges=ranges
                )
            tests.extend(examine(program, point, convex=bool(convex)) for point in points)
            if convex and (best := best_of(program, (test for test in tests if test.kt))):
                x, value = program.named(best.x), best.objective
                result = replace(
                    result, status="optimal", scope="global", proof="convex", x=x, objective=value
                )
    except UndecidedError as error:
        result = replace(result, status="undecided", reason=error.reason)
    return replace(result, points=tuple(tests), certificate=certificate_of(program, tests))
