"""Decomposition: the blocks and the master, and each iteration's subproblems and pivot."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from exactopt.document.blocks import Block, Heading, Line, Paragraph, System, Table, say, show
from exactopt.document.formulas import (
    Grid,
    Math,
    Quotient,
    column,
    combination,
    equals,
    listing,
    related,
    tex,
    vector,
)
from exactopt.document.message import Message, Sentence, Words
from exactopt.document.messages import bounded as text
from exactopt.document.messages import common, simplex
from exactopt.explain.linear.endings import answer, evidence
from exactopt.explain.linear.programs import posed, program_block
from exactopt.explain.linear.reasons import least_of, primal_reason
from exactopt.explain.linear.tables import Entering, Layout, inverse_table, tableaux
from exactopt.explain.page import Page, point
from exactopt.methods.linear.dantzig_wolfe import (
    DecompositionOptions,
    DecompositionResult,
    MasterStep,
    SubproblemStep,
)
from exactopt.methods.linear.master import Column, Master
from exactopt.methods.linear.subproblems import Part
from exactopt.methods.linear.tableau import least

__all__ = ["TITLES", "answer", "question", "working"]

TITLES = {"dantzig-wolfe": text.DECOMPOSITION}

_IN_FULL = 20


def question(result: DecompositionResult, page: Page) -> Iterator[Block]:
    options = page.options
    assert isinstance(options, DecompositionOptions), "the page is of this method"
    yield from posed(result.program, page)
    yield say(
        text.LINKING_ROWS(count=options.linking) if options.linking > 1 else text.LINKING_ROW,
        text.ONE_BLOCK if options.blocks == "single" else None,
        text.PRICE_ALL if options.pricing == "best" else None,
        common.START_AT(point=point(result.program.named(options.start)))
        if options.start
        else None,
    )


def working(result: DecompositionResult, page: Page) -> Iterator[Block]:
    parts = result.sets
    yield from _blocks(parts)
    if result.empty:
        yield say(text.EMPTY(name=_of_block("S", result.empty, parts)))
    else:
        yield say(text.MASTER)
        yield _master_program(parts)
        yield from _iterations(result.iterations)
    yield from evidence(result, page)


def _blocks(parts: Sequence[Part]) -> Iterator[Block]:
    links = parts[0].whole.rows[: parts[0].linking]
    yield say(text.LINKS)
    yield show(*(equals(_of_block("c", part, parts), vector(part.costs)) for part in parts))
    yield show(
        *(equals(_of_block("A", part, parts), Grid(part.links)) for part in parts),
        equals("b", column(row.rhs for row in links)),
    )
    for part in parts:
        x = vector(part.variables) if part.variables[1:] else part.variables[0]
        yield say(text.SET(name=_of_block("S", part, parts), x=x))
        yield program_block(part.region, has_objective=False)


def _master_program(parts: Sequence[Part]) -> System:
    program, linking = parts[0].whole, parts[0].linking
    k, over = ("_k", "kj") if parts[1:] else ("", "j")

    def weighed(factor: str) -> Math:
        points = rf"\sum_{{{over}}} ({factor} x{k}^{{(j)}}) \lambda_{{{over}}}"
        return tex(rf"{points} + \sum_{{{over}}} ({factor} d{k}^{{(j)}}) \mu_{{{over}}}")

    relations = [row.relation for row in program.rows[:linking]]
    if len(set(relations)) == 1:
        lines = [Line(weighed(f"A{k}"), relations[0], "b")]
    else:
        rows = enumerate(zip(relations, program.rows, strict=False), 1)
        lines = [Line(weighed(f"A{k}^{{[{i}]}}"), way, row.rhs) for i, (way, row) in rows]
    lines.append(Line(tex(rf"\sum_j \lambda_{{{over}}}"), "=", 1))
    signs = [related(tex(rf"\lambda_{{{over}}}, \mu_{{{over}}}"), ">=", 0)]
    blocks = [equals("k", listing(part.number for part in parts))] if parts[1:] else []
    objective = weighed(f"c{k}")
    if program.constant:
        objective = tex("@constant + @sums", constant=program.constant, sums=objective)
    return System(lines, (), (program.sense, objective), [*signs, *blocks])


def _iterations(steps: Sequence[MasterStep]) -> Iterator[Block]:
    yield say(*_start(steps[0].master), text.MASTER_TABLE)
    k = 0
    for before, step in zip([None, *steps], steps, strict=False):
        opens_phase = before is None or before.phase != step.phase
        is_priced = bool(step.incoming or step.priced)
        k += is_priced
        if k > _IN_FULL and step is not steps[-1]:
            continue
        if k > _IN_FULL + 1:
            yield say(text.MORE_ITERATIONS(first=_IN_FULL + 1, last=k - 1))
        if opens_phase and step.phase:
            yield Heading(simplex.PHASE[step.phase], 3)
        if opens_phase and step.phase == 2:
            yield say(text.REPRICED)
        yield _table(step.master)
        if is_priced:
            yield Heading(common.ITERATION(k=k), 4 if step.phase else 3)
            yield from _iteration(step)
        else:
            yield say(simplex.PHASE_ONE_DONE)


def _start(master: Master) -> Iterator[Words]:
    def named(message: Message, columns: Sequence[Column]) -> Sentence:
        variables = simplex.VARIABLES if columns[1:] else simplex.VARIABLE
        return message(names=variables(names=listing(map(_name, columns))))

    firsts = zip(master.parts, master.basis[master.linking :], strict=True)
    points = (equals(_found(part, master, 1), vector(part.own(c.x))) for part, c in firsts)
    yield text.FIRST_POINTS(points=listing(points, r",\ "))
    if slacks := list(master.slacks.values()):
        yield named(text.SLACKS, slacks)
    if artificials := [basic for basic in master.basis if basic.role == "artificial"]:
        yield named(text.ARTIFICIALS, artificials)


def _iteration(step: MasterStep) -> Iterator[Block]:
    master, new = step.master, step.incoming
    for found in step.priced:
        yield from _subproblem(found, master)
    if not (new and step.column):
        yield from _conclusion(master)
        return
    if not step.priced:
        yield say(text.SLACK_IMPROVES(name=_name(new), price=master.reduced(new)))
    yield Paragraph([text.ENTERS(name=_name(new))], "choice")
    product = tex("@inverse @p", inverse=Grid(master.inverse), p=column(new.entries))
    yield show(equals(product, column(step.column)))
    if old := step.outgoing:
        yield Paragraph([_why_it_leaves(step, new, old)], "choice")
        row = step.basis.index(old.name)
        yield _table(master, Entering(_name(new), master.reduced(new), step.column, row))
        yield say(text.AFTER_PIVOT)
    else:
        yield say(text.OPEN_COLUMN(name=_name(new)))


def _subproblem(found: SubproblemStep, master: Master) -> Iterator[Block]:
    part, sense = master.parts[found.block - 1], found.tables[0].tableau.sense
    objective = combination(found.costs, part.variables, found.constant)
    yield say(text.SUBPROBLEM(name=_of_block("S", part, master.parts)))
    yield show(tex(rf"\{sense}\ @objective", objective=objective))
    if not master.parts[1:]:
        yield from tableaux(found.tables, Layout(), primal_reason)
    name: Math
    if found.direction:
        message, name = text.FOUND_DIRECTION, tex("d^{(@j)}", j=found.number)
    else:
        message, name = text.FOUND_POINT, _found(part, master, found.number)
    yield say(
        message(
            point=equals(name, vector(found.direction or found.point or ())),
            name=_name(found.candidate),
            price=found.reduced,
            verdict=text.IMPROVES[master.gain(found.candidate) > 0](),
        )
    )


def _why_it_leaves(step: MasterStep, new: Column, old: Column) -> Words:
    ratios, entries = step.master.ratios(new), step.master.updated(new.entries)
    if entries[step.basis.index(old.name)] < 0:
        return text.HELD_AT_ZERO(name=_name(old))
    rows = zip(step.basis, step.rhs, entries, strict=True)
    quotients = [Quotient(b, entry) for name, b, entry in rows if name in ratios]
    tie = simplex.TIE["lexicographic" if step.wary else "dantzig"]() if least(ratios)[1:] else ""
    return simplex.LEAVES(test=least_of(quotients, ratios[old.name]), name=_name(old), tie=tie)


def _conclusion(master: Master) -> Iterator[Block]:
    if master.phase == 1:
        yield say(text.STILL_ARTIFICIAL(value=master.value))
        return
    yield Paragraph([text.MASTER_OPTIMAL], "choice")
    for part in master.parts:
        terms = [
            tex(r"@weight \cdot @x", weight=weight, x=vector(part.own(basic.x)))
            for basic, weight in zip(master.basis, master.rhs, strict=True)
            if weight and basic.block == part.number
        ]
        total = vector(part.own(master.combined(master.rhs)))
        yield show(equals(vector(part.variables), listing(terms, " + "), total))


def _table(master: Master, entering: Entering | None = None) -> Table:
    rows = zip(map(_name, master.basis), master.inverse, master.rhs, strict=True)
    return inverse_table(master.multipliers, master.value, rows, entering)


def _name(variable: Column) -> Math:
    if "_" not in variable.name:
        return variable.name
    return tex(r"\lambda_{@k,@j}", k=variable.block, j=int(variable.name.partition("_")[2]))


def _of_block(letter: str, part: Part, parts: Sequence[Part]) -> Math:
    return f"{letter}{part.number}" if parts[1:] else letter


def _found(part: Part, master: Master, number: int) -> Math:
    """A block's point, by its number."""
    x = tex("x_{@k}", k=part.number) if master.parts[1:] else "x"
    return tex("@x^{(@j)}", x=x, j=number)
