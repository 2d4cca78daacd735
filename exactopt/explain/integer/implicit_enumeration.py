"""Implicit enumeration: the working problem, and each subproblem's numbered items."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from exactopt.document.blocks import Block, Heading, Paragraph, say, show
from exactopt.document.formulas import Grid, Math, braces, column, equals, listing, tex, vector
from exactopt.document.message import Words
from exactopt.document.messages import integer as text
from exactopt.explain.integer.programs import asking, concluded, point_of
from exactopt.explain.page import Page
from exactopt.methods.integer.endings import Incumbent, SearchOptions
from exactopt.methods.integer.implicit_enumeration import (
    EnumerationResult,
    SubproblemStep,
    WorkingProblem,
    following,
)

TITLES = {"implicit-enumeration": text.ENUMERATION}

_IN_FULL = 60


def question(result: EnumerationResult, page: Page) -> Iterator[Block]:
    yield from asking(result.program, page)


def working(result: EnumerationResult, page: Page) -> Iterator[Block]:
    assert isinstance(page.options, SearchOptions), "the page is of this method"
    yield from _working_problem(result.working)
    first = Incumbent.given(result.program, page.options)
    bound = _bound(result.working.cost_of(first.value))
    yield say(
        text.FIRST_POINT(point=point_of(result.program, first.point), bound=bound)
        if first.point
        else text.FIRST_BOUND(bound=bound)
    )
    steps = [step for step in result.steps if isinstance(step, SubproblemStep)]
    for k, step in enumerate(steps[:_IN_FULL], 1):
        yield Heading(text.NUMBERED(k=k), 4)
        *items, last = _items(step)
        yield from (say(*item) for item in items)
        yield Paragraph([*last, _next(step)], "choice")
    if steps[_IN_FULL:]:
        yield say(text.LEFT_OUT(count=len(steps), shown=_IN_FULL))


def answer(result: EnumerationResult, page: Page) -> Iterator[Block]:
    yield from concluded(result, page, text.UNDECIDED(count=result.nodes))


def _working_problem(problem: WorkingProblem) -> Iterator[Block]:
    program = problem.program
    is_typed = program.sense == "min" and program.costs == problem.c and not program.constant
    if is_typed and all(row.relation == ">=" for row in program.rows):
        yield say(text.AS_IT_STANDS)
    else:
        name = next((y for y in "yuvw" if y not in program.variables), "xi")
        parts = (tex("1 - @x", x=x) if x in problem.complemented else x for x in problem.order)
        yield say(text.REWRITTEN(variables=equals(name, vector(parts)), y=name))
    rows = [equals("A", Grid(problem.A)), equals("b", column(problem.b))] if problem.b else []
    yield show(equals("c", vector(problem.c)), *rows)


def _items(step: SubproblemStep) -> Iterator[list[Words]]:
    fixed = [tex("+@j", j=j) if j > 0 else j for j in step.fixed]
    yield [text.PROBE(fixed=_set(fixed), probe=vector(step.probe))]
    if step.slacks is None:
        yield [text.TOO_DEAR(cost=step.cost, bound=_bound(step.best))]
        return
    if not step.violated:
        yield [text.COST(cost=step.cost, bound=tex(r"\bar{f}"))]
        yield [text.FEASIBLE(slacks=vector(step.slacks), bound=_bound(step.best))]
        return
    yield [text.COST(cost=step.cost, bound=_bound(step.best))]
    yield [text.VIOLATED(slacks=vector(step.slacks), rows=braces(step.violated))]
    if not (step.candidates and step.reach):
        yield [text.NO_CANDIDATE]
        return
    yield [text.CANDIDATES(candidates=braces(step.candidates))]
    sums = (
        tex("s_{@i} + q_{@i} = @s + @q = @sum", i=i, s=(s := step.slacks[i - 1]), q=q, sum=s + q)
        for i, q in zip(step.violated, step.reach, strict=True)
    )
    reach = text.REACH(sums=listing(sums, r",\ "))
    if step.kept is None:
        yield [reach, text.OUT_OF_REACH]
        return
    yield [reach]
    dropped = [j for j in step.candidates if j not in step.kept]
    tested = text.DROPPED(dropped=listing(dropped), kept=_set(step.kept))
    yield [tested if dropped else text.ALL_KEPT, *([] if step.kept else [text.NONE_KEPT])]


def _next(step: SubproblemStep) -> Words:
    if step.chosen:
        return text.CHOSEN(l=step.chosen)
    return text.GO_BACK(j=len(fixed)) if (fixed := following(step)) else text.EXHAUSTED


def _bound(best: Math) -> Math:
    return equals(tex(r"\bar{f}"), best)


def _set(members: Sequence[Math]) -> Math:
    return braces(members) if members else tex(r"\emptyset")
