"""Sets of parameter values given by linear conditions, of which some may be strict."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from exactopt.methods.linear.simplex import optimise
from exactopt.model.linear import Equation, LinearProgram, LinearRow, Sign
from exactopt.model.outcomes import Values, are_met
from exactopt.model.problem import REVERSED, Relation
from exactopt.numbers.matrices import Vector, coprime, dot, independent_rows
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
        """Maximise the least room in the inequalities. If that is 0, the duals show which of them
        can only hold as equations, and the search goes on with those fixed."""
        level = {c for c in self.conditions if c.relation == "="}
        while True:
            solved = optimise(self._room(level))
            if solved.duals is None or solved.objective < 0:
                return None
            if solved.objective > 0:
                rank = len(independent_rows([self._slopes(c.left) for c in level]))
                values = dict(zip(self.names, solved.point, strict=False))
                return Core(values, len(self.names) - rank)
            level.update(c for c, w in zip(self.conditions, solved.duals, strict=False) if w)
            if any(c.relation in ("<", ">") for c in level):
                return None

    def _room(self, level: set[Equation]) -> LinearProgram:
        def row(condition: Equation) -> LinearRow:
            slopes = self._slopes(condition.left)
            if condition in level:
                return LinearRow((*slopes, ZERO), "=", condition.right)
            if condition.relation in ("<", "<="):
                return LinearRow((*slopes, ONE), "<=", condition.right)
            return LinearRow((*slopes, -ONE), ">=", condition.right)

        room = (*(ZERO for _ in self.names), ONE)
        rows = (*map(row, self.conditions), LinearRow(room, "<=", ONE))
        variables = tuple(f"x{j}" for j in range(1, len(room) + 1))
        signs: list[Sign] = ["free"] * len(room)
        return LinearProgram("max", variables, room, rows, tuple(signs))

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
