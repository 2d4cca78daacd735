"""Which lines of a working are about which change to the problem."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import TypeAlias

from exactopt.read.answer import ANSWER
from exactopt.read.items import Item
from exactopt.read.script import Line

Parts: TypeAlias = dict[int, list[Line]]
"""The lines about each change by its number, and under 0 those about the problem as posed."""

_NAMED = re.compile(r"\W*(?:(?:answer|答)\W*)?(?:change|变化|改变|变动) *\(?([0-9]{1,3})\b", re.I)
_POSED = re.compile(r"\W*(?:(?:the )?(?:original problem|problem as posed)|原问题)\W*", re.I)
_NUMBERED = re.compile(r"[\s#*]*(?:answer\W*)?\(?([0-9]{1,2}|[a-h])(?:\)|\.(?!\S))", re.I)


def ways_to_part(lines: Sequence[Line], changes: int) -> Iterator[Parts]:
    """The likeliest first. `change 2` is plain, but `(2)` may count other questions too."""
    if any(named := [_number(_NAMED, line) for line in lines]):
        marks = [0 if _POSED.fullmatch(at.text) else k for at, k in zip(lines, named, strict=True)]
        yield _parted(lines, marks, changes)
    elif any(numbered := [_number(_NUMBERED, line) for line in lines]):
        for others in range(max(0, max(filter(None, numbered)) - changes) + 1):
            yield _parted(lines, [k and k - others for k in numbered], changes)
    else:
        yield from ({k: list(lines)} for k in range(changes + 1))
        answers = [line for line in lines if ANSWER.match(line.typed.text)][-1:]
        rest = [line for line in lines if line not in answers]
        yield from ({0: rest, k: answers} for k in range(1, changes + 1))


def label_of(line: Line) -> list[Item]:
    """The number in `change 2:`, which claims nothing."""
    return [item for item in line.items[:1] if _NAMED.match(line.text) and not item.relations]


def _number(mark: re.Pattern[str], line: Line) -> int | None:
    if not (found := mark.match(line.text)):
        return None
    return int(found[1]) if found[1].isdigit() else "abcdefgh".find(found[1].lower()) + 1


def _parted(lines: Sequence[Line], marks: Sequence[int | None], changes: int) -> Parts:
    parts: Parts = {0: []}
    current = 0
    for line, mark in zip(lines, marks, strict=True):
        current = current if mark is None else mark if 0 < mark <= changes else 0
        parts.setdefault(current, []).append(line)
    return parts
