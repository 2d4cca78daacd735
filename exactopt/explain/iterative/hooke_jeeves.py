"""Pattern search: the trials of each exploration, and then a pattern move or a shorter step."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby
from operator import attrgetter

from exactopt.document.blocks import Block, Illustration, say
from exactopt.document.figure import Figure
from exactopt.document.formulas import equals, related, tex
from exactopt.document.messages import direct_search as text
from exactopt.explain.iterative import runs
from exactopt.explain.iterative.comparisons import choose, f, several
from exactopt.explain.iterative.contours import path_figure
from exactopt.explain.iterative.direct import arrival, factors, first_point, outcome
from exactopt.explain.iterative.runs import answer, indexed
from exactopt.explain.iterative.values import Figures
from exactopt.explain.page import Page
from exactopt.methods.iterative.driver import IterativeResult
from exactopt.methods.iterative.hooke_jeeves import Exploration, PatternOptions

__all__ = ["TITLES", "answer", "question", "working"]

TITLES = {"hooke-jeeves": text.HOOKE_JEEVES}


def question(result: IterativeResult, page: Page) -> Iterator[Block]:
    assert isinstance(page.options, PatternOptions)
    step = text.FIRST_STEP(step=equals("delta", page.options.step))
    return runs.question(result, page, first_point(result), step, factors(page, "alpha", "beta"))


def working(result: IterativeResult, page: Page) -> Iterator[Block]:
    figures = Figures.of(page)
    steps = [step for step in result.steps if isinstance(step, Exploration)]
    yield from runs.negating(result.function)
    yield say(text.PATTERN_RULE(base=equals(indexed("x", 1), figures.column(result.path[0].x))))
    yield from runs.iterations(steps, partial(_exploration, steps=steps, figures=figures))
    yield from runs.ending(result, {"tolerance": text.SHORT_ENOUGH})
    rows = [[s.k, *map(figures.cell, (s.step, s.x, s.next, s.next_value, s.base))] for s in steps]
    end = indexed("y", len(result.path[0].x) + 1)
    if rows:
        yield from runs.tabulated(["k", "delta", indexed("y", 1), end, f(end), text.BASE], rows)
    if rows and runs.is_drawable(result):
        yield Illustration(partial(_figure, result))


def _exploration(
    step: Exploration, steps: Sequence[Exploration], figures: Figures
) -> Iterator[Block]:
    start, end = indexed("y", 1), indexed("y", len(step.x) + 1)
    yield say(
        text.EXPLORE(
            step=equals("delta", figures.number(step.step)),
            point=equals(start, figures.column(step.x)),
            value=equals(f(start), figures.number(step.value)),
        )
    )
    for j, group in groupby(step.trials, attrgetter("j")):
        trials = list(group)
        points = (tex(rf"y^{{(@j)}} {way} \delta e_{{@j}}", j=j) for way in "+-")
        outcomes = several(map(partial(outcome, figures=figures), trials, points))
        yield say(text.TRIED(trials=outcomes, point=arrival(trials[-1], figures)))

    number = 1 + sum(earlier.success for earlier in steps[: step.k - 1])
    old, new = indexed("x", number), indexed("x", number + 1)
    value, following = equals(f(end), figures.number(step.next_value)), steps[step.k :]
    if not step.success:
        failure = text.NO_GAIN(comparison=related(value, ">=", f(old)))
        yield choose(failure, text.SHORTEN(base=old) if following else None)
        return
    base = equals(new, figures.column(step.base))
    yield choose(text.NEW_BASE(comparison=related(value, "<", f(old)), base=base))
    if following:
        leap = tex(r"@new + \alpha (@new - @old)", new=new, old=old)
        yield say(text.PATTERN_MOVE(point=equals(start, leap, figures.column(following[0].x))))


def _figure(result: IterativeResult) -> Figure:
    """Of the bases, each once, so that they keep their numbers."""
    return path_figure(replace(result, path=tuple(dict.fromkeys(result.path))))
