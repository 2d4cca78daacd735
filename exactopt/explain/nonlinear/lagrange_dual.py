"""The Lagrange dual: L, the dual function, the dual problem, and the two optimal values."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import sympy
from sympy import Expr

from exactopt.document.blocks import Block, Line, System, conclude, say, show
from exactopt.document.formulas import Math, equals, listing, tex
from exactopt.document.messages import kkt as text
from exactopt.explain.nonlinear import programs
from exactopt.explain.nonlinear.optimum import defined_where, reasons, verdict
from exactopt.explain.nonlinear.values import (
    in_a_row,
    lagrangian_name,
    multiplier_stems,
    multiplier_values,
    product,
    shown,
    shown_point,
    unnumbered,
    variables,
    written_lagrangian,
)
from exactopt.explain.page import Page
from exactopt.methods.nonlinear.lagrange_dual import DualOptions, DualResult
from exactopt.methods.nonlinear.rewriting import condition
from exactopt.model.problem import Constraint
from exactopt.model.symbolic import NonlinearProgram, derivative
from exactopt.numbers.approximate import INFINITY

TITLES = {"lagrange-dual": text.LAGRANGE_DUAL}

_MAXIMUM = tex(r"\theta_{\max}")


def question(result: DualResult, page: Page) -> Iterator[Block]:
    yield from programs.question(result, page)
    if domain := _domain(page):
        yield say(text.DOMAIN)
        yield System(programs.constraint_lines(domain))


def working(result: DualResult, page: Page) -> Iterator[Block]:
    program = result.relaxed
    yield from programs.standardising(program)
    yield from defined_where(program)
    yield say(text.LAGRANGIAN)
    yield show(equals(lagrangian_name(program), written_lagrangian(program)))
    yield say(text.THETA)
    yield show(equals(_theta(program), _infimum(program, has_domain=bool(_domain(page)))))
    if result.theta == -INFINITY:
        yield say(text.NEVER_FINITE)
    else:
        yield from _dual(result)
    if result.status == "optimal" and result.x:
        point = shown_point(program, result.x.values())
        yield say(
            text.PRIMAL_OPTIMUM(point=point, value=page.optimal_value(shown(result.objective)))
        )
    yield from reasons(result)
    if multipliers := multiplier_values(program, result.w, result.v):
        value = equals(_theta(program), shown(result.theta_max))
        yield say(text.SADDLE(multipliers=in_a_row(multipliers), theta=value))
    elif result.theta_max == INFINITY:
        yield say(text.DUAL_RISES)


def answer(result: DualResult, page: Page) -> Iterator[Block]:
    yield from verdict(result, page)
    if result.theta_max is None:
        yield conclude(text.DUAL_OPEN)
        return
    value = equals(_MAXIMUM, shown(result.theta_max))
    if multipliers := multiplier_values(result.relaxed, result.w, result.v):
        yield conclude(text.DUAL_SOLVED(multipliers=in_a_row(multipliers), value=value))
    else:
        yield conclude(text.DUAL_VALUE(value=value))


def _domain(page: Page) -> Sequence[Constraint]:
    assert isinstance(page.options, DualOptions)
    return page.options.domain


def _theta(program: NonlinearProgram) -> Math:
    stems = multiplier_stems(program)
    return tex(r"\theta(@names)", names=listing(stems)) if stems else tex(r"\theta")


def _infimum(program: NonlinearProgram, *, has_domain: bool) -> Math:
    """A sum of one infimum for each variable, where L separates."""
    x = variables(program)
    terms = sympy.Add.make_args(sympy.expand(unnumbered(program.lagrangian, program)))
    separates = all(len(term.free_symbols & set(program.x)) < 2 for term in terms)
    if has_domain or not separates or not program.x[1:]:
        over = tex(r"@x \in D", x=x) if has_domain else x
        return tex(r"\inf_{@over} @function", over=over, function=lagrangian_name(program))
    parts: list[Math] = [
        tex(r"\inf_{@x} \left(@own\right)", x=v, own=sympy.Add(*(t for t in terms if t.has(v))))
        for v in program.x
    ]
    rest = sympy.Add(*(term for term in terms if not term.has(*program.x)))
    return listing([*parts, tex(r"\left(@rest\right)", rest=rest)] if rest != 0 else parts, " + ")


def _dual(result: DualResult) -> Iterator[Block]:
    program = result.relaxed
    w = [unnumbered(multiplier, program) for multiplier in program.w]
    signs = [Line(listing(w), ">=", 0)] if w else []
    conditions = [condition(unnumbered(c.lhs, program), c.rel_op) for c in result.finite_if or ()]
    needed = [programs.relation_line(c) for c in conditions]
    theta = None if result.theta is None else unnumbered(result.theta, program)
    if theta is not None:
        point = shown_point(
            program, (unnumbered(entry, program) for entry in result.minimizer or ())
        )
        yield say(
            text.FINITE_IF(conditions=programs.relations(conditions)) if needed else None,
            text.MINIMIZER(point=point) if any(result.minimizer or ()) else None,
            text.WHERE_FINITE,
        )
        yield show(equals(_theta(program), theta))
    yield say(text.DUAL)
    yield System([*needed, *signs], objective=("max", _theta(program) if theta is None else theta))
    if theta is not None and not needed and (result.w or result.v):
        yield say(text.DUAL_SYSTEM)
        yield System([*_dual_conditions(theta, w, program), *signs])


def _dual_conditions(theta: Expr, w: Sequence[Expr], program: NonlinearProgram) -> Iterator[Line]:
    slopes = {multiplier: derivative(theta, multiplier) for multiplier in w}
    yield from (Line(derivative(theta, unnumbered(v, program)), "=", 0) for v in program.v)
    yield from (Line(slope, "<=", 0) for slope in slopes.values())
    yield from (Line(product(multiplier, slope), "=", 0) for multiplier, slope in slopes.items())
