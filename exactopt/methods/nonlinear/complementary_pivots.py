"""The moves of Lemke's method: the partner of the last to leave, and a row of least ratio."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from exactopt.methods.linear.pivoting import (
    Decision,
    Ending,
    Move,
    Objection,
    PivotRules,
    Stop,
    TableauStep,
)
from exactopt.methods.linear.standard_form import StandardForm
from exactopt.methods.linear.tableau import Tableau, least
from exactopt.model.linear import LinearProgram, LinearRow, Pivot
from exactopt.numbers.matrices import Matrix, Vector, unit_vector
from exactopt.numbers.polynomial import ONE, ZERO

ARTIFICIAL = "z0"


@dataclass(frozen=True)
class Complementary(PivotRules):
    """A tableau does not show which variable has just left, so the rules know what is to enter."""

    lexicographic: bool = False
    entering: str = ARTIFICIAL

    @classmethod
    def between(
        cls,
        columns: Sequence[str],
        before: Sequence[str],
        basis: Sequence[str],
        after: Sequence[str],
    ) -> Complementary:
        """The rules at `basis`. If tables were left out, either of the open pair may be due."""
        if ARTIFICIAL not in basis:
            return cls()
        left = [name for name in before if name not in basis]
        due = [x for x in columns if x not in basis and partner(x) not in basis]
        due = [partner(*left)] if len(left) == 1 else sorted(due, key=lambda x: x not in after)
        return cls(entering=due[0]) if due else cls()

    def choose(self, tableau: Tableau, earlier: Sequence[TableauStep], cycled: bool) -> Decision:
        if _is_complementary(tableau):
            return Stop("complementary")
        if not (tied := self.possible_leaving(tableau)):
            # Forced ties can leave z0 basic at 0, and the ray then starts at a solution.
            return Stop("ray" if tableau.solution[ARTIFICIAL] else "complementary", self.entering)
        if cycled and not self.lexicographic:
            return Stop("cycle")
        if ARTIFICIAL in tied:
            return Move(Pivot(self.entering, ARTIFICIAL), "artificial")
        if not self.lexicographic:
            return Move(Pivot(self.entering, tied[0]), "dantzig")
        leaving = min(tied, key=lambda name: self._scaled_inverse_row(tableau, name))
        return Move(Pivot(self.entering, leaving), "lexicographic")

    def possible_entering(self, tableau: Tableau) -> list[str]:
        return [] if _is_complementary(tableau) else [self.entering]

    def possible_leaving(self, tableau: Tableau) -> list[str]:
        is_first = self.entering == ARTIFICIAL
        return least(tableau.negative_rows() if is_first else tableau.ratios(self.entering))

    def judge(self, tableau: Tableau, pivot: Pivot) -> Objection | None:
        entering, leaving = pivot
        if _is_complementary(tableau):
            return Objection(tableau, pivot, "entering", "ended")
        if entering != self.entering:
            return Objection(tableau, pivot, "entering", "partner", self.entering)
        if leaving in (tied := self.possible_leaving(tableau)):
            return None
        better = tied[0] if tied else None
        if entering == ARTIFICIAL:
            return Objection(tableau, pivot, "leaving", "first-row", better)
        has_ratio = leaving in tableau.ratios(entering)
        return Objection(tableau, pivot, "leaving", "ratio" if has_ratio else "entry", better)

    def takes(self, tableau: Tableau, decision: Decision, forced: Pivot) -> bool:
        return True

    def after(self, pivot: Pivot) -> Complementary:
        return replace(self, entering=partner(pivot.leaving))

    def applies(self, tableau: Tableau) -> bool:
        return ARTIFICIAL not in tableau.basis or not tableau.negative_rows()

    def shows(self, tableau: Tableau) -> Ending | None:
        """Nothing: what an ending proves depends on H and on the constraints."""
        return None

    def _scaled_inverse_row(self, tableau: Tableau, basic: str) -> Vector:
        row = tableau.row(basic)
        return tuple(
            row[w] / abs(row[self.entering]) for w in tableau.columns[: len(tableau.basis)]
        )


def first_tableau(matrix: Matrix, q: Vector) -> Tableau:
    """[I, -M, -1 | q], with the w as its basis."""
    w, z = ([f"{stem}{i}" for i in range(1, len(q) + 1)] for stem in "wz")
    rows = (
        (*unit_vector(i, len(q)), *(-entry for entry in row), -ONE) for i, row in enumerate(matrix)
    )
    return Tableau.of((*w, *z, ARTIFICIAL), rows, q, w, artificial=(ARTIFICIAL,))


def equations_of(first: Tableau) -> StandardForm:
    """The first table's rows, from which that of any basis follows."""
    rows = tuple(LinearRow(row, "=", b) for row, b in zip(first.rows, first.rhs, strict=True))
    size = len(first.columns)
    program = LinearProgram(
        sense="min",
        variables=first.columns,
        costs=(ZERO,) * size,
        constant=ZERO,
        rows=rows,
        signs=tuple("nonnegative" for _ in first.columns),
    )
    return StandardForm.of(program, keep_rhs=True)


def partner(name: str) -> str:
    """
    >>> partner("w2"), partner("z11")
    ('z2', 'w11')
    """
    return ("z" if name.startswith("w") else "w") + name[1:]


def _is_complementary(tableau: Tableau) -> bool:
    return ARTIFICIAL not in tableau.basis and not tableau.negative_rows()
