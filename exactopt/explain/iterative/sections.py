"""Golden section and Fibonacci search: the two trial points of each iteration, and its cut."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

from exactopt.document.blocks import Block, conclude, say, show, warn
from exactopt.document.formulas import Math, Quotient, equals, related, tex
from exactopt.document.messages import line_search as text
from exactopt.explain.iterative import runs
from exactopt.explain.iterative.comparisons import (
    COMPARABLE,
    against_tolerance,
    choose,
    f,
    several,
    sub,
)
from exactopt.explain.iterative.one_variable import IN_FULL, closed, first_interval
from exactopt.explain.iterative.values import Figures
from exactopt.explain.page import Page, point
from exactopt.methods.iterative.sections import Cut, FibonacciOptions, FibonacciResult, GoldenResult
from exactopt.model.intervals import Interval

TITLES = {"golden-section": text.GOLDEN_SECTION, "fibonacci": text.FIBONACCI}

_HEAD = ("k", "a_k", "b_k", r"\lambda_k", r"\mu_k", r"f(\lambda_k)", r"f(\mu_k)")


def question(result: GoldenResult | FibonacciResult, page: Page) -> Iterator[Block]:
    givens = [first_interval(page)]
    if isinstance(result, GoldenResult):
        givens.append(text.RATIO(ratio=IN_FULL.number(result.ratios[1])))
    else:
        assert isinstance(page.options, FibonacciOptions)
        page = replace(page, options=replace(page.options, iterations=None))
        givens += [text.EVALUATIONS(n=result.evaluations)] * (result.reduction is None)
        givens.append(text.SEPARATION(delta=equals("delta", IN_FULL.number(result.delta))))
    return runs.question(result, page, *givens)


def working(result: GoldenResult | FibonacciResult, page: Page) -> Iterator[Block]:
    figures = Figures.of(page, as_decimals=True)
    cuts = [step for step in result.steps if isinstance(step, Cut)]
    writer = _Writer(result, cuts, figures, getattr(page.options, "epsilon", None) is not None)
    yield from runs.negating(result.function)
    if isinstance(result, FibonacciResult):
        yield _choice_of_n(result, figures)
    yield say(text.CUTTING)
    yield show(*map(equals, _trial_names("k"), writer.formulas("k")))
    if isinstance(result, FibonacciResult):
        first = Quotient(sub("F", result.evaluations - 1), sub("F", result.evaluations))
        yield say(text.FIBONACCI_RATIOS(first=first))
    yield from runs.iterations(cuts, writer.cut)
    if isinstance(result, GoldenResult) or result.reason != "iterations":
        yield from runs.ending(result, text.REASONS)
    yield say(text.HOLDS_MINIMISER(interval=_shown(result.interval, figures)))
    if result.function.places is not None and any(len(set(cut.values)) == 1 for cut in cuts):
        yield warn(text.ROUNDED_TIE)
    rows = [
        [c.k, *map(figures.cell, (c.interval.lo, c.interval.hi, c.lambda_, c.mu, *c.values))]
        for c in cuts
    ]
    yield from runs.tabulated([tex(name) for name in _HEAD], rows) if rows else ()


def answer(result: GoldenResult | FibonacciResult, page: Page) -> Iterator[Block]:
    figures = Figures.of(page, as_decimals=True)
    if result.x is None or result.objective is None or result.status == "undecided":
        yield from runs.answer(result, page, figures)
        return
    yield conclude(
        text.LAST_INTERVAL(
            interval=_shown(result.interval, figures),
            point=point({name: figures.number(value) for name, value in result.x.items()}),
            value=equals(page.objective_name, figures.number(result.objective)),
        )
    )


@dataclass(frozen=True)
class _Writer:
    result: GoldenResult | FibonacciResult
    cuts: list[Cut]
    figures: Figures
    has_tolerance: bool

    def cut(self, cut: Cut) -> Iterator[Block]:
        k, number = cut.k, partial(self.figures.number, longest=COMPARABLE)
        (lambda_, mu), origins = _trial_names(k), self.formulas(k)
        if k > 1:
            # The survivor is the point that the last cut was not made at.
            survivor = int(self.cuts[k - 2].keeps_right)
            origins[1 - survivor] = _trial_names(k - 1)[survivor]
            if isinstance(self.result, FibonacciResult) and k == self.result.evaluations - 1:
                yield say(text.LAST_PAIR(delta=equals("delta", number(self.result.delta))))
                origins = [origins[1 - survivor], tex(r"@point + \delta", point=lambda_)]
        if cut.crossed:
            yield say(text.CROSSED)
            origins.reverse()
        trials = zip((lambda_, mu), origins, (cut.lambda_, cut.mu), cut.values, strict=True)
        for name, origin, x, value in trials:
            yield show(equals(name, origin, number(x)), equals(f(name), number(value)))

        sign = ">" if cut.keeps_right else "=" if len(set(cut.values)) == 1 else "<"
        sources = (lambda_, sub("b", k)) if cut.keeps_right else (sub("a", k), mu)
        names = map(equals, (sub("a", k + 1), sub("b", k + 1)), sources)
        ends = several(map(equals, names, map(number, (cut.kept.lo, cut.kept.hi))))
        length = None
        if isinstance(self.result, GoldenResult) and self.has_tolerance:
            gap = equals(tex("b_{@k} - a_{@k}", k=k + 1), number(cut.length))
            is_within = cut is self.cuts[-1] and self.result.reason == "tolerance"
            length = text.LENGTH(length=against_tolerance(gap, is_within))
        yield choose(text.CUT(comparison=related(f(lambda_), sign, f(mu)), ends=ends), length)

    def formulas(self, k: int | str) -> list[Math]:
        """For the two trial points of iteration k, which may be the letter."""
        shares: list[Math]
        if isinstance(self.result, GoldenResult):
            shown = map(IN_FULL.number, self.result.ratios)
            shares = [tex("(@t)", t=t) if getattr(t, "is_Add", False) else t for t in shown]
        elif isinstance(k, int):
            m = self.result.evaluations - k + 1
            shares = [Quotient(sub("F", top), sub("F", m)) for top in (m - 2, m - 1)]
        else:
            shares = [tex("(1 - t_k)"), tex("t_k")]
        return [tex("a_{@k} + @share (b_{@k} - a_{@k})", k=k, share=share) for share in shares]


def _choice_of_n(result: FibonacciResult, figures: Figures) -> Block:
    n = result.evaluations
    number = equals(sub("F", n), figures.number(result.last_number))
    if result.reduction is None:
        return say(text.GIVEN_N(n=n, number=number))
    demand = equals(tex(r"F_n > (b_1 - a_1)/\varepsilon"), figures.number(result.reduction))
    return choose(text.CHOOSE_N(demand=demand, n=n, number=number))


def _trial_names(k: int | str) -> tuple[Math, Math]:
    return sub(r"\lambda", k), sub(r"\mu", k)


def _shown(interval: Interval, figures: Figures) -> Math:
    return closed(interval.lo, interval.hi, figures=figures)
