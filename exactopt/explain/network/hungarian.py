"""The Hungarian method: each matrix with its covering lines, and the zeros chosen in the last."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from typing import cast

from exactopt.document.blocks import (
    Band,
    Block,
    Cell,
    Marked,
    Paragraph,
    Table,
    conclude,
    listed,
    say,
)
from exactopt.document.formulas import equals, listing
from exactopt.document.message import Sentence, Words
from exactopt.document.messages import assignment as text
from exactopt.document.messages import transport as shared
from exactopt.explain.network.labels import MOST_IN_LINE, MOST_ROUNDS, Labels, data_tables
from exactopt.explain.network.totals import as_costs, has_forbidden, term, total
from exactopt.explain.page import Page
from exactopt.methods.network.hungarian import (
    Adjustment,
    AssignmentResult,
    ColumnReduction,
    HungarianOptions,
    RowReduction,
    SquareStep,
)
from exactopt.model.transport import Route, Size
from exactopt.numbers.polynomial import M, Scalar

TITLES = {"hungarian": text.HUNGARIAN}


def question(result: AssignmentResult, page: Page) -> Iterator[Block]:
    options, costs = cast(HungarianOptions, page.options), result.table.costs
    labels = Labels.of(result.table.size, options)
    forced = _adjustments(result)[: len(options.covers)]
    yield say(
        text.ASSIGN[options.sense],
        shared.FORBIDDEN if has_forbidden(costs) else None,
        *(text.COVER_FIRST(k=k, lines=_lines(step)) for k, step in enumerate(forced, 1)),
    )
    rows: Band = [[name, *row] for name, row in zip(labels.rows, costs, strict=True)]
    yield from data_tables([None, *labels.columns], rows)


def working(result: AssignmentResult, page: Page) -> Iterator[Block]:
    options, last = cast(HungarianOptions, page.options), result.last
    order, size = len(last.costs), result.table.size
    if not Labels(Size(order, order)).fits_page:
        yield say(shared.TOO_LARGE)
        return
    square, by_rows, by_columns = cast(
        tuple[SquareStep, RowReduction, ColumnReduction], result.steps[:3]
    )
    changes = list(as_costs(result.table.costs, options.sense))
    if size.rows != size.columns:
        changes.append(text.ADD_ROWS if size.rows < size.columns else text.ADD_COLUMNS)
    if changes:
        yield say(*changes)
    if square.matrix != result.table.costs:
        yield _bracketed(square.matrix)
    yield say(text.WHY_REDUCE, text.REDUCE_ROWS(minima=listing(by_rows.minima)))
    yield _bracketed(by_rows.matrix)
    yield say(text.REDUCE_COLUMNS(minima=listing(by_columns.minima)))
    adjustments = _adjustments(result)
    for step in adjustments[:MOST_ROUNDS]:
        yield _covered(step)
        count = len(step.rows) + len(step.columns)
        covered = text.COVERED(lines=_lines(step), count=count, order=order)
        yield Paragraph([covered, text.ADJUST(least=step.least)], "choice")
    if skipped := len(adjustments[MOST_ROUNDS:]):
        yield say(text.SKIPPED(count=skipped))
    yield _bracketed(
        [
            [
                Marked(entry, "circle") if last.chosen[j] == i else entry
                for j, entry in enumerate(row)
            ]
            for i, row in enumerate(last.matrix)
        ]
    )
    yield say(text.COMPLETE, _ending(result))


def answer(result: AssignmentResult, page: Page) -> Iterator[Block]:
    if result.status == "infeasible":
        yield conclude(text.NO_ASSIGNMENT)
        return
    options, table, chosen = cast(HungarianOptions, page.options), result.table, _chosen(result)
    labels, is_short = Labels.of(table.size, options), len(chosen) <= MOST_IN_LINE
    terms = [term(table.cost(route), options.sense) for route in chosen]
    rows, columns = zip(*chosen, strict=True)
    yield conclude(
        text.ASSIGNMENT_IS,
        shared.AMOUNTS(amounts=equals(*map(labels.cell, chosen), 1))
        if is_short
        else shared.AS_LISTED,
        total(terms if is_short else (), result.objective, options.sense),
        *_left_out(labels.rows, rows),
        *_left_out(labels.columns, columns),
    )
    if labels.has_names or not is_short:
        yield listed(
            [text.PERSON, text.TASK], [[labels.rows[i], labels.columns[j]] for i, j in chosen]
        )


def _adjustments(result: AssignmentResult) -> list[Adjustment]:
    return [step for step in result.steps if isinstance(step, Adjustment)]


def _chosen(result: AssignmentResult) -> list[Route]:
    return [r for r in result.table.size.routes if result.last.chosen[r.column] == r.row]


def _ending(result: AssignmentResult) -> Words:
    if result.unique is not None:
        return text.ONLY_ASSIGNMENT[result.unique]
    forbidden = (route for route in _chosen(result) if result.table.cost(route) == M)
    return shared.STILL_FORBIDDEN(cells=Labels(result.table.size).cells(forbidden))


def _left_out(names: Sequence[Sentence], assigned: Collection[int]) -> list[Sentence]:
    return [text.LEFT_OUT(name=name) for k, name in enumerate(names) if k not in assigned]


def _lines(step: Adjustment) -> Sentence:
    rows = (text.ROWS if step.rows[1:] else text.ROW)(rows=listing(step.rows))
    columns = (text.COLUMNS if step.columns[1:] else text.COLUMN)(columns=listing(step.columns))
    if step.rows and step.columns:
        return text.BOTH(rows=rows, columns=columns)
    return rows if step.rows else columns


def _covered(step: Adjustment) -> Table:
    def cell(row: int, column: int, entry: Scalar) -> Cell:
        if row in step.rows:
            return Marked(entry, "crossed" if column in step.columns else "across")
        return Marked(entry, "down") if column in step.columns else entry

    rows = enumerate(step.before, 1)
    return _bracketed([[cell(i, j, entry) for j, entry in enumerate(row, 1)] for i, row in rows])


def _bracketed(rows: Band) -> Table:
    return Table([], [[rows]], bracketed=True)
