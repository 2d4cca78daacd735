"""The lines under a tableau's header: its rows and its costs."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from exactopt.model.errors import InputError
from exactopt.model.figures import Figure
from exactopt.model.names import split_name
from exactopt.model.working import RHS, Footer, WrittenRow
from exactopt.read.cells import figure_in, is_blank, name_in, word_in
from exactopt.read.passage import Passage
from exactopt.read.table_header import RELATION, SPACES, Header, cells_in

_OBJECTIVE_LABEL = re.compile(r"-?[zfwhgr]'?|.*[cz]j.*|sigmaj?|检验数|判别数")
_OTHER_ROW = re.compile(r"zj|theta[ij]?|ratios?:?|比值|min.*")
_MARK = re.compile(r"\$?[luLU]\$?|[上下]界?")
_FOOTER_LABEL = re.compile(r"\S*w.{0,12}c_?j|c_?j.{0,12}p_?j")
_SUM_WITH_M = re.compile(r"(?<!\S)(\S*M\S*) ([-−]) (\S+)|(?<!\S)(\S+) ([-−]) (\S*M\S*)")


class Line(NamedTuple):
    row: WrittenRow
    is_objective: bool


def read_row(line: Passage, header: Header) -> Line | None:
    """None for a line that is no row. One that nearly is gets an error."""
    separator = _separator(line.text, header)
    label, cost, cells = _parts(cells_in(line.text, separator), separator, header)
    word, basic = word_in(label).lower(), _basic(label, header.columns)
    is_objective = basic is None and word != "x"
    if is_objective and _OTHER_ROW.fullmatch(word):
        return None
    is_labelled = not is_objective or bool(_OBJECTIVE_LABEL.fullmatch(word))

    if not is_labelled and RELATION.search(label):
        return None

    keys = header.keys
    if separator == SPACES:
        cells = _with_sums_joined(cells, len(header.columns) if is_objective else len(keys))
    elif header.rhs_first:
        cells += [""] * (len(keys) - len(cells))  # editors trim the separators that end a line
    if is_objective and len(cells) < len(keys):
        # It need not fill the columns that are not judged, nor give its value.
        shorter = (
            [key for key in keys if key is not None],
            [key for key in keys if key != RHS],
            header.columns,
        )
        keys = next((tuple(fewer) for fewer in shorter if len(fewer) == len(cells)), keys)
    figures = {key: figure_in(cell) for key, cell in zip(keys, cells, strict=False)}
    written = {key: figure for key, figure in figures.items() if figure and key is not None}
    unread = _unread(cells[: len(keys)])

    if not unread and len(cells) >= len(keys) and (written or (is_objective and is_labelled)):
        name = word_in(label) if is_objective else basic
        return Line(WrittenRow(name, written, line.place(), cost), is_objective)
    mostly_figures = len(written) > max(len(unread), is_objective)
    nearly_whole = len(written) >= max(2, len(keys) - 2)
    if (
        mostly_figures
        and (is_labelled or not word or nearly_whole)
        and not RELATION.search(line.text)
    ):
        raise _unreadable(line, unread, len(cells), len(keys))
    return None


def read_footer(line: Passage, header: Header) -> Footer | None:
    """Figures, or the letters l and u, that have no basic variable for a label."""
    separator = _separator(line.text, header)
    cells = cells_in(line.text, separator)
    if separator == SPACES and (label := _FOOTER_LABEL.match(" ".join(cells))):
        cells = " ".join(cells)[label.end() :].split()
    words = [i for i, cell in enumerate(cells) if _unread([cell]) and not _MARK.fullmatch(cell)]
    entries = cells[words[-1] + 1 :] if words else cells
    if words[1:] or any(words) or not any(entries) or RELATION.search(line.text):
        return None
    if words and (_basic(cells[0], header.columns) or _OTHER_ROW.fullmatch(word_in(cells[0]))):
        return None
    is_ruled = separator == header.separator != SPACES
    pairs = zip(header.keys, cells[header.start :], strict=False)
    placed = {key: cell for key, cell in pairs if key is not None and cell} if is_ruled else None
    return Footer(tuple(filter(None, entries)), placed, line.place().line)


def is_cost_line(text: str) -> bool:
    """Whether it starts with `cj`, perhaps split over two cells, and goes on with figures."""
    if not re.search("[CcСс]", text[:60]):
        return False
    cells = cells_in(text, _separator(text, None))
    first = next((i for i, cell in enumerate(cells) if figure_in(cell)), 0)
    label = "".join(word_in(cell) for cell in cells[:first] if not is_blank(cell)).lower()
    return bool(re.fullmatch("(?:cb|xb|b|基)*cj:?", label))


def read_costs(line: Passage, header: Header) -> WrittenRow:
    separator, columns = _separator(line.text, header), header.columns
    cells = cells_in(line.text, separator)
    written = [cell for cell in cells if figure_in(cell)]
    if len(written) == len(columns):
        pairs = list(zip(columns, written, strict=True))
    elif separator != SPACES or len(written) > len(columns):
        placed = written if separator == SPACES else cells[header.start :]
        pairs = [(key, cell) for key, cell in zip(header.keys, placed, strict=False) if key]
    else:
        raise _unreadable(line, [], len(written), len(columns))
    if unread := _unread([cell for _, cell in pairs]):
        raise _unreadable(line, unread, len(pairs), len(columns))
    return WrittenRow("c", {key: f for key, cell in pairs if (f := figure_in(cell))}, line.place())


def _separator(text: str, header: Header | None) -> str:
    """The header's if the line has it, and else the one that the line seems to use."""
    if header and header.separator != SPACES and header.separator in text:
        return header.separator
    marks = [s for s in "\t&" if s in text]
    marks += [s for s in ";," if text.count(s) >= max(2, len(text.split()) - 1)]
    if not header and text.count("|") > 3:
        marks += [] if re.search(r"[0-9] +-?[0-9]", text) else ["|"]
    # Under a header parted by spaces, tabs only line the cells up.
    return marks[0] if marks and not (header and marks[0] == "\t") else SPACES


