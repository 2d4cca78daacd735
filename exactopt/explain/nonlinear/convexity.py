"""Convexity on the page: a set by the definition, and a function by its Hessian."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations_with_replacement

import sympy
from sympy import Symbol

from exactopt.document.blocks import Block, System, conclude, say, show
from exactopt.document.formulas import Grid, Math, Quotient, equals, listing, related, tex, vector
from exactopt.document.message import Sentence
from exactopt.document.messages import convexity as text
from exactopt.document.messages import nonlinear
from exactopt.explain.nonlinear.convex_sets import from_definition, from_midpoint
from exactopt.explain.nonlinear.programs import constraint_lines, relations
from exactopt.explain.nonlinear.reductions import arrows
from exactopt.explain.page import Page, point
from exactopt.methods.nonlinear.convex_functions import (
    CongruenceStep,
    GradientStep,
    HessianAt,
    HessianStep,
    Restriction,
    Verdict,
)
from exactopt.methods.nonlinear.convex_sets import ConditionStep, MidpointStep
from exactopt.methods.nonlinear.convexity import ConvexityResult
from exactopt.numbers.algebraic import symbolic
from exactopt.numbers.definiteness import Entries

TITLES = {"convexity": text.CONVEXITY}

_HESSIAN = tex(r"\nabla^2 f")


def question(result: ConvexityResult, page: Page) -> Iterator[Block]:
    if result.function is None:
        yield say(text.ASK_SET)
    else:
        yield say(text.ASK_FUNCTION)
        yield show(equals(tex("f(@x)", x=listing(result.variables)), result.function))
        yield from [say(text.ON_SET)] if result.relations else []
    if result.relations:
        yield System(constraint_lines(result.relations))


def working(result: ConvexityResult, page: Page) -> Iterator[Block]:
    if result.implicit:
        yield say(text.IMPLICIT(relations=relations(result.implicit)))
    match result.steps:
        case (MidpointStep() as step,):
            yield from_midpoint(step)
        case (ConditionStep(), *_):
            conditions = [step for step in result.steps if isinstance(step, ConditionStep)]
            yield from from_definition(conditions, result.variables)
        case (GradientStep() as first, HessianStep() as second, *_):
            yield from [say(text.CONVEX_DOMAIN)] if result.relations or result.implicit else []
            yield from _derivatives(result, first, second)
            yield from _findings(result)
    if result.reason:
        yield say({**nonlinear.UNDECIDED, **text.UNSETTLED}[result.reason])


def answer(result: ConvexityResult, page: Page) -> Iterator[Block]:
    verdicts = [step for step in result.steps if isinstance(step, Verdict)]
    if result.function is None and result.convex is not None:
        yield conclude(text.SET_ANSWER[result.convex])
    elif result.convex is not None and result.concave is not None:
        yield conclude(text.FUNCTION_ANSWER[result.convex, result.concave](where=_where(result)))
    elif verdicts:
        yield conclude(text.PARTIAL_ANSWER(verdict=_words(verdicts[0]), where=_where(result)))
    else:
        yield conclude(nonlinear.NO_ANSWER)


def _derivatives(
    result: ConvexityResult, first: GradientStep, second: HessianStep
) -> Iterator[Block]:
    variables, matrix = result.variables, second.hessian
    if result.function is not None and result.function.has(sympy.Abs):
        yield say(text.CORNERS)
        return
    if result.definiteness is None:
        yield say(text.DERIVATIVES)
        yield show(
            *(equals(_partial(x), d) for x, d in zip(variables, first.gradient, strict=True))
        )
        pairs = combinations_with_replacement(enumerate(variables), 2)
        yield show(*(equals(_partial(x, y), matrix[i][j]) for (i, x), (j, y) in pairs))
    yield say(text.HESSIAN)
    yield show(equals(_HESSIAN, _factored(matrix)))
    if result.definiteness is None:
        return
    if len(matrix) == 2:
        (a, b), (_, c) = matrix
        yield say(
            text.DETERMINANT(diagonal=listing((a, c)), determinant=symbolic(a * c - b * b).expand())
        )
    for step in result.steps:
        if isinstance(step, CongruenceStep) and step.stages[1:]:
            yield say(text.CONGRUENCE)
            yield from arrows(step.stages)
    yield say(text.CONSTANT_KIND(kind=text.KINDS[result.definiteness]()))


def _partial(*variables: Symbol) -> Math:
    below: Math = listing((tex(r"\partial @x", x=x.name) for x in dict.fromkeys(variables)), " ")
    if variables[1:] and variables[0] == variables[1]:
        below = tex("@below^2", below=below)
    return Quotient(tex(r"\partial^2 f" if variables[1:] else r"\partial f"), below)


def _factored(matrix: Entries) -> Math:
    """With a common factor outside, unless that is a mere number."""
    entries = [[symbolic(entry) for entry in row] for row in matrix]
    factors = [set(sympy.Mul.make_args(entry)) for row in entries for entry in row if entry != 0]
    shared = set.intersection(*factors) if factors[1:] else set()
    if (common := sympy.Mul(*shared)).is_number:
        return Grid(matrix)
    rest = Grid(
        [[sympy.Mul(*set(sympy.Mul.make_args(entry)) - shared) for entry in row] for row in entries]
    )
    return tex("(@common) @rest" if common.is_Add else "@common @rest", common=common, rest=rest)


def _findings(result: ConvexityResult) -> Iterator[Block]:
    variables: Sequence[Symbol] = result.variables
    shown = None
    for step in result.steps:
        match step:
            case HessianAt():
                shown = step
                yield say(_hessian_at(step, variables))
            case Restriction():
                variables = step.variables
                yield from _restriction(step)
            case Verdict():
                if step.point and step.point != shown:
                    shown = step.point
                    yield say(_hessian_at(shown, variables), _hence(step, result))
                else:
                    yield from _verdict(step, result)


def _restriction(step: Restriction) -> Iterator[Block]:
    solved = listing((equals(x, value) for x, value in step.solved.items()), r",\ ")
    if not step.variables:
        yield say(text.SINGLE_POINT(solved=solved))
        return
    yield say(text.RESTRICTED(solved=solved))
    yield show(equals("f", step.function), equals(_HESSIAN, _factored(step.hessian)))


def _verdict(step: Verdict, result: ConvexityResult) -> Iterator[Block]:
    if step.minors:
        yield say(text.MINORS[step.property](where=_where(result)))
        names = (tex("D_{@rows}", rows=listing(minor.rows, ",")) for minor in step.minors)
        pairs = zip(names, step.minors, strict=True)
        yield show(*(related(equals(name, minor.value), ">=", 0) for name, minor in pairs))
    if chord := step.chord:
        first, second = map(vector, chord.ends)
        evidence = text.CHORD(first=first, second=second, middle=chord.middle, mean=chord.mean)
        yield say(evidence, _hence(step, result))
    elif step.reason == "composition":
        yield say(text.COMPOSED[step.property], _hence(step, result))
    elif step.reason != "constant":
        yield say(_hence(step, result))


def _hessian_at(step: HessianAt, variables: Sequence[Symbol]) -> Sentence:
    values = {x.name: value for x, value in zip(variables, step.x, strict=True)}
    kind = text.KINDS[step.definiteness]()
    return text.HESSIAN_AT(point=point(values), hessian=Grid(step.hessian), kind=kind)


def _hence(step: Verdict, result: ConvexityResult) -> Sentence:
    return text.HENCE(verdict=_words(step), where=_where(result))


def _words(step: Verdict) -> Sentence:
    return text.VERDICTS[step.property, step.holds]()


def _where(result: ConvexityResult) -> Sentence:
    return text.ON_S() if result.relations or result.implicit else text.EVERYWHERE()
