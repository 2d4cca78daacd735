"""A tableau in the layout of each textbook. A layout changes signs and order, never a pivot."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from exactopt.document.blocks import (
    Band,
    Block,
    Cell,
    Essential,
    Heading,
    Line,
    Marked,
    Paragraph,
    System,
    Table,
    say,
    show,
    warn,
)
from exactopt.document.formulas import Combination, Math, combination, equals, tex, vector
from exactopt.document.message import Words, inline
from exactopt.document.messages import simplex as text
from exactopt.explain.linear.programs import shown_names
from exactopt.explain.page import Page
from exactopt.methods.linear.pivoting import Move, PivotStep
from exactopt.methods.linear.standard_form import StandardForm
from exactopt.methods.linear.tableau import Tableau
from exactopt.model.options import Style
from exactopt.model.problem import Sense
from exactopt.numbers.matrices import Vector
from exactopt.numbers.polynomial import Scalar

_PRINTED_SENSE: Mapping[Style, Sense] = {
    "cb": "max",
    "theta": "max",
    "dictionary": "max",
    "matrix": "min",
}
_PRICE_NAMES: Mapping[Style, str] = {"manual": "z_j - c_j", "matrix": "r_j", "cb": r"\sigma_j"}


@dataclass(frozen=True)
class Layout:
    style: Style = "manual"
    brief: bool = False
    objective: str = "z"
    renamed: Mapping[str, str] = field(default_factory=dict)

    @classmethod
    def of(cls, page: Page, form: StandardForm) -> Layout:
        return cls(page.options.style, page.options.brief, page.objective_name, shown_names(form))

    def name(self, column: str) -> str:
        return self.renamed.get(column, column)

    def names(self, columns: Iterable[str]) -> list[str]:
        return [self.name(column) for column in columns]

    def turn(self, tableau: Tableau) -> int:
        """-1 if this layout prints the objective negated, and else 1."""
        return 1 if _PRINTED_SENSE.get(self.style, tableau.sense) == tableau.sense else -1

    def price(self, tableau: Tableau, reduced: Scalar) -> Scalar:
        """z_j - c_j as this layout prints it."""
        return reduced if self.style == "manual" or self.turn(tableau) < 0 else -reduced

    def prices(self, tableau: Tableau) -> list[Scalar]:
        return [self.price(tableau, reduced) for reduced in tableau.reduced]

    @property
    def price_name(self) -> Math:
        return tex(_PRICE_NAMES.get(self.style, "c_j - z_j"))

    def value_name(self, step: PivotStep) -> str:
        if step.tableau.artificial:
            return "H" if step.phase == 1 else "H'"
        return self.objective if self.turn(step.tableau) > 0 else f"{self.objective}'"


Reason = Callable[[PivotStep, Layout], Sequence[Words]]


def tableaux(steps: Sequence[PivotStep], layout: Layout, reason: Reason) -> Iterator[Block]:
    """The tables of one phase, each with the reason for what is done next."""
    yield from sense_notice(steps[0].tableau, layout)
    if layout.style == "theta" or (layout.style == "manual" and layout.brief):
        yield (_theta if layout.style == "theta" else _manual)(steps, layout)
        for k, step in enumerate(steps, 1):
            if why := reason(step, layout):
                yield explained(step, [text.IN_TABLE(k=k), *why] if steps[1:] else why)
        return
    for k, step in enumerate(steps, 1):
        if layout.style == "dictionary":
            yield Heading(text.STEP(k=k), 3)
        yield table(step, layout)
        if why := reason(step, layout):
            yield explained(step, why)


def explained(step: PivotStep, why: Sequence[Words]) -> Paragraph:
    return Paragraph(why, "choice" if step.pivot else "plain")


def table(step: PivotStep, layout: Layout) -> Block:
    match layout.style:
        case "manual":
            return _manual([step], layout)
        case "theta":
            return _theta([step], layout)
        case "cb":
            return _cb(step, layout)
        case "dictionary":
            return _dictionary(step, layout)
        case "matrix":
            return _matrix(step, layout)


def sense_notice(tableau: Tableau, layout: Layout) -> Iterator[Block]:
    if layout.turn(tableau) < 0:
        yield warn(text.PRINTED_AS[_PRINTED_SENSE[layout.style]])


def entries(step: PivotStep, mark: Literal["circle", "bracket", "star"]) -> list[list[Cell]]:
    """B^-1 A with the pivot marked."""
    rows: list[list[Cell]] = [list(row) for row in step.rows]
    # A variable that only goes from one bound to the other has no pivot.
    if step.pivot and step.pivot.leaving in step.basis:
        i, j = step.basis.index(step.pivot.leaving), step.columns.index(step.pivot.entering)
        rows[i][j] = Marked(step.rows[i][j], mark)
    return rows


def manual_bands(step: PivotStep, layout: Layout) -> list[Band]:
    labelled = zip(layout.names(step.basis), entries(step, "circle"), step.rhs, strict=True)
    body: Band = [[name, *row, b] for name, row, b in labelled]
    return [body, [[None, *step.reduced, step.value]]] if step.reduced else [body]


class Entering(NamedTuple):
    """The column that stands beside an inverse, with the row of its pivot."""

    name: Math
    price: Scalar
    entries: Vector
    pivot_row: int


def inverse_table(
    multipliers: Vector,
    value: Scalar,
    rows: Iterable[tuple[Math, Vector, Scalar]],
    entering: Entering | None = None,
) -> Table:
    """The revised method's table. A row is a basic variable, its row of B^-1 and its value."""
    top: list[Cell] = [None, *multipliers, value]
    body: list[list[Cell]] = [[name, *row, b] for name, row, b in rows]
    width = len(top)
    head: Band = []
    if entering:
        head = [[*[None] * width, entering.name]]
        top.append(entering.price)
        for i, (row, entry) in enumerate(zip(body, entering.entries, strict=True)):
            row.append(Marked(entry, "circle") if i == entering.pivot_row else entry)
    return Table(head, [[[top], body]], rules=(1, width - 1, width))


