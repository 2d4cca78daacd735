"""Sets of parameter values given by linear conditions, of which some may be strict."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from exactopt.methods.linear.simplex import optimise
from exactopt.model.linear import Equation, LinearProgram, LinearRow, Sign
from exactopt.model.outcomes import Values, are_met
from exactopt.model.problem import REVERSED, Relation
from exactopt.numbers.matrices import Vector, coprime, dot, independent_rows, transpose
from exactopt.numbers.polynomial import ONE, ZERO, Scalar, coefficient, symbol, symbols_of

_BROKEN_BY: Mapping[Relation, tuple[Relation, ...]] = {
    "<=": (">",), ">=": ("<",), "<": (">=",), ">": ("<=",), "=": ("<", ">"),
}  # fmt: skip


@dataclass(frozen=True)
class Core:
    """A point of the relative interior, and the dimension of the set."""

    values: Values
    dimension: int


@dataclass(frozen=True)
class Polyhedron:
    """It is false if it is empty."""

    names: tuple[str, ...]
    conditions: tuple[Equation, ...] = ()

    def where(self, conditions: Iterable[Equation]) -> Polyhedron:
        telling = (c for c in conditions if symbols_of(c.left - c.right) or not are_met([c], {}))
        together = (*self.conditions, *map(self._tidied, telling))
        return Polyhedron(self.names, tuple(dict.fromkeys(together)))

    def without(self, conditions: Sequence[Equation]) -> Iterator[Polyhedron]:
        """Disjoint parts, which together hold the points that break one of the conditions."""
        if not self.where(conditions):
            yield self
            return
        rest = self
        for condition in conditions:
            if parts := rest._breaking(condition):
                yield from parts
                rest = rest.where([condition])

    def simplified(self) -> Polyhedron:
        """Without the conditions that the others imply, and with `=` where it is forced."""
        kept = [
            Equation(c.left, "=", c.right) if self._is_forced(c) else c for c in self.conditions
        ]
        kept = list(dict.fromkeys(kept))
        for condition in reversed(kept.copy()):
            others = [other for other in kept if other != condition]
            if not Polyhedron(self.names, tuple(others))._breaking(condition):
                kept = others
        return Polyhedron(self.names, tuple(kept))

    def __bool__(self) -> bool:
        return self.core is not None

    @property
    def centre(self) -> Values:
        assert self.core is not None, "an empty set has no point"
        return self.core.values

    @property
    def dimension(self) -> int:
        return self.core.dimension if self.core else -1

    @cached_property
    def core(self) -> Core | None:
        """Found by making the least room in the inequalities as large as it can be.

        If that is 0, those with a multiplier can only hold as equations, and are then fixed so.
        """
        level = {c for c in self.conditions if c.relation == "="}
        while True:
            solved = optimise(self._dual_of_room(level))
            if solved.duals is None or solved.objective < 0:
                return None
            if solved.objective > 0:
                rank = len(independent_rows([self._slopes(c.left) for c in level]))
                values = dict(zip(self.names, solved.duals, strict=False))
                return Core(values, len(self.names) - rank)
            level.update(c for c, w in zip(self.conditions, solved.point, strict=False) if w)
            if any(c.relation in ("<", ">") for c in level):
                return None

    def _dual_of_room(self, level: set[Equation]) -> LinearProgram:
        """The dual of max r, with a p + r <= b and r <= 1. It has far fewer rows."""
        columns, costs = [], []
        signs: list[Sign] = []
        for condition in self.conditions:
            way = -1 if condition.relation in (">", ">=") else 1
            room = ZERO if condition in level else ONE
            columns.append((*self._slopes(way * condition.left), room))
            costs.append(way * condition.right)
            signs.append("nonnegative" if room else "free")
        only_room = (*(ZERO for _ in self.names), ONE)
        matrix = transpose((*columns, only_room), len(only_room))
        rows = tuple(LinearRow(row, "=", b) for row, b in zip(matrix, only_room, strict=True))
        variables = tuple(f"x{j}" for j in range(1, len(columns) + 2))
        return LinearProgram("min", variables, (*costs, ONE), rows, (*signs, "nonnegative"))

    def _breaking(self, condition: Equation) -> list[Polyhedron]:
        left, right = condition.left, condition.right
        parts = (self.where([Equation(left, r, right)]) for r in _BROKEN_BY[condition.relation])
        return [part for part in parts if part]

    def _is_forced(self, condition: Equation) -> bool:
        return are_met([Equation(condition.left, "=", condition.right)], self.centre)

    def _slopes(self, value: Scalar) -> Vector:
        return tuple(coefficient(value, name) for name in self.names)

    def _tidied(self, condition: Equation) -> Equation:
        """Coprime whole coefficients on the left, the first positive, and a number on the right."""
        gap = condition.left - condition.right
        slopes = self._slopes(gap)
        pairs = zip(slopes, coprime(slopes), strict=True)
        scale = next((abs(whole) / slope for slope, whole in pairs if slope), ONE)
        left = dot(slopes, map(symbol, self.names)) * scale
        relation = condition.relation if scale > 0 else REVERSED[condition.relation]
        return Equation(left, relation, -coefficient(gap) * scale)
