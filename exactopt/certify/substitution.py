"""K-T points, put back into the K-T system with their multipliers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction

from sympy import Expr, Rel

from exactopt.certify.proof import require
from exactopt.model.kuhn_tucker import Escape, KuhnTucker, Multipliers
from exactopt.model.result import Result
from exactopt.model.symbolic import NonlinearProgram, gradient, substituted
from exactopt.numbers.algebraic import holds, symbolic
from exactopt.numbers.asymptotic import falls_without_end, holds_eventually


def verify_points(certificate: KuhnTucker, result: Result) -> None:
    program = certificate.program
    for point in certificate.points:
        _require_kt(program, point)
    if result.status == "unbounded":
        require(certificate.escape and _escapes(program, certificate.escape), "f does not fall")
    if result.status == "infeasible":
        require(not certificate.points, "an infeasible program has a K-T point")
    if result.status in ("optimal", "done") and result.x is not None:
        x = tuple(result.x.values())
        require(_is_feasible(program, x, program.assumed), "the point is not feasible")
        value = program.at(program.f, x)
        error = value - symbolic(result.objective) * (1 if program.sense == "min" else -1)
        require(_holds(error, "==", program.assumed), "the objective's value is wrong")
        for other in certificate.points if result.status == "optimal" else ():
            gain = value - program.at(program.f, other.x)
            require(not _holds(gain, ">", program.assumed), "a K-T point beats the optimum")


def _require_kt(program: NonlinearProgram, point: Multipliers) -> None:
    assumed = (*program.assumed, *(point.conditions or ()))
    require(_is_feasible(program, point.x, assumed), "a K-T point is not feasible")
    for w, g in zip(map(symbolic, point.w), program.g, strict=True):
        require(_holds(w, ">=", assumed), "a multiplier is negative")
        is_tight = w == 0 or _holds(program.at(g, point.x), "==", assumed)
        require(is_tight, "a slack inequality has a multiplier")
    given = dict(zip((*program.w, *program.v), map(symbolic, (*point.w, *point.v)), strict=True))
    # The multipliers go in first, since a slack g need have no derivative.
    place = dict(zip(program.x, map(symbolic, point.x), strict=True))
    for slope in gradient(program.lagrangian.xreplace(given), program.x):
        require(_holds(substituted(slope, place), "==", assumed), "L is not stationary")


def _demands(program: NonlinearProgram) -> Iterator[tuple[Expr, str]]:
    yield from ((condition.lhs, condition.rel_op) for condition in program.domain)
    yield from ((g, ">=") for g in program.g)
    yield from ((h, "==") for h in program.h)


def _is_feasible(
    program: NonlinearProgram, x: Sequence[Fraction | Expr], assumed: Sequence[Rel]
) -> bool:
    return all(_holds(program.at(u, x), operator, assumed) for u, operator in _demands(program))


def _holds(value: Expr, operator: str, assumed: Sequence[Rel]) -> bool:
    return bool(holds(Rel(value, 0, operator, evaluate=False), assumed))


def _escapes(program: NonlinearProgram, escape: Escape) -> bool:
    along = dict(zip(program.x, map(symbolic, escape.x), strict=True))
    demands = (Rel(u.xreplace(along), 0, op, evaluate=False) for u, op in _demands(program))
    return all(
        holds_eventually(demand, escape.t, program.assumed) for demand in demands
    ) and falls_without_end(program.f.xreplace(along), escape.t, program.assumed)
