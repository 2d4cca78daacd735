"""The header of a written tableau, and the cells of a line."""

from __future__ import annotations

import csv
import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from exactopt.model.working import RHS
from exactopt.read.cells import figure_in, name_in, word_in

SPACES = " "
RELATION = re.compile(r"[=≤≥]|(?<![a-z-])[<>](?![a-z/])|\\[lg]e(?!ft)")

_SEPARATORS = ("\t", "&", "|", ";", ",")
_RHS_WORDS = re.compile(
    r"b'?|bi|rhs|r\.h\.s\.?|sol(ution|n)?\.?|values?|qty|quantity|右端项?|常数项?|解|b\^\(?-1\)?b"
)
_SIDE_WORDS = re.compile(
    r"[xc]b|bv|c|cj|j|eq|no|theta[ij]?|min|in|is|to|so|or|of|at|as|by|we|on|if"
)
_UNJUDGED = re.compile(r"cb|eq\.?|no\.?")
_LIST_IN_PROSE = re.compile(r"[^\W\d]{2} +\$?([a-z])_?\{?\d+\}?, \1")  # as in "add x3, x4, x5"
_ADDED_NAME = re.compile(r"[A-Za-z]{1,2}['+-]*|[A-Za-z]+[0-9]+['+-]*|(?i:slack|surplus|art)\w*")
_SPANNED = re.compile(r"\\multicolumn\{([0-9]{1,2})\}\{[^{}]*\}\{((?:[^{}]|\{[^{}]*\})*)\}")
_INNER_SPACE = re.compile(r"(?<=[\[({]) +| +(?=[])}])| (?=\+ )|(?<= \+) ")


@dataclass(frozen=True)
class Expected:
    """What the exercise says a header must hold. A variable that is `replaced` may be missing.

    `has_footer` says that a further line may follow the objective row.
    """

    variables: Sequence[str]
    replaced: Collection[str]
    objective_names: Collection[str]
    has_footer: bool = False


def cells_in(text: str, separator: str) -> list[str]:
    if separator == SPACES:
        return _INNER_SPACE.sub("", re.sub(r"[|│┃$]", " ", text)).split()
    if separator in ",;":
        return [cell.strip() for cell in next(csv.reader([text[:100_000]], delimiter=separator))]
    if separator == "&":
        text = _SPANNED.sub(lambda found: found[2] + "&" * (int(found[1]) - 1), text)
    if separator == "|":
        text = text.strip().removeprefix("|").removesuffix("|")
    return [cell.strip() for cell in text.split(separator)]


@dataclass(frozen=True)
class Header:
    """`keys` gives the column at each place from `start` on; None where nothing is judged."""

    separator: str
    start: int
    keys: tuple[str | None, ...]

    @property
    def columns(self) -> tuple[str, ...]:
        return tuple(key for key in self.keys if key)

    @property
    def rhs_first(self) -> bool:
        return self.keys[-1] != RHS


def read_header(text: str, expected: Expected) -> Header | None:
    """A line with no figure in it, whose column names stand together and hold every variable."""
    if RELATION.search(text):
        return None
    for separator in (*(s for s in _SEPARATORS if s in text), SPACES):
        cells = cells_in(text, separator)
        if separator == "|" and any("  " in cell for cell in cells):
            continue  # the bars are rules, between cells that are parted by spaces
        names = _column_names(cells, expected)
        places = [i for i, name in enumerate(names) if name]
        columns = names[places[0] : places[-1] + 1] if places else []
        if set(columns).isdisjoint(expected.variables) and _LIST_IN_PROSE.search(text):
            continue  # where every variable is replaced, added names alone would make a header
        if (
            len(set(columns)) == len(columns) == len(places) >= len(expected.variables)
            and set(expected.variables) <= {*columns, *expected.replaced}
            and not any(
                figure_in(cell) for cell, name in zip(cells, names, strict=True) if not name
            )
        ):
            return _with_sides(Header(separator, places[0], tuple(columns)), cells, expected)
    return None


def _column_names(cells: Sequence[str], expected: Expected) -> list[str | None]:
    variables = {name.lower(): name for name in expected.variables}

    def column_name(cell: str) -> str | None:
        word, name = word_in(cell).lower(), name_in(cell)
        if word.rstrip("'+-") in variables:
            return variables.get(word, name)
        if (
            _RHS_WORDS.fullmatch(word)
            or _SIDE_WORDS.fullmatch(word)
            or word in expected.objective_names
        ):
            return None
        return name if name and _ADDED_NAME.fullmatch(name) else None

    names = [column_name(cell) for cell in cells]
    named = [i for i, name in enumerate(names) if name]
    # Where a variable is called b, the b at the edge is the right-hand side.
    twins = [i for i in named if word_in(cells[i]).lower() == "b"]
    if len(twins) == 2:
        names[twins[1] if twins[1] == named[-1] else twins[0]] = None
    return names


def _with_sides(header: Header, cells: Sequence[str], expected: Expected) -> Header:
    """With the right-hand side, and any columns that stand between it and the row labels."""
    words = [word_in(cell).lower() for cell in cells]
    start, keys = header.start, header.keys
    right = words[start + len(keys) :]
    has_rhs_on_right = any(map(_RHS_WORDS.fullmatch, right))
    while start:
        word = words[start - 1]
        after_labels = any(earlier not in ("", "cb") for earlier in words[: start - 1])
        # Beside a column of labels, some books write X_B over the basic variables' values.
        is_values = word == "xb" and after_labels and not has_rhs_on_right
        if RHS not in keys and (_RHS_WORDS.fullmatch(word) or is_values):
            keys = (RHS, *keys)
        elif after_labels and (word in expected.objective_names or _UNJUDGED.fullmatch(word)):
            keys = (None, *keys)
        else:
            break
        start -= 1
    if RHS not in keys:
        keys += (None, RHS) if has_rhs_on_right and right[0] in expected.objective_names else (RHS,)
    return Header(header.separator, start, keys)
