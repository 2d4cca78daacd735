"""The augmented Lagrangian, whole and piece by piece, and the update of its multipliers."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass

from sympy import Add, Expr, Max

from exactopt.model.symbolic import NonlinearProgram
from exactopt.numbers.elimination import Entries


@dataclass(frozen=True)
class Augmented:
    """`sigma` and the multipliers may be symbols or numbers."""

    program: NonlinearProgram
    sigma: Expr
    w: Entries
    v: Entries

    @property
    def pulls(self) -> Entries:
        """w - sigma g. A piece is known by the positions at which this is not negative."""
        return tuple(w - self.sigma * g for w, g in zip(self.w, self.program.g, strict=True))

    @property
    def next_v(self) -> Entries:
        return tuple(v - self.sigma * h for v, h in zip(self.v, self.program.h, strict=True))

    def next_w(self, active: Collection[int] | None = None) -> Entries:
        """On one piece, or else everywhere."""
        if active is None:
            return tuple(Max(0, pull, evaluate=False) for pull in self.pulls)
        return tuple(pull * int(i in active) for i, pull in enumerate(self.pulls))

    def function(self, active: Collection[int] | None = None) -> Expr:
        """On one piece, or else everywhere."""
        program, sigma = self.program, self.sigma
        squares = (new**2 - w**2 for new, w in zip(self.next_w(active), self.w, strict=True))
        equalities = (sigma * h**2 / 2 - v * h for v, h in zip(self.v, program.h, strict=True))
        return program.f + Add(*squares) / (2 * sigma) + Add(*equalities)
