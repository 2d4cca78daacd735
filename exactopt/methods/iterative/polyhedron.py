"""The feasible region A x >= b, E x = e of a problem with linear constraints."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from exactopt.model.errors import InputError, OptionError
from exactopt.model.expression import difference
from exactopt.model.linear import LinearRow, linear_form
from exactopt.model.problem import Constraint, Problem
from exactopt.model.quadratic import GENERAL_METHOD, negated
from exactopt.numbers.matrices import Matrix, Vector, row_reduce
from exactopt.numbers.polynomial import ZERO, Scalar, rational
from exactopt.numbers.reals import Real
from exactopt.numbers.vectors import Reals, reals


@dataclass(frozen=True)
class Polyhedron:
    """The inequalities are numbered from 1 in the order typed, and the equalities not at all."""

    variables: tuple[str, ...]
    rows: tuple[LinearRow, ...]

    @staticmethod
    def of(problem: Problem) -> Polyhedron:
        names = problem.variables
        return Polyhedron(names, tuple(_row(given, names) for given in problem.constraints))

    @property
    def inequalities(self) -> dict[int, LinearRow]:
        return dict(enumerate((row for row in self.rows if row.relation != "="), 1))

    @property
    def equalities(self) -> tuple[LinearRow, ...]:
        return tuple(row for row in self.rows if row.relation == "=")

    def face(self, numbers: Iterable[int]) -> tuple[LinearRow, ...]:
        """These inequalities, with the equalities below them."""
        return (*map(self.inequalities.__getitem__, numbers), *self.equalities)

    def active(self, x: Reals) -> tuple[int, ...]:
        return tuple(i for i, row in self.inequalities.items() if not margin(row, x) > 0)

    def cone(self, active: Iterable[int]) -> tuple[LinearRow, ...]:
        """What a feasible direction must meet, where these inequalities are active."""
        return tuple(LinearRow(row.coefficients, row.relation, ZERO) for row in self.face(active))

    def require_feasible(self, key: str, x: Reals) -> None:
        for position, row in enumerate(self.rows, 1):
            if not meets(row, x):
                cause = f"this point is not feasible: it breaks constraint {position}"
                raise OptionError(key, cause, "Give a point that meets every constraint.")

    def seated(self, x: Reals, numbers: Iterable[int]) -> Reals:
        """x, put back on a face by solving its equations, so that rounding errors cannot grow."""
        size = len(x)
        face = ((*row.coefficients, row.rhs) for row in self.face(numbers))
        rows, pivots = row_reduce(face, size)
        free = tuple(Real(0) if j in pivots.values() else entry for j, entry in enumerate(x))
        solved = {j: product(rows[i].values(), (*free, Real(-1))) for i, j in pivots.items()}
        return tuple(-solved[j] if j in solved else entry for j, entry in enumerate(x))


def product(coefficients: Iterable[Scalar], x: Reals) -> Real:
    """a.x, with all the cancellation in one subtraction, where rounding noise is known for it."""
    terms = [entry * rational(a) for a, entry in zip(coefficients, x, strict=True)]
    gains, losses = ([term for term in terms if term.sign == way] for way in (1, -1))
    return sum(gains, Real(0)) + sum(losses, Real(0)) if gains or losses else sum(terms, Real(0))


def margin(row: LinearRow, x: Reals) -> Real:
    """a.x - b."""
    return product((*row.coefficients, row.rhs), (*x, Real(-1)))


def meets(row: LinearRow, x: Reals) -> bool:
    return margin(row, x) == 0 if row.relation == "=" else margin(row, x) >= 0


def normals(rows: Iterable[LinearRow]) -> Matrix:
    return tuple(row.coefficients for row in rows)


def real_vector(vector: Vector) -> Reals:
    return reals(map(rational, vector))


def _row(constraint: Constraint, variables: Sequence[str]) -> LinearRow:
    try:
        gap = difference(constraint.left, constraint.right)
        coefficients, constant = linear_form(gap, variables, constraint.place)
    except InputError:
        cause = "this method needs linear constraints with rational coefficients"
        raise InputError(cause, constraint.place, GENERAL_METHOD) from None
    row = LinearRow(coefficients, constraint.relation, -constant)
    return negated(row) if row.relation == "<=" else row
