"""A game of pivots: the tableau, what a click on it does, and the way back."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Any

from exactopt.api.by_hand import opening
from exactopt.document.blocks import Block, Table, conclude, say, warn
from exactopt.document.formulas import equals
from exactopt.document.message import Words
from exactopt.document.messages import explorer as text
from exactopt.explain.linear.position import position_blocks
from exactopt.explain.linear.reasons import refusal
from exactopt.explain.linear.region import region_figure
from exactopt.explain.linear.tables import Layout
from exactopt.explain.page import Page, point
from exactopt.methods.linear.pivoting import IllegalPivotError, Stop
from exactopt.methods.linear.position import Position
from exactopt.model.errors import OptionError
from exactopt.model.linear import LinearProgram, Pivot
from exactopt.numbers.polynomial import symbols_of

_NO_BASIS: dict[str, Any] = {"basis": ()}


@dataclass
class Board:
    page: Page
    history: list[Position]
    refused: list[Words] = field(default_factory=list)

    @classmethod
    def of(cls, program: LinearProgram, page: Page) -> Board:
        if page.options.style in ("dictionary", "matrix"):  # which have no headed cells to click
            page = replace(page, options=replace(page.options, style="manual"))
        try:
            return cls(page, [opening(program, page)])
        except OptionError:  # the exercise's `basis:` does not suit the figures as they now are
            return cls.of(program, replace(page, options=replace(page.options, **_NO_BASIS)))

    def click(self, row: int, cell: int) -> None:
        """Pivot on a cell of the printed table's body, counted from 0 with its labels."""
        position, layout = self.history[-1], self._layout
        heading = next(
            block for block in position_blocks(position, layout) if isinstance(block, Table)
        ).head[-1]
        first = list(heading).index(
            layout.name(position.tableau.columns[0]), 0 if layout.style == "manual" else 2
        )
        if 0 <= cell - first < len(position.tableau.columns) and 0 <= row < len(
            position.tableau.basis
        ):
            self.pivot(Pivot(position.tableau.columns[cell - first], position.tableau.basis[row]))

    def pivot(self, pivot: Pivot) -> None:
        try:
            self.history.append(self.history[-1].after(pivot))
            self.refused = []
        except IllegalPivotError as error:
            self.refused = refusal(error.objection, self._layout)

    def undo(self) -> None:
        self.history, self.refused = self.history[:-1] or self.history, []

    def restart(self) -> None:
        self.history, self.refused = self.history[:1], []

    def blocks(self) -> list[Block]:
        position = self.history[-1]
        program, decision = position.form.program, position.decision
        path = [past.form.restore(past.tableau.solution) for past in self.history]
        is_optimal = decision == Stop("optimal")
        blocks = position_blocks(position, self._layout)
        if self.refused:
            blocks.append(warn(*self.refused))
        elif not isinstance(decision, Stop):
            blocks.append(say(text.CLICK))
        value = equals(self.page.objective_name, program.value(path[-1]))
        blocks.append(
            (conclude if is_optimal else say)(
                text.NOW_AT(point=point(program.named(path[-1])), value=value)
            )
        )
        if len(program.variables) == 2 and not any(symbols_of(entry) for x in path for entry in x):
            blocks.append(
                region_figure(
                    program, self.page.objective_name, path[-1] if is_optimal else None, path
                )
            )
        return blocks

    @property
    def _layout(self) -> Layout:
        return Layout.of(self.page, self.history[-1].form)
