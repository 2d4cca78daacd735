"""Workings that find a feasible descent direction at a point, or test one."""

from __future__ import annotations

from dataclasses import dataclass

from exactopt.checking.facts import Equals, Fact, Facts, Says, Term
from exactopt.checking.model_working import Free, Model, line
from exactopt.checking.paper import Paper, shown
from exactopt.checking.scheme import Scheme
from exactopt.checking.tracing import as_reals
from exactopt.document.messages.checks import iterative as text
from exactopt.explain.page import Page
from exactopt.methods.iterative.feasible_direction import Directions
from exactopt.methods.iterative.polyhedron import real_vector
from exactopt.model.figures import agrees, unwrapped, values_of
from exactopt.numbers.polynomial import ZERO
from exactopt.schemes.iterative.quantities import (
    DIRECTION,
    GRADIENT,
)

_FEASIBLE = Term(*text.FEASIBLE, "feasible|可行", "infeasible")
_DESCENT = Term(*text.DESCENT, "descent|descends|下降")


@dataclass(frozen=True)
class AnyDirection(Fact):
    """Any that is feasible and descends will do. Where there is none, d = 0 says so."""

    result: Directions

    def judge(self, paper: Paper) -> bool | None:
        own, verdicts = self.result.direction, []
        for item in (item for item in paper.items if DIRECTION.fits(item, len(own))):
            meant = (
                as_reals(item.value, real_vector((ZERO,) * len(own)), unrounded)
                for unrounded in (False, True)
            )
            is_right = agrees(item.value, own) or any(map(self.result.admits, meant))
            say = text.NO_FEASIBLE_DESCENT if any(own) else text.NONE_DESCENDS
            words = say(found=shown(item.value), expected=shown(own))
            fields = {"column": "direction", "found": values_of(item.value), "expected": own}
            verdicts.append(paper.require(is_right, "choice", item, words, **fields))
        return all(verdicts) if verdicts else None

    def model(self) -> Model:
        yield line("d = {}", Free(unwrapped(self.result.direction)))


def scheme(result: Directions, page: Page) -> Scheme:
    is_max = result.function.program.sense == "max"
    of_f = [tuple(-entry for entry in result.gradient)] if is_max else []
    gradient = Equals(GRADIENT, result.gradient, of_f, asked=False)
    if result.feasible is None or result.descent is None:
        return Facts([gradient, AnyDirection(result)])
    feasible = Says("feasible", {_FEASIBLE: result.feasible}, "The direction is {}")
    return Facts([gradient, feasible, Says("descent", {_DESCENT: result.descent}, "It is {}")])
