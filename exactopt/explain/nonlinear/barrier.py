"""The barrier method: G, its stationary points in the interior, and their limits."""

from __future__ import annotations

from collections.abc import Iterator

from exactopt.document.blocks import Block, say
from exactopt.document.formulas import Math, Quotient, related, tex
from exactopt.document.messages import penalty as text
from exactopt.explain.nonlinear import penalties
from exactopt.explain.nonlinear.penalties import answer
from exactopt.explain.nonlinear.programs import question, standardising
from exactopt.explain.nonlinear.values import in_a_row
from exactopt.explain.page import Page
from exactopt.methods.nonlinear.barrier import BarrierOptions, BarrierResult

__all__ = ["TITLES", "answer", "question", "working"]

TITLES = {"barrier": text.BARRIER}


def working(result: BarrierResult, page: Page) -> Iterator[Block]:
    program, options = result.program, page.options
    assert isinstance(options, BarrierOptions)
    is_log = options.barrier != "inverse"
    terms: list[Math] = [
        tex(r"\ln\left(@g\right)", g=g) if is_log else Quotient(1, g) for g in program.g
    ]
    written = penalties.with_term(program.f, "-" if is_log else "+", result.factor.symbol, terms)
    yield from standardising(program)
    yield say(text.BARRIER_FUNCTION)
    yield penalties.defined("G", result, written)
    if program.g:
        interior = (related(g, ">", 0) for g in penalties.inequality_names(program))
        yield say(text.INTERIOR(interior=in_a_row(interior)))
    if options.r:
        yield from penalties.table("G", result, page)
        return
    yield from penalties.set_to_zero("G", program, result.gradient)
    none = text.NO_INNER_BRANCH(tending=penalties.tending(result))
    yield from penalties.solved(result, result, page, none)
    advice = penalties.table_advice("r", "1, 0.1, 0.01")
    yield from penalties.closing(result, result.branches or (), advice)
