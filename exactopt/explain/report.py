"""A report: the writer's own tables with the mistakes marked, and what should have stood there."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby

from exactopt.checking.findings import Findings, Mistake, Pricing, RowOperation
from exactopt.document.blocks import (
    Block,
    Cell,
    Heading,
    Marked,
    Paragraph,
    Table,
    conclude,
    say,
    warn,
)
from exactopt.document.formulas import Math, Quotient, equals, listing, tex
from exactopt.document.message import Sentence, Words, verbatim
from exactopt.document.messages import checking as text
from exactopt.explain.linear.reasons import advice, grounds
from exactopt.explain.linear.tables import Layout
from exactopt.methods.linear.pivoting import Objection
from exactopt.model.working import OBJECTIVE, RHS, Figure, WrittenRow, WrittenTable
from exactopt.numbers.polynomial import Polynomial, Scalar


def report(findings: Findings, hint: bool) -> Iterator[Block]:
    """With `hint`, it says only where the first mistake is."""
    yield _verdict(findings, hint)
    if findings.unjudged:
        yield warn(text.UNJUDGED(lines=", ".join(map(str, findings.unjudged))))
    for step, group in groupby(
        findings.mistakes[: 1 if hint else None], lambda mistake: mistake.step
    ):
        mistakes = list(group)
        yield Heading(text.TABLE(step=step) if step else text.ANSWER_LINE, 2)
        if step:
            table, basis = findings.tables[step - 1]
            yield _own_table(table, basis, mistakes)
        for mistake in mistakes:
            yield (
                say(where(mistake))
                if hint
                else say(text.AT_LINE(line=mistake.line), *message(mistake, findings))
            )


def message(mistake: Mistake, findings: Findings) -> list[Words]:
    cause = [text.LIKELY(cause=text.CAUSE[mistake.cause]())] if mistake.cause else []
    return [*_what_is_wrong(mistake, findings), *cause]


def where(mistake: Mistake) -> Sentence:
    if mistake.step is None:
        return text.HINT_ANSWER(line=mistake.line)
    if mistake.about == "cell":
        what = text.HINT_CELL(**_cell_names(mistake))
    elif mistake.about in ("cost", "basic-cost"):
        what = text.HINT_COST(name=_cost_owner(mistake))
    else:
        what = text.HINT_CHOICE[mistake.kind]()
    return text.HINT(step=mistake.step, line=mistake.line, what=what)


def _verdict(findings: Findings, hint: bool) -> Paragraph:
    count = len(findings.mistakes)
    if hint and count:
        return Paragraph([text.NOT_RIGHT], "warning")
    answer = None if findings.answer_correct is None else text.ANSWER_IS[findings.answer_correct]
    if findings.verdict == "correct":
        return conclude(text.VERDICT["correct"], answer)
    verdict = (
        text.MISTAKES(count=count)
        if count > 1
        else text.ONE_MISTAKE
        if count
        else text.VERDICT["incomplete"]
    )
    followed = (
        text.FOLLOWED if any(mistake.about == "cell" for mistake in findings.mistakes) else None
    )
    return warn(*say(verdict, answer, followed).sentences)


def _what_is_wrong(mistake: Mistake, findings: Findings) -> list[Words]:
    found, expected = mistake.found or 0, mistake.expected or 0
    if isinstance(mistake.source, Objection):
        layout = _layout(mistake.source, mistake.sign)
        why = text.WRONG_PIVOT[mistake.kind](found=found, why=grounds(mistake.source, layout))
        return [why, *advice(mistake.source, layout)]
    if mistake.about == "cell":
        return [
            text.WRONG_CELL(found=found, expected=expected, **_cell_names(mistake)),
            *_derivation(mistake, expected),
        ]
    if mistake.about in ("cost", "basic-cost"):
        return [text.WRONG_COST(name=_cost_owner(mistake), found=found, expected=expected)]
    if mistake.kind == "label":
        return [text.WRONG_LABEL(found=found, expected=expected)]
    if mistake.kind == "answer":
        return [
            text.WRONG_POINT[mistake.reason]
            if mistake.reason
            else text.WRONG_VALUE(found=found, expected=expected)
        ]
    claimed = text.STATUS[str(found)]()
    if expected == "unfinished":
        return [text.CONCLUSION_EARLY(found=claimed)]
    conclusion = text.CONCLUSION if findings.tables else text.CONCLUSION_ALONE
    return [conclusion(found=claimed, expected=text.SHOWN[str(expected)]())]


def _layout(objection: Objection, sign: int) -> Layout:
    """One that prints the objective row with the writer's sign."""
    if sign > 0:
        return Layout()
    return Layout("theta" if objection.tableau.sense == "max" else "matrix")


def _cell_names(mistake: Mistake) -> dict[str, Sentence]:
    row, column = mistake.position or (OBJECTIVE, RHS)
    return {
        "row": text.OBJECTIVE_ROW() if row == OBJECTIVE else text.ROW(name=row),
        "column": text.RHS_COLUMN() if column == RHS else text.COLUMN(name=column),
    }


def _cost_owner(mistake: Mistake) -> str:
    return (mistake.column if mistake.about == "cost" else mistake.row) or ""


def _derivation(mistake: Mistake, expected: Math) -> list[Words]:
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


def _own_table(table: WrittenTable, basis: Sequence[str], mistakes: Sequence[Mistake]) -> Table:
    keys = (RHS, *table.columns) if table.rhs_first else (*table.columns, RHS)
    has_costs = any(row.cost for row in table.rows)
    wrong_cells = {mistake.position for mistake in mistakes}
    wrong = {(mistake.about, _cost_owner(mistake)) for mistake in mistakes}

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
    bands = [body, [line(OBJECTIVE, verbatim(text=label[:20]), table.objective)]]
    on_top = table.objective.place.line == table.place.line
    rules = (
        (len(margin) + 1,) if table.rhs_first else (len(margin), len(margin) + len(table.columns))
    )
    return Table(head, [bands[::-1] if on_top else bands], rules)
