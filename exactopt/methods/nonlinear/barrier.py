"""The barrier method: minimise G = f + r (a barrier) within the feasible set as r falls to 0."""

from __future__ import annotations

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal, TypeAlias

import sympy
from sympy import Expr, Rel

from exactopt.methods.nonlinear.penalties import (
    PenaltyResult,
    Stationarity,
    factor_named,
    posed,
    stationarity,
    with_best_branch,
)
from exactopt.methods.nonlinear.penalty_tables import TableOptions, check_factors, tabulated
from exactopt.methods.nonlinear.proofs import is_convex_program
from exactopt.methods.nonlinear.rewriting import condition
from exactopt.model.errors import InputError
from exactopt.model.options import option
from exactopt.model.problem import Problem
from exactopt.model.symbolic import NonlinearProgram, gradient
from exactopt.numbers.algebraic import exact_vector
from exactopt.numbers.budget import UndecidedError, time_budget

Barrier: TypeAlias = Literal["log", "inverse"]


@dataclass(frozen=True, kw_only=True)
class BarrierOptions(TableOptions):
    barrier: Barrier | None = option(None, "the barrier: -ln g or 1/g; by default log")
    r: tuple[Fraction, ...] = option((), "minimise in numbers for each of these factors")


@dataclass(frozen=True, kw_only=True)
class BarrierResult(Stationarity, PenaltyResult):
    """Its branches are those that lie in the interior."""


def barrier(problem: Problem, options: BarrierOptions) -> BarrierResult:
    """Keep within the inequalities by a barrier, and follow the stationary points as it fades."""
    program = posed(problem, options)
    check_factors("r", options.r, options)
    for constraint in problem.constraints:
        if constraint.relation == "=":
            cause = "a barrier needs an interior, and an equality leaves none"
            raise InputError(cause, constraint.place, "Use exterior-penalty or multiplier.")
    factor = factor_named("r", sympy.S.Zero, program)
    function = barrier_function(program, factor.symbol, options.barrier or "log")
    result = BarrierResult(
        status="undecided",
        program=program,
        function=function,
        factor=factor,
        gradient=exact_vector(gradient(function, program.x)),
    )
    interior = interior_of(program)
    if options.r:
        return tabulated(result, options.r, interior, options)
    try:
        with time_budget(options.timeout):
            result = replace(result, convex=is_convex_program(program))
            result = replace(result, **vars(stationarity(function, result, interior)))
    except UndecidedError as error:
        result = replace(result, reason=error.reason)
    return with_best_branch(result, result.branches or (), options.timeout)


def barrier_function(program: NonlinearProgram, r: Expr, kind: Barrier) -> Expr:
    if kind == "log":
        return program.f - r * sympy.Add(*map(sympy.log, program.g))
    return program.f + r * sympy.Add(*(1 / g for g in program.g))


def interior_of(program: NonlinearProgram) -> list[Rel]:
    return [*program.domain, *(condition(g, ">") for g in program.g)]
