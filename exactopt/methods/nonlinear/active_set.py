"""The active-set method for a strictly convex quadratic program."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from exactopt.methods.linear.feasibility import require_feasible
from exactopt.methods.nonlinear.quadratic import (
    Matrices,
    QuadraticResult,
    optimal,
    point_or_infeasible,
)
from exactopt.methods.nonlinear.working_set import WorkingSet
from exactopt.model import limits
from exactopt.model.errors import InputError
from exactopt.model.options import Options, Point, option
from exactopt.model.problem import Problem
from exactopt.model.quadratic import QuadraticProgram, quadratic_program
from exactopt.model.result import Step, internal
from exactopt.numbers.approximate import INFINITY
from exactopt.numbers.definiteness import definiteness
from exactopt.numbers.matrices import Vector
from exactopt.numbers.polynomial import ZERO, Scalar


@dataclass(frozen=True, kw_only=True)
class ActiveSetOptions(Options):
    start: Point | None = option(None, "a feasible point; the origin if that is one")


@dataclass(frozen=True, kw_only=True)
class WorkingStep(Step):
    """A part of iteration `k`, and the state that it starts from."""

    state: WorkingSet = internal()
    k: int

    @property
    def active(self) -> tuple[int, ...]:
        return self.state.active


@dataclass(frozen=True, kw_only=True)
class Iteration(WorkingStep):
    kind = "iteration"
    derived = ("active",)
    x: Vector
    gradient: Vector


@dataclass(frozen=True, kw_only=True)
class Correction(WorkingStep):
    kind = "correction"
    derived = ("active",)
    delta: Vector


@dataclass(frozen=True, kw_only=True)
class Multipliers(WorkingStep):
    """Once the method has `cycled`, the lowest number is dropped and not the most negative."""

    kind = "multipliers"
    derived = ("active",)
    cycled: bool = internal()
    values: Vector
    drop: int | None


@dataclass(frozen=True, kw_only=True)
class Advance(WorkingStep):
    kind = "move"
    direction: Vector
    step_max: Scalar | Decimal
    step: Scalar
    next: Vector
    add: int | None


@dataclass(frozen=True, kw_only=True)
class ActiveSetResult(QuadraticResult):
    """There is a multiplier for every constraint, 0 outside the last working set."""

    steps: tuple[Matrices, *tuple[WorkingStep, ...]]
    active: tuple[int, ...] | None = None
    multipliers: Vector | None = None
    cycled: bool = False


def active_set(problem: Problem, options: ActiveSetOptions) -> ActiveSetResult:
    """Solve a quadratic program by holding a changing set of its constraints as equalities."""
    program = quadratic_program(problem)
    _require_definite(program, problem)
    matrices = Matrices.of(program, program.rows)
    if isinstance(start := _start(program, options), QuadraticResult):
        return ActiveSetResult(**start.outcome(), steps=(matrices,))
    steps = list(_iterations(WorkingSet.at(program, start)))
    last = steps[-1].state
    multipliers = tuple(last.multipliers.get(i, ZERO) for i in range(1, len(program.rows) + 1))
    return ActiveSetResult(
        **optimal(program, last.x, multipliers).outcome(),
        steps=(matrices, *steps),
        active=last.active,
        multipliers=multipliers,
        cycled=any(isinstance(step, Multipliers) and step.cycled for step in steps),
    )


def _require_definite(program: QuadraticProgram, problem: Problem) -> None:
    if (found := definiteness(program.hessian)) != "positive-definite":
        whose = "this one" if program.sense == "min" else "that of the negated objective"
        raise InputError(
            "the active-set method needs a positive definite Hessian, "
            f"and {whose} is {found.replace('-', ' ')}",
            problem.required_objective().place,
            "Use method: lemke or kkt",
        )


def _start(program: QuadraticProgram, options: ActiveSetOptions) -> Vector | QuadraticResult:
    if options.start is not None:
        require_feasible(program.feasible_set(), options.start, "start", "the problem")
        return options.start
    origin = (ZERO,) * len(program.variables)
    return origin if program.is_feasible(origin) else point_or_infeasible(program)


def _iterations(state: WorkingSet) -> Iterator[WorkingStep]:
    seen: set[tuple[Vector, tuple[int, ...]]] = set()
    cycled = whole_step = False
    for k in range(1, limits.ITERATIONS + 1):
        yield Iteration(state=state, k=k, x=state.x, gradient=state.gradient)
        # A whole step ends at the subproblem's minimum, so the correction is known to be 0.
        if not whole_step:
            yield Correction(state=state, k=k, delta=state.correction)
        while not any(state.correction):
            cycled |= (state.x, state.active) in seen
            seen.add((state.x, state.active))
            negative = state.possible_drops()
            drop = min(negative, key=None if cycled else negative.__getitem__, default=None)
            values = tuple(state.multipliers.values())
            yield Multipliers(state=state, k=k, cycled=cycled, values=values, drop=drop)
            if drop is None:
                return
            state = state.without(drop)
            yield Correction(state=state, k=k, delta=state.correction)
        add = min(state.possible_additions(), default=None)
        moved, whole_step = state.advanced(add), state.step == 1
        yield Advance(
            state=state,
            k=k,
            direction=state.correction,
            step_max=min(state.ratios().values(), default=INFINITY),
            step=state.step,
            next=moved.x,
            add=add,
        )
        state = moved
    raise InputError(f"the solution needs more than the limit of {limits.ITERATIONS} iterations")
