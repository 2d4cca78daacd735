"""How a method declares its options.

An option is a field of a frozen dataclass. Its name, annotation, default and help give the
file's `key: value` line, the flag, the Python keyword and the entry in `exactopt methods`.
"""

from __future__ import annotations

from dataclasses import dataclass, field, fields
from fractions import Fraction
from typing import Any, Literal, NewType, TypeAlias, get_type_hints

from exactopt.model import limits
from exactopt.model.errors import OptionError
from exactopt.numbers.matrices import Vector

Language: TypeAlias = Literal["en", "zh"]
Style: TypeAlias = Literal["manual", "cb", "theta", "dictionary", "matrix"]

Prose = NewType("Prose", str)
"""Text that is kept as typed. A plain `str` option is a variable's name."""

Point = NewType("Point", Vector)
"""Numbers in round brackets."""


def option(default: Any, help: str) -> Any:
    return field(default=default, metadata={"help": help})


@dataclass(frozen=True, kw_only=True)
class Options:
    """The options that every method has."""

    lang: Language = option("en", "the language of the worked solution")
    style: Style = option("manual", "the layout of simplex tables")
    brief: bool = option(False, "show the tables and the answer only")
    title: Prose | None = option(None, "a heading for the worked solution")
    statement: Prose | None = option(
        None, "the question in words, with mathematics between $ signs"
    )
    points: Fraction | None = option(None, "the marks that the exercise is worth")
    parameters: tuple[str, ...] = option((), "symbols that are not variables")


@dataclass(frozen=True, kw_only=True)
class TimedOptions(Options):
    timeout: Fraction = option(Fraction(limits.SECONDS), "the seconds allowed for exact work")

    def __post_init__(self) -> None:
        if not 0 < self.timeout <= limits.MOST_SECONDS:
            hint = f"Give more than 0 seconds, and {limits.MOST_SECONDS} at most."
            raise OptionError("timeout", "the value is out of range", hint)


@dataclass(frozen=True, slots=True)
class Declaration:
    attribute: str
    annotation: Any
    default: Any
    help: str


_DECLARED: dict[type[Options], dict[str, Declaration]] = {}


def declarations(options: type[Options]) -> dict[str, Declaration]:
    """The options of a class, by the key that users type."""
    if options not in _DECLARED:
        annotations = get_type_hints(options)
        _DECLARED[options] = {
            key_of(f.name): Declaration(f.name, annotations[f.name], f.default, f.metadata["help"])
            for f in fields(options)
        }
    return _DECLARED[options]


def key_of(keyword: str) -> str:
    return keyword.rstrip("_").replace("_", "-")
