"""The tables of the revised simplex method: w and f, with B^-1 and B^-1 b below them."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise
from typing import NamedTuple

from exactopt.model import limits
from exactopt.model.figures import Figure, Written
from exactopt.read.cells import figure_in, is_blank, is_cell, name_in, word_in
from exactopt.read.items import Item
from exactopt.read.script import Line
from exactopt.read.table_header import RELATION, SPACES, cells_in

_TWO_INDICES = re.compile(r"((?:λ|μ|lambda|mu)_?\{?[0-9]+), *(?=[0-9]+[\s}$|&])")
_TOP_LABEL = re.compile(r"[wzfuπ]'?|pi|sigmaj?|[a-z]{3,}", re.I)
_BASIS = re.compile(
    r"(?:basis|basic variables?|基变量|基|\bx ?B|\bB)(?: is| are| ?[为是])? ?[:=]? *"
    r"[([{]? *((?:[A-Za-z]+[0-9]*'*(?:, *| +))*[A-Za-z]+[0-9]+'*|(?:[A-Za-z]+[0-9]*'*, *)+[a-z])"
    r" *(?:[])}.;:=]|$)",
    re.I,
)


class Entry(NamedTuple):
    figure: Figure
    line: int


@dataclass(frozen=True)
class InverseRow:
    """`cells` are a row of B^-1, the right-hand side, and perhaps the entering column."""

    label: str | None
    cells: tuple[Entry | None, ...]
    line: Line


@dataclass(frozen=True)
class InverseTable:
    """`entering` is the name over the last column. `claims` are what the table was read from."""

    top: InverseRow
    rows: tuple[InverseRow, ...]
    claims: tuple[Item | Line, ...]
    entering: str | None = None

    @property
    def first_line(self) -> int:
        return min(row.line.number for row in (self.top, *self.rows))

    @property
    def labels(self) -> tuple[str, ...]:
        return tuple(row.label or "" for row in self.rows)


def read_inverse_tables(lines: Sequence[Line], sizes: Collection[int]) -> list[InverseTable]:
    """`sizes` are the numbers of labelled rows allowed. With no table, each basis named is one."""
    tables = _with_rhs_last(list(_ruled(lines, sizes))) or list(_stated(lines, sizes))
    filled = [t for t in tables if any(any(row.cells) for row in (t.top, *t.rows))]
    return filled[: limits.TABLES]


def basis_in(line: Line) -> tuple[str, ...]:
    """The names in `basis: x3, x4`, `x_B = (x3, x4)` or `B = [p3 p4]`."""
    found = _BASIS.search(line.text)
    return tuple(re.split("[, ]+", found[1])) if found else ()


def _ruled(lines: Sequence[Line], sizes: Collection[int]) -> Iterator[InverseTable]:
    """The row of w may be above the others or below them."""
    rows = [_row(line, min(sizes)) for line in lines]
    spare = {i: row for i, row in enumerate(rows) if row and not row.label}
    runs = groupby(enumerate(rows), lambda pair: bool(pair[1] and pair[1].label))
    for is_labelled, run in runs:
        body = {i: row for i, row in run if row}
        if not is_labelled or len(body) not in sizes:
            continue
        first, last, size = min(body), max(body), len(body)
        top = spare.pop(first - 1, None) or spare.pop(last + 1, None)
        found = [*body.values(), *([top] if top else [])]
        if not all(size + (row is not top) <= len(row.cells) <= size + 3 for row in found):
            continue
        above = first - 1 - bool(top and top.line is lines[first - 1])
        heading = [lines[above]] if above >= 0 and _is_heading(lines[above], size) else []
        named = [_tokens(line)[1:] for line in ([top.line] if top else [])]
        names = [name for cells in (*map(_tokens, heading), *named) for name in _names(cells)]
        yield InverseTable(
            top or InverseRow(None, (), lines[first]),
            tuple(body.values()),
            (*heading, *(row.line for row in found)),
            names[-1] if names else None,
        )


def _tokens(line: Line) -> list[str]:
    if RELATION.search(line.typed.text[: limits.LINE]):
        return []
    cells = replace(line, typed=line.typed.sub(_TWO_INDICES, lambda found: found[1])).cells
    parts = ([c] if figure_in(c) or " " not in c else cells_in(c, SPACES) for c in cells)
    tokens = [token for part in parts for token in part]
    while tokens and not tokens[0]:
        del tokens[0]
    return tokens


def _names(tokens: Sequence[str]) -> list[str]:
    names = (name_in(token) for token in tokens if not figure_in(token))
    return [name for name in names if name and not re.fullmatch("b|xB|[A-Za-z]{3,}", name)]


def _is_heading(line: Line, size: int) -> bool:
    tokens = [token for token in _tokens(line) if token]
    is_short = 0 < len(tokens) <= size + 4 and not any(map(figure_in, tokens))
    return (
        is_short
        and all(re.fullmatch(r"\S{1,8}", word_in(token)) for token in tokens)
        and (bool(_names(tokens[-1:])) or "b" in tokens)
    )


def _row(line: Line, size: int) -> InverseRow | None:
    """The row of w has no label here, whatever was written beside it."""
    tokens = _tokens(line)
    has_label = bool(tokens) and not figure_in(tokens[0]) and not is_blank(tokens[0])
    label, cells = (name_in(tokens[0]), tokens[1:]) if has_label else (None, tokens)
    if label and label not in line.names and _TOP_LABEL.fullmatch(label):
        label = None
    if not label:
        cells = [cell for cell in cells if not _names([cell])]
    written = [cell for cell in cells if cell]
    cells = written if len(written) > size else cells
    if not written or not all(figure_in(cell) or is_blank(cell) for cell in cells):
        return None
    entries = tuple(Entry(f, line.number) if (f := figure_in(cell)) else None for cell in cells)
    return InverseRow(label, entries, line)


def _with_rhs_last(tables: list[InverseTable]) -> list[InverseTable]:
    """Some write B^-1 b on the left of B^-1, as the first table's unit matrix shows."""

    def has_identity_at(start: int, rows: Sequence[InverseRow]) -> bool:
        return all(
            entry and entry.figure.value == (i == j)
            for i, row in enumerate(rows)
            for j, entry in enumerate(row.cells[start : start + len(rows)])
        )

    def moved(row: InverseRow, size: int) -> InverseRow:
        cells = row.cells if len(row.cells) > size else (None, *row.cells)
        return replace(row, cells=(*cells[1 : size + 1], cells[0], *cells[size + 1 :]))

    first = tables[0].rows if tables else ()
    if len(first) < 2 or has_identity_at(0, first) or not has_identity_at(1, first):
        return tables
    return [
        replace(t, top=moved(t.top, len(t.rows)), rows=tuple(moved(r, len(t.rows)) for r in t.rows))
        for t in tables
    ]


