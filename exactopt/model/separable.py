"""An objective cut into one part for each variable."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

from exactopt.model.errors import InputError
from exactopt.model.expression import (
    Call,
    Expression,
    NotPolynomialError,
    Power,
    Product,
    Sum,
    expand,
    names_in,
)
from exactopt.model.problem import Objective
from exactopt.numbers.polynomial import ONE, ZERO, powers, terms_of


class Separated(NamedTuple):
    """The parts in the order of the variables. A constant goes with the first."""

    parts: tuple[Expression, ...]
    is_product: bool


def separated(objective: Objective, variables: Sequence[str]) -> Separated:
    expression = objective.expression
    for cut, is_product in ((_terms, False), (_factors, True), (_monomials, False)):
        with suppress(NotPolynomialError):
            pieces = [(piece, set(names_in(piece))) for piece in cut(expression)]
            if all(len(names) <= 1 for _, names in pieces):
                groups = (
                    [piece for piece, names in pieces if name in (names or variables[:1])]
                    for name in variables
                )
                return Separated(tuple(_joined(group, is_product) for group in groups), is_product)
    hint = "It must be a sum of terms in one variable each, or a product such as x1 x2^2 x3."
    raise InputError("the objective is not separable", objective.place, hint)


def _joined(pieces: Sequence[Expression], is_product: bool) -> Expression:
    if len(pieces) > 1:
        return Product(tuple(pieces)) if is_product else Sum(tuple(pieces))
    return pieces[0] if pieces else ONE if is_product else ZERO


def _terms(expression: Expression) -> Iterator[Expression]:
    match expression:
        case Sum(terms):
            for term in terms:
                yield from _terms(term)
        case Product(factors) if len(set(names_in(expression))) > 1:
            constants = [factor for factor in factors if not any(names_in(factor))]
            first, *others = (factor for factor in factors if any(names_in(factor)))
            if others:
                yield expression
            else:
                yield from (Product((*constants, term)) for term in _terms(first))
        case _:
            yield expression


def _factors(expression: Expression) -> Iterator[Expression]:
    match expression:
        case Product(factors):
            for factor in factors:
                yield from _factors(factor)
        case Power(base, exponent) if _is_monomial(base):
            yield from (Power(factor, exponent) for factor in _factors(base))
        case Call("sqrt", (inner,)) if _is_monomial(inner):
            yield from (Call("sqrt", (factor,)) for factor in _factors(inner))
        case _:
            yield expression


def _is_monomial(expression: Expression) -> bool:
    """Then no factor is negative, so that a root may be taken of each by itself."""
    match expression:
        case Product(factors):
            return all(map(_is_monomial, factors))
        case Power(base, _):
            return _is_monomial(base)
        case Fraction():
            return expression > 0
    return isinstance(expression, str)


def _monomials(expression: Expression) -> Iterator[Expression]:
    for monomial, factor in terms_of(expand(expression)).items():
        raised = (Power(x, Fraction(n)) if n > 1 else x for x, n in powers(monomial).items())
        yield Product((factor, *raised))
