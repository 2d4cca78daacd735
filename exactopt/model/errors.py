"""What goes wrong with input, and where."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

_EXCERPT = 60


@dataclass(frozen=True, slots=True)
class Place:
    """A position in the user's text, counted from 1, with the line as it was typed."""

    file: str | None
    line: int
    column: int
    text: str

    def __str__(self) -> str:
        return f"{self.file + ', ' if self.file else ''}line {self.line}, column {self.column}"

    def excerpt(self) -> str:
        """The line, cut down if it is long, with a caret under the column."""
        text = "".join(c if c.isprintable() else " " for c in self.text)
        before, after = text[: self.column - 1], text[self.column - 1 :].rstrip()
        before = "..." + before[-_EXCERPT:] if len(before) > _EXCERPT else before
        after = after[:_EXCERPT] + "..." if len(after) > _EXCERPT else after
        return f"    {before}{after}\n    {' ' * display_width(before)}^"


@dataclass(frozen=True, slots=True)
class Notice:
    """A warning about input that can be read, but may not say what was meant."""

    cause: str
    place: Place | None = None
    hint: str = ""

    def __str__(self) -> str:
        file = f"{self.place.file}, " if self.place and self.place.file else ""
        where = f"{file}line {self.place.line}: " if self.place else ""
        return f"{where}{self.cause}. {self.hint}".rstrip()


class InputError(ValueError):
    """A mistake in an exercise, a working or an option.

    `cause` says what is wrong and `hint` what to write instead. `file`, `line` and `column` say
    where, and are None when the mistake has no one place.
    """

    def __init__(self, cause: str, place: Place | None = None, hint: str = "") -> None:
        super().__init__(cause, place, hint)
        self.cause, self.place, self.hint = cause, place, hint
        self.file = place.file if place else None
        self.line = place.line if place else None
        self.column = place.column if place else None

    @property
    def summary(self) -> str:
        """The place and the cause, on one line."""
        return f"{self.place}: {self.cause}" if self.place else self.cause

    def __str__(self) -> str:
        head = f"{self.summary}\n{self.place.excerpt()}" if self.place else self.cause
        return f"{head}\n{self.hint}" if self.hint else head


class ManyErrors(InputError):  # noqa: N818 (it is named for what it holds)
    """Several mistakes, told at once. It has the place of the first."""

    def __init__(self, errors: Sequence[InputError]) -> None:
        super().__init__(errors[0].cause, errors[0].place, errors[0].hint)
        self.args = (errors,)
        self.errors = tuple(errors)

    @staticmethod
    def of(errors: Iterable[InputError]) -> InputError:
        distinct = sorted(
            {str(error): error for error in errors}.values(), key=lambda e: e.line or 0
        )
        return ManyErrors(distinct) if distinct[1:] else distinct[0]

    def __str__(self) -> str:
        return "\n\n".join([f"there are {len(self.errors)} mistakes", *map(str, self.errors)])


class NothingToCheckError(InputError):
    """A working that `is_blank` holds no more than a template does."""

    def __init__(self, cause: str, is_blank: bool = False) -> None:
        super().__init__(cause, hint="To see what to type, run: exactopt template EXERCISE")
        self.args, self.is_blank = (cause, is_blank), is_blank


class OptionError(Exception):
    """A method's refusal of an option's value. The caller knows where that was typed."""

    def __init__(self, key: str, cause: str, hint: str = "") -> None:
        super().__init__(key, cause, hint)
        self.key, self.cause, self.hint = key, cause, hint


def nearest(word: str, known: Iterable[str], likeness: float = 0.6) -> str | None:
    from difflib import get_close_matches

    return next(iter(get_close_matches(word.lower()[:40], list(known), 1, likeness)), None)


def suggestion(word: str, known: Iterable[str], plural: str) -> str:
    """A hint for a word that is not among the `known` ones."""
    known = list(known)
    guess = nearest(word, known)
    return f"Did you mean '{guess}'?" if guess else f"The {plural} are: {', '.join(known)}."


def display_width(text: str) -> int:
    """The number of terminal cells that `text` takes; a Chinese character takes two."""
    if text.isascii():
        return len(text)
    visible = (c for c in text if not unicodedata.combining(c))
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in visible)
