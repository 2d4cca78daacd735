"""How the cells and lines of a table are named in a working, and what may stand in them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from exactopt.checking.paper import Claim
from exactopt.explain.network.labels import Labels
from exactopt.methods.network.allocation import TableLine
from exactopt.model.figures import Figure, Written, letters_in
from exactopt.model.transport import Route, Size
from exactopt.numbers.polynomial import ZERO, Scalar
from exactopt.read.cells import word_in
from exactopt.read.items import Item, Key, read_key

_INDICES = re.compile(r"([0-9]{1,3})[_,]([0-9]{1,3})|([0-9])([0-9])")
_NUMBERED = {"A": re.compile("[ASOP]([0-9]{1,3})"), "B": re.compile("[BDJT]([0-9]{1,3})")}
_DUMMY = re.compile(r"dummy.*|虚.*", re.I)
_VALUE_WORD = r"cost|profit|value|length|total|time|费用?|值|成本|利润|收益|时间"
_VALUE_KEY = re.compile(
    rf"(?:min|max)?[fz](?:min|max|opt)?|min|max|TC|(?!.*unit).*(?:{_VALUE_WORD})", re.I
)
_VALUE_LEAD = re.compile(r"(?:cost|profit|value|length|费用?|值|成本|利润)(?: is| ?[为是])?$", re.I)
_OTHER_COST = re.compile(r"lowest|least|cheapest|unit|reduced|opportunity|单位|最小元素", re.I)
_EPSILON = re.compile(r"epsilon|eps")


class Entry(NamedTuple):
    """A figure, and the item or the row of a table that holds it."""

    figure: Figure
    claim: Claim

    @property
    def line(self) -> int:
        return self.claim.line if isinstance(self.claim, Item) else self.claim.number


@dataclass(frozen=True)
class Notation:
    """`labels` are those of the table with any dummy, and `real` is its size without."""

    labels: Labels
    real: Size

    @property
    def size(self) -> Size:
        return self.labels.size

    def route(self, key: Key) -> Route | None:
        """The cell that the indices of `x23`, `x2_3` or `x(2, 3)` name."""
        if not (found := _INDICES.fullmatch(key.subscript or key.argument)):
            return None
        route = Route(*(int(index) - 1 for index in found.groups() if index))
        return route if route in self.size else None

    def amounts_in(self, item: Item) -> dict[Route, Entry]:
        """From `x11 = 8`, `x12 = x23 = 1`, `(x11, x12) = (8, 1)` or `x = [8 1; 0 4]`."""
        if item.key.name in ("x", "X") and isinstance(item.value, tuple):
            named = self._whole_table(item.value)
        else:
            stated = [(key, value) for key, value in keyed(item) if key.stem in ("x", "X")]
            named = [(self.route(key), value) for key, value in stated]
        amounts = {route: amount_in(value) for route, value in named}
        read = {route: Entry(a, item) for route, a in amounts.items() if route and a}
        return read if len(read) == len(named) else {}

    def line(self, label: str, side: str) -> TableLine | None:
        """The row (A) or the column (B) that a label names."""
        word = word_in(label).rstrip(":")
        count = self.size.rows if side == "A" else self.size.columns
        if (position := self._own_names[side].get(word.casefold())) is None:
            if numbered := _NUMBERED[side].fullmatch(word.capitalize()):
                position = int(numbered[1]) - 1
            elif _DUMMY.fullmatch(word):
                position = self.real.rows if side == "A" else self.real.columns
        if position is None or not 0 <= position < count:
            return None
        return TableLine("A" if side == "A" else "B", position)

    def unspaced(self, text: str) -> str:
        """With each of the user's own names as one word."""
        names = (*self.labels.row_names, *self.labels.column_names)
        for name in sorted((name for name in names if " " in name), key=len, reverse=True):
            text = re.sub(
                re.escape(name), lambda found: "".join(found[0].split()), text, flags=re.I
            )
        return text

    @cached_property
    def _own_names(self) -> dict[str, dict[str, int]]:
        sides = {"A": self.labels.row_names, "B": self.labels.column_names}
        return {
            side: {word_in(name).casefold(): k for k, name in enumerate(names)}
            for side, names in sides.items()
        }

    def _whole_table(self, value: tuple[Written, ...]) -> list[tuple[Route | None, Written]]:
        entries = [e for row in value for e in (row if isinstance(row, tuple) else (row,))]
        widths = {len(row) for row in value if isinstance(row, tuple)}
        for size in (self.size, self.real):
            if len(entries) == len(size.routes) and widths <= {size.columns}:
                return list(zip(size.routes, entries, strict=True))
        return []


def keyed(item: Item) -> Iterator[tuple[Key, Written]]:
    """Each name in an item with its value, also where they are listed as `(u1, u2) = (0, 3)`."""
    for key in item.keys:
        if not key.names:
            yield key, item.value
        elif isinstance(item.value, tuple) and len(item.value) == len(key.names):
            keys = (read_key(name) or Key("") for name in key.names)
            yield from zip(keys, item.value, strict=True)


def amount_in(value: Written) -> Figure | None:
    """The ε that keeps a degenerate plan basic is 0."""
    if isinstance(value, Figure) and _EPSILON.fullmatch(value.text):
        return Figure(ZERO)
    return value if isinstance(value, Figure) and isinstance(value.value, Fraction) else None


def cost_in(value: Written) -> Figure | None:
    """A number, which may hold M."""
    if isinstance(value, Figure) and isinstance(value.value, Scalar):
        return value if letters_in(value.value) <= {"M"} else None
    return None


def total_in(item: Item) -> Figure | None:
    """The cost or the profit of a whole plan, as in `f = 151` or `the total cost is 151`."""
    if item.keys:
        is_total = len(item.key.subscript) < 2 and _VALUE_KEY.fullmatch(item.key.stem)
    else:
        is_total = not re.match(r".*[A-LN-Za-z].*=", item.text) and _VALUE_LEAD.search(item.lead)
    is_other = _OTHER_COST.search(item.lead) and item.key.stem not in ("f", "z")
    is_other = is_other and not re.search("total|总", item.lead, re.I)
    return cost_in(item.value) if is_total and not is_other else None
