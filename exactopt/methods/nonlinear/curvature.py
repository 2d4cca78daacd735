"""Is a function convex on a convex region? That is proved, refuted, or left unknown.

>>> x, y = sympy.symbols("x y")
>>> is_convex(x**3 + y**2, (x, y)), is_convex(x**3 + y**2, (x, y), [x])
(False, True)
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, combinations, islice
from typing import TypeAlias

import sympy
from sympy import Add, Expr, Symbol

from exactopt.methods.nonlinear.region import Condition, Region, Values, is_real, linear_row
from exactopt.methods.nonlinear.signs import is_nonnegative, is_positive, signs
from exactopt.model.symbolic import degree, hessian, is_affine
from exactopt.numbers.algebraic import sign
from exactopt.numbers.definiteness import congruence

Hessian: TypeAlias = tuple[tuple[Expr, ...], ...]

_MOST_POINTS = 300
_MOST_ENDS = 30


def is_convex(
    function: Expr, variables: Sequence[Symbol], nonnegative: Iterable[Expr] = ()
) -> bool | None:
    """On the whole space, or on the convex set where the given expressions are not negative.

    None means unknown. A function that is not defined all over the set is never called convex.
    Other symbols are parameters, and a proof holds for all the values that the set allows them.
    """
    region = Region(tuple(variables), tuple(map(Condition, nonnegative)))
    if proves_convex(function, region):
        return True
    return False if find_bend(function, region) or find_chord(function, region) else None


def principal_minors(matrix: Hessian) -> Iterator[tuple[tuple[int, ...], Expr]]:
    """Each minor with its rows, the smaller first. Rows of zeros are passed over."""
    rows = [i for i, row in enumerate(matrix) if any(entry != 0 for entry in row)]
    for size in range(1, len(rows) + 1):
        for chosen in combinations(rows, size):
            block = sympy.Matrix([[matrix[i][j] for j in chosen] for i in chosen])
            yield chosen, sympy.factor(block.det(method="berkowitz").expand())


def domain(function: Expr, *, smooth: bool = False) -> tuple[list[Condition], list[Expr]]:
    """What must hold, and what must not be 0, for a function to be defined, or to be smooth."""
    conditions, nonzero = [], []
    for part in sympy.ordered(function.atoms(sympy.Pow, sympy.Function)):
        inner = part.args[0]
        if inner.is_number:
            continue
        if isinstance(part, sympy.log):
            conditions.append(Condition(inner, ">"))
        elif isinstance(part, sympy.tan):
            nonzero.append(sympy.cos(inner))
        elif part.is_Pow and not part.exp.is_Integer:
            closed = part.exp.is_positive and not smooth
            conditions.append(Condition(inner, ">=" if closed else ">"))
        elif (part.is_Pow and part.exp < 0) or (smooth and isinstance(part, sympy.Abs)):
            nonzero.append(inner)
    return conditions, nonzero


def is_defined(function: Expr, region: Region, *, smooth: bool = False) -> bool:
    """True if that is proved, all over the region."""
    conditions, nonzero = domain(function, smooth=smooth)
    return all(
        (is_positive if c.relation == ">" else is_nonnegative)(c.expression, region)
        for c in conditions
    ) and all(0 not in signs(expression, region) for expression in nonzero)


def proves_convex(function: Expr, region: Region) -> bool:
    """A proof alone, which is quicker than `is_convex` where there is none."""
    return is_defined(function, region) and _is_convex(function, region)


def _is_convex(function: Expr, region: Region) -> bool:
    return (
        is_affine(function, region.variables)
        or _by_composition(function, region)
        or proves_by_hessian(function, region)
    )


def proves_by_hessian(function: Expr, region: Region) -> bool:
    """Whether the Hessian is shown to be positive semidefinite, for a function that is defined."""
    if function.has(sympy.Abs):
        return False
    if not is_defined(function, region, smooth=True):
        # It is continuous, so the edges of the region may be left out if anything is left.
        region = region.meeting(
            Condition(c.expression, ">")
            for c in region.conditions
            if c.relation == ">=" and linear_row(c, region.symbols)
        )
        if not is_defined(function, region, smooth=True) or next(region.members(), None) is None:
            return False
    matrix = hessian(function, [x for x in region.variables if function.has(x)])
    if all(entry.is_number for row in matrix for entry in row):
        return congruence(matrix).witness(-1) is None
    return all(is_nonnegative(minor, region) for _, minor in principal_minors(matrix))


def _by_composition(function: Expr, region: Region) -> bool:
    variables = region.variables
    if function.is_Add:
        polynomial = Add(*(term for term in function.args if term.is_polynomial(*variables)))
        others = [term for term in function.args if not term.is_polynomial(*variables)]
        if all(_is_convex(term, region) for term in function.args):
            return True
        if others and all(_is_convex(part, region) for part in (polynomial, *others)):
            return True
        corners = [term for term in others if term.has(sympy.Abs)]
        rest = function - Add(*corners)
        return bool(corners) and all(_is_convex(part, region) for part in (*corners, rest))
    factor, core = function.as_independent(*variables, as_Add=False)
    if is_nonnegative(factor, region):
        return _is_convex(core, region) if core.is_Add else _has_convex_form(core, region)
    if is_nonnegative(-factor, region):
        return _is_convex(-core, region) if core.is_Add else _has_concave_form(core, region)
    return False


def _has_convex_form(function: Expr, region: Region) -> bool:
    """A convex function of an affine one, or a rising convex function of a convex one."""
    if isinstance(function, sympy.exp):
        return _is_convex(function.args[0], region)
    if isinstance(function, sympy.Abs):
        base, power = function.args[0], sympy.S.One
    elif function.is_Pow and function.exp.is_number:
        base, power = function.args
    else:
        return False
    if sign(power) < 0:
        return is_positive(base, region) and _is_convex(-base, region)
    if sign(power - 1) >= 0:
        symmetric = power.is_even or isinstance(function, sympy.Abs)
        if symmetric and is_affine(base, region.variables):
            return True
        return is_nonnegative(base, region) and _is_convex(base, region)
    # A quadratic that is never negative is a sum of squares, so its square root is a norm.
    return (
        power == sympy.S.Half
        and degree(base, region.variables) == 2
        and is_nonnegative(base, Region(region.variables))
    )


def _has_concave_form(function: Expr, region: Region) -> bool:
    """A logarithm or a root of a concave function."""
    is_root = function.is_Pow and function.exp.is_Rational and 0 < function.exp < 1
    return (is_root or isinstance(function, sympy.log)) and _is_convex(-function.args[0], region)


def find_bend(function: Expr, region: Region, first: Iterable[Values] = ()) -> Values | None:
    """A point of the region at which the Hessian refutes convexity. That needs an interior."""
    interior = Region(
        region.variables, tuple(Condition(c.expression, ">") for c in region.conditions)
    )
    if (
        function.has(sympy.Abs)
        or not function.free_symbols <= set(region.symbols)
        or any(c.relation == "=" for c in region.conditions)
        or next(interior.members(), None) is None
    ):
        return None
    matrix = hessian(function, region.variables)
    landmarks = [row[i] for i, row in enumerate(matrix)]
    points = chain(filter(region.contains, first), region.members(landmarks))
    for point in islice(points, _MOST_POINTS):
        if is_defined_at(function, point, smooth=True):
            values = [[entry.xreplace(point) for entry in row] for row in matrix]
            if congruence(values).witness(-1):
                return point
    return None


def find_chord(function: Expr, region: Region) -> tuple[Values, Values] | None:
    """Two points of the region, midway between which the graph is above their chord."""
    if not function.free_symbols <= set(region.variables) == set(region.symbols):
        return None
    ends = islice((p for p in region.members() if is_defined_at(function, p)), _MOST_ENDS)
    for (a, at_a), (b, at_b) in combinations([(p, function.xreplace(p)) for p in ends], 2):
        value = function.xreplace(midpoint(a, b))
        if is_real(value) and sign(2 * value - at_a - at_b) > 0:
            return a, b
    return None


def midpoint(first: Values, second: Values) -> Values:
    return {x: (first[x] + second[x]) / 2 for x in first}


def is_defined_at(function: Expr, point: Values, *, smooth: bool = False) -> bool:
    conditions, nonzero = domain(function, smooth=smooth)
    return all(c.holds(point) for c in conditions) and all(
        Condition(expression**2, ">").holds(point) for expression in nonzero
    )
