"""The values and decisions of a written recursion, as items or in a table for each stage."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from exactopt.checking.paper import Claim
from exactopt.model.figures import Figure
from exactopt.read.cells import figure_in, is_blank, word_in
from exactopt.read.figures import NoValueError, read_figure
from exactopt.read.items import Item
from exactopt.read.script import Line

_STAR = r"(?:\^?\(?\*\)?)?"
_KEY = re.compile(
    rf"(?P<stem>[A-Za-z]+){_STAR}(?P<stage>[0-9]{{0,4}}){_STAR}"
    r"(?:\((?:[a-z][0-9]*=)?(?P<state>(?:[^()=]|\([^()=]*\))+)\))?(?:[=≈]|$)"
)
_VALUES = ("f", "F")
_DECISIONS = ("u", "x", "d", "U", "X")
_OR = r"or|and|或者?|和|、"
_TIE = re.compile(r" *(?:,|\b(?:or|and)\b|或者?|、) *")
_STATE_HEADING = re.compile(r"[A-Za-z](?:[0-9]*|k)|(?i:state|node)|状态.*|[节结]点")


class Decision(NamedTuple):
    text: str
    at: Claim


@dataclass(frozen=True)
class Entry:
    """What is written for one state. `at` holds the value, and `decisions` are given as tied.

    `heading` is that of the table that it is a row of.
    """

    line: Line
    stage: int | None
    state: str
    at: Claim
    value: Figure | None = None
    decisions: tuple[Decision, ...] = ()
    heading: Line | None = None


def read_entries(lines: Sequence[Line], variables: Sequence[str]) -> list[Entry]:
    """`variables` name the decisions of the stages, if the exercise has names for them."""
    entries: list[Entry] = []
    heading: _Heading | None = None
    for before, line in zip([None, *lines], lines, strict=False):
        if "=" in line.text and not _Heading.of(line):
            # A decision may have a line to itself, just below its value.
            goes_on = bool(entries) and entries[-1].line is before and len(line.items) == 1
            _add_items(entries, line, variables, goes_on and not entries[-1].decisions)
            heading = None
        elif found := _Heading.of(line):
            heading = found
        elif heading:
            entries += heading.entries(line)
    return entries


def figure_of(text: str) -> Figure | None:
    """A cell or a decision, which may be a formula or an infinity."""
    try:
        return figure_in(text) or read_figure(word_in(text))
    except NoValueError:
        return None


def _add_items(entries: list[Entry], line: Line, variables: Sequence[str], is_open: bool) -> None:
    is_tie_open = False
    for item in line.items:
        key = _KEY.match(item.text.replace(" ", "")) if "=" in item.text or item.keys else None
        last = entries[-1] if is_open else None
        if last and is_tie_open and not item.keys and re.fullmatch(f"(?:{_OR})?", item.lead):
            if item.said and "=" not in item.text:
                entries[-1] = replace(last, decisions=(*last.decisions, *_decisions(item)))
            continue
        is_tie_open = False
        if not key or item.is_empty:
            continue
        name, stage = key["stem"] + key["stage"], int(key["stage"]) if key["stage"] else None
        if key["stem"] in _VALUES and key["state"] and name not in variables:
            value = item.value if isinstance(item.value, Figure) else None
            entries.append(Entry(line, stage, key["state"], item, value))
            is_open = True
        elif name in variables or key["stem"] in _DECISIONS:
            stage = variables.index(name) + 1 if name in variables else stage
            is_same_stage = last and (stage in (None, last.stage) or last.stage is None)
            if last and is_same_stage and key["state"] in (None, last.state) and not last.decisions:
                stage = stage if last.stage is None else last.stage
                entries[-1] = replace(last, stage=stage, decisions=_decisions(item))
            elif key["state"]:
                entries.append(Entry(line, stage, key["state"], item, None, _decisions(item)))
            else:
                continue
            is_open = is_tie_open = True


def _decisions(item: Item) -> tuple[Decision, ...]:
    is_listed = re.fullmatch(r"[{(\[].*,.*[])}]|\{.*\}", item.said)
    texts = _TIE.split(item.said[1:-1] if is_listed else item.said)
    return tuple(Decision(text.strip(), item) for text in texts if text.strip())


@dataclass(frozen=True)
class _Heading:
    """With `is_ruled`, the last two cells are told by their rules, and so may be empty."""

    line: Line
    stage: int | None
    has_decisions: bool
    is_ruled: bool

    @classmethod
    def of(cls, line: Line) -> _Heading | None:
        cells = _ruled(line) or line.cells
        words = [word_in(word) for cell in cells for word in cell.split()]
        if len(words) < 2 or not _STATE_HEADING.fullmatch(re.split(r"[\\/]", words[0])[0]):
            return None
        keys = [_KEY.fullmatch(word) for word in words[1:][-2:]]
        for key, has_decisions in ((keys[0], len(keys) == 2), (keys[-1], False)):
            if key and key["stem"] in _VALUES and (keys[-1] or not has_decisions):
                numbers = (found["stage"] for found in (key, keys[-1]) if found)
                stage = next(filter(None, numbers), None) or re.sub("[^0-9]", "", words[0])[:4]
                is_ruled = len(cells) > 1 + has_decisions and len(cells[-1].split()) == 1
                return cls(line, int(stage) if stage else None, has_decisions, is_ruled)
        return None

    def entries(self, line: Line) -> Iterator[Entry]:
        cells = _ruled(line, self.line) or (line.cells if "," in self.line.text else [])
        if cells and not cells[0]:
            return  # the decisions, as a second line of the heading
        if not (self.is_ruled and len(cells) > 1 + self.has_decisions):
            cells = _TIE.sub(",", " ".join(cells) or line.text).split()
        if len(cells) < 2:
            return
        has_decision = self.has_decisions and len(cells) > 2
        value, decided = cells[-2:] if has_decision else (cells[-1], "")
        texts = (text for text in _TIE.split(decided.strip("{}")) if not is_blank(text))
        decisions = tuple(Decision(text, line) for text in texts)
        figure = None if is_blank(value) else figure_of(value)
        if figure or is_blank(value):
            yield Entry(line, self.stage, word_in(cells[0]), line, figure, decisions, self.line)


def _ruled(line: Line, heading: Line | None = None) -> list[str]:
    """The cells between rules, if there are any. The heading tells whether the edges are ruled."""
    text, model = line.typed.text.strip(" "), (heading or line).typed.text.strip(" ")
    if not (rule := next((mark for mark in "|&\t" if mark in text), None)):
        return []
    text = text.removeprefix(rule) if model.startswith(rule) else text
    text = text.removesuffix(rule) if model.endswith(rule) else text
    return [cell.strip(" $") for cell in text.split(rule)]
