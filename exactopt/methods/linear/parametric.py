"""A linear program solved for every value of its parameters."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, NamedTuple

from exactopt.methods.linear.parametric_regions import regions_of
from exactopt.methods.linear.parametric_walk import Axis, Route, nearest_to_zero
from exactopt.methods.linear.pieces import Piece, Region, inner_value
from exactopt.methods.linear.pivoting import pivots_of
from exactopt.methods.linear.polyhedra import Polyhedron
from exactopt.methods.linear.simplex import PivotOptions, SimplexOptions, SimplexResult, optimise
from exactopt.methods.linear.standard_form import StandardForm
from exactopt.model.errors import InputError, OptionError
from exactopt.model.expression import NotPolynomialError, expand
from exactopt.model.intervals import End, Interval, is_finite, solution_of
from exactopt.model.linear import Equation, LinearProgram, Pivot, relaxation
from exactopt.model.options import Point, option
from exactopt.model.outcomes import SpotChecks, Values, are_met
from exactopt.model.problem import Constraint, Problem
from exactopt.model.result import Record, Result, Status, internal
from exactopt.numbers.matrices import Vector
from exactopt.numbers.polynomial import ZERO, Scalar, exact_text, symbols_of, terms_of

__all__ = [
    "ParametricOptions",
    "ParametricResult",
    "Piece",
    "Reading",
    "Region",
    "Start",
    "over_parameters",
    "parametric",
]

_FAR = 1000


@dataclass(frozen=True, kw_only=True)
class ParametricOptions(PivotOptions):
    assume: tuple[Constraint, ...] = option((), "linear inequalities in the parameters")
    at: tuple[Point, ...] = option((), "values of the parameters at which to read off the answer")


@dataclass(frozen=True, kw_only=True)
class Reading(Record):
    """The answer at one point, read off the piece or the region that holds it."""

    point: Vector
    status: Status
    objective: Fraction | None
    x: Mapping[str, Fraction] | None
    piece: Piece | Region = internal()


class Start(NamedTuple):
    values: Values
    solved: SimplexResult


@dataclass(frozen=True, kw_only=True)
class ParametricResult(Result):
    """One parameter gives `intervals` and `breakpoints`; more give `regions` and `objectives`."""

    derived = ("breakpoints",)
    program: LinearProgram = internal()
    form: StandardForm = internal()
    assumed: tuple[Equation, ...] = internal()
    starts: tuple[Start, ...] = internal(default=())
    route: Route | None = internal(default=None)
    parameters: tuple[str, ...]
    intervals: tuple[Piece, ...] = ()
    regions: tuple[Region, ...] = ()
    objectives: tuple[Scalar, ...] = ()
    at: tuple[Reading, ...] = ()
    pivots: tuple[Pivot, ...] = ()

    @property
    def breakpoints(self) -> tuple[End, ...]:
        return tuple(dict.fromkeys(piece.hi for piece in self.intervals[:-1]))

    def published(self) -> dict[str, Any]:
        unused = ("intervals", "breakpoints") if self.regions else ("regions", "objectives")
        return {name: value for name, value in super().published().items() if name not in unused}

    def look_up(self, point: Sequence[Scalar]) -> Reading:
        """The answer at these values, which are in the order of `parameters`."""
        if len(point) != len(self.parameters):
            cause = f"a point has one value for each parameter: {len(self.parameters)}"
            hint = "Write at: -2, 1/2 for one parameter, and at: (0, 0), (1, -2) for two."
            raise OptionError("at", f"{cause}, not {len(point)}", hint)
        values = dict(zip(self.parameters, point, strict=True))
        for condition in self.assumed:
            if not are_met([condition], values):
                given = ", ".join(f"{name} = {exact_text(v)}" for name, v in values.items())
                raise OptionError("at", f"{given} is outside the assumed range, where {condition}")
        parts: Sequence[Piece | Region] = self.intervals or self.regions
        piece = next(part for part in parts if part.holds(values))
        return Reading(
            point=tuple(point),
            status=piece.status,
            objective=piece.objective_at(values),
            x=piece.x_at(values),
            piece=piece,
        )


def parametric(problem: Problem, options: ParametricOptions) -> ParametricResult:
    """Solve a linear program for every value of its parameters, with exact breakpoints."""
    return over_parameters(_program(problem), problem.parameters, options)


def over_parameters(
    program: LinearProgram, names: tuple[str, ...], options: ParametricOptions
) -> ParametricResult:
    """The same for a program whose entries are known to be linear in `names`."""
    assumed = tuple(_assumption(constraint, names) for constraint in options.assume)
    space = Polyhedron(names).where(assumed)
    if not space:
        raise OptionError("assume", "no value meets all that is assumed")
    form = StandardForm.of(program, keep_rhs=True)
    blank = ParametricResult(
        status="done", program=program, form=form, assumed=assumed, parameters=names
    )
    span = None if names[1:] else solution_of(assumed, names[0])
    if span is None:
        result = _by_regions(blank, space, options)
    elif _in_coefficients(program):
        result = _by_roots(blank, span, options)
    else:
        result = _by_walking(blank, span, options)
    return replace(
        result, at=tuple(map(result.look_up, options.at)), certificate=_spot_checks(result, span)
    )


def _by_walking(blank: ParametricResult, span: Interval, options: PivotOptions) -> ParametricResult:
    axis = Axis(blank.form, blank.parameters[0], span)
    starts = [_start(blank.program, {axis.name: nearest_to_zero(span)}, options)]
    if starts[0].solved.status != "optimal" and (value := axis.value_with_optimum()) is not None:
        unforced = replace(options, basis=(), pivots=())
        starts.append(_start(blank.program, {axis.name: value}, unforced))
    solved = starts[-1].solved
    route = axis.route_from(solved) if solved.status == "optimal" else None
    numeric = [step for start in starts for step in start.solved.steps]
    return replace(
        blank,
        starts=tuple(starts),
        route=route,
        intervals=axis.pieces(route),
        steps=(*numeric, *(route.steps if route else ())),
        pivots=pivots_of((*numeric, *((*route.upwards, *route.downwards) if route else ()))),
    )


def _by_roots(blank: ParametricResult, span: Interval, options: PivotOptions) -> ParametricResult:
    # SymPy is slow to load, and nothing else here needs it.
    from exactopt.methods.linear.parametric_coefficients import coefficient_pieces

    if options.basis or options.pivots:
        cause = "with a parameter in a coefficient there is no first solve to steer"
        raise OptionError("basis" if options.basis else "pivots", cause, "Leave the option out.")
    return replace(blank, intervals=coefficient_pieces(blank.form, blank.parameters[0], span))


def _by_regions(
    blank: ParametricResult, space: Polyhedron, options: PivotOptions
) -> ParametricResult:
    if _in_coefficients(blank.program):
        cause = "two or more parameters may stand only in the costs and the right-hand sides"
        raise OptionError("parameters", cause, "Put in values for all but one of them.")
    origin = dict.fromkeys(space.names, ZERO)
    start = _start(
        blank.program, origin if are_met(blank.assumed, origin) else space.centre, options
    )
    regions = regions_of(blank.form, space, start.solved)
    objectives = (
        region.objective
        for region in regions
        if region.objective is not None
        and space.where(region.conditions).dimension == space.dimension
    )
    return replace(
        blank,
        starts=(start,),
        regions=regions,
        objectives=tuple(dict.fromkeys(objectives)),
        steps=start.solved.steps,
        pivots=start.solved.pivots,
    )


def _start(program: LinearProgram, values: Values, options: PivotOptions) -> Start:
    steering = SimplexOptions(basis=options.basis, pivots=options.pivots, style=options.style)
    return Start(values, optimise(program.at(values), steering))


def _program(problem: Problem) -> LinearProgram:
    if not problem.parameters:
        hint = "Name it on a line such as: parameters: lambda"
        raise OptionError("parameters", "the method parametric needs a parameter", hint)
    for name in problem.parameters:
        if problem.parameters.count(name) > 1:
            raise OptionError("parameters", f"the parameter {name} is named twice")
    problem.required_objective()
    problem.require_continuous()
    program = relaxation(problem)
    in_rows = (entry for row in program.rows for entry in (*row.coefficients, row.rhs))
    for entry in (*program.costs, *in_rows):
        if not _is_linear(entry):
            raise OptionError("parameters", f"{exact_text(entry)} is not linear in the parameters")
    return program


def _assumption(constraint: Constraint, names: Sequence[str]) -> Equation:
    not_linear = InputError("assume: this is not linear in the parameters", constraint.place)
    try:
        left, right = expand(constraint.left), expand(constraint.right)
    except NotPolynomialError:
        raise not_linear from None
    if others := (symbols_of(left) | symbols_of(right)).difference(names):
        hint = f"The parameters are: {', '.join(names)}."
        raise InputError(f"assume: {min(others)} is not a parameter", constraint.place, hint)
    if not _is_linear(left - right):
        raise not_linear
    return Equation(left, constraint.relation, right)


def _is_linear(value: Scalar) -> bool:
    return all(len(monomial) < 2 for monomial in terms_of(value))


def _in_coefficients(program: LinearProgram) -> bool:
    return any(symbols_of(entry) for row in program.rows for entry in row.coefficients)


def _spot_checks(result: ParametricResult, span: Interval | None) -> SpotChecks:
    names, program = result.parameters, result.program
    points: list[Vector] = [(value,) for piece in result.intervals for value in _spots(piece)]
    points += [tuple(Polyhedron(names, r.conditions).centre.values()) for r in result.regions]
    points = list(dict.fromkeys(points))
    return SpotChecks(
        program=program,
        parameters=names,
        outcomes=result.intervals or result.regions,
        span=span,
        points=tuple(points),
        solved=tuple(optimise(program.at(dict(zip(names, p, strict=True)))) for p in points),
    )


def _spots(piece: Piece) -> Iterator[Fraction]:
    """The rational ends that it holds, a value inside, and one far out towards an infinite end."""
    yield from (end for end in (piece.lo, piece.hi) if isinstance(end, Fraction) and end in piece)
    if not piece.is_point:
        yield (inner := inner_value(piece))
        ways = ((piece.lo, -_FAR), (piece.hi, _FAR))
        yield from (inner + step for end, step in ways if not is_finite(end))
