"""An exercise that asks for the answer alone."""

from __future__ import annotations

from exactopt.checking.goal import ProgramGoal
from exactopt.checking.scheme import AnswerAlone, Scheme
from exactopt.explain.page import Page
from exactopt.methods.linear.exact import ExactResult
from exactopt.methods.registry import is_classroom_size
from exactopt.schemes.linear.simplex import Tableaux


def scheme(result: ExactResult, page: Page) -> Scheme:
    """A small one may be worked in tableaux all the same."""
    if is_classroom_size(page.problem):
        return Tableaux(page)
    return AnswerAlone(ProgramGoal.of(page.problem, result))
