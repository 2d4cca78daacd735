"""A transport or assignment table from a spreadsheet, with the names of its rows and columns."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import dropwhile
from statistics import median_high

from exactopt.model.errors import InputError
from exactopt.model.tables import Names
from exactopt.read.delimited import Cells, as_figures, as_name, looks_numeric, read_cells
from exactopt.read.options import Setting
from exactopt.read.passage import Passage, Source, join_lines
from exactopt.read.tables import FORBIDDEN

_UNIT = r"(?:\s*[(（\[/].*|\s+(?:a_?i|b_?j))?\s*[:：]?"
_SUPPLY = re.compile(
    r"(?:(?:total )?(?:suppl(?:y|ies)|capacit(?:y|ies)|availab(?:le|ility)|stock|a_?i)"
    rf"|总?(?:[产產]量|供应量?|供给量?|发量|库存量?)(?:a_?i)?){_UNIT}",
    re.I,
)
_DEMAND = re.compile(
    r"(?:(?:total )?(?:demands?|require(?:d|ments?)|need(?:s|ed)?|b_?j)"
    rf"|总?(?:[销銷]售?量|需求量?|需要量|收量)(?:b_?j)?){_UNIT}",
    re.I,
)
_TOTAL = re.compile(rf"(?:(?:grand )?totals?|sum|合计|总计){_UNIT}", re.I)
_ASIDE = re.compile(r"# |[\t:]*---[-\t:]*$")  # a comment, or a rule under the heading
_DASH = re.compile(r"\A(?:-+|[xX*/])\Z")
_ENTRY = re.compile(
    rf"[-+]?(?:[0-9.]+(?:e[-+]?[0-9]+|/[0-9.]+)?|\([0-9+/]+\))|{FORBIDDEN.pattern}", re.I
)
_LAYOUT = "Put the columns' names in the first row, and each row's name in the first column."


@dataclass(frozen=True)
class TableFile:
    """The figures are settings, as if typed. The names are not, so that they stay as they are."""

    settings: Mapping[str, Setting]
    row_names: Names | None = None
    column_names: Names | None = None


def read_table_file(source: Source) -> TableFile:
    grid = _trimmed(read_cells(source))
    if not grid:
        raise InputError(f"{source.file or 'the file'} holds no table", hint=_LAYOUT)
    if not _has_names(grid):
        return TableFile({"costs": _setting(grid, _figures(grid))})
    if any(_DEMAND.fullmatch(as_name(cell)) for cell in grid[0][1:]):
        grid = [list(column) for column in zip(*grid, strict=True)]
    head, *rows = grid
    for cell in (*head[1:], *(row[0] for row in rows)):
        if not cell:
            raise cell.error("this row or column has no name", _LAYOUT)
        if _TOTAL.fullmatch(as_name(cell)):
            hint = "Call it supply or demand if that is what it is, or else take it out."
            raise cell.error(f"it is not clear what '{as_name(cell)}' is for", hint)
    demands = [row for row in rows if _DEMAND.fullmatch(as_name(row[0]))][:1]
    supplies = [j for j, cell in enumerate(head) if j and _SUPPLY.fullmatch(as_name(cell))][:1]
    rows = [row for row in rows if row not in demands]
    columns = [j for j in range(1, len(head)) if j not in supplies]
    if not rows or not columns:
        raise head[0].error("the table has no costs", _LAYOUT)
    parts = {
        "costs": [[row[j] for j in columns] for row in rows],
        "supply": [[row[j] for row in rows] for j in supplies],
        "demand": [[row[j] for j in columns] for row in demands],
    }
    if len(supplies) != len(demands):
        cause = (
            "a supply column but no demand row" if supplies else "a demand row but no supply column"
        )
        hint = "A transport table needs both, headed supply and demand, or 产量 and 销量."
        raise (head[supplies[0]] if supplies else demands[0][0]).error(f"there is {cause}", hint)
    figures = _figures([row for part in parts.values() for row in part])
    return TableFile(
        {key: _setting(part, figures) for key, part in parts.items() if part},
        Names(tuple(as_name(row[0]) for row in rows)),
        Names(tuple(as_name(head[j]) for j in columns)),
    )


def _trimmed(rows: list[Cells]) -> list[Cells]:
    """Without a title above, a note set apart below, or any empty row or column."""

    def filled(row: Cells) -> int:
        return sum(map(bool, row))

    rows = [row for row in rows if not _ASIDE.match("\t".join(cell.text for cell in row))]
    usual = median_high([count for count in map(filled, rows) if count > 1] or [0])
    rows = list(
        dropwhile(lambda row: filled(row) < usual - 1 or (row[0] and filled(row) == 1), rows)
    )
    last = max((i for i, row in enumerate(rows) if filled(row) > 1), default=-1)
    if last >= 0 and not _DEMAND.fullmatch(as_name(next(filter(None, rows[last])))):
        # A lone name right under the table is a row whose figures are missing, not a note.
        last += next((k for k, row in enumerate(rows[last + 1 :]) if not filled(row)), len(rows))
    columns = zip(*filter(filled, rows[: last + 1]), strict=True)
    return [list(row) for row in zip(*filter(any, columns), strict=True)]


def _has_names(grid: list[Cells]) -> bool:
    corner, *head = grid[0]
    sides = (head, [row[0] for row in grid[1:]])
    named = [any(cell and not _is_entry(cell) for cell in side) for side in sides]
    if not corner or all(named) or (re.search(r"[\\/]", corner.text) and not _is_entry(corner)):
        return True
    if any(named) or not _is_entry(corner):
        hint = f"{_LAYOUT} If the names are numbers, leave the top left cell empty."
        raise corner.error(f"the {'rows' if named[0] else 'columns'} seem to have no names", hint)
    return False


def _is_entry(cell: Passage) -> bool:
    return looks_numeric(cell) or cell.text in ("M", "-")


def _figures(rows: list[Cells]) -> dict[int, Passage]:
    """Each cell as an entry of a matrix, by where it starts."""
    cells = [cell for row in rows for cell in row]
    figures = [figure.sub(_DASH, "M") for figure in as_figures(cells)]
    for cell, figure in zip(cells, figures, strict=True):
        if not figure:
            raise cell.error("this cell is empty", "Write a number, or M for a forbidden cell.")
        if figure.text == "date!":
            raise cell.error("this cell holds a date", "Type a fraction as =1/2, or as text.")
        if not _ENTRY.fullmatch(figure.text):
            raise cell.error(f"'{as_name(cell)[:40]}' is not a number", "Write 3, -1/2, 0.25 or M.")
    return {cell.offsets[0]: figure for cell, figure in zip(cells, figures, strict=True)}


def _setting(rows: list[Cells], figures: Mapping[int, Passage]) -> Setting:
    lines = (join_lines([figures[cell.offsets[0]] for cell in row]) for row in rows)
    return Setting(rows[0][0], join_lines([line.sub(re.compile("\n"), " ") for line in lines]))
