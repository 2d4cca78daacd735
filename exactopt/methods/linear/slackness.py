"""Complementary slackness: from a solution of one problem of a dual pair to one of the other.

The *known* problem is the one that the given point belongs to. Its j-th variable is paired with
the other problem's j-th row, and its i-th row with the other's i-th variable.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations

from exactopt.methods.linear.dual import (
    DualOptions,
    WrittenProgram,
    dual_of,
    program_with_parameters,
)
from exactopt.methods.linear.endings import LinearResult, optimal
from exactopt.methods.linear.feasibility import (
    feasible_point,
    fixed_by,
    point_meeting,
    require_feasible,
)
from exactopt.methods.linear.simplex import optimise
from exactopt.model.errors import InputError, OptionError
from exactopt.model.expression import difference, names_in
from exactopt.model.linear import Equation, LinearProgram, LinearRow, linear_row
from exactopt.model.names import natural_order
from exactopt.model.options import Point, option
from exactopt.model.problem import REVERSED, Constraint, Problem
from exactopt.model.result import Result, Step, internal
from exactopt.numbers.matrices import Vector, dot, solve, transpose, unit_vector
from exactopt.numbers.polynomial import ZERO, Scalar, coefficient, symbols_of, terms_of

# Each such row is either tight or has a multiplier of 0, and every choice may have to be tried.
_MOST_OPEN_ROWS = 10


@dataclass(frozen=True, kw_only=True)
class SlacknessOptions(DualOptions):
    point: Point | None = option(None, "a solution of the problem as typed")
    dual_point: Point | None = option(None, "a solution of its dual")


@dataclass(frozen=True, kw_only=True)
class SlacknessStep(Step):
    """`tight` and `zero` speak of the other problem: its constraints, and its variables."""

    kind = "slackness"
    derived = ("tight", "zero", "equations")

    known: LinearProgram = internal()
    other: LinearProgram = internal()
    point: Vector = internal()

    @property
    def tight(self) -> tuple[int, ...]:
        pairs = enumerate(zip(self.point, self.other.rows, strict=True), 1)
        return tuple(j for j, (value, row) in pairs if value or row.relation == "=")

    @property
    def zero(self) -> tuple[str, ...]:
        return tuple(self.other.variables[i] for i in self.slack_rows)

    @property
    def equations(self) -> tuple[Equation, ...]:
        return WrittenProgram(program=replace(self.other, rows=self.system())).constraints

    @cached_property
    def slack_rows(self) -> list[int]:
        rows = enumerate(self.known.rows)
        slack = (i for i, row in rows if dot(row.coefficients, self.point) != row.rhs)
        return [i for i in slack if i not in self.open_rows]

    @cached_property
    def open_rows(self) -> list[int]:
        """The known problem's rows whose slack depends on a parameter."""
        return [i for i, row in enumerate(self.known.rows) if symbols_of(row.rhs)]

    def system(self, also_slack: Collection[int] = ()) -> tuple[LinearRow, ...]:
        size = len(self.other.variables)
        return (
            *(replace(self.other.rows[j - 1], relation="=") for j in self.tight),
            *(LinearRow(unit_vector(i, size), "=", ZERO) for i in (*self.slack_rows, *also_slack)),
        )

    def partner(self, also_slack: Collection[int] = ()) -> Vector | None:
        """A solution of the equations that is feasible for the other problem."""
        rows = (*self.other.rows, *self.system(also_slack))
        return feasible_point(replace(self.other, rows=rows))

    def implies(self, equation: LinearRow) -> bool:
        """Whether it is a combination of the equations."""
        rows = [(*row.coefficients, row.rhs) for row in self.system()]
        target = (*equation.coefficients, equation.rhs)
        return solve(transpose(rows, len(target)), target, len(rows)) is not None


@dataclass(frozen=True, kw_only=True)
class SlacknessResult(LinearResult):
    """`conditions` bind the parameters that are not fixed. With no optimum there is no step."""

    dual: WrittenProgram
    dual_ending: LinearResult | None = internal(default=None)
    steps: tuple[SlacknessStep, ...] = ()
    point_optimal: bool | None = None
    w: Mapping[str, Scalar] | None = None
    parameter_values: Mapping[str, Scalar] | None = None
    conditions: tuple[Equation, ...] | None = None

    def parts(self) -> list[Result]:
        return [self.dual_ending] if self.dual_ending else []


