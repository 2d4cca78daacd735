"""The simplex method for bounded variables, whose bounds never become rows."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

from exactopt.methods.linear.bounded_pivots import (
    NONNEGATIVE,
    BoundedPhaseOne,
    BoundedPrimal,
    BoundedTableau,
    Bounds,
    Side,
)
from exactopt.methods.linear.bounds import Box
from exactopt.methods.linear.endings import LinearResult, infeasible, optimal, unbounded
from exactopt.methods.linear.pivoting import Move, Stop, TableauStep, Walk, pivots_of
from exactopt.methods.linear.simplex import PivotOptions, phase_two
from exactopt.methods.linear.standard_form import StandardForm
from exactopt.methods.linear.tableau import Tableau, least
from exactopt.methods.linear.uniqueness import with_uniqueness
from exactopt.model.errors import OptionError
from exactopt.model.linear import Pivot, linear_program
from exactopt.model.options import option
from exactopt.model.problem import Problem
from exactopt.model.result import Step, internal
from exactopt.numbers.approximate import INFINITY
from exactopt.numbers.matrices import dot
from exactopt.numbers.polynomial import ZERO, Scalar, exact_text


@dataclass(frozen=True, kw_only=True)
class BoundedOptions(PivotOptions):
    upper: tuple[str, ...] = option((), "the variables that start at their upper bound")


@dataclass(frozen=True, kw_only=True)
class BoundedStep(TableauStep):
    derived = (*TableauStep.derived, "lower", "upper")

    tableau: BoundedTableau = internal()

    @property
    def lower(self) -> tuple[str, ...]:
        return self.tableau.resting("lower")

    @property
    def upper(self) -> tuple[str, ...]:
        return self.tableau.resting("upper")


@dataclass(frozen=True, kw_only=True)
class MoveStep(Step):
    """The step is limited by a basic variable that falls, one that rises, or the other bound."""

    kind = "move"

    entering: str
    from_: Side
    beta1: Scalar | Decimal
    beta2: Scalar | Decimal
    beta3: Scalar | Decimal
    delta: Scalar | Decimal
    leaving: str | None
    to: Side | None


@dataclass(frozen=True, kw_only=True)
class BoundedResult(LinearResult):
    """`form` is None if some variable's bounds cross. `redundant` does not count the bounds."""

    box: Box = internal()
    form: StandardForm | None = internal(default=None)
    pivots: tuple[Pivot, ...] = ()
    cycled: bool = False
    redundant: tuple[int, ...] = ()


def bounded(problem: Problem, options: BoundedOptions) -> BoundedResult:
    """The simplex method with each non-basic variable at its lower or its upper bound."""
    box = Box.of(linear_program(problem))
    if box.crossed:
        return BoundedResult(**infeasible(box.program, box.contradiction()).ending(), box=box)
    form, first = first_tableau(box, options)
    walk, rules = Walk(options.pivots), BoundedPrimal()
    dropped: list[int] = []
    if form.artificials:
        last, stop = walk.run(first, BoundedPhaseOne(), phase=1)
        if stop.status == "optimal":
            dropped = [i for i, name in form.artificials.items() if name in last.basis]
            last, stop = walk.run(phase_two(form, last), rules, phase=2)
    else:
        last, stop = walk.run(first, rules)
    walk.finish(rules)
    return BoundedResult(
        **_ending(box, form, last, stop).ending(),
        box=box,
        form=form,
        steps=tuple(step for table in walk.steps for step in _with_move(table)),
        pivots=pivots_of(walk.steps),
        cycled=walk.cycled,
        redundant=tuple(i + 1 for i in dropped),
    )


