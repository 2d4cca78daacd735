"""The tables of a working, whose rows are labelled with the sources."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from exactopt.model.figures import Figure
from exactopt.model.transport import Route, TransportTable
from exactopt.numbers.polynomial import ZERO, M
from exactopt.read.cells import figure_in, is_blank, without_markup
from exactopt.read.script import Line
from exactopt.read.table_header import SPACES, cells_in
from exactopt.schemes.network.notation import Entry, Notation

_SEPARATORS = ("\t", "&", "|", ";", ",")
_CROSS = re.compile(r"[-+]?θ|[xX×✗.·+\\]|\\times|\\cdots?")
_LOOP_SIGN = re.compile(r"(?<=[0-9])(?:\([-+−]\)|[-+−]θ?)$")
_EPSILON = re.compile(r"[εϵ]|\\(?:var)?epsilon")
_PRODUCT = re.compile(r"[0-9] *[(\[]|[)\]] *[0-9]|[0-9] +[0-9]")


@dataclass
class WrittenTable:
    """`cells` holds the figures, and is None if a row cannot be read. `gaps` were left as `_`."""

    lines: list[Line]
    cells: dict[Route, Entry] | None
    gaps: list[Route] = field(default_factory=list)


@dataclass(frozen=True)
class TableReader:
    notation: Notation
    table: TransportTable

    def parts(self, lines: Sequence[Line]) -> Iterator[WrittenTable | Line]:
        """The tables and the other lines, in order."""
        header: list[Line] = []
        columns: list[int] | None = None
        rows: dict[int, tuple[Line, list[str]]] = {}
        for line in lines:
            row = self._row(line)
            heads = None if row else self._columns(line)
            if rows and (row[0] in rows if row else heads or any(i.keys for i in line.items)):
                yield self._table(header, columns, rows)
                header, rows = [], {}
            if row:
                rows[row[0]] = line, row[1]
            elif heads:
                header, columns = [line], heads
            elif len(rows) in (0, self.table.size.rows) or any(i.keys for i in line.items):
                if rows:
                    yield self._table(header, columns, rows)
                    header, rows = [], {}
                yield line
        if rows:
            yield self._table(header, columns, rows)

    def _splittings(self, line: Line) -> Iterator[list[str]]:
        text = self.notation.unspaced(line.typed.text if line.text else "").strip(" ")
        for separator in (*(mark for mark in _SEPARATORS if mark in text), SPACES):
            cells = [without_markup(cell) for cell in cells_in(text, separator)]
            # An editor drops the tabs at the end of a line.
            yield cells + [""] * self.table.size.columns * (separator == "\t")

    def _columns(self, line: Line) -> list[int] | None:
        for cells in self._splittings(line):
            named = [k.position for cell in cells if (k := self.notation.line(cell, "B"))]
            if len(set(named)) == len(named) >= self.notation.real.columns and "=" not in line.text:
                return named
        return None

    def _row(self, line: Line) -> tuple[int, list[str]] | None:
        """Its source, and its cells up to the first that cannot be read. A potential may lead."""
        readings = []
        for cells in self._splittings(line):
            starts = (0, 1) if cells and _is_cell(cells[0]) else (0,)
            for start in starts[: len(cells)]:
                if source := self.notation.line(cells[start], "A"):
                    rest = self._without_costs(source.position, cells[start + 1 :])
                    count = next((k for k, c in enumerate(rest) if not _is_cell(c)), len(rest))
                    if (rest and re.match(r"[-−/_(\[]?$|[-−(\[]?[0-9]", rest[0])) or count:
                        readings.append((source.position, rest[:count]))
        whole = (row for row in readings if len(row[1]) >= self.notation.real.columns)
        return next(whole, readings[0] if readings else None)

    def _without_costs(self, i: int, cells: list[str]) -> list[str]:
        """The books put each cell's cost before its amount, as in `4 15` or `6 /`."""
        pairs = [cell.split() for cell in cells[: self.table.size.columns]]
        is_paired = all(
            len(pair) == 2 and (first := figure_in(pair[0])) and first.agrees(cost)
            for pair, cost in zip(pairs, self.table.costs[i], strict=False)
        )
        return [pair[1] for pair in pairs] if is_paired else cells

    def _table(
        self, header: list[Line], columns: list[int] | None, rows: dict[int, tuple[Line, list[str]]]
    ) -> WrittenTable:
        lines = [*header, *(line for line, _ in rows.values())]
        columns = columns or list(range(self._width(rows)))
        is_short = any(len(cells) < len(columns) for _, cells in rows.values())
        if is_short or not rows.keys() >= set(range(self.notation.real.rows)):
            return WrittenTable(lines, None)
        figures, gaps = {}, []
        for i, (line, cells) in rows.items():
            for j, cell in zip(columns, cells, strict=False):
                figure = _figure(cell)
                if figure and not figure.value == M == self.table.costs[i][j]:
                    figures[Route(i, j)] = Entry(figure, line)
                elif "_" in cell:
                    gaps.append(Route(i, j))
        return WrittenTable(lines, figures, gaps)

    def _width(self, rows: dict[int, tuple[Line, list[str]]]) -> int:
        """With no header, a further column is the dummy's unless it holds the supplies."""
        real = self.notation.real.columns
        further = {i: cells[real] for i, (_, cells) in rows.items() if len(cells) > real}
        is_margin = all(
            (figure := _figure(cell)) and figure.agrees(self.table.supply[i])
            for i, cell in further.items()
        )
        return real if is_margin else self.table.size.columns


def _figure(cell: str) -> Figure | None:
    if _EPSILON.fullmatch(cell):
        return Figure(ZERO)
    return None if _PRODUCT.search(cell) else figure_in(_LOOP_SIGN.sub("", cell))


def _is_cell(cell: str) -> bool:
    return is_blank(cell) or bool(_CROSS.fullmatch(cell) or _figure(cell))
