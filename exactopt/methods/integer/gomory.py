"""Gomory's cutting planes, each followed by the dual simplex method."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from math import floor
from typing import Any, Literal, TypeAlias

from exactopt.methods.integer.branch_and_bound import BranchResult, settle_open
from exactopt.methods.integer.endings import Incumbent, IntegerResult
from exactopt.methods.linear.dual_pivots import Dual
from exactopt.methods.linear.endings import Edge, LinearResult, optimal
from exactopt.methods.linear.pivoting import TableauStep, Walk, pivots_of
from exactopt.methods.linear.simplex import optimise
from exactopt.methods.linear.standard_form import StandardForm
from exactopt.methods.linear.tableau import Tableau
from exactopt.model.errors import InputError, OptionError
from exactopt.model.integer import (
    Cut,
    CuttingPlanes,
    IntegerProgram,
    integer_program,
    is_whole,
    maximising,
    with_rows,
)
from exactopt.model.linear import Equation, LinearProgram, LinearRow, Pivot
from exactopt.model.options import Options, option
from exactopt.model.problem import Problem
from exactopt.model.result import Step, internal
from exactopt.numbers.matrices import Vector, dot
from exactopt.numbers.polynomial import Scalar, coefficient, rational, symbol
from exactopt.numbers.row import Row

CutForm: TypeAlias = Literal["fractional", "integer"]

# A cut that is cleared of fractions weakens the later ones, whose numbers then explode.
MOST_CUTS: Mapping[CutForm, int] = {"fractional": 50, "integer": 8}


@dataclass(frozen=True, kw_only=True)
class GomoryOptions(Options):
    cut_form: CutForm = option("fractional", "with integer, a cut is cleared of fractions first")
    sources: tuple[str, ...] = option((), "the basic variables of the first source rows")


@dataclass(frozen=True, kw_only=True)
class CutStep(Step):
    """The cut from one row of `tableau`, which is multiplied by `scale` before it is added."""

    kind = "cut"
    derived = ("fractions", "fraction", "constraint")

    tableau: Tableau = internal()
    scale: int = internal()
    source: str
    slack: str

    @property
    def fractions(self) -> Vector:
        return tuple(entry % 1 for entry in self.tableau.row(self.source).values())

    @property
    def fraction(self) -> Fraction:
        return rational(self.tableau.solution[self.source]) % 1

    @property
    def coefficients(self) -> Vector:
        return tuple(-self.scale * part for part in self.fractions)

    @property
    def constraint(self) -> Equation:
        left = dot(self.coefficients, map(symbol, self.tableau.columns))
        return Equation(left, "<=", -self.scale * self.fraction)

    def added(self) -> Tableau:
        row = dict(zip(self.tableau.columns, self.coefficients, strict=True))
        return self.tableau.with_row(self.slack, row, self.constraint.right)


@dataclass(frozen=True, kw_only=True)
class GomoryResult(IntegerResult):
    """`search` settles a problem whose relaxation is unbounded."""

    derived = ("cuts", "pivots")

    form: StandardForm = internal()
    search: BranchResult | None = internal(default=None)
    ray: Edge | None = None

    @property
    def cuts(self) -> tuple[Equation, ...]:
        return tuple(step.constraint for step in self.steps if isinstance(step, CutStep))

    @property
    def pivots(self) -> tuple[Pivot, ...]:
        return pivots_of(self.steps)


def gomory(problem: Problem, options: GomoryOptions) -> GomoryResult:
    """Cut off the relaxation's optimum and solve again, until it is whole."""
    program = integer_program(problem)
    _require_pure(program)
    relaxation = optimise(replace(program.relaxed, rows=tuple(map(_whole, program.relaxed.rows))))
    form = StandardForm.of(relaxation.program)
    if relaxation.ray:
        found = settle_open(program, relaxation.ray)
        return GomoryResult(
            status=found.status,
            certificate=found.certificate,
            reason=found.reason,
            ray=found.ray,
            steps=found.steps,
            program=program,
            form=form,
            search=found,
        )
    if relaxation.status == "infeasible":
        ending = _proved(Incumbent(program), form, ())
        return GomoryResult(**ending, program=program, form=form)
    last = relaxation.last
    tableau = last.with_basis(sorted(last.basis, key=last.columns.index))
    assert tableau is not None, "the same basis in another order is not singular"
    steps, ending = _rounds(program, form, tableau, options)
    return GomoryResult(**ending, program=program, form=form, steps=tuple(steps))


