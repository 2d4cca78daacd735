"""A rubric: `setup: 3` and the like, one to a line or parted by commas."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import fields

from exactopt.model.errors import InputError, suggestion
from exactopt.model.rubric import Rubric
from exactopt.read.expressions import plain
from exactopt.read.files import Readable, load, read_text
from exactopt.read.passage import Source
from exactopt.read.values import items_of, read_number


def read_rubric(given: Readable | Mapping[str, object] | None) -> Rubric:
    """What is left out keeps its default."""
    if isinstance(given, Mapping):
        given = "".join(f"{key}: {value}\n" for key, value in given.items())
    return Rubric() if given is None else read_text(load(given), _rubric)


def _rubric(source: Source) -> Rubric:
    known = [field.name for field in fields(Rubric)]
    marks = {}
    for item in items_of(plain(source.whole().sub(re.compile("#.*"), ""))):
        key, *values = item.split(":=")
        name = key.text.lower().replace("-", "")
        if name not in known:
            raise item.error(
                f"a rubric has no part '{key.text[:40]}'", suggestion(name, known, "parts")
            )
        if len(values) != 1 or (number := read_number(values[0])) < 0:
            raise item.error(
                f"{name} needs a number of marks, 0 or more", f"Write it like: {name}: 2"
            )
        marks[name] = number
    if not (rubric := Rubric(**marks)).total:
        raise InputError("this rubric gives no marks at all")
    return rubric
