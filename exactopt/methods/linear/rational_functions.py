"""Rational functions of one parameter, with their real roots and signs. This module uses SymPy."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any, TypeAlias

import sympy

from exactopt.model.intervals import End
from exactopt.model.names import numbered, split_name
from exactopt.model.outcomes import Function
from exactopt.numbers.algebraic import exact, sign
from exactopt.numbers.nearness import as_formula
from exactopt.numbers.polynomial import Scalar, from_terms, terms_of

Ratio: TypeAlias = Any
"""A quotient of two polynomials, always in lowest terms."""

FIELD, _X = sympy.field("x", sympy.QQ)
_SYMBOL = _X.as_expr()


def ratio_of(value: Scalar) -> Ratio:
    terms = terms_of(value).items()
    return sum((_X ** len(monomial) * _rational(f) for monomial, f in terms), FIELD.zero)


def function_of(ratio: Ratio, name: str) -> Function:
    """In the parameter's own name, and as a `Scalar` if it is a polynomial."""
    if ratio.denom.is_ground:
        return _scalar(ratio.numer.quo_ground(ratio.denom.LC), name)
    top, bottom = (part.as_expr(sympy.Symbol(name)) for part in (ratio.numer, ratio.denom))
    return -top / -bottom if bottom.could_extract_minus_sign() else top / bottom


def roots(ratios: Iterable[Ratio]) -> set[End]:
    """The real values at which one of these is 0, without being 0 everywhere."""
    return {root for ratio in ratios if not ratio.numer.is_ground for root in _roots(ratio.numer)}


def has_pole(ratio: Ratio, value: End) -> bool:
    return _sign(ratio.denom, value) == 0


def sign_at(ratio: Ratio, value: End) -> int:
    return _sign(ratio.numer, value) * _sign(ratio.denom, value) if ratio else 0


def number_at(ratio: Ratio, value: End) -> End:
    if isinstance(value, Fraction):
        return _fraction(ratio.numer(_rational(value)) / ratio.denom(_rational(value)))
    minimal = _minimal(value)
    reciprocal, _ = ratio.denom.half_gcdex(minimal)
    reduced = ratio.numer * reciprocal % minimal
    return _fraction(reduced.LC) if reduced.is_ground else reduced.as_expr(value).expand()


def is_rational(function: Function) -> bool:
    """Whether it is a quotient of polynomials with rational coefficients."""
    formula = as_formula(function)
    numbers = (part for part in sympy.preorder_traversal(formula) if part.is_number)
    return bool(formula.is_rational_function()) and all(part.is_Rational for part in numbers)


def combination(factors: Iterable[Function], functions: Iterable[Function]) -> Function:
    pairs = zip(factors, functions, strict=True)
    return exact(sympy.cancel(sum(as_formula(a) * as_formula(function) for a, function in pairs)))


def changes_of_sign(functions: Iterable[Function]) -> list[End]:
    """Their roots and their poles, in ascending order."""
    ratios = [FIELD(_in_field_symbol(function)) for function in functions]
    return sorted(roots([*ratios, *(1 / ratio for ratio in ratios if ratio)]))


def sign_of_function(function: Function, value: End) -> int | None:
    """None at a pole. At an irrational value the function may have irrational numbers in it."""
    top, bottom = (
        sign(part.subs(_SYMBOL, as_formula(value)))
        for part in _in_field_symbol(function).as_numer_denom()
    )
    return top * bottom if bottom else None


class NamedRoots:
    """The name of a parameter, numbered, for each root in `values` that has no closed form."""

    def __init__(self, values: Iterable[End], parameter: str) -> None:
        self._parameter = parameter
        found = (root for value in values for root in sympy.S(value).atoms(sympy.CRootOf))
        names = numbered(split_name(parameter)[0], [parameter])
        self._names = {root: sympy.Symbol(next(names)) for root in dict.fromkeys(found)}

    def written(self, value: Any) -> Any:
        return value.xreplace(self._names) if isinstance(value, sympy.Expr) else value

    def definitions(self) -> Iterator[tuple[str, Decimal, Scalar]]:
        """Each name, its approximate value, and the least polynomial of which it is a root."""
        for root, symbol in self._names.items():
            yield symbol.name, Decimal(str(root.evalf(8))), _scalar(_minimal(root), self._parameter)


@lru_cache(maxsize=4096)
def _roots(polynomial: Any) -> list[End]:
    """Taken from irreducible factors, so that equal roots are written alike."""
    factors = (sympy.Poly(f.monic().as_expr(), _SYMBOL) for f, _ in polynomial.factor_list()[1])
    found = (root for factor in factors for root in factor.real_roots())
    return [Fraction(root.p, root.q) if root.is_Rational else root for root in found]


@lru_cache(maxsize=4096)
def _minimal(value: End) -> Any:
    return FIELD.ring(sympy.minimal_polynomial(value, _SYMBOL))


def _sign(polynomial: Any, value: End) -> int:
    if isinstance(value, Fraction):
        number = polynomial(_rational(value))
    else:
        # The remainder is 0 at `value` only if it is 0 everywhere, so its sign can be settled.
        number = (polynomial % _minimal(value)).as_expr(value)
    return bool(number > 0) - bool(number < 0)


def _scalar(polynomial: Any, name: str) -> Scalar:
    return from_terms(((name,) * power, _fraction(f)) for (power,), f in polynomial.terms())


def _in_field_symbol(function: Function) -> Any:
    formula = as_formula(function)
    return formula.xreplace(dict.fromkeys(formula.free_symbols, _SYMBOL))


def _rational(value: Fraction) -> Any:
    return sympy.QQ(value.numerator, value.denominator)


def _fraction(number: Any) -> Fraction:
    return Fraction(int(number.numerator), int(number.denominator))
