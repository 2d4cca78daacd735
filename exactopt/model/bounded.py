"""A linear program as model files and large solvers have it: sparse rows, and bounds apart."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from exactopt.model.linear import LinearProgram
from exactopt.model.problem import REVERSED, Relation
from exactopt.numbers.matrices import nonzeros
from exactopt.numbers.polynomial import ZERO, rational


class Limits(NamedTuple):
    """None is no limit."""

    lower: Fraction | None = None
    upper: Fraction | None = None

    @classmethod
    def of(cls, relation: Relation, value: Fraction) -> Limits:
        return cls(None if relation == "<=" else value, None if relation == ">=" else value)

    @property
    def is_empty(self) -> bool:
        return self.lower is not None and self.upper is not None and self.lower > self.upper

    def within(self, other: Limits) -> Limits:
        lowers, uppers = (
            [x for x in pair if x is not None] for pair in zip(self, other, strict=True)
        )
        return Limits(max(lowers, default=None), min(uppers, default=None))

    def meets(self, other: Limits) -> bool:
        return not self.within(other).is_empty

    def relations(self) -> Iterator[tuple[Relation, Fraction]]:
        if self.lower is not None:
            yield "=" if self.lower == self.upper else ">=", self.lower
        if self.upper is not None and self.upper != self.lower:
            yield "<=", self.upper


_OF_SIGN = {"nonnegative": Limits(lower=ZERO), "nonpositive": Limits(upper=ZERO), "free": Limits()}


@dataclass(frozen=True)
class BoundedProgram:
    """`origins` are the positions of its `rows` among those of `linear`.

    `setters` has that of the row behind a bound, by the column and whether it is the upper one.
    """

    linear: LinearProgram
    rows: Sequence[Mapping[int, Fraction]]
    limits: Sequence[Limits]
    origins: Sequence[int]
    bounds: Sequence[Limits]
    setters: Mapping[tuple[int, bool], int]

    @classmethod
    def of(
        cls, linear: LinearProgram, may_be_bound: Callable[[int], bool] = lambda i: True
    ) -> BoundedProgram:
        """A row with one variable becomes a bound."""
        rows, limits, origins, setters = [], [], [], dict[tuple[int, bool], int]()
        bounds = [_OF_SIGN[sign] for sign in linear.signs]
        for i, row in enumerate(linear.rows):
            entries, rhs = nonzeros(row.coefficients), rational(row.rhs)
            if len(entries) != 1 or not may_be_bound(i):
                rows.append(entries)
                limits.append(Limits.of(row.relation, rhs))
                origins.append(i)
                continue
            ((j, entry),) = entries.items()
            relation = row.relation if entry > 0 else REVERSED[row.relation]
            old, bounds[j] = bounds[j], bounds[j].within(Limits.of(relation, rhs / entry))
            setters |= {(j, side): i for side in (False, True) if old[side] != bounds[j][side]}
        return cls(linear, rows, limits, origins, bounds, setters)

    @property
    def costs(self) -> list[Fraction]:
        return [rational(cost) for cost in self.linear.costs]

    @property
    def constant(self) -> Fraction:
        return rational(self.linear.constant)
