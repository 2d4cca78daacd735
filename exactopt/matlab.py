"""`linprog` with the arguments, the defaults and the outputs of MATLAB's."""

from __future__ import annotations

from fractions import Fraction
from itertools import zip_longest
from typing import Any

from exactopt.api.linprog import Fields
from exactopt.api.linprog import linprog as _linprog
from exactopt.model.errors import InputError
from exactopt.read.arrays import flattened

__all__ = ["linprog"]

_EXIT_FLAGS = {0: 1, 1: 0, 2: -2, 3: -3}


def linprog(
    f: Any,
    A: Any = None,  # noqa: N803
    b: Any = None,
    Aeq: Any = None,  # noqa: N803
    beq: Any = None,
    lb: Any = None,
    ub: Any = None,
) -> tuple[tuple[Fraction, ...] | None, Fraction | None, int, Fields, Fields]:
    """Minimise f x, where A x <= b, Aeq x = beq and lb <= x <= ub. Any part may be `[]`.

    A variable with no bound is free. It returns `x, fval, exitflag, output, lambda`, and
    `output.solution` is the worked solution.

    >>> x, fval, exitflag, output, lam = linprog([-1, -2], [[1, 1], [0, 3]], [4, 2], [], [], [0, 0])
    >>> print(*x, fval, exitflag, *lam.ineqlin)
    10/3 2/3 -14/3 1 1 1/3
    """
    size, lower, upper = len(flattened(f)), flattened(lb), flattened(ub)
    if max(len(lower), len(upper)) > size:
        raise InputError(f"lb or ub has more entries than the {size} of f")
    bounds = [(lo, hi) for _, lo, hi in zip_longest(range(size), lower, upper)]
    found = _linprog(f, A, b, Aeq, beq, bounds)
    output = Fields(
        iterations=found.nit,
        algorithm=found.solution.method,
        constrviolation=0 if found.success else None,
        message=found.message,
        solution=found.solution,
    )
    signs = {"ineqlin": -1, "eqlin": -1, "lower": 1, "upper": -1}
    prices = {
        name: tuple(sign * w for w in found[name].marginals) if found.success else None
        for name, sign in signs.items()
    }
    return found.x, found.fun, _EXIT_FLAGS[found.status], output, Fields(prices)
