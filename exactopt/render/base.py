"""What the renderers share: the walk over blocks, sentences, and the columns of a system."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import ClassVar

from exactopt.document.blocks import (
    Block,
    Cell,
    Cornered,
    Display,
    Essential,
    Heading,
    Illustration,
    Marked,
    Paragraph,
    Scored,
    System,
    Table,
)
from exactopt.document.figure import Figure
from exactopt.document.formulas import PLACEHOLDER, Combination, sign_of
from exactopt.document.message import Message, Sentence, Words
from exactopt.document.prose import UserProse
from exactopt.model.options import Language
from exactopt.render.notation import Notation

# Past this many variables, like terms in line leave more gaps than terms.
_MOST_ALIGNED = 12


class Renderer(ABC):
    notation: ClassVar[Notation]
    shows_figures: ClassVar[bool] = True

    def __init__(self, language: Language) -> None:
        self.language = language

    def body(self, blocks: Iterable[Block]) -> str:
        return "\n\n".join(filter(None, map(self.block, blocks)))

    def page(self, blocks: Sequence[Block], preamble: str | None = None) -> str:
        """A complete file. Only LaTeX has a use for a preamble."""
        return self.body(blocks) + "\n"

    def fragment(self, blocks: Sequence[Block]) -> str:
        """Something to put inside a document of the user's own."""
        return self.body(blocks) + "\n"

    def block(self, block: Block) -> str:
        match block:
            case Heading():
                return self.heading(block)
            case Paragraph():
                return self.paragraph(block)
            case Display():
                return self.display(block)
            case System():
                return self.system(block)
            case Table():
                return self.table(block)
            case Figure():
                return self.figure(block)
            case Illustration(draw):
                return self.figure(draw()) if self.shows_figures else ""
            case Scored(inner, marks):
                return self.scored(self.block(inner), marks)
            case Essential(blocks):
                return self.body(blocks)

    def words(self, words: Words) -> str:
        sentence = words() if isinstance(words, Message) else words
        written = []
        for i, run in enumerate(sentence.message.wording(self.language).split("$")):
            if i % 2:
                written.append(self.inline(self.notation.filled(run, sentence.values)))
                continue
            for k, piece in enumerate(PLACEHOLDER.split(run)):
                value = sentence.values[piece] if k % 2 else piece
                if isinstance(value, Sentence | Message):
                    written.append(self.words(value))
                elif isinstance(value, UserProse):
                    written += (
                        self.user_math(t) if is_math else self.escape(t)
                        for t, is_math in value.runs()
                    )
                else:
                    written.append(self.escape(str(value)))
        return "".join(written)

    def prose(self, paragraph: Paragraph) -> str:
        return ("" if self.language == "zh" else " ").join(map(self.words, paragraph.sentences))

    def cell(self, cell: Cell) -> str:
        if cell is None:
            return ""
        if isinstance(cell, Marked):
            return self.marked(cell)
        if isinstance(cell, Cornered):
            return self.cornered(cell)
        if isinstance(cell, Sentence | Message):
            return self.words(cell)
        return self.inline(self.notation.write(cell))

    def system_cells(self, system: System) -> list[list[str]]:
        """For each line its left side, a sign and a term for each variable if it can be aligned;
        then its relation and its right side."""
        write = self.notation.write
        sums = [line.left for line in system.lines if isinstance(line.left, Combination)]
        used = {name for left in sums for _, name in left.terms}
        names = [name for name in system.variables if name in used]
        aligned = len(sums) == len(system.lines) and 0 < len(used) == len(names) <= _MOST_ALIGNED
        lefts = [self._in_line(left, names) for left in sums] if aligned else None
        return [
            [
                *(lefts[i] if lefts else [write(line.left)]),
                write(sign_of(line.relation)),
                write(line.right),
            ]
            for i, line in enumerate(system.lines)
        ]

    def _in_line(self, left: Combination, names: Sequence[str]) -> list[str]:
        terms = {name: (sign, term) for name, sign, term in self.notation.terms(left)}
        first = next(iter(terms), names[-1])
        sign, term = terms.get(first, ("+", "0"))
        terms[first] = ("", sign.strip("+") + term)
        return [part for name in names for part in terms.get(name, ("", ""))][1:]

    def inline(self, written: str) -> str:
        """Mathematics within a line of text."""
        return written

    def escape(self, text: str) -> str:
        return text

    def user_math(self, tex: str) -> str:
        return self.inline(tex.replace("<", r"\lt ").replace(">", r"\gt "))

    def scored(self, written: str, marks: str) -> str:
        return f"{written}\n\n{self.escape(f'[{marks}]')}"

    @abstractmethod
    def heading(self, heading: Heading) -> str: ...
    @abstractmethod
    def paragraph(self, paragraph: Paragraph) -> str: ...
    @abstractmethod
    def display(self, display: Display) -> str: ...
    @abstractmethod
    def system(self, system: System) -> str: ...
    @abstractmethod
    def table(self, table: Table) -> str: ...
    @abstractmethod
    def figure(self, figure: Figure) -> str: ...
    @abstractmethod
    def marked(self, cell: Marked) -> str: ...
    @abstractmethod
    def cornered(self, cell: Cornered) -> str: ...
