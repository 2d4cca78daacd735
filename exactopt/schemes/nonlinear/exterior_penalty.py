"""The exterior penalty method. Some books halve the penalty, or take it from an f to maximise."""

from __future__ import annotations

from exactopt.checking.scheme import Scheme
from exactopt.explain.page import Page
from exactopt.methods.nonlinear.exterior_penalty import ExteriorResult, penalty_function
from exactopt.methods.nonlinear.penalty_forms import rescalings, signs
from exactopt.schemes.nonlinear.penalties import Penalties, Piece


def scheme(result: ExteriorResult, page: Page) -> Scheme:
    sigma = result.factor.symbol
    return Penalties(
        result=result,
        problem=page.problem,
        name="F",
        aliases=("sigma", "rho", "mu", "M", "c"),
        forms=[
            sign * penalty_function(program, weight)
            for weight in (sigma, sigma / 2)
            for program in rescalings(result.program)
            for sign in signs(program)
        ],
        cases=[Piece(case.function, case) for case in result.cases or ()],
        conditions=result.program.domain,
    )
