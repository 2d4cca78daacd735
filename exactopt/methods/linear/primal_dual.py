"""The primal-dual method: keep w dual feasible, and look for an x that is complementary to it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from exactopt.methods.linear.dual import WrittenProgram, dual_of
from exactopt.methods.linear.endings import LinearResult, infeasible, optimal
from exactopt.methods.linear.feasibility import feasible_point, require_feasible
from exactopt.methods.linear.pivoting import (
    Decision,
    Ending,
    Move,
    Objection,
    Stop,
    TableauStep,
    Walk,
    pivots_of,
)
from exactopt.methods.linear.primal import Primal, artificials_above_zero
from exactopt.methods.linear.simplex import optimise
from exactopt.methods.linear.standard_form import StandardForm
from exactopt.methods.linear.tableau import Tableau
from exactopt.model import limits
from exactopt.model.errors import InputError
from exactopt.model.linear import LinearProgram, Pivot, linear_program
from exactopt.model.options import Options, Point, option
from exactopt.model.problem import Problem
from exactopt.model.result import Step, internal
from exactopt.numbers.matrices import Vector, dot
from exactopt.numbers.polynomial import ZERO, Scalar, rational


@dataclass(frozen=True, kw_only=True)
class PrimalDualOptions(Options):
    start: Point | None = option(None, "a feasible point of the dual; 0 if that is one")
    pivots: tuple[Pivot, ...] = option((), "the first pivots; the rule takes over after them")


@dataclass(frozen=True, kw_only=True)
class RestrictedStep(TableauStep):
    """A tableau for the sum of the artificial variables, with w p_j - c_j and w b below it."""

    active: tuple[str, ...]
    w: Vector
    dual_row: Vector
    dual_value: Scalar


@dataclass(frozen=True, kw_only=True)
class DualUpdate(Step):
    """`w` is the new point. `bounds` holds -(w p_j - c_j) and v p_j, where v p_j > 0."""

    kind = "dual-update"
    bounds: Mapping[str, tuple[Scalar, Scalar]] = internal()
    theta: Scalar
    v: Vector
    w: Vector


@dataclass(frozen=True, kw_only=True)
class PrimalDualResult(LinearResult):
    """If the dual has no feasible point, the method cannot start and there are no steps."""

    form: StandardForm = internal()
    dual: WrittenProgram
    steps: tuple[RestrictedStep | DualUpdate, ...] = ()
    w: Mapping[str, Scalar] | None = None
    pivots: tuple[Pivot, ...] = ()
    cycled: bool = False


class Restricted(Primal):
    """The restricted primal problem: inactive columns are `barred`, and a value of 0 ends it."""

    def choose(self, tableau: Tableau, earlier: Sequence[TableauStep], cycled: bool) -> Decision:
        return super().choose(tableau, earlier, cycled) if tableau.value else Stop("optimal")

    def judge(self, tableau: Tableau, pivot: Pivot) -> Objection | None:
        if pivot.entering in self.barred:
            better = next(iter(self.improving(tableau)), None)
            return Objection(tableau, pivot, "entering", "inactive", better)
        return super().judge(tableau, pivot)

    def shows(self, tableau: Tableau) -> Ending | None:
        if not artificials_above_zero(tableau):
            return "optimal"
        return None if tableau.gains().keys() - tableau.artificial else "infeasible"

    def takes(self, tableau: Tableau, decision: Decision, forced: Pivot) -> bool:
        return isinstance(decision, Move)


def primal_dual(problem: Problem, options: PrimalDualOptions) -> PrimalDualResult:
    """Improve a feasible point of the dual until its tight columns solve the problem."""
    program = linear_program(problem)
    dual = WrittenProgram(program=dual_of(program))
    form = StandardForm.of(program).with_artificials(range(len(program.rows)), "y")
    if (w := _start(dual.program, options)) is None:
        return PrimalDualResult(**optimise(program).ending(), form=form, dual=dual)
    walk = Walk(options.pivots)
    steps: list[RestrictedStep | DualUpdate] = []
    tableau = form.unpriced(list(form.artificials.values())).priced("min", form.phase_one_costs())
    while True:
        dual_row, seen = dual_row_of(form, w), len(walk.steps)
        inactive = {name for name, entry in dual_row.items() if entry}
        tableau, _ = walk.run(tableau, Restricted(barred=inactive))
        steps += (_restricted(step, w, dual_row, dual.program) for step in walk.steps[seen:])
        v = multipliers_of(form, tableau)
        if not tableau.value or not (update := dual_update(tableau, dual_row, w, v)):
            break
        if len(walk.steps) > limits.PIVOTS:
            raise InputError(f"the solution needs more than the limit of {limits.PIVOTS} tableaux")
        steps.append(update)
        w = update.w
    walk.finish(Primal())
    point = form.restore(tableau.solution)
    ending = infeasible(program, v) if tableau.value else optimal(program, point, w)
    return PrimalDualResult(
        **ending.ending(),
        form=form,
        dual=dual,
        steps=tuple(steps),
        w=None if tableau.value else dual.program.named(w),
        pivots=pivots_of(steps),
        cycled=walk.cycled,
    )


def _start(dual: LinearProgram, options: PrimalDualOptions) -> Vector | None:
    if options.start is not None:
        require_feasible(dual, options.start, "start", "the dual")
        return options.start
    origin = (ZERO,) * len(dual.variables)
    return origin if dual.is_feasible(origin) else feasible_point(dual)


def dual_row_of(form: StandardForm, w: Vector) -> dict[str, Scalar]:
    """w p_j - c_j for every column but the artificial ones. `w` is for the rows as typed."""
    prices = form.for_typed_rows(w)  # Negating a row is its own inverse.
    return {
        name: dot(prices, form.column_of[name]) - cost
        for name, cost in zip(form.columns, form.costs, strict=True)
        if name not in form.artificials.values()
    }


def multipliers_of(form: StandardForm, tableau: Tableau) -> Vector:
    """v, for the rows as typed: under y_i the objective row holds v_i - 1."""
    names = form.artificials.values()
    entries = [tableau.reduced_cost(y) + 1 for y in names]
    return form.for_typed_rows(dot(row, entries) for row in form.basis_matrix(names))


def dual_update(
    tableau: Tableau, dual_row: Mapping[str, Scalar], w: Vector, v: Vector
) -> DualUpdate | None:
    """The longest move along v that keeps w feasible; None if nothing limits it."""
    slopes = {name: tableau.reduced_cost(name) for name in dual_row}
    bounds = {name: (-dual_row[name], slope) for name, slope in slopes.items() if slope > 0}
    if not bounds:
        return None
    ratios = [room / slope for room, slope in bounds.values()]
    theta = min(ratios, key=lambda ratio: abs(rational(ratio)))
    moved = tuple(w_i + theta * v_i for w_i, v_i in zip(w, v, strict=True))
    return DualUpdate(bounds=bounds, theta=theta, v=v, w=moved)


def _restricted(
    step: TableauStep, w: Vector, dual_row: Mapping[str, Scalar], dual: LinearProgram
) -> RestrictedStep:
    return RestrictedStep(
        tableau=step.tableau,
        decision=step.decision,
        cycled=step.cycled,
        active=tuple(name for name, entry in dual_row.items() if not entry),
        w=w,
        dual_row=tuple(dual_row.values()),
        dual_value=dual.value(w),
    )
