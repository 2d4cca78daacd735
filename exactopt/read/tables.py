"""A matrix: `[1 2; 3 4]`, a row to a line, or nested lists."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import partial
from typing import TypeVar

from exactopt.model.tables import CostMatrix, Names, NumberMatrix, NumberRow
from exactopt.numbers.polynomial import M, Scalar
from exactopt.read.passage import Passage
from exactopt.read.values import ValueType, items_of, read_number

T = TypeVar("T")

FORBIDDEN = re.compile(r"[-+]?(?:M|inf|oo|∞)", re.I)
_GROUP = re.compile(r"\[[^][]*\]|\((?:[^()]|\([^()]*\))*\)")
_STRAY_ROW = re.compile(r"[ \t]*(?:#.*)?\n[ \t]*(-?[0-9M][-0-9M.,/ \t]*)(?:#.*)?$", re.M)
_TIGHT_COMMA = re.compile(r"[0-9],[0-9]")
_SPACED_ENTRIES = re.compile(r"[^\s,]\s+[^\s,]")


def read_matrix(value: Passage, entry: Callable[[Passage], T]) -> tuple[tuple[T, ...], ...]:
    lines = _rows(value)
    if not lines:
        raise value.error("the matrix is empty", "Write it like: [1 2; 3 4]")
    if stray := _STRAY_ROW.match(value.source.text, value.offsets[-1]):
        hint = "Start the matrix on the line below its key, and indent every row."
        raise value.source.whole().error("this row stands outside the matrix", hint, stray.start(1))
    rows = tuple(read_row(line, entry) for line in lines)
    for number, (line, row) in enumerate(zip(lines, rows, strict=True), 1):
        if len(row) != len(rows[0]):
            cause = f"row {number} has {len(row)} entries, and the first row has {len(rows[0])}"
            raise line.error(cause, "Give every row the same number of entries.")
    return rows


def read_row(value: Passage, entry: Callable[[Passage], T]) -> tuple[T, ...]:
    row = value[1:-1] if _GROUP.fullmatch(value.text) else value
    if (comma := _TIGHT_COMMA.search(row.text)) and _SPACED_ENTRIES.search(row.text):
        hint = "Write 1.5 for a decimal, and part entries by spaces or by commas."
        raise row.error("a comma between two digits is ambiguous", hint, comma.start() + 1)
    if not (entries := items_of(row, ",; \t\n")):
        raise value.error("this row is empty", "Write it like: 10, 15, 5")
    return tuple(map(entry, entries))


def read_cost(value: Passage) -> Scalar:
    """Either sign of M forbids, since a table of profits would have -M."""
    return M if FORBIDDEN.fullmatch(value.text) else read_number(value)


def _rows(value: Passage) -> list[Passage]:
    if value.text[0] == "[" and value.text[-1] == "]" and not _encloses_less(value):
        value = value[1:-1]
    rows = []
    for line in items_of(value, ";\n"):
        groups = items_of(line, ",")
        rows += groups if all(_GROUP.fullmatch(group.text) for group in groups) else [line]
    return rows


def _encloses_less(value: Passage) -> bool:
    """Whether the first bracket closes before the end, as in `[1, 2], [3, 4]`."""
    first = _GROUP.match(value.text)
    return first is not None and first.end() < len(value.text)


def _names(value: Passage) -> tuple[str, ...]:
    return tuple(name.text for name in items_of(value))


TYPES = {
    NumberRow: ValueType(partial(read_row, entry=read_number), "numbers such as 10, 15, 5"),
    NumberMatrix: ValueType(partial(read_matrix, entry=read_number), "a matrix such as [1 2; 3 4]"),
    CostMatrix: ValueType(partial(read_matrix, entry=read_cost), "a matrix such as [1 2; M 4]"),
    Names: ValueType(_names, "names parted by commas"),
}
