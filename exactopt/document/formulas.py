"""Mathematics on the page, before it is written in any notation."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, Protocol, TypeAlias

from exactopt.numbers.polynomial import ZERO, Polynomial, Scalar

PLACEHOLDER = re.compile(r"@([a-z_]+)")


class Symbolic(Protocol):
    """A SymPy expression, known by its shape so that this module need not import SymPy."""

    @property
    def free_symbols(self) -> Any: ...


@dataclass(frozen=True, slots=True)
class Formula:
    r"""TeX of our own, never the user's, with `@name` standing for each value.

    It keeps to the commands that `render.notation` can also write as plain text.
    """

    template: str
    values: Mapping[str, Math]


@dataclass(frozen=True, slots=True)
class Listing:
    """Items in a row; the separator and the brackets are TeX."""

    items: Sequence[Math]
    separator: str = ", "
    brackets: tuple[str, str] = ("", "")


@dataclass(frozen=True, slots=True)
class Grid:
    """A matrix in square brackets."""

    rows: Sequence[Sequence[Math]]


@dataclass(frozen=True, slots=True)
class Quotient:
    """A division that is shown rather than carried out."""

    top: Math
    bottom: Math


@dataclass(frozen=True, slots=True)
class Combination:
    """A sum of coefficients times names, in the order given. The constant's name is empty."""

    terms: Sequence[tuple[Scalar, str]]


Math: TypeAlias = (
    "int | Fraction | Polynomial | Decimal | str | Symbolic"
    " | Formula | Listing | Grid | Quotient | Combination"
)
"""A `str` is a variable's name, and a `Decimal` a value that is not exact."""

_RELATIONS = {"<=": r"\le", ">=": r"\ge"}


def tex(template: str, **values: Math) -> Formula:
    return Formula(template, values)


def vector(entries: Iterable[Math]) -> Listing:
    return Listing(tuple(entries), brackets=("(", ")"))


def column(entries: Iterable[Math]) -> Grid:
    return Grid([[entry] for entry in entries])


def listing(items: Iterable[Math], separator: str = ", ") -> Listing:
    return Listing(tuple(items), separator)


def braces(items: Iterable[Math]) -> Listing:
    return Listing(tuple(items), brackets=(r"\{", r"\}"))


def combination(
    factors: Iterable[Scalar], names: Iterable[str], constant: Scalar = ZERO
) -> Combination:
    """The terms that are not zero, with the constant last."""
    terms = (*zip(factors, names, strict=True), (constant, ""))
    return Combination([term for term in terms if term[0]])


def sign_of(relation: str) -> Formula:
    return tex(_RELATIONS.get(relation, relation))


def related(left: Math, relation: str, right: Math) -> Formula:
    return tex("@left @sign @right", left=left, sign=sign_of(relation), right=right)


def equals(*sides: Math) -> Math:
    r"""A chain of equalities, with `\approx` before a side that is not exact."""
    chain = sides[0]
    for side in sides[1:]:
        chain = related(chain, r"\approx" if is_approximate(side) else "=", side)
    return chain


def is_approximate(math: Math) -> bool:
    match math:
        case Decimal():
            return math.is_finite()
        case Listing(items):
            return any(map(is_approximate, items))
        case Grid(rows):
            return any(is_approximate(entry) for row in rows for entry in row)
    return False