def slackness(problem: Problem, options: SlacknessOptions) -> SlacknessResult:
    """Solve one problem of a dual pair from a solution of the other, by complementary slackness."""
    program = program_with_parameters(problem)
    dual = WrittenProgram(program=dual_of(program))
    if options.point is not None and options.dual_point is not None:
        raise OptionError("dual-point", "there is a point already", "Keep one of the two.")
    if options.point is not None:
        step = SlacknessStep(known=program, other=dual.program, point=options.point)
        return _from_point(program, dual, step, options.assume)
    if options.dual_point is not None:
        step = SlacknessStep(known=dual.program, other=program, point=options.dual_point)
        return _from_point(program, dual, step, options.assume)
    if program.parameters:
        cause = f"{min(program.parameters)} is a parameter, so the dual cannot be solved first"
        raise OptionError("parameters", cause, "Give a solution with point:, or put in a value.")
    ending = optimise(dual.program)
    if ending.status != "optimal":
        return SlacknessResult(**optimise(program).ending(), dual=dual, dual_ending=ending)
    step = SlacknessStep(known=dual.program, other=program, point=ending.point)
    return replace(_from_point(program, dual, step, ()), dual_ending=ending)


def _from_point(
    program: LinearProgram, dual: WrittenProgram, step: SlacknessStep, assume: Sequence[Constraint]
) -> SlacknessResult:
    is_primal = step.known is program
    key, whose = ("point", "the problem") if is_primal else ("dual-point", "the dual")
    _require_parameters_on_the_right(step, whose)
    require_feasible(step.known, step.point, key, whose)
    assumed = {name for c in assume for name in names_in(difference(c.left, c.right))}
    names = natural_order(program.parameters | assumed)
    given = [_assumption(constraint, names, program) for constraint in assume]
    if point_meeting([*given, *_parameter_rows(step, names, ())], len(names)) is None:
        cause = f"this point is not feasible for {whose} at any assumed value of the parameters"
        raise OptionError(key, cause)
    for tight in _choices(step):
        rows = [*given, *_parameter_rows(step, names, tight)]
        values = point_meeting(rows, len(names))
        partner = step.partner([i for i in step.open_rows if i not in tight])
        if values is None or partner is None:
            continue
        x, w = (step.point, partner) if is_primal else (partner, step.point)
        fixed = {names[k]: values[k] for k in fixed_by(rows, len(names))}
        # The proof is made at one set of values; x and w are the same at all that are allowed.
        proved = optimal(program.at(dict(zip(names, values, strict=True))), x, w)
        return SlacknessResult(
            **replace(proved, program=program).ending(),
            dual=dual,
            steps=(step,),
            point_optimal=True,
            w=dual.program.named(w),
            parameter_values=fixed or None,
            conditions=tuple(_conditions(step, tight, fixed)) or None,
        )
    return SlacknessResult(
        status="done", program=program, dual=dual, steps=(step,), point_optimal=False
    )


def _require_parameters_on_the_right(step: SlacknessStep, whose: str) -> None:
    known = step.known
    elsewhere = replace(known, rows=tuple(replace(row, rhs=ZERO) for row in known.rows)).parameters
    if elsewhere:
        cause = f"the parameter {min(elsewhere)} may stand only in a right-hand side of {whose}"
        raise OptionError("parameters", cause, "Put in its value, or use the method parametric.")
    if any(len(monomial) > 1 for row in known.rows for monomial in terms_of(row.rhs)):
        raise OptionError("parameters", "a right-hand side must be linear in the parameters")
    if len(step.open_rows) > _MOST_OPEN_ROWS:
        cause = f"at most {_MOST_OPEN_ROWS} right-hand sides may hold a parameter"
        raise OptionError("parameters", cause)


def _assumption(constraint: Constraint, names: Sequence[str], program: LinearProgram) -> LinearRow:
    for name in names_in(difference(constraint.left, constraint.right)):
        if name in program.variables:
            cause = f"assume: {name} is a variable, not a parameter"
            raise InputError(cause, constraint.place, "Write it among the constraints.")
    return linear_row(constraint, names)


def _choices(step: SlacknessStep) -> Iterator[tuple[int, ...]]:
    """The sets of open rows that may be tight, smallest first, so that none is tight needlessly."""
    equations = [i for i in step.open_rows if step.known.rows[i].relation == "="]
    others = [i for i in step.open_rows if i not in equations]
    for size in range(len(others) + 1):
        for chosen in combinations(others, size):
            yield (*equations, *chosen)


def _parameter_rows(
    step: SlacknessStep, names: Sequence[str], tight: Collection[int]
) -> Iterator[LinearRow]:
    """The open rows at the point, as conditions on the parameters."""
    for i in step.open_rows:
        row = step.known.rows[i]
        gap = dot(row.coefficients, step.point) - row.rhs
        slopes = tuple(coefficient(gap, name) for name in names)
        yield LinearRow(slopes, "=" if i in tight else row.relation, -coefficient(gap))


def _conditions(
    step: SlacknessStep, tight: Collection[int], fixed: Mapping[str, Scalar]
) -> Iterator[Equation]:
    for i, row in enumerate(step.known.at(fixed).rows):
        if symbols_of(row.rhs):
            relation = "=" if i in tight else REVERSED[row.relation]
            yield Equation(row.rhs, relation, dot(row.coefficients, step.point))
