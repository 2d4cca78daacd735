"""The names that the iterative methods share."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from exactopt.checking.rounds import Noted
from exactopt.methods.iterative.function import Function
from exactopt.numbers.vectors import Reals

NEXT = Noted("next", "x", spellings="X", rank=1)
VALUE = Noted("value", "f", spellings=r"f(\([A-Za-z]{1,2}\))?", of_f=0)
GRADIENT = Noted("gradient", "g", r"\nabla f", r"(g|∇f|f'|gradf?)(\([a-z]\))?", rank=1, of_f=1)
SECOND_DERIVATIVES = r"(G|∇\^2f|f'')(\([a-z]\))?"
HESSIAN = Noted("hessian", "G", r"\nabla^2 f", rf"{SECOND_DERIVATIVES}|H(\(x\))?", rank=2, of_f=2)
INVERSE = Noted("inverse", "G^-1", "G^{-1}", r"[GH]\^-1", rank=2, of_f=2)
BETA = Noted("beta", "beta", r"\beta")
DIRECTION = Noted("direction", "d", rank=1)
STEP = Noted("step", "lambda", r"\lambda", "alpha|t")


def evaluators(function: Function) -> dict[str, Callable[[Reals], Any]]:
    """A point may have slack variables at its end."""
    size = len(function.program.x)
    return {
        VALUE.column: lambda x: function.value(x[:size]),
        GRADIENT.column: lambda x: function.gradient(x[:size]),
        HESSIAN.column: lambda x: function.hessian(x[:size]),
    }
