"""Whether some cells are a basis: their number, and any loop among them."""

from __future__ import annotations

from collections.abc import Iterator

from exactopt.document.blocks import Block, Cell, Paragraph, Table, conclude, say
from exactopt.document.messages import transport as text
from exactopt.explain.network.labels import Labels
from exactopt.explain.network.loop_figure import loop_figure
from exactopt.explain.page import Page
from exactopt.methods.network.transport_basis import BasisResult
from exactopt.model.transport import Route

TITLES = {"transport-basis": text.BASIS_TEST}


def question(result: BasisResult, page: Page) -> Iterator[Block]:
    size, cells = result.size, Labels(result.size).cells(result.routes)
    yield say(text.CAN_BE_BASIS(rows=size.rows, columns=size.columns, cells=cells))


def working(result: BasisResult, page: Page) -> Iterator[Block]:
    labels = Labels(result.size)
    yield say(text.BASIS_NEEDS(needed=result.needed, count=len(result.routes)))
    if labels.fits_page:
        yield _table(result, labels)
    if result.corners:
        yield Paragraph([text.HOLDS_LOOP(cells=labels.cells(result.corners))], "choice")
        if labels.fits_page:
            yield loop_figure(labels, result.routes, result.corners, is_move=False)
    elif result.is_basis:
        yield Paragraph([text.NO_LOOP], "choice")


def answer(result: BasisResult, page: Page) -> Iterator[Block]:
    yield conclude(text.VERDICT[result.reason])


def _table(result: BasisResult, labels: Labels) -> Table:
    cells = {route: labels.cell(route) for route in result.routes}
    rows: list[list[Cell]] = [
        [name, *(cells.get(Route(i, j)) for j in range(result.size.columns))]
        for i, name in enumerate(labels.rows)
    ]
    return Table([[None, *labels.columns]], [[[row] for row in rows]], range(1, len(rows[0])))
