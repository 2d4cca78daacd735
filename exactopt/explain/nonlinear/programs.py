"""Nonlinear programs on the page: as they were posed, and in standard form."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from sympy import Rel

from exactopt.document.blocks import Block, Line, System, say
from exactopt.document.formulas import Math, equals, listing, related, tex
from exactopt.document.messages import nonlinear as text
from exactopt.explain.page import Page, point_name
from exactopt.model.problem import Constraint
from exactopt.model.result import Result
from exactopt.model.symbolic import NonlinearProgram, to_relation, to_sympy

_OPERATORS = {"==": "=", "!=": r"\ne"}


def question(result: Result, page: Page) -> Iterator[Block]:
    """The problem as it was typed, and what is known of its parameters."""
    problem, posed = page.problem, page.problem.objective
    objective = None
    if posed:
        function = to_sympy(posed.expression)
        objective = (posed.sense, equals(posed.name, function) if posed.name else function)
    yield System(constraint_lines(problem.constraints), objective=objective)
    if names := problem.parameters:
        assumed = [to_relation(given) for given in getattr(page.options, "assume", ())]
        yield say(
            (text.MANY_PARAMETERS if names[1:] else text.PARAMETERS)(names=listing(names)),
            text.ASSUMED(relations=relations(assumed)) if assumed else None,
        )


def standardising(program: NonlinearProgram) -> Iterator[Block]:
    """The standard form, which names f, g and h. An objective that is all there is needs none."""
    if program.g or program.h or program.sense == "max":
        yield say(text.NEGATED if program.sense == "max" else None, text.STANDARD_FORM)
        yield standard_block(program)


def standard_block(program: NonlinearProgram) -> System:
    lines = [
        Line(equals(applied(function_name(letter, i, len(functions)), program), function), sign, 0)
        for letter, functions, sign in (("g", program.g, ">="), ("h", program.h, "="))
        for i, function in enumerate(functions, 1)
    ]
    return System(lines, objective=("min", equals(applied("f", program), program.f)))


def function_name(letter: str, number: int, count: int) -> str:
    """`g2`, or `g` if it is the only one."""
    return f"{letter}{number}" if count > 1 else letter


def applied(name: Math, program: NonlinearProgram) -> Math:
    """`f(x)`, or `f(x, y)` where the variables are not x1, ..., xn."""
    names = [x.name for x in program.x]
    stem = point_name(names)
    return tex("@name(@x)", name=name, x=stem if isinstance(stem, str) else listing(names))


def constraint_lines(constraints: Sequence[Constraint]) -> list[Line]:
    return [Line(to_sympy(c.left), c.relation, to_sympy(c.right)) for c in constraints]


def relation_line(relation: Rel) -> Line:
    return Line(relation.lhs, _OPERATORS.get(relation.rel_op, relation.rel_op), relation.rhs)


def relations(conditions: Iterable[Rel]) -> Math:
    """SymPy's relations in a row."""
    lines = map(relation_line, conditions)
    return listing((related(line.left, line.relation, line.right) for line in lines), r",\ ")
