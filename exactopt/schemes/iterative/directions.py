"""Workings for the two directions at a point."""

from __future__ import annotations

from functools import partial

from exactopt.checking.facts import Facts, Says, Term
from exactopt.checking.rounds import Noted
from exactopt.checking.scheme import Scheme
from exactopt.document.messages.checks import iterative as text
from exactopt.explain.page import Page
from exactopt.methods.iterative.directions import Directions, DirectionsOptions, directions_at
from exactopt.schemes.iterative.derived import Derived
from exactopt.schemes.iterative.quantities import (
    GRADIENT,
    HESSIAN,
    INVERSE,
)

_STEEPEST = Noted("steepest", "ds", "d_s", "steepest|最速下降方向", rank=1)
_NEWTON = Noted("newton", "dn", "d_N", "dN|[Nn]ewton|牛顿方向", rank=1)
_SINGULAR = Term(*text.SINGULAR, "singular|奇异", "non-?singular|invertible|可逆")


def scheme(result: Directions, page: Page) -> Scheme:
    assert isinstance(page.options, DirectionsOptions)
    work = partial(
        directions_at, result.function, result.function.point("point", page.options.point)
    )
    wanted = [_STEEPEST] if result.singular else [_STEEPEST, _NEWTON]
    return Facts(
        [
            Derived(work, [GRADIENT, _STEEPEST, HESSIAN, INVERSE, _NEWTON], wanted, page),
            Says("singular", {_SINGULAR: result.singular}, "The Hessian is {}", asked=False),
        ]
    )
