"""The sign of a quadratic form d'Hd over a cone of directions."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

import sympy
from sympy import Expr, Rel

from exactopt.numbers.algebraic import sign
from exactopt.numbers.elimination import Entries, inner, moved, null_space, particular_solution


@dataclass(frozen=True)
class Form:
    matrix: Sequence[Entries]
    assumed: Sequence[Rel] = ()

    def __call__(self, left: Entries, right: Entries) -> Expr:
        return inner(left, (inner(row, right) for row in self.matrix))

    def sign(self, direction: Entries) -> int:
        return sign(self(direction, direction), self.assumed)

    def least_sign(self, level: Sequence[Entries] = ()) -> int:
        """Over the directions d != 0 with a.d = 0 for each a in `level`."""
        worst = self.worst_direction(level)
        return self.sign(worst) if worst else 1

    def worst_direction(
        self, level: Sequence[Entries] = (), rising: Sequence[Entries] = ()
    ) -> Entries | None:
        """A d != 0 with a.d = 0 for each a in `level` and b.d >= 0 for each b in `rising`.

        The form is negative there, or failing that zero. None if it is positive all over the cone.
        """
        flat = None
        for direction in self._suspects(level, rising):
            if (found := self.sign(direction)) < 0:
                return direction
            flat = flat or (None if found else direction)
        return flat

    def _suspects(self, level: Sequence[Entries], rising: Sequence[Entries]) -> Iterator[Entries]:
        """A conjugate basis of the lines within the cone, and then the lowest point of each face.

        The faces are those of the slice on which the products with `rising` add up to 1.
        """
        size = len(self.matrix)
        yield from self._conjugate(null_space([*level, *rising], size, self.assumed))
        total = tuple(sympy.Add(*column) for column in zip(*rising, strict=True))
        for count in reversed(range(min(len(rising), size))):
            for walls in combinations(rising, count):
                rows = [*level, *walls, total]
                rhs = [sympy.Integer(row is total) for row in rows]
                if (start := particular_solution(rows, rhs, size, self.assumed)) is not None:
                    lowest = self._lowest(start, null_space(rows, size, self.assumed))
                    if all(sign(inner(row, lowest), self.assumed) >= 0 for row in rising):
                        yield lowest

    def _conjugate(self, basis: list[Entries]) -> Iterator[Entries]:
        """It ends at the first direction on which the form is negative."""
        while basis:
            first, *basis = basis
            yield first
            if (found := self.sign(first)) < 0:
                return
            for k, other in enumerate(basis):
                basis[k] = self._lowered(other, first)
                if not found and self.sign(basis[k]) < 0:
                    yield basis[k]
                    return

    def _lowest(self, start: Entries, basis: list[Entries]) -> Entries:
        for direction in self._conjugate(basis):
            if self.sign(direction) >= 0:
                start = self._lowered(start, direction)
        return start

    def _lowered(self, start: Entries, direction: Entries) -> Entries:
        """The lowest point of a line. If the form falls steadily on it, a point where it is -1."""
        slope = self(start, direction)
        if self.sign(direction):
            return moved(start, -slope / self(direction, direction), direction)
        if sign(slope, self.assumed):
            return moved(start, -(self(start, start) + 1) / (2 * slope), direction)
        return start
