"""A point with letters in it: `(1, t, -2)`."""

from __future__ import annotations

import re
from fractions import Fraction

from exactopt.model.unknowns import OpenPoint
from exactopt.read.expressions import NAME
from exactopt.read.passage import Passage
from exactopt.read.values import ValueType, items_of, read_number, unbracketed

_TRANSPOSED = re.compile(r"\^\(?T\)?$")


def _entry(value: Passage) -> Fraction | str:
    return value.text if NAME.fullmatch(value.text) else read_number(value)


def _open_point(value: Passage) -> OpenPoint:
    column = value.sub(_TRANSPOSED, "")
    return OpenPoint(tuple(map(_entry, items_of(unbracketed(column)))))


TYPES = {OpenPoint: ValueType(_open_point, "a point such as (1, t, -2)")}
