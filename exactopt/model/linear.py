"""Linear programs, and how one is found in a posed problem."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple, TypeAlias

from exactopt.model.errors import InputError, OptionError, Place
from exactopt.model.expression import (
    Expression,
    NotPolynomialError,
    Product,
    Sum,
    difference,
    expand,
    names_in,
)
from exactopt.model.names import natural_order
from exactopt.model.problem import REVERSED, Constraint, Objective, Problem, Relation, Sense
from exactopt.numbers.matrices import Vector, dot
from exactopt.numbers.polynomial import (
    ZERO,
    Scalar,
    exact_text,
    from_terms,
    substitute,
    symbols_of,
    terms_of,
)

Sign: TypeAlias = Literal["nonnegative", "nonpositive", "free"]

_SIGN_OF: Mapping[Relation, Sign] = {">=": "nonnegative", "<=": "nonpositive"}
SIGN_RELATION: Mapping[Sign, Relation] = {sign: relation for relation, sign in _SIGN_OF.items()}


class Pivot(NamedTuple):
    entering: str
    leaving: str


@dataclass(frozen=True, slots=True)
class Equation:
    """A relation that a result publishes; `relation` may be an inequality."""

    left: Scalar
    relation: Relation
    right: Scalar

    def __str__(self) -> str:
        return f"{exact_text(self.left)} {self.relation} {exact_text(self.right)}"


@dataclass(frozen=True, slots=True)
class LinearRow:
    """A constraint with its variables on the left and its constant on the right."""

    coefficients: Vector
    relation: Relation
    rhs: Scalar

    def holds(self, point: Sequence[Scalar]) -> bool:
        gap = dot(self.coefficients, point) - self.rhs
        return {"<=": gap <= 0, ">=": gap >= 0, "=": gap == 0, "<": gap < 0, ">": gap > 0}[
            self.relation
        ]


@dataclass(frozen=True)
class LinearProgram:
    """`x >= 0` and `x <= 0` are signs; any other bound is a row, at the place where it is typed."""

    sense: Sense
    variables: tuple[str, ...]
    costs: Vector
    rows: tuple[LinearRow, ...]
    signs: tuple[Sign, ...]
    constant: Scalar = ZERO

    @property
    def parameters(self) -> set[str]:
        entries = [entry for row in self.rows for entry in (*row.coefficients, row.rhs)]
        return {
            name for entry in (*self.costs, self.constant, *entries) for name in symbols_of(entry)
        }

    def value(self, point: Sequence[Scalar]) -> Scalar:
        return dot(self.costs, point) + self.constant

    def is_feasible(self, point: Sequence[Scalar]) -> bool:
        return all(
            sign == "free" or (entry >= 0 if sign == "nonnegative" else entry <= 0)
            for entry, sign in zip(point, self.signs, strict=True)
        ) and all(row.holds(point) for row in self.rows)

    def named(self, point: Sequence[Scalar]) -> dict[str, Scalar]:
        return dict(zip(self.variables, point, strict=True))

    def at(self, values: Mapping[str, Scalar]) -> LinearProgram:
        """The program with these values put in for its parameters."""

        def fixed(entries: Vector) -> Vector:
            return tuple(substitute(entry, values) for entry in entries)

        rows = tuple(
            LinearRow(fixed(row.coefficients), row.relation, substitute(row.rhs, values))
            for row in self.rows
        )
        constant = substitute(self.constant, values)
        return replace(self, costs=fixed(self.costs), rows=rows, constant=constant)


def linear_program(problem: Problem) -> LinearProgram:
    """The problem for a method that needs an objective, continuous variables and plain numbers."""
    problem.required_objective()
    return numeric_program(problem)


def numeric_program(problem: Problem) -> LinearProgram:
    problem.require_continuous()
    program = relaxation(problem)
    if problem.parameters and program.parameters:
        cause = f"this method needs numbers, and {min(program.parameters)} is a parameter"
        raise OptionError("parameters", cause, "Put in its value.")
    return program


def relaxation(problem: Problem) -> LinearProgram:
    """The linear program without `domains`. With no objective, it minimises 0."""
    variables, objective = problem.variables, problem.objective
    if not variables:
        place = objective.place if objective else None
        raise InputError("the exercise has no variable", place, "Write it like: max 3x1 + 2x2")
    costs, constant = (
        linear_form(objective.expression, variables, objective.place)
        if objective
        else linear_form(ZERO, variables, None)
    )
    signs: dict[str, Sign] = {}
    rows = []
    for constraint in problem.constraints:
        if constraint.relation in ("<", ">"):
            cause = "a linear program cannot have a strict inequality"
            raise InputError(cause, constraint.place, f"Write {constraint.relation}= instead.")
        name, sign = _stated_sign(constraint)
        # A second, opposite sign has to stay as a row.
        if name not in variables or signs.setdefault(name, sign) != sign:
            rows.append(linear_row(constraint, variables))
    sense = objective.sense if objective else "min"
    all_signs = tuple(signs.get(name, "free") for name in variables)
    return LinearProgram(sense, variables, costs, tuple(rows), all_signs, constant)


def as_problem(program: LinearProgram) -> Problem:
    """The problem from which `relaxation` gives this program back."""

    def terms(factors: Sequence[Scalar], constant: Scalar) -> Expression:
        named = [
            *zip(factors, ((name,) for name in program.variables), strict=True),
            (constant, ()),
        ]
        return Sum(
            tuple(Product((c, *m, *name)) for f, name in named for m, c in terms_of(f).items())
        )

    rows = (
        Constraint(
            terms(r.coefficients, ZERO), r.relation, terms([ZERO] * len(r.coefficients), r.rhs)
        )
        for r in program.rows
    )
    signed = zip(program.variables, program.signs, strict=True)
    signs = (Constraint(name, SIGN_RELATION[sign], ZERO) for name, sign in signed if sign != "free")
    objective = Objective(program.sense, terms(program.costs, program.constant))
    return Problem(objective, (*rows, *signs), program.variables, natural_order(program.parameters))


def is_linear(problem: Problem) -> bool:
    expressions = [difference(c.left, c.right) for c in problem.constraints]
    if problem.objective:
        expressions.append(problem.objective.expression)
    try:
        for expression in expressions:
            linear_form(expression, problem.variables, None)
    except InputError:
        return False
    return True


def linear_row(constraint: Constraint, variables: Sequence[str]) -> LinearRow:
    """`4 <= x1` is read as `x1 >= 4`, as it would be on paper."""
    left, relation, right = constraint.left, constraint.relation, constraint.right
    if set(names_in(left)).isdisjoint(variables) and not set(names_in(right)).isdisjoint(variables):
        left, relation, right = right, REVERSED[relation], left
    coefficients, constant = linear_form(difference(left, right), variables, constraint.place)
    return LinearRow(coefficients, relation, -constant)


def linear_form(
    expression: Expression, variables: Sequence[str], place: Place | None
) -> tuple[Vector, Scalar]:
    """The coefficients of `variables`, and the rest."""
    hint = "Each term must be a fraction or a decimal, times one variable at most."
    try:
        terms = terms_of(expand(expression))
    except NotPolynomialError:
        raise InputError("this is not linear with rational coefficients", place, hint) from None
    known = set(variables)
    parts: dict[str | None, Scalar] = {}
    for monomial, factor in terms.items():
        found = [name for name in monomial if name in known]
        if len(found) > 1:
            raise InputError(f"the term {' '.join(found)} is not linear", place, hint)
        rest = tuple(name for name in monomial if name not in known)
        part = from_terms([(rest, factor)]) if rest else factor
        key = found[0] if found else None
        parts[key] = parts[key] + part if key in parts else part
    return tuple(parts.get(name, ZERO) for name in variables), parts.get(None, ZERO)


def _stated_sign(constraint: Constraint) -> tuple[str, Sign]:
    """The variable and its sign if the constraint is one, and else an empty name."""
    left, relation, right = constraint.left, constraint.relation, constraint.right
    if left == ZERO:
        left, relation, right = right, REVERSED[relation], left
    if isinstance(left, str) and right == ZERO and relation in _SIGN_OF:
        return left, _SIGN_OF[relation]
    return "", "free"
