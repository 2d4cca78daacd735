"""What the penalty methods share: the limits of stationary points, and the answer they give."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import islice
from typing import Literal, TypeVar

import sympy
from sympy import Expr, Rel, Symbol

from exactopt.methods.nonlinear.branches import Factor, Trace, is_near, traces
from exactopt.methods.nonlinear.cases import Search, active_sets
from exactopt.methods.nonlinear.convex_sets import condition_of
from exactopt.methods.nonlinear.numerical import estimate
from exactopt.methods.nonlinear.optimum import NonlinearResult, best_of, certificate_of
from exactopt.methods.nonlinear.options import SHARE, SymbolicOptions
from exactopt.methods.nonlinear.points import PointTest, Values, examine, feasibility
from exactopt.methods.nonlinear.proofs import Proof, existence, global_proof, is_infeasible
from exactopt.methods.nonlinear.questions import require_numbers
from exactopt.methods.nonlinear.region import Region
from exactopt.methods.nonlinear.systems import real_solutions
from exactopt.model import limits
from exactopt.model.problem import Problem
from exactopt.model.result import Record, internal
from exactopt.model.symbolic import NonlinearProgram, gradient, nonlinear_program
from exactopt.numbers.algebraic import exact_vector, sign
from exactopt.numbers.budget import UndecidedError, time_budget
from exactopt.numbers.elimination import Entries

_ANCHORS = 6


@dataclass(frozen=True, kw_only=True)
class Branch(Record):
    """A stationary point as the penalty factor varies, and what its limit is in the problem."""

    path: Values | None
    limit: Values
    outcome: Literal["infeasible", "not-kt", "kt"]
    test: PointTest = internal()


@dataclass(frozen=True, kw_only=True)
class Stationarity(Record):
    """Where `gradient` is 0. `branches` is None if that could not be solved.

    `equation` is one of degree 3 or more in a single variable. Of a `family`, one member is given.
    """

    gradient: Values
    equation: Rel | None = None
    family: bool | None = None
    branches: tuple[Branch, ...] | None = None


@dataclass(frozen=True, kw_only=True)
class PenaltyResult(NonlinearResult):
    """`local` says whether x is proved to be a local optimum."""

    function: Expr
    factor: Factor = internal()
    path: Values | None = None
    w: Values | None = None
    v: Values | None = None
    local: bool | None = None


AnyResult = TypeVar("AnyResult", bound=PenaltyResult)


def posed(problem: Problem, options: SymbolicOptions) -> NonlinearProgram:
    require_numbers(problem)
    return nonlinear_program(problem, options.assume)


def factor_named(name: str, end: Expr, program: NonlinearProgram) -> Factor:
    """Under another name if a variable has that one."""
    names = (Symbol(text) for text in (name, "rho", "kappa", "tau", f"{name}0"))
    return Factor(next(symbol for symbol in names if symbol not in program.x), end)


def subsets(count: int, most: int) -> list[tuple[int, ...]]:
    """Positions of inequalities, the smaller sets first."""
    found = list(islice(active_sets(count, most), limits.ACTIVE_SETS + 1))
    if len(found) > limits.ACTIVE_SETS:
        raise UndecidedError("cases")
    return found


def simple_points(program: NonlinearProgram, conditions: Iterable[Rel]) -> Iterator[Entries]:
    region = Region(program.x, tuple(map(condition_of, conditions)))
    return (tuple(point[x] for x in program.x) for point in region.members())


def stationarity(function: Expr, result: PenaltyResult, conditions: Sequence[Rel]) -> Stationarity:
    """The branches of grad `function` = 0 on which `conditions` hold, with their limits tested."""
    program = result.program
    slopes = gradient(function, program.x)
    found = traces(slopes, program.x, result.factor, conditions, _Anchors(program, conditions))
    return Stationarity(
        gradient=exact_vector(slopes),
        equation=found.equation and sympy.Eq(found.equation.as_expr(), 0, evaluate=False),
        family=found.family or None,
        branches=tuple(_judged(trace, result) for trace in found.found),
    )


@dataclass(frozen=True)
class _Anchors:
    """Feasible points, and then others. They are looked for only if a family turns up."""

    program: NonlinearProgram
    conditions: Sequence[Rel]

    def __iter__(self) -> Iterator[dict[Symbol, Expr]]:
        for demands in ([*self.conditions, *feasibility(self.program)], self.conditions):
            for point in islice(simple_points(self.program, demands), _ANCHORS):
                yield dict(zip(self.program.x, point, strict=True))


def _judged(trace: Trace, result: PenaltyResult) -> Branch:
    program = result.program
    test = examine(program, _in_one_root(trace.limit, program), convex=bool(result.convex))
    return Branch(
        path=trace.path and exact_vector(trace.path),
        limit=test.x,
        outcome="kt" if test.kt else "not-kt" if test.feasible else "infeasible",
        test=test,
    )


def _in_one_root(point: Entries, program: NonlinearProgram) -> Entries:
    """Signs are quickly decided in one algebraic number, so solve again with all that is 0 here."""
    if len(sympy.Tuple(*point).atoms(sympy.CRootOf)) < 2:
        return point
    place = {x: value.evalf(80) for x, value in zip(program.x, point, strict=True)}
    functions = (*program.h, *program.g, *gradient(program.f, program.x))
    zeros = [f for f in functions if is_near(f.xreplace(place), sympy.S.Zero)]
    own = [sympy.minimal_polynomial(value, x) for x, value in zip(program.x, point, strict=True)]
    found = real_solutions([*own, *zeros], program.x).points if zeros else ()
    return next((other for other in found if all(map(is_near, other, point))), point)


def with_best_branch(result: AnyResult, branches: Sequence[Branch], seconds: Fraction) -> AnyResult:
    """The answer: the K-T limit with the least f, of those that may be local optima."""
    kept = [branch for branch in branches if branch.test.kt and branch.test.local is not False]
    try:
        with time_budget(seconds * SHARE):
            best = best_of(result.program, (branch.test for branch in kept))
    except UndecidedError as error:
        return without_point(replace(result, reason=error.reason), seconds)
    if best is None:
        return without_point(result, seconds)
    path = next(branch.path for branch in kept if branch.test is best)
    return with_point(replace(result, path=path), best, seconds)


def with_point(result: AnyResult, test: PointTest, seconds: Fraction) -> AnyResult:
    """A K-T point as the answer. It is `optimal` only with a proof."""
    program, proof = result.program, None
    with suppress(UndecidedError), time_budget(seconds * SHARE):
        proof = "convex" if result.convex else _proof(program, test)
    return replace(
        result,
        status="optimal" if proof else "undecided" if result.reason else "done",
        scope="global" if proof else None,
        proof=proof,
        local=True if proof else test.local,
        x=program.named(test.x),
        objective=test.objective,
        w=test.w,
        v=test.v,
        certificate=certificate_of(program, [test]),
    )


def _proof(program: NonlinearProgram, test: PointTest) -> Proof | None:
    """The branches may miss a K-T point, so an argument by existence has to find them all."""
    if proof := global_proof(program, test):
        return proof
    if (sure := existence(program)) is None:
        return None
    search = Search(program)
    search.run()
    value = program.at(program.f, test.x)
    is_best = all(sign(program.at(program.f, other.x) - value) >= 0 for other in search.candidates)
    return sure if is_best and search.reason is None else None


def without_point(result: AnyResult, seconds: Fraction) -> AnyResult:
    """Infeasible if that is proved. Where exact work gave out, a numerical point is offered."""
    program = result.program
    with suppress(UndecidedError), time_budget(seconds * SHARE):
        if is_infeasible(program):
            return replace(result, status="infeasible")
    if result.reason is None or (near := estimate(program, seconds * SHARE)) is None:
        return result
    return near.as_answer(result, program)
