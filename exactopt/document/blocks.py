"""The blocks of a page."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from exactopt.document.figure import Figure
from exactopt.document.formulas import Math
from exactopt.document.message import Words
from exactopt.model.options import Language


@dataclass(frozen=True, slots=True)
class Heading:
    words: Words
    level: int = 2


@dataclass(frozen=True, slots=True)
class Paragraph:
    """A `choice` gives the reason for a move. It looks plain, and earns marks in a key."""

    sentences: Sequence[Words]
    tone: Literal["plain", "choice", "answer", "warning"] = "plain"


@dataclass(frozen=True, slots=True)
class Display:
    """Formulas on a line of their own, side by side."""

    formulas: Sequence[Math]


@dataclass(frozen=True, slots=True)
class Line:
    left: Math
    relation: str
    right: Math


@dataclass(frozen=True, slots=True)
class System:
    """Relations one below another: a program if it has an `objective`, and else under a brace.

    Where the left sides are combinations of `variables`, like terms stand in line. `closing`
    holds what is not aligned with them, such as the signs.
    """

    lines: Sequence[Line]
    variables: Sequence[str] = ()
    objective: tuple[Literal["min", "max"], Math] | None = None
    closing: Sequence[Math] = ()


@dataclass(frozen=True, slots=True)
class Marked:
    """The last three marks are a line through the cell's row, its column, or both."""

    content: Math | Words
    mark: Literal["circle", "bracket", "star", "wrong", "across", "down", "crossed"]


@dataclass(frozen=True, slots=True)
class Cornered:
    """A cell with a small figure at its top right, and one in its middle or at its bottom left."""

    upper: Math
    middle: Math | None = None
    lower: Math | Marked | None = None


Cell: TypeAlias = "Math | Words | Marked | Cornered | None"
Band: TypeAlias = Sequence[Sequence[Cell]]
"""Rows with no rule between them."""


@dataclass(frozen=True, slots=True)
class Table:
    """A heading, and below it one or more panels, which a page break may part but never cut.

    A panel is a run of bands with rules between them. `rules` holds the columns that have a
    vertical rule on their left. A `bracketed` table is printed as a matrix.
    """

    head: Band
    panels: Sequence[Sequence[Band]]
    rules: Sequence[int] = ()
    bracketed: bool = False

    @property
    def rows(self) -> list[Sequence[Cell]]:
        return [*self.head, *(row for panel in self.panels for band in panel for row in band)]


@dataclass(frozen=True, slots=True)
class Essential:
    """Blocks that a brief solution keeps, as it keeps headings and tables."""

    blocks: Sequence[Block]


@dataclass(frozen=True, slots=True)
class Illustration:
    """A figure, drawn only for a format that shows it."""

    draw: Callable[[], Figure]


@dataclass(frozen=True, slots=True)
class Scored:
    """A block with the marks that it earns beside it."""

    block: Block
    marks: str


Block: TypeAlias = (
    Heading | Paragraph | Display | System | Table | Figure | Illustration | Essential | Scored
)


@dataclass(frozen=True, slots=True)
class Document:
    blocks: Sequence[Block]
    language: Language = "en"
    preamble: str | None = None


def say(*sentences: Words | None) -> Paragraph:
    return Paragraph([sentence for sentence in sentences if sentence])


def conclude(*sentences: Words | None) -> Paragraph:
    return Paragraph(say(*sentences).sentences, "answer")


def warn(*sentences: Words) -> Paragraph:
    return Paragraph(sentences, "warning")


def show(*formulas: Math) -> Display:
    return Display(formulas)


def listed(head: Sequence[Cell], rows: Band, rules: Sequence[int] = ()) -> Table:
    """A table of any length, cut into panels of ten rows."""
    return Table([head], [[rows[i : i + 10]] for i in range(0, len(rows), 10)], rules)


def demoted(blocks: Iterable[Block]) -> list[Block]:
    """With every heading at the lowest level, for a page within a page."""
    return [Heading(block.words, 4) if isinstance(block, Heading) else block for block in blocks]


def essentials(blocks: Iterable[Block]) -> list[Block]:
    """What a brief solution keeps: tables, warnings, and the headings that still head them."""
    kept: list[Block] = []
    for block in blocks:
        if isinstance(block, Heading):
            while kept and isinstance(kept[-1], Heading) and kept[-1].level >= block.level:
                kept.pop()
        if isinstance(block, Display | System | Illustration):
            continue
        if not isinstance(block, Paragraph) or block.tone in ("answer", "warning"):
            kept.append(block)
    while kept and isinstance(kept[-1], Heading) and kept[-1].level > 1:
        kept.pop()
    return kept
