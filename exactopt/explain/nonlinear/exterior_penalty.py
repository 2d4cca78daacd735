"""The exterior penalty method: F, its stationary points case by case, and their limits."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from exactopt.document.blocks import Block, Heading, say, warn
from exactopt.document.formulas import Math, related, tex, vector
from exactopt.document.messages import kkt
from exactopt.document.messages import penalty as text
from exactopt.explain.nonlinear import penalties
from exactopt.explain.nonlinear.penalties import answer
from exactopt.explain.nonlinear.programs import question, standardising
from exactopt.explain.nonlinear.values import in_a_row
from exactopt.explain.page import Page
from exactopt.methods.nonlinear.exterior_penalty import Case, ExteriorResult

__all__ = ["TITLES", "answer", "question", "working"]

TITLES = {"exterior-penalty": text.EXTERIOR}


def working(result: ExteriorResult, page: Page) -> Iterator[Block]:
    program = result.program
    yield from standardising(program)
    yield say(text.PENALTY_FUNCTION)
    yield _function(result, [tex(r"\max\{0, @u\}^2", u=-g) for g in program.g])
    if result.ray:
        yield warn(text.UNBOUNDED_BELOW(ray=vector(result.ray), sigma=result.factor.symbol))
    if result.cases is None:
        yield from penalties.table("F", result, page)
        return
    yield from [say(text.BY_CASES)] if program.g else []
    for k, case in enumerate(result.cases, 1):
        yield from _case(k, case, result, page)
    yield from [Heading(kkt.CONCLUSION, 3)] if program.g else []
    branches = [branch for case in result.cases for branch in case.branches or ()]
    yield from penalties.closing(result, branches, penalties.table_advice("sigma", "1, 10, 100"))


def _function(result: ExteriorResult, squares: Sequence[Math]) -> Block:
    program = result.program
    terms = [*squares, *map(penalties.squared, program.h)]
    written = penalties.with_term(program.f, "+", result.factor.symbol, terms)
    return penalties.defined("F", result, written)


def _case(k: int, case: Case, result: ExteriorResult, page: Page) -> Iterator[Block]:
    program = result.program
    if program.g:
        names = enumerate(penalties.inequality_names(program), 1)
        signs = (related(g, "<" if i in case.violated else ">=", 0) for i, g in names)
        yield Heading(text.CASE(k=k, signs=in_a_row(signs)), 3)
        yield _function(result, [penalties.squared(program.g[i - 1]) for i in case.violated])
    yield from penalties.set_to_zero("F", program, case.gradient)
    none = text.NO_BRANCH(tending=penalties.tending(result))
    yield from penalties.solved(case, result, page, none)
