"""The barrier method. Unless the exercise names its barrier, either one is right."""

from __future__ import annotations

from typing import cast

from exactopt.checking.scheme import Scheme
from exactopt.explain.page import Page
from exactopt.methods.nonlinear.barrier import (
    Barrier,
    BarrierOptions,
    BarrierResult,
    barrier_function,
    interior_of,
)
from exactopt.methods.nonlinear.penalty_forms import rescalings, signs
from exactopt.schemes.nonlinear.penalties import Penalties, Piece


def scheme(result: BarrierResult, page: Page) -> Scheme:
    named = cast(BarrierOptions, page.options).barrier
    kinds: list[Barrier] = [named] if named else ["log", "inverse"]
    return Penalties(
        result=result,
        problem=page.problem,
        name="G",
        aliases=("r", "mu", "epsilon"),
        forms=[
            sign * barrier_function(program, result.factor.symbol, kind)
            for kind in kinds
            for program in rescalings(result.program)
            for sign in signs(program)
        ],
        cases=[Piece(result.function, result)],
        conditions=interior_of(result.program),
    )
