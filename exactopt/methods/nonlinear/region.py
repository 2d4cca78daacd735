"""A set given by conditions on its variables: their bounds, and some simple points of it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import islice, pairwise
from typing import NamedTuple, TypeAlias

import sympy
from sympy import Expr, Poly, Rational, Symbol

from exactopt.methods.linear.feasibility import point_meeting
from exactopt.model.linear import LinearRow
from exactopt.model.problem import Relation
from exactopt.numbers.algebraic import sign

Values: TypeAlias = dict[Symbol, Expr]
"""A value for each variable."""

_SIMPLE = tuple(
    Rational(text) * side
    for text in ("0", "1", "2", "1/2", "3", "4", "3/2", "5/2", "7/2", "10", "1/10", "100")
    for side in (1, -1)
)
_MOST_TRIALS = 1500


class Condition(NamedTuple):
    """`expression` is >=, > or = 0."""

    expression: Expr
    relation: Relation = ">="

    def holds(self, point: Values) -> bool:
        value = self.expression.xreplace(point)
        return is_real(value) and sign(value) in {">=": (0, 1), ">": (1,), "=": (0,)}[self.relation]


@dataclass(frozen=True)
class Region:
    """Any other symbol in the conditions is a parameter, which they restrict."""

    variables: tuple[Symbol, ...]
    conditions: tuple[Condition, ...] = ()

    def meeting(self, conditions: Iterable[Condition]) -> Region:
        return Region(self.variables, tuple(dict.fromkeys((*self.conditions, *conditions))))

    def contains(self, point: Values) -> bool:
        return all(condition.holds(point) for condition in self.conditions)

    @cached_property
    def symbols(self) -> tuple[Symbol, ...]:
        named = {symbol for c in self.conditions for symbol in c.expression.free_symbols}
        return (*self.variables, *sorted(named - set(self.variables), key=str))

    @cached_property
    def linear_rows(self) -> tuple[LinearRow, ...]:
        rows = (linear_row(condition, self.symbols) for condition in self.conditions)
        return tuple(row for row in rows if row is not None)

    def linear_point(self) -> Values | None:
        """A point that meets the linear conditions."""
        found = point_meeting(self.linear_rows, len(self.symbols))
        if found is None:
            return None
        return dict(zip(self.symbols, map(Rational, found), strict=True))

    def excludes(self, condition: Condition) -> bool:
        """Whether `condition` is linear, and contradicts the linear conditions."""
        row = linear_row(condition, self.symbols)
        return row is not None and not point_meeting((*self.linear_rows, row), len(self.symbols))

    def members(self, landmarks: Sequence[Expr] = ()) -> Iterator[Values]:
        """Some rational points, the simplest first. They reach past the zeros of `landmarks`."""
        return filter(self.contains, islice(self._trials(landmarks), _MOST_TRIALS))

    def _trials(self, landmarks: Sequence[Expr]) -> Iterator[Values]:
        inner = self.linear_point()
        if inner is None:
            return
        solved = self.solved_equations()
        free = [symbol for symbol in self.symbols if symbol not in solved]
        marks = [e.xreplace(solved) for e in (*(c.expression for c in self.conditions), *landmarks)]
        axes = [self._values_to_try(symbol, marks, inner) for symbol in free]
        for total in range(sum(map(len, axes)) + 1):
            for values in _choices(axes, total):
                point = dict(zip(free, values, strict=True))
                yield {x: solved.get(x, x).xreplace(point) for x in self.symbols}
            if total == 2:
                yield inner

    def solved_equations(self) -> Values:
        """The last variables in terms of the first, as far as the linear equations give them."""
        equations = [
            c.expression
            for c in self.conditions
            if c.relation == "=" and linear_row(c, self.symbols) is not None
        ]
        backwards = self.symbols[::-1]
        solution = next(iter(sympy.linsolve(equations, backwards)), None) if equations else None
        pairs = zip(backwards, solution or backwards, strict=True)
        return {symbol: value for symbol, value in pairs if value != symbol}

    def _values_to_try(self, symbol: Symbol, marks: Sequence[Expr], inner: Values) -> list[Expr]:
        values = list(_SIMPLE)
        for mark in marks:
            along = mark.xreplace({x: inner.get(x, 0) for x in mark.free_symbols - {symbol}})
            polynomial = rational_polynomial(sympy.numer(sympy.together(along)), (symbol,))
            if polynomial is not None:
                values += [*cell_points(polynomial), *polynomial.diff().ground_roots()]
        own = [c for c in self.conditions if c.expression.free_symbols == {symbol}]
        return [v for v in dict.fromkeys(values) if all(c.holds({symbol: v}) for c in own)]


def is_real(value: Expr) -> bool:
    """Whether a constant is a real number, which 1/0, ln(0) and sqrt(-1) are not."""
    if value.is_Rational:
        return True
    return not value.has(sympy.I, sympy.nan, sympy.zoo) and bool(value.is_real)


def rational_polynomial(expression: Expr, symbols: Sequence[Symbol]) -> Poly | None:
    if not symbols or not expression.is_polynomial(*symbols):
        return None
    polynomial = Poly(expression, *symbols)
    return polynomial if polynomial.domain.is_ZZ or polynomial.domain.is_QQ else None


def linear_row(condition: Condition, symbols: Sequence[Symbol]) -> LinearRow | None:
    polynomial = rational_polynomial(condition.expression, symbols)
    if polynomial is None or polynomial.total_degree() > 1:
        return None
    *coefficients, constant = (
        Fraction(c.p, c.q) for c in map(polynomial.coeff_monomial, (*symbols, 1))
    )
    return LinearRow(tuple(coefficients), condition.relation, -constant)


def cell_points(polynomial: Poly) -> list[Expr]:
    """The rational roots, and a rational number in each interval that the real roots leave."""
    if polynomial.degree() < 1:
        return [Rational(0)]
    simple, width = polynomial.sqf_part(), Rational(1, 4)
    while True:
        roots = [interval for interval, _ in simple.intervals(eps=width)]
        if all(left[1] < right[0] for left, right in pairwise(roots)):
            break
        width /= 16
    if not roots:
        return [Rational(0)]
    between = [(left[1] + right[0]) / 2 for left, right in pairwise(roots)]
    outside = [sympy.floor(roots[0][0]) - 1, sympy.ceiling(roots[-1][1]) + 1]
    return [*sorted(simple.ground_roots()), *outside, *between]


def _choices(axes: Sequence[Sequence[Expr]], total: int) -> Iterator[tuple[Expr, ...]]:
    """One value from each axis, in every way in which their positions add up to `total`."""
    if not axes:
        yield from [()] if total == 0 else []
        return
    for position, value in enumerate(axes[0][: total + 1]):
        for rest in _choices(axes[1:], total - position):
            yield (value, *rest)
