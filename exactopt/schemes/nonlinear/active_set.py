"""The active-set method: at each point the gradient, the multipliers, the correction, the step."""

from __future__ import annotations

from typing import cast

from exactopt.checking.courses import Followed
from exactopt.checking.goal import ProgramGoal
from exactopt.checking.rounds import Notation, Noted
from exactopt.checking.scheme import AnswerAlone, Scheme
from exactopt.document.messages.checks import quadratic as text
from exactopt.explain.page import Page
from exactopt.methods.nonlinear.active_course import ActiveCourse
from exactopt.methods.nonlinear.active_set import (
    ActiveSetOptions,
    ActiveSetResult,
    Advance,
    WorkingStep,
)
from exactopt.schemes.iterative.quantities import GRADIENT, NEXT

_CORRECTION = Noted("direction", "d", spellings="delta", rank=1)
_STEP = Noted("step", "alpha", r"\alpha", "t")


def scheme(result: ActiveSetResult, page: Page) -> Scheme:
    goal = ProgramGoal.of(page.problem, result)
    first = next((step.state for step in result.steps if isinstance(step, WorkingStep)), None)
    if not first:
        return AnswerAlone(goal)
    numbers = range(1, len(result.program.rows) + 1)
    multipliers = (Noted(f"lambda{i}", f"lambda{i}", rf"\lambda_{{{i}}}") for i in numbers)
    return Followed(
        goal=goal,
        notation=Notation(
            quantities=[GRADIENT, *multipliers, _CORRECTION, _STEP], closer=NEXT, loose=True
        ),
        starts=[ActiveCourse((first,), cast(ActiveSetOptions, page.options).start is None)],
        moves=sum(isinstance(step, Advance) for step in result.steps),
        guide=[text.ACTIVE_SET],
        vectors={"x": goal.variables},
    )
