"""Which basic variable each written row belongs to."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from exactopt.checking.findings import Mistake
from exactopt.model.errors import InputError
from exactopt.model.working import WrittenRow, WrittenTable
from exactopt.numbers.polynomial import ONE, ZERO


def bases_of(tables: Sequence[WrittenTable]) -> list[tuple[str, ...]]:
    bases: list[tuple[str, ...]] = []
    for table in tables:
        basis: list[str] = []
        for row in table.rows:
            name = _owner(row, table, bases[-1] if bases else ())
            if name not in table.columns or name in basis:
                hint = "Label each row with its own basic variable."
                raise InputError(
                    "it is not clear which basic variable this row has", row.place, hint
                )
            basis.append(name)
        bases.append(tuple(basis))
    return bases


def label_mistakes(
    tables: Sequence[WrittenTable], bases: Sequence[Sequence[str]]
) -> Iterator[Mistake]:
    """A wrong label counts once, however many tables repeat it."""
    seen = set()
    for step, (table, basis) in enumerate(zip(tables, bases, strict=True), 1):
        for row, name in zip(table.rows, basis, strict=True):
            if row.label not in (None, name) and (row.label, name) not in seen:
                seen.add((row.label, name))
                yield Mistake(
                    kind="label",
                    step=step,
                    row=name,
                    found=row.label,
                    expected=name,
                    line=row.place.line,
                    about="label",
                )


def _owner(row: WrittenRow, table: WrittenTable, before: Sequence[str]) -> str | None:
    """The label, unless its column is not this row's unit column and another column is."""

    def is_unit(column: str) -> bool:
        cells = ((other is row, other.cells.get(column)) for other in table.rows)
        return all(cell is None or cell.agrees(ONE if own else ZERO) for own, cell in cells)

    def is_priced_out(column: str) -> bool:
        return column not in table.objective.cells or table.objective.cells[column].agrees(ZERO)

    if row.label in table.columns and is_unit(row.label):
        return row.label
    labels = {other.label for other in table.rows}
    units = [column for column in table.columns if column in row.cells and is_unit(column)]
    # If the label's column is off by one cell, that is likelier a slip than a second unit column
    # with a price.
    if row.label in table.columns and _cells_off(row, table) == 1:
        units = [column for column in units if is_priced_out(column)]
    ranked = sorted(units, key=lambda c: (not is_priced_out(c), c in labels, c not in before))
    return ranked[0] if ranked else row.label


def _cells_off(row: WrittenRow, table: WrittenTable) -> int:
    cells = (
        (other is row, other.cells.get(row.label or "")) for other in (*table.rows, table.objective)
    )
    return sum(cell is not None and not cell.agrees(ONE if own else ZERO) for own, cell in cells)
