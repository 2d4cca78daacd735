"""Proofs that an expression keeps its sign all over a region. No sample is taken for a proof."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from math import comb, gcd, prod

import sympy
from sympy import Add, Dummy, Expr, Poly, Rational, Symbol, oo

from exactopt.methods.linear.simplex import optimise
from exactopt.methods.nonlinear.region import (
    Condition,
    Region,
    cell_points,
    rational_polynomial,
)
from exactopt.model.linear import LinearProgram, LinearRow, Sign
from exactopt.model.problem import Relation
from exactopt.numbers.algebraic import possible_signs
from exactopt.numbers.matrices import unit_vector

_ANY = frozenset({-1, 0, 1})
_FINENESS = 10**6


def is_nonnegative(expression: Expr, region: Region) -> bool:
    """True if that is proved, wherever in `region` the expression is defined."""
    return -1 not in signs(expression, region)


def is_positive(expression: Expr, region: Region) -> bool:
    return signs(expression, region) <= {1}


@lru_cache(maxsize=4096)
def signs(expression: Expr, region: Region) -> frozenset[int]:
    """The signs that are not ruled out."""
    if expression.is_number:
        return possible_signs(expression)
    found = _signs_by_form(expression, region)
    if {1, -1} <= found and (factored := sympy.factor(expression)) != expression:
        found &= _signs_by_form(factored, region)
    return found


def _signs_by_form(expression: Expr, region: Region) -> frozenset[int]:
    if expression.is_number:
        return signs(expression, region)
    if expression.is_Mul:
        found = frozenset({1})
        for factor in expression.args:
            found = frozenset(a * b for a in found for b in _signs_by_form(factor, region))
        return found
    if expression.is_Pow:
        base, exponent = signs(expression.base, region), expression.exp
        if exponent.is_negative:
            base -= {0}
        return base if exponent.is_odd else _signs_of_power(base, exponent)
    if isinstance(expression, sympy.exp):
        return frozenset({1})
    if isinstance(expression, sympy.Abs):
        return frozenset(map(abs, signs(expression.args[0], region)))
    if isinstance(expression, sympy.log):
        return signs(expression.args[0] - 1, region)
    if isinstance(expression, sympy.sin | sympy.cos):
        return _signs_of_wave(expression, region)
    return frozenset(range(_least_sign(expression, region), 1 - _least_sign(-expression, region)))


def _signs_of_power(base: frozenset[int], exponent: Expr) -> frozenset[int]:
    return frozenset(map(abs, base)) if exponent.is_number or base <= {1} else _ANY


def _signs_of_wave(wave: Expr, region: Region) -> frozenset[int]:
    """A sine keeps its sign from one multiple of pi to the next."""
    angle = wave.args[0] + (sympy.pi / 2 if wave.func is sympy.cos else 0)
    for n in range(-2, 3):
        margins = (angle - n * sympy.pi, (n + 1) * sympy.pi - angle)
        if all(is_nonnegative(margin, region) for margin in margins):
            return frozenset({0, -1 if n % 2 else 1})
    return _ANY


@lru_cache(maxsize=4096)
def _least_sign(total: Expr, region: Region) -> int:
    """1 if a sum is shown to be positive, 0 if not negative, and else -1."""
    return next((found for found in _arguments(total, region) if found >= 0), -1)


def _arguments(total: Expr, region: Region) -> Iterator[int]:
    symbols = sorted(total.free_symbols, key=sympy.default_sort_key)
    if region.excludes(Condition(-total, ">")):
        yield int(region.excludes(Condition(-total)))
    if total.is_Add:
        yield _by_terms(total, region)
    yield max((_by_condition(total, given, region) for given in region.conditions), default=-1)
    if not total.is_polynomial(*symbols):
        yield _by_naming_functions(total, region)
    elif len(symbols) == 1 and (polynomial := rational_polynomial(total, symbols)) is not None:
        yield _by_roots(polynomial, *bounds(symbols[0], region))
    elif total.is_Add:
        yield _by_discriminant(total, symbols, region)
        yield _by_bounds(total, symbols, region)


def _least(expression: Expr, region: Region) -> int:
    return min(signs(expression, region), default=1)


def _by_terms(total: Expr, region: Region) -> int:
    least = [_least(term, region) for term in Add.make_args(total)]
    return -1 if -1 in least else max(least)


def _by_condition(total: Expr, given: Condition, region: Region) -> int:
    """Take away a multiple of the condition, so as to leave terms that are never negative."""
    terms = total.expand().as_coefficients_dict()
    best = -1
    for term, coefficient in given.expression.expand().as_coefficients_dict().items():
        multiple = Rational(terms.get(term, 0), coefficient) if coefficient else 0
        if multiple > 0 or (multiple and given.relation == "="):
            rest = (total - multiple * given.expression).expand()
            if rest.is_polynomial() and (least := _by_terms(rest, Region(()))) >= 0:
                best = max(best, least, int(given.relation == ">"))
    return best


def _by_naming_functions(total: Expr, region: Region) -> int:
    """Put a new variable for each function, knowing only the range of its values."""
    names: dict[Expr, Symbol] = {}
    known = []
    for part in total.atoms(sympy.Function, sympy.Pow):
        if part.is_number or (part.is_Pow and part.exp.is_Integer and part.exp > 0):
            continue
        name = names[part] = Dummy()
        if isinstance(part, sympy.sin | sympy.cos):
            known += [Condition(1 - name), Condition(1 + name)]
        limits = [(name, _signs_by_form(part, region))] if part.func is not sympy.tan else []
        if isinstance(part, sympy.exp):
            limits.append((name - 1, signs(part.args[0], region)))
        if isinstance(part, sympy.exp | sympy.log):
            known += _range_of_rising(part, name, region)
        for value, found in limits:
            relation: Relation = ">=" if 0 in found else ">"
            known += [Condition(side * value, relation) for side in (1, -1) if -side not in found]
    return _least(total.xreplace(names), region.meeting(known)) if names else -1


def _range_of_rising(part: Expr, name: Symbol, region: Region) -> Iterator[Condition]:
    """Rational bounds on exp(u) or ln(u), from those on an affine u."""
    symbols = list(part.free_symbols)
    inner = rational_polynomial(part.args[0], symbols)
    if inner is None or inner.total_degree() > 1:
        return
    for side in (1, -1):
        corner = {x: bounds(x, region)[bool(side * inner.coeff_monomial(x) < 0)] for x in symbols}
        value = side * part.xreplace(corner)
        if value.is_real and abs(value) < _FINENESS:
            yield Condition(side * name - sympy.floor(value * _FINENESS) / _FINENESS)


def _by_roots(polynomial: Poly, low: Expr, high: Expr) -> int:
    """A polynomial in one variable can change its sign at a root only."""
    ends = [end for end in (low, high) if end.is_finite]
    cuts = polynomial * prod(polynomial.gen - end for end in ends)
    if any(polynomial.eval(x) < 0 for x in cell_points(cuts) if low <= x <= high):
        return -1
    limits = (end if end.is_finite else None for end in (low, high))
    return 0 if polynomial.is_zero or polynomial.count_roots(*limits) else 1


def _by_discriminant(total: Expr, symbols: list[Symbol], region: Region) -> int:
    """a t^2 + b t + c is never negative if a, c and 4ac - b^2 are not; t is a variable's power."""
    for symbol in symbols:
        polynomial = Poly(total, symbol)
        step = gcd(*(power for (power,) in polynomial.monoms()))
        if step and polynomial.degree() == 2 * step:
            a, b, c = (polynomial.nth(k * step) for k in (2, 1, 0))
            if (leading := _least(a, region)) < 0 or (leading == 0 and _least(c, region) < 0):
                return -1
            return _least((4 * a * c - b**2).expand(), region)
    return -1


