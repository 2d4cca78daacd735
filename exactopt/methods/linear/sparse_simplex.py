"""The revised simplex method with bounds, on sparse factors, from any basis.

It runs in rationals to prove a basis or to repair it, and in floats only to guess one.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal, NamedTuple

from exactopt.model.bounded import BoundedProgram
from exactopt.numbers.sparse_lu import Entries, Factors

_REPLACEMENTS = 40
# After so many pivots that move nothing, the first variable is taken, which cannot cycle.
_STALL = 100


class Basis(NamedTuple):
    """Variable n + i is the value of row i. The `raised` ones rest at their upper bounds."""

    basic: Sequence[int]
    raised: frozenset[int] = frozenset()


@dataclass(frozen=True)
class Figures:
    """min c x, where each of the n variables and then each of the m rows lies within bounds."""

    rows: Sequence[Entries]
    costs: Sequence[Any]
    lower: Sequence[Any]
    upper: Sequence[Any]
    one: Any

    @classmethod
    def of(cls, program: BoundedProgram, number: Callable[[Fraction], Any]) -> Figures:
        sides = zip(*program.bounds, *program.limits, strict=True)
        lower, upper = ([None if b is None else number(b) for b in side] for side in sides)
        costs = [number(cost) for cost in program.costs]
        return cls(
            [[(j, number(a)) for j, a in row.items()] for row in program.rows],
            costs if program.linear.sense == "min" else [-cost for cost in costs],
            lower,
            upper,
            number(Fraction(1)),
        )

    @cached_property
    def columns(self) -> list[list[tuple[int, Any]]]:
        """Those of A x - r = 0."""
        columns: list[list[tuple[int, Any]]] = [[] for _ in self.costs]
        for i, row in enumerate(self.rows):
            for j, entry in row:
                columns[j].append((i, entry))
        return columns + [[(i, -self.one)] for i in range(len(self.rows))]

    @cached_property
    def weights(self) -> list[Any]:
        """The squared length of each edge at the basis of rows."""
        return [sum([a * a for _, a in column], self.one) for column in self.columns]

    def basis_of_rows(self) -> Basis:
        return Basis(range(len(self.costs), len(self.columns)))


class SparseSimplex:
    """While a basic variable is out of bounds, it minimises the sum of the violations.

    At the end, `x` has every variable's value, `y` the multipliers and `reduced` the reduced costs,
    all for the objective that it was minimising. If that is unbounded, `ray` is the way down.
    """

    status: Literal["optimal", "infeasible", "unbounded"] | None = None
    y: list[Any]
    reduced: list[Any]
    ray: dict[int, Any]

    def __init__(self, figures: Figures, basis: Basis, tolerance: float = 0) -> None:
        self.figures, self.tolerance = figures, tolerance
        self.basic, self.raised = list(basis.basic), set(basis.raised)
        self._costs = [*figures.costs, *[0] * len(figures.rows)]
        self._refactor()

    @property
    def basis(self) -> Basis:
        return Basis(self.basic, frozenset(self.raised))

    def pivots(self) -> Iterator[None]:
        """Yields after each, until it has a `status`."""
        stalled = 0
        while True:
            violations = self._violations()
            is_feasible, is_stalled = not any(violations), stalled > _STALL
            self._price(None if is_feasible else violations)
            if (entering := self._entering(is_stalled)) is None:
                self.status = "optimal" if is_feasible else "infeasible"
                return
            column = self._factors.solve(self.figures.columns[entering])
            way = -1 if self.reduced[entering] > 0 else 1
            rates = [(k, -way * entry) for k, entry in enumerate(column) if entry]
            if not (stop := self._ratio_test(entering, way, rates, violations, is_stalled)):
                self.status = "unbounded"
                self.ray = {self.basic[k]: rate for k, rate in rates} | {entering: way}
                return
            step, position, is_upper = stop
            stalled = 0 if step > self.tolerance else stalled + 1
            for k, rate in rates if step else ():
                self.x[self.basic[k]] += step * rate
            self.x[entering] += way * step
            self._exchange(entering, position, is_upper, column)
            yield

    def _refactor(self) -> None:
        figures, size = self.figures, len(self.figures.costs)
        while True:
            self._factors = Factors([figures.columns[j] for j in self.basic], not self.tolerance)
            if not self._factors.gaps:
                break
            for position, row in self._factors.gaps:  # a guessed basis may be singular
                self.basic[position] = size + row
        basic, rhs = set(self.basic), [0] * len(self.basic)
        self.x: list[Any] = [0 if j in basic else self._rest(j) for j in range(len(self._costs))]
        for value, column in zip(self.x, figures.columns, strict=True):
            for i, entry in column if value else ():
                rhs[i] -= entry * value
        for j, value in zip(self.basic, self._factors.solve(enumerate(rhs)), strict=True):
            self.x[j] = value

    def _rest(self, j: int) -> Any:
        """Where a non-basic variable stands. A free one is at 0."""
        lower, upper = self.figures.lower[j], self.figures.upper[j]
        return upper if upper is not None and (lower is None or j in self.raised) else lower or 0

    def _violations(self) -> list[int]:
        """For each basic variable, -1 if it is below its bounds and 1 if it is above."""
        lower, upper, x, slack = self.figures.lower, self.figures.upper, self.x, self.tolerance
        return [
            -1
            if lower[j] is not None and x[j] < lower[j] - slack
            else int(upper[j] is not None and x[j] > upper[j] + slack)
            for j in self.basic
        ]

    def _price(self, violations: Sequence[int] | None) -> None:
        costs, one = self._costs, self.figures.one
        own = (
            [one * v if v else 0 for v in violations]
            if violations
            else [costs[j] for j in self.basic]
        )
        self.y = self._factors.solve_left(own)
        reduced = [0] * len(self.figures.costs) if violations else list(self.figures.costs)
        for multiplier, row in zip(self.y, self.figures.rows, strict=True):
            if multiplier:
                for j, entry in row:
                    reduced[j] -= multiplier * entry
        self.reduced = reduced + self.y

    def _entering(self, is_stalled: bool) -> int | None:
        lower, upper, x, slack = self.figures.lower, self.figures.upper, self.x, self.tolerance
        reduced, basic = self.reduced, set(self.basic)
        improving = [
            j
            for j, cost in enumerate(reduced)
            if (x[j] != lower[j] if cost > slack else cost < -slack and x[j] != upper[j])
            and j not in basic
        ]
        if is_stalled or not improving:
            return min(improving, default=None)
        weights = self.figures.weights
        return max(improving, key=lambda j: reduced[j] * reduced[j] / weights[j])

    def _ratio_test(
        self, entering: int, way: int, rates: Entries, violations: Sequence[int], is_stalled: bool
    ) -> tuple[Any, int | None, bool] | None:
        """The step, the position that stops it, and whether at an upper bound. None if none does.

        Of rows that tie within the tolerance, that with the largest entry is the safest pivot.
        """
        lower, upper, slack = self.figures.lower, self.figures.upper, self.tolerance
        stops = []
        for k, rate in rates:
            j, side = self.basic[k], violations[k]
            is_upper = side > 0 if side else rate > 0
            bound = upper[j] if is_upper else lower[j]
            if bound is not None and side * rate <= 0 and (size := abs(rate)) > slack:
                stops.append(((bound - self.x[j]) / rate, size, k, is_upper))
        longest = min(
            [step + slack / size if slack else step for step, size, _, _ in stops], default=None
        )
        if lower[entering] is not None and upper[entering] is not None:
            span = upper[entering] - lower[entering]
            if longest is None or span <= longest:
                return span, None, way > 0
        if longest is None:
            return None
        tied = [stop for stop in stops if stop[0] <= longest]
        step, _, k, is_upper = max(tied, key=lambda s: -self.basic[s[2]] if is_stalled else s[1])
        return step if step > 0 else 0, k, is_upper

    def _exchange(
        self, entering: int, position: int | None, is_upper: bool, column: list[Any]
    ) -> None:
        """With no `position`, the entering variable only crosses to its other bound."""
        leaving = entering if position is None else self.basic[position]
        (self.raised.add if is_upper else self.raised.discard)(leaving)
        self.x[leaving] = self._rest(leaving)
        if position is not None:
            self.basic[position] = entering
            self._factors.replace(position, column)
            if self._factors.replacements >= _REPLACEMENTS:
                self._refactor()
