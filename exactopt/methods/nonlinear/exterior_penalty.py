"""The exterior penalty method: minimise F = f + sigma (the squared violations) as sigma grows."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import islice, product

import sympy
from sympy import Add, Dummy, Expr, Max, oo

from exactopt.methods.nonlinear.options import SHARE
from exactopt.methods.nonlinear.penalties import (
    PenaltyResult,
    Stationarity,
    factor_named,
    posed,
    stationarity,
    subsets,
    with_best_branch,
)
from exactopt.methods.nonlinear.penalty_tables import TableOptions, check_factors, tabulated
from exactopt.methods.nonlinear.proofs import existence, is_convex_program, region_of
from exactopt.methods.nonlinear.rewriting import condition
from exactopt.methods.nonlinear.signs import is_nonnegative
from exactopt.model.options import option
from exactopt.model.problem import Problem
from exactopt.model.result import internal
from exactopt.model.symbolic import NonlinearProgram, gradient
from exactopt.numbers.algebraic import exact_vector
from exactopt.numbers.asymptotic import falls_without_end, holds_eventually
from exactopt.numbers.budget import UndecidedError, time_budget

_MOST_RAYS = 3**5
_DEPTH = 10**12


@dataclass(frozen=True, kw_only=True)
class ExteriorOptions(TableOptions):
    sigma: tuple[Fraction, ...] = option((), "minimise in numbers for each of these factors")


@dataclass(frozen=True, kw_only=True)
class Case(Stationarity):
    """`function` is F where just the inequalities numbered in `violated` fail."""

    violated: tuple[int, ...]
    function: Expr = internal()


@dataclass(frozen=True, kw_only=True)
class ExteriorResult(PenaltyResult):
    """F falls without end along `ray`, whatever sigma is."""

    nullable = ("unbounded_below",)
    cases: tuple[Case, ...] | None = None
    unbounded_below: bool | None = None
    ray: tuple[Fraction, ...] | None = None


def exterior_penalty(problem: Problem, options: ExteriorOptions) -> ExteriorResult:
    """Penalise the violated constraints, and follow the stationary points as the factor grows."""
    program = posed(problem, options)
    check_factors("sigma", options.sigma, options)
    factor = factor_named("sigma", oo, program)
    function = penalty_function(program, factor.symbol)
    result = ExteriorResult(status="undecided", program=program, function=function, factor=factor)
    if options.sigma:
        result = tabulated(result, options.sigma, program.domain, options)
    else:
        result = _by_cases(result, options.timeout)
        branches = [branch for case in result.cases or () for branch in case.branches or ()]
        result = with_best_branch(result, branches, options.timeout)
    with suppress(UndecidedError), time_budget(options.timeout * SHARE):
        if result.proof == "convex" or _is_bounded_below(program):
            result = replace(result, unbounded_below=False)
        elif ray := _falling_ray(result):
            result = replace(result, unbounded_below=True, ray=ray)
    return result


def penalty_function(program: NonlinearProgram, sigma: Expr) -> Expr:
    return _penalised(program, sigma, [Max(0, -g, evaluate=False) for g in program.g])


def _penalised(program: NonlinearProgram, sigma: Expr, violations: Sequence[Expr]) -> Expr:
    return program.f + sigma * Add(*(violation**2 for violation in (*violations, *program.h)))


def _by_cases(result: ExteriorResult, seconds: Fraction) -> ExteriorResult:
    program, cases = result.program, []
    try:
        with time_budget(seconds):
            result = replace(result, convex=is_convex_program(program))
            for chosen in subsets(len(program.g), len(program.g)):
                function = _penalised(program, result.factor.symbol, [program.g[i] for i in chosen])
                slopes = exact_vector(gradient(function, program.x))
                violated = tuple(i + 1 for i in chosen)
                cases.append(Case(violated=violated, function=function, gradient=slopes))
                try:
                    solved = stationarity(function, result, program.domain)
                    cases[-1] = replace(cases[-1], **vars(solved))
                except UndecidedError as error:
                    result = replace(result, reason=error.reason)
    except UndecidedError as error:
        result = replace(result, reason=error.reason)
    return replace(result, cases=tuple(cases))


def _is_bounded_below(program: NonlinearProgram) -> bool:
    """True if that is proved of f, wherever it is defined."""
    is_above = is_nonnegative(program.f + _DEPTH, region_of(program, program.domain))
    return is_above or existence(replace(program, g=(), h=())) is not None


def _falling_ray(result: ExteriorResult) -> tuple[Fraction, ...] | None:
    program, sigma, t = result.program, result.factor.symbol, Dummy()
    for direction in islice(product((0, 1, -1), repeat=len(program.x)), 1, _MOST_RAYS):
        along = {x: entry * t for x, entry in zip(program.x, direction, strict=True)}
        if not all(
            holds_eventually(condition(c.lhs.xreplace(along), c.rel_op), t, ())
            for c in program.domain
        ) or not falls_without_end(program.f.xreplace(along), t, ()):
            continue
        # Counting a constraint that may hold as violated can only raise F.
        doubtful = [
            g for g in program.g if not holds_eventually(condition(g.xreplace(along), ">="), t, ())
        ]
        value = sympy.expand(_penalised(program, sigma, doubtful).xreplace(along))
        if falls_without_end(value, t, [condition(sigma, ">")]):
            return tuple(map(Fraction, direction))
    return None
