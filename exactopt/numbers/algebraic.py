"""Real numbers beyond the rationals, as SymPy expressions: simplest forms and exact signs.

A number is a surd, a polynomial in one `CRootOf`, or a closed form such as ln(2). It may hold
parameters, of which the `assumed` relations say what is known.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import cmp_to_key, lru_cache
from itertools import pairwise
from math import prod
from typing import Any, TypeAlias

import sympy
from sympy import QQ, CRootOf, Expr, Poly, Rel
from sympy.polys.rings import PolyElement, ring

from exactopt.numbers.approximate import rounded
from exactopt.numbers.budget import UndecidedError
from exactopt.numbers.enclosures import enclosure

Value: TypeAlias = Fraction | Decimal | Expr
"""A number in a result: rational, approximate, or else SymPy's."""


_ALLOWED = {">": {1}, ">=": {0, 1}, "==": {0}, "!=": {-1, 1}, "<=": {-1, 0}, "<": {-1}}
_DIGITS = 15


def symbolic(value: Fraction | int | Expr) -> Expr:
    """A value of a result, back in SymPy's hands."""
    return value if isinstance(value, sympy.Basic) else sympy.Rational(*value.as_integer_ratio())


def exact(value: Expr) -> Value:
    """As a result holds it: a `Fraction` if it is rational, and else unchanged."""
    return Fraction(value.p, value.q) if isinstance(value, sympy.Rational) else value


def exact_vector(values: Iterable[Expr]) -> tuple[Value, ...]:
    return tuple(map(exact, values))


def exact_matrix(rows: Iterable[Iterable[Expr]]) -> tuple[tuple[Value, ...], ...]:
    return tuple(map(exact_vector, rows))


def approximately(value: Fraction | Expr, significant: int = 10) -> Decimal:
    number = symbolic(value)
    if not number.is_Rational:
        number = sympy.Rational(number.evalf(significant + _DIGITS))
    return rounded(Fraction(number.p, number.q), significant)


@lru_cache(maxsize=4096)
def simplest(value: Expr) -> Expr:
    """A number multiplied out, with no surd below the line; any other fraction in lowest terms.

    >>> simplest(1 / (1 + sympy.sqrt(2)))
    -1 + sqrt(2)
    """
    if value.is_Atom:
        return value
    if len(roots := value.atoms(CRootOf)) == 1 and (reduced := _reduced(value, *roots)) is not None:
        return reduced
    if value.free_symbols:
        return sympy.expand(value) if value.is_polynomial() else sympy.factor(value)
    value = sympy.expand(value)
    if value.has(sympy.log):
        value = sympy.expand(sympy.expand_log(value, factor=True))
    powers = value.atoms(sympy.Pow)
    if any(power.base.is_Add and power.exp.is_negative for power in powers):
        value = sympy.expand(sympy.radsimp(sympy.cancel(value)))
    if any(power.base.is_Add and power.exp == sympy.S.Half for power in powers):
        value = sympy.expand(sympy.sqrtdenest(value))
    return value


def _reduced(value: Expr, root: CRootOf) -> Expr | None:
    """A rational function of `root` as the polynomial of least degree, which is unique."""
    polynomials = ring("t", QQ)[0]
    modulus = polynomials.from_list(root.poly.all_coeffs())

    def remainder(part: Expr) -> PolyElement:
        if part.is_Rational or part == root:
            return polynomials.gens[0] if part == root else polynomials(QQ(part.p, part.q))
        if part.is_Add or part.is_Mul:
            return (sum if part.is_Add else prod)(map(remainder, part.args)) % modulus
        if not (part.is_Pow and part.exp.is_Integer):
            raise NotImplementedError
        base = remainder(part.base)
        if part.exp < 0:
            if not base:
                raise ZeroDivisionError
            base, _ = base.half_gcdex(modulus)
        return base ** abs(int(part.exp)) % modulus

    try:
        return remainder(value).as_expr(root)
    except ZeroDivisionError:
        return sympy.nan
    except NotImplementedError:
        return None


def sign(value: Fraction | Expr, assumed: Sequence[Rel] = ()) -> int:
    """-1, 0 or 1. Raises `UndecidedError` if that is not known, or depends on a parameter.

    >>> sign(sympy.sqrt(2) + sympy.sqrt(3) - sympy.sqrt(5 + 2 * sympy.sqrt(6)))
    0
    """
    found, *others = possible_signs(value, assumed)
    if others:
        raise UndecidedError("sign", value)
    return found


def holds(relation: Rel, assumed: Sequence[Rel] = ()) -> bool | None:
    """Whether a relation is always true or never true; None if neither can be shown."""
    if relation in (sympy.true, sympy.false):
        return bool(relation)
    possible = possible_signs(relation.lhs - relation.rhs, assumed)
    allowed = _ALLOWED[relation.rel_op]
    return True if possible <= allowed else None if possible & allowed else False


def possible_signs(value: Fraction | Expr, assumed: Sequence[Rel] = ()) -> frozenset[int]:
    """The signs that cannot be ruled out. Every symbol stands for a real number."""
    value = symbolic(value)
    if value.is_Rational:
        return frozenset({(value.p > 0) - (value.p < 0)})
    if value.free_symbols:
        return _signs_under(value, tuple(assumed))
    return _signs_of_number(value)


