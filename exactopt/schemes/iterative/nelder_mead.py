"""Workings of simplex search: the trial points, and the simplex after each iteration."""

from __future__ import annotations

from exactopt.checking.rounds import Noted
from exactopt.checking.scheme import Scheme
from exactopt.document.messages.checks import iterative as text
from exactopt.explain.page import Page
from exactopt.methods.iterative.driver import IterativeResult
from exactopt.numbers.vectors import Reals
from exactopt.schemes.iterative.iterates import Iterates

_SIMPLEX = Noted("simplex", "S", spellings="simplex|单纯形", rank=2)
_TRIALS = [
    Noted("centroid", "xc", r"\bar{x}", "c|centroid|形心", rank=1),
    Noted("reflected", "xr", "x_r", "r|反射点", rank=1),
    Noted("expanded", "xe", "x_e", "e|扩展点", rank=1),
    Noted("contracted", "xk", "x_k", "压缩点", rank=1),
]


class Simplexes(Iterates):
    guide = (text.SIMPLEX_KEYS, text.TRIALS, text.REPEAT_ITERATION)
    shown = ()

    def known(self) -> list[Reals]:
        notes = self.result.notes
        return [x for name, value in notes for x in (value if name == "simplex" else [value])]


def scheme(result: IterativeResult, page: Page) -> Scheme:
    return Simplexes(result, page, _TRIALS, _SIMPLEX, loose=True)
