"""Zoutendijk's method: the direction solves a small linear program."""

from __future__ import annotations

from functools import partial

from exactopt.methods.iterative.feasible_moves import Course, Feasible, FeasibleResult, Iteration
from exactopt.methods.iterative.linearised import best_direction, solves_direction_problem
from exactopt.methods.iterative.options import StartOptions
from exactopt.methods.iterative.polyhedron import real_vector
from exactopt.methods.pen import Pen
from exactopt.model.problem import Problem
from exactopt.numbers.vectors import Reals, scaled, values


class Zoutendijk(Feasible):
    def course(self, k: int, gradient: Reals, pen: Pen) -> Course:
        active = self.region.active(self.x)
        cone = self.region.cone(active)
        d = real_vector(best_direction(cone, gradient)) if cone else scaled(-1, gradient)
        d = pen.direction(d, legal=partial(solves_direction_problem, cone, gradient))
        record = Iteration(
            k=k, x=values(self.x), gradient=values(gradient), active=active, direction=values(d)
        )
        return Course(d, record)


def zoutendijk(problem: Problem, options: StartOptions) -> FeasibleResult:
    """Under linear constraints, descend along directions that a linear program finds."""
    return Zoutendijk.run(problem, options)
