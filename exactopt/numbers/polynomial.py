"""Exact scalars with symbols in them: `3M - 1`, `2 + 7λ/4`."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

Monomial: TypeAlias = tuple[str, ...]
"""Sorted names, each repeated to its power. The constant term's is `()`."""

ZERO = Fraction(0)
ONE = Fraction(1)


class Polynomial:
    """A polynomial with rational coefficients that is not a constant.

    Arithmetic gives a `Fraction` once the symbols cancel. Only polynomials in M are ordered:
    M is larger than any number.

    >>> 3 * M - 1, M / 1000 > 10**9, (M + 2) - M
    (3*M - 1, True, Fraction(2, 1))
    """

    __slots__ = ("terms",)

    def __init__(self, terms: Mapping[Monomial, Fraction]) -> None:
        self.terms = terms

    def __add__(self, other: Scalar | int) -> Scalar:
        return total((self, other)) if isinstance(other, _OPERANDS) else NotImplemented

    def __radd__(self, other: Scalar | int) -> Scalar:
        return self.__add__(other)

    def __neg__(self) -> Polynomial:
        return Polynomial({monomial: -factor for monomial, factor in self.terms.items()})

    def __sub__(self, other: Scalar | int) -> Scalar:
        return self + -other

    def __rsub__(self, other: Scalar | int) -> Scalar:
        return -self + other

    def __mul__(self, other: Scalar | int) -> Scalar:
        if not isinstance(other, _OPERANDS):
            return NotImplemented
        return from_terms(
            (tuple(sorted(left + right)), a * b)
            for left, a in self.terms.items()
            for right, b in terms_of(other).items()
        )

    def __rmul__(self, other: Scalar | int) -> Scalar:
        return self.__mul__(other)

    def __truediv__(self, other: Scalar | int) -> Scalar:
        return self * (ONE / rational(other))

    def __rtruediv__(self, other: Scalar | int) -> Scalar:
        raise TypeError(f"cannot divide by {self}")

    def __abs__(self) -> Polynomial:
        return self if self > 0 else -self

    def __lt__(self, other: Scalar | int) -> bool:
        return sign(self - other) < 0

    def __le__(self, other: Scalar | int) -> bool:
        return sign(self - other) <= 0

    def __gt__(self, other: Scalar | int) -> bool:
        return sign(self - other) > 0

    def __ge__(self, other: Scalar | int) -> bool:
        return sign(self - other) >= 0

    def __eq__(self, other: object) -> bool:
        return self.terms == other.terms if isinstance(other, Polynomial) else NotImplemented

    def __hash__(self) -> int:
        return hash(frozenset(self.terms.items()))

    def __repr__(self) -> str:
        """SymPy's notation."""
        text = ""
        for monomial, factor in self.ordered_terms():
            parts = [name if n == 1 else f"{name}**{n}" for name, n in powers(monomial).items()]
            if abs(factor.numerator) != 1 or not parts:
                parts.insert(0, digits(abs(factor.numerator)))
            divisor = f"/{digits(factor.denominator)}" if factor.denominator != 1 else ""
            text += (" - " if factor < 0 else " + ") + "*".join(parts) + divisor
        return text[3:] if text.startswith(" + ") else "-" + text[3:]

    def _sympy_(self) -> Any:
        import sympy

        return sympy.Add(
            *(sympy.Mul(factor, *map(sympy.Symbol, names)) for names, factor in self.terms.items())
        )

    def ordered_terms(self) -> list[tuple[Monomial, Fraction]]:
        """As the books write them: `3M - 1` but `3 - 6M`, and a parameter after the constant."""
        terms = sorted(self.terms.items(), key=lambda term: (len(term[0]), term[0]))
        if symbols_of(self) == {"M"} and not terms[0][1] > 0 > terms[-1][1]:
            terms.reverse()
        return terms


Scalar: TypeAlias = Fraction | Polynomial
_OPERANDS = (Polynomial, Fraction, int)


def symbol(name: str) -> Polynomial:
    return Polynomial({(name,): ONE})


M = symbol("M")


def terms_of(value: Scalar | int) -> Mapping[Monomial, Fraction]:
    if isinstance(value, Polynomial):
        return value.terms
    return {(): value if isinstance(value, Fraction) else Fraction(value)} if value else {}


def from_terms(terms: Iterable[tuple[Monomial, Fraction]]) -> Scalar:
    sums: dict[Monomial, Fraction] = {}
    for monomial, factor in terms:
        sums[monomial] = sums[monomial] + factor if monomial in sums else factor
    sums = {monomial: factor for monomial, factor in sums.items() if factor}
    return Polynomial(sums) if any(sums) else sums.get((), ZERO)


def total(values: Iterable[Scalar | int]) -> Scalar:
    """The sum, in time proportional to the number of terms."""
    return from_terms(term for value in values for term in terms_of(value).items())


def coefficient(value: Scalar, *names: str) -> Fraction:
    """The factor of the product of `names`; with none, the constant term."""
    return terms_of(value).get(names, ZERO)


def powers(monomial: Monomial) -> dict[str, int]:
    return {name: monomial.count(name) for name in monomial}


def symbols_of(value: Scalar) -> set[str]:
    return {name for monomial in terms_of(value) for name in monomial}


def substitute(value: Scalar, values: Mapping[str, Scalar]) -> Scalar:
    if not isinstance(value, Polynomial):
        return value
    products = []
    for monomial, factor in value.terms.items():
        product: Scalar = factor
        for name in monomial:
            product *= values.get(name, symbol(name))
        products.append(product)
    return total(products)


def sign(value: Scalar) -> int:
    if isinstance(value, Polynomial):
        if symbols_of(value) != {"M"}:
            raise TypeError(f"the sign of {value} depends on a parameter")
        value = value.terms[max(value.terms, key=len)]
    return (value.numerator > 0) - (value.numerator < 0)


def rational(value: Scalar | int) -> Fraction:
    """`value`, which must hold no symbol."""
    if isinstance(value, Polynomial):
        raise TypeError(f"{value} is not a number")
    return value if isinstance(value, Fraction) else Fraction(value)


def digits(whole: int) -> str:
    """`str(whole)`, also past the length at which Python refuses to write an integer."""
    return str(whole) if whole.bit_length() < 2000 else format(Decimal(whole), "f")


def decimal_text(value: Fraction) -> str | None:
    """None if its decimal does not end."""
    top, bottom = value.as_integer_ratio()
    places = bottom.bit_length() - 1
    scaled, rest = divmod(abs(top) * 10**places, bottom)
    if rest:
        return None
    text = digits(scaled).rjust(places + 1, "0")
    whole, part = text[: len(text) - places], text[len(text) - places :].rstrip("0")
    return "-" * (top < 0) + whole + (part and f".{part}")


def exact_text(value: Scalar) -> str:
    """`value` in SymPy's notation."""
    if isinstance(value, Polynomial):
        return repr(value)
    top = digits(value.numerator)
    return top if value.denominator == 1 else f"{top}/{digits(value.denominator)}"
