"""Cutting planes: the optimal tableau, and for each cut its source row and the dual pivots."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction

from exactopt.document.blocks import Block, Essential, Heading, Paragraph, say, show
from exactopt.document.formulas import Combination, Math, combination, equals, listing, related, tex
from exactopt.document.messages import integer as text
from exactopt.explain.integer import branch_and_bound
from exactopt.explain.integer.programs import asking, concluded
from exactopt.explain.linear.programs import standardising
from exactopt.explain.linear.reasons import dual_reason
from exactopt.explain.linear.tables import Layout, sense_notice, table, tableaux
from exactopt.explain.page import Page
from exactopt.methods.integer.gomory import CutStep, GomoryOptions, GomoryResult
from exactopt.methods.linear.pivoting import TableauStep
from exactopt.model.result import Step
from exactopt.numbers.polynomial import rational

TITLES = {"gomory": text.GOMORY}

_IN_FULL = 8


def question(result: GomoryResult, page: Page) -> Iterator[Block]:
    options = _options(page)
    yield from asking(
        result.program,
        page,
        text.SOURCES_FIRST(names=listing(options.sources)) if options.sources else None,
        text.CLEAR_CUTS if options.cut_form == "integer" else None,
    )


def working(result: GomoryResult, page: Page) -> Iterator[Block]:
    if result.search:
        yield from branch_and_bound.settling(result.search, page)
        return
    program, layout = result.program, Layout.of(page, result.form)
    if program.binary:
        yield say(text.BINARY_ROWS)
    if result.form.program.rows != program.relaxed.rows:
        yield say(text.CLEARED_ROWS)
    yield from standardising(result.form)
    if not (result.steps and isinstance(first := result.steps[0], TableauStep)):
        yield say(text.NO_RELAXED_POINT)
        return
    yield say(text.OPTIMAL_TABLEAU)
    yield from sense_notice(first.tableau, layout)
    yield table(first, layout)
    rounds = _rounds(result.steps)
    for k, (cut, tables) in enumerate(rounds[:_IN_FULL], 1):
        yield Heading(text.CUT(k=k), 3)
        yield from _cut(cut)
        yield from tableaux(tables, layout, dual_reason)
    if rounds[_IN_FULL:]:
        yield say(text.MORE_CUTS(count=len(rounds), shown=_IN_FULL))
        if result.status == "infeasible":
            yield say(*dual_reason(rounds[-1][1][-1], layout))
    if result.status == "optimal":
        yield say(text.ALL_WHOLE)


def answer(result: GomoryResult, page: Page) -> Iterator[Block]:
    if result.search:
        yield from branch_and_bound.answer(result.search, page)
    else:
        advice = text.TRY_INSTEAD[_options(page).cut_form]
        yield from concluded(result, page, text.TOO_MANY_CUTS(count=len(result.cuts)), advice)


def _rounds(steps: Sequence[Step]) -> list[tuple[CutStep, list[TableauStep]]]:
    rounds: list[tuple[CutStep, list[TableauStep]]] = []
    for step in steps:
        if isinstance(step, CutStep):
            rounds.append((step, []))
        elif rounds and isinstance(step, TableauStep):
            rounds[-1][1].append(step)
    return rounds


def _cut(cut: CutStep) -> Iterator[Block]:
    names, row = cut.tableau.columns, cut.tableau.row(cut.source).values()
    value = rational(cut.tableau.solution[cut.source])
    yield Paragraph([text.SOURCE(value=equals(cut.source, value))], "choice")
    yield show(equals(combination(row, names), value))
    numbers = dict.fromkeys(number for number in (*row, value) if number % 1)
    yield say(text.SPLITS(splits=listing(map(_split, numbers), r",\ ")), text.THE_CUT)
    terms = combination((-part for part in cut.fractions), names).terms
    added = related(combination(cut.coefficients, names), "<=", cut.constraint.right)
    first = related(Combination([(cut.fraction, ""), *terms]), "<=", 0)
    yield Essential([show(tex(r"@first \quad \Rightarrow \quad @added", first=first, added=added))])
    yield say(text.ADD_CUT(slack=cut.slack))


def _split(number: Fraction) -> Math:
    return equals(number, tex("@whole + @part", whole=number // 1, part=number % 1))


def _options(page: Page) -> GomoryOptions:
    assert isinstance(page.options, GomoryOptions), "the page is of this method"
    return page.options
