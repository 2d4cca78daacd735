"""HTML with MathML: one file, which needs no script and no network."""

from __future__ import annotations

import html
import re
from collections.abc import Sequence
from functools import cache, lru_cache
from pathlib import Path

from latex2mathml.converter import convert

from exactopt.document.blocks import (
    Band,
    Block,
    Cornered,
    Display,
    Heading,
    Marked,
    Paragraph,
    System,
    Table,
)
from exactopt.document.figure import Figure
from exactopt.document.formulas import listing
from exactopt.render.base import Renderer
from exactopt.render.notation import TexNotation
from exactopt.render.svg import svg
from exactopt.render.text import TextRenderer

_MARKS = {
    "circle": '<span class="circle">%s</span>',
    "wrong": '<span class="wrong">%s</span>',
    "bracket": "[%s]",
    "star": "%s*",
    "across": '<span class="across">%s</span>',
    "down": '<span class="down">%s</span>',
    "crossed": '<span class="across down">%s</span>',
}


# A minus straight after a relation, a comma or an opening bracket is a sign, and needs no space.
_SIGN = re.compile(r"(&#x0(?:003[CDE]|002[8C]|226[45]|2248);</mo>)<mo>(?=&#x02212;)")


class HtmlRenderer(Renderer):
    notation = TexNotation()
    # The last two keep a notebook's MathJax from taking the user's dollar signs for TeX.
    classes = "exactopt tex2jax_ignore mathjax_ignore"

    def page(self, blocks: Sequence[Block], preamble: str | None = None) -> str:
        headings = (block.words for block in blocks if isinstance(block, Heading))
        title = next(map(TextRenderer(self.language).words, headings), "exactopt")
        return (
            f'<!DOCTYPE html>\n<html lang="{self.language}">\n<head>\n<meta charset="utf-8">\n'
            '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
            f"<title>{self.escape(title)}</title>\n<style>\n{stylesheet()}</style>\n</head>\n"
            f'<body class="exactopt">\n{self.body(blocks)}\n</body>\n</html>\n'
        )

    def fragment(self, blocks: Sequence[Block]) -> str:
        style = f"<style>\n{stylesheet()}</style>"
        return f'<div class="{self.classes}">\n{style}\n{self.body(blocks)}\n</div>\n'

    def inline(self, written: str) -> str:
        return _mathml(written) if written else ""

    def escape(self, text: str) -> str:
        return html.escape(text)

    def user_math(self, tex: str) -> str:
        try:
            return super().user_math(tex)
        except Exception:  # latex2mathml has no one class for the errors that bad TeX gives
            return self.escape(f"${tex}$")

    def scored(self, written: str, marks: str) -> str:
        return f'<div class="scored"><span class="marks">[{marks}]</span>{written}</div>'

    def heading(self, heading: Heading) -> str:
        return f"<h{heading.level}>{self.words(heading.words)}</h{heading.level}>"

    def paragraph(self, paragraph: Paragraph) -> str:
        return f'<p class="{paragraph.tone}">{self.prose(paragraph)}</p>'

    def display(self, display: Display) -> str:
        return f'<div class="scroll formulas">{"".join(map(self.cell, display.formulas))}</div>'

    def system(self, system: System) -> str:
        cells = self.system_cells(system)
        width = len(cells[0]) if cells else 1

        def flush(content: str, span: int = 1) -> str:
            return f'<td class="flush" colspan="{span}">{content}</td>'

        rows = [
            "".join(f"<td>{self.inline(cell)}</td>" for cell in row[:-1])
            + flush(self.inline(row[-1]), 2)
            for row in cells
        ]
        if system.closing:
            rows.append(flush(self.cell(listing(system.closing, r", \quad ")), width + 1))
        if system.objective:
            sense, expression = system.objective
            rows.insert(0, flush(self.cell(expression), width + 1))
            leads = [sense, "s.t.", *[""] * len(rows)]
            rows = [
                f'<td class="lead">{lead}</td>{row}' for lead, row in zip(leads, rows, strict=False)
            ]
        # The spare last column takes up whatever a long objective adds to the width.
        tight = width + bool(system.objective)
        columns = f'<colgroup><col span="{tight}" style="width: 1px"><col></colgroup>'
        body = columns + "".join(f"\n<tr>{row}</tr>" for row in rows)
        return _scrolled("system" if system.objective else "system braced", body)

    def figure(self, figure: Figure) -> str:
        return f'<div class="figure">{svg(figure, self.language)}</div>'

    def marked(self, cell: Marked) -> str:
        return _MARKS[cell.mark] % self.cell(cell.content)

    def cornered(self, cell: Cornered) -> str:
        upper, middle, lower = map(self.cell, (cell.upper, cell.middle, cell.lower))
        parts = f"<small>{lower}</small><span>{middle}</span><small>{upper}</small>"
        return f'<div class="cornered">{parts}</div>'

    def table(self, table: Table) -> str:
        def band(rows: Band, group: str, tag: str) -> str:
            openers = [
                f'<{tag} class="rule">' if j in table.rules else f"<{tag}>" for j in range(width)
            ]
            lines = (
                "".join(
                    f"{opener}{self.cell(c)}</{tag}>"
                    for opener, c in zip(openers, row, strict=True)
                )
                for row in rows
            )
            return f"\n<{group}>" + "".join(f"\n<tr>{line}</tr>" for line in lines) + f"</{group}>"

        width = len(table.rows[0])
        head = band(table.head, "thead", "th") if table.head else ""
        bands = (band(rows, "tbody", "td") for panel in table.panels for rows in panel)
        return _scrolled("bracketed" if table.bracketed else "ruled", head + "".join(bands))


@cache
def stylesheet() -> str:
    return Path(__file__).with_name("style.css").read_text(encoding="utf-8")


@lru_cache(maxsize=4096)
def _mathml(tex: str) -> str:
    tex = re.sub(r"(?<=\\\\)\[[0-9]+pt\]", "", tex)  # room between rows, which it would print
    mathml = convert(tex).replace(
        ' xmlns="http://www.w3.org/1998/Math/MathML" display="inline"', ""
    )
    return _SIGN.sub(r'\1<mo form="prefix">', mathml)


def _scrolled(classes: str, rows: str) -> str:
    return f'<div class="scroll"><table class="{classes}">{rows}\n</table></div>'
