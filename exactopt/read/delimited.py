"""A spreadsheet's text, cut into cells that keep their places."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import TypeAlias

from exactopt.read.characters import plain_characters
from exactopt.read.expressions import plain
from exactopt.read.passage import Passage, Source

Cells: TypeAlias = list[Passage]

_QUOTED = r'"(?:[^"]|"")*"'
_DECORATION = re.compile(r"[¥€£]|元$|^'|(?<=[0-9])[ '](?=[0-9]{3}(?![0-9/]))|\s+(?=/)|(?<=/)\s+")
_ONE_MARK = re.compile(r"[-+]?[0-9]+([.,])[0-9]+")
_MAY_GROUP = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_GROUPED = re.compile(r"[-+]?[1-9][0-9]{0,2}(?:([.,])[0-9]{3})(?:\1[0-9]{3})*(?:(?!\1)[.,][0-9]+)?")


def read_cells(source: Source) -> list[Cells]:
    """Every row, with as many cells as the longest."""
    whole = source.whole()
    unquoted = re.sub(_QUOTED, "", source.text).split("\n")
    counts = {mark: sum(mark in line for line in unquoted) for mark in "\t;|,，"}
    # Commas may be decimal ones, so any other mark that is on half as many lines wins.
    mark = next(mark for mark, count in counts.items() if 2 * count >= max(counts.values()))
    rows: list[Cells] = [[]]
    for found in re.finditer(rf"(?: *({_QUOTED}) *|([^{mark}\n]*))([{mark}\n]|\Z)", source.text):
        rows[-1].append(
            (whole.group(found, 1)[1:-1] if found[1] else whole.group(found, 2)).strip()
        )
        if found[3] != mark:
            rows.append([])
    width = max(map(len, rows))
    return [row + [row[-1][len(row[-1].text) :]] * (width - len(row)) for row in rows if row]


def as_name(cell: Passage) -> str:
    return " ".join(cell.text.replace('""', '"').split())


def looks_numeric(cell: Passage) -> bool:
    return bool(re.fullmatch(r"[-+$¥€£']*[0-9][0-9.,/ ]*", plain_characters(cell).text))


def as_figures(cells: Iterable[Passage]) -> Cells:
    """With a decimal point and no thousands marks. The cells together decide which is which."""
    figures = [plain(cell).strip().sub(_DECORATION, "").strip() for cell in cells]
    sure = [figure.text for figure in figures if not _MAY_GROUP.fullmatch(figure.text)]
    decimal_marks = {found[1] for text in sure if (found := _ONE_MARK.fullmatch(text))}
    return [_with_point(figure, decimal_marks) for figure in figures]


def _with_point(figure: Passage, decimal_marks: set[str]) -> Passage:
    grouped = _GROUPED.fullmatch(figure.text)
    if grouped and not _MAY_GROUP.fullmatch(figure.text):
        figure = figure.sub(re.compile(f"[{grouped[1]}]"), "")
    elif grouped and (decimal_marks or {"."}) != {grouped[1]}:
        whole, decimal = (re.sub("[.,]", mark, figure.text) for mark in ("", "."))
        hint = "Leave out thousands marks, and use one decimal mark throughout."
        raise figure.error(f"'{figure.text}' may be {whole} or {decimal}", hint)
    return figure.sub(re.compile(","), ".")
