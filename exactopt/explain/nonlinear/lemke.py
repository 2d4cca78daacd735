"""Lemke's method: the complementarity problem, its tables, and what their ending shows."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from exactopt.document.blocks import Block, Line, System, Table, say, show, warn
from exactopt.document.formulas import Grid, column, combination, equals, tex, vector
from exactopt.document.message import Words
from exactopt.document.messages import quadratic as text
from exactopt.document.messages import simplex
from exactopt.explain.linear.programs import name_list
from exactopt.explain.linear.reasons import ratio_test
from exactopt.explain.linear.tables import Layout, manual_bands
from exactopt.explain.nonlinear.quadratic import answer, evidence, question, standardising
from exactopt.explain.page import Page, point
from exactopt.methods.linear.pivoting import Move, Stop, TableauStep
from exactopt.methods.nonlinear.complementary_pivots import ARTIFICIAL, Complementary, partner
from exactopt.methods.nonlinear.lemke import Complementarity, LemkeResult
from exactopt.methods.nonlinear.quadratic import Matrices

__all__ = ["TITLES", "answer", "question", "working"]

TITLES = {"lemke": text.LEMKE}


def working(result: LemkeResult, page: Page) -> Iterator[Block]:
    tables = result.steps[2:]
    yield from standardising(result.program)
    yield from _matrices(result.steps[0], result.steps[1], bool(result.program.equalities))
    yield from _conditions(tables[0])
    yield say(text.BRING_IN_ARTIFICIAL if result.pivots else text.FIRST_TABLE)
    first_stop = next(k for k, step in enumerate(tables, 1) if isinstance(step.decision, Stop))
    yield from _tables(tables[:first_stop])
    if afresh := tables[first_stop:]:
        yield warn(text.AFRESH)
        yield from _tables(afresh)
    if result.solution and result.x:
        names = tex("(@names)", names=name_list(tables[0].columns[:-1]))
        yield say(text.COMPLEMENTARY_SOLUTION)
        yield show(equals(names, vector((*result.solution.w, *result.solution.z))))
        y = result.multipliers
        yield say(
            text.KT_POINT(point=point(result.x)),
            text.ITS_MULTIPLIERS(values=equals("y", vector(y) if y[1:] else y[0])) if y else None,
            text.CONVEX if result.convex else text.NOT_CONVEX,
        )
    else:
        yield say(text.AFTER_A_RAY[result.status])
        yield from evidence(result, page)


def _matrices(data: Matrices, system: Complementarity, has_equalities: bool) -> Iterator[Block]:
    objective = equals("H", Grid(data.H)), equals("c", column(data.c))
    if not data.A:
        yield say(text.SIGNS_ONLY)
        yield show(*objective)
        yield say(text.WITHOUT_MULTIPLIERS)
        yield show(equals("M", "H"), equals("q", "c"), equals("z", "x"))
        return
    yield say(text.READ_MATRICES, text.SPLIT_EQUALITIES if has_equalities else None)
    yield show(*objective, equals("A", Grid(data.A)), equals("b", column(data.b)))
    yield say(text.WITH_MULTIPLIERS)
    yield show(
        equals("M", Grid([["H", tex(r"-A^{\top}")], ["A", 0]]), Grid(system.M)),
        equals("q", column(["c", tex("-b")]), column(system.q)),
        equals("z", column(["x", "y"])),
    )


def _conditions(first: TableauStep) -> Iterator[Block]:
    names = first.columns[:-1]
    rows = zip(first.rows, first.rhs, strict=True)
    lines = [Line(combination(row[:-1], names), "=", q) for row, q in rows]
    yield say(text.COMPLEMENTARITY)
    yield show(tex("w - Mz = q"), tex(r"w, z \ge 0"), tex(r"w^{\top} z = 0"))
    yield say(text.THAT_IS)
    closing = [tex(r"w_i, z_i \ge 0"), tex("w_i z_i = 0"), tex(r"1 \le i \le @p", p=len(lines))]
    yield System(lines, names, closing=closing)


def _tables(steps: Sequence[TableauStep]) -> Iterator[Block]:
    """Stacked under one heading. With no objective row, the other layouts have nothing to add."""
    head = [None, *steps[0].columns, "q"]
    yield Table([head], [manual_bands(step, Layout()) for step in steps], rules=(1, len(head) - 1))
    for k, step in enumerate(steps, 1):
        yield say(simplex.IN_TABLE(k=k) if steps[1:] else None, *_reason(step, is_first=k == 1))


def _reason(step: TableauStep, is_first: bool) -> list[Words]:
    match step.decision:
        case Move() as move:
            return _why_it_pivots(step, move)
        case Stop(status, str() as entering):
            meaning = text.ON_A_RAY if status == "ray" else text.ARTIFICIAL_AT_ZERO
            return [text.OPEN_COLUMN(name=entering), meaning]
        case Stop("cycle"):
            return [text.CYCLING]
    return [text.SOLVED_AT_ONCE if is_first else text.ARTIFICIAL_HAS_LEFT]


def _why_it_pivots(step: TableauStep, move: Move) -> list[Words]:
    entering, leaving = move.pivot
    is_tied = Complementary(entering=entering).possible_leaving(step.tableau)[1:]
    tie = text.TIE["forced" if move.forced else move.by]() if is_tied else ""
    if entering == ARTIFICIAL:
        return [text.ARTIFICIAL_ENTERS(value=min(step.rhs), name=leaving, tie=tie)]
    return [
        text.PARTNER_ENTERS(left=partner(entering), name=entering),
        simplex.LEAVES(test=ratio_test(step.tableau, move.pivot), name=leaving, tie=tie),
    ]
