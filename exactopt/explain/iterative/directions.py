"""The page of the two classical directions at a point."""

from __future__ import annotations

from collections.abc import Iterator
from typing import cast

from exactopt.document.blocks import Block, Paragraph, conclude, say, show
from exactopt.document.formulas import equals, tex, vector
from exactopt.document.messages import descent as text
from exactopt.explain.iterative import runs
from exactopt.explain.iterative.values import Figures
from exactopt.explain.page import Page
from exactopt.methods.iterative.directions import Directions, DirectionsOptions

TITLES = {"directions": text.DIRECTIONS}


def question(result: Directions, page: Page) -> Iterator[Block]:
    point = vector(cast(DirectionsOptions, page.options).point or ())
    return runs.question(result, page, text.DIRECTIONS_QUESTION(point=point))


def working(result: Directions, page: Page) -> Iterator[Block]:
    figures = Figures.of(page)
    yield from runs.negating(result.function)
    yield from runs.derivatives(result.function, second=True)
    yield say(text.AT_THE_POINT)
    yield show(
        equals("g", figures.column(result.gradient)), equals("G", figures.matrix(result.hessian))
    )
    yield say(text.STEEPEST_IS)
    yield show(equals(tex("-g"), figures.column(result.steepest)))
    if result.inverse and result.newton:
        yield say(text.NEWTON_IS)
        yield show(
            equals(tex("G^{-1}"), figures.over_denominator(result.inverse)),
            equals("d", tex("-G^{-1} g"), figures.column(result.newton)),
        )
    else:
        yield say(text.NO_NEWTON)
    if result.stationary:
        yield say(text.AT_REST)
    elif result.newton_slope is not None:
        slope = equals(tex(r"g^\top d"), figures.number(result.newton_slope))
        yield Paragraph([text.NEWTON_DESCENDS[bool(result.newton_descends)](slope=slope)], "choice")


def answer(result: Directions, page: Page) -> Iterator[Block]:
    figures = Figures.of(page)
    steepest = equals(tex("-g"), figures.vector(result.steepest))
    if result.newton is None:
        yield conclude(text.ONE_DIRECTION(steepest=steepest))
    else:
        newton = equals(tex("-G^{-1} g"), figures.vector(result.newton))
        yield conclude(text.BOTH_DIRECTIONS(steepest=steepest, newton=newton))
