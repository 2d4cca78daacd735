"""The moves of the dual simplex method: a negative row, and a column of least ratio."""

from __future__ import annotations

from collections.abc import Sequence

from exactopt.methods.linear.pivoting import (
    Decision,
    Ending,
    Move,
    Objection,
    PivotRules,
    Stop,
    TableauStep,
)
from exactopt.methods.linear.tableau import Tableau, least
from exactopt.model.linear import Pivot
from exactopt.numbers.polynomial import Scalar, coefficient


class Dual(PivotRules):
    """With a wrong sign, the only legal pivot is the one that opens an extended problem."""

    def choose(self, tableau: Tableau, earlier: Sequence[TableauStep], cycled: bool) -> Decision:
        if openings := _extension_pivots(tableau):
            return Move(openings[0], "extension")
        if not (negative := tableau.negative_rows()):
            return Stop(self._ending(tableau))
        leaving = min(negative, key=tableau.columns.index) if cycled else least(negative)[0]
        if not (ratios := dual_ratios(tableau, leaving)):
            return Stop("infeasible", leaving)
        return Move(Pivot(least(ratios)[0], leaving), "dual-bland" if cycled else "dual")

    def possible_entering(self, tableau: Tableau) -> list[str]:
        if openings := _extension_pivots(tableau):
            return [pivot.entering for pivot in openings]
        tied = {
            name for row in tableau.negative_rows() for name in least(dual_ratios(tableau, row))
        }
        return [name for name in tableau.columns if name in tied]

    def judge(self, tableau: Tableau, pivot: Pivot) -> Objection | None:
        entering, leaving = pivot
        if openings := _extension_pivots(tableau):
            if pivot in openings:
                return None
            if leaving != openings[0].leaving:
                return Objection(tableau, pivot, "leaving", "extension", openings[0].leaving)
            return Objection(tableau, pivot, "entering", "extension", openings[0].entering)
        if leaving not in (negative := tableau.negative_rows()):
            return Objection(tableau, pivot, "leaving", "row", next(iter(least(negative)), None))
        ratios = dual_ratios(tableau, leaving)
        if entering in (tied := least(ratios)):
            return None
        better = tied[0] if tied else None
        return Objection(
            tableau, pivot, "entering", "dual-ratio" if entering in ratios else "dual-entry", better
        )

    def takes(self, tableau: Tableau, decision: Decision, forced: Pivot) -> bool:
        return bool(tableau.negative_rows()) and not _extension_pivots(tableau)

    def applies(self, tableau: Tableau) -> bool:
        return not tableau.gains() or bool(_extension_pivots(tableau))

    def shows(self, tableau: Tableau) -> Ending | None:
        if _extension_pivots(tableau):
            return None
        if not (negative := tableau.negative_rows()):
            return self._ending(tableau)
        return None if all(dual_ratios(tableau, row) for row in negative) else "infeasible"

    @staticmethod
    def _ending(tableau: Tableau) -> Ending:
        return "unbounded" if coefficient(tableau.value, "M") else "optimal"


def dual_ratios(tableau: Tableau, leaving: str) -> dict[str, Scalar]:
    """|(z_j - c_j) / a_j| by column, over the negative entries of a row."""
    ratios = {
        name: tableau.reduced_cost(name) / a for name, a in tableau.row(leaving).items() if a < 0
    }
    return {name: -ratio if ratio < 0 else ratio for name, ratio in ratios.items()}


def _extension_pivots(tableau: Tableau) -> list[Pivot]:
    """In the row whose right-hand side is M, the columns that are furthest wrong."""
    if not (gains := tableau.gains()):
        return []
    rows = [name for name, b in zip(tableau.basis, tableau.rhs, strict=True) if coefficient(b, "M")]
    furthest = [name for name, gain in gains.items() if gain == max(gains.values())]
    return [Pivot(name, rows[0]) for name in furthest] if len(rows) == 1 else []
