"""The K-T conditions: the system, its cases, each point's test, and the conclusion."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import reduce

from exactopt.document.blocks import Block, Heading, Line, System, conclude, listed, say, show
from exactopt.document.formulas import Math, braces, equals, listing, tex
from exactopt.document.message import Sentence, Words, inline
from exactopt.document.messages import kkt as text
from exactopt.explain.intervals import within
from exactopt.explain.nonlinear.optimum import (
    corner_points,
    defined_where,
    family_sentences,
    located,
    reasons,
    verdict,
)
from exactopt.explain.nonlinear.points import (
    first_order,
    gradient_columns,
    multiplier_verdict,
    named_functions,
    second_order,
)
from exactopt.explain.nonlinear.programs import function_name, question, relations, standardising
from exactopt.explain.nonlinear.values import (
    in_a_row,
    lagrangian_name,
    multiplier_values,
    product,
    shown,
    shown_point,
    unnumbered,
    written_lagrangian,
)
from exactopt.explain.page import Page
from exactopt.methods.nonlinear.cases import Case, CaseSolution
from exactopt.methods.nonlinear.kkt import RangeFindings
from exactopt.methods.nonlinear.optimum import Findings
from exactopt.model.intervals import Interval
from exactopt.model.symbolic import NonlinearProgram, gradient

__all__ = ["TITLES", "answer", "question", "working"]

TITLES = {"kkt": text.KKT}


def working(result: Findings, page: Page) -> Iterator[Block]:
    program = result.program
    yield from standardising(program)
    yield from defined_where(program)
    yield say(text.GRADIENTS)
    functions = named_functions(program)
    yield from gradient_columns({name: gradient(f, program.x) for name, f in functions.items()})
    yield say(text.LAGRANGIAN)
    yield show(equals(lagrangian_name(program), written_lagrangian(program)))
    yield say(text.SYSTEM)
    yield _system(program)
    if isinstance(result, RangeFindings):
        yield from _with_parameter(result, page)
        return
    yield from _given_points(result, page) if result.cases is None else _found_points(result, page)
    closing = [
        *(
            say(text.FRITZ_JOHN(**located(program, test.x, test.objective, page)))
            for test in result.fritz_john or ()
        ),
        *corner_points(program, result.corners or (), page),
        *reasons(result),
    ]
    yield from [Heading(text.CONCLUSION, 3), *closing] if closing else []


def answer(result: Findings, page: Page) -> Iterator[Block]:
    program = result.program
    if isinstance(result, RangeFindings):
        name, ranges = program.parameters[0].name, result.ranges
        yield conclude(
            text.RANGES(kt=_union(name, ranges.kt), local=_union(name, ranges.local)),
            text.OPEN_RANGES(ranges=_union(name, ranges.unknown)) if ranges.unknown else None,
        )
        return
    if result.cases is None and result.status == "done":
        found = (text.VERDICTS[t.local](point=shown_point(program, t.x)) for t in result.points)
        yield conclude(text.ANSWER, *found)
        return
    best = [test for test in result.points if test.objective == result.objective]
    yield from verdict(result, page, is_local=bool(best and best[0].local))
    if result.status == "optimal" and result.cases and (best[1:] or _is_on_continuum(result)):
        yield say(text.OTHER_OPTIMA)
    for test in result.points:
        values = located(program, test.x, test.objective, page)
        if result.attained is False and test.local:
            yield say(text.LOCAL_ONLY(**values))
        elif result.status == "done" and result.attained is None and result.x is None:
            yield say(
                text.WHEN(conditions=relations(test.conditions)) if test.conditions else None,
                (text.OPTIMAL_AT if result.convex else text.KT_AT)(**values),
            )


def _is_on_continuum(result: Findings) -> bool:
    """Whether a continuum of K-T points has the optimal value."""
    return bool(result.continuum) and len({test.objective for test in result.points}) == 1


def _system(program: NonlinearProgram) -> System:
    w = [unnumbered(multiplier, program) for multiplier in program.w]
    slopes = gradient(program.lagrangian, program.x)
    return System(
        [
            *(Line(unnumbered(slope, program), "=", 0) for slope in slopes),
            *(Line(product(a, g), "=", 0) for a, g in zip(w, program.g, strict=True)),
            *([Line(listing(w), ">=", 0)] if w else []),
            *(Line(g, ">=", 0) for g in program.g),
            *(Line(h, "=", 0) for h in program.h),
        ]
    )


def _given_points(result: Findings, page: Page) -> Iterator[Block]:
    program = result.program
    for test in result.points:
        yield Heading(text.POINT(point=shown_point(program, test.x)), 3)
        yield from first_order(program, test, page)
        if test.feasible and test.differentiable is not False:
            yield multiplier_verdict(program, test)
            yield from second_order(program, test)


def _found_points(result: Findings, page: Page) -> Iterator[Block]:
    program = result.program
    if program.g and result.cases:
        yield Heading(text.CASES, 3)
        size = len(program.x)
        yield say(text.BY_CASES, text.SMALL_SETS(n=size) if len(program.g) > size else None)
    yield from (_case(program, case) for case in result.cases or ())
    if not result.points and not result.reason:
        yield say(text.NO_KT_POINT)
    # In a convex program a K-T point needs no further test.
    for test in result.points:
        if test.hessian and (not result.convex or test.unique is False):
            yield Heading(text.POINT(point=shown_point(program, test.x)), 3)
            yield say(text.FEASIBLE(value=equals(page.objective_name, shown(test.objective))))
            yield multiplier_verdict(program, test)
            yield from () if result.convex else second_order(program, test)


def _case(program: NonlinearProgram, case: Case) -> Block:
    active = braces(case.active) if case.active else tex(r"\emptyset")
    sentences = [
        *(words for family in case.families for words in family_sentences(program, family)),
        *(_outcome(program, solution) for solution in case.solutions),
    ]
    return say(
        text.CASE(set=equals("I", active)) if program.g else None,
        *sentences or [text.NO_SOLUTION if case.solved else text.UNSOLVED],
    )


def _outcome(program: NonlinearProgram, solution: CaseSolution) -> Words:
    multipliers = multiplier_values(program, solution.w, solution.v)
    written = in_a_row([shown_point(program, solution.x), *multipliers])
    why: Math = relations(solution.conditions or ())
    if solution.outcome == "kt":
        return text.PASSES(solution=written)
    if (number := solution.fault) and solution.outcome == "infeasible":
        value = program.at(program.g[number - 1], solution.x)
        why = equals(function_name("g", number, len(program.g)), shown(value))
    elif number:
        why = unnumbered(program.w[number - 1], program)
    return text.OUTCOMES[solution.outcome](solution=written, why=why)


def _with_parameter(result: RangeFindings, page: Page) -> Iterator[Block]:
    program, (test,) = result.program, result.points
    yield Heading(text.POINT(point=shown_point(program, test.x)), 3)
    if test.feasible:
        yield from first_order(program, test, page)
    if multipliers := multiplier_values(program, test.w, test.v):
        yield say(text.IN_TERMS(multipliers=in_a_row(multipliers)))
    yield from second_order(program, test)
    yield say(text.BY_PIECES)
    name = program.parameters[0].name
    rows = [
        [
            within(name, piece.span),
            text.TRUTH[piece.test.feasible],
            text.TRUTH[piece.test.kt],
            text.TRUTH[piece.test.second_order == "sufficient"],
            text.TRUTH[piece.test.local],
        ]
        for piece in result.ranges.pieces
    ]
    yield listed([name, *text.COLUMNS.values()], rows, rules=[1])


def _union(name: str, spans: Sequence[Interval]) -> Sentence:
    parts = [inline(math=within(name, span)) for span in spans] or [text.NO_VALUE()]
    return reduce(lambda first, second: text.EITHER(first=first, second=second), parts)
