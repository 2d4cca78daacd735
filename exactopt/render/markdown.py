"""Markdown with pipe tables, and TeX between dollar signs."""

from __future__ import annotations

import re
from base64 import b64encode

from exactopt.document.blocks import Cornered, Display, Heading, Marked, Paragraph, System, Table
from exactopt.document.figure import Figure
from exactopt.document.formulas import listing, sign_of
from exactopt.document.message import Message, Sentence
from exactopt.render.base import Renderer
from exactopt.render.notation import TexNotation
from exactopt.render.svg import svg

_SPECIAL = re.compile(r"[][\\`*_<>|$#&~]")
_MARKS = {
    "circle": r"\boxed{%s}",
    "bracket": r"\left[%s\right]",
    "star": "{%s}^*",
    "across": r"\cancel{%s}",
    "down": r"\bcancel{%s}",
    "crossed": r"\xcancel{%s}",
}


class MarkdownRenderer(Renderer):
    notation = TexNotation()

    def inline(self, written: str) -> str:
        # A bare bar would end a table's cell, and some renderers take \{ for an escape.
        written = written.replace(r"\|", r"\Vert ").replace("|", r"\vert ")
        return "$" + written.replace(r"\{", r"\lbrace ").replace(r"\}", r"\rbrace ").strip() + "$"

    def escape(self, text: str) -> str:
        return _SPECIAL.sub(r"\\\g<0>", text).replace("\n", " ")

    def heading(self, heading: Heading) -> str:
        return f"{'#' * heading.level} {self.words(heading.words)}"

    def paragraph(self, paragraph: Paragraph) -> str:
        frame = {"answer": "**%s**", "warning": "> %s"}.get(paragraph.tone, "%s")
        return frame % self.prose(paragraph)

    def display(self, display: Display) -> str:
        return "$$\n" + self.notation.write(listing(display.formulas, r", \qquad ")) + "\n$$"

    def system(self, system: System) -> str:
        write = self.notation.write
        lines = [
            f"{write(line.left)} {write(sign_of(line.relation))} {write(line.right)}"
            for line in system.lines
        ]
        if system.closing:
            lines.append(write(listing(system.closing, r", \quad ")))
        if not system.objective:
            return "$$\n\\begin{cases}\n" + " \\\\\n".join(lines) + "\n\\end{cases}\n$$"
        sense, expression = system.objective
        lines = [("& " if i else r"\text{s.t.} \quad & ") + line for i, line in enumerate(lines)]
        lines.insert(0, rf"\{sense} \quad & {write(expression)}")
        return "$$\n\\begin{aligned}\n" + " \\\\\n".join(lines) + "\n\\end{aligned}\n$$"

    def figure(self, figure: Figure) -> str:
        file = svg(figure, self.language).replace(
            "<svg", '<svg xmlns="http://www.w3.org/2000/svg"', 1
        )
        address = f"data:image/svg+xml;base64,{b64encode(file.encode()).decode()}"
        return f"![{self.words(figure.caption)}]({address})"

    def marked(self, cell: Marked) -> str:
        if cell.mark == "wrong" or isinstance(cell.content, Sentence | Message):
            return (
                f"**{self.cell(cell.content)} ✗**"
                if cell.mark == "wrong"
                else self.cell(cell.content)
            )
        return self.inline(_MARKS[cell.mark] % self.notation.write(cell.content))

    def cornered(self, cell: Cornered) -> str:
        upper, middle, lower = (
            self.cell(c).strip("$") for c in (cell.upper, cell.middle, cell.lower)
        )
        return self.inline(rf"{{}}_{{{lower}}} \quad {middle} \quad {{}}^{{{upper}}}")

    def table(self, table: Table) -> str:
        rows = [[self.cell(cell) for cell in row] for row in table.rows]
        if not table.head:
            rows.insert(0, [""] * len(rows[0]))
        rows.insert(1, [":-:"] * len(rows[0]))
        return "\n".join(f"| {' | '.join(row)} |" for row in rows)
