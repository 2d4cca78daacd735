"""One file with the workings for a whole sheet, each under a heading or a rule."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence

from exactopt.read.passage import Passage, join_lines
from exactopt.read.sheet import RULE

_NUMERALS = "一二三四五六七八九十"
_ORNAMENT = re.compile(r"\\(?:(?:sub)*section|paragraph|textbf)\*?|^[\s#*_\"{]+|[\s*_\",;{}]+$")
_NUMBERED = re.compile(
    r"(?:(?:exercise|problem|question|task|ex\.?|q|习题|练习|题) *"
    rf"(?P<after>[1-9][0-9]?)(?![0-9]|\.[0-9])|第 *(?P<within>[1-9][0-9]?|[{_NUMERALS}]) *大?题"
    rf"|(?P<numeral>[{_NUMERALS}])、)(?! *[+=<>])",
    re.I,
)
_BARE_NUMBER = re.compile(r"([0-9]{1,3})[.)、]")


def sections_of(text: Passage, titles: Sequence[str | None]) -> dict[int, Passage]:
    """By the exercise's position, from 0; nothing if the file is not divided.

    Headings come first. Bare numbers and rules have other uses, so they count only if there is one
    for each exercise.
    """
    lines = [text[:0], *text.lines()]  # the first working may have no heading
    named = [_position(line, titles) for line in lines]
    if all(position is None for position in named):
        named = _by_numbers(lines, len(titles)) or _by_rules(lines, len(titles))
    sections: dict[int, list[Passage]] = {}
    current = None
    for line, position in zip(lines, named, strict=False):
        current = current if position is None else position
        if current is not None:
            sections.setdefault(current, []).append(line if position is None else _rest(line))
    return {position: join_lines(own) for position, own in sections.items()}


def _heading(line: Passage) -> str:
    return _ORNAMENT.sub("", unicodedata.normalize("NFKC", line.text[:200])).strip("{} ")


def _position(line: Passage, titles: Sequence[str | None]) -> int | None:
    heading = _heading(line)
    own = [i for i, title in enumerate(titles) if title and title.casefold() == heading.casefold()]
    if len(own) == 1:
        return own[0]
    if not (found := _NUMBERED.match(heading)):
        return None
    written = found[found.lastgroup or 0]
    return int(written) - 1 if written.isdigit() else _NUMERALS.index(written)


def _by_numbers(lines: Sequence[Passage], count: int) -> list[int | None]:
    found = (_BARE_NUMBER.fullmatch(_heading(line)) for line in lines)
    named = [int(number[1]) - 1 if number else None for number in found]
    return named if [n for n in named if n is not None] == list(range(count)) else []


def _by_rules(lines: Sequence[Passage], count: int) -> list[int | None]:
    """What stands above the first rule, such as a name, is a working only if one is lacking."""
    rules = [i for i, line in enumerate(lines) if RULE.fullmatch(line.text) and len(line.text) < 6]
    if rules and not any(line.text.strip() for line in lines[rules[-1] + 1 :]):
        rules.pop()
    starts = [0, *rules] if len(rules) < count else rules
    named = {start: position for position, start in enumerate(starts)}
    return [named.get(i) for i in range(len(lines))] if len(starts) == count else []


def _rest(first: Passage) -> Passage:
    """A section's first line, unless it is no more than its heading."""
    if colon := re.search("[:：].*[=≈]", first.text):
        return first[colon.start() + 1 :] if _NUMBERED.match(_heading(first)) else first
    return first if re.search(r"[=≈|&\t]|x[0-9].*x[0-9]", first.text.strip()) else first[:0]
