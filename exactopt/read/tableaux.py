"""The simplex tableaux of a working, in order. Any other line is passed over."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from exactopt.model import limits
from exactopt.model.errors import InputError
from exactopt.model.working import RHS, Footer, WrittenRow, WrittenTable
from exactopt.read.answer import ANSWER
from exactopt.read.passage import Passage
from exactopt.read.script import Line
from exactopt.read.table_header import SPACES, Expected, Header, read_header
from exactopt.read.table_rows import is_cost_line, read_costs, read_footer, read_row

_PHASE_ONE_LABEL = re.compile("-?[whgr].?", re.I)


@dataclass
class _Draft:
    header: Header
    heading: int
    costs: WrittenRow | None
    rows: list[WrittenRow] = field(default_factory=list)
    objectives: list[WrittenRow] = field(default_factory=list)
    footer: Footer | None = None

    def ends_on(self, line: Passage) -> bool:
        """Whether this is its objective row, and that comes last."""
        return bool(self.rows) and [row.place.line for row in self.objectives] == [
            line.place().line
        ]

    def lines(self) -> list[int]:
        return [row.place.line for row in (*self.rows, *self.objectives)]


def read_tableaux(
    lines: Sequence[Line], expected: Expected, row_counts: range
) -> tuple[list[WrittenTable], set[int]]:
    """The whole tables, and the numbers of their lines, footers apart.

    `row_counts` holds the numbers of rows that a whole table may have, besides its objective.
    """
    drafts = list(_drafts(_short(lines), expected))
    judged = {draft.heading for draft in drafts}
    drafts = [draft for draft in drafts if draft.lines()]
    tables: list[WrittenTable] = []
    for draft in drafts:
        if len(draft.rows) in row_counts and draft.objectives:
            # Where phase 1 carries both objective rows, its own is the one that is judged.
            own, *_ = sorted(
                draft.objectives, key=lambda row: not _PHASE_ONE_LABEL.fullmatch(row.label or "")
            )
            header, body = draft.header, tuple(draft.rows)
            tables.append(
                WrittenTable(header.columns, body, own, draft.costs, header.rhs_first, draft.footer)
            )
            judged |= {row.place.line for row in (*draft.rows, own, draft.costs) if row}
        # The writer may have stopped in the middle of the last table.
        elif not (draft is drafts[-1] and tables and len(draft.rows) < row_counts.stop):
            cause = (
                f"this table has {len(draft.rows)} labelled rows and {len(draft.objectives)} other"
            )
            hint = "It needs a labelled row for each constraint, and an objective row."
            raise InputError(
                cause, min((*draft.rows, *draft.objectives), key=lambda r: r.place.line).place, hint
            )
    return _few(tables), judged


def read_bare_tables(
    lines: Sequence[Line], expected: Expected, size: int
) -> tuple[list[WrittenTable], set[int]]:
    """Those with `size` rows and no objective row, and the numbers of their lines."""
    tables, numbers = [], set()
    for draft in _drafts(_short(lines), expected):
        for end in range(size, len(draft.rows) + 1, size):
            header, rows = draft.header, tuple(draft.rows[end - size : end])
            none = WrittenRow(None, {}, rows[-1].place)
            tables.append(WrittenTable(header.columns, rows, none, None, header.rhs_first))
            numbers |= {draft.heading, *(row.place.line for row in rows)}
    return _few(tables), numbers


def _short(lines: Sequence[Line]) -> list[Passage]:
    return [line.typed for line in lines if len(line.typed.text) <= limits.LINE]


def _few(tables: list[WrittenTable]) -> list[WrittenTable]:
    if len(tables) > limits.TABLES:
        raise InputError(f"the working has more tables than the limit of {limits.TABLES}")
    return tables


def _drafts(lines: list[Passage], expected: Expected) -> Iterator[_Draft]:
    """Rows are grouped by the objective row, which is the first or the last of each table."""
    draft: _Draft | None = None
    cost_line: Passage | None = None
    objective_first: bool | None = None
    lines = [line for line in lines if not ANSWER.match(line.text)]
    for i, line in enumerate(lines):
        if header := _heading(read_header(line.text, expected), lines[i + 1 : i + 3]):
            yield from [draft] if draft else []
            draft, objective_first = _Draft(header, line.place().line, None), None
        elif is_cost_line(line.text):
            cost_line = line
        elif (
            expected.has_footer
            and draft
            and draft.ends_on(lines[i - 1])
            and (footer := read_footer(line, draft.header))
        ):
            draft.footer = footer
        elif draft and (found := read_row(line, draft.header)):
            row, is_objective = found
            objective_first = is_objective if objective_first is None else objective_first
            if draft.rows and draft.objectives and is_objective == objective_first:
                yield draft
                draft = _Draft(draft.header, draft.heading, draft.costs)
            if cost_line and not draft.lines():
                draft.costs, cost_line = read_costs(cost_line, draft.header), None
            (draft.objectives if is_objective else draft.rows).append(row)
    yield from [draft] if draft else []


def _heading(header: Header | None, following: list[Passage]) -> Header | None:
    """A header has a row under it, which tells it from a sentence made of names."""
    rows = [line for line in following if not is_cost_line(line.text)] if header else []
    if not header or not rows:
        return None
    try:
        found = read_row(rows[0], header)
    except InputError:
        # The right-hand side may stand on the left under an empty heading.
        if header.rhs_first or header.separator == SPACES or header.start < 2:
            raise
        header = Header(header.separator, header.start - 1, (RHS, *header.keys[:-1]))
        found = read_row(rows[0], header)
    return header if found else None
