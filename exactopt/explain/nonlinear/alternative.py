"""A theorem of the alternative: the second system, and which of the two has a solution."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice

from exactopt.document.blocks import Block, Line, System, conclude, say, show
from exactopt.document.formulas import (
    Grid,
    column,
    combination,
    equals,
    listing,
    related,
    tex,
    vector,
)
from exactopt.document.messages import convexity as text
from exactopt.explain.linear.programs import name_list
from exactopt.explain.nonlinear.reductions import arrows
from exactopt.explain.page import Page, point
from exactopt.methods.nonlinear.alternative import AlternativeResult, DualSystem
from exactopt.model.alternatives import Contradiction
from exactopt.model.linear import LinearRow, linear_row
from exactopt.model.names import numbered
from exactopt.numbers.matrices import dot, transpose
from exactopt.numbers.polynomial import ZERO

TITLES = {"alternative": text.ALTERNATIVE}


def question(result: AlternativeResult, page: Page) -> Iterator[Block]:
    yield say(text.ASK_SYSTEM)
    yield _system(
        [linear_row(given, result.variables) for given in result.relations], result.variables
    )


def working(result: AlternativeResult, page: Page) -> Iterator[Block]:
    match result.steps:
        case (DualSystem() as dual,):
            yield from _matrix_form(result, dual)
            yield say(text.THEOREMS[result.theorem])
            yield from arrows(dual.stages)
            if dual.rank < dual.augmented_rank:
                yield say(text.UNEQUAL_RANKS(rank=dual.rank, augmented=dual.augmented_rank))
            else:
                yield from _general_solution(result, dual)
                yield _finding(result)
        case _:
            yield from _motzkin(result)
            yield _finding(result)
    if isinstance(result.certificate, Contradiction):
        y = result.certificate.multipliers
        used = {row.relation for row, entry in zip(result.rows, y, strict=True) if entry}
        relation = next(relation for relation in ("<", "<=", "=") if relation in used)
        absurdity = related(0, relation, dot(y, (row.rhs for row in result.rows)))
        yield say(text.ADD_UP(multipliers=listing(y), absurdity=absurdity))
    elif result.x:
        yield say(text.SOLVES(point=point(result.x)))


def answer(result: AlternativeResult, page: Page) -> Iterator[Block]:
    yield conclude(text.SOLVABLE(point=point(result.x)) if result.x else text.NOT_SOLVABLE)


def _system(rows: Sequence[LinearRow], names: Sequence[str]) -> System:
    return System(
        [Line(combination(r.coefficients, names), r.relation, r.rhs) for r in rows], names
    )


def _multiplier_names(result: AlternativeResult, count: int) -> list[str]:
    return list(islice(numbered("y", result.variables), count))


def _matrix_form(result: AlternativeResult, dual: DualSystem) -> Iterator[Block]:
    matrix = Grid(transpose(dual.matrix, 0))
    if result.theorem == "gordan":
        yield say(text.MATRIX_FORM(system=tex("A x < 0")))
        yield show(equals("A", matrix))
    else:
        yield say(text.MATRIX_FORM(system=tex(r"B x \le 0,\ c^{\top} x > 0")))
        yield show(equals("B", matrix), equals("c", column(dual.rhs)))


def _general_solution(result: AlternativeResult, dual: DualSystem) -> Iterator[Block]:
    names = _multiplier_names(result, len(dual.matrix[0]))
    lines = []
    for row in filter(any, dual.rref):
        j = next(j for j, entry in enumerate(row) if entry)
        rest = (-entry for entry in row[j + 1 : len(names)])
        constant = row[-1] if result.theorem == "farkas" else ZERO
        lines.append(Line(names[j], "=", combination(rest, names[j + 1 :], constant)))
    if lines:
        yield say(text.GENERAL_SOLUTION)
        yield System(lines)


def _motzkin(result: AlternativeResult) -> Iterator[Block]:
    rows = result.rows
    names = _multiplier_names(result, len(rows))
    columns = transpose((row.coefficients for row in rows), len(result.variables))
    conditions = [LinearRow(entries, "=", ZERO) for entries in columns]
    conditions.append(LinearRow(tuple(row.rhs for row in rows), "<=", ZERO))
    signed = [name for name, row in zip(names, rows, strict=True) if row.relation != "="]
    signs = [related(name_list(signed), ">=", 0)] if signed else []
    yield say(text.ROW_FORM)
    yield _system(rows, result.variables)
    yield say(text.THEOREMS["motzkin"])
    yield System(_system(conditions, names).lines, names, closing=signs)


def _finding(result: AlternativeResult) -> Block:
    if not isinstance(result.certificate, Contradiction):
        return say(text.NO_MULTIPLIERS[result.theorem])
    y = result.certificate.multipliers
    if result.theorem == "farkas":
        strict = next(i for i, row in enumerate(result.rows) if row.relation == "<")
        y = tuple(entry / y[strict] for i, entry in enumerate(y) if i != strict)
    return say(text.MULTIPLIERS(y=vector(y)))
