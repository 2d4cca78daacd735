"""A sheet: exercises with a line `---` between them, under options that belong to them all."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass

from exactopt.model.errors import InputError
from exactopt.read.exercise import Exercise, read_exercise, sorted_lines
from exactopt.read.expressions import RELATION
from exactopt.read.options import Setting
from exactopt.read.passage import Passage, Source
from exactopt.read.statements import is_objective

# A word processor turns three hyphens into a dash.
_RULE = re.compile(r"\s*(?:[-－–—]{3,}|—{1,2})\s*")
OWN_KEYS = ("title", "statement")
"""Options that speak of the sheet itself, and are no defaults for its exercises."""


@dataclass(frozen=True)
class Sheet:
    """An exercise that cannot be read is there as its error, so that all can be told in one run."""

    settings: Mapping[str, Setting]
    exercises: list[Exercise | InputError]


def read_sheet(source: Source, overrides: Mapping[str, Setting]) -> Sheet:
    sections: list[list[Passage]] = [[]]
    for line in source.whole().lines():
        if _RULE.fullmatch(line.text):
            sections.append([])
        else:
            sections[-1].append(line)
    settings: dict[str, Setting] = {}
    if sections[1:]:
        settings, statements = sorted_lines(sections[0])
        if any(is_objective(line) or RELATION.search(line.text) for line in statements):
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
