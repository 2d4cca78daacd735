"""Any amounts on a balanced table, which need be neither feasible nor basic."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from exactopt.methods.network.allocation import Filling, TableLine, lines_through
from exactopt.methods.network.loops import any_loop
from exactopt.methods.network.plan import Plan
from exactopt.methods.network.prices import linked_prices
from exactopt.model.transport import Route, Size, TransportTable
from exactopt.numbers.polynomial import ZERO, Scalar


@dataclass(frozen=True)
class Shipment:
    table: TransportTable
    amounts: Mapping[Route, Fraction]

    @cached_property
    def margins(self) -> dict[TableLine, Fraction]:
        """What each row and then each column should come to."""
        return Filling.start(self.table, self.table.size).left

    @cached_property
    def totals(self) -> dict[TableLine, Fraction]:
        totals = dict.fromkeys(self.margins, ZERO)
        for route, amount in self.amounts.items():
            for line in lines_through(route):
                totals[line] += amount
        return totals

    @property
    def wrong_lines(self) -> list[TableLine]:
        return [line for line, margin in self.margins.items() if self.totals[line] != margin]

    def is_feasible(self) -> bool:
        return not self.wrong_lines and all(amount >= 0 for amount in self.amounts.values())

    @cached_property
    def basis(self) -> list[Route]:
        """The cells that are surely basic: a 0 is not, if there are too many for a basis."""
        cells = sorted(self.amounts)
        return [cell for cell in cells if self.amounts[cell]] if any_loop(cells) else cells

    @cached_property
    def loop(self) -> tuple[Route, ...] | None:
        return any_loop(self.basis)

    def with_dummy(self, real: Size) -> Shipment:
        """The dummy takes whatever the lines of the user's own table have left."""
        side = 0 if real.rows == self.table.size.rows else 1
        dummy = {r: lines_through(r)[side] for r in self.table.size.routes if r not in real}
        left = {route: self.margins[line] - self.totals[line] for route, line in dummy.items()}
        return Shipment(self.table, {**self.amounts, **{r: a for r, a in left.items() if a > 0}})

    def put_right(self) -> Shipment:
        """The amounts that its basic cells need, if there are any that meet the margins."""
        if self.loop:
            return self
        needed = Shipment(self.table, Plan.on(self.table, self.basis).amounts)
        return self if needed.wrong_lines else needed

    def reduced(self, table: TransportTable) -> dict[Route, Scalar]:
        """z_ij - c_ij at the costs of `table`, for the cells where the basic ones settle it."""
        groups = () if self.loop else linked_prices({r: table.cost(r) for r in self.basis})
        return {route: z for prices in groups for route, z in prices.reduced(table).items()}
