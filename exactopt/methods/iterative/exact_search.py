"""The exact line search: where phi(lambda) = f(x + lambda d) is least, over a whole range."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import reduce

import sympy
from sympy import Expr, Symbol

from exactopt.methods.iterative.endings import NO_MINIMUM, UNBOUNDED, Ending
from exactopt.methods.iterative.function import Function, evaluate
from exactopt.methods.iterative.scan import Scan
from exactopt.model.kuhn_tucker import Escape, KuhnTucker
from exactopt.numbers.algebraic import symbolic
from exactopt.numbers.asymptotic import falls_without_end, holds_eventually
from exactopt.numbers.budget import UndecidedError, time_budget
from exactopt.numbers.reals import Real, current_digits
from exactopt.numbers.roots import added, differentiated, evaluated, multiplied, real_roots
from exactopt.numbers.vectors import Reals, moved

_PROOF_SECONDS = 2


@dataclass(frozen=True)
class Search:
    """It has either a `step` or an `ending`, which says why phi has no least value."""

    phi: Expr
    step: Real | None = None
    ending: Ending | None = None


def step_symbol(function: Function) -> Symbol:
    taken = {x.name for x in function.program.x}
    return Symbol(next((name for name in ("lambda", "t", "s") if name not in taken), "step"))


def exact_search(
    function: Function, x: Reals, d: Reals, *, most: Real | None = None, both_ways: bool = False
) -> Search:
    """Over 0 <= lambda <= `most`, or with `both_ways` over all real lambda.

    On a tie it takes the lambda nearest 0, and then the positive one.
    """
    program, symbol = function.program, step_symbol(function)
    ways = [] if most is not None else [1, -1] if both_ways else [1]
    ends = [Real(0)] if most is None else [Real(0), most]
    if not program.domain and program.f.is_polynomial(*program.x):
        lines = {v: (a, b) for v, a, b in zip(program.x, x, d, strict=True)}
        phi = added(_along(program.f, lines), ())
        formula = sympy.Add(*(_number(c) * symbol**power for power, c in enumerate(phi)))
        for way in ways if phi[1:] else ():
            if phi[-1] * way ** (len(phi) - 1) < 0:
                # A sign found from decimals is no proof.
                unproved = UNBOUNDED if phi[-1].is_exact else NO_MINIMUM
                return Search(formula, ending=_escape(function, x, d, way * symbol) or unproved)
        turns = (t for t in real_roots(differentiated(phi)) if both_ways or t > 0)
        steps = [*ends, *(t for t in turns if most is None or t < most)]
        # Without its constant, phi shows a fall that is far below the precision of its value.
        change = (Real(0), *phi[1:])
        return Search(formula, _least((evaluated(change, step), step) for step in steps))

    formula = program.f.xreplace(_ray(function, x, d, symbol))
    scan = Scan(function, x, d, most, both_ways)
    steps = [step for step in (*ends, *scan.minima()) if function.is_defined(moved(x, step, d))]
    # Where phi falls at 0, a tie with 0 is only the precision running out.
    steps = steps[1:] if steps[1:] and scan.falls_at_once() else steps
    best = _least((scan.phi(step), step) for step in steps)
    if not scan.falls_below(scan.phi(best)):
        return Search(formula, best)
    edges = (_number(edge) for edge in scan.edges if edge.is_exact)
    courses = [
        *(way * symbol for way in ways),
        *(e + side / symbol for e in edges for side in (-1, 1)),
    ]
    escapes = (_escape(function, x, d, course) for course in courses)
    return Search(formula, ending=next(filter(None, escapes), NO_MINIMUM))


def _least(candidates: Iterable[tuple[Real, Real]]) -> Real:
    return min(candidates, key=lambda pair: (pair[0], abs(pair[1]), -pair[1]))[1]


def _along(formula: Expr, lines: dict[Symbol, tuple[Real, Real]]) -> Reals:
    """The coefficients of a polynomial along a line."""
    if formula.is_number:
        return (evaluate(formula, {}),)
    if formula.is_Symbol:
        return lines[formula]
    if formula.is_Pow:
        return reduce(multiplied, [_along(formula.base, lines)] * int(formula.exp))
    return reduce(added if formula.is_Add else multiplied, (_along(u, lines) for u in formula.args))


def _number(number: Real) -> Expr:
    value = number.value
    if isinstance(value, Decimal):
        return sympy.Float(value, current_digits()) if value else sympy.S.Zero
    return symbolic(value)


def _ray(function: Function, x: Reals, d: Reals, step: Expr) -> dict[Symbol, Expr]:
    entries = zip(function.program.x, x, d, strict=True)
    return {v: _number(a) + step * _number(b) for v, a, b in entries}


def _escape(function: Function, x: Reals, d: Reals, course: Expr) -> Ending | None:
    """The ending with a proof that f has no lower bound, if there is one.

    `course` is the step as a function of t, which tends to infinity or to an edge of the domain.
    """
    program, t = function.program, step_symbol(function)
    ray = {
        v: entry.xreplace({near: sympy.Rational(near) for near in entry.atoms(sympy.Float)})
        for v, entry in _ray(function, x, d, course).items()
    }
    demands = [
        *((condition.lhs, condition.rel_op) for condition in program.domain),
        *((g, ">=") for g in program.g),
        *((h, "==") for h in program.h),
    ]
    with suppress(UndecidedError), time_budget(_PROOF_SECONDS):
        phi = program.f.xreplace(ray)
        if falls_without_end(phi, t, ()) and all(
            holds_eventually(sympy.Rel(u.xreplace(ray), 0, relation, evaluate=False), t, ())
            for u, relation in demands
        ):
            objective = phi if program.sense == "min" else -phi
            escape = Escape(t=t, x=tuple(ray.values()), objective=objective)
            proof = KuhnTucker(program=program, points=(), escape=escape)
            return replace(UNBOUNDED, certificate=proof)
    return None
