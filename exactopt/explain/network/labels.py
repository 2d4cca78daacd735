"""What the lines and cells of a table are called, and the table as it is asked."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from exactopt.document.blocks import Block, Cell, Table, listed
from exactopt.document.formulas import Listing, Math, listing, tex
from exactopt.document.message import Sentence, inline, verbatim
from exactopt.methods.network.allocation import TableLine
from exactopt.methods.network.costs import CostOptions
from exactopt.model.transport import Route, Size

_MOST_ROWS, _MOST_COLUMNS = 15, 12

MOST_ROUNDS = 20
"""A working with more rounds than this skips from the last of them to its end."""

MOST_IN_LINE = 16
"""An answer with more cells than this is a table."""


@dataclass(frozen=True)
class Labels:
    """A line with no name of the user's, such as a dummy, is A_i or B_j."""

    size: Size
    row_names: Sequence[str] = ()
    column_names: Sequence[str] = ()

    @classmethod
    def of(cls, size: Size, options: CostOptions) -> Labels:
        return cls(size, options.row_names or (), options.column_names or ())

    @property
    def has_names(self) -> bool:
        return bool(self.row_names or self.column_names)

    @property
    def fits_page(self) -> bool:
        return self.size.rows <= _MOST_ROWS and self.size.columns <= _MOST_COLUMNS

    @property
    def rows(self) -> list[Sentence]:
        return [self.line(TableLine("A", i)) for i in range(self.size.rows)]

    @property
    def columns(self) -> list[Sentence]:
        return [self.line(TableLine("B", j)) for j in range(self.size.columns)]

    def line(self, line: TableLine) -> Sentence:
        names = self.row_names if line.side == "A" else self.column_names
        if line.position < len(names):
            return verbatim(text=names[line.position])
        return inline(math=str(line))

    def cell(self, route: Route) -> Math:
        if self.size.has_two_digits:
            return tex("x_{@i,@j}", i=route.row + 1, j=route.column + 1)
        return self.size.name(route)

    def cells(self, routes: Iterable[Route], separator: str = ", ") -> Listing:
        return listing(map(self.cell, routes), separator)


def data_tables(
    head: Sequence[Cell], rows: Sequence[Sequence[Cell]], has_margins: bool = False
) -> Iterator[Block]:
    """Cut into pieces that fit a page, each with the first column."""
    step = _MOST_COLUMNS + has_margins
    for start in range(1, len(head), step):
        top, *body = [[row[0], *row[start : start + step]] for row in (head, *rows)]
        rules = (1, len(top) - 1) if has_margins and start + step >= len(head) else (1,)
        if len(body) > _MOST_ROWS + has_margins:
            yield listed(top, body, rules)
        else:
            yield Table([top], [[body[:-1], body[-1:]] if has_margins else [body]], rules)
