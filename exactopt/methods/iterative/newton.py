"""Newton's method, with the whole step or with a search."""

from __future__ import annotations

from dataclasses import dataclass

from exactopt.methods.iterative.descent import Aim, Descent, descend
from exactopt.methods.iterative.driver import IterativeResult
from exactopt.methods.iterative.exact_search import Search, exact_search
from exactopt.methods.iterative.options import RoundingOptions, StartOptions
from exactopt.methods.pen import Pen
from exactopt.model.problem import Problem
from exactopt.numbers.vectors import Reals, inverse, row_values, scaled, times


@dataclass(frozen=True, kw_only=True)
class NewtonOptions(RoundingOptions, StartOptions):
    pass


class Newton(Descent):
    searches = False

    def aim(self, k: int, gradient: Reals, pen: Pen) -> Aim:
        hessian = pen.note("hessian", self.function.hessian(self.x))
        if inverted := inverse(hessian):
            inverted = pen.note("inverse", inverted)
        direction = scaled(-1, times(inverted, gradient)) if inverted else None
        return Aim(direction, {"hessian": row_values(hessian)}, hessian)


class DampedNewton(Newton):
    searches = True

    def search(self, direction: Reals) -> Search:
        """Both ways, since the direction may point uphill where the Hessian is not definite."""
        return exact_search(self.function, self.x, direction, both_ways=True)


def newton(problem: Problem, options: NewtonOptions) -> IterativeResult:
    """Move to the stationary point of the quadratic approximation, again and again."""
    return descend(Newton, problem, options)


def damped_newton(problem: Problem, options: StartOptions) -> IterativeResult:
    """Search exactly along the Newton direction, again and again."""
    return descend(DampedNewton, problem, options)
