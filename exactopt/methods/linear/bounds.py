"""A linear program parted into the bounds on single variables and the other rows."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from exactopt.methods.linear.bounded_pivots import Bounds, Side
from exactopt.model.errors import InputError
from exactopt.model.linear import LinearProgram, Sign
from exactopt.model.problem import Sense
from exactopt.numbers.matrices import Vector, dot, transpose
from exactopt.numbers.polynomial import ONE, ZERO, Scalar, rational


class Limit(NamedTuple):
    """A bound as it was typed: in this `row` of the program, or else as a sign."""

    variable: str
    side: Side
    value: Scalar
    row: int | None = None


@dataclass(frozen=True)
class Box:
    """`rows` holds the positions of the constraints that are not bounds."""

    program: LinearProgram
    rows: tuple[int, ...]
    tightest: Mapping[tuple[str, Side], Limit]

    @classmethod
    def of(cls, program: LinearProgram) -> Box:
        limits = list(_limits(program))
        limits.sort(key=lambda limit: limit.value if limit.side == "lower" else -limit.value)
        for name in program.variables:
            if all(limit.variable != name for limit in limits):
                cause = f"{name} has no bound, and this method needs one for every variable"
                raise InputError(cause, hint=f"Give {name} a bound, or use method: simplex")
        used = {limit.row for limit in limits}
        rows = tuple(i for i in range(len(program.rows)) if i not in used)
        return cls(program, rows, {(limit.variable, limit.side): limit for limit in limits})

    @cached_property
    def bounds(self) -> Mapping[str, Bounds]:
        bounds: dict[str, dict[Side, Scalar]] = {name: {} for name in self.program.variables}
        for limit in self.tightest.values():
            bounds[limit.variable][limit.side] = limit.value
        return bounds

    @property
    def crossed(self) -> str | None:
        """The first variable whose lower bound is above its upper one."""
        pairs = self.bounds.items()
        return next((x for x, own in pairs if len(own) == 2 and own["lower"] > own["upper"]), None)

    @property
    def inner(self) -> LinearProgram:
        """The rows alone, with signs under which the standard form changes no variable."""
        signs: list[Sign] = ["nonnegative"] * len(self.program.signs)
        rows = tuple(self.program.rows[i] for i in self.rows)
        return replace(self.program, rows=rows, signs=tuple(signs))

    def multipliers(self, prices: Vector, sense: Sense, costs: Vector) -> Vector:
        """One for every constraint: a bound takes up what the rows' `prices` leave of a cost."""
        found = dict(zip(self.rows, prices, strict=True))
        columns = transpose((row.coefficients for row in self.inner.rows), len(costs))
        for name, cost, column in zip(self.program.variables, costs, columns, strict=True):
            if rest := cost - dot(prices, column):
                found |= self._share(
                    name, "lower" if (rest > 0) == (sense == "min") else "upper", rest
                )
        return self._for_all_rows(found)

    def contradiction(self) -> Vector:
        """The multipliers that take one of two crossed bounds from the other."""
        assert self.crossed, "only crossed bounds contradict each other"
        lower, upper = (
            self._share(self.crossed, "lower", ONE),
            self._share(self.crossed, "upper", -ONE),
        )
        return self._for_all_rows(lower | upper)

    def _share(self, name: str, side: Side, amount: Scalar) -> dict[int, Scalar]:
        """The multiplier that turns a bound's left side into `amount` `name`; none for a sign."""
        i = self.tightest[name, side].row
        if i is None:
            return {}
        return {i: amount / rational(self.program.named(self.program.rows[i].coefficients)[name])}

    def _for_all_rows(self, found: Mapping[int, Scalar]) -> Vector:
        return tuple(found.get(i, ZERO) for i in range(len(self.program.rows)))


def _limits(program: LinearProgram) -> Iterator[Limit]:
    for i, row in enumerate(program.rows):
        terms = [term for term in program.named(row.coefficients).items() if term[1]]
        if len(terms) == 1 and row.relation != "=":
            [(name, factor)] = terms
            side: Side = "upper" if (row.relation == "<=") == (factor > 0) else "lower"
            yield Limit(name, side, row.rhs / rational(factor), i)
    for name, sign in zip(program.variables, program.signs, strict=True):
        if sign != "free":
            yield Limit(name, "lower" if sign == "nonnegative" else "upper", ZERO)
