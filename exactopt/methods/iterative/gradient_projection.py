"""Rosen's method: the negative gradient, projected on the face of the working rows."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial

from exactopt.methods.iterative.feasible_moves import Course, Feasible, FeasibleResult, Iteration
from exactopt.methods.iterative.linearised import best_direction, solves_direction_problem
from exactopt.methods.iterative.options import StartOptions
from exactopt.methods.iterative.polyhedron import normals, real_vector
from exactopt.methods.iterative.subspace import Subspace
from exactopt.methods.pen import Pen
from exactopt.model.problem import Problem
from exactopt.model.result import Step
from exactopt.numbers.matrices import Matrix, independent_rows
from exactopt.numbers.vectors import Reals, Values, scaled, values


@dataclass(frozen=True, kw_only=True)
class Projection(Step):
    """`active` holds the working rows, `w` their multipliers and `v` those of the equalities."""

    kind = "projection"
    k: int
    active: tuple[int, ...]
    matrix: Matrix
    direction: Values
    w: Values | None = None
    v: Values | None = None
    drop: int | None = None


class GradientProjection(Feasible):
    def course(self, k: int, gradient: Reals, pen: Pen) -> Course:
        active = self.region.active(self.x)
        rows = normals(self.region.face(active))
        if len(independent_rows(rows)) == len(rows):
            d, passes = self._projected(k, gradient, active)
            legal = None
        else:
            cone = self.region.cone(active)
            d, passes = real_vector(best_direction(cone, gradient)), ()
            legal = partial(solves_direction_problem, cone, gradient)
        d = pen.direction(d, legal=legal)
        record = Iteration(
            k=k, x=values(self.x), gradient=values(gradient), active=active, direction=values(d)
        )
        return Course(d, record, passes)

    def _projected(
        self, k: int, gradient: Reals, working: tuple[int, ...]
    ) -> tuple[Reals, tuple[Projection, ...]]:
        face = Subspace.of(normals(self.region.face(working)), len(gradient))
        d = scaled(-1, face.projected(gradient))
        record = Projection(k=k, active=working, matrix=face.projector, direction=values(d))
        if any(d) or not face.weights:
            return d, (record,)
        multipliers = face.multipliers(gradient)
        w, v = multipliers[: len(working)], multipliers[len(working) :]
        record = replace(record, w=values(w), v=values(v) or None)
        if all(weight >= 0 for weight in w):
            return d, (record,)
        drop = working[w.index(min(w))]
        d, later = self._projected(k, gradient, tuple(i for i in working if i != drop))
        return d, (replace(record, drop=drop), *later)


def gradient_projection(problem: Problem, options: StartOptions) -> FeasibleResult:
    """Under linear constraints, project the negative gradient on the active ones (Rosen)."""
    return GradientProjection.run(problem, options)
