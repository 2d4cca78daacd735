"""The page of the method of steepest descent."""

from __future__ import annotations

from collections.abc import Iterator

from exactopt.document.blocks import Block, say
from exactopt.document.messages import descent as text
from exactopt.explain.iterative import descent, runs
from exactopt.explain.page import Page
from exactopt.methods.iterative.descent import DescentResult

TITLES = {"steepest-descent": text.STEEPEST_DESCENT}

question = descent.question
answer = runs.answer


def working(result: DescentResult, page: Page) -> Iterator[Block]:
    return descent.working(result, page, [say(text.STEEPEST_RULE)], descent.steepest)
