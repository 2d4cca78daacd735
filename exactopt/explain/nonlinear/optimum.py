"""How a nonlinear program ends: the reason, and the answer."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

import sympy
from sympy import CRootOf, Expr

from exactopt.document.blocks import Block, conclude, say, warn
from exactopt.document.formulas import Math, equals
from exactopt.document.message import Words
from exactopt.document.messages import common, nonlinear
from exactopt.document.messages import kkt as text
from exactopt.explain.nonlinear.programs import relations
from exactopt.explain.nonlinear.values import shown, shown_point, unnumbered
from exactopt.explain.page import Page
from exactopt.methods.nonlinear.cases import Family
from exactopt.methods.nonlinear.optimum import NonlinearResult
from exactopt.methods.nonlinear.points import PointTest
from exactopt.model.symbolic import NonlinearProgram
from exactopt.numbers.algebraic import Value
from exactopt.numbers.approximate import INFINITY


def located(
    program: NonlinearProgram, x: Iterable[Value], value: Value, page: Page
) -> dict[str, Math]:
    """The `point` and the `value` that many sentences take."""
    return {"point": shown_point(program, x), "value": equals(page.objective_name, shown(value))}


def defined_where(program: NonlinearProgram) -> Iterator[Block]:
    if program.domain:
        yield say(text.DEFINED_WHERE(conditions=relations(program.domain)))


def family_sentences(program: NonlinearProgram, family: Family) -> list[Words]:
    equations = [
        sympy.Eq(*(unnumbered(side, program) for side in equation.args), evaluate=False)
        for equation in family.equations
    ]
    described = text.FAMILY(equations=relations(equations)) if equations else text.EVERYWHERE
    return [described, text.FAMILY_POINTS[family.points]]


def corner_points(
    program: NonlinearProgram, corners: Sequence[PointTest], page: Page
) -> Iterator[Block]:
    return (say(text.CORNER(**located(program, t.x, t.objective, page))) for t in corners)


def reasons(result: NonlinearResult) -> Iterator[Block]:
    program = result.program
    if result.reason:
        yield warn(nonlinear.UNDECIDED[result.reason], text.INCOMPLETE)
    if result.status == "infeasible":
        proof = [text.PROOFS[result.proof], text.NO_CANDIDATE] if result.proof else []
        yield say(*proof or [text.CONTRADICTORY])
    elif result.proof:
        yield say(text.PROOFS[result.proof])
    elif escape := result.escape:
        limit = -INFINITY if program.sense == "min" else INFINITY
        point = shown_point(program, escape.x)
        yield say(text.ESCAPE(t=escape.t, point=point, value=escape.objective, limit=limit))
    elif result.attained is False:
        yield say(text.NOT_ATTAINED)


def verdict(result: NonlinearResult, page: Page, *, is_local: bool = False) -> Iterator[Block]:
    """`is_local` says that the result's point is known to be a local optimum."""
    if result.status in ("infeasible", "unbounded"):
        yield conclude(common.INFEASIBLE if result.status == "infeasible" else common.UNBOUNDED)
    elif result.attained is False:
        yield conclude(text.NO_OPTIMUM)
    elif result.x is None:
        yield conclude(text.DEPENDS if result.status == "done" else nonlinear.NO_ANSWER)
    else:
        values = located(result.program, result.x.values(), result.objective, page)
        if result.status == "optimal":
            value = page.optimal_value(shown(result.objective))
            yield conclude(common.OPTIMUM(point=values["point"], value=value))
        elif result.status == "undecided":
            yield conclude(nonlinear.NUMERICAL_ANSWER(**values))
        else:
            yield conclude((text.BEST_LOCAL if is_local else text.BEST_CANDIDATE)(**values))
        yield from _roots(result.x.values())


def _roots(values: Iterable[Value]) -> Iterator[Block]:
    t = sympy.Symbol("t")
    for root in sympy.Tuple(*(v for v in values if isinstance(v, Expr))).atoms(CRootOf):
        equation = equals(root.poly.as_expr(t), 0)
        yield say(text.ROOT(root=equals(t, shown(root)), equation=equation))
