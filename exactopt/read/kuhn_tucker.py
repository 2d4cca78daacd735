"""Points whose entries need not be rational."""

from __future__ import annotations

import re

from exactopt.model.kuhn_tucker import TrialPoint
from exactopt.read.expressions import read_expression
from exactopt.read.passage import Passage
from exactopt.read.values import ValueType, items_of, unbracketed


def read_trial_point(value: Passage) -> TrialPoint:
    entries = items_of(unbracketed(value.sub(re.compile(r"(?<=[)\]])\^\(?T\)?$"), "")))
    return TrialPoint(tuple(map(read_expression, entries)))


TYPES = {TrialPoint: ValueType(read_trial_point, "a point such as (2, 3 + sqrt(5))")}
