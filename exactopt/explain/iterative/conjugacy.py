"""The page on which directions are tested for conjugacy, or made conjugate."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations
from typing import cast

from exactopt.document.blocks import Block, conclude, say, show, warn
from exactopt.document.formulas import Grid, Math, Quotient, column, equals, listing, tex, vector
from exactopt.document.messages import descent as text
from exactopt.explain.iterative.runs import indexed
from exactopt.explain.page import Page
from exactopt.methods.iterative.conjugacy import Conjugacy, ConjugacyOptions, Conjugation

TITLES = {"conjugacy": text.CONJUGACY}


def question(result: Conjugacy, page: Page) -> Iterator[Block]:
    given = [step.vector for step in result.steps] or result.directions
    letter = "v" if result.steps else "d"
    yield say(text.BUILD_QUESTION if result.steps else text.TEST_QUESTION)
    yield show(
        equals("A", Grid(cast(ConjugacyOptions, page.options).matrix or ())),
        *(equals(indexed(letter, k), column(entries)) for k, entries in enumerate(given, 1)),
    )


def working(result: Conjugacy, page: Page) -> Iterator[Block]:
    if result.steps:
        share = Quotient(_product("i", indexed("v", "k")), _product("i", indexed("d", "i")))
        yield say(text.BUILD_RULE)
        yield show(tex(r"d^{(k)} = v^{(k)} - \sum_{i<k} @share d^{(i)}", share=share))
        yield from (show(_conjugation(step)) for step in result.steps)
    yield say(text.PRODUCTS)
    yield show(equals(tex(r"D^\top A D"), Grid(result.products)))
    if result.conjugate:
        yield say(text.DIAGONAL)
    for k, direction in enumerate(result.directions, 1):
        if not any(direction):
            yield warn(text.ZERO_DIRECTION(direction=indexed("d", k)))


def answer(result: Conjugacy, page: Page) -> Iterator[Block]:
    for i, j in combinations(range(len(result.directions)), 2):
        if value := result.products[i][j]:
            product = equals(_product(i + 1, indexed("d", j + 1)), value)
            yield conclude(text.NOT_CONJUGATE(product=product))
            return
    yield conclude(text.CONJUGATE(directions=listing(map(vector, result.directions), r",\ ")))


def _product(i: Math, other: Math) -> Math:
    return tex(r"(d^{(@i)})^\top A @other", i=i, other=other)


def _conjugation(step: Conjugation) -> Math:
    formula = indexed("v", step.k)
    for i, multiple in enumerate(step.multiples, 1):
        if multiple:
            size = "" if abs(multiple) == 1 else "@size "
            template = f"@rest {'-' if multiple > 0 else '+'} {size}@d"
            formula = tex(template, rest=formula, size=max(multiple, -multiple), d=indexed("d", i))
    return equals(indexed("d", step.k), formula, column(step.direction))
