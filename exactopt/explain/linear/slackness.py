"""Complementary slackness: the dual, the equations that a point gives, and their solution."""

from __future__ import annotations

from collections.abc import Iterator

from exactopt.document.blocks import Block, Line, System, conclude, say
from exactopt.document.formulas import combination, equals, listing, related
from exactopt.document.message import Sentence, Words
from exactopt.document.messages import duality as text
from exactopt.explain.givens import givens
from exactopt.explain.linear import endings
from exactopt.explain.linear.dual import named_point
from exactopt.explain.linear.programs import posed, stated
from exactopt.explain.page import Page
from exactopt.methods.linear.feasibility import broken_row, broken_sign, fixed_by
from exactopt.methods.linear.slackness import SlacknessResult, SlacknessStep
from exactopt.model.linear import SIGN_RELATION
from exactopt.numbers.matrices import Vector, dot, solve

__all__ = ["TITLES", "answer", "question", "working"]

TITLES = {"slackness": text.SLACKNESS}


def question(result: SlacknessResult, page: Page) -> Iterator[Block]:
    yield from posed(result.program, page)
    yield from givens(page, "point", "dual_point")


def working(result: SlacknessResult, page: Page) -> Iterator[Block]:
    yield say(text.DUAL_IS)
    yield from stated(result.dual.program)
    if not result.steps:
        is_open = result.dual_ending and result.dual_ending.status == "unbounded"
        yield say(text.DUAL_UNBOUNDED if is_open else text.DUAL_INFEASIBLE)
        yield from endings.evidence(result, page)
        return
    step = result.steps[0]
    known, other = _sides(result)
    point = named_point(step.known.named(step.point))
    opening = text.DUAL_SOLVED if result.dual_ending else text.GIVEN_POINT
    yield say(opening(point=point, known=known), *_deductions(step, known, other))
    names = step.other.variables
    if lines := [Line(combination(r.coefficients, names), "=", r.rhs) for r in step.system()]:
        yield say(text.EQUATIONS(other=other))
        yield System(lines, names)
    else:
        yield say(text.NO_EQUATIONS(other=other))
    yield say(*(_success(result) if result.point_optimal else _failure(step, other)))


def answer(result: SlacknessResult, page: Page) -> Iterator[Block]:
    if result.point_optimal is False:
        step = result.steps[0]
        point = named_point(step.known.named(step.point))
        yield conclude(text.NOT_OPTIMAL(point=point, known=_sides(result)[0]))
        return
    yield from endings.answer(result, page)
    needs = [equals(name, value) for name, value in (result.parameter_values or {}).items()]
    needs += [related(c.left, c.relation, c.right) for c in result.conditions or ()]
    if result.w:
        yield conclude(
            text.DUAL_OPTIMUM(point=named_point(result.w)),
            text.PARAMETERS_ARE(conditions=listing(needs, r",\ ")) if needs else None,
        )


def _sides(result: SlacknessResult) -> tuple[Sentence, Sentence]:
    """What the known problem and the other one are called."""
    sides = text.PRIMAL_SIDE(), text.DUAL_SIDE()
    return sides if result.steps[0].known is result.program else sides[::-1]


def _deductions(step: SlacknessStep, known: Sentence, other: Sentence) -> Iterator[Words]:
    for j in step.tight:
        if step.other.rows[j - 1].relation == "=":
            yield text.ALREADY_EQUATION(row=j, other=other)
        else:
            value = equals(step.known.variables[j - 1], step.point[j - 1])
            yield text.NON_ZERO(value=value, row=j, other=other)
    for i, name in zip(step.slack_rows, step.zero, strict=True):
        row = step.known.rows[i]
        comparison = related(dot(row.coefficients, step.point), row.relation[0], row.rhs)
        yield text.HAS_SLACK(row=i + 1, known=known, comparison=comparison, name=name)
    for i in step.open_rows:
        yield text.PASSED_OVER(row=i + 1, known=known)


def _success(result: SlacknessResult) -> Iterator[Words]:
    step = result.steps[0]
    known, other = _sides(result)
    partner = (result.w if step.known is result.program else result.x) or {}
    found = text.ONE_SOLUTION if _is_determined(step) else text.SOME_SOLUTION
    yield found(point=named_point(partner))
    for i in step.open_rows:
        name, row = step.other.variables[i], step.known.rows[i]
        if partner[name]:
            value = equals(name, partner[name])
            equation = equals(row.rhs, dot(row.coefficients, step.point))
            yield text.ROW_IS_TIGHT(value=value, row=i + 1, known=known, equation=equation)
    yield text.BOTH_OPTIMAL(other=other, value=result.objective)


def _failure(step: SlacknessStep, other: Sentence) -> Iterator[Words]:
    rows, size = step.system(), len(step.other.variables)
    solution = solve([row.coefficients for row in rows], [row.rhs for row in rows], size)
    if solution is None:
        yield text.NO_SOLUTION
    elif _is_determined(step):
        yield text.ONE_SOLUTION(point=named_point(step.other.named(solution)))
        yield _fault(step, solution, other)
    else:
        yield text.NONE_FEASIBLE(other=other) if step.partner() is None else text.NO_VALUES


def _fault(step: SlacknessStep, solution: Vector, other: Sentence) -> Words:
    program = step.other
    if (j := broken_sign(program, solution)) is not None:
        relation = SIGN_RELATION[program.signs[j]]
        return text.BREAKS_SIGN(sign=related(program.variables[j], relation, 0))
    if (i := broken_row(program, solution)) is not None:
        row = program.rows[i]
        reading = related(dot(row.coefficients, solution), row.relation, row.rhs)
        return text.BREAKS_ROW(row=i + 1, other=other, reading=reading)
    return text.NO_VALUES


def _is_determined(step: SlacknessStep) -> bool:
    size = len(step.other.variables)
    return len(fixed_by(step.system(), size)) == size
