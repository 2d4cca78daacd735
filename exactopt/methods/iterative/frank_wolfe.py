"""The Frank-Wolfe method: head for the vertex at which the linearised objective is least."""

from __future__ import annotations

from dataclasses import replace

from exactopt.methods.iterative.feasible_moves import Course, Feasible, FeasibleResult, Iteration
from exactopt.methods.iterative.linearised import least_vertex
from exactopt.methods.iterative.options import StartOptions
from exactopt.methods.iterative.polyhedron import meets, product, real_vector
from exactopt.methods.pen import Pen
from exactopt.model.problem import Problem
from exactopt.numbers.reals import Real
from exactopt.numbers.vectors import Reals, dot, minus, moved, values


class FrankWolfe(Feasible):
    def course(self, k: int, gradient: Reals, pen: Pen) -> Course:
        record = Iteration(k=k, x=values(self.x), gradient=values(gradient))
        if (vertex := least_vertex(self.region.rows, gradient)) is None:
            return Course(None, record)

        def is_as_good(point: Reals) -> bool:
            is_feasible = all(meets(row, point) for row in self.region.rows)
            return is_feasible and dot(gradient, point) == product(vertex, gradient)

        y = pen.note("vertex", real_vector(vertex), legal=is_as_good)
        d = pen.direction(minus(y, self.x), legal=lambda way: is_as_good(moved(self.x, 1, way)))
        return Course(d, replace(record, vertex=values(y), direction=values(d)))

    def bound(self, d: Reals) -> Real:
        return Real(1)


def frank_wolfe(problem: Problem, options: StartOptions) -> FeasibleResult:
    """Under linear constraints, move towards the best vertex for the linearised objective."""
    return FrankWolfe.run(problem, options)
