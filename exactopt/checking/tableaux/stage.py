"""A table in its setting. A method whose tables differ from the usual ones says here how."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

from exactopt.checking.findings import Mistake, Position
from exactopt.checking.tableaux.truth import Aim, Cells, Truth, tableau_of
from exactopt.methods.linear.dual_pivots import Dual
from exactopt.methods.linear.pivoting import PivotRules
from exactopt.methods.linear.primal import PhaseOne, Primal
from exactopt.methods.linear.tableau import Tableau
from exactopt.model.linear import Pivot
from exactopt.model.working import WrittenRow, WrittenTable
from exactopt.numbers.polynomial import Scalar


@dataclass(frozen=True)
class Stage:
    """`bound` is the slack of the dual method's added row, if this table has it."""

    may_start_unpriced: ClassVar[bool] = True

    step: int
    table: WrittenTable
    basis: tuple[str, ...]
    truth: Truth
    aim: Aim
    rules: PivotRules
    bound: str | None = None

    @cached_property
    def true(self) -> Tableau | None:
        """None if the basis is singular, as it can be after a slip."""
        return self.truth.table(self.table.columns, self.basis, self.aim)[0]

    @cached_property
    def true_cells(self) -> Cells:
        return self.truth.table(self.table.columns, self.basis, self.aim)[1]

    @property
    def rows(self) -> Iterator[tuple[str, WrittenRow]]:
        return zip(self.basis, self.table.rows, strict=True)

    @property
    def method(self) -> str:
        if isinstance(self.rules, Dual):
            return "dual-simplex"
        return {"phase-one": "two-phase", "big-m": "big-m", "own": "simplex"}[self.aim]

    @property
    def vertex(self) -> Hashable:
        return frozenset(self.basis)

    @property
    def constant(self) -> Scalar:
        """What the objective's value holds besides the basic variables' costs."""
        return self.truth.constant(self.aim)

    @property
    def shown(self) -> WrittenTable:
        """The table for a report."""
        return self.table

    def tableau(self, cells: Cells) -> Tableau:
        return tableau_of(cells, self.table.columns, self.basis, self.truth, self.aim)

    def implied(self, cells: Cells, position: Position) -> Scalar | None:
        """A cell that can be worked out from others of the same table."""
        return None

    def completed(self, cells: Cells) -> Cells:
        """With the empty cells brought into line with the written ones."""
        return cells

    def restated(self, mistake: Mistake) -> Mistake:
        """A wrong cell, as the writer has it."""
        return mistake

    def pivot_from(self, before: Stage) -> Pivot | None:
        """The one exchange that leads here."""
        old, new = set(before.basis), set(self.basis)
        return Pivot(*(new - old), *(old - new)) if len(new - old) == len(old - new) == 1 else None

    def reached_from(self, tableau: Tableau) -> Tableau | None:
        """Only the new variables are pivoted on, so that a slip in a unit column is carried too."""
        for entering in self.basis:
            if entering in tableau.columns and entering not in tableau.basis:
                entries = zip(tableau.basis, tableau.column(entering), strict=True)
                leaving = next((name for name, a in entries if a and name not in self.basis), None)
                if leaving is None:
                    return None
                tableau = tableau.pivot(entering, leaving)
        return tableau


def rules_for(aim: Aim, truth: Truth, barred: Collection[str] = ()) -> Primal:
    """The primal rules of a phase. After the first, no artificial variable enters."""
    spent = truth.form.artificials.values() if aim == "own" else ()
    return (PhaseOne if aim == "phase-one" else Primal)(barred={*barred, *spent})
