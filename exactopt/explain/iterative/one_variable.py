"""The parts of a page that the searches in one variable share."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

from exactopt.document.blocks import Block
from exactopt.document.formulas import Listing, Math, is_approximate, tex
from exactopt.document.message import Words
from exactopt.document.messages import line_search as text
from exactopt.explain.iterative import runs
from exactopt.explain.iterative.values import Figures
from exactopt.explain.page import Page
from exactopt.methods.iterative.driver import IterativeResult
from exactopt.numbers.algebraic import Value

TRIAL = tex(r"\bar{x}")
IN_FULL = Figures(as_decimals=True)
"""For what is given, which the option `decimals` must not round."""


def given(page: Page, key: str) -> tuple[Fraction, ...]:
    return tuple(getattr(page.options, key))


def first_interval(page: Page) -> Words:
    return text.FIRST_INTERVAL(interval=closed(*given(page, "interval"), figures=IN_FULL))


def closed(*ends: Value, figures: Figures) -> Math:
    interval = Listing([figures.number(end) for end in ends], brackets=("[", "]"))
    return tex(r"\approx @interval", interval=interval) if is_approximate(interval) else interval


def answer(result: IterativeResult, page: Page) -> Iterator[Block]:
    return runs.answer(result, page, Figures.of(page, as_decimals=True))
