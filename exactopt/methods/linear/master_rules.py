"""The simplex method on a master program, of which a tableau has only some of the columns."""

from __future__ import annotations

from dataclasses import dataclass

from exactopt.methods.linear.master import Master
from exactopt.methods.linear.pivoting import Ending
from exactopt.methods.linear.primal import Primal
from exactopt.methods.linear.subproblems import Part
from exactopt.methods.linear.tableau import Tableau
from exactopt.numbers.matrices import Vector, dot


@dataclass(frozen=True, kw_only=True)
class MasterRules(Primal):
    """The objective row holds the multipliers under the columns `units`."""

    master: Master
    units: tuple[str, ...]

    def shows(self, tableau: Tableau) -> Ending | None:
        """The subproblems speak for the columns that are missing."""
        ending = super().shows(tableau)
        if self.master.phase == 1 and ending != "infeasible":
            return None
        gains = (self.master.best_gain(p, self._multipliers(tableau)) for p in self.master.parts)
        is_settled = ending in (None, "unbounded") or all(g is not None and g <= 0 for g in gains)
        return ending if is_settled else None

    def will_do(self, tableau: Tableau, part: Part, point: Vector) -> bool:
        """Whether a point of a block improves the master, or else no point is better."""
        multipliers = self._multipliers(tableau)
        costs, alpha = self.master.subproblem(part, multipliers)
        gain = (1 if self.master.sense == "min" else -1) * (dot(costs, point) + alpha)
        return gain > 0 or self.master.best_gain(part, multipliers) in (None, gain)

    def _multipliers(self, tableau: Tableau) -> Vector:
        return tuple(map(tableau.reduced_cost, self.units))
