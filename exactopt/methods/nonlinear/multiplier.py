"""The method of multipliers: minimise the augmented Lagrangian, update w and v, and go round."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal, TypeAlias

import sympy
from sympy import Expr, oo

from exactopt.methods.nonlinear.augmented import Augmented
from exactopt.methods.nonlinear.cases import Case, Search
from exactopt.methods.nonlinear.multiplier_rounds import Estimate, Round, rounds
from exactopt.methods.nonlinear.optimum import best_of, convexity_within
from exactopt.methods.nonlinear.options import SHARE, SymbolicOptions
from exactopt.methods.nonlinear.penalties import (
    PenaltyResult,
    factor_named,
    posed,
    subsets,
    with_point,
    without_point,
)
from exactopt.methods.nonlinear.points import PointTest, Values, examine
from exactopt.model import limits
from exactopt.model.errors import OptionError
from exactopt.model.options import Point, option
from exactopt.model.problem import Problem
from exactopt.model.result import Record, internal
from exactopt.model.symbolic import NonlinearProgram, degree, gradient, hessian, substituted
from exactopt.numbers.algebraic import exact_matrix, exact_vector, simplest, symbolic
from exactopt.numbers.budget import UndecidedError, time_budget
from exactopt.numbers.definiteness import definiteness
from exactopt.numbers.elimination import Entries

Convergence: TypeAlias = Literal["convex", "contraction", "large-sigma", "not-shown"]

_LARGE_SIGMA = 10**6


@dataclass(frozen=True, kw_only=True)
class MultiplierOptions(SymbolicOptions):
    sigma: Fraction | None = option(None, "the penalty factor; by default it stays a symbol")
    iterations: int | None = option(None, "carry out this many rounds in numbers")
    multipliers: Point | None = option(None, "the first round's w and then v; by default zeros")


@dataclass(frozen=True, kw_only=True)
class Update(Record):
    w: Values
    v: Values


@dataclass(frozen=True, kw_only=True)
class MultiplierResult(PenaltyResult):
    """`pieces` holds the fixed points on each piece that was tried.

    `slopes` is the update's Jacobian in the multipliers of the piece, at its fixed point.
    """

    augmented: Augmented = internal()
    start: Estimate | None = internal(default=None)
    pieces: tuple[Case, ...] | None = None
    active: tuple[int, ...] | None = None
    update: Update | None = None
    slopes: tuple[Values, ...] | None = None
    convergence: Convergence | None = None


def multiplier(problem: Problem, options: MultiplierOptions) -> MultiplierResult:
    """Minimise the augmented Lagrangian and update its multipliers, in closed form or by rounds."""
    program = posed(problem, options)
    _check(options, program)
    factor = factor_named("sigma", oo, program)
    sigma = factor.symbol if options.sigma is None else symbolic(options.sigma)
    augmented = Augmented(program, sigma, program.w, program.v)
    result = MultiplierResult(
        status="undecided",
        program=program,
        function=augmented.function(),
        factor=factor,
        augmented=augmented,
        convex=convexity_within(program, options.timeout),
    )
    if options.iterations:
        return _by_rounds(result, options.iterations, options)
    return _in_closed_form(result, options.timeout)


def _check(options: MultiplierOptions, program: NonlinearProgram) -> None:
    if options.sigma is not None and options.sigma <= 0:
        raise OptionError("sigma", "the penalty factor must be positive")
    if options.iterations is not None and not 0 < options.iterations <= limits.ITERATIONS:
        raise OptionError("iterations", f"give a number from 1 to {limits.ITERATIONS}")
    if options.iterations and options.sigma is None:
        raise OptionError("iterations", "rounds in numbers need sigma", "Add a line like: sigma: 2")
    names, given = [*map(str, (*program.w, *program.v))], options.multipliers
    if given is not None and len(given) != len(names):
        cause = f"this problem has {len(names)} of them, not {len(given)}"
        raise OptionError("multipliers", cause, f"They are: {', '.join(names) or 'none'}.")
    if given is not None and any(w < 0 for w in given[: len(program.g)]):
        raise OptionError("multipliers", "that of an inequality cannot be negative")


def _by_rounds(
    result: MultiplierResult, count: int, options: MultiplierOptions
) -> MultiplierResult:
    program, signed = result.program, len(result.program.g)
    given = tuple(map(symbolic, options.multipliers or (0,) * (signed + len(program.h))))
    first = replace(result.augmented, w=given[:signed], v=given[signed:])
    start = Estimate(first, bool(result.convex), options.timeout * SHARE)
    result = replace(result, start=start)
    steps: list[Round] = []
    test = None
    try:
        with time_budget(options.timeout):
            steps.extend(rounds(start, count))
            if steps and steps[-1].is_fixed:
                test = examine(program, steps[-1].x, convex=bool(result.convex))
    except UndecidedError as error:
        result = replace(result, reason=error.reason)
    if not steps:
        return result
    last = steps[-1]
    result = replace(result, steps=tuple(steps), x=program.named(last.x), objective=last.objective)
    if test and test.kt:
        return with_point(result, replace(test, w=last.w, v=last.v), options.timeout)
    status = "stopped" if len(steps) == count else result.status
    return replace(result, status=status, w=last.next_w, v=last.next_v)


def _in_closed_form(result: MultiplierResult, seconds: Fraction) -> MultiplierResult:
    """The update leaves w and v alone just where x solves the K-T equations of its piece."""
    program, pieces, best = result.program, [], None
    try:
        with time_budget(seconds):
            for active in subsets(len(program.g), len(program.x)):
                search = Search(program, convex=bool(result.convex))
                pieces.append(search.solve_case(active))
                if best := best_of(program, (t for t in search.points if t.local is not False)):
                    break
    except UndecidedError as error:
        result = replace(result, reason=error.reason)
    result = replace(result, pieces=tuple(pieces))
    if best is None:
        return without_point(result, seconds)
    own = next(
        s for s in pieces[-1].solutions if exact_vector(map(simplest, map(symbolic, s.x))) == best.x
    )
    best = replace(best, w=own.w, v=own.v)
    result = replace(result, active=pieces[-1].active, convergence=_by_theorem(result, best))
    with suppress(UndecidedError), time_budget(seconds * SHARE):
        result = _with_update(result, active, best)
    return with_point(result, best, seconds)


def _by_theorem(result: MultiplierResult, test: PointTest) -> Convergence:
    if result.convex:
        return "convex"
    return "large-sigma" if test.second_order == "sufficient" and test.unique else "not-shown"


def _with_update(
    result: MultiplierResult, active: tuple[int, ...], test: PointTest
) -> MultiplierResult:
    program, augmented = result.program, result.augmented
    values = map(symbolic, (*(test.w or ()), *(test.v or ())))
    fixed = dict(zip((*program.w, *program.v), values, strict=True))
    piece = augmented.function(active)
    if (path := _path(piece, result, fixed, test)) is None:
        return result
    along = dict(zip(program.x, path, strict=True))
    w, v = (
        [sympy.factor(entry.xreplace(along)) for entry in entries]
        for entries in (augmented.next_w(active), augmented.next_v)
    )
    moving = [*((program.w[i], w[i]) for i in active), *zip(program.v, v, strict=True)]
    slopes = [[substituted(new.diff(old), fixed) for old, _ in moving] for _, new in moving]
    result = replace(
        result,
        path=exact_vector(path),
        update=Update(w=exact_vector(w), v=exact_vector(v)),
        slopes=exact_matrix(slopes),
    )
    if result.convex or not augmented.sigma.is_number:
        return result
    # The slopes are symmetric, so the update contracts just when I - slopes^2 is positive definite.
    bend = [
        [program.at(e, test.x) for e in row] for row in hessian(piece.xreplace(fixed), program.x)
    ]
    margin = (sympy.eye(len(slopes)) - sympy.Matrix(slopes) ** 2).tolist()
    if definiteness(bend) == definiteness(margin) == "positive-definite":
        return replace(result, convergence="contraction")
    return result


def _path(
    piece: Expr, result: MultiplierResult, fixed: dict[sympy.Symbol, Expr], test: PointTest
) -> Entries | None:
    """The stationary point that passes through the fixed point, if square roots can express it.

    One solution is wanted and it is checked, so it does no harm if `solve` misses others.
    """
    program = result.program
    if degree(piece, program.x) not in (2, 3):
        return None
    place = {**fixed, result.factor.symbol: sympy.Integer(_LARGE_SIGMA)}
    with suppress(NotImplementedError):
        slopes = [sympy.expand(slope) for slope in gradient(piece, program.x)]
        for found in sympy.solve(slopes, program.x, dict=True, simplify=False, check=False):
            path = sympy.Tuple(*(sympy.factor(found.get(x, x)) for x in program.x))
            is_plain = all(power.exp.q <= 2 for power in path.atoms(sympy.Pow))
            if is_plain and exact_vector(substituted(entry, place) for entry in path) == test.x:
                return tuple(path)
    return None
