"""Bounds on a SymPy number that are sure to hold, by interval arithmetic."""

from __future__ import annotations

from functools import cache, lru_cache
from math import prod
from typing import Any

import sympy
from mpmath.ctx_iv import MPIntervalContext
from mpmath.libmp import ComplexResult
from sympy import CRootOf, Expr, Rational

_FUNCTIONS = {
    sympy.exp: "exp", sympy.log: "ln", sympy.sin: "sin", sympy.cos: "cos", sympy.tan: "tan",
    sympy.Abs: "fabs",
}  # fmt: skip


def enclosure(value: Expr, digits: int) -> tuple[Any, Any]:
    """A lower and an upper bound, working to so many digits. They are infinite if need be."""
    context = _context(digits)
    try:
        interval = _enclosed(value, context)
    except ComplexResult:
        return context.ninf, context.inf
    return interval.a, interval.b


@cache
def _context(digits: int) -> Any:
    context = MPIntervalContext()
    context.dps = digits
    return context


def _enclosed(value: Expr, context: Any) -> Any:
    if value.is_Rational:
        return context.mpf(value.p) / value.q
    if isinstance(value, CRootOf):
        low, high = (_enclosed(end, context) for end in _isolated(value, context.dps))
        return context.mpf([low.a, high.b])
    if value in (sympy.pi, sympy.E):
        return +(context.pi if value == sympy.pi else context.e)
    parts = [_enclosed(part, context) for part in value.args]
    if value.is_Add or value.is_Mul:
        return sum(parts) if value.is_Add else prod(parts)
    if value.is_Pow:
        base, exponent = parts
        whole = value.exp.is_Integer
        return base ** int(value.exp) if whole else context.exp(exponent * context.ln(base))
    if value.func in _FUNCTIONS:
        return getattr(context, _FUNCTIONS[value.func])(*parts)
    return context.mpf([context.ninf, context.inf])


@lru_cache(maxsize=1024)
def _isolated(root: CRootOf, digits: int) -> tuple[Rational, Rational]:
    ends, _ = root.poly.intervals()[root.index]
    low, high = root.poly.refine_root(*ends, eps=Rational(1, 10**digits), fast=True)
    return low, high
