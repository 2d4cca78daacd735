"""The parts of a page that the direct searches share."""

from __future__ import annotations

from exactopt.document.formulas import Math, equals, related
from exactopt.document.message import Words
from exactopt.document.messages import common
from exactopt.document.messages import direct_search as text
from exactopt.explain.iterative.comparisons import COMPARABLE, f, several
from exactopt.explain.iterative.runs import indexed
from exactopt.explain.iterative.values import Figures
from exactopt.explain.page import Page
from exactopt.methods.iterative.direct import Trial
from exactopt.methods.iterative.driver import IterativeResult

_SIGNS = {-1: "<", 0: "=", 1: ">"}


def first_point(result: IterativeResult) -> Words:
    return common.START_AT(point=Figures().vector(result.path[0].x))


def factors(page: Page, *names: str) -> Words:
    return text.FACTORS(factors=several(equals(n, getattr(page.options, n)) for n in names))


def outcome(trial: Trial, point: Math, figures: Figures) -> Math:
    """`f(point) = 4 < f(y^(j))`."""
    value = equals(f(point), figures.number(trial.value, COMPARABLE))
    return related(value, _SIGNS[trial.sign], f(indexed("y", trial.j)))


def arrival(trial: Trial, figures: Figures) -> Math:
    """`y^(j+1)`, the point after the trial."""
    reached = figures.column(trial.x) if trial.succeeded else indexed("y", trial.j)
    return equals(indexed("y", trial.j + 1), reached)
