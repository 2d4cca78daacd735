"""The square matrices of a working, as lines of numbers or between brackets."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from exactopt.model.figures import Figure
from exactopt.model.transport import Route
from exactopt.numbers.polynomial import M
from exactopt.read.cells import figure_in, is_blank, without_markup
from exactopt.read.script import Line
from exactopt.schemes.network.notation import Entry, Notation

_BETWEEN_MATRICES = re.compile(r"\\(?:to|(?:long)?rightarrow|Rightarrow)\b|-+>|=>|[→⟶⇒]")
_NAMED = re.compile(r"^[^][]*[=:]\s*(?=\[.*;)")
_PLAIN = [
    (re.compile(pattern), new)
    for pattern, new in {
        r"[⓪◎⊙Ø∅øΦφ]|0['′]|\\(?:emptyset|varnothing|phi)": "0",
        r"\\infty|∞|\b(?:inf|oo)\b": "M",
        r"(?<!\S)([+=])([^\s=]+?(?: [-+] [^\s=]+?)?)\1(?![^\s\]])": r"\2",  # struck out by a line
        r"(?<=M) ([-+−]) (?=[0-9])|(?<=[0-9]) ([-−]) (?=[0-9]*M)": r"\1\2",
        r"(?<=[])])\*|\\(?:checkmark|surd)|[✓✔√←]|[][()|│&,;]": " ",
    }.items()
]
_CROSS = re.compile(r"[xX×]|\\times")


class Row(NamedTuple):
    """None is a place with no figure."""

    line: Line
    figures: list[Figure | None]


@dataclass(frozen=True)
class MatrixReader:
    """A matrix may also be written before it is made square, and lacks the added cells then."""

    notation: Notation

    def matrices(self, lines: Sequence[Line]) -> Iterator[dict[Route, Entry]]:
        for rows in self._groups(lines):
            rows = self._without_margins(rows)
            widths = {len(row.figures) for row in rows}
            shapes = (self.notation.size, self.notation.real)
            if any(len(rows) == size.rows and widths == {size.columns} for size in shapes):
                cells = {
                    Route(i, j): Entry(figure, row.line)
                    for i, row in enumerate(rows)
                    for j, figure in enumerate(row.figures)
                    if figure
                }
                if cells:
                    yield cells

    def _groups(self, lines: Sequence[Line]) -> Iterator[list[Row]]:
        """Matrices may follow one another with no gap, and rows may have gaps between them."""
        order, pending = self.notation.size.rows, list[Row]()
        for block in self._blocks(lines):
            if len(block) in (order + 1, self.notation.real.rows + 1) and _is_header(block[0]):
                block = block[1:]
            if len(block) == order + 1 and not block[0].line.typed.text.count(";"):
                block = block[:-1] if _are_minima(block) else block
            if len(block) == 1 < order:
                pending += block
                block = pending if len(pending) == order else []
                pending = [] if block else pending
            else:
                pending = []
            if len(block) % order:
                yield block
            else:
                yield from (block[k : k + order] for k in range(0, len(block), order))

    def _blocks(self, lines: Sequence[Line]) -> Iterator[list[Row]]:
        """Rows on lines that follow one another. An empty block stands for any other line."""
        block: list[Row] = []
        for line in lines:
            text = self.notation.unspaced(line.typed.text if line.text else "")
            inline = re.search(r"\[.*;.*\]", text)
            row = None if inline else self._row(line, text)
            if block and not (row and line.number <= block[-1].line.number + 1):
                yield block
                block = []
            if row:
                block.append(row)
            elif not inline:
                yield []
            for part in _BETWEEN_MATRICES.split(text) if inline else ():
                rows = [self._row(line, cells) for cells in _NAMED.sub("", part).split(";")]
                yield [row for row in rows if row] if all(rows) else []
        yield block

    def _row(self, line: Line, text: str) -> Row | None:
        text = re.sub(r"\[([^][]*)\]\s*[.,]?\s*$", r"[\1]", without_markup(text))
        text = (
            re.sub(r"(?<=[|&]) *(?=[|&] )(?!\|\S)", " _ ", text) if line.text[:1] == "|" else text
        )
        for pattern, new in _PLAIN:
            text = pattern.sub(new, text)
        cells = text.split()
        if cells and not figure_in(cells[0]) and self.notation.line(cells[0], "A"):
            cells = cells[1:]
        figures = [figure_in(cell) for cell in cells]
        for cell, figure in zip(cells, figures, strict=True):
            if not figure and not is_blank(cell) and not _CROSS.fullmatch(cell):
                return None
        return Row(line, figures) if len(cells) >= self.notation.real.columns else None

    def _without_margins(self, rows: list[Row]) -> list[Row]:
        """Rows may be numbered on the left, or have what is taken from them on the right."""
        order = self.notation.size.columns
        if all(len(row.figures) == order + 1 for row in rows) and _counts(
            r.figures[0] for r in rows
        ):
            return [Row(line, figures[1:]) for line, figures in rows]
        return [
            Row(line, figures[:order] if len(figures) == order + 1 else figures)
            for line, figures in rows
        ]


def _counts(figures: Iterable[Figure | None]) -> bool:
    return all(figure and figure.value == k for k, figure in enumerate(figures, 1))


def _is_header(row: Row) -> bool:
    return _counts(figure for figure in row.figures if figure)


def _are_minima(block: list[Row]) -> bool:
    """Whether the last row is what is about to be taken from each column."""
    columns = zip(*(row.figures for row in block), strict=False)
    return all(
        not last or abs(last.value) == min((f.value for f in above if f), default=M)
        for *above, last in columns
    )
