"""A sheet: exercises with a line `---` between them, under options that belong to them all."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from exactopt.model.errors import InputError
from exactopt.read.exercise import Exercise, read_exercise, sorted_lines
from exactopt.read.expressions import RELATION
from exactopt.read.options import Setting
from exactopt.read.passage import Passage, Source
from exactopt.read.statements import is_objective

# A word processor turns three hyphens into a dash.
RULE = re.compile(r"\s*(?:[-－–—]{3,}|—{1,2})\s*")
OWN_KEYS = ("title", "statement")
"""Options that speak of the sheet itself, and are no defaults for its exercises."""
# Options that state a problem, as an objective does.
_DATA_KEYS = frozenset({
    "arcs", "cells", "costs", "function", "gradient", "q", "requirements", "returns", "sequence",
    "set", "system",
})  # fmt: skip


@dataclass(frozen=True)
class Sheet:
    """An exercise that cannot be read is there as its error, so that all can be told in one run."""

    settings: Mapping[str, Setting]
    exercises: list[Exercise | InputError]


def read_sheet(source: Source, overrides: Mapping[str, Setting]) -> Sheet:
    sections: list[list[Passage]] = [[]]
    for line in source.whole().lines():
        if RULE.fullmatch(line.text):
            sections.append([])
        else:
            sections[-1].append(line)
    settings: dict[str, Setting] = {}
    if sections[1:]:
        settings, statements = sorted_lines(sections[0])
        if _starts_with_exercise(settings, statements, sections[1:]):
            settings = {}  # the sheet starts straight away with an exercise
        else:
            del sections[0]
    settings |= overrides
    defaults = {key: setting for key, setting in settings.items() if key not in OWN_KEYS}
    forced = {key: setting for key, setting in overrides.items() if key not in OWN_KEYS}
    exercises: list[Exercise | InputError] = []
    for lines in sections:
        try:
            if any(sorted_lines(lines)):
                exercises.append(read_exercise(lines, defaults, forced))
        except InputError as error:
            exercises.append(error)
    if not exercises:
        raise InputError(
            f"{source.file or 'the sheet'} has no exercise", hint="Put a line --- above each."
        )
    return Sheet(settings, exercises)


def _starts_with_exercise(
    settings: Mapping[str, Setting],
    statements: Sequence[Passage],
    rest: Sequence[Sequence[Passage]],
) -> bool:
    """Data at the top are a default only if some exercise below has no problem of its own."""
    if _has_program(statements):
        return True
    return _has_data(settings) and all(map(_stands_alone, rest))


def _stands_alone(lines: Sequence[Passage]) -> bool:
    try:
        settings, statements = sorted_lines(lines)
    except InputError:
        return True  # it is reported when it is read
    return _has_program(statements) or _has_data(settings) or not (settings or statements)


def _has_program(statements: Sequence[Passage]) -> bool:
    return any(is_objective(line) or RELATION.search(line.text) for line in statements)


def _has_data(settings: Mapping[str, Setting]) -> bool:
    if "method" in settings and settings["method"].value.text.lower() == "conjugacy":
        return "matrix" in settings  # which other methods take as a mere first guess
    return not _DATA_KEYS.isdisjoint(settings)
