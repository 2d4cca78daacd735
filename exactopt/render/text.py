"""Plain text, for a terminal or a file."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from exactopt.document.blocks import (
    Band,
    Cell,
    Cornered,
    Display,
    Heading,
    Marked,
    Paragraph,
    System,
    Table,
)
from exactopt.document.figure import Figure
from exactopt.model.errors import display_width
from exactopt.model.options import Language
from exactopt.render.base import Renderer
from exactopt.render.notation import PlainNotation

_INDENT = "  "
_MARKS = {
    "circle": ("(", ")"),
    "bracket": ("[", "]"),
    "star": ("", "*"),
    "wrong": (">>", "<<"),
    "across": ("=", "="),
    "down": ("|", "|"),
    "crossed": ("+", "+"),
}
_COLOURS = {"heading": "1", "answer": "1;32", "warning": "33", "pivot": "1;36", "wrong": "1;31"}
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
_ESCAPE_CODE = re.compile("\x1b\\[[0-9;]*m")


class TextRenderer(Renderer):
    notation = PlainNotation()
    shows_figures = False

    def __init__(self, language: Language, colour: bool = False) -> None:
        super().__init__(language)
        self.colour = colour

    def escape(self, text: str) -> str:
        return _CONTROL.sub(" ", text)

    def user_math(self, tex: str) -> str:
        return self.escape(tex)

    def scored(self, written: str, marks: str) -> str:
        return f"{written}   [{marks}]"

    def heading(self, heading: Heading) -> str:
        words = self.words(heading.words)
        underline = {1: "=", 2: "-"}.get(heading.level, "") * display_width(words)
        return f"{self._painted(words, 'heading')}\n{underline}".rstrip()

    def paragraph(self, paragraph: Paragraph) -> str:
        return self._painted(self.prose(paragraph), paragraph.tone)

    def display(self, display: Display) -> str:
        formulas = [self.notation.write(formula) for formula in display.formulas]
        line = _INDENT + ",   ".join(formulas)
        return line if len(line) <= 100 else "\n".join(_INDENT + formula for formula in formulas)

    def system(self, system: System) -> str:
        cells = self.system_cells(system)
        widths = _widths(cells)
        lines = [
            " ".join(_padded(c, w) for c, w in zip(row, widths, strict=True) if w) for row in cells
        ]
        if system.closing:
            lines.append(",  ".join(map(self.notation.write, system.closing)))
        if system.objective:
            sense, expression = system.objective
            lines = [f"{'' if i else 's.t.':4} {line}" for i, line in enumerate(lines)]
            lines.insert(0, f"{sense}  {self.notation.write(expression)}")
        return "\n".join(_INDENT + line for line in lines)

    def figure(self, figure: Figure) -> str:
        return ""  # a figure only illustrates what the text and the tables say

    def marked(self, cell: Marked) -> str:
        opening, closing = _MARKS[cell.mark]
        role = "wrong" if cell.mark == "wrong" else "pivot"
        return self._painted(opening + self.cell(cell.content) + closing, role)

    def cornered(self, cell: Cornered) -> str:
        """The lower of its two lines, pushed to the left of the figure above it."""
        room = " " * _width(self.cell(cell.upper))
        if cell.lower is None:
            return f"{self.cell(cell.middle)} {room}"
        lower = self.cell(cell.lower)
        return f"{lower if isinstance(cell.lower, Marked) else f'[{lower}]'}  {room}"

    def table(self, table: Table) -> str:
        table = replace(
            table, panels=[list(map(_with_upper_lines, panel)) for panel in table.panels]
        )
        written = [[self._hung(cell) for cell in row] for row in table.rows]
        widths = _widths(written)
        remaining = iter(written)

        def line(cells: Sequence[str], fill: str = " ", cross: str = "|") -> str:
            parts = (
                (cross if j in table.rules and not table.bracketed else "")
                + (fill + _padded(cell, width) if fill == " " else fill * (width + 1))
                for j, (cell, width) in enumerate(zip(cells, widths, strict=True))
            )
            text = "".join(parts)
            return _INDENT + (f"[{text}]" if table.bracketed else text.rstrip())

        rule = [] if table.bracketed else [line([""] * len(widths), "-", "+")]
        lines = [line(next(remaining)) for _ in table.head]
        for number, panel in enumerate(table.panels):
            for i, band in enumerate(panel):
                if lines:
                    lines += [line([""] * len(widths), "=", "+")] if number and not i else rule
                lines += [line(next(remaining)) for _ in band]
        return "\n".join(lines)

    def _hung(self, cell: Cell) -> str:
        """A cell with room on its right for a pivot's mark, so that the digits stay in line."""
        return self.cell(cell) + ("" if isinstance(cell, Marked) and cell.mark != "wrong" else " ")

    def _painted(self, text: str, role: str) -> str:
        return f"\x1b[{_COLOURS[role]}m{text}\x1b[0m" if self.colour and role in _COLOURS else text


def _with_upper_lines(band: Band) -> Band:
    """A row with corners gains a line above it, for the upper ones."""
    lines: list[Sequence[Cell]] = []
    for row in band:
        if any(isinstance(cell, Cornered) for cell in row):
            lines.append([cell.upper if isinstance(cell, Cornered) else None for cell in row])
        lines.append(row)
    return lines


def _width(text: str) -> int:
    return display_width(_ESCAPE_CODE.sub("", text) if "\x1b" in text else text)


def _widths(rows: Sequence[Sequence[str]]) -> list[int]:
    return [max(map(_width, column)) for column in zip(*rows, strict=True)]


def _padded(text: str, width: int) -> str:
    return " " * (width - _width(text)) + text
