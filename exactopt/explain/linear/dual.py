"""The dual: where each sign and relation comes from, and then the whole problem."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from exactopt.document.blocks import Block, conclude, say
from exactopt.document.formulas import Math, equals, related, sign_of, tex
from exactopt.document.message import Sentence, inline
from exactopt.document.messages import duality as text
from exactopt.explain.linear.programs import posed, stated
from exactopt.explain.page import Page, point
from exactopt.methods.linear.dual import DualResult
from exactopt.model.linear import SIGN_RELATION, Sign
from exactopt.numbers.polynomial import Scalar

TITLES = {"dual": text.DUAL}


def question(result: DualResult, page: Page) -> Iterator[Block]:
    return posed(result.program, page)


def working(result: DualResult, page: Page) -> Iterator[Block]:
    program, dual = result.program, result.dual.program
    yield say(text.PAIRING(old=program.sense, new=dual.sense))
    signs = [
        text.ROW_GIVES(row=i, relation=sign_of(row.relation), sign=_signed(name, sign))
        for i, (row, name, sign) in enumerate(
            zip(program.rows, dual.variables, dual.signs, strict=True), 1
        )
    ]
    relations = [
        text.VARIABLE_GIVES(row=j, relation=sign_of(row.relation), sign=_signed(name, sign))
        for j, (row, name, sign) in enumerate(
            zip(dual.rows, program.variables, program.signs, strict=True), 1
        )
    ]
    yield from (say(*sentences) for sentences in (signs, relations) if sentences)


def answer(result: DualResult, page: Page) -> Iterator[Block]:
    yield conclude(text.DUAL_ANSWER)
    yield from stated(result.dual.program)


def named_point(values: Mapping[str, Scalar]) -> Math:
    """As `point`, and also for the dual of a problem with no rows, which has no variables."""
    return point(values) if values else equals("w", tex("()"))


def _signed(name: str, sign: Sign) -> Sentence:
    if sign == "free":
        return text.IS_FREE(name=name)
    return inline(math=related(name, SIGN_RELATION[sign], 0))
