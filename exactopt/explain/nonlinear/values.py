"""The points, multipliers and values of a nonlinear program, as a page shows them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import sympy
from sympy import CRootOf, Expr, Symbol

from exactopt.document.formulas import Grid, Math, equals, listing, tex, vector
from exactopt.explain.page import point, point_name
from exactopt.model.symbolic import NonlinearProgram
from exactopt.numbers.algebraic import Value, approximately, exact, symbolic

_DIGITS = 7


def shown(value: Value) -> Math:
    """A root with no formula is rounded."""
    if isinstance(value, Expr) and value.has(CRootOf) and value.is_number:
        return approximately(value, _DIGITS)
    return exact(value)


def shown_vector(values: Iterable[Value]) -> Math:
    return vector(map(shown, values))


def shown_matrix(rows: Iterable[Iterable[Value]]) -> Grid:
    return Grid([[shown(entry) for entry in row] for row in rows])


def shown_point(program: NonlinearProgram, x: Iterable[Value]) -> Math:
    return point({name: shown(value) for name, value in program.named(x).items()})


def variables(program: NonlinearProgram) -> Math:
    return program.x[0].name if len(program.x) == 1 else point_name([x.name for x in program.x])


def numbered_point(program: NonlinearProgram, number: int) -> Math:
    name = variables(program)
    return tex("@x^{(@k)}", x=name if isinstance(name, str) else "P", k=number)


def stem(multipliers: Sequence[Symbol]) -> str:
    return str(multipliers[0].name.rstrip("0123456789"))


def unnumbered(expression: Value, program: NonlinearProgram) -> Expr:
    """A lone multiplier is printed without its number."""
    lone = {group[0]: Symbol(stem(group)) for group in (program.w, program.v) if len(group) == 1}
    return symbolic(expression).xreplace(lone)


def multiplier_values(
    program: NonlinearProgram, w: Sequence[Value] | None, v: Sequence[Value] | None
) -> list[Math]:
    return [
        equals(stem(names), shown_vector(values) if values[1:] else shown(values[0]))
        for names, values in ((program.w, w), (program.v, v))
        if values
    ]


def in_a_row(items: Iterable[Math]) -> Math:
    return listing(items, r",\ ")


def lagrangian_name(program: NonlinearProgram) -> Math:
    return tex("L(@names)", names=listing([variables(program), *multiplier_stems(program)]))


def multiplier_stems(program: NonlinearProgram) -> list[str]:
    return [stem(group) for group in (program.w, program.v) if group]


def written_lagrangian(program: NonlinearProgram) -> Math:
    """With f first and the constraints in order, which SymPy would not keep."""
    pairs = zip((*program.w, *program.v), (*program.g, *program.h), strict=True)
    terms = [product(unnumbered(multiplier, program), function) for multiplier, function in pairs]
    return listing([program.f, *terms], " - ")


def product(multiplier: Expr, function: Expr) -> Math:
    template = "@a @b" if isinstance(function, sympy.Symbol) else r"@a \left(@b\right)"
    return tex(template, a=multiplier, b=function)
