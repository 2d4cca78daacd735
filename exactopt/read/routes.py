"""A line under `arcs:`, such as `A B1 2`, and the ends of a route."""

from __future__ import annotations

import re

from exactopt.model.errors import InputError
from exactopt.model.routes import Arc, Terminus
from exactopt.read.passage import Passage
from exactopt.read.values import ValueType, read_number

_NODE = r"([^\W_]{1,40})"
_ARC = re.compile(rf"{_NODE}(?:\s*(?:-+>?|→)\s*|\s+){_NODE}(?:\s*[:=]\s*|\s+)(\S+)")


def read_arc(line: Passage) -> Arc:
    found = _ARC.fullmatch(line.text)
    if not found:
        hint = "Write from, to and length, with names of letters and digits: A B1 2"
        raise line.error(f"syntax error: '{line.text[:40]}' is not an arc", hint)
    return Arc(found[1], found[2], read_number(line.group(found, 3)), line.place())


def read_terminus(value: Passage) -> Terminus:
    try:
        return Terminus(value.text, read_number(value))
    except InputError:
        return Terminus(value.text, None)


TYPES = {
    Arc: ValueType(read_arc, "an arc such as A B1 2"),
    Terminus: ValueType(read_terminus, "a node or a number"),
}
