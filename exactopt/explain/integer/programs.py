"""Integer programs on the page: as they were posed, and how they end."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from exactopt.document.blocks import Block, System, conclude, say
from exactopt.document.formulas import Math, equals, tex
from exactopt.document.message import Words
from exactopt.document.messages import common
from exactopt.document.messages import integer as text
from exactopt.explain.linear.programs import name_list, posed, program_block
from exactopt.explain.page import Page, point
from exactopt.methods.integer.endings import IntegerResult, SearchOptions
from exactopt.model.integer import IntegerProgram
from exactopt.numbers.matrices import Vector


def asking(program: IntegerProgram, page: Page, *requests: Words | None) -> Iterator[Block]:
    """The problem, with what a student has to be told about the way to solve it."""
    system, *warnings = posed(program.linear, page)
    assert isinstance(system, System), "a posed program begins with its rows"
    yield replace(system, closing=_restrictions(program))
    yield from warnings
    if (asked := say(*_given(program, page), *requests)).sentences:
        yield asked


def integer_block(program: IntegerProgram) -> System:
    return replace(program_block(program.linear), closing=_restrictions(program))


def point_of(program: IntegerProgram, values: Vector) -> Math:
    return point(program.linear.named(values))


def concluded(result: IntegerResult, page: Page, *undecided: Words) -> Iterator[Block]:
    """The answer; `undecided` says why there is none, if so."""
    if result.x is not None:
        value = page.optimal_value(result.objective)
        yield conclude(common.OPTIMUM(point=point(result.x), value=value))
    elif result.status != "undecided":
        yield conclude(common.INFEASIBLE if result.status == "infeasible" else common.UNBOUNDED)
    else:
        yield conclude(*undecided)
    if best := result.incumbent:
        value = equals(page.objective_name, result.program.linear.value(best))
        yield say(text.BEST_SO_FAR(point=point_of(result.program, best), value=value))


def _restrictions(program: IntegerProgram) -> list[Math]:
    """The signs, which a binary variable does not need, and the domains."""
    linear, binary = program.linear, program.binary
    signs = zip(linear.variables, linear.signs, strict=True)
    unsigned = replace(linear, signs=tuple("free" if x in binary else sign for x, sign in signs))
    whole = [name for name in program.integer if name not in binary]
    domains = ((whole, r"@names \in \mathrm{Z}"), (binary, r"@names \in \{0, 1\}"))
    return [
        *program_block(unsigned).closing,
        *(tex(domain, names=name_list(names)) for names, domain in domains if names),
    ]


def _given(program: IntegerProgram, page: Page) -> Iterator[Words]:
    if isinstance(options := page.options, SearchOptions):
        if options.incumbent:
            yield text.GIVEN_POINT(point=point_of(program, options.incumbent))
        if options.bound is not None:
            yield text.GIVEN_BOUND(bound=options.bound)
