"""Expressions as the user wrote them. A number is a `Fraction` and a name is a `str`."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

from exactopt.numbers.polynomial import ONE, Scalar, symbol, terms_of, total

FUNCTIONS = ("sqrt", "exp", "ln", "log", "sin", "cos", "tan", "abs")

# Multiplying out is for telling what is linear, so it gives up early on what plainly is not.
_HIGHEST_POWER = 8
_MOST_TERMS = 20_000


@dataclass(frozen=True, slots=True)
class Sum:
    terms: tuple[Expression, ...]


@dataclass(frozen=True, slots=True)
class Product:
    factors: tuple[Expression, ...]


@dataclass(frozen=True, slots=True)
class Power:
    """Also a divisor, with the exponent -1."""

    base: Expression
    exponent: Expression


@dataclass(frozen=True, slots=True)
class Call:
    """One of `FUNCTIONS`, or the constant `pi`, which has no argument."""

    function: str
    arguments: tuple[Expression, ...]


Expression: TypeAlias = Fraction | str | Sum | Product | Power | Call


class NotPolynomialError(Exception):
    """The expression cannot be multiplied out into a small polynomial over the rationals."""


def difference(left: Expression, right: Expression) -> Expression:
    return Sum((left, Product((-ONE, right))))


def names_in(expression: Expression) -> Iterator[str]:
    match expression:
        case str():
            yield expression
        case Sum(parts) | Product(parts) | Call(_, parts):
            for part in parts:
                yield from names_in(part)
        case Power(base, exponent):
            yield from names_in(base)
            yield from names_in(exponent)


def expand(expression: Expression) -> Scalar:
    match expression:
        case str():
            return symbol(expression)
        case Sum(terms):
            return total(map(expand, terms))
        case Product(factors):
            return _multiplied([expand(factor) for factor in factors])
        case Power(base, Fraction(denominator=1, numerator=power)) if abs(power) <= _HIGHEST_POWER:
            value = expand(base)
            if power >= 0:
                return _multiplied([ONE, *[value] * power])
            if isinstance(value, Fraction) and value:
                return value**power
        case Fraction():
            return expression
    raise NotPolynomialError


def _multiplied(factors: list[Scalar]) -> Scalar:
    product = factors[0]
    for factor in factors[1:]:
        terms = terms_of(product)
        too_high = any(len(monomial) > _HIGHEST_POWER for monomial in terms)
        if too_high or len(terms) * len(terms_of(factor)) > _MOST_TERMS:
            raise NotPolynomialError
        product = factor * product
    return product
