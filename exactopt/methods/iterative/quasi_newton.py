"""The quasi-Newton methods DFP and BFGS, which build up H in place of the inverse Hessian."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

from exactopt.methods.iterative.descent import Aim, Descent, descend
from exactopt.methods.iterative.givens import asks_for_update, needed, sized, symmetric
from exactopt.methods.iterative.options import StartOptions
from exactopt.methods.pen import Pen
from exactopt.model.errors import OptionError
from exactopt.model.options import Point, option
from exactopt.model.problem import Problem
from exactopt.model.result import Result, internal
from exactopt.model.tables import NumberMatrix
from exactopt.numbers.algebraic import Value
from exactopt.numbers.definiteness import definiteness
from exactopt.numbers.reals import Real
from exactopt.numbers.vectors import (
    Reals,
    Rows,
    Values,
    dot,
    identity,
    minus,
    moved,
    row_values,
    scaled,
    times,
    values,
)

Update: TypeAlias = Callable[[Rows, Reals, Reals], Rows]


@dataclass(frozen=True, kw_only=True)
class QuasiNewtonOptions(StartOptions):
    matrix: NumberMatrix | None = option(None, "the first H (the identity if not given)")
    p: Point | None = option(None, "for a single update: the change in x")
    q: Point | None = option(None, "for a single update: the change in the gradient")


@dataclass(frozen=True, kw_only=True)
class NextMatrix(Result):
    """`curvature` is p'q, `image` is Hq, and `weight` is q'Hq."""

    curvature: Value
    valid: bool
    matrix: tuple[Values, ...] | None
    first: tuple[Values, ...] = internal()
    image: Values = internal()
    weight: Value = internal()


@dataclass(frozen=True, kw_only=True)
class QuasiNewton(Descent):
    update: Update
    first: Rows

    def aim(self, k: int, gradient: Reals, pen: Pen) -> Aim:
        matrix, working = self.first, dict[str, object]()
        if self.before:
            p = pen.note("p", minus(self.x, self.before.x))
            q = pen.note("q", minus(gradient, self.before.gradient))
            working = {"p": values(p), "q": values(q)}
            # An exact search makes p'q positive, unless the edge of the domain cut it short.
            if self.begins_afresh(k) or not dot(p, q) > 0:
                working["restart"] = True
            else:
                matrix = self.update(self.before.matrix, p, q)
        matrix = pen.note("matrix", matrix)
        working["matrix"] = row_values(matrix)
        return Aim(scaled(-1, times(matrix, gradient)), working, matrix)


def dfp(problem: Problem, options: QuasiNewtonOptions) -> Result:
    """Search along -Hg with the Davidon-Fletcher-Powell update of H, or make one update."""
    return _quasi_newton(_dfp_update, problem, options)


def bfgs(problem: Problem, options: QuasiNewtonOptions) -> Result:
    """Search along -Hg with the Broyden-Fletcher-Goldfarb-Shanno update, or make one update."""
    return _quasi_newton(_bfgs_update, problem, options)


def _dfp_update(h: Rows, p: Reals, q: Reals) -> Rows:
    hq = times(h, q)
    return _corrected(h, (1 / dot(p, q), p, p), (-1 / dot(q, hq), hq, hq))


def _bfgs_update(h: Rows, p: Reals, q: Reals) -> Rows:
    hq, rho = times(h, q), 1 / dot(p, q)
    return _corrected(h, ((1 + rho * dot(q, hq)) * rho, p, p), (-rho, p, hq), (-rho, hq, p))


def _corrected(h: Rows, *terms: tuple[Real, Reals, Reals]) -> Rows:
    """H plus c u v' for each term (c, u, v)."""
    for factor, u, v in terms:
        h = tuple(moved(row, factor * entry, v) for row, entry in zip(h, u, strict=True))
    return h


def _quasi_newton(update: Update, problem: Problem, options: QuasiNewtonOptions) -> Result:
    if asks_for_update(problem, options, "p", "q"):
        return _single_update(update, options)
    problem.required_objective()
    first = _first_matrix(options, len(problem.variables))
    return descend(QuasiNewton, problem, options, update=update, first=first)


def _single_update(update: Update, options: QuasiNewtonOptions) -> NextMatrix:
    given = needed("p", options.p, "(1, 2)")
    size = len(options.matrix or given)
    h = _first_matrix(options, size)
    p, q = sized("p", given, size), sized("q", needed("q", options.q, "(1, 1)"), size)
    is_valid = dot(p, q) > 0
    return NextMatrix(
        status="done",
        curvature=dot(p, q).value,
        valid=is_valid,
        matrix=row_values(update(h, p, q)) if is_valid else None,
        first=row_values(h),
        image=values(times(h, q)),
        weight=dot(q, times(h, q)).value,
    )


def _first_matrix(options: QuasiNewtonOptions, size: int) -> Rows:
    if options.matrix is None:
        return identity(size)
    matrix = symmetric(options.matrix, "symmetric and positive definite")
    if len(matrix) != size:
        raise OptionError("matrix", f"it needs a row for each variable: {size}, not {len(matrix)}")
    if (kind := definiteness(options.matrix)) != "positive-definite":
        cause = f"it must be positive definite, and it is {kind.replace('-', ' ')}"
        raise OptionError("matrix", cause)
    return matrix
