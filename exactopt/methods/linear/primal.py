"""The moves of the primal simplex method: an improving column, and a row of least ratio."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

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
from exactopt.numbers.polynomial import coefficient

Rule: TypeAlias = Literal["dantzig", "bland", "lexicographic"]


@dataclass(frozen=True)
class Primal(PivotRules):
    """Also Big-M, whose tableaux differ only in having artificial columns. `barred` never enter."""

    rule: Rule = "dantzig"
    barred: Collection[str] = ()

    def choose(self, tableau: Tableau, earlier: Sequence[TableauStep], cycled: bool) -> Decision:
        rule = "bland" if cycled else self.rule
        stuck = bool(artificials_above_zero(tableau))
        last = earlier[-1].decision if earlier else None
        wary = stuck and isinstance(last, Move) and last.wary
        entering = self._entering(tableau, rule, wary)
        if entering is None:
            return Stop("infeasible" if stuck else "optimal")
        if not (tied := tableau.nearest_rows(entering)):
            if not stuck:
                return Stop("unbounded", entering)
            # An open column proves nothing until a feasible point is known: look for one first.
            open_column, wary = entering, True
            if (entering := self._entering(tableau, rule, wary)) is None:
                return Stop("infeasible", open_column)
            tied = tableau.nearest_rows(entering)
        first_basis = earlier[0].basis if earlier else tableau.basis
        leaving = _leaving(tableau, entering, tied, rule, first_basis)
        return Move(Pivot(entering, leaving), rule, wary=wary)

    def improving(self, tableau: Tableau) -> list[str]:
        return [name for name in tableau.gains() if name not in self.barred]

    def possible_entering(self, tableau: Tableau) -> list[str]:
        return self.improving(tableau)

    def judge(self, tableau: Tableau, pivot: Pivot) -> Objection | None:
        entering, leaving = pivot
        at_zero = leaving in tableau.artificial and not tableau.solution[leaving]
        if at_zero and leaving != entering and tableau.row(leaving)[entering]:
            return None
        improving = self.improving(tableau)
        # At an optimum, a zero in the objective row leads to another one.
        if entering not in improving and (improving or tableau.reduced_cost(entering)):
            best = self._entering(tableau, "dantzig", wary=False)
            return Objection(tableau, pivot, "entering", "direction", best)
        ratios = tableau.ratios(entering)
        if leaving in (tied := least(ratios)):
            return None
        better = tied[0] if tied else None
        return Objection(
            tableau, pivot, "leaving", "ratio" if leaving in ratios else "entry", better
        )

    def takes(self, tableau: Tableau, decision: Decision, forced: Pivot) -> bool:
        return bool(self.improving(tableau)) or forced.leaving in tableau.artificial

    def applies(self, tableau: Tableau) -> bool:
        return not tableau.negative_rows()

    def shows(self, tableau: Tableau) -> Ending | None:
        improving = self.improving(tableau)
        is_open = not all(map(tableau.ratios, improving))
        if not artificials_above_zero(tableau):
            return "unbounded" if is_open else None if improving else "optimal"
        no_way_on = is_open and self._entering(tableau, self.rule, wary=True) is None
        return "infeasible" if no_way_on or not improving else None

    def _entering(self, tableau: Tableau, rule: Rule, wary: bool) -> str | None:
        gains = tableau.gains()
        names = [name for name in gains if name not in self.barred]
        if wary:
            names = [name for name in names if coefficient(tableau.reduced_cost(name), "M")]
        if not names:
            return None
        return names[0] if rule == "bland" else max(names, key=gains.__getitem__)


class PhaseOne(Primal):
    """Minimises the sum of the artificial variables, and then drives out those left at zero."""

    def choose(self, tableau: Tableau, earlier: Sequence[TableauStep], cycled: bool) -> Decision:
        last = earlier[-1].decision if earlier else None
        if not (isinstance(last, Move) and last.by == "drive-out"):
            decision = super().choose(tableau, earlier, cycled)
            if decision != Stop("optimal"):
                return decision
        exits = drive_outs(tableau)
        return Move(exits[0], "drive-out") if exits else Stop("optimal")

    def possible_entering(self, tableau: Tableau) -> list[str]:
        if artificials_above_zero(tableau) or self.improving(tableau):
            return self.improving(tableau)
        return list(dict.fromkeys(pivot.entering for pivot in drive_outs(tableau)))

    def shows(self, tableau: Tableau) -> Ending | None:
        return (
            "infeasible"
            if artificials_above_zero(tableau) and not self.improving(tableau)
            else None
        )

    def takes(self, tableau: Tableau, decision: Decision, forced: Pivot) -> bool:
        if isinstance(decision, Stop):
            return False
        return decision.by != "drive-out" or forced.leaving in tableau.artificial


def artificials_above_zero(tableau: Tableau) -> list[str]:
    if tableau.artificial.isdisjoint(tableau.basis):
        return []
    values = zip(tableau.basis, tableau.rhs, strict=True)
    return [name for name, value in values if name in tableau.artificial and value > 0]


def drive_outs(tableau: Tableau) -> list[Pivot]:
    """The exchanges of an artificial variable for a real one, top row and leftmost first."""
    return [
        Pivot(entering, leaving)
        for leaving in tableau.basis
        if leaving in tableau.artificial
        for entering, entry in tableau.row(leaving).items()
        if entry and entering not in tableau.artificial
    ]


def _leaving(
    tableau: Tableau, entering: str, tied: list[str], rule: Rule, first_basis: Sequence[str]
) -> str:
    if rule == "dantzig" or len(tied) == 1:
        return tied[0]
    if rule == "bland":
        return min(tied, key=tableau.columns.index)
    rows = {name: tableau.row(name) for name in tied}
    return min(tied, key=lambda name: [rows[name][j] / rows[name][entering] for j in first_basis])
