"""What every pivoting method shares: its moves, its steps, and the walk that makes them."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import ClassVar, Literal, TypeAlias

from exactopt.methods.linear.tableau import Tableau
from exactopt.model import limits
from exactopt.model.errors import InputError
from exactopt.model.linear import Pivot
from exactopt.model.result import Step, internal
from exactopt.numbers.matrices import Matrix, Vector
from exactopt.numbers.polynomial import Scalar

Ending: TypeAlias = Literal["optimal", "unbounded", "infeasible"]
ComplementaryEnding: TypeAlias = Literal["complementary", "ray", "cycle"]

Grounds: TypeAlias = Literal[
    "unknown", "basic", "not-basic", "ended",  # under any rules
    "direction", "entry", "ratio",  # primal
    "row", "dual-entry", "dual-ratio", "extension",  # dual
    "held", "short",  # with bounds
    "inactive",  # primal-dual
    "partner", "first-row",  # complementary
]  # fmt: skip


@dataclass(frozen=True, slots=True)
class Move:
    """A pivot and the rule that picked it. `wary` is Big-M's state after an open column."""

    pivot: Pivot
    by: str
    forced: bool = False
    wary: bool = False


@dataclass(frozen=True, slots=True)
class Stop:
    """Why there is no next pivot; `variable` names the column or the row that shows it."""

    status: Ending | ComplementaryEnding
    variable: str | None = None


Decision: TypeAlias = Move | Stop


@dataclass(frozen=True, slots=True)
class Objection:
    """Why a pivot is not legal. `better` is a variable that could stand for the one at `fault`."""

    tableau: Tableau
    pivot: Pivot
    fault: Literal["entering", "leaving"]
    reason: Grounds
    better: str | None = None


class IllegalPivotError(Exception):
    def __init__(self, objection: Objection) -> None:
        super().__init__(objection)
        self.objection = objection


@dataclass(frozen=True, kw_only=True)
class PivotStep(Step):
    """One table, and what was decided on seeing it."""

    tableau: Tableau = internal()
    decision: Decision | None = internal(default=None)
    cycled: bool = internal(default=False)
    phase: int | None = None

    @property
    def pivot(self) -> Pivot | None:
        return self.decision.pivot if isinstance(self.decision, Move) else None

    @property
    def columns(self) -> tuple[str, ...]:
        return self.tableau.columns

    @property
    def basis(self) -> tuple[str, ...]:
        return self.tableau.basis

    @property
    def rows(self) -> Matrix:
        return self.tableau.rows

    @property
    def rhs(self) -> Vector:
        return self.tableau.rhs

    @property
    def reduced(self) -> Vector | None:
        return self.tableau.reduced if self.tableau.cost_layers else None

    @property
    def value(self) -> Scalar | None:
        return self.tableau.value if self.tableau.cost_layers else None


@dataclass(frozen=True, kw_only=True)
class TableauStep(PivotStep):
    kind = "tableau"
    derived: ClassVar[tuple[str, ...]] = ("columns", "basis", "rows", "rhs", "reduced", "value")


class PivotRules(ABC):
    """Which pivots are legal in a tableau, and which of them the textbook picks."""

    @abstractmethod
    def choose(self, tableau: Tableau, earlier: Sequence[TableauStep], cycled: bool) -> Decision:
        """`earlier` holds the steps of this phase; once `cycled`, the pick must not cycle."""

    @abstractmethod
    def possible_entering(self, tableau: Tableau) -> list[str]:
        """The variables whose entry would make progress."""

    @abstractmethod
    def judge(self, tableau: Tableau, pivot: Pivot) -> Objection | None:
        """Judge the exchange of a non-basic variable for a basic one."""

    @abstractmethod
    def applies(self, tableau: Tableau) -> bool:
        """Whether the tableau has the kind of feasibility that these rules keep."""

    @abstractmethod
    def shows(self, tableau: Tableau) -> Ending | None:
        """What the tableau proves, whichever row or column the textbook would look at."""

    def exchangeable(self, tableau: Tableau, entering: str) -> tuple[str, ...]:
        """The variables that could make way for `entering`, before any ratio is looked at."""
        return tableau.basis

    def legal_pivots(self, tableau: Tableau) -> list[Pivot]:
        pivots = (Pivot(k, r) for k in tableau.nonbasic for r in self.exchangeable(tableau, k))
        return [pivot for pivot in pivots if not self.judge(tableau, pivot)]

    def objection(self, tableau: Tableau, pivot: Pivot) -> Objection | None:
        if pivot.entering not in tableau.columns:
            return Objection(tableau, pivot, "entering", "unknown")
        if pivot.entering in tableau.basis:
            return Objection(tableau, pivot, "entering", "basic")
        if pivot.leaving not in self.exchangeable(tableau, pivot.entering):
            return Objection(tableau, pivot, "leaving", "not-basic")
        return self.judge(tableau, pivot)

    def takes(self, tableau: Tableau, decision: Decision, forced: Pivot) -> bool:
        """Whether a forced pivot is for this tableau, rather than for a later phase."""
        return isinstance(decision, Move)

    def after(self, pivot: Pivot) -> PivotRules:
        """The rules for the next tableau, where they depend on how it was reached."""
        return self


class Walk:
    """The tableaux of one solution. Forced pivots and the escape from a cycle span its phases."""

    def __init__(self, forced: Iterable[Pivot] = ()) -> None:
        self.steps: list[TableauStep] = []
        self.cycled = False
        self._forced = deque(forced)

    def run(
        self, tableau: Tableau, rules: PivotRules, phase: int | None = None
    ) -> tuple[Tableau, Stop]:
        steps: list[TableauStep] = []
        seen: set[Hashable] = set()
        while len(steps) <= limits.PIVOTS:
            cycled_here = tableau.vertex in seen and not self.cycled
            self.cycled |= cycled_here
            seen.add(tableau.vertex)
            decision = self._overruled(tableau, rules, rules.choose(tableau, steps, self.cycled))
            steps.append(
                TableauStep(tableau=tableau, decision=decision, cycled=cycled_here, phase=phase)
            )
            if isinstance(decision, Stop):
                self.steps += steps
                return tableau, decision
            tableau, rules = tableau.pivot(*decision.pivot), rules.after(decision.pivot)
        raise InputError(f"the solution needs more than the limit of {limits.PIVOTS} pivots")

    def finish(self, rules: PivotRules) -> None:
        """Refuse a forced pivot that is left over."""
        for pivot in self._forced:
            last = self.steps[-1].tableau
            ended = Objection(last, pivot, "entering", "ended")
            raise IllegalPivotError(rules.objection(last, pivot) or ended)

    def _overruled(self, tableau: Tableau, rules: PivotRules, decision: Decision) -> Decision:
        if not self._forced or not rules.takes(tableau, decision, self._forced[0]):
            return decision
        pivot = self._forced.popleft()
        if objection := rules.objection(tableau, pivot):
            raise IllegalPivotError(objection)
        if isinstance(decision, Stop):
            return Move(pivot, "forced", forced=True)
        return decision if pivot == decision.pivot else replace(decision, pivot=pivot, forced=True)


def pivots_of(steps: Iterable[Step]) -> tuple[Pivot, ...]:
    return tuple(step.pivot for step in steps if isinstance(step, PivotStep) and step.pivot)