def matrix_caption(step: PivotStep) -> Paragraph:
    """The basic columns by number, and the pivot's place."""
    basis = vector(step.columns.index(name) + 1 for name in step.basis)
    if not step.pivot:
        return say(inline(math=equals("v", basis)))
    place = step.basis.index(step.pivot.leaving) + 1, step.columns.index(step.pivot.entering) + 1
    return say(text.PIVOT_AT(basis=basis, place=vector(place)))


def _manual(steps: Sequence[PivotStep], layout: Layout) -> Table:
    head = [None, *layout.names(steps[0].columns), None]
    return Table([head], [manual_bands(step, layout) for step in steps], rules=(1, len(head) - 1))


def _cb(step: PivotStep, layout: Layout) -> Table:
    tableau = step.tableau
    costs = [layout.turn(tableau) * cost for cost in tableau.costs]
    head: Band = [
        [None, tex(r"c_j \to"), None, *costs],
        [tex("c_B"), tex("x_B"), "b", *layout.names(step.columns)],
    ]
    body: Band = [
        [costs[tableau.position[name]], layout.name(name), b, *row]
        for name, b, row in zip(step.basis, step.rhs, entries(step, "bracket"), strict=True)
    ]
    return Table(
        head, [[body, [[None, layout.price_name, None, *layout.prices(tableau)]]]], rules=(3,)
    )


def _theta(steps: Sequence[PivotStep], layout: Layout) -> Table:
    first = steps[0].tableau
    head: Band = [
        [tex("c_j"), None, *(layout.turn(first) * cost for cost in first.costs), None],
        [tex("X_B"), "b", *layout.names(first.columns), "theta"],
    ]

    def panel(step: PivotStep) -> list[Band]:
        rows = zip(
            layout.names(step.basis), step.rhs, entries(step, "star"), _ratios(step), strict=True
        )
        label = tex("-@name", name=layout.value_name(step))
        value = -layout.turn(step.tableau) * step.tableau.value
        body: Band = [[name, b, *row, ratio] for name, b, row, ratio in rows]
        return [body, [[label, value, *layout.prices(step.tableau), None]]]

    return Table(head, [panel(step) for step in steps], rules=(2, 2 + len(first.columns)))


def _ratios(step: PivotStep) -> list[Cell]:
    move = step.decision
    if not (isinstance(move, Move) and move.by in text.TIE and passes_ratio_test(step)):
        return [None] * len(step.basis)
    ratios = step.tableau.ratios(move.pivot.entering)
    return [ratios.get(name, tex("-")) for name in step.basis]


def passes_ratio_test(step: PivotStep) -> bool:
    """False of a pivot that only drives out an artificial variable."""
    pivot, tableau = step.pivot, step.tableau
    return bool(
        pivot
        and pivot.entering in tableau.gains()
        and pivot.leaving in tableau.ratios(pivot.entering)
    )


def _dictionary(step: PivotStep, layout: Layout) -> Block:
    tableau, names = step.tableau, layout.names(step.columns)
    value = layout.turn(tableau) * tableau.value
    terms = [(value, ""), *zip(layout.prices(tableau), names, strict=True)]
    objective = equals(layout.value_name(step), Combination([term for term in terms if term[0]]))
    lines = [
        Line(combination(row, names), "=", b) for row, b in zip(step.rows, step.rhs, strict=True)
    ]
    solution = say(inline(math=equals("x", vector(tableau.solution.values()))))
    return Essential([show(objective), *([System(lines, names)] if lines else []), solution])


def _matrix(step: PivotStep, layout: Layout) -> Block:
    tableau = step.tableau
    rows: list[list[Cell]] = [[*row, b] for row, b in zip(step.rows, step.rhs, strict=True)]
    rows.append([*layout.prices(tableau), -layout.turn(tableau) * tableau.value])
    return Essential([Table([], [[rows]], bracketed=True), matrix_caption(step)])
