"""The cells of a transport table, and the lines that cover a matrix's zeros."""

from __future__ import annotations

import re

from exactopt.model.transport import CellName, Cover, Exchange
from exactopt.read.passage import Passage
from exactopt.read.values import ValueType, items_of, unbracketed

_CELL = re.compile(r"x[0-9]+(?:_[0-9]+)?", re.I)
_LINE = re.compile(r"([rc])([1-9][0-9]{0,5})", re.I)


def _cell(value: Passage) -> CellName:
    if not _CELL.fullmatch(value.text):
        hint = "Write x23 or x2_3 for row 2, column 3."
        raise value.error(f"syntax error: '{value.text[:40]}' is not a cell", hint)
    return CellName(value.text.lower())


def _exchange(value: Passage) -> Exchange:
    cells = unbracketed(value).split("/,")
    if len(cells) != 2:
        hint = "Write entering/leaving, such as x24/x23."
        raise value.error(f"syntax error: '{value.text[:40]}' is not a pivot", hint)
    return Exchange(*map(_cell, cells))


def _cover(value: Passage) -> Cover:
    lines: dict[str, set[int]] = {"r": set(), "c": set()}
    for word in items_of(value, " \t"):
        if not (found := _LINE.fullmatch(word.text)):
            hint = "Write a cover like: r2 r4 c2"
            raise word.error(f"syntax error: '{word.text[:40]}' is not a row or a column", hint)
        lines[found[1].lower()].add(int(found[2]) - 1)
    return Cover(frozenset(lines["r"]), frozenset(lines["c"]))


TYPES = {
    CellName: ValueType(_cell, "a cell such as x23"),
    Exchange: ValueType(_exchange, "entering/leaving"),
    Cover: ValueType(_cover, "lines such as r2 r4 c2"),
}
