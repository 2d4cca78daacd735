"""Sensitivity analysis: the first solve, a part for each change, and the ranges."""

from __future__ import annotations

from collections.abc import Iterator

from exactopt.document.blocks import Band, Block, Heading, listed, say, warn
from exactopt.document.formulas import sign_of
from exactopt.document.message import Sentence
from exactopt.document.messages import sensitivity as text
from exactopt.explain.intervals import braced, within
from exactopt.explain.linear import endings, simplex
from exactopt.explain.linear.what_if import changes_asked, numbered_parts, outcomes
from exactopt.explain.page import Page
from exactopt.methods.linear.ranges import CostRange, RangeStep, RhsRange
from exactopt.methods.linear.sensitivity import SensitivityResult
from exactopt.model.linear import Equation
from exactopt.numbers.polynomial import substitute, symbol

__all__ = ["TITLES", "answer", "question", "working"]

TITLES = {"sensitivity": text.SENSITIVITY}


def question(result: SensitivityResult, page: Page) -> Iterator[Block]:
    yield from simplex.question(result, page)
    yield say(text.FIND_RANGES, text.AND_CHANGES if result.changes else None)
    yield from changes_asked(result.changes)


def working(result: SensitivityResult, page: Page) -> Iterator[Block]:
    yield from simplex.working(result.solved, page)
    yield from numbered_parts(result.changes, result.solved, page)
    costs, sides = _ranges(result)
    if costs:
        yield Heading(text.COST_RANGES)
        yield say(text.COST_RULE(relation=sign_of("<=" if result.program.sense == "min" else ">=")))
    for cost in costs:
        yield from _range(cost, text.COST_NEEDS(unknown=_primed(cost), variable=cost.variable))
    if sides:
        yield Heading(text.RHS_RANGES)
        yield say(
            text.RHS_RULE,
            text.FREE_LIMITS_NOTHING if "free" in result.program.signs else None,
            text.MUST_AGREE if result.redundant else None,
        )
    for side in sides:
        yield from _range(side, text.RHS_NEEDS(unknown=_primed(side), row=side.row))


def answer(result: SensitivityResult, page: Page) -> Iterator[Block]:
    if result.changes or result.status == "optimal":
        yield Heading(text.SUMMARY)
    yield from endings.answer(result, page)
    yield from _tables_of_ranges(result) if result.duals is not None else [say(text.NO_RANGES)]
    if result.changes:
        yield outcomes(result.changes, page)


def _tables_of_ranges(result: SensitivityResult) -> Iterator[Block]:
    program, (costs, sides) = result.program, _ranges(result)
    by_variable: Band = [
        [step.variable, cost, within(_primed(step), step.interval)]
        for step, cost in zip(costs, program.costs, strict=True)
    ]
    yield listed([text.VARIABLE, text.COST, text.RANGE], by_variable, rules=(1,))
    by_row: Band = [
        [step.row, row.rhs, price, within(_primed(step), step.interval)]
        for step, row, price in zip(sides, program.rows, result.duals or (), strict=True)
    ]
    if by_row:
        yield listed([text.ROW, text.RHS, text.PRICE, text.RANGE], by_row, rules=(1,))
    if result.degenerate:
        yield warn(text.DEGENERATE)
    if result.redundant:
        yield warn(text.DEPENDENT_ROWS)


def _ranges(result: SensitivityResult) -> tuple[list[CostRange], list[RhsRange]]:
    costs = [step for step in result.steps if isinstance(step, CostRange)]
    return costs, [step for step in result.steps if isinstance(step, RhsRange)]


def _range(step: RangeStep, opening: Sentence) -> Iterator[Block]:
    name = _primed(step)
    if not step.conditions:
        yield say(text.NO_LIMIT(unknown=name))
        return
    renamed = {step.unknown: symbol(name)}
    yield say(opening)
    yield braced(
        Equation(substitute(c.left, renamed), c.relation, substitute(c.right, renamed))
        for c in step.conditions
    )
    yield say(text.HENCE(range=within(name, step.interval)))


def _primed(step: RangeStep) -> str:
    return f"{step.unknown}'"
