"""A written number, formula, vector or matrix. The text has been through `plain`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from decimal import Decimal
from functools import lru_cache
from typing import Any

from exactopt.model.errors import InputError
from exactopt.model.expression import Expression, NotPolynomialError, expand
from exactopt.model.figures import Figure, Written, letters_in
from exactopt.numbers.approximate import INFINITY
from exactopt.numbers.polynomial import ZERO, Scalar, from_terms, terms_of, total
from exactopt.read.expressions import read_expression, split_products, words_in
from exactopt.read.passage import Passage, Source

_INFINITY = re.compile(r"([-+]?) *(?:∞|oo|inf|infinity)", re.I)
_EMPTY = re.compile(r"[_?]+|\.\.\.")
_ROUNDED = re.compile(r"[0-9]*\.[0-9]{2,}")
_TRANSPOSED = re.compile(r"(?<=[])]) *(?:\^ *\(? *(?:T|\\top) *\)?|[T'])$")
_MOST_ROUNDED = 30


class NoValueError(Exception):
    """The text is no number, formula, vector or matrix."""


@lru_cache(maxsize=16384)
def read_figure(text: str, names: frozenset[str] = frozenset()) -> Figure:
    """`names` are the exercise's own, by which `xy` is a product and `e` may be a variable.

    >>> read_figure("1.25 - 2/3 lambda").slack
    Fraction(1, 100)
    """
    if infinity := _INFINITY.fullmatch(text):
        return Figure(-INFINITY if infinity[1] == "-" else INFINITY, text=text)
    rounded = list(_ROUNDED.finditer(text))
    if len(rounded) > _MOST_ROUNDED:
        raise NoValueError
    value = _value(text, names)
    shifts = [_value(_with_one_more_unit(found), names) - value for found in rounded]
    if not letters_in(value):  # 0.00λ is the number 0, with no room in λ
        shifts = [shift for shift in shifts if not letters_in(shift)]
    return Figure(value, _size(shifts), text=text)


def read_value(text: str, names: frozenset[str] = frozenset()) -> Written:
    """`(1, 2)^T`, `[1; 2]` and `[1 2]` are vectors.

    A factor before the bracket, as in `1/5 [1 2; 3 4]`, is multiplied in.
    """
    text = _TRANSPOSED.sub("", text.strip())
    if _EMPTY.fullmatch(text):
        return None
    for before, rows, after in _arrays(_passage(text)):
        factor = before.rstrip("* ")
        cells = [
            tuple(
                read_value(f"{factor}({cell}){after}" if factor or after else cell, names)
                for cell in row
            )
            for row in rows
        ]
        if len(cells) == 1:
            return cells[0]
        return tuple(row[0] for row in cells) if all(len(r) == 1 for r in cells) else tuple(cells)
    is_bracketed = text[:1] in "([" and _EMPTY.fullmatch(text[1:-1])
    return None if is_bracketed else read_figure(text, names)


def _arrays(text: Passage) -> Iterator[tuple[str, list[list[str]], str]]:
    """The first group of brackets that has several entries, with what stands on either side."""
    depth = start = 0
    for found in re.finditer(r"[][()]", text.text):
        if found[0] in "([":
            depth, start = depth + 1, start if depth else found.start()
        elif not (depth := depth - 1):
            inside = text[start + 1 : found.start()]
            spaced = text.text[start] == "["
            rows = [_entries(row, spaced) for row in inside.split(";") if row]
            if sum(map(len, rows)) > 1:
                before, after = text.text[:start].strip(), text.text[found.end() :].strip()
                if re.search(r"[0-9A-Za-z)] *[-+]|[A-Za-z][0-9]*$", before) or after[:1] not in "/":
                    raise NoValueError  # a sum of vectors, or a function of several arguments
                yield before, rows, after
                return


def _entries(row: Passage, spaced: bool) -> list[str]:
    entries = row.split(",")
    if spaced and len(entries) == 1:
        # As in MATLAB, `1 -2` is two entries and `1 - 2` is one.
        joined = row.sub(re.compile(r"\s+([-+*/^])\s+"), lambda found: found[1])
        entries = [entry for entry in joined.split(" \t") if entry]
    return [entry.text for entry in entries]


def _passage(text: str) -> Passage:
    return Source(text).whole()


def _value(text: str, names: frozenset[str]) -> Any:
    passage = split_products(_passage(text), names, names)
    if "e" not in names:
        lone = [w for w in words_in(passage) if w[0] == "e" and text[w.end() :][:1] != "^"]
        passage = passage.edit((*word.span(), " exp(1)") for word in lone)
    try:
        expression = read_expression(passage)
        try:
            return expand(expression)
        except NotPolynomialError:
            return _formula(expression)
    except (InputError, ArithmeticError):
        raise NoValueError from None


def _formula(expression: Expression) -> Any:
    from exactopt.model.symbolic import to_sympy
    from exactopt.numbers.algebraic import exact

    return exact(to_sympy(expression))


def _with_one_more_unit(decimal: re.Match[str]) -> str:
    places = len(decimal[0].partition(".")[2])
    units = int(Decimal(decimal[0].replace(".", ""))) + 1
    more = f"{units // 10**places}.{units % 10**places:0{places}}"
    return decimal.string[: decimal.start()] + more + decimal.string[decimal.end() :]


def _size(shifts: list[Any]) -> Any:
    """The sum of their sizes, which for polynomials is taken term by term."""
    if all(isinstance(shift, Scalar) for shift in shifts):
        return total(from_terms((m, abs(a)) for m, a in terms_of(s).items()) for s in shifts)
    from exactopt.numbers.nearness import as_formula

    return sum((abs(as_formula(shift)) for shift in shifts), ZERO)
