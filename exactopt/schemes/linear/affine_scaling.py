"""Affine scaling: the direction, the longest step, the step, and the next point."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from exactopt.checking.courses import Followed
from exactopt.checking.goal import ProgramGoal
from exactopt.checking.rounds import Notation, Noted
from exactopt.checking.scheme import Scheme
from exactopt.document.messages.checks import tables as text
from exactopt.explain.page import Page
from exactopt.methods.linear.affine_scaling import AffineResult, Interior
from exactopt.read.items import Item
from exactopt.schemes.iterative.iterates import Reached
from exactopt.schemes.iterative.quantities import DIRECTION, NEXT

_LONGEST = Noted("step_max", "r", spellings="(lambda|t)_?max")
_STEP = Noted("step", "lambda", r"\lambda", "t")


class Scaled(Followed):
    def prepared(self, items: Sequence[Item]) -> Sequence[Item]:
        """A vector may leave out the slacks."""
        size, own = len(self.vectors["x"]), len(self.goal.variables)
        return [
            replace(item, value=(*item.value, *[None] * (size - own)), parts=(item,))
            if isinstance(item.value, tuple) and len(item.value) == own
            else item
            for item in super().prepared(items)
        ]


def scheme(result: AffineResult, page: Page) -> Scheme:
    start = Interior(result.form, result.start, result.alpha)
    return Scaled(
        goal=(Reached if result.status == "stopped" else ProgramGoal).of(page.problem, result),
        notation=Notation(quantities=[DIRECTION, _LONGEST, _STEP], closer=NEXT),
        starts=[start, replace(start, rescaled=True)],
        moves=result.iterations,
        guide=[text.AFFINE_SCALING],
        vectors={"x": result.form.columns},
    )
