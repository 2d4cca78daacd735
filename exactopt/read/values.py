"""The numbers, names, points and lists that option values are made of."""

from __future__ import annotations

import re
from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple

from exactopt.model.expression import NotPolynomialError, expand
from exactopt.model.options import Point
from exactopt.read.expressions import NAME, read_expression
from exactopt.read.passage import Passage


class ValueType(NamedTuple):
    read: Callable[[Passage], Any]
    description: str


def items_of(value: Passage, separators: str = ",;\n") -> list[Passage]:
    return [item for item in value.split(separators) if item]


def unbracketed(value: Passage) -> Passage:
    """`(1, 2)` without its brackets; `(1/2), (1/3)` as it is."""
    is_one_group = value.text[0] in "([" and value.text[-1] in ")]" and len(value.split(",")) == 1
    return value[1:-1].strip() if is_one_group else value


def read_number(value: Passage) -> Fraction:
    try:
        number = expand(read_expression(value))
    except NotPolynomialError:
        number = None
    if not isinstance(number, Fraction):
        raise value.error(f"'{value.text[:40]}' is not a rational number", "Write 3, -1/2 or 0.25.")
    return number


def read_whole_number(value: Passage) -> int:
    number = read_number(value)
    if number.denominator != 1 or number < 0:
        raise value.error(f"'{value.text[:40]}' is not a whole number", "Write 0, 1, 2, ...")
    return number.numerator


def read_point(value: Passage) -> Point:
    value = value.sub(re.compile(r"\^\(?T\)?$"), "")
    return Point(tuple(map(read_number, items_of(unbracketed(value)))))


def read_name(value: Passage) -> str:
    # A variable that has been turned round is printed with a prime, and keeps its name.
    name = value.text.removesuffix("'")
    if not NAME.fullmatch(name):
        raise value.error(f"syntax error: '{name[:40]}' is not a name", "Write names like: x3, x4")
    return name
