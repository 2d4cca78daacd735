"""The forms that books give a penalty function, and what follows from any such function."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice, product

import sympy
from sympy import Abs, Dummy, Expr, Max, Symbol

from exactopt.methods.nonlinear.branches import Factor
from exactopt.model import limits
from exactopt.model.symbolic import NonlinearProgram
from exactopt.numbers.elimination import Entries


def rescalings(program: NonlinearProgram) -> list[NonlinearProgram]:
    """The program, and the same with whole coefficients and no common factor in a constraint."""

    def reduced(functions: Entries) -> Entries:
        return tuple(function.as_content_primitive()[1] for function in functions)

    return list(
        dict.fromkeys((program, replace(program, g=reduced(program.g), h=reduced(program.h))))
    )


def signs(program: NonlinearProgram) -> tuple[int, ...]:
    """A max problem may be worked on the objective itself, with every function negated."""
    return (1, -1) if program.sense == "max" else (1,)


def with_kinks(function: Expr) -> Expr:
    """With each maximum written by an absolute value, which can be differentiated."""
    kinks = {m: (sum(m.args) + Abs(m.args[0] - m.args[1])) / 2 for m in function.atoms(Max)}
    return function.xreplace(kinks)


def pieces(function: Expr) -> list[Expr]:
    """The smooth functions that it is made of."""
    function = with_kinks(function)
    kinks = sorted(function.atoms(Abs), key=str)
    sides = product(*((kink.args[0], -kink.args[0]) for kink in kinks))
    return [
        function.xreplace(dict(zip(kinks, chosen, strict=True)))
        for chosen in islice(sides, limits.ACTIVE_SETS)
    ]


def limit_along(path: Entries, factor: Factor) -> Iterator[Entries]:
    """The limit, if it is finite and can be found."""
    positive = Dummy(positive=True)

    def limit(x: Expr) -> Expr:
        if x.is_rational_function(factor.symbol):
            return factor.limit_of(x)
        return sympy.limit(x.xreplace({factor.symbol: positive}), positive, factor.end)

    with suppress(NotImplementedError, ValueError, TypeError, sympy.PoleError):
        found = tuple(map(limit, path))
        if all(x.is_number and x.is_real for x in found):
            yield found


def along(functions: Sequence[Expr], unknowns: Sequence[Symbol], values: Sequence[Expr]) -> Entries:
    place = dict(zip(unknowns, values, strict=True))
    return tuple(function.xreplace(place) for function in functions)
