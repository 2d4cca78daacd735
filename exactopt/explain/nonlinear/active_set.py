"""The active-set method: each iteration's correction, multipliers and move."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from exactopt.document.blocks import Block, Essential, Heading, Line, System, say, show
from exactopt.document.formulas import (
    Grid,
    Math,
    Quotient,
    braces,
    column,
    combination,
    equals,
    tex,
    vector,
)
from exactopt.document.message import Words
from exactopt.document.messages import common
from exactopt.document.messages import quadratic as text
from exactopt.explain.nonlinear.quadratic import (
    answer,
    evidence,
    question,
    standardising,
    symbols,
    written,
)
from exactopt.explain.page import Page, point
from exactopt.methods.nonlinear.active_set import (
    ActiveSetOptions,
    ActiveSetResult,
    Advance,
    Correction,
    Iteration,
    Multipliers,
    WorkingStep,
)
from exactopt.methods.nonlinear.quadratic import Matrices
from exactopt.methods.nonlinear.working_set import WorkingSet
from exactopt.numbers.matrices import dot, inverse
from exactopt.numbers.polynomial import ZERO

__all__ = ["TITLES", "answer", "question", "working"]

TITLES = {"active-set": text.ACTIVE_SET}


def working(result: ActiveSetResult, page: Page) -> Iterator[Block]:
    matrices, steps = result.steps[0], result.steps[1:]
    yield from standardising(result.program)
    yield from _data(matrices, result)
    if not steps:
        yield say(text.NO_START)
        yield from evidence(result, page)
        return
    if opening := list(_opening(steps[0].state, page)):
        yield say(*opening)
    for _, parts in groupby(steps, lambda step: step.k):
        yield from _iteration(list(parts))
    if result.multipliers and len(result.multipliers) > len(result.active or ()):
        yield say(text.ALL_MULTIPLIERS(values=vector(result.multipliers)))


def _data(matrices: Matrices, result: ActiveSetResult) -> Iterator[Block]:
    names = result.program.variables
    gradient = column(written(entry, names) for entry in result.program.gradient(symbols(names)))
    yield say(text.DERIVATIVES)
    yield show(
        equals(tex(r"\nabla@f(x)", f="f"), gradient),
        equals("H", Grid(matrices.H)),
        equals(tex("H^{-1}"), Grid(inverse(matrices.H) or ())),
    )
    if matrices.A:
        rows = column(_marked("a", i) for i in range(1, len(matrices.A) + 1))
        yield say(text.CONSTRAINT_MATRIX)
        yield show(equals("A", rows, Grid(matrices.A)), equals("b", column(matrices.b)))


def _opening(first: WorkingSet, page: Page) -> Iterator[Words]:
    if isinstance(page.options, ActiveSetOptions) and page.options.start is None:
        yield text.FOUND_START(point=point(first.program.named(first.x)))
    for i, row in enumerate(first.program.rows, 1):
        if i not in first.active and dot(row.coefficients, first.x) == row.rhs:
            yield text.PASSED_OVER(row=i)


def _iteration(steps: Sequence[WorkingStep]) -> Iterator[Block]:
    """The sets within an iteration are numbered, with a new one at each change."""
    version = 1
    for position, step in enumerate(steps):
        match step:
            case Iteration(k=k):
                yield Heading(common.ITERATION(k=k), 3)
                yield say(text.POINT_AND_SET)
                x, g = (
                    equals(_marked("x", k), column(step.x)),
                    equals(f"g{k}", column(step.gradient)),
                )
                yield Essential([show(x, g, *_set_and_matrix(step.state, k, version))])
            case Correction():
                yield from _correction(step)
            case Multipliers():
                version += 1
                yield from _multipliers(step, version, after_whole_step=position == 1)
            case Advance():
                yield from _advance(step, version)


def _correction(step: Correction) -> Iterator[Block]:
    state = step.state
    names = [f"delta{j}" for j in range(1, len(step.delta) + 1)]
    in_matrices = tex(
        r"@half \delta^{\top} H \delta + @g^{\top} \delta", half=Quotient(1, 2), g=f"g{step.k}"
    )
    subproblem = replace(state.program, costs=state.gradient, constant=ZERO)
    lines = [Line(combination(row, names), "=", 0) for row in state.matrix]
    yield say(text.FIND_CORRECTION)
    yield System([Line(tex(r"A_1 \delta"), "=", 0)] if lines else [], (), ("min", in_matrices))
    yield say(text.THAT_IS)
    yield System(lines, names, ("min", written(subproblem.f(symbols(names)), names)))
    yield say(text.CORRECTION_IS(delta=vector(step.delta)))


def _multipliers(step: Multipliers, version: int, after_whole_step: bool) -> Iterator[Block]:
    x, state = _marked("x", step.k), step.state
    if not step.active:
        yield say(text.UNCONSTRAINED_MINIMUM(x=x))
        return
    yield say(text.AFTER_WHOLE_STEP if after_whole_step else text.NO_CORRECTION(x=x))
    formula = tex(r"(A_1 H^{-1} A_1^{\top})^{-1} A_1 H^{-1} @g", g=f"g{step.k}")
    names = [f"lambda{i}" for i in step.active]
    if names[1:]:
        yield show(equals(column(names), formula, column(step.values)))
    else:
        yield show(equals(names[0], formula, step.values[0]))
    if step.drop is None:
        yield say(text.NONE_NEGATIVE(x=x))
        return
    negative = state.possible_drops()
    multiplier = equals(f"lambda{step.drop}", negative[step.drop])
    tie = text.LOWEST_NUMBER() if [*negative.values()].count(negative[step.drop]) > 1 else ""
    message = text.DROP_FIRST if step.cycled else text.DROP_LEAST
    yield say(message(multiplier=multiplier, row=step.drop, tie=tie))
    yield show(*_set_and_matrix(state.without(step.drop), step.k, version))


def _advance(step: Advance, version: int) -> Iterator[Block]:
    k, state = step.k, step.state
    x, d, alpha, longest = (
        _marked("x", k),
        _marked("d", k),
        f"alpha{k}",
        tex(r"@step^{\max}", step=f"alpha{k}"),
    )
    direction, slope = equals(d, "delta"), tex("a^{(i)} @d", d=d)
    if bounds := state.bounds():
        rule = tex(
            r"\min\left\{@ratio \mid i \notin @set,\ @slope < 0\right\}",
            ratio=_ratio("i", k),
            set=_set_name(k, version),
            slope=slope,
        )
        nearest = min(bounds, key=state.ratios().__getitem__)
        yield say(text.SEARCH(direction=direction))
        yield show(
            equals(longest, rule, _ratio(nearest, k), Quotient(*bounds[nearest]), step.step_max)
        )
    else:
        unlimited = equals(longest, step.step_max)
        yield say(text.NOTHING_BLOCKS(direction=direction, slope=slope, longest=unlimited))
    yield say(text.NEXT_POINT)
    yield show(
        equals(alpha, tex(r"\min@both", both=braces([1, longest])), step.step),
        equals(_marked("x", k + 1), tex("@x + @step @d", x=x, step=alpha, d=d), column(step.next)),
    )
    if step.add:
        tie = text.LOWEST_NUMBER() if state.possible_additions()[1:] else ""
        joined = equals(_set_name(k, version + 1), braces(state.advanced(step.add).active))
        yield say(text.JOINS(row=step.add, tie=tie, set=joined))


def _ratio(row: int | str, k: int) -> Math:
    a = _marked("a", row)
    gap = tex("b_{@i} - @a @x", i=row, a=a, x=_marked("x", k))
    return Quotient(gap, tex("@a @d", a=a, d=_marked("d", k)))


def _set_and_matrix(state: WorkingSet, k: int, version: int) -> list[Math]:
    if not state.active:
        return [equals(_set_name(k, version), tex(r"\emptyset"))]
    members = equals(_set_name(k, version), braces(state.active))
    return [members, equals(tex("A_1"), Grid(state.matrix))]


def _set_name(k: int, version: int) -> Math:
    return _marked(f"I{version}", k)


def _marked(name: str, number: int | str) -> Math:
    """`x^(k)`."""
    return tex("@name^{(@number)}", name=name, number=number)
