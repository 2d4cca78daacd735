"""A right working in a method's own notation. With its figures left out, it is the template."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from itertools import groupby, zip_longest
from typing import Any, NamedTuple, Self, TypeAlias

from exactopt.document.message import Words
from exactopt.model.figures import is_infinite
from exactopt.numbers.approximate import rounded
from exactopt.numbers.polynomial import Polynomial, exact_text

_DIGITS = 12
_SPELLINGS = {
    r"\*\*": "^",
    r"\bE\b": "exp(1)",
    r"\bAbs\b": "abs",
    r"\blog\b": "ln",
    r"\bMax\b": "max",
}


class Word(NamedTuple):
    """A name or a verdict that is judged, with what else could stand there and would be wrong."""

    right: str
    wrong: Sequence[str] = ()


class Free(NamedTuple):
    """A value that is the writer's to choose, so that another in its place need not be wrong."""

    value: Any


@dataclass(frozen=True)
class ModelLine:
    """`pattern` has `{}` for each value: a number, a formula, a tuple, a `Word` or a `Free`.

    Lines that start with `|` are rows of a table.
    """

    pattern: str
    values: tuple[Any, ...] = ()
    blank: str | None = None
    in_template: bool = True

    def as_blank(self, blank: str) -> Self:
        """With another line in the template, where this one's shape would give something away."""
        return replace(self, blank=blank)


Model: TypeAlias = Iterable[ModelLine | Words]
"""Words are guidance, which the template has as a comment. They must hold no `=`, `<` or `>`."""


def line(pattern: str = "", *values: Any) -> ModelLine:
    return ModelLine(pattern, values)


def table_row(*cells: Any) -> ModelLine:
    """A string is a heading or a label, which the template keeps."""
    pattern = " | ".join(cell if isinstance(cell, str) else "{}" for cell in cells)
    return line(f"| {pattern} |", *(cell for cell in cells if not isinstance(cell, str)))


def later(model: Model) -> Iterator[ModelLine]:
    """Lines that the template leaves out, so as not to tell how many steps there are."""
    return (replace(entry, in_template=False) for entry in model if isinstance(entry, ModelLine))


def first_shown(parts: Iterable[Model]) -> Iterator[ModelLine | Words]:
    """Steps of a kind, with a blank line between them. The template has only the first."""
    for i, part in enumerate(parts):
        yield from later([line(), *part]) if i else part


def filled(model: Model) -> str:
    lines = (entry for entry in model if isinstance(entry, ModelLine))
    return _aligned(entry.pattern.format(*map(typed, entry.values)) for entry in lines)


def emptied(model: Model, wording: Callable[[Words], str]) -> str:
    def written(entry: ModelLine | Words) -> str:
        if not isinstance(entry, ModelLine):
            return f"# {wording(entry)}"
        return entry.blank or entry.pattern.format(*(typed(v, blank=True) for v in entry.values))

    return _aligned(written(e) for e in model if not isinstance(e, ModelLine) or e.in_template)


def typed(value: Any, blank: bool = False) -> str:
    """As a person would type it.

    >>> typed(((Fraction(1, 2), 0), (0, 1))), typed((3, 4), blank=True)
    ('[1/2, 0; 0, 1]', '(_, _)')
    """
    match value:
        case Free(inner) | Word(inner, _):
            return typed(inner, blank)
        case [[*_], *_] if not isinstance(value[0], Free | Word):
            return f"[{'; '.join(', '.join(typed(v, blank) for v in row) for row in value)}]"
        case [*entries]:
            return f"({', '.join(typed(entry, blank) for entry in entries)})"
        case _ if blank:
            return "_"
        case str():
            return value
        case _ if sign := is_infinite(value):
            return "oo" if sign > 0 else "-oo"
        case Decimal():
            # With fewer than two places it would be read as exact.
            near = rounded(value, _DIGITS) if value and abs(value) < 1 else value
            places = _DIGITS - min(0, near.adjusted() + 1) * bool(near)
            return re.sub(r"(?<=\.\d\d)(\d*?)0+$", r"\1", f"{near:.{places}f}")
    text = exact_text(value) if isinstance(value, Fraction | Polynomial) else str(value)
    for pattern, spelling in _SPELLINGS.items():
        text = re.sub(pattern, spelling, text)
    return text


def _aligned(lines: Iterable[str]) -> str:
    written: list[str] = []
    for is_table, run in groupby(lines, lambda text: text.startswith("|")):
        if not is_table:
            written += run
            continue
        rows = [text[2:-2].split(" | ") for text in run]
        widths = [max(map(len, cells)) for cells in zip_longest(*rows, fillvalue="")]
        written += (f"| {' | '.join(map(str.rjust, row, widths))} |" for row in rows)
    return re.sub(r"\n{3,}", "\n\n", "\n".join(written)).strip() + "\n"
