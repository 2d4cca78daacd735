"""The method of steepest descent."""

from __future__ import annotations

from exactopt.methods.iterative.descent import Aim, Descent, descend
from exactopt.methods.iterative.driver import IterativeResult
from exactopt.methods.iterative.options import StartOptions
from exactopt.methods.pen import Pen
from exactopt.model.problem import Problem
from exactopt.numbers.vectors import Reals, scaled


class SteepestDescent(Descent):
    def aim(self, k: int, gradient: Reals, pen: Pen) -> Aim:
        return Aim(scaled(-1, gradient))


def steepest_descent(problem: Problem, options: StartOptions) -> IterativeResult:
    """Search exactly along the negative gradient, again and again."""
    return descend(SteepestDescent, problem, options)
