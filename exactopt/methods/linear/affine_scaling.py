"""Affine scaling: rescale the point to (1, ..., 1), and go down the projected gradient."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from operator import mul, truediv

from exactopt.methods.linear.endings import LinearResult, optimal, unbounded
from exactopt.methods.linear.standard_form import StandardForm
from exactopt.methods.pen import Pen
from exactopt.model import limits
from exactopt.model.errors import OptionError
from exactopt.model.linear import linear_program
from exactopt.model.options import Options, Point, option
from exactopt.model.problem import Problem
from exactopt.model.result import Step, internal
from exactopt.numbers.approximate import has_more_digits, rounded
from exactopt.numbers.matrices import Vector, dot, solve
from exactopt.numbers.polynomial import ONE, Scalar, rational

# Exact fractions grow about six times longer at each move.
_EXACT_DIGITS = 40
_CARRIED_DIGITS = 60

Figure = Fraction | Decimal


@dataclass(frozen=True, kw_only=True)
class AffineOptions(Options):
    start: Point | None = option(None, "an interior point, in your own variables (required)")
    alpha: Fraction = option(Fraction(99, 100), "the share of the longest step that is taken")
    iterations: int | None = option(None, "the most moves to make; 8 if there is no tolerance")
    tolerance: Fraction | None = option(None, "stop once f changes by less than this share")


@dataclass(frozen=True, kw_only=True)
class AffineStep(Step):
    kind = "iteration"
    k: int
    x: tuple[Figure, ...]
    direction: tuple[Figure, ...]
    step_max: Figure
    step: Figure
    next: tuple[Figure, ...]
    value: Figure


@dataclass(frozen=True, kw_only=True)
class AffineResult(LinearResult):
    form: StandardForm = internal()
    start: Vector = internal()
    alpha: Fraction = internal()
    steps: tuple[AffineStep, ...]
    iterations: int
    exact: bool


@dataclass(frozen=True)
class Interior:
    """A point over all the columns. Some books give d as it is in the `rescaled` space."""

    form: StandardForm
    x: Vector
    alpha: Fraction
    exact: bool = True
    rescaled: bool = False

    @property
    def point(self) -> Vector:
        return self.in_own_variables(self.x)

    @cached_property
    def descent(self) -> tuple[Vector, Vector]:
        """w and d = -D P D c, which is -D^2 (c - A'w) where (A D^2 A') w = A D^2 c."""
        form, x = self.form, self.x
        costs = [cost if form.program.sense == "min" else -cost for cost in form.costs]
        weighted = [[a * xi * xi for a, xi in zip(row, x, strict=True)] for row in form.rows]
        normal = [[dot(row, other) for other in form.rows] for row in weighted]
        w = solve(normal, [dot(row, costs) for row in weighted], len(normal))
        assert w is not None, "normal equations always have a solution"
        columns = zip(x, costs, form.column_of.values(), strict=True)
        return w, tuple(xi * xi * (dot(w, column) - cost) for xi, cost, column in columns)

    def in_own_variables(self, values: Iterable[Scalar]) -> Vector:
        return self.form.restore(dict(zip(self.form.columns, values, strict=True)))

    def begun(self, pen: Pen) -> Interior:
        return replace(self, x=pen.note("next", self.x))

    def after(self, pen: Pen) -> Interior | None:
        """None if no variable falls along d."""
        units = self.x if self.rescaled else (ONE,) * len(self.x)
        noted = pen.direction(tuple(map(truediv, self.descent[1], units)))
        direction = tuple(map(mul, noted, units))
        if min(direction) >= 0:
            return None
        pairs = list(zip(self.x, direction, strict=True))
        longest = pen.length("step_max", min(-xi / di for xi, di in pairs if di < 0))
        step = pen.length("step", self.alpha * longest)
        moved = [rational(xi + step * di) for xi, di in pairs]
        exact = self.exact and not any(has_more_digits(x.denominator, _EXACT_DIGITS) for x in moved)
        x = pen.note("next", tuple(Fraction(entry) for entry in _figures(moved, exact)))
        return replace(self, x=x, exact=exact)


def affine_scaling(problem: Problem, options: AffineOptions) -> AffineResult:
    """An interior-point method that follows the gradient, projected after rescaling."""
    program = linear_program(problem)
    form = StandardForm.of(program)
    state = start = Interior(form, _interior_start(form, options), options.alpha)
    steps: list[AffineStep] = []
    ending = None
    for k in range(1, _moves(options) + 1):
        if not (moved := state.after(pen := Pen())):
            ending = _ending(start, state)
            break
        figures = dict(pen.notes)
        before, after = (rational(program.value(end.point)) for end in (state, moved))
        steps.append(
            AffineStep(
                k=k,
                x=_figures(state.x, state.exact),
                direction=_figures(figures["direction"], state.exact),
                step_max=_figure(figures["step_max"], state.exact),
                step=_figure(figures["step"], state.exact),
                next=_figures(moved.x, moved.exact),
                value=_figure(after, moved.exact),
            )
        )
        state = moved
        if options.tolerance and abs(after - before) / max(ONE, abs(before)) < options.tolerance:
            break
    ending = ending or LinearResult(
        status="stopped",
        program=program,
        objective=_figure(program.value(state.point), state.exact),
        x=dict(zip(program.variables, _figures(state.point, state.exact), strict=True)),
    )
    return AffineResult(
        **ending.ending(),
        form=form,
        start=start.x,
        alpha=options.alpha,
        steps=tuple(steps),
        iterations=len(steps),
        exact=state.exact,
    )


def _ending(start: Interior, last: Interior) -> LinearResult:
    program, (w, direction) = last.form.program, last.descent
    if any(direction):
        # The ray is taken from the start, which is exactly feasible whatever has been rounded.
        return unbounded(program, start.point, last.in_own_variables(direction))
    duals = (entry if program.sense == "min" else -entry for entry in w)
    return optimal(program, last.point, last.form.for_typed_rows(duals))


def _interior_start(form: StandardForm, options: AffineOptions) -> Vector:
    program = form.program
    if not 0 < options.alpha < 1:
        raise OptionError(
            "alpha", "it must lie strictly between 0 and 1", "Write 0.99, for example."
        )
    if "free" in program.signs:
        name = program.variables[program.signs.index("free")]
        cause = f"affine scaling needs a sign for every variable, and {name} is free"
        raise OptionError("method", cause, f"Add {name} >= 0 if that is what you mean.")
    if options.start is None or len(options.start) != len(program.variables):
        cause = (
            f"affine scaling needs a point with an entry for each of {', '.join(program.variables)}"
        )
        raise OptionError("start", cause, "Write it like: start: (1, 2)")
    values = form.lift(options.start)
    hint = "Give a point that meets every equation, and every inequality strictly."
    for number, row in enumerate(program.rows, 1):
        if not row.holds(options.start):
            raise OptionError("start", f"this point breaks constraint {number}", hint)
    for name, value in values.items():
        if value <= 0:
            raise OptionError("start", f"this point is not interior: {name} is not above 0", hint)
    return tuple(values.values())


def _moves(options: AffineOptions) -> int:
    if options.tolerance is not None and options.tolerance <= 0:
        raise OptionError("tolerance", "it must be above 0")
    if options.iterations is None:
        return limits.ITERATIONS if options.tolerance else 8
    if options.iterations > limits.ITERATIONS:
        raise OptionError("iterations", f"this is over the limit of {limits.ITERATIONS}")
    return options.iterations


def _figure(value: Scalar, exact: bool) -> Figure:
    return rational(value) if exact else rounded(rational(value), _CARRIED_DIGITS)


def _figures(values: Iterable[Scalar], exact: bool) -> tuple[Figure, ...]:
    return tuple(_figure(value, exact) for value in values)
