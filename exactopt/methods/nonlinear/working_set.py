"""The state of the active-set method, and its legal moves: to drop a constraint, or to advance."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

from exactopt.methods.nonlinear.quadratic import stationary_point
from exactopt.model.linear import LinearRow
from exactopt.model.quadratic import QuadraticProgram
from exactopt.numbers.matrices import Matrix, Vector, dot, independent_rows
from exactopt.numbers.polynomial import ONE, ZERO, Scalar


@dataclass(frozen=True)
class WorkingSet:
    """A feasible point, and independent constraints that are tight there, numbered from 1."""

    program: QuadraticProgram
    x: Vector
    active: tuple[int, ...]

    @classmethod
    def at(cls, program: QuadraticProgram, x: Vector) -> WorkingSet:
        """The equalities and then the tight inequalities, less those that depend on the others."""
        rows = dict(enumerate(program.rows, 1))
        tight = [i for i, row in rows.items() if dot(row.coefficients, x) == row.rhs]
        tight.sort(key=lambda i: rows[i].relation != "=")
        kept = independent_rows([rows[i].coefficients for i in tight])
        return cls(program, x, tuple(sorted(tight[position] for position in kept)))

    @property
    def gradient(self) -> Vector:
        return self.program.gradient(self.x)

    @property
    def matrix(self) -> Matrix:
        return tuple(self._row(i).coefficients for i in self.active)

    @property
    def correction(self) -> Vector:
        """The way to the least f among the points that keep the active constraints tight."""
        return self._subproblem[0]

    @property
    def multipliers(self) -> Mapping[int, Scalar]:
        """By constraint. They belong to x itself once the correction is 0."""
        return dict(zip(self.active, self._subproblem[1], strict=True))

    def possible_drops(self) -> dict[int, Scalar]:
        """The inequalities with a negative multiplier, once no correction is left to make."""
        if any(self.correction):
            return {}
        negative = {i: value for i, value in self.multipliers.items() if value < 0}
        return {i: value for i, value in negative.items() if self._row(i).relation != "="}

    def bounds(self) -> dict[int, tuple[Scalar, Scalar]]:
        """b_i - a_i x and a_i d, for the constraints that the correction d runs towards."""
        return {
            i: (row.rhs - dot(row.coefficients, self.x), slope)
            for i, row in enumerate(self.program.rows, 1)
            if (slope := dot(row.coefficients, self.correction)) < 0
        }

    def ratios(self) -> dict[int, Scalar]:
        return {i: gap / slope for i, (gap, slope) in self.bounds().items()}

    @property
    def step(self) -> Scalar:
        return min([ONE, *self.ratios().values()])

    def possible_additions(self) -> list[int]:
        """The constraints that become tight at the end of the step."""
        step = self.step
        return [i for i, ratio in self.ratios().items() if ratio == step]

    def without(self, dropped: int) -> Self:
        return replace(self, active=tuple(i for i in self.active if i != dropped))

    def advanced(self, added: int | None) -> WorkingSet:
        step = self.step
        x = tuple(own + step * d for own, d in zip(self.x, self.correction, strict=True))
        return replace(
            self, x=x, active=tuple(sorted((*self.active, added))) if added else self.active
        )

    def _row(self, number: int) -> LinearRow:
        return self.program.rows[number - 1]

    @cached_property
    def _subproblem(self) -> tuple[Vector, Vector]:
        level = (ZERO,) * len(self.active)
        found = stationary_point(self.program.hessian, self.gradient, self.matrix, level)
        assert found, "a positive definite H has a minimum on every subspace"
        return found
