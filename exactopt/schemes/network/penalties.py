"""Vogel's penalties, written as `penalties: A1 = 1, B2 = 4` before the cell that they choose."""

from __future__ import annotations

from exactopt.checking.paper import Paper, shown
from exactopt.document.messages.checks import network as text
from exactopt.methods.network.allocation import Filling, TableLine
from exactopt.methods.network.tracing import possible_fillings
from exactopt.model.transport import Route
from exactopt.read.items import Item
from exactopt.schemes.network.notation import Notation, cost_in
from exactopt.schemes.network.plans import WrittenPlan

_PENALTIES = "penalt|罚|差额|差值"


def judge_penalties(paper: Paper, plan: WrittenPlan, start: Filling) -> set[Route]:
    """Gives the cells that were chosen in a line whose penalty is wrong, or beside one."""
    misled: set[Route] = set()
    judged: set[tuple[int, TableLine]] = set()
    for line in (line for line in paper.open_lines if line.says(_PENALTIES)):
        filled = [route for route, entry in plan.cells.items() if entry.line < line.number]
        fillings = possible_fillings(start, filled) if not plan.omits_dummy else []
        for item in line.items:
            named, figure = _line_of(item, plan.notation), cost_in(item.value)
            values = [f.penalties[named] for f in fillings if named and named in f.penalties]
            # A line's second penalty with no cell between belongs to a round that is not shown.
            if not (named and figure and values) or (len(filled), named) in judged:
                continue
            judged.add((len(filled), named))
            name = plan.notation.labels.line(named)
            words = text.WRONG_PENALTY(line=name, found=shown(figure), expected=values[0])
            fields = {"row": str(named), "found": figure.value, "expected": values[0]}
            is_right = any(map(figure.agrees, values))
            if not paper.require(
                is_right, "arithmetic", item, words, step=len(filled) + 1, **fields
            ):
                misled.update(list(plan.cells)[len(filled) :][:1])
    return misled


def _line_of(item: Item, notation: Notation) -> TableLine | None:
    name = item.key.name
    return notation.line(name, "A") or notation.line(name, "B") if name else None
