"""What the last tableau says about the user's own problem, and the evidence for it."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass, fields
from typing import Any

from exactopt.methods.linear.pivoting import Stop, Walk
from exactopt.methods.linear.primal import Primal
from exactopt.methods.linear.standard_form import StandardForm
from exactopt.methods.linear.tableau import Tableau
from exactopt.model.certificates import Farkas, Optimality, Ray
from exactopt.model.linear import LinearProgram
from exactopt.model.result import Record, Result, internal
from exactopt.numbers.matrices import Vector, solve
from exactopt.numbers.polynomial import ONE, ZERO, Scalar, coefficient, substitute


@dataclass(frozen=True, kw_only=True)
class Edge(Record):
    """A point, or with a `direction` the half-line from it, in the user's variables."""

    point: Vector
    direction: Vector | None = None


@dataclass(frozen=True, kw_only=True)
class LinearResult(Result):
    """`alternative` is another optimal point, or a half-line of them."""

    program: LinearProgram = internal()
    unique: bool | None = None
    alternative: Edge | None = None
    duals: Vector | None = None
    ray: Edge | None = None

    @property
    def point(self) -> Vector:
        assert self.x is not None, "only an optimum has a point"
        return tuple(self.x.values())

    def ending(self) -> dict[str, Any]:
        """The fields that a method's own result takes over."""
        return {f.name: getattr(self, f.name) for f in fields(LinearResult) if f.name != "steps"}


def optimal(program: LinearProgram, point: Vector, duals: Vector, **more: Any) -> LinearResult:
    return LinearResult(
        status="optimal",
        scope="global",
        program=program,
        objective=program.value(point),
        x=program.named(point),
        duals=duals,
        certificate=Optimality(program=program, point=point, duals=duals),
        **more,
    )


def infeasible(program: LinearProgram, multipliers: Vector) -> LinearResult:
    proof = Farkas(program=program, multipliers=multipliers)
    return LinearResult(status="infeasible", program=program, certificate=proof)


def unbounded(program: LinearProgram, point: Vector, direction: Vector) -> LinearResult:
    proof = Ray(program=program, point=point, direction=direction)
    ray = Edge(point=point, direction=direction)
    return LinearResult(status="unbounded", program=program, ray=ray, certificate=proof)


def primal_ending(
    form: StandardForm, tableau: Tableau, stop: Stop, dropped: Collection[int] = ()
) -> LinearResult:
    """Read off a tableau at which the primal method has stopped."""
    if stop.status == "infeasible":
        # The M part of a Big-M objective row is the objective row of phase 1.
        multipliers = form.multipliers(tableau.basis, form.phase_one_costs())
        return infeasible(form.program, form.for_typed_rows(multipliers))
    point = form.restore(tableau.solution)
    if stop.variable:
        return unbounded(form.program, point, form.restore(tableau.edge(stop.variable)))
    duals = _multipliers(form, tableau, dropped)
    other = _other_optimum(form, tableau, point)
    return optimal(
        form.program, point, form.for_typed_rows(duals), unique=not other, alternative=other
    )


def dual_ending(
    form: StandardForm, tableau: Tableau, stop: Stop, dropped: Collection[int] = ()
) -> LinearResult:
    """Read off a tableau at which the dual method has stopped."""
    if stop.variable is None:
        return primal_ending(form, tableau, stop, dropped)
    # The row that cannot be met is a combination of the first rows, and its negative is the proof.
    row = tableau.row(stop.variable)
    multipliers = solve(
        list(form.column_of.values()), [-row[name] for name in form.columns], len(form.rows)
    )
    assert multipliers is not None, "every row of a tableau is such a combination"
    return infeasible(form.program, form.for_typed_rows(multipliers))


def _multipliers(form: StandardForm, tableau: Tableau, dropped: Collection[int]) -> Vector:
    """If every row has a slack, they stand under the slacks, and no system need be solved."""
    if len(form.slacks) < len(form.rows) or not tableau.artificial.isdisjoint(tableau.basis):
        return form.multipliers(tableau.basis, _costs_without_m(tableau), dropped)
    prices = (
        (tableau.reduced_cost(name), form.column_of[name][i]) for i, name in form.slacks.items()
    )
    return tuple(price if entry == 1 else -price for price, entry in prices)


def _costs_without_m(tableau: Tableau) -> Vector:
    """The costs at a number M that is large enough for the tableau to be optimal."""
    if tableau.artificial.isdisjoint(tableau.basis):
        return tableau.costs
    roots = [-coefficient(r) / m for r in tableau.reduced if (m := coefficient(r, "M"))]
    return tuple(substitute(cost, {"M": max([ZERO, *roots])}) for cost in tableau.costs)


def _other_optimum(form: StandardForm, tableau: Tableau, point: Vector) -> Edge | None:
    """Search the optimal face, where only columns with z_j - c_j = 0 may enter.

    A zero alone does not settle it: its step may be 0, or it may be a free variable's twin.
    """
    level = [name for name in tableau.level_columns() if name not in tableau.artificial]
    if not level:
        return None
    rules = Primal(barred=set(tableau.nonbasic).difference(level))
    for probe in _probes(form, level):
        costs = [probe.get(name, ZERO) for name in tableau.columns]
        last, stop = Walk().run(tableau.priced("max", costs), rules)
        if (other := form.restore(last.solution)) != point:
            return Edge(point=other)
        if stop.variable:
            return Edge(point=point, direction=form.restore(last.edge(stop.variable)))
    return None


def _probes(form: StandardForm, level: list[str]) -> Iterator[dict[str, Scalar]]:
    """Objectives of which at least one can rise, if the face is more than a point."""
    pairs = [part for part in form.parts.values() if len(part) == 2]
    yield {name: ONE for name in level if not any(name in pair for pair in pairs)}
    for pair in pairs:
        for way in (ONE, -ONE):
            yield {column: way * sign for column, sign in pair.items()}
