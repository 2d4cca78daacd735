"""Quadratic programs, how one is found in a posed problem, and what proves how it ends."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from exactopt.model.errors import InputError, OptionError
from exactopt.model.expression import NotPolynomialError, expand
from exactopt.model.linear import LinearProgram, LinearRow, Sign, linear_row
from exactopt.model.names import split_name
from exactopt.model.problem import Constraint, Objective, Problem, Sense
from exactopt.model.result import Certificate, internal
from exactopt.numbers.matrices import Matrix, Vector, dot
from exactopt.numbers.polynomial import ZERO, Scalar, coefficient, symbols_of, terms_of

GENERAL_METHOD = "For a general nonlinear program, use method: kkt"


@dataclass(frozen=True)
class QuadraticProgram:
    """min f = x'Hx/2 + c'x + constant. If `sense` is max, f is the user's objective negated.

    `typed` holds every constraint in the order typed, signs and bounds included.
    """

    sense: Sense
    variables: tuple[str, ...]
    hessian: Matrix
    costs: Vector
    constant: Scalar
    typed: tuple[LinearRow, ...]

    @cached_property
    def rows(self) -> tuple[LinearRow, ...]:
        """The constraints as a x >= b or a x = b."""
        return tuple(negated(row) if row.relation == "<=" else row for row in self.typed)

    @property
    def equalities(self) -> Matrix:
        return tuple(row.coefficients for row in self.rows if row.relation == "=")

    def gradient(self, point: Sequence[Scalar]) -> Vector:
        return tuple(dot(row, point) + c for row, c in zip(self.hessian, self.costs, strict=True))

    def curvature(self, left: Sequence[Scalar], right: Sequence[Scalar]) -> Scalar:
        """left' H right."""
        return dot(left, (dot(row, right) for row in self.hessian))

    def f(self, point: Sequence[Scalar]) -> Scalar:
        return self.curvature(point, point) / 2 + dot(self.costs, point) + self.constant

    def value(self, point: Sequence[Scalar]) -> Scalar:
        """The user's own objective."""
        return self.f(point) if self.sense == "min" else -self.f(point)

    def is_feasible(self, point: Sequence[Scalar]) -> bool:
        return len(point) == len(self.variables) and all(row.holds(point) for row in self.rows)

    def named(self, point: Sequence[Scalar]) -> dict[str, Scalar]:
        return dict(zip(self.variables, point, strict=True))

    def unused_stem(self, *preferred: str) -> str:
        """A name for new symbols, numbered or not, that cannot be taken for a variable."""
        taken = {split_name(name)[0] for name in self.variables}
        longer = "u" * (1 + max(map(len, taken)))
        return next(stem for stem in (*preferred, longer) if stem not in taken)

    def feasible_set(self) -> LinearProgram:
        """The constraints as they were typed, under the objective 0."""
        signs: list[Sign] = ["free"] * len(self.variables)
        return LinearProgram("min", self.variables, (ZERO,) * len(signs), self.typed, tuple(signs))


@dataclass(frozen=True, kw_only=True)
class QuadraticKTPoint(Certificate):
    """A feasible point that meets the K-T conditions, with a multiplier for each constraint."""

    kind = "quadratic-kt-point"
    program: QuadraticProgram = internal()
    point: Vector
    multipliers: Vector


@dataclass(frozen=True, kw_only=True)
class QuadraticOptimum(QuadraticKTPoint):
    """A K-T point, and the proof that f is convex where the equalities hold.

    `directions` span the moves that keep the equalities, and in them d'Hd is a sum of squares.
    """

    kind = "quadratic-optimum"
    directions: Matrix


@dataclass(frozen=True, kw_only=True)
class QuadraticRay(Certificate):
    """A feasible half-line along which f curves down, or is straight and falls."""

    kind = "quadratic-ray"
    program: QuadraticProgram = internal()
    point: Vector
    direction: Vector


def quadratic_program(problem: Problem) -> QuadraticProgram:
    objective, names = problem.required_objective(), problem.variables
    problem.require_continuous()
    if not names:
        hint = "Write it like: min x1^2 + x2^2"
        raise InputError("the exercise has no variable", objective.place, hint)
    f = _minimised(objective, names)
    rows = tuple(_row(constraint, names) for constraint in problem.constraints)
    _require_numbers([f, *(entry for row in rows for entry in (*row.coefficients, row.rhs))], names)
    hessian = tuple(
        tuple(coefficient(f, *sorted((u, v))) * (2 if u == v else 1) for v in names) for u in names
    )
    costs = tuple(coefficient(f, name) for name in names)
    return QuadraticProgram(objective.sense, names, hessian, costs, coefficient(f), rows)


def negated(row: LinearRow) -> LinearRow:
    """-a x >= -b, which is to say a x <= b."""
    return LinearRow(tuple(-entry for entry in row.coefficients), ">=", -row.rhs)


def _minimised(objective: Objective, variables: Sequence[str]) -> Scalar:
    cause = "the objective is not quadratic with rational coefficients"
    refusal = InputError(cause, objective.place, GENERAL_METHOD)
    try:
        polynomial = expand(objective.expression)
    except NotPolynomialError:
        raise refusal from None
    if any(sum(name in variables for name in monomial) > 2 for monomial in terms_of(polynomial)):
        raise refusal
    return polynomial if objective.sense == "min" else -polynomial


def _row(constraint: Constraint, variables: Sequence[str]) -> LinearRow:
    if constraint.relation in ("<", ">"):
        cause = "a quadratic program cannot have a strict inequality"
        raise InputError(cause, constraint.place, f"Write {constraint.relation}= instead.")
    try:
        return linear_row(constraint, variables)
    except InputError:
        cause = "this constraint is not linear with rational coefficients"
        raise InputError(cause, constraint.place, GENERAL_METHOD) from None


def _require_numbers(values: Iterable[Scalar], variables: Sequence[str]) -> None:
    if parameters := {name for value in values for name in symbols_of(value)} - set(variables):
        cause = f"this method needs numbers, and {min(parameters)} is a parameter"
        raise OptionError("parameters", cause, "Put in its value.")