@lru_cache(maxsize=4096)
def _signs_of_number(value: Expr) -> frozenset[int]:
    for digits in (30, 120, 1000):
        low, high = enclosure(value, digits)
        if low > 0 or high < 0:
            return frozenset({1 if low > 0 else -1})
        # No enclosure can show that a number is zero.
        if digits == 30 and _is_zero(value):
            return frozenset({0})
    return frozenset({-1, 0, 1})


def _is_zero(value: Expr) -> bool:
    value = simplest(value)
    if value.is_Rational:
        return bool(value == 0)
    if value.is_algebraic:
        return bool(sympy.minimal_polynomial(value).is_Symbol)
    return bool(sympy.simplify(value) == 0)


@lru_cache(maxsize=4096)
def _signs_under(value: Expr, assumed: tuple[Rel, ...]) -> frozenset[int]:
    if (exactly := _signs_on_line(value, assumed)) is not None:
        return exactly
    signed = _with_signs(value, assumed)
    possible = {-1, 0, 1}
    for form in (signed, sympy.factor(signed), sympy.expand(signed)):
        if not form.free_symbols:
            return possible_signs(form)
        facts = {-1: form.is_negative, 0: form.is_zero, 1: form.is_positive}
        possible -= {s for s, fact in facts.items() if fact is False}
    for relation in assumed:
        ratio = sympy.cancel(value / (relation.lhs - relation.rhs))
        if ratio.is_Rational:
            possible &= {s * sign(ratio) for s in _ALLOWED[relation.rel_op]}
    return frozenset(possible)


def turning_points(value: Expr) -> list[Expr] | None:
    """The real zeros and poles of a rational function of one symbol; None if they are not found."""
    if len(value.free_symbols) > 1 or not value.is_rational_function():
        return None
    found = []
    for part in sympy.together(value).as_numer_denom():
        if (polynomial := Poly(part, *value.free_symbols)).degree() == 1:
            found.append(simplest(-polynomial.TC() / polynomial.LC()))
        elif polynomial.domain.is_ZZ or polynomial.domain.is_QQ:
            found += polynomial.real_roots()
        elif polynomial.degree() > 0:
            return None
    return found


def ascending(values: Iterable[Expr]) -> list[Expr]:
    """Each once."""

    def order(first: Expr, second: Expr) -> int:
        return sign(first - second)

    ordered = sorted(set(values), key=cmp_to_key(order))
    return [value for i, value in enumerate(ordered) if not i or sign(value - ordered[i - 1])]


def _signs_on_line(value: Expr, assumed: tuple[Rel, ...]) -> frozenset[int] | None:
    """Those that a rational function of one symbol takes, by a trial between its turning points."""
    symbol, *others = value.free_symbols
    relevant = [relation for relation in assumed if relation.has(symbol)]
    gaps = [relation.lhs - relation.rhs for relation in relevant]
    turns = [turning_points(part) for part in (value, *gaps) if part.free_symbols == {symbol}]
    if others or len(turns) <= len(gaps) or None in turns:
        return None
    cuts = ascending([sympy.S.Zero, *(turn for found in turns for turn in found or ())])
    trials = [cuts[0] - 1, *cuts, *((a + b) / 2 for a, b in pairwise(cuts)), cuts[-1] + 1]
    found: set[int] = set()
    for trial in trials:
        here, *margins = (simplest(part.xreplace({symbol: trial})) for part in (value, *gaps))
        if not sympy.Tuple(here, *margins).has(sympy.nan, sympy.zoo) and all(
            sign(margin) in _ALLOWED[r.rel_op] for margin, r in zip(margins, relevant, strict=True)
        ):
            found |= possible_signs(here)
    return frozenset(found) or None


def _with_signs(value: Expr, assumed: tuple[Rel, ...]) -> Expr:
    """`value` in symbols whose signs SymPy knows: under a > 2, a becomes 2 + t with t > 0."""
    gaps = [r.lhs - r.rhs if r.rel_op[0] != "<" else r.rhs - r.lhs for r in assumed]
    forms = sympy.Tuple(value, *gaps)
    unsigned = {s: sympy.Dummy(real=True) for s in sorted(forms.free_symbols, key=str)}
    forms = forms.xreplace(unsigned)
    for position, relation in enumerate(assumed, 1):
        forms = forms.xreplace(_absorbing(sympy.expand(forms[position]), relation.rel_op))
    return forms[0]


def _absorbing(gap: Expr, operator: str) -> dict[Any, Expr]:
    """A change of one symbol that makes `gap` >= 0, > 0 or = 0 hold of itself, if there is one."""
    margin = sympy.Dummy(positive=True) if operator in "<>" else sympy.Dummy(nonnegative=True)
    for symbol in sympy.ordered(gap.free_symbols) if operator != "!=" else ():
        slope = gap.diff(symbol)
        if not slope.is_number:
            continue
        rest = gap.xreplace({symbol: 0})
        if not symbol.is_nonnegative:
            return {symbol: ((0 if operator == "==" else margin) - rest) / slope}
        if symbol.is_positive and slope.is_negative and rest.is_positive and operator != "==":
            return {symbol: -rest / slope / (1 + margin)}
    return {}
