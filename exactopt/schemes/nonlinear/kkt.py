"""The K-T conditions: a search for the optimum, or a test of the exercise's own points."""

from __future__ import annotations

from typing import cast

from exactopt.checking.scheme import Scheme
from exactopt.explain.page import Page
from exactopt.methods.nonlinear.kkt import KktOptions
from exactopt.methods.nonlinear.optimum import Findings
from exactopt.schemes.nonlinear.given_points import GivenPoints
from exactopt.schemes.nonlinear.kt_search import KtSearch


def scheme(result: Findings, page: Page) -> Scheme:
    options = cast(KktOptions, page.options)
    if options.point:
        return GivenPoints(result, page.problem, options.timeout)
    return KtSearch(result, page.problem)
