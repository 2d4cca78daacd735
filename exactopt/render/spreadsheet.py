"""Rows of text and numbers as .csv or .xlsx. Text never becomes a formula."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple, TypeAlias

from exactopt.model.errors import display_width
from exactopt.model.extras import require_extra

SheetCell: TypeAlias = str | int | Decimal | None

_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


class Sheet(NamedTuple):
    name: str
    rows: Sequence[Sequence[SheetCell]]


def to_csv(sheet: Sheet) -> bytes:
    """With a byte-order mark, without which Excel misreads Chinese."""
    stream = io.StringIO()
    csv.writer(stream).writerows(
        ["'" + cell if isinstance(cell, str) and _FORMULA.match(cell) else cell for cell in row]
        for row in sheet.rows
    )
    return stream.getvalue().encode("utf-8-sig")


def to_xlsx(sheets: Sequence[Sheet]) -> bytes:
    require_extra("sheets", "openpyxl", "writing .xlsx")
    from openpyxl import Workbook
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = Workbook()
    book.remove(book.worksheets[0])
    for name, rows in sheets:
        page = book.create_sheet(name)
        for i, row in enumerate(rows, 1):
            for j, value in enumerate(row, 1):
                if isinstance(value, str):
                    page.cell(i, j, _NOT_XML.sub(" ", value)).data_type = "s"
                else:
                    page.cell(i, j, value)
        for j, column in enumerate(zip(*rows, strict=True), 1):
            page.cell(1, j).font = Font(bold=True)
            widest = max(display_width(str(value or "")) for value in column)
            page.column_dimensions[get_column_letter(j)].width = min(80, widest + 3)
        page.freeze_panes = "A2"
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()
