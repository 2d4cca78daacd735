"""A table with a key over each column and an iteration in each row, read as items."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from exactopt.read.items import Item
from exactopt.read.passage import Source
from exactopt.read.script import Line

_COUNTER = re.compile(r"[_^]?\{?\(?(?<![A-Za-z]{2})k(?: ?\+ ?1)?\)?\}?(?=[]),]|$)|ₖ")
_FEWEST_KEYS = 2


class Row(NamedTuple):
    """`heading` is the line that gave the `items` their keys, or None if they have their own."""

    line: Line
    items: Sequence[Item]
    heading: Line | None = None


def rows_in(lines: Sequence[Line], is_known: Callable[[Item], bool]) -> Iterator[Row]:
    """A heading is a line whose cells are keys, of which some are known."""
    heading: Line | None = None
    keys: list[str] = []
    for line in lines:
        has_sign = line.says("[=≈<>]")
        cells = [_uncounted(cell) for cell in line.cells]
        if (
            not has_sign
            and sum(map(is_known, _items(line, cells, "0" * len(cells)))) >= _FEWEST_KEYS
        ):
            heading, keys = line, cells
        elif heading and not has_sign and len(line.cells) == len(keys):
            yield Row(line, _items(line, keys, line.cells), heading)
        else:
            heading = None
            yield Row(line, line.items)


def _uncounted(key: str) -> str:
    """`f(x^(k))` as `f(x)`, and the heading `k` itself as nothing."""
    bare = _COUNTER.sub("", key)
    return bare + ")" * (bare.count("(") - bare.count(")"))


def _items(line: Line, keys: Sequence[str], cells: Sequence[str]) -> list[Item]:
    texts = (f"{key} = {cell}" for key, cell in zip(keys, cells, strict=True) if key and cell)
    items = (item for text in texts for item in replace(line, typed=Source(text).whole()).items)
    return [replace(item, line=line.number) for item in items]