def _by_bounds(total: Expr, symbols: list[Symbol], region: Region) -> int:
    """Write the sum in powers of x - low and high - x, and ask the same of the coefficients."""
    for symbol in symbols:
        low, high = bounds(symbol, region)
        if low.is_finite and high.is_finite:
            powers = Poly(total.xreplace({symbol: low + (high - low) * symbol}), symbol)
            degree = max(powers.degree(), 0)
            bernstein = (
                sum(powers.nth(j) * Rational(comb(k, j), comb(degree, j)) for j in range(k + 1))
                for k in range(degree + 1)
            )
            return min(_least(coefficient, region) for coefficient in bernstein)
        if low.is_finite or high.is_finite:
            moved = low + symbol if low.is_finite else high - symbol
            least = [
                _least(c, region) for c in Poly(total.subs(symbol, moved), symbol).all_coeffs()
            ]
            return -1 if -1 in least else least[-1]
    return -1


@lru_cache(maxsize=1024)
def bounds(symbol: Symbol, region: Region) -> tuple[Expr, Expr]:
    """Rational numbers, or infinities, between which the symbol stays."""
    if symbol not in region.symbols:
        return -oo, oo
    low, high = _linear_bound(symbol, region, -1), _linear_bound(symbol, region, 1)
    for given in region.conditions:
        for side in (1, -1) if given.relation == "=" else (1,):
            terms = Add.make_args((side * given.expression).expand())
            own = Add(*(term for term in terms if term.free_symbols <= {symbol}))
            rest = Add(*(term for term in terms if term.free_symbols - {symbol}))
            polynomial = rational_polynomial(own, (symbol,))
            if polynomial is None or polynomial.degree() < 1 or _by_terms(-rest, Region(())) < 0:
                continue
            # The terms in the symbol alone are not negative, so it is not beyond their roots.
            roots = [interval for interval, _ in polynomial.intervals(eps=Rational(1, _FINENESS))]
            if roots and polynomial.LC() < 0:
                high = min(high, roots[-1][1])
            if roots and polynomial.LC() * (-1) ** polynomial.degree() < 0:
                low = max(low, roots[0][0])
    return low, high


def _linear_bound(symbol: Symbol, region: Region, side: int) -> Expr:
    names = tuple(f"x{j}" for j in range(len(region.symbols)))
    rows = tuple(
        LinearRow(row.coefficients, "=" if row.relation == "=" else ">=", row.rhs)
        for row in region.linear_rows
    )
    costs = unit_vector(region.symbols.index(symbol), len(names))
    free: list[Sign] = ["free"] * len(names)
    found = optimise(LinearProgram("max" if side > 0 else "min", names, costs, rows, tuple(free)))
    return Rational(found.objective) if found.status == "optimal" else side * oo
