"""A tableau as its writer had it, and how a wrong cell should have been found."""

from __future__ import annotations

from collections.abc import Sequence

from exactopt.checking.findings import Mistake, Pricing, RowOperation
from exactopt.document.blocks import (
    Cell,
    Marked,
    Table,
)
from exactopt.document.formulas import Math, Quotient, equals, listing, tex
from exactopt.document.message import Sentence, Words, verbatim
from exactopt.document.messages import checking as text
from exactopt.model.figures import Figure
from exactopt.model.working import OBJECTIVE, RHS, WrittenRow, WrittenTable
from exactopt.numbers.polynomial import Polynomial, Scalar


def cell_names(mistake: Mistake) -> dict[str, Sentence]:
    row, column = mistake.position or (OBJECTIVE, RHS)
    return {
        "row": text.OBJECTIVE_ROW() if row == OBJECTIVE else text.ROW(name=row),
        "column": text.RHS_COLUMN() if column == RHS else text.COLUMN(name=column),
    }


def cost_owner(mistake: Mistake) -> str:
    return str((mistake.column if mistake.about == "cost" else mistake.row) or "")


def derivation(mistake: Mistake, expected: Math) -> list[Words]:
    match mistake.source:
        case RowOperation(_, old, factor, None):
            return [text.DIVIDE(sum=equals(Quotient(old, factor), expected))]
        case RowOperation(entering, old, factor, pivot_row) if factor and pivot_row is not None:
            worked = tex("@old - @product", old=old, product=_product(factor, pivot_row))
            return [text.SUBTRACT(entering=entering, factor=factor, sum=equals(worked, expected))]
        case RowOperation(entering):
            return [text.UNCHANGED(entering=entering)]
        case Pricing(products, cost, negated) if products:
            total: Math = listing((_product(*pair) for pair in products), " + ")
            if mistake.position == (OBJECTIVE, RHS):
                total = (
                    tex("@total + @constant", total=total, constant=_operand(-cost))
                    if cost
                    else total
                )
                worked = tex("-(@total)" if negated else "@total", total=total)
            else:
                worked = tex(
                    "@cost - (@total)" if negated else "@total - @cost",
                    total=total,
                    cost=_operand(cost),
                )
            return [text.PRICE(sum=equals(worked, expected))]
    return [text.FROM_EXERCISE] if mistake.step == 1 else []


def _operand(value: Scalar) -> Math:
    return tex("(@value)", value=value) if isinstance(value, Polynomial) or value < 0 else value


def _product(left: Scalar, right: Scalar) -> Math:
    return tex(r"@left \times @right", left=_operand(left), right=_operand(right))


def own_table(table: WrittenTable, basis: Sequence[str], mistakes: Sequence[Mistake]) -> Table:
    keys = (RHS, *table.columns) if table.rhs_first else (*table.columns, RHS)
    has_costs = any(row.cost for row in table.rows)
    wrong_cells = {mistake.position for mistake in mistakes}
    wrong = {(mistake.about, cost_owner(mistake)) for mistake in mistakes}

    def shown(figure: Figure | None, is_wrong: bool) -> Cell:
        if figure is None:
            return Marked(tex("-"), "wrong") if is_wrong else None
        # A decimal is shown as it was typed; a figure's text holds only digits, signs and M.
        content = (
            tex(figure.text.strip("{}"))
            if "." in figure.text and "{" not in figure.text[1:]
            else figure.value
        )
        return (
            Marked(content, "wrong")
            if is_wrong
            else Marked(content, "circle")
            if figure.marked
            else content
        )

    def line(name: str, label: Cell, row: WrittenRow) -> list[Cell]:
        cost = [shown(row.cost, ("basic-cost", name) in wrong)] if has_costs else []
        return [
            *cost,
            label,
            *(shown(row.cells.get(key), (name, key) in wrong_cells) for key in keys),
        ]

    margin: list[Cell] = [tex("c_B"), None] if has_costs else [None]
    head = [[*margin, *(key or "b" for key in keys)]]
    if costs := table.costs:
        above = (shown(costs.cells.get(key), ("cost", key) in wrong) for key in keys)
        head.insert(0, [*[None] * has_costs, tex("c_j"), *above])
    body = [
        line(
            name,
            Marked(row.label or name, "wrong") if ("label", name) in wrong else row.label or name,
            row,
        )
        for name, row in zip(basis, table.rows, strict=True)
    ]
    label = (table.objective.label or "").replace("sigma", "σ")
    bands = [body]
    if table.objective.label or table.objective.cells:
        bands.append([line(OBJECTIVE, verbatim(text=label[:20]), table.objective)])
    on_top = table.objective.place.line == table.place.line
    rules = (
        (len(margin) + 1,) if table.rhs_first else (len(margin), len(margin) + len(table.columns))
    )
    return Table(head, [bands[::-1] if on_top else bands], rules)