def first_tableau(box: Box, options: BoundedOptions) -> tuple[StandardForm, BoundedTableau]:
    form = StandardForm.of(box.inner, keep_rhs=True)
    bounds = dict.fromkeys(form.columns, NONNEGATIVE) | dict(box.bounds)
    raised = _raised(bounds, options.upper)
    if options.basis:
        tableau = BoundedTableau.over(form.named_basis(options.basis), bounds, raised)
        _require_within_bounds(tableau)
        return form, tableau
    start = {name: own["upper" if name in raised else "lower"] for name, own in bounds.items()}
    form = form.negating({i for i, rest in enumerate(_residuals(form, start)) if rest < 0})
    residuals = _residuals(form, start)
    starters = {
        i: name
        for i, name in form.unit_columns()
        if "upper" not in bounds[name] or start[name] + residuals[i] <= bounds[name]["upper"]
    }
    if lacking := [i for i in range(len(form.rows)) if i not in starters]:
        form = form.with_artificials(lacking, "y")
    plain = form.unpriced([name for _, name in sorted({**starters, **form.artificials}.items())])
    tableau = BoundedTableau.over(plain, bounds, raised)
    if lacking:
        return form, tableau.priced("min", form.phase_one_costs())
    return form, tableau.priced(box.program.sense, form.costs, box.program.constant)


def _raised(bounds: Mapping[str, Bounds], asked: Sequence[str]) -> set[str]:
    """The variables that start at their upper bound. A fixed one counts as at its lower."""
    for name in asked:
        if "upper" not in bounds.get(name, {}):
            raise OptionError("upper", f"{name} is not a variable with an upper bound")
    return {
        name
        for name, own in bounds.items()
        if "lower" not in own or (name in asked and own["lower"] != own["upper"])
    }


def _residuals(form: StandardForm, start: Mapping[str, Scalar]) -> list[Scalar]:
    return [b - dot(row, start.values()) for row, b in zip(form.rows, form.rhs, strict=True)]


def _require_within_bounds(tableau: BoundedTableau) -> None:
    outside = tableau.out_of_bounds()
    for name in filter(outside.__contains__, tableau.columns):
        cause = f"this basis puts {name} = {exact_text(outside[name])} outside its bounds"
        raise OptionError("basis", cause, "Name another basis, or change the option upper.")


def _with_move(step: TableauStep) -> Iterator[Step]:
    """The table, and the move made from it. To drive out an artificial variable is no move."""
    tableau, decision = step.tableau, step.decision
    assert isinstance(tableau, BoundedTableau), "a pivot keeps the bounds"
    yield BoundedStep(tableau=tableau, decision=decision, cycled=step.cycled, phase=step.phase)
    if isinstance(decision, Move):
        entering, leaving = decision.pivot
        is_move = entering in tableau.gains() and leaving in least(tableau.ratios(entering))
        if is_move and decision.by != "drive-out":
            yield move_of(tableau, entering, leaving)
    elif decision and decision.status == "unbounded" and decision.variable:
        yield move_of(tableau, decision.variable, None)


def move_of(tableau: BoundedTableau, entering: str, leaving: str | None) -> MoveStep:
    ratios = tableau.ratios(entering)
    to: Side | None = None
    if leaving:
        to = "upper" if tableau.edge(entering)[leaving] > 0 else "lower"
    return MoveStep(
        entering=entering,
        from_=tableau.side(entering),
        beta1=min(tableau.limits(entering, "lower").values(), default=INFINITY),
        beta2=min(tableau.limits(entering, "upper").values(), default=INFINITY),
        beta3=ratios.get(entering, INFINITY),
        delta=min(ratios.values(), default=INFINITY),
        leaving=leaving,
        to=to,
    )


def _ending(box: Box, form: StandardForm, last: Tableau, stop: Stop) -> LinearResult:
    program, point = box.program, form.restore(last.solution)
    if stop.status == "unbounded" and stop.variable:
        return unbounded(program, point, form.restore(last.edge(stop.variable)))
    prices = form.for_typed_rows(form.multipliers(last.basis, last.costs))
    if stop.status == "infeasible":
        return infeasible(program, box.multipliers(prices, "min", (ZERO,) * len(point)))
    duals = box.multipliers(prices, program.sense, program.costs)
    return with_uniqueness(optimal(program, point, duals))
