"""The values of expressions. SymPy is loaded only once a value is irrational."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from fractions import Fraction
from math import prod
from typing import Any, Literal, TypeAlias

from exactopt.model import limits
from exactopt.model.errors import InputError
from exactopt.model.expression import Call, Expression, Power, Product, Sum, difference, names_in
from exactopt.model.problem import Problem
from exactopt.numbers.polynomial import ONE, ZERO

Real: TypeAlias = Fraction | Any
"""A fraction, or an irrational number of SymPy's."""


_SIGNS = {"<": (-1,), "<=": (-1, 0), "=": (0,), ">=": (0, 1), ">": (1,)}


class NotRationalError(Exception):
    """Fractions do not suffice for a value."""


def rational_value(expression: Expression, point: Mapping[str, Fraction]) -> Fraction | None:
    """None where the expression is not defined.

    >>> rational_value(Power(Fraction(1, 2), "x"), {"x": Fraction(3)})
    Fraction(1, 8)
    """
    try:
        return _value(expression, point)
    except ZeroDivisionError:
        return None


def _value(expression: Expression, point: Mapping[str, Fraction]) -> Fraction:
    match expression:
        case Fraction():
            return expression
        case str():
            return point[expression]
        case Sum(terms):
            return sum((_value(term, point) for term in terms), ZERO)
        case Product(factors):
            return prod((_value(factor, point) for factor in factors), start=ONE)
        case Call("abs", (inner,)):
            return abs(_value(inner, point))
        case Power(base, exponent) if (power := _value(exponent, point)).denominator == 1:
            if abs(power) > limits.EXPONENT:
                raise InputError(f"an exponent grows past the limit of {limits.EXPONENT}")
            return _value(base, point) ** power.numerator
    raise NotRationalError


def real_value(expression: Expression, point: Mapping[str, Real]) -> Real | None:
    """None where the expression is not defined."""
    from exactopt.model.symbolic import domain_of, to_sympy
    from exactopt.numbers.algebraic import holds
    from exactopt.numbers.nearness import as_formula

    values = {to_sympy(name): as_formula(value) for name, value in point.items()}
    for condition in domain_of(expression):
        if not holds(condition.func(condition.lhs.xreplace(values), 0, evaluate=False)):
            return None
    return settled(to_sympy(expression).xreplace(values))


def value_at(expression: Expression, point: Mapping[str, Real]) -> Real | None:
    """By fractions if they suffice. None where the expression is not defined."""
    if all(isinstance(point.get(name), Fraction) for name in names_in(expression)):
        with suppress(NotRationalError):
            return rational_value(expression, point)
    return real_value(expression, point)


def violation(
    problem: Problem, point: Mapping[str, Real]
) -> Literal["infeasible", "fractional"] | None:
    """Why a point is not one of the problem's, if it is not."""
    for constraint in problem.constraints:
        gap = value_at(difference(constraint.left, constraint.right), point)
        if gap is None or sign_of(gap) not in _SIGNS[constraint.relation]:
            return "infeasible"
    if problem.objective and value_at(problem.objective.expression, point) is None:
        return "infeasible"
    binary = (point[name] for name, domain in problem.domains.items() if domain.kind == "binary")
    if any(sign_of(entry) < 0 or sign_of(entry - 1) > 0 for entry in binary):
        return "infeasible"
    return "fractional" if any(point[name] % 1 for name in problem.domains) else None


def settled(value: Real) -> Real:
    """In its simplest form, and a `Fraction` if it is rational."""
    if isinstance(value, Fraction):
        return value
    from exactopt.numbers.algebraic import exact, simplest

    return exact(simplest(value))


def sign_of(value: Real) -> int:
    if isinstance(value, Fraction):
        return (value.numerator > 0) - (value.numerator < 0)
    from exactopt.numbers.algebraic import sign

    return sign(value)