def _stated(lines: Sequence[Line], sizes: Collection[int]) -> Iterator[InverseTable]:
    """`basis: x3, x4`, and then any of `B^-1 = ...`, `x_B = ...`, `w = ...` and `f = ...`."""
    starts = [i for i, line in enumerate(lines) if len(basis_in(line)) in sizes]
    for start, end in pairwise([*starts, len(lines)]):
        opening, items = lines[start], [item for line in lines[start:end] for item in line.items]
        labels = basis_in(opening)
        size = len(labels)
        inverse = _first(items, "B\\^-1", (size, size))
        rhs, w = _first(items, "xB|b", (size,)), _first(items, "w|pi|cBB\\^-1", (size,))
        value = _first(items, "[fz]", ())
        rows = tuple(
            InverseRow(label, (*(_at(inverse, i, j) for j in range(size)), _at(rhs, i)), opening)
            for i, label in enumerate(labels)
        )
        top = InverseRow(None, (*(_at(w, j) for j in range(size)), _at(value)), opening)
        naming = (item for item in opening.items if not item.keys or labels[0] in item.said)
        yield InverseTable(top, rows, (*naming, *filter(None, (inverse, rhs, w, value))))


def _first(items: Sequence[Item], stems: str, shape: tuple[int, ...]) -> Item | None:
    def fits(value: Written, lengths: tuple[int, ...]) -> bool:
        if not isinstance(value, tuple):
            return value is None or (set(lengths) <= {1} and is_cell(value))
        return lengths[:1] == (len(value),) and all(fits(entry, lengths[1:]) for entry in value)

    named = (i for i in items if any(re.fullmatch(stems, key.stem) for key in i.keys))
    return next((item for item in named if item.value and fits(item.value, shape)), None)


def _at(item: Item | None, *place: int) -> Entry | None:
    value = item.value if item else None
    for i in place:
        value = value[i] if isinstance(value, tuple) else value
    return Entry(value, item.line) if item and isinstance(value, Figure) else None
