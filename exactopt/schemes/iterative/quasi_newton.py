"""Workings of DFP and BFGS, or of one update of their matrix."""

from __future__ import annotations

from exactopt.checking.facts import Equals, Facts, Says, Term
from exactopt.checking.notation import Quantity
from exactopt.checking.rounds import Noted
from exactopt.checking.scheme import Scheme
from exactopt.document.messages.checks import iterative as text
from exactopt.explain.page import Page
from exactopt.methods.iterative.driver import IterativeResult
from exactopt.methods.iterative.quasi_newton import NextMatrix
from exactopt.model.result import Result
from exactopt.schemes.iterative.descent import Restarting

_OWN = [
    Noted("p", "p", rank=1),
    Noted("q", "q", rank=1, of_f=1),
    Noted("matrix", "H", rank=2),
]
_VALID = Term(*text.VALID, "valid|possible|合理|可能", "invalid|impossible")


def scheme(result: Result, page: Page) -> Scheme:
    if isinstance(result, IterativeResult):
        return Restarting(result, page, _OWN)
    assert isinstance(result, NextMatrix)
    valid = Says("valid", {_VALID: result.valid}, "The update is {}", asked=not result.valid)
    if not result.valid:
        return Facts([valid])
    # `H1 = ...` may be the given matrix copied down.
    return Facts([valid, Equals(Quantity("matrix", "H2", "H_2"), result.matrix)])
