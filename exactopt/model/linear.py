"""Linear programs, and how one is found in a posed problem."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, Literal, NamedTuple, TypeAlias

from exactopt.model import limits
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
from exactopt.model.problem import REVERSED, Constraint, Domain, Objective, Problem, Relation, Sense
from exactopt.numbers.matrices import Vector, dot, nonzeros, sparse_vector
from exactopt.numbers.polynomial import (
    ONE,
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


_CONSTANT = -1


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
    name: str = field(default="", compare=False)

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


def linear_program(problem: Problem, sparse: bool = False) -> LinearProgram:
    """The problem for a method that needs an objective, continuous variables and plain numbers."""
    problem.required_objective()
    return numeric_program(problem, sparse)


def numeric_program(problem: Problem, sparse: bool = False) -> LinearProgram:
    problem.require_continuous()
    program = relaxation(problem, sparse and not problem.parameters)
    if problem.parameters and program.parameters:
        cause = f"this method needs numbers, and {min(program.parameters)} is a parameter"
        raise OptionError("parameters", cause, "Put in its value.")
    return program


def relaxation(problem: Problem, sparse: bool = False) -> LinearProgram:
    """The linear program without `domains`. With no objective, it minimises 0.

    Unless it is `sparse`, it must be small enough for a table.
    """
    variables, objective = problem.variables, problem.objective
    if not variables:
        place = objective.place if objective else None
        raise InputError("the exercise has no variable", place, "Write it like: max 3x1 + 2x2")
    costs, constant = (
        linear_form(objective.expression, variables, objective.place)
        if objective
        else linear_form(ZERO, variables, None)
    )
    positions = _positions(variables)
    signs: dict[str, Sign] = {}
    rows = []
    for constraint in problem.constraints:
        if constraint.relation in ("<", ">"):
            cause = "a linear program cannot have a strict inequality"
            raise InputError(cause, constraint.place, f"Write {constraint.relation}= instead.")
        name, sign = stated_sign(constraint)
        # A second, opposite sign has to stay as a row.
        if name not in positions or signs.setdefault(name, sign) != sign:
            rows.append(_row(constraint, positions, sparse))
        if not sparse and len(rows) * (len(rows) + len(variables)) > limits.CELLS:
            cause = f"a table for this problem would be over the limit of {limits.CELLS:,} cells"
            raise InputError(cause, constraint.place, "For a linear program, use method: exact")
    sense = objective.sense if objective else "min"
    all_signs = tuple(signs.get(name, "free") for name in variables)
    return LinearProgram(sense, variables, costs, tuple(rows), all_signs, constant)


def as_problem(program: LinearProgram, domains: Mapping[str, Domain] | None = None) -> Problem:
    """The problem from which `relaxation` gives this program back."""
    names, parameters = program.variables, set[str]()

    def terms(factors: Vector, constant: Scalar) -> Expression:
        named = [*((a, (names[j],)) for j, a in nonzeros(factors).items()), (constant, ())]
        parts = [(c, m, name) for a, name in named for m, c in terms_of(a).items()]
        parameters.update(*(m for _, m, _ in parts))
        return Sum(tuple(Product((c, *m, *name)) for c, m, name in parts))

    rows = [
        Constraint(terms(r.coefficients, ZERO), r.relation, terms((), r.rhs)) for r in program.rows
    ]
    signed = zip(names, program.signs, strict=True)
    signs = (Constraint(name, SIGN_RELATION[sign], ZERO) for name, sign in signed if sign != "free")
    objective = Objective(program.sense, terms(program.costs, program.constant))
    return Problem(objective, (*rows, *signs), names, natural_order(parameters), domains or {})


def is_linear(problem: Problem) -> bool:
    sides = [(c.left, c.right) for c in problem.constraints]
    sides += [(problem.objective.expression, ZERO)] if problem.objective else []
    positions = _positions(problem.variables)
    try:
        for left, right in sides:
            _terms(
                left if isinstance(right, Fraction) else difference(left, right), positions, None
            )
    except InputError:
        return False
    return True


def linear_row(constraint: Constraint, variables: Sequence[str]) -> LinearRow:
    return _row(constraint, _positions(variables), sparse=False)


def linear_form(
    expression: Expression, variables: Sequence[str], place: Place | None
) -> tuple[Vector, Scalar]:
    """The coefficients of `variables`, and the rest."""
    terms = _terms(expression, _positions(variables), place)
    return _dense(terms, len(variables)), terms.get(_CONSTANT, ZERO)


def _positions(variables: Sequence[str]) -> dict[str, int]:
    return {name: j for j, name in enumerate(variables)}


def _dense(terms: Mapping[int, Scalar], size: int) -> Vector:
    return tuple([terms.get(j, ZERO) for j in range(size)])


def _row(constraint: Constraint, positions: Mapping[str, int], sparse: bool) -> LinearRow:
    """`4 <= x1` is read as `x1 >= 4`, as it would be on paper."""
    left, relation, right = constraint.left, constraint.relation, constraint.right
    if _has_variable(right, positions) and not _has_variable(left, positions):
        left, relation, right = right, REVERSED[relation], left
    left, rhs = (left, right) if isinstance(right, Fraction) else (difference(left, right), ZERO)
    terms = _terms(left, positions, constraint.place)
    rhs = rhs - terms.pop(_CONSTANT) if _CONSTANT in terms else rhs
    size = len(positions)
    entries = (
        sparse_vector({j: a for j, a in terms.items() if a}, size)
        if sparse
        else _dense(terms, size)
    )
    return LinearRow(entries, relation, rhs, constraint.name)


def _has_variable(expression: Expression, positions: Mapping[str, int]) -> bool:
    return any(name in positions for name in names_in(expression))


def _terms(
    expression: Expression, positions: Mapping[str, int], place: Place | None
) -> dict[int, Any]:
    """The coefficients by position. Only what is not a plain sum of terms is multiplied out."""
    terms: dict[int, Any] = {}
    others = []
    for term in expression.terms if isinstance(expression, Sum) else (expression,):
        factors = term.factors if isinstance(term, Product) else (ONE, term)
        is_plain = len(factors) == 2 and type(factors[0]) is Fraction and type(factors[1]) is str
        j = positions.get(factors[1]) if is_plain else None  # type: ignore[arg-type]
        if j is None or j in terms:
            others.append(term)
        else:
            terms[j] = factors[0]
    for j, part in _multiplied_out(Sum(tuple(others)), positions, place) if others else ():
        terms[j] = terms[j] + part if j in terms else part
    return terms


def _multiplied_out(
    expression: Expression, positions: Mapping[str, int], place: Place | None
) -> Iterator[tuple[int, Scalar]]:
    hint = "Each term must be a fraction or a decimal, times one variable at most."
    try:
        terms = terms_of(expand(expression))
    except NotPolynomialError:
        raise InputError("this is not linear with rational coefficients", place, hint) from None
    for monomial, factor in terms.items():
        found = [name for name in monomial if name in positions]
        if len(found) > 1:
            raise InputError(f"the term {' '.join(found)} is not linear", place, hint)
        rest = tuple(name for name in monomial if name not in positions)
        yield positions[found[0]] if found else _CONSTANT, from_terms([(rest, factor)])


def stated_sign(constraint: Constraint) -> tuple[str, Sign]:
    """The variable and its sign if the constraint is one, and else an empty name."""
    left, relation, right = constraint.left, constraint.relation, constraint.right
    if left == ZERO:
        left, relation, right = right, REVERSED[relation], left
    if isinstance(left, str) and right == ZERO and relation in _SIGN_OF:
        return left, _SIGN_OF[relation]
    return "", "free"
