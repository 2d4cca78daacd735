"""A set's convexity from the definition: a point between two members is a member."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import sympy
from sympy import Symbol

from exactopt.document.blocks import Block, Line, System, say, show
from exactopt.document.formulas import Grid, Math, column, equals, related, tex, vector
from exactopt.document.message import Sentence
from exactopt.document.messages import convexity as text
from exactopt.explain.nonlinear.programs import function_name
from exactopt.methods.nonlinear.convex_sets import ConditionStep, MidpointStep
from exactopt.model.symbolic import degree, hessian, is_affine

_FIRST, _SECOND, _BETWEEN = tex("x^{(1)}"), tex("x^{(2)}"), tex("x^{(0)}")


def from_definition(steps: Sequence[ConditionStep], variables: Sequence[Symbol]) -> Iterator[Block]:
    names = [function_name("g", i, len(steps)) for i in range(1, len(steps) + 1)]
    named = list(zip(names, steps, strict=True))
    yield say(text.NAME_CONDITIONS)
    yield System([Line(equals(_at(g, "x"), step.function), step.relation, 0) for g, step in named])
    yield say(text.TAKE_MEMBERS(first=_FIRST, second=_SECOND))
    entries = (_mixed(tex("@x^{(1)}", x=x.name), tex("@x^{(2)}", x=x.name)) for x in variables)
    yield show(equals(_BETWEEN, _mixed(_FIRST, _SECOND), column(entries)))
    for name, step in named:
        if step.reason == "implied":
            yield say(text.IMPLIED(name=name))
            continue
        yield say(_reason(name, step, variables))
        g = name if step.restated is None else "u"
        mean = _mixed(_at(g, _FIRST), _at(g, _SECOND))
        chain = related(_at(g, _BETWEEN), "=" if step.reason == "linear" else ">=", mean)
        yield show(related(chain, step.relation, 0))
    yield say(text.IS_MEMBER(point=_BETWEEN))


def from_midpoint(step: MidpointStep) -> Block:
    first, second = map(vector, step.ends)
    condition = related(step.function, step.relation, 0)
    return say(
        text.MIDPOINT_OUTSIDE(
            first=first, second=second, middle=vector(step.midpoint), condition=condition
        )
    )


def _reason(name: str, step: ConditionStep, variables: Sequence[Symbol]) -> Sentence:
    g = step.function
    if step.reason == "linear":
        return text.LINEAR_CONDITION(name=name)
    if step.restated is not None:
        restated = related(equals(_at("u", "x"), step.restated), step.relation, 0)
        return text.RESTATED(name=name, restated=restated)
    if degree(g, variables) == 2:
        return text.CONCAVE_BY_HESSIAN(name=name, hessian=Grid(hessian(g, variables)))
    terms = (term.as_coeff_Mul() for term in sympy.Add.make_args(g))
    if all(
        is_affine(core.args[0] if core.func is sympy.Abs and factor < 0 else core, variables)
        for factor, core in terms
    ):
        return text.CONCAVE_BY_TRIANGLE(name=name)
    return text.CONCAVE_CONDITION(name=name)


def _at(name: str, point: Math) -> Math:
    return tex("@name(@point)", name=name, point=point)


def _mixed(first: Math, second: Math) -> Math:
    return tex(r"\lambda @first + (1 - \lambda) @second", first=first, second=second)
