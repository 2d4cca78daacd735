"""Text that remembers where each character was typed, however it is rewritten."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from exactopt.model.errors import InputError, Place


@dataclass(frozen=True)
class Source:
    """A whole decoded file, with LF line ends."""

    text: str
    file: str | None = None

    @classmethod
    def of(cls, text: str, file: str | None = None) -> Source:
        for end in ("\r\n", "\r", "\x85", "\u2028", "\u2029"):
            text = text.replace(end, "\n")
        return cls(text.lstrip("\ufeff"), file)

    @cached_property
    def _lines(self) -> tuple[list[int], list[str]]:
        starts = [0, *(found.end() for found in re.finditer("\n", self.text))]
        return starts, self.text.split("\n")

    def place(self, offset: int) -> Place:
        starts, lines = self._lines
        index = bisect_right(starts, offset) - 1
        return Place(self.file, index + 1, offset - starts[index] + 1, lines[index])

    def whole(self) -> Passage:
        return Passage(self.text, range(len(self.text) + 1), self)


@dataclass(frozen=True, slots=True)
class Passage:
    """`offsets` places each character of `text` in the source, and then its end."""

    text: str
    offsets: Sequence[int]
    source: Source

    def __bool__(self) -> bool:
        return bool(self.text)

    def __getitem__(self, span: slice) -> Passage:
        start, stop, _ = span.indices(len(self.text))
        return Passage(self.text[span], self.offsets[start : max(start, stop) + 1], self.source)

    def place(self, index: int = 0) -> Place:
        return self.source.place(self.offsets[min(index, len(self.text))])

    def error(self, cause: str, hint: str = "", index: int = 0) -> InputError:
        return InputError(cause, self.place(index), hint)

    def strip(self, characters: str | None = None) -> Passage:
        start = len(self.text) - len(self.text.lstrip(characters))
        return self[start : max(start, len(self.text.rstrip(characters)))]

    def group(self, found: re.Match[str], name: int | str = 0) -> Passage:
        return self[found.start(name) : found.end(name)]

    def sub(self, pattern: re.Pattern[str], new: str | Callable[[re.Match[str]], str]) -> Passage:
        """As `re.sub`, but a string is put in literally."""
        if not pattern.search(self.text):
            return self
        return self.edit(
            (*found.span(), new if isinstance(new, str) else new(found))
            for found in pattern.finditer(self.text)
        )

    def edit(self, changes: Iterable[tuple[int, int, str]]) -> Passage:
        """Replace each span, in rising order, with a text that takes the place of its start."""
        pieces: list[str] = []
        offsets: list[int] = []
        done = 0
        for start, stop, new in changes:
            pieces += self.text[done:start], new
            offsets += self.offsets[done:start]
            offsets += [self.offsets[start]] * len(new)
            done = stop
        if not pieces:
            return self
        offsets += self.offsets[done:]
        return Passage("".join(pieces) + self.text[done:], offsets, self.source)

    def lines(self) -> list[Passage]:
        return list(self._cut(found.span() for found in re.finditer("\n", self.text)))

    def split(self, separators: str) -> list[Passage]:
        """The stripped pieces between separators that stand outside brackets; some may be empty."""

        def cuts() -> Iterator[tuple[int, int]]:
            depth = 0
            for found in re.finditer(f"[][(){{}}{re.escape(separators)}]", self.text):
                mark = found.group()
                if mark == "\n" and mark in separators:
                    depth = 0  # so that a bracket left open spoils only its own line
                depth = max(0, depth + (mark in "([{") - (mark in ")]}"))
                if mark in separators and not depth:
                    yield found.span()

        return [piece.strip() for piece in self._cut(cuts())]

    def _cut(self, gaps: Iterable[tuple[int, int]]) -> Iterator[Passage]:
        done = 0
        for start, stop in gaps:
            yield self[done:start]
            done = stop
        yield self[done:]


def join_lines(lines: Sequence[Passage]) -> Passage:
    """One passage from at least one line."""
    offsets = [offset for line in lines for offset in line.offsets]
    return Passage("\n".join(line.text for line in lines), offsets, lines[0].source)
