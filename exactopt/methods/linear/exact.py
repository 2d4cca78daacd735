"""The answer and its certificate with no tables: a basis is guessed, then proved or repaired."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from typing import Any, Literal

from exactopt.methods.linear.endings import LinearResult, infeasible, optimal, unbounded
from exactopt.methods.linear.guessing import guessed_basis, has_fast_extra
from exactopt.methods.linear.sparse_simplex import Basis, Figures, SparseSimplex
from exactopt.methods.progress import reported
from exactopt.model import limits
from exactopt.model.bounded import BoundedProgram
from exactopt.model.errors import InputError
from exactopt.model.extras import require_extra
from exactopt.model.linear import LinearProgram, linear_program
from exactopt.model.options import Options, option
from exactopt.model.problem import Problem
from exactopt.model.result import internal
from exactopt.numbers.matrices import Vector
from exactopt.numbers.polynomial import ZERO

Engine = Literal["highs", "python"]


@dataclass(frozen=True, kw_only=True)
class ExactOptions(Options):
    engine: Engine | None = option(None, "what guesses the basis; highs if the extra fast is there")


@dataclass(frozen=True, kw_only=True)
class ExactResult(LinearResult):
    """`repairs` counts the exact pivots that the guessed basis needed."""

    engine: Engine
    repairs: int = 0
    basis: Basis | None = internal(default=None)


def exact(problem: Problem, options: ExactOptions) -> ExactResult:
    """The exact answer of a linear program of any size, with a certificate and no tables."""
    if options.engine == "highs":
        for module in ("highspy", "flint"):
            require_extra("fast", module, "engine: highs")
    return exact_optimum(linear_program(problem, sparse=True), options.engine)


def exact_optimum(
    linear: LinearProgram, engine: Engine | None = None, start: Basis | None = None
) -> ExactResult:
    """`start` is the last basis of a program that differs only in its bounds."""
    engine = engine or ("highs" if has_fast_extra() else "python")
    program = BoundedProgram.of(linear)
    for j, bounds in enumerate(program.bounds):
        if bounds.is_empty:
            clash = {(j, False): Fraction(1), (j, True): Fraction(-1)}
            return ExactResult(
                **infeasible(linear, _by_row(program, (), clash)).ending(), engine=engine
            )
    figures = Figures.of(program, _rationals(engine))
    guess = guessed_basis(program, start, by_highs=engine == "highs")
    simplex = SparseSimplex(figures, guess or figures.basis_of_rows())
    repairs = reported(islice(simplex.pivots(), limits.EXACT_PIVOTS), "exact pivots")
    ending = _ending(program, simplex).ending()
    return ExactResult(**ending, engine=engine, repairs=repairs, basis=simplex.basis)


def _rationals(engine: Engine) -> Callable[[Fraction], Any]:
    if engine == "python":
        return lambda value: value
    from flint import fmpq

    return lambda value: fmpq(*value.as_integer_ratio())


def _fraction(value: Any) -> Fraction:
    if not value or isinstance(value, Fraction):
        return value or ZERO
    return Fraction(int(value.numerator), int(value.denominator))


def _ending(program: BoundedProgram, simplex: SparseSimplex) -> LinearResult:
    linear, size = program.linear, len(program.bounds)
    if simplex.status is None:
        raise InputError(
            f"the solution needs more than the limit of {limits.EXACT_PIVOTS:,} pivots"
        )
    point = tuple(map(_fraction, simplex.x[:size]))
    if simplex.status == "unbounded":
        return unbounded(linear, point, tuple(_fraction(simplex.ray.get(j)) for j in range(size)))
    held = {(j, cost < 0): cost for j, cost in enumerate(simplex.reduced[:size]) if cost}
    multipliers = _by_row(program, simplex.y, held)
    if simplex.status == "infeasible":
        return infeasible(linear, multipliers)
    duals = multipliers if linear.sense == "min" else tuple(-w for w in multipliers)
    return optimal(linear, point, duals)


def _by_row(
    program: BoundedProgram, y: Sequence[Any], held: Mapping[tuple[int, bool], Any]
) -> Vector:
    """A multiplier for each row as typed. A bound that is `held` passes its price to its row."""
    rows = program.linear.rows
    multipliers: list[Any] = [ZERO] * len(rows)
    for i, multiplier in zip(program.origins, y, strict=False):
        multipliers[i] = _fraction(multiplier)
    for bound, i in program.setters.items():
        if bound in held:
            multipliers[i] += _fraction(held[bound]) / rows[i].coefficients[bound[0]]
    return tuple(multipliers)
