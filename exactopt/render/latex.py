"""LaTeX that is tidy enough to edit, with packages from a standard TeX Live only."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from exactopt.document.blocks import (
    Band,
    Block,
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
from exactopt.document.formulas import Listing, listing
from exactopt.document.message import Message, Sentence
from exactopt.model.names import GREEK
from exactopt.render.base import Renderer
from exactopt.render.notation import Notation, TexNotation
from exactopt.render.tikz import tikz

_CLASS = "\\documentclass[11pt, a4paper]{article}\n"
_NEEDED = "\\usepackage{amsmath, amssymb, graphicx, tikz}\n\\setcounter{MaxMatrixCols}{100}\n"
_LAYOUT = r"""\usepackage[margin=2.2cm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\parskip}{.5em}
\setlength{\lineskiplimit}{2pt}
\setlength{\lineskip}{3pt}
\raggedbottom
\raggedright
"""
_LATIN_FONTS = "\\usepackage[T1]{fontenc}\n\\usepackage{lmodern}\n"
_CHINESE_FONTS = "\\usepackage[fontset=fandol, scheme=plain]{ctex}\n"
_CHINESE = re.compile("[\u2e80-\u9fff\uff00-\uffef]")

_SIGNS = {"≤": "le", "≥": "ge", "≠": "ne", "≈": "approx", "∞": "infty", "→": "to", "∈": "in"}
_ESCAPES = str.maketrans(
    {special: "\\" + special for special in "%&_#${}"}
    | {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
    | {"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "−": "-"}
    | {letter: rf"\ensuremath{{\{name}}}" for name, letter in GREEK.items()}
    | {sign: rf"\ensuremath{{\{name}}}" for sign, name in _SIGNS.items()}
    | dict.fromkeys(map(chr, range(32)), " ")
)
_SECTIONS = {1: "section", 2: "subsection", 3: "subsubsection"}
_MARKS = {
    "circle": r"\pivot{%s}",
    "bracket": r"\left[%s\right]",
    "star": "{%s}^*",
    "wrong": r"\wrong{%s}",
    "across": r"\lineacross{%s}",
    "down": r"\linedown{%s}",
    "crossed": r"\lineacross{\linedown{%s}}",
}

# Stacked tables are cut into runs of about half a page, between which a page may break.
_ROWS_IN_A_RUN = 16
_SHORT_LIST = 5


class _BreakableNotation(TexNotation):
    """TeX does not break a line at a comma, so a long list needs to be told that it may."""

    def listing(self, listing: Listing) -> str:
        if len(listing.items) <= _SHORT_LIST or listing.separator != ", ":
            return super().listing(listing)
        return Notation.listing(self, Listing(listing.items, r",\allowbreak ", listing.brackets))


class LatexRenderer(Renderer):
    notation = _BreakableNotation()

    def page(self, blocks: Sequence[Block], preamble: str | None = None) -> str:
        """A `preamble` with a document class replaces ours, and any other is added to it."""
        body, own = self.body(blocks), (preamble or "").partition(r"\begin{document}")[0].strip()
        chinese = bool(_CHINESE.search(body + own))
        if r"\documentclass" in own:
            has_fonts = not chinese or re.search("ctex|CJK", own)
            parts = [own + "\n", "" if has_fonts else _CHINESE_FONTS, _NEEDED]
        else:
            fonts = _CHINESE_FONTS if chinese else _LATIN_FONTS
            parts = [_CLASS, fonts, _NEEDED, _LAYOUT, own and f"\n{own}\n"]
        engine = "% !TeX program = xelatex\n" if chinese else ""
        document = f"\\begin{{document}}\n\n{body}\n\n\\end{{document}}\n"
        return f"{engine}{''.join(parts)}\n{_macros()}\n{document}"

    def fragment(self, blocks: Sequence[Block]) -> str:
        needs = "amsmath, amssymb, graphicx and tikz" + ", and ctex" * (self.language == "zh")
        body = f"\\begingroup\\raggedright\n\n{self.body(blocks)}\n\n\\endgroup"
        return f"% Needs the packages {needs}.\n{_macros()}\n{body}\n"

    def inline(self, written: str) -> str:
        return f"${written}$"

    def escape(self, text: str) -> str:
        return text.translate(_ESCAPES)

    def heading(self, heading: Heading) -> str:
        if heading.level not in _SECTIONS:
            return rf"\minor{{{self.words(heading.words)}}}"
        return f"\\{_SECTIONS[heading.level]}*{{{self.words(heading.words)}}}"

    def user_math(self, tex: str) -> str:
        return self.inline(tex)

    def scored(self, written: str, marks: str) -> str:
        return f"\\earns{{{marks}}}\n{written}"

    def paragraph(self, paragraph: Paragraph) -> str:
        frames = {"answer": r"{\bfseries\boldmath %s}", "warning": r"\emph{%s}"}
        return frames.get(paragraph.tone, "%s") % self.prose(paragraph)

    def display(self, display: Display) -> str:
        written = self.notation.write(listing(display.formulas, r", \qquad "))
        return rf"\fitted{{{written}}}"

    def system(self, system: System) -> str:
        write = self.notation.write
        lines = []
        if cells := self.system_cells(system):
            # Signs stand between the terms; the empty groups give them their spacing.
            rows = [
                [f"{{}}{c}{{}}" if c and j % 2 else c for j, c in enumerate(row)] for row in cells
            ]
            columns = "@{}r" + "@{}c@{}r" * (len(rows[0]) // 2 - 1) + "@{}c@{}l@{}"
            lines.append(_array(columns, [" & ".join(row) + r" \\" for row in rows], "[t]"))
        if system.closing:
            lines.append(write(listing(system.closing, r", \quad ")))
        if not system.objective:
            return _fitted(
                r"\left\{" + _array("@{}l@{}", [line + r" \\" for line in lines]) + r"\right."
            )
        sense, expression = system.objective
        lines = [("& " if i else r"\text{s.t.} & ") + line + r" \\" for i, line in enumerate(lines)]
        return _fitted(_array("rl", [rf"\{sense} & {write(expression)} \\", *lines]))

    def figure(self, figure: Figure) -> str:
        return f"\\ifdefined\\tikz{_fitted(tikz(figure, self.cell))}\\fi"

    def cell(self, cell: Cell) -> str:
        if isinstance(cell, Sentence | Message):
            return rf"\text{{{self.words(cell)}}}"
        if cell is None or isinstance(cell, Marked | Cornered):
            return super().cell(cell)
        return self.notation.write(cell)

    def marked(self, cell: Marked) -> str:
        return _MARKS[cell.mark] % self.cell(cell.content)

    def cornered(self, cell: Cornered) -> str:
        parts = (cell.upper, cell.middle, cell.lower)
        return r"\cornered" + "".join(f"{{{self.cell(part)}}}" for part in parts)

    def table(self, table: Table) -> str:
        width = len(table.rows[0])
        columns = "".join("|c" if j in table.rules else "c" for j in range(width))
        if table.bracketed:
            bands = [self._band(band) for panel in table.panels for band in panel]
            return _fitted(rf"\left[{_array(columns, _ruled(bands)[1:-1])}\right]")
        head = [self._band(table.head)] if table.head else []
        runs = [_ruled([*head, *map(self._band, run)]) for run in _runs(table.panels)]
        return "\n".join(_fitted(_array(f"|{columns}|", lines)) for lines in runs)

    def _band(self, band: Band) -> list[str]:
        lines = (" & ".join(map(self.cell, row)) for row in band)
        return [
            rf"{stacked} \tall \\"
            if (stacked := line.replace(r"\frac", r"\dfrac")) != line
            else rf"{line} \\"
            for line in lines
        ]


def _macros() -> str:
    return Path(__file__).with_name("macros.tex").read_text(encoding="utf-8")


def _runs(panels: Sequence[Sequence[Band]]) -> Iterator[list[Band]]:
    run: list[Band] = []
    for panel in panels:
        if run and sum(map(len, (*run, *panel))) > _ROWS_IN_A_RUN:
            yield run
            run = []
        run += panel
    yield run


def _ruled(bands: Sequence[list[str]]) -> list[str]:
    return [r"\hline", *(line for band in bands if band for line in (*band, r"\hline"))]


def _array(columns: str, lines: Sequence[str], position: str = "") -> str:
    inner = "\n".join(lines).replace("\n", "\n  ")
    return f"\\begin{{array}}{position}{{{columns}}}\n  {inner}\n\\end{{array}}"


def _fitted(math: str) -> str:
    return f"\\fitted{{\n{math}\n}}"
