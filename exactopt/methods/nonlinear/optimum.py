"""From the candidates to what can be said of the optimum."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, fields, replace
from fractions import Fraction
from functools import cmp_to_key
from typing import Any

from exactopt.methods.nonlinear.cases import Case, Search
from exactopt.methods.nonlinear.escapes import find_escape
from exactopt.methods.nonlinear.numerical import Estimate, estimate
from exactopt.methods.nonlinear.options import SHARE
from exactopt.methods.nonlinear.points import PointTest, examine
from exactopt.methods.nonlinear.proofs import (
    Proof,
    existence,
    global_proof,
    is_convex_program,
    is_infeasible,
)
from exactopt.methods.nonlinear.rewriting import condition
from exactopt.methods.nonlinear.systems import compare
from exactopt.model.kuhn_tucker import Escape, KuhnTucker, Multipliers
from exactopt.model.result import Result, internal
from exactopt.model.symbolic import NonlinearProgram
from exactopt.numbers.algebraic import holds, sign
from exactopt.numbers.budget import Reason, UndecidedError, time_budget
from exactopt.numbers.elimination import Entries

_PLAIN_DENOMINATOR = 1000


@dataclass(frozen=True, kw_only=True)
class NonlinearResult(Result):
    """`attained` is False once it is proved that there is no optimum.

    `reason` says why the search was not complete, though a `proof` may make up for that.
    """

    program: NonlinearProgram = internal()
    convex: bool | None = None
    proof: Proof | None = None
    attained: bool | None = None
    escape: Escape | None = None
    reason: Reason | None = None


@dataclass(frozen=True, kw_only=True)
class Findings(NonlinearResult):
    points: tuple[PointTest, ...] = ()
    cases: tuple[Case, ...] | None = None
    fritz_john: tuple[PointTest, ...] | None = None
    corners: tuple[PointTest, ...] | None = None
    continuum: bool | None = None


def optimise(program: NonlinearProgram, seconds: Fraction) -> Findings:
    """Find every candidate, and say of the best as much as can be proved."""
    convex = convexity_within(program, seconds)
    search = Search(program, convex=bool(convex))
    try:
        with time_budget(seconds):
            search.run()
    except UndecidedError as error:
        search.reason = error.reason
    share = seconds * SHARE
    result = _concluded(_listed(search, convex), share)
    if result.status != "undecided" or (near := estimate(program, share)) is None:
        return result
    with suppress(UndecidedError), time_budget(share):
        _recognise(search, near)
    result = _concluded(_listed(search, convex), share)
    if result.status != "undecided":
        return result
    return near.as_answer(result, program)


def convexity_within(program: NonlinearProgram, seconds: Fraction) -> bool | None:
    with suppress(UndecidedError), time_budget(seconds * SHARE):
        return is_convex_program(program)
    return None


def verdict_of(result: NonlinearResult) -> dict[str, Any]:
    """The fields that every kind of nonlinear result has."""
    return {field.name: getattr(result, field.name) for field in fields(NonlinearResult)}


def best_of(program: NonlinearProgram, tests: Iterable[PointTest]) -> PointTest | None:
    """The least f; a tie goes to the smaller x1, then x2, and so on."""

    def order(first: PointTest, second: PointTest) -> int:
        gap = program.at(program.f, first.x) - program.at(program.f, second.x)
        return sign(gap, program.assumed) or (
            0 if program.parameters else compare(first.point, second.point)
        )

    return min(tests, key=cmp_to_key(order), default=None)


def certificate_of(
    program: NonlinearProgram, tests: Iterable[PointTest], escape: Escape | None = None
) -> KuhnTucker:
    points = tuple(
        Multipliers(x=test.x, w=test.w or (), v=test.v or (), conditions=test.conditions)
        for test in tests
        if test.kt
    )
    return KuhnTucker(program=program, points=points, escape=escape)


def _listed(search: Search, convex: bool | None) -> Findings:
    return Findings(
        status="undecided" if search.reason else "done",
        program=search.program,
        certificate=certificate_of(search.program, search.points),
        convex=convex,
        reason=search.reason,
        points=tuple(search.points),
        cases=tuple(search.cases),
        fritz_john=tuple(search.fritz_john),
        corners=tuple(search.corners),
        continuum=any(f.points == "infinite" for case in search.cases for f in case.families),
    )


def _concluded(result: Findings, seconds: Fraction) -> Findings:
    program, complete = result.program, result.reason is None
    candidates = [*result.points, *(result.fritz_john or ()), *(result.corners or ())]
    certain = [test for test in candidates if not test.conditions]
    if result.convex and (kt := [test for test in certain if test.kt]):
        certain = candidates = kt
    best = None
    with suppress(UndecidedError), time_budget(seconds):
        best = best_of(program, certain) if certain == candidates else None
    if candidates and best is None:
        return result if program.parameters else replace(result, status="undecided", reason="sign")
    with suppress(UndecidedError), time_budget(seconds):
        if best and result.convex and best.kt:
            return _optimal(result, best, "convex")
        sure = existence(program) if complete else None
        if not best and (sure or is_infeasible(program)):
            return replace(result, status="infeasible", proof=sure)
        if best and sure:
            return _optimal(result, best, sure)
    with suppress(UndecidedError), time_budget(seconds):
        if escape := find_escape(program, _rational_points(certain)):
            certificate = certificate_of(program, result.points, escape)
            return replace(
                result, status="unbounded", escape=escape, attained=False, certificate=certificate
            )
    with suppress(UndecidedError), time_budget(seconds):
        if best and best.local is not False and (proof := global_proof(program, best)):
            return _optimal(result, best, proof)
    if not complete:
        return result
    if best is None:
        return replace(result, attained=False)
    attained = False if best.local is False else None
    return replace(result, x=program.named(best.x), objective=best.objective, attained=attained)


def _optimal(result: Findings, best: PointTest, proof: Proof) -> Findings:
    program = result.program

    def marked(tests: Sequence[PointTest] | None) -> tuple[PointTest, ...]:
        least = program.at(program.f, best.x)
        gaps = ((test, program.at(program.f, test.x) - least) for test in tests or ())
        return tuple(
            replace(t, local=True) if holds(condition(gap, "==")) else t for t, gap in gaps
        )

    return replace(
        result,
        status="optimal",
        scope="global",
        x=program.named(best.x),
        objective=best.objective,
        proof=proof,
        attained=True,
        points=marked(result.points),
        fritz_john=marked(result.fritz_john),
        corners=marked(result.corners),
    )


def _rational_points(tests: Iterable[PointTest]) -> list[Entries]:
    return [test.point for test in tests if all(isinstance(value, Fraction) for value in test.x)]


def _recognise(search: Search, near: Estimate) -> None:
    """Try a plain fraction near each coordinate, and else the one case that the estimate is in."""
    plain = [value.limit_denominator(_PLAIN_DENOMINATOR) for value in near.x]
    test = examine(search.program, plain, convex=search.convex)
    if test.kt:
        search.points += [] if search.has(test.x) else [test]
    elif not any(case.active == tuple(i + 1 for i in near.active) for case in search.cases):
        search.cases.append(search.solve_case(near.active))
