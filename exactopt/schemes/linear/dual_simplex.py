"""The tableaux of the dual simplex method."""

from __future__ import annotations

from exactopt.checking.scheme import Scheme
from exactopt.explain.page import Page
from exactopt.methods.linear.dual_simplex import DualSimplexResult
from exactopt.methods.linear.pivoting import TableauStep
from exactopt.schemes.linear.simplex import Tableaux


def scheme(result: DualSimplexResult, page: Page) -> Scheme:
    return Tableaux(page, [step.tableau for step in result.steps if isinstance(step, TableauStep)])
