"""The tableau and the moves of the simplex method when variables have bounds."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Literal, TypeAlias

from exactopt.methods.linear.pivoting import Decision, Move, Objection, TableauStep
from exactopt.methods.linear.primal import PhaseOne, Primal
from exactopt.methods.linear.tableau import Tableau, least
from exactopt.model.linear import Pivot
from exactopt.numbers.matrices import Vector, dot
from exactopt.numbers.polynomial import ZERO, Scalar, rational

Side: TypeAlias = Literal["lower", "upper"]
Bounds: TypeAlias = Mapping[Side, Scalar]
"""A variable's bounds, of which one may be missing."""

NONNEGATIVE: Bounds = {"lower": ZERO}


@dataclass(frozen=True)
class BoundedTableau(Tableau):
    """A non-basic variable rests at its lower bound, or at its upper one if it is `raised`.

    The grid holds B^-1 b as ever, and the values are worked out from it. `gains` and `ratios`
    heed the bounds, so the primal rules apply as they are.
    """

    bounds: Mapping[str, Bounds]
    raised: frozenset[str]

    @classmethod
    def over(
        cls, plain: Tableau, bounds: Mapping[str, Bounds], raised: Collection[str]
    ) -> BoundedTableau:
        parts = {field.name: getattr(plain, field.name) for field in fields(Tableau)}
        bounds = dict.fromkeys(plain.columns, NONNEGATIVE) | dict(bounds)
        return cls(**parts, bounds=bounds, raised=frozenset(raised).difference(plain.basis))

    def side(self, name: str) -> Side:
        return "upper" if name in self.raised else "lower"

    def way(self, name: str) -> int:
        """The direction in which a non-basic variable can move."""
        return -1 if name in self.raised else 1

    def resting(self, side: Side) -> tuple[str, ...]:
        return tuple(name for name in self.nonbasic if self.side(name) == side)

    def span(self, name: str) -> Scalar | None:
        """u - l, unless a bound is missing."""
        bounds = self.bounds[name]
        return bounds["upper"] - bounds["lower"] if len(bounds) == 2 else None

    @property
    def vertex(self) -> Hashable:
        return super().vertex, self.raised

    @cached_property
    def rhs(self) -> Vector:
        """The values of the basic variables."""
        rest = self._at_rest.values()
        pairs = zip(self._body, self.rows, strict=True)
        return tuple(self._right_of(row) - dot(entries, rest) for row, entries in pairs)

    @cached_property
    def value(self) -> Scalar:
        return self._corner - dot(self.reduced, self._at_rest.values())

    @property
    def solution(self) -> dict[str, Scalar]:
        return self._at_rest | dict(zip(self.basis, self.rhs, strict=True))

    def edge(self, entering: str) -> dict[str, Scalar]:
        """The change in every variable as `entering` moves one unit away from its bound."""
        return {name: self.way(entering) * rate for name, rate in super().edge(entering).items()}

    def gains(self) -> dict[str, tuple[int, ...]]:
        way = 1 if self.sense == "min" else -1
        gains = {
            name: tuple(way * self.way(name) * row.numerators[j] for row in self._below)
            for j, name in enumerate(self.columns)
            if self.span(name) != 0
        }
        return {name: gain for name, gain in gains.items() if gain > (0,) * len(gain)}

    def out_of_bounds(self) -> dict[str, Scalar]:
        """The values of the basic variables that are not within their bounds."""
        values = (
            (name, b, self.bounds[name]) for name, b in zip(self.basis, self.rhs, strict=True)
        )
        return {x: b for x, b, own in values if not own.get("lower", b) <= b <= own.get("upper", b)}

    def limits(self, entering: str, side: Side) -> dict[str, Scalar]:
        """The step at which each basic variable reaches its bound on this side, if it does."""
        rates, way = self.edge(entering), 1 if side == "upper" else -1
        return {
            name: (self.bounds[name][side] - value) / rational(rates[name])
            for name, value in zip(self.basis, self.rhs, strict=True)
            if way * rates[name] > 0 and side in self.bounds[name]
        }

    def ratios(self, entering: str) -> dict[str, Scalar]:
        """Every limit on the step, in the order that breaks a tie."""
        span = self.span(entering)
        own = {} if span is None else {entering: span}
        return own | self.limits(entering, "lower") | self.limits(entering, "upper")

    def nearest_rows(self, entering: str) -> list[str]:
        return least(self.ratios(entering))

    def pivot(self, entering: str, leaving: str) -> BoundedTableau:
        """A variable that both enters and leaves goes to its other bound."""
        if entering == leaving:
            return replace(self, raised=self.raised ^ {entering})
        rises = leaving in self.limits(entering, "upper") and self.span(leaving) != 0
        rises |= "lower" not in self.bounds[leaving]
        raised = self.raised - {entering} | ({leaving} if rises else set())
        return replace(super().pivot(entering, leaving), raised=raised)

    @cached_property
    def _at_rest(self) -> dict[str, Scalar]:
        """The non-basic variables at their bounds, and 0 for the basic ones."""
        resting = {name: self.bounds[name][self.side(name)] for name in self.nonbasic}
        return dict.fromkeys(self.columns, ZERO) | resting


class BoundedPrimal(Primal):
    """As the primal rules, but the entering variable may itself be the one that leaves."""

    def choose(self, tableau: Tableau, earlier: Sequence[TableauStep], cycled: bool) -> Decision:
        decision = super().choose(tableau, earlier, cycled)
        if isinstance(decision, Move) and decision.by == "bland":
            entering = decision.pivot.entering
            if entering in least(tableau.ratios(entering)):
                return replace(decision, pivot=Pivot(entering, entering))
        return decision

    def exchangeable(self, tableau: Tableau, entering: str) -> tuple[str, ...]:
        return (*tableau.basis, entering)

    def judge(self, tableau: Tableau, pivot: Pivot) -> Objection | None:
        objection = super().judge(tableau, pivot)
        if objection and objection.fault == "entering":
            return replace(
                objection, reason="held", better=next(iter(self.improving(tableau)), None)
            )
        return objection and replace(objection, reason="short")

    def applies(self, tableau: Tableau) -> bool:
        return isinstance(tableau, BoundedTableau) and not tableau.out_of_bounds()


class BoundedPhaseOne(BoundedPrimal, PhaseOne):
    pass
