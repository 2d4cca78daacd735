"""A workbook as tab-separated text, so that one reader serves for both."""

from __future__ import annotations

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from exactopt.model import limits
from exactopt.model.errors import InputError
from exactopt.model.extras import require_extra
from exactopt.read.files import File

_MOST_ROWS, _MOST_COLUMNS = 5000, 200
_MOST_BYTES = 10 * limits.FILE_BYTES


def as_text(file: File) -> File:
    """`file` itself unless it is a workbook, whose sheets then follow one another."""
    if not file.content.startswith(b"PK\x03\x04"):
        return file
    name = file.name or "the file"
    require_extra("sheets", "openpyxl", "reading a spreadsheet")
    try:
        with zipfile.ZipFile(io.BytesIO(file.content)) as archive:
            size = sum(member.file_size for member in archive.infolist())
        lines = list(_lines(file.content)) if size <= _MOST_BYTES else None
    except Exception:  # openpyxl raises many kinds of error on a file that is no workbook
        hint = "Save it as .xlsx, .csv or plain text."
        raise InputError(f"{name} is not a workbook that can be read", hint=hint) from None
    if lines is None:
        raise InputError(f"{name} unpacks to over the limit of {_MOST_BYTES:,} bytes")
    return File("\n".join(lines).encode(), file.name)


def _lines(content: bytes) -> Iterator[str]:
    import openpyxl

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles and extensions, which are of no concern here
        books = [
            openpyxl.load_workbook(io.BytesIO(content), True, data_only=d) for d in (True, False)
        ]
        for computed, typed in zip(*(book.worksheets for book in books), strict=True):
            bounds = {
                "max_row": min(typed.max_row or _MOST_ROWS, _MOST_ROWS),
                "max_col": min(typed.max_column or _MOST_COLUMNS, _MOST_COLUMNS),
            }
            rows = zip(computed.iter_rows(1, **bounds), typed.iter_rows(1, **bounds), strict=True)
            yield from ("\t".join(map(_cell_text, *pair)) for pair in rows)


def _cell_text(computed: Any, typed: Any) -> str:
    value = computed.value
    if value is None:
        # A formula that was never calculated must not pass for an empty cell.
        return str(typed.value or "").removeprefix("=")
    if computed.is_date:
        return "date!"  # what a spreadsheet makes of 1/2; it cannot be turned back with certainty
    if not isinstance(value, float):
        return " ".join(str(value).split())
    text = f"{value:.10f}"
    if abs(value - float(text)) > 1e-13 * max(1, abs(value)):
        return text
    # A cell that shows 0.30 is rounded, although it holds 0.3.
    shown = re.fullmatch(r"[#,]*0\.(00+)", computed.number_format or "")
    whole, _, places = text.rstrip("0").partition(".")
    return f"{whole}.{places.ljust(len(shown[1]) if shown else 0, '0')}".rstrip(".")
