"""Affine scaling: rescale the point to (1, ..., 1), and go down the projected gradient."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from exactopt.methods.linear.endings import LinearResult, optimal, unbounded
from exactopt.methods.linear.standard_form import StandardForm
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


def affine_scaling(problem: Problem, options: AffineOptions) -> AffineResult:
    """An interior-point method that follows the gradient, projected after rescaling."""
    program = linear_program(problem)
    form = StandardForm.of(program)
    x = start = _interior_start(form, options)
    way = 1 if program.sense == "min" else -1
    costs = tuple(way * cost for cost in form.costs)
    steps: list[AffineStep] = []
    exact = True
    ending = None

    def own(values: Iterable[Scalar]) -> Vector:
        return form.restore(dict(zip(form.columns, values, strict=True)))

    for k in range(1, _moves(options) + 1):
        w, direction = _direction(form, costs, x)
        if not any(direction):
            ending = optimal(program, own(x), form.for_typed_rows(way * entry for entry in w))
            break
        if min(direction) >= 0:
            # The ray is taken from the start, which is exactly feasible whatever has been rounded.
            ending = unbounded(program, own(start), own(direction))
            break
        longest = min(-xi / di for xi, di in zip(x, direction, strict=True) if di < 0)
        step = options.alpha * longest
        moved = [rational(xi + step * di) for xi, di in zip(x, direction, strict=True)]
        was_exact = exact
        exact = exact and not any(has_more_digits(xi.denominator, _EXACT_DIGITS) for xi in moved)
        before, after = (rational(program.value(own(point))) for point in (x, moved))
        steps.append(
            AffineStep(
                k=k,
                x=_figures(x, was_exact),
                direction=_figures(direction, was_exact),
                step_max=_figure(longest, was_exact),
                step=_figure(step, was_exact),
                next=_figures(moved, exact),
                value=_figure(after, exact),
            )
        )
        x = tuple(Fraction(entry) for entry in steps[-1].next)
        if options.tolerance and abs(after - before) / max(ONE, abs(before)) < options.tolerance:
            break
    ending = ending or LinearResult(
        status="stopped",
        program=program,
        objective=_figure(program.value(own(x)), exact),
        x=dict(zip(program.variables, _figures(own(x), exact), strict=True)),
    )
    return AffineResult(
        **ending.ending(),
        form=form,
        start=start,
        alpha=options.alpha,
        steps=tuple(steps),
        iterations=len(steps),
        exact=exact,
    )


def _direction(form: StandardForm, costs: Vector, x: Vector) -> tuple[Vector, Vector]:
    """w and d = -D P D c, which is -D^2 (c - A'w) where (A D^2 A') w = A D^2 c."""
    weighted = [[a * xi * xi for a, xi in zip(row, x, strict=True)] for row in form.rows]
    normal = [[dot(row, other) for other in form.rows] for row in weighted]
    w = solve(normal, [dot(row, costs) for row in weighted], len(normal))
    assert w is not None, "normal equations always have a solution"
    columns = zip(x, costs, form.column_of.values(), strict=True)
    return w, tuple(xi * xi * (dot(w, column) - cost) for xi, cost, column in columns)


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
