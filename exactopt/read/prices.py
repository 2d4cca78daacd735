"""What is written between revised tables: `z2 - c2 = -3/2`, and `y2 = B^-1 p2 = (2, 1/2)`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from exactopt.model.figures import Figure
from exactopt.read.cells import is_cell
from exactopt.read.items import Item

_PRICES: dict[Literal["z-c", "c-z", "either"], re.Pattern[str]] = {
    "z-c": re.compile(r"(?:z|w\*?[pPa])([0-9]+)-c\1"),
    "c-z": re.compile(r"c([0-9]+)-(?:z|w\*?[pPa])\1"),
    "either": re.compile(r"(?:sigma|r)([0-9]+)"),
}
_COLUMN = re.compile(r"y([0-9]+)|B\^\(?-1\)?\*?[pPa]([0-9]+)")


class Price(NamedTuple):
    subscript: str
    way: Literal["z-c", "c-z", "either"]
    figure: Figure


def prices_in(item: Item) -> Iterator[Price]:
    """A chain such as `z5 - c5 = z6 - c6 = 0` gives several."""
    if isinstance(item.value, Figure) and is_cell(item.value):
        for side in _sides(item):
            for way, pattern in _PRICES.items():
                if found := pattern.fullmatch(side):
                    yield Price(found[1], way, item.value)


def column_in(item: Item, size: int) -> tuple[str, list[Figure | None]] | None:
    """The index of an updated column, and its entries."""
    found = next(filter(None, map(_COLUMN.fullmatch, _sides(item))), None)
    entries = item.value if isinstance(item.value, tuple) else (item.value,)
    cells = [e for e in entries if e is None or (isinstance(e, Figure) and is_cell(e))]
    if not found or not any(cells) or not len(cells) == len(entries) == size:
        return None
    return found[1] or found[2], cells


def _sides(item: Item) -> list[str]:
    return re.split("[=≈]", re.sub(r"[\s_]", "", item.text))[:-1]
