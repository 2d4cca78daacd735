"""Rosenbrock's method: the rounds of trials in each stage, and the turn of the directions."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from exactopt.document.blocks import Block, Heading, say, show
from exactopt.document.formulas import Math, equals, tex
from exactopt.document.messages import direct_search as text
from exactopt.explain.iterative import runs
from exactopt.explain.iterative.comparisons import choose, columns, f, numbers, several, sub
from exactopt.explain.iterative.direct import arrival, factors, first_point, outcome
from exactopt.explain.iterative.runs import indexed
from exactopt.explain.iterative.values import Figures
from exactopt.explain.page import Page
from exactopt.methods.iterative.driver import IterativeResult
from exactopt.methods.iterative.rosenbrock import Probe, RosenbrockOptions, Rotation, Stage
from exactopt.numbers.vectors import Values

TITLES = {"rosenbrock": text.ROSENBROCK}

_MOST_IN_FULL, _FIRST_IN_FULL = 10, 5


def question(result: IterativeResult, page: Page) -> Iterator[Block]:
    assert isinstance(page.options, RosenbrockOptions)
    lengths = page.options.step
    names = [f"delta{j}" for j in range(1, len(lengths) + 1)] if lengths[1:] else ["delta"]
    step = text.FIRST_STEP(step=several(map(equals, names, lengths)))
    return runs.question(result, page, first_point(result), step, factors(page, "alpha", "beta"))


def working(result: IterativeResult, page: Page) -> Iterator[Block]:
    figures = Figures.of(page, as_decimals=True)
    stages = [step for step in result.steps if isinstance(step, Stage)]
    yield from runs.negating(result.function)
    yield say(text.ROSENBROCK_RULE)
    yield from runs.iterations(stages, partial(_stage, result=result, figures=figures))
    yield from runs.ending(result, text.REASONS)
    yield from runs.summary(result, figures)


def answer(result: IterativeResult, page: Page) -> Iterator[Block]:
    return runs.answer(result, page, Figures.of(page, as_decimals=True))


def _stage(stage: Stage, result: IterativeResult, figures: Figures) -> Iterator[Block]:
    start, end = indexed("x", stage.k), indexed("x", stage.k + 1)
    yield say(
        text.SET_OUT(
            point=equals(start, figures.column(stage.x)),
            value=equals(f(start), figures.number(result.path[stage.k - 1].value)),
        )
    )
    yield from _vectors("d", stage.directions, figures)
    probes = [step for step in result.steps if isinstance(step, Probe) and step.k == stage.k]
    is_long = len(probes) > _MOST_IN_FULL
    for probe in probes[:_FIRST_IN_FULL] if is_long else probes[:-1]:
        yield from _probe(probe, figures)
    if is_long:
        yield say(text.ROUNDS_OMITTED(first=_FIRST_IN_FULL + 1, last=len(probes) - 1))
    yield from _probe(probes[-1], figures)
    value = equals(f(end), figures.number(stage.next_value))
    yield choose(text.STAGE_END(point=equals(end, figures.column(stage.next)), value=value))
    for step in result.steps:
        if isinstance(step, Rotation) and step.k == stage.k:
            yield from _rotation(step, stage.moves, figures)


def _probe(probe: Probe, figures: Figures) -> Iterator[Block]:
    names = [_delta(trial.j, probe.round) for trial in probe.trials]
    start = equals(indexed("y", 1), figures.column(probe.x))
    yield Heading(text.ROUND(number=probe.round), 4)
    yield show(start, *numbers(names, probe.deltas, figures))
    for trial, name, following in zip(probe.trials, names, probe.next_deltas, strict=True):
        point = tex("y^{(@j)} + @delta d^{(@j)}", j=trial.j, delta=name)
        step = equals(_delta(trial.j, probe.round + 1), figures.number(following))
        after = several([arrival(trial, figures), step])
        yield say(text.TRIED(trials=outcome(trial, point, figures), point=after))


def _rotation(rotation: Rotation, moves: Values, figures: Figures) -> Iterator[Block]:
    names = [sub(r"\lambda", j) for j in range(1, len(moves) + 1)]
    yield say(text.ROTATE(moves=several(numbers(names, moves, figures))))
    yield from _vectors("p", rotation.p, figures)
    yield say(text.ORTHOGONALISE)
    yield from _vectors("q", rotation.q, figures)
    yield say(text.NORMALISE)
    yield from _vectors("d", rotation.directions, figures)


def _vectors(letter: str, vectors: Sequence[Values], figures: Figures) -> Iterator[Block]:
    return columns([indexed(letter, j) for j in range(1, len(vectors) + 1)], vectors, figures)


def _delta(j: int, number: int) -> Math:
    return tex(r"\delta_{@j,@number}", j=j, number=number)
