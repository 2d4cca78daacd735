"""The Frank-Wolfe method: head for the vertex at which the linearised objective is least."""

from __future__ import annotations

from dataclasses import replace

from exactopt.methods.iterative.feasible_moves import Course, Feasible, FeasibleResult, Iteration
from exactopt.methods.iterative.linearised import least_vertex
from exactopt.methods.iterative.options import StartOptions
from exactopt.methods.iterative.polyhedron import real_vector
from exactopt.model.problem import Problem
from exactopt.numbers.reals import Real
from exactopt.numbers.vectors import Reals, minus, values


class FrankWolfe(Feasible):
    def course(self, k: int, gradient: Reals) -> Course:
        record = Iteration(k=k, x=values(self.x), gradient=values(gradient))
        if (vertex := least_vertex(self.region.rows, gradient)) is None:
            return Course(None, record)
        y = real_vector(vertex)
        d = minus(y, self.x)
        return Course(d, replace(record, vertex=values(y), direction=values(d)))

    def bound(self, d: Reals) -> Real:
        return Real(1)


def frank_wolfe(problem: Problem, options: StartOptions) -> FeasibleResult:
    """Under linear constraints, move towards the best vertex for the linearised objective."""
    return FrankWolfe.run(problem, options)
