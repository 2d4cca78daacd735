"""The test of one point on the page."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import sympy
from sympy import CRootOf, Expr, Symbol

from exactopt.document.blocks import Block, Line, System, say, show
from exactopt.document.formulas import Math, braces, column, equals, related, tex
from exactopt.document.messages import kkt as text
from exactopt.explain.nonlinear.programs import function_name
from exactopt.explain.nonlinear.values import (
    in_a_row,
    multiplier_values,
    shown,
    shown_matrix,
    shown_vector,
    stem,
    unnumbered,
)
from exactopt.explain.page import Page
from exactopt.methods.nonlinear.cones import Form
from exactopt.methods.nonlinear.points import PointTest, gradient_at
from exactopt.model.symbolic import NonlinearProgram
from exactopt.numbers.algebraic import Value, possible_signs, symbolic
from exactopt.numbers.elimination import Entries

_HESSIAN = tex(r"\nabla^2 L")
_FORM = tex(r"d^{\top} \nabla^2 L\, d")


def named_functions(program: NonlinearProgram) -> dict[str, Expr]:
    return {
        function_name(letter, i, len(functions)): function
        for letter, functions in (("f", (program.f,)), ("g", program.g), ("h", program.h))
        for i, function in enumerate(functions, 1)
    }


def gradient_columns(gradients: dict[str, Sequence[Value]]) -> Iterator[Block]:
    """Side by side, a few to a line."""
    columns = [
        equals(tex(r"\nabla@name", name=name), column(map(shown, entries)))
        for name, entries in gradients.items()
    ]
    return (show(*columns[i : i + 3]) for i in range(0, len(columns), 3))


def first_order(program: NonlinearProgram, test: PointTest, page: Page) -> Iterator[Block]:
    """From feasibility to the equations for the multipliers."""
    if not test.feasible:
        yield say(
            text.OUTSIDE_DOMAIN
            if test.objective is None
            else text.NOT_FEASIBLE(broken=_broken(program, test))
        )
        return
    active = test.active or ()
    yield say(
        text.FEASIBLE(value=equals(page.objective_name, shown(test.objective))),
        text.ACTIVE(set=equals("I", braces(active))) if active else None,
        text.NONE_ACTIVE(w=stem(program.w)) if program.g and not active else None,
        text.NOT_DIFFERENTIABLE if test.differentiable is False else text.GRADIENTS_HERE,
    )
    if test.differentiable is False:
        return
    slack = {
        function_name("g", i, len(program.g))
        for i in range(1, len(program.g) + 1)
        if i not in active
    }
    gradients = {
        name: gradient_at(program, function, test.point)
        for name, function in named_functions(program).items()
        if name not in slack
    }
    yield from gradient_columns(dict(gradients))
    target, *normals = gradients.values()
    if normals:
        unknowns = [
            unnumbered(m, program) for m in (*(program.w[i - 1] for i in active), *program.v)
        ]
        sums = (_dot(row, unknowns) for row in zip(*normals, strict=True))
        yield say(text.MULTIPLIER_SYSTEM)
        yield System([Line(left, "=", b) for left, b in zip(sums, target, strict=True)])


def multiplier_verdict(program: NonlinearProgram, test: PointTest) -> Block:
    multipliers = multiplier_values(program, test.w, test.v)
    if test.kt:
        return say(
            text.IS_KT(multipliers=in_a_row(multipliers)) if multipliers else text.IS_STATIONARY,
            text.MANY_MULTIPLIERS if test.unique is False else None,
        )
    if test.w:
        failure = text.NEGATIVE_MULTIPLIER(multipliers=in_a_row(multipliers))
    elif test.solvable:
        failure = text.NO_SIGNED_MULTIPLIERS(w=stem(program.w))
    else:
        failure = text.NO_MULTIPLIERS()
    return say(failure, text.NECESSARY if test.regular else text.NOT_NECESSARY)


def second_order(program: NonlinearProgram, test: PointTest) -> Iterator[Block]:
    """The Hessian, the set G, the form on G, and what follows."""
    if test.hessian is None:
        return
    yield say(text.HESSIAN_OF_L)
    yield show(equals(_HESSIAN, shown_matrix(test.hessian)))
    d = [Symbol(f"d{k}") for k in range(1, len(program.x) + 1)]
    walls = [
        (program.g[i - 1], ">=" if (test.w or ())[i - 1] == 0 else "=") for i in test.active or ()
    ]
    lines = [
        _rounded_line(_dot(gradient_at(program, function, test.point), d), relation)
        for function, relation in (*walls, *((h, "=") for h in program.h))
    ]
    yield say(text.CONE if lines else text.WHOLE_CONE)
    if lines:
        first = lines[0]
        yield System(lines) if lines[1:] else show(related(first.left, first.relation, 0))
    verdict = text.SECOND_ORDER[test.second_order] if test.second_order else None
    if test.directions == ():
        yield say(text.EMPTY_CONE, verdict)
        return
    form = Form([tuple(map(symbolic, row)) for row in test.hessian])
    general, value = tuple(d), form(tuple(d), tuple(d))
    if test.directions and test.curvature:
        free = [d[row.index(1)] for row in test.directions]
        general = tuple(_dot(entries, free) for entries in zip(*test.directions, strict=True))
        value = sympy.expand(_dot([_dot(row, free) for row in test.curvature], free))
        value = sympy.collect(value, free)
    witness = tuple(map(symbolic, test.witness or ()))
    is_open = test.second_order == "inconclusive"
    yield say(
        text.GENERAL_DIRECTION(d=_rounded(tex("d"), general)) if general != tuple(d) else None,
        text.FORM(form=_rounded(_FORM, value)),
        text.POSITIVE_FORM if test.second_order == "sufficient" else None,
        text.WITNESS(d=equals("d", shown_vector(witness)), value=shown(form(witness, witness)))
        if witness
        else None,
        verdict,
        text.HIGHER_ORDER(order=test.order) if test.order else None,
        text.LOCAL[test.local] if is_open and test.local is not None else None,
    )


def _dot(factors: Sequence[Value], unknowns: Sequence[Expr]) -> Expr:
    return sympy.Add(*(symbolic(a) * b for a, b in zip(factors, unknowns, strict=True)))


def _rounded(name: Math, value: Expr | Entries) -> Math:
    """`name = value`, with coefficients rounded if they are roots with no formula."""
    entries = value if isinstance(value, tuple) else (value,)
    is_rounded = any(entry.has(CRootOf) for entry in entries)
    entries = tuple(sympy.N(entry, 5) if is_rounded else entry for entry in entries)
    written = shown_vector(entries) if isinstance(value, tuple) else entries[0]
    return related(name, r"\approx" if is_rounded else "=", written)


def _rounded_line(left: Expr, relation: str) -> Line:
    if not left.has(CRootOf):
        return Line(left, relation, 0)
    return Line(sympy.N(left, 5), r"\approx" if relation == "=" else relation, 0)


def _broken(program: NonlinearProgram, test: PointTest) -> Math:
    _, *constraints = named_functions(program).items()
    for k, (name, function) in enumerate(constraints):
        value = program.at(function, test.x)
        signs = possible_signs(value, program.assumed)
        if signs == {-1} if k < len(program.g) else 0 not in signs:
            return related(equals(name, shown(value)), "<" if k < len(program.g) else r"\ne", 0)
    raise AssertionError("an infeasible point breaks some constraint")
