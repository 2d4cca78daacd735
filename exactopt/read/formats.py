"""Which format a file is in, by its name or else by its look."""

from __future__ import annotations

import re
from collections.abc import Callable

from exactopt.model.problem import Problem
from exactopt.read.files import File
from exactopt.read.passage import Source

_LP_START = re.compile(r"(?:\s|\\[^\n]*)*+(?:max|min)[a-z]*+[ \t]*\n", re.I)
_LP_END = re.compile(r"^[ \t]*end[ \t]*$", re.M | re.I)
_ZIP = b"PK\x03\x04"
_SUFFIXES = (".csv", ".tsv", ".xlsx")


def is_table_file(file: File) -> bool:
    """One with no name is known by its having cells, and no option or statement."""
    content = file.content
    if file.name is None and not re.search(
        rb"[:=<>^\\]|(?i:m[ai][xn])|\xe2\x89|\xe5\x8c\x96", content
    ):
        return len(re.findall(rb"[,;\t] *[0-9.]+ *\r?$", content, re.M)) > 1 or content[:4] == _ZIP
    return (file.name or "").lower().endswith(_SUFFIXES) or content[:4] == _ZIP


def model_reader(source: Source) -> Callable[[Source], Problem] | None:
    """The reader for an MPS or an LP file; None for any other."""
    name, text = (source.file or "").lower().removesuffix(".gz"), source.text
    rows = re.search(r"^ROWS[ \t]*\n[ \t]*[NLGE][ \t]", text, re.M)
    if name.endswith(".mps") or (rows and re.search(r"^COLUMNS[ \t]*$", text, re.M)):
        from exactopt.read.mps import read_mps

        return read_mps
    if name.endswith(".lp") or (_LP_START.match(text) and _LP_END.search(text)):
        from exactopt.read.lp import read_lp

        return read_lp
    return None
