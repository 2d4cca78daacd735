"""A sequence's limit, and the two limits that give its order and its ratio."""

from __future__ import annotations

from collections.abc import Iterator

from exactopt.document.blocks import Block, conclude, say, show
from exactopt.document.formulas import Math, Quotient, equals, tex
from exactopt.document.messages import convexity as text
from exactopt.document.messages import nonlinear
from exactopt.explain.page import Page
from exactopt.methods.nonlinear.convergence import ConvergenceResult, K
from exactopt.numbers.algebraic import symbolic

TITLES = {"convergence": text.CONVERGENCE}

_TERM, _ERROR, _NEXT_ERROR = tex("x^{(k)}"), tex("e(k)"), tex("e(k + 1)")


def question(result: ConvergenceResult, page: Page) -> Iterator[Block]:
    yield say(text.ASK_SEQUENCE)
    yield show(equals(_TERM, result.term))


def working(result: ConvergenceResult, page: Page) -> Iterator[Block]:
    match result.tendencies:
        case (even, odd) if not result.converges:
            yield say(text.TWO_LIMITS(even=even, odd=odd))
        case (limit, *_):
            yield say(text.LIMIT)
            yield show(equals(_limit_of(_TERM), limit))
    if result.order is not None and result.distance is not None:
        error = symbolic(result.distance)
        distance = tex("|@gap|", gap=tex("@x - @limit", x=_TERM, limit=_bracketed(result)))
        yield say(text.ERROR(error=equals(_ERROR, distance, error)))
        logarithms = Quotient(tex(r"\ln @e", e=_NEXT_ERROR), tex(r"\ln @e", e=_ERROR))
        yield show(equals("p", _limit_of(logarithms), result.order))
        if result.ratio is not None:
            power = _ERROR if result.order == 1 else tex("@e^{@p}", e=_ERROR, p=result.order)
            written = Quotient(error.xreplace({K: K + 1}), error ** symbolic(result.order))
            yield say(text.QUOTIENT)
            yield show(
                equals(_limit_of(Quotient(_NEXT_ERROR, power)), _limit_of(written), result.ratio)
            )
    if result.reason:
        yield say({**nonlinear.UNDECIDED, **text.UNSETTLED}[result.reason])


def answer(result: ConvergenceResult, page: Page) -> Iterator[Block]:
    if result.limit is None:
        yield conclude(nonlinear.NO_ANSWER if result.converges is None else text.DIVERGES)
    elif result.rate is None or result.order is None:
        yield conclude((text.ONLY_LIMIT if result.reason else text.CONSTANT)(limit=result.limit))
    else:
        ratio = text.NO_RATIO() if result.ratio is None else text.WITH_RATIO(ratio=result.ratio)
        rate = text.RATES[result.rate]()
        yield conclude(
            text.CONVERGES(rate=rate, limit=result.limit, order=result.order, ratio=ratio)
        )


def _limit_of(math: Math) -> Math:
    return tex(r"\lim_{k \to \infty} @math", math=math)


def _bracketed(result: ConvergenceResult) -> Math:
    limit = result.tendencies[0]
    is_bare = not limit.is_Add and not limit.could_extract_minus_sign()
    return limit if is_bare else tex("(@limit)", limit=limit)
