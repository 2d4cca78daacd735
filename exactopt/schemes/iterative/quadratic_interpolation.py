"""Workings for one fit of a parabola: its coefficients and its vertex."""

from __future__ import annotations

from functools import partial

from exactopt.checking.answer import Outcome, conclude, share
from exactopt.checking.findings import Conclusion
from exactopt.checking.goal import Goal
from exactopt.checking.model_working import Model
from exactopt.checking.paper import Paper
from exactopt.checking.rounds import Noted
from exactopt.checking.scheme import Scheme
from exactopt.explain.page import Page
from exactopt.methods.iterative.one_variable import first_points
from exactopt.methods.iterative.quadratic_interpolation import (
    InterpolationOptions,
    InterpolationResult,
    interpolated,
)
from exactopt.model.figures import Figure
from exactopt.schemes.iterative.derived import Derived
from exactopt.schemes.iterative.iterates import Reached

_COEFFICIENTS = [Noted(name, name, of_f=1) for name in "abc"]
_VERTEX = Noted("next", "x")


class Fit(Scheme):
    goal: Goal

    def __init__(self, result: InterpolationResult, page: Page) -> None:
        assert isinstance(page.options, InterpolationOptions)
        self.goal, self.function = Reached.of(page.problem, result), result.function
        self.points = first_points(result.function, page.options.start, 2)
        work = partial(interpolated, result.function, self.points)
        wanted = [_VERTEX] if result.x else _COEFFICIENTS[-1:]
        self.figures = Derived(work, [*_COEFFICIENTS, _VERTEX], wanted, page)

    def judge(self, paper: Paper) -> Conclusion:
        given = [x.value for x in self.points]
        points = [
            (item, item.value)
            for item in paper.items
            if _VERTEX.fits(item, 1) and isinstance(item.value, Figure)
        ]
        paper.take(*(item for item, x in points if x.value in given and item.key.number))
        ends = [(x.value,) for item, x in points if item not in paper.taken]
        has_answer = paper.answer is not None
        finished = self.figures.judge(paper) is not None or has_answer
        return conclude(
            paper,
            self.goal,
            Outcome(finished=finished, ends=ends[-1:], progress=share(paper.figures, 4)),
        )

    def model(self) -> Model:
        return self.figures.model()


def scheme(result: InterpolationResult, page: Page) -> Scheme:
    return Fit(result, page)
