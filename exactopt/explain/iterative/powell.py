"""Powell's methods: each search of a round, and the change of directions after it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from exactopt.document.blocks import Block, say, show
from exactopt.document.formulas import Math, Quotient, equals, is_approximate, related, tex
from exactopt.document.messages import direct_search as text
from exactopt.explain.iterative import runs
from exactopt.explain.iterative.comparisons import choose, f, numbers, several, sub
from exactopt.explain.iterative.direct import first_point
from exactopt.explain.iterative.runs import answer
from exactopt.explain.iterative.values import Figures
from exactopt.explain.page import Page
from exactopt.methods.iterative.driver import IterativeResult
from exactopt.methods.iterative.exact_search import step_symbol
from exactopt.methods.iterative.powell import PowellOptions, Round, SearchStep

__all__ = ["TITLES", "answer", "question", "working"]

TITLES = {"powell": text.POWELL, "modified-powell": text.MODIFIED_POWELL}


def question(result: IterativeResult, page: Page) -> Iterator[Block]:
    assert isinstance(page.options, PowellOptions)
    directions = text.ALONG_AXES()
    if given := page.options.directions:
        directions = text.FIRST_DIRECTIONS(directions=several(map(Figures().vector, given)))
    return runs.question(result, page, first_point(result), directions)


def working(result: IterativeResult, page: Page) -> Iterator[Block]:
    figures = Figures.of(page)
    writer = _Writer(result, figures, page.method.name == "modified-powell")
    yield from runs.negating(result.function)
    yield say(text.POWELL_RULE)
    yield from runs.iterations(result.steps, writer.step)
    yield from runs.ending(result, text.REASONS)
    yield from runs.summary(result, figures)


@dataclass(frozen=True)
class _Writer:
    result: IterativeResult
    figures: Figures
    is_modified: bool

    def step(self, step: SearchStep | Round) -> Iterator[Block]:
        return self._search(step) if isinstance(step, SearchStep) else self._renewal(step)

    def _search(self, search: SearchStep) -> Iterator[Block]:
        k, j, n, figures = search.k, search.j, len(search.x), self.figures
        start, d = _name("x", k, 0 if j > n and self.is_modified else j - 1), _name("d", k, j)
        whole = equals(d, tex("@last - @first", last=_name("x", k, n), first=_name("x", k, 0)))
        yield say(
            text.WHOLE_MOVE(direction=whole) if j > n else None,
            text.SEARCH(point=equals(start, _x(k)) if j == 1 else start, direction=d),
        )
        symbol = step_symbol(self.result.function)
        entries = figures.column(search.x), figures.column(search.direction)
        line, figured = (tex("@x + @t @d", x=x, t=symbol, d=v) for x, v in ((start, d), entries))
        yield show(related(line, r"\approx" if any(map(is_approximate, entries)) else "=", figured))
        yield from runs.searching(self.result.function, search.phi, search.step, j, figures)
        if search.next is not None:
            end = _x(k + 1) if j > n else _name("x", k, j)
            value = figures.number(search.next_value)
            yield show(equals(end, figures.column(search.next)), equals(f(end), value))

    def _renewal(self, round_: Round) -> Iterator[Block]:
        k, n, m = round_.k, len(round_.x), round_.largest
        new = _name("d", k, n + 1)
        if not self.is_modified and k < self.result.iterations:
            yield choose(text.DROP_FIRST(new=new))
        if m is None or round_.drops is None:
            return
        names = (sub(r"\Delta", j) for j in range(1, n + 1))
        yield say(text.DROPS(drops=several(numbers(names, round_.drops, self.figures)), m=m))
        share = Quotient(tex("@old - @new", old=f(_x(k)), new=f(_x(k + 1))), sub(r"\Delta", m))
        root = tex(r"\left(@share\right)^{0.5}", share=share)
        yield show(equals(root, self.figures.number(round_.threshold)))
        step = tex("|{@t}_{@j}|", t=step_symbol(self.result.function), j=n + 1)
        exchange = text.EXCHANGE(step=step, old=_name("d", k, m), new=new)
        yield choose(exchange if round_.replaced else text.KEEP(step=step))


def _name(letter: str, k: int, j: int) -> Math:
    return runs.indexed(letter, tex("@k,@j", k=k, j=j))


def _x(k: int) -> Math:
    return runs.indexed("x", k)
