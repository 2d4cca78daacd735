"""The revised simplex method: the same pivots, seen through B^-1."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

from exactopt.methods.linear.pivoting import Move, PivotStep
from exactopt.methods.linear.simplex import SimplexOptions, SimplexResult, big_m, simplex
from exactopt.model.problem import Problem
from exactopt.model.result import internal
from exactopt.numbers.matrices import Matrix, Vector, dot, inverse, transpose


@dataclass(frozen=True, kw_only=True)
class RevisedStep(PivotStep):
    kind = "revised"
    derived = (
        "columns",
        "basis",
        "inverse",
        "multipliers",
        "rhs",
        "reduced",
        "value",
        "entering",
        "column",
    )

    basis_matrix: Matrix = internal()

    @cached_property
    def inverse(self) -> Matrix:
        inverted = inverse(self.basis_matrix)
        assert inverted is not None, "a basis is not singular"
        return inverted

    @property
    def multipliers(self) -> Vector:
        costs = [self.tableau.costs[self.tableau.position[name]] for name in self.basis]
        return tuple(dot(costs, column) for column in transpose(self.inverse, len(costs)))

    @property
    def entering(self) -> str | None:
        if isinstance(self.decision, Move):
            return self.decision.pivot.entering
        return self.decision.variable if self.decision else None

    @property
    def column(self) -> Vector | None:
        return self.tableau.column(self.entering) if self.entering else None

    @property
    def original_column(self) -> Vector:
        """p_k, the entering column as the standard form has it."""
        return tuple(dot(row, self.column or ()) for row in self.basis_matrix)


def revised(problem: Problem, options: SimplexOptions) -> SimplexResult:
    """The simplex method worked on the inverse of the basis alone."""
    return _through_inverse(simplex(problem, options))


def revised_two_phase(problem: Problem, options: SimplexOptions) -> SimplexResult:
    """The two-phase method worked on the inverse of the basis alone."""
    return revised(problem, options)


def revised_big_m(problem: Problem, options: SimplexOptions) -> SimplexResult:
    """The Big-M method worked on the inverse of the basis alone."""
    return _through_inverse(big_m(problem, options))


def _through_inverse(result: SimplexResult) -> SimplexResult:
    dropped = [number - 1 for number in result.redundant]
    steps = tuple(
        RevisedStep(
            tableau=step.tableau,
            decision=step.decision,
            cycled=step.cycled,
            phase=step.phase,
            basis_matrix=result.form.basis_matrix(step.basis, dropped if step.phase == 2 else ()),
        )
        for step in result.steps
    )
    return replace(result, steps=steps)
