"""Polynomials in one unknown with `Real` coefficients, the constant first, and real roots."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from fractions import Fraction
from itertools import count, pairwise, zip_longest

import sympy

from exactopt.numbers.reals import Real, current_digits, precision
from exactopt.numbers.vectors import Reals, reals

# A root is found to more digits than are kept, so that what vanishes there is seen to vanish.
_EXTRA_DIGITS = 15


def added(left: Reals, right: Reals) -> Reals:
    total = [a + b for a, b in zip_longest(left, right, fillvalue=Real(0))]
    while total[1:] and not total[-1]:
        total.pop()
    return tuple(total)


def multiplied(left: Reals, right: Reals) -> Reals:
    product = [Real(0)] * (len(left) + len(right) - 1)
    for i, a in enumerate(left):
        for j, b in enumerate(right):
            product[i + j] += a * b
    return tuple(product)


def evaluated(polynomial: Reals, at: Real) -> Real:
    value = polynomial[-1]
    for coefficient in polynomial[-2::-1]:
        value = value * at + coefficient
    return value


def differentiated(polynomial: Reals) -> Reals:
    return tuple(power * coefficient for power, coefficient in enumerate(polynomial))[1:]


def real_roots(polynomial: Reals) -> list[Real]:
    """In order. With rational coefficients, every root that is rational or a surd is exact.

    >>> [root.value for root in real_roots(reals([2, -2, -1, 1]))]
    [-sqrt(2), Fraction(1, 1), sqrt(2)]
    """
    rationals = [coefficient.rational for coefficient in polynomial]
    if len(polynomial) <= 3 or None in rationals:
        return _roots(polynomial)
    _, factors = sympy.Poly(rationals[::-1], sympy.Dummy()).factor_list()
    parts = (reals(Fraction(c.p, c.q) for c in factor.all_coeffs()[::-1]) for factor, _ in factors)
    return sorted(root for part in parts for root in _roots(part))


def crossing(function: Callable[[Real], Real], low: Real, high: Real) -> Real:
    """Where a function with opposite signs at the two ends changes its sign.

    This is the Illinois method, with a bisection whenever three steps fail to halve the bracket.
    """
    with precision(current_digits() + _EXTRA_DIGITS):
        old, new = low.approximate(), high.approximate()
        at_old, at_new, width = function(old), function(new), abs(new - old)
        least = width.approximate() / 10 ** (3 * current_digits())
        for k in count(1):
            if not at_new or abs(new - old) <= least or at_new == at_old:
                break
            trial = new - at_new * (new - old) / (at_new - at_old)
            if k % 4 == 0:
                trial = (old + new) / 2 if 2 * abs(new - old) > width else trial
                width = abs(new - old)
            at_trial = function(trial)
            old, at_old = (old, at_old / 2) if at_trial.sign == at_new.sign else (new, at_new)
            new, at_new = trial, at_trial
    return new


def simple_fraction(number: Real) -> Real | None:
    """The fraction with a short denominator that a decimal agrees with, if there is one."""
    fraction = number.nearest_fraction().limit_denominator(10 ** (current_digits() // 3))
    is_close = abs(number - fraction) < Fraction(1, 10 ** current_digits())
    return Real(fraction) if is_close else None


def _roots(polynomial: Reals) -> list[Real]:
    if len(polynomial) <= 2:
        return [-polynomial[0] / slope for slope in polynomial[1:]]
    if len(polynomial) == 3:
        return _quadratic_roots(*polynomial)
    # Between its turning points a polynomial is monotonic, so it has one root there at most.
    turns = _roots(differentiated(polynomial))
    reach = _root_bound(polynomial)
    cuts = [(cut, evaluated(polynomial, cut).sign) for cut in (-reach, *turns, reach)]
    near = reals(coefficient.approximate() for coefficient in polynomial)
    found = [
        crossing(lambda at: evaluated(near, at), low, high)
        for (low, below), (high, above) in pairwise(cuts)
        if below * above < 0
    ]
    return _distinct([*found, *(cut for cut, sign in cuts if not sign)])


def _quadratic_roots(c: Real, b: Real, a: Real) -> list[Real]:
    if (discriminant := b * b - 4 * a * c) <= 0:
        return [] if discriminant else [-b / (2 * a)]
    # Of the two forms of the formula, each root takes the one in which nothing cancels.
    half = -(b + (b.sign or 1) * discriminant.sqrt()) / 2
    return sorted([half / a, c / half])


def _root_bound(polynomial: Reals) -> Real:
    """Fujiwara's, with room to spare."""
    leading, *others = (abs(coefficient.approximate()) for coefficient in polynomial[::-1])
    return 3 * max((size / leading) ** Fraction(1, k) for k, size in enumerate(others, 1))


def _distinct(roots: Iterable[Real]) -> list[Real]:
    ordered = sorted(roots)
    return [root for i, root in enumerate(ordered) if not i or root != ordered[i - 1]]