def _parts(
    cells: list[str], separator: str, header: Header
) -> tuple[str, Figure | None, list[str]]:
    """A line's label, the cost c_B beside it, and the cells on its right."""
    words = [i for i, cell in enumerate(cells[: max(4, header.start + 1)]) if _unread([cell])]
    if separator == header.separator != SPACES and header.start and words[:1] != [header.start]:
        end = header.start
    else:
        # A label follows one cost at most, and may itself be in pieces, as `cj - zj` is.
        end = next((i for i, cell in enumerate(cells) if cell), 0)
        if words and words[0] <= end + 1:
            end = max(i for i in words if not any(map(figure_in, cells[words[0] : i]))) + 1
    costs = [figure for cell in cells[:end] if (figure := figure_in(cell))]
    label = " ".join(cell for cell in cells[:end] if not figure_in(cell))
    return label if not is_blank(label) else "", costs[0] if costs else None, cells[end:]


def _basic(label: str, columns: Sequence[str]) -> str | None:
    """The column that a label names, or a name of the same family."""
    if (name := name_in(label)) is None:
        return None
    known = {column.lower(): column for column in columns}
    stem, number = split_name(name.lower())
    is_kin = number and any(split_name(column)[0] == stem for column in known)
    return known.get(name.lower()) or known.get(name.lower() + "'") or (name if is_kin else None)


def _unread(cells: Sequence[str]) -> list[str]:
    return [cell for cell in cells if not figure_in(cell) and not is_blank(cell)]


def _with_sums_joined(cells: list[str], needed: int) -> list[str]:
    """`3M - 1` as one cell, unless the row needs its dash for an empty one."""
    if len(cells) <= needed:
        return cells
    joined = _SUM_WITH_M.sub(
        lambda found: "".join(filter(None, found.groups())), " ".join(cells)
    ).split()
    return joined if len(joined) >= needed else cells


def _unreadable(line: Passage, unread: Sequence[str], count: int, needed: int) -> InputError:
    if unread:
        place = line.place(max(0, line.text.find(unread[0])))
        hint = "Write a number such as 3, -3/8, 0.67 or 2M - 1, or a dash to leave it out."
        return InputError(f"the cell '{unread[0][:40]}' cannot be read", place, hint)
    cause = f"this row has {count} cells, and its header calls for {needed}"
    return line.error(cause, "Write every cell, with a dash for an empty one.", len(line.text))
