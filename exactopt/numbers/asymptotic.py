"""What a function of t does as t grows without end."""

from __future__ import annotations

from collections.abc import Sequence

import sympy
from sympy import Expr, Poly, Rel, Symbol

from exactopt.numbers.algebraic import holds, possible_signs


def holds_eventually(relation: Rel, t: Symbol, assumed: Sequence[Rel] = ()) -> bool:
    """True if it is proved for all large t."""
    gap = relation.lhs - relation.rhs
    if gap.has(sympy.nan, sympy.zoo, sympy.I):
        return False
    if not gap.is_rational_function(t) and holds(relation, [*assumed, t > 1]):
        return True
    size, _ = _leading(gap, t)
    if size is None or (0 in possible_signs(size, assumed) and sympy.expand(gap) != 0):
        return False
    return bool(holds(sympy.Rel(size, 0, relation.rel_op, evaluate=False), assumed))


def falls_without_end(function: Expr, t: Symbol, assumed: Sequence[Rel] = ()) -> bool:
    size, grows = _leading(function, t)
    return grows and possible_signs(size, assumed) == {-1}


def _leading(function: Expr, t: Symbol) -> tuple[Expr | None, bool]:
    """A constant that has the function's last sign if it is not 0, and whether it is unbounded."""
    if function.is_rational_function(t):
        top, bottom = (Poly(part, t) for part in function.as_numer_denom())
        return top.LC() / bottom.LC(), bool(top.degree() > bottom.degree())
    if function.free_symbols != {t}:
        return None, False
    try:
        limit = sympy.limit(function, t, sympy.oo)
    except (NotImplementedError, sympy.PoleError):
        return None, False
    if limit in (sympy.oo, -sympy.oo):
        return sympy.sign(limit), True
    return limit if limit.is_number and limit.is_real else None, False