def possible_sources(tableau: Tableau) -> list[str]:
    return [name for name, value in tableau.solution.items() if not is_whole(value)]


def cut_from(tableau: Tableau, source: str, slack: str, cut_form: CutForm) -> CutStep:
    if source not in (sources := possible_sources(tableau)):
        cause = f"{source} has no fractional value, so its row cannot be a source"
        raise OptionError("sources", cause, f"In that tableau these can: {', '.join(sources)}.")
    row = Row.of((*tableau.row(source).values(), tableau.solution[source]))
    scale = row.denominator if cut_form == "integer" else 1
    return CutStep(tableau=tableau, scale=scale, source=source, slack=slack)


def _rounds(
    program: IntegerProgram, form: StandardForm, tableau: Tableau, options: GomoryOptions
) -> tuple[list[Step], dict[str, Any]]:
    steps: list[Step] = [TableauStep(tableau=tableau)]
    cuts: list[CutStep] = []
    forced, slacks, nothing = iter(options.sources), form.fresh_names(), Incumbent(program)
    while sources := possible_sources(tableau):
        if len(cuts) == MOST_CUTS[options.cut_form]:
            other = "cut-form: fractional" if options.cut_form == "integer" else "branch-and-bound"
            return steps, nothing.giving_up(f"{len(cuts)} cuts are not enough; try {other}")
        cuts.append(cut_from(tableau, next(forced, sources[0]), next(slacks), options.cut_form))
        walk = Walk()
        tableau, stop = walk.run(cuts[-1].added(), Dual())
        steps += [cuts[-1], *walk.steps]
        if stop.status == "infeasible":
            return steps, _proved(nothing, form, cuts)
    return steps, _proved(nothing.offered(form.restore(tableau.solution)), form, cuts)


def _proved(found: Incumbent, form: StandardForm, steps: Sequence[CutStep]) -> dict[str, Any]:
    """The ending, with each cut written in the user's variables and proved."""
    region, names = found.program.relaxed, form.program.variables
    meanings = in_own_variables(form)
    cuts = []
    for step in steps:
        # Rounding the source row down gives the same cut, with whole coefficients.
        floors = [Fraction(floor(a)) for a in step.tableau.row(step.source).values()]
        whole_part = step.tableau.solution[step.source] - step.fraction
        room = whole_part - dot(floors, meanings)
        meanings.append(step.scale * room)
        row = LinearRow(tuple(-coefficient(room, x) for x in names), "<=", coefficient(room))
        cuts.append(Cut(row, _maximum(maximising(region, row.coefficients), step.tableau)))
        region = with_rows(region, [row])
    proof = CuttingPlanes(program=found.program, cuts=tuple(cuts), relaxation=optimise(region))
    return {**found.ending(), "certificate": proof}


def in_own_variables(form: StandardForm) -> list[Scalar]:
    """Every column as an expression in the user's variables."""
    own = [symbol(name) for name in form.program.variables]
    rows = [form.program.rows[i] for i in form.slacks]
    ways = {"<=": 1, ">=": -1}
    return [*own, *(ways[row.relation] * (row.rhs - dot(row.coefficients, own)) for row in rows)]


def _maximum(program: LinearProgram, source: Tableau) -> LinearResult:
    """A cut's left side is largest at the very vertex that it cuts off."""
    form = StandardForm.of(program)
    duals = form.for_typed_rows(form.multipliers(source.basis, form.costs))
    return optimal(program, form.restore(source.solution), duals)


def _whole(row: LinearRow) -> LinearRow:
    """Cleared of fractions, so that its slack is whole too."""
    *coefficients, rhs = map(Fraction, Row.of((*row.coefficients, row.rhs)).numerators)
    return LinearRow(tuple(coefficients), row.relation, rhs)


def _require_pure(program: IntegerProgram) -> None:
    for name, sign in zip(program.linear.variables, program.linear.signs, strict=True):
        if name not in program.integer:
            cause = f"Gomory's cuts need every variable to be integer, and {name} is not"
            raise InputError(cause, hint="For a mixed problem, use method: branch-and-bound")
        if sign != "nonnegative":
            cause = f"Gomory's cuts need every variable to be nonnegative, and {name} is not"
            raise InputError(cause, hint=f"Add {name} >= 0, or use method: branch-and-bound")
