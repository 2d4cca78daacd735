"""`linprog`, with the arguments and the fields of SciPy's."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from math import inf
from typing import Any

from exactopt.api.posing import posed_from
from exactopt.api.solution import Solution
from exactopt.api.solving import solve_posed
from exactopt.certify import certify
from exactopt.explain.page import Page
from exactopt.methods.linear.endings import LinearResult
from exactopt.methods.linear.simplex import optimise
from exactopt.methods.registry import CLASSROOM_COLUMNS, CLASSROOM_ROWS, method_named
from exactopt.model.bounded import Limits
from exactopt.model.linear import LinearProgram, LinearRow, as_problem
from exactopt.numbers.matrices import Vector, combined_rows, dot
from exactopt.numbers.polynomial import ONE, ZERO
from exactopt.read.arrays import (
    flattened,
    program_of,
    read_bounds,
    read_rows,
    read_vector,
    with_integers,
)
from exactopt.read.exercise import Exercise
from exactopt.read.options import keyword_settings

_SCIPY_METHODS = ("highs", "highs-ds", "highs-ipm", "interior-point", "revised simplex")
_ENDINGS = {
    "optimal": (0, "The optimum was found, and proved in exact arithmetic."),
    "infeasible": (2, "The problem is infeasible."),
    "unbounded": (3, "The problem is unbounded."),
}


class Fields(dict[str, Any]):
    """A dictionary whose keys are also attributes."""

    def __getattr__(self, name: str) -> Any:
        if name not in self:
            raise AttributeError(name)
        return self[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self]

    def __repr__(self) -> str:
        width = max(map(len, self), default=0)
        indented = (
            _shown(value).replace("\n", "\n" + " " * (width + 2)) for value in self.values()
        )
        return "\n".join(
            f"{key:>{width}}: {text}" for key, text in zip(self, indented, strict=True)
        )


class LinprogResult(Fields):
    """SciPy's fields, with tuples of `Fraction` for its arrays. `solution` has the working."""

    _source: Solution | tuple[LinearResult, str]

    @cached_property
    def solution(self) -> Solution:
        if isinstance(self._source, Solution):
            return self._source
        result, name = self._source
        method = method_named(name)
        return Solution(result, Page(method, as_problem(result.program), method.options()))


def linprog(
    c: Any,
    A_ub: Any = None,  # noqa: N803
    b_ub: Any = None,
    A_eq: Any = None,  # noqa: N803
    b_eq: Any = None,
    bounds: Any = (0, None),
    method: str | None = None,
    callback: object = None,
    options: object = None,
    x0: object = None,
    integrality: Any = None,
) -> LinprogResult:
    """Minimise c x, where A_ub x <= b_ub, A_eq x = b_eq and x is within `bounds`, exactly.

    A float is read as the decimal that it prints as. `method` may name one of exactopt's, and any
    of SciPy's leaves the choice to the problem's size. `callback`, `options` and `x0` are unused.

    >>> result = linprog([-3, -2], [[1, 1], [0.3, 0]], [4, 1])
    >>> print(result.status, result.fun, *result.x, *result.ineqlin.marginals)
    0 -34/3 10/3 2/3 -2 -10/3
    >>> len(result.solution.steps)
    3
    """
    costs = read_vector(c, "c")
    below = [LinearRow(a, "<=", b) for a, b in read_rows(A_ub, b_ub, len(costs), ("A_ub", "b_ub"))]
    level = [LinearRow(a, "=", b) for a, b in read_rows(A_eq, b_eq, len(costs), ("A_eq", "b_eq"))]
    limits = read_bounds(bounds, len(costs))
    program = program_of("min", costs, [*below, *level], limits)
    source = _solved(
        program, None if str(method).lower() in _SCIPY_METHODS else method, integrality
    )
    found = source._result if isinstance(source, Solution) else source[0]
    status, message = _ENDINGS.get(found.status, (1, "A limit was reached."))
    x = tuple(found.x.values()) if found.x else None
    duals = getattr(found, "duals", None)
    parts = _parts(costs, below, level, limits, x, duals)
    result = LinprogResult(
        x=x,
        fun=found.objective,
        slack=parts["ineqlin"].residual,
        con=parts["eqlin"].residual,
        success=status == 0,
        status=status,
        message=message,
        nit=getattr(found, "repairs", len(getattr(found, "pivots", found.steps))),
        **parts,
    )
    result._source = source
    return result


def _solved(
    program: LinearProgram, method: str | None, integrality: Any
) -> Solution | tuple[LinearResult, str]:
    """The usual calls skip the way through a posed problem, which takes longer than solving."""
    if method not in (None, "simplex", "exact") or any(flattened(integrality)):
        settings = keyword_settings({"method": method})
        return solve_posed(
            posed_from(Exercise(with_integers(program, integrality), settings, None))
        )
    is_small = len(program.rows) <= CLASSROOM_ROWS and len(program.variables) <= CLASSROOM_COLUMNS
    if (method := method or ("simplex" if is_small else "exact")) == "simplex":
        result: LinearResult = optimise(program)
    else:
        from exactopt.methods.linear.exact import exact_optimum

        result = exact_optimum(program)
    certify(result)
    return result, method


def _parts(
    costs: Vector,
    below: Sequence[LinearRow],
    level: Sequence[LinearRow],
    limits: Sequence[Limits],
    x: Vector | None,
    duals: Vector | None,
) -> dict[str, Fields]:
    """For each kind of constraint, how far it is from tight and what it is worth."""
    residuals: list[Any] = [None] * 4
    marginals: list[Any] = [None] * 4
    if x:
        pairs = list(zip(x, limits, strict=True))
        prices = duals[: len(below)] if duals else [ZERO] * len(below)
        slacks = (
            ZERO if w else r.rhs - dot(r.coefficients, x)
            for r, w in zip(below, prices, strict=True)
        )
        residuals = [tuple(slacks), (ZERO,) * len(level)]  # as the certificate has proved
        residuals.append(
            tuple([inf if lo is None else at - lo if lo else at for at, (lo, _) in pairs])
        )
        residuals.append(tuple([inf if hi is None else hi - at for at, (_, hi) in pairs]))
    if duals is not None:
        rows = [costs, *(row.coefficients for row in (*below, *level))]
        reduced = combined_rows([-ONE, *duals[: len(rows) - 1]], rows).values()
        marginals = [duals[: len(below)], duals[len(below) : len(rows) - 1]]
        marginals += [
            tuple([-d if way * d.numerator < 0 else ZERO for d in reduced]) for way in (1, -1)
        ]
    parts = zip(("ineqlin", "eqlin", "lower", "upper"), residuals, marginals, strict=True)
    return {name: Fields(residual=gaps, marginals=prices) for name, gaps, prices in parts}


def _shown(value: object) -> str:
    return f"[{', '.join(map(str, value))}]" if isinstance(value, tuple) else str(value)
