"""Plain sums of terms, read without the grammar, whose loading and parsing take far longer.

The trees are just those that the grammar gives, which a test holds them to.
"""

from __future__ import annotations

import re
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple

from exactopt.model.expression import FUNCTIONS, Expression, Product, Sum
from exactopt.numbers.polynomial import ONE

_TERM = re.compile(
    r" *+([-+]?) *+([0-9]{1,30}+(?:\.[0-9]{1,30}+|/[1-9][0-9]{0,30}+)?+(?![0-9eE]))?+ *+"
    r"([A-Za-z]{1,20}+[0-9]{0,20}+(?![A-Za-z0-9]))?+ *+"
)
_RELATION = re.compile("<=|>=|[=<>]")
_NOT_NAMES = frozenset((*FUNCTIONS, "pi"))


class Sign(NamedTuple):
    """A relation sign, with the fields that the grammar's token has."""

    value: str
    start_pos: int


def plain_chain(text: str) -> list[Any] | None:
    """Sums, with a `Sign` between each two; None if the text is anything more."""
    parts: list[Any] = []
    start = 0
    for sign in (*_RELATION.finditer(text), None):
        if (side := _sum(text, start, sign.start() if sign else len(text))) is None:
            return None
        parts += [side, Sign(sign[0], sign.start())] if sign else [side]
        start = sign.end() if sign else start
    return parts


def _sum(text: str, start: int, stop: int) -> Expression | None:
    terms: list[Expression] = []
    while start < stop and (found := _TERM.match(text, start, stop)):
        sign, number, name = found.groups()
        if not (number or name) or (terms and not sign) or name in _NOT_NAMES:
            return None
        factor = _number(sign + number) if number else -ONE if sign == "-" else None
        terms.append(name if factor is None else Product((factor, name)) if name else factor)
        start = found.end()
    if len(terms) == 1:
        return terms[0]
    return None if all(type(term) is Fraction for term in terms) else Sum(tuple(terms))


@lru_cache(maxsize=4096)
def _number(text: str) -> Fraction:
    return Fraction(text)
