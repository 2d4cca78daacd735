"""`solve`."""

from __future__ import annotations

from exactopt.api.posing import Posed, pose
from exactopt.api.solution import Solution
from exactopt.read.files import Readable


def solve(exercise: Readable, /, **options: object) -> Solution:
    """Solve an exercise, given as text or as a path. Keywords override its `key: value` lines.

    Raises `InputError` for an exercise or an option that cannot be used.

    >>> print(solve("min x1 + x2; x1 + 2x2 >= 3; x >= 0", method="big-m").objective)
    3/2
    """
    return solve_posed(pose(exercise, options))


def solve_posed(posed: Posed) -> Solution:
    page = posed.page
    with posed.located_errors():
        result = page.method.run(page.problem, page.options)
    if page.method.name == "parametric":
        from exactopt.api.parametric import ParametricSolution

        return ParametricSolution(result, page)
    return Solution(result, page)
