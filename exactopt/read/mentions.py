"""The points that a working names, by their coordinates or by a label that it gave them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from exactopt.model.figures import Figure
from exactopt.read.assertions import Assertion
from exactopt.read.coordinates import argument_of, bare_point, entries_in, point_in
from exactopt.read.items import Item
from exactopt.read.script import Line

_LABEL = re.compile(r"(?<![A-Za-z])(?:x\^?\(+[0-9]+\)+|[A-EMPQ][0-9]*(?![A-Za-z0-9]))")
_LABEL_STEMS = frozenset("ABCDEMPQ")


class Mention(NamedTuple):
    """`items` give the point, and there are none where it is only referred to."""

    point: tuple[Figure, ...]
    start: int
    text: str
    items: tuple[Item, ...] = ()


@dataclass
class Mentions:
    """Reads a working line by line, and remembers its labels."""

    variables: Sequence[str]
    labels: dict[str, tuple[Figure, ...]] = field(default_factory=dict)

    def on(self, line: Line) -> list[Mention]:
        given = list(self._given(line))
        for mention in given:
            if label := _LABEL.match(mention.text):
                self.labels[_bare(label[0])] = mention.point
        referred = [
            Mention(self.labels[_bare(found[0])], found.start(), found[0])
            for found in _LABEL.finditer(line.text)
            if _bare(found[0]) in self.labels
        ]
        return sorted([*given, *referred], key=lambda mention: mention.start)

    def argument(self, item: Item, line: Line) -> tuple[Figure, ...] | None:
        """The point in a key such as `H(1, 0)` or `f(x^(2))`."""
        return self.labels.get(_bare(item.key.argument)) or argument_of(
            item, line, len(self.variables)
        )

    def _given(self, line: Line) -> Iterator[Mention]:
        run: dict[str, tuple[Figure, Item]] = {}
        start = 0
        for item in line.items:
            start = max(start, line.text.find(item.text, start))
            figures = point_in(item, line, self.variables) or bare_point(item, line, self.variables)
            if isinstance(item.value, tuple):
                figures = figures or entries_in(item, line, self.variables, _LABEL_STEMS)
            run = run if run.keys().isdisjoint(figures) else {}
            run |= {name: (figure, item) for name, figure in figures.items()}
            if len(run) == len(self.variables):
                point = tuple(run[name][0] for name in self.variables)
                items = tuple(dict.fromkeys(item for _, item in run.values()))
                yield Mention(point, start, item.text, items)
                run = {}
            elif point := argument_of(item, line, len(self.variables)) or ():
                yield Mention(point, start, item.text)


def subjects(
    said: Assertion, others: Sequence[Assertion], mentions: Sequence[Mention]
) -> list[Mention]:
    """The points that a verdict is on: those since the verdict before, or else until the next.

    Which it is depends on whether the line starts with a point or with a verdict.
    """
    starts = [other.start for other in others]
    if mentions and mentions[0].start < min(starts):
        since = max((start for start in starts if start < said.start), default=-1)
        return [mention for mention in mentions if since < mention.start < said.start]
    until = min((start for start in starts if start > said.start), default=len(said.line.text))
    return [mention for mention in mentions if said.start < mention.start < until]


def _bare(label: str) -> str:
    return re.sub(r"[\s^()]", "", label) + ("'" if "(" in label else "")
