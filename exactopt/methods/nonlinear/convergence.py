"""The limit of a sequence, and the order and ratio of its convergence."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

import sympy
from sympy import Dummy, Expr, Symbol, oo
from sympy.series import gruntz
from sympy.series.gruntz import sign as eventual_sign

from exactopt.methods.nonlinear.curvature import domain
from exactopt.methods.nonlinear.options import SymbolicOptions
from exactopt.methods.nonlinear.questions import refuse_objective, require_numbers
from exactopt.model.errors import InputError, OptionError
from exactopt.model.expression import Expression, Power, Product, Sum
from exactopt.model.options import option
from exactopt.model.problem import Problem
from exactopt.model.result import Result, internal
from exactopt.model.symbolic import to_sympy
from exactopt.numbers.algebraic import Value, exact, sign, simplest, symbolic
from exactopt.numbers.budget import UndecidedError, time_budget
from exactopt.numbers.polynomial import ZERO

Rate: TypeAlias = Literal["superlinear", "linear", "sublinear"]

K = Symbol("k")
_LARGE = Dummy("m", positive=True)


@dataclass(frozen=True, kw_only=True)
class ConvergenceOptions(SymbolicOptions):
    sequence: Expression | None = option(None, "the general term, an expression in k")


@dataclass(frozen=True, kw_only=True)
class ConvergenceResult(Result):
    """`tendencies` holds the limit, or those of the even and the odd terms, finite or not."""

    converges: bool | None = None
    limit: Value | None = None
    distance: Value | None = None
    order: Value | None = None
    ratio: Value | None = None
    rate: Rate | None = None
    reason: Literal["timeout", "limit"] | None = None
    term: Expr = internal()
    tendencies: tuple[Expr, ...] = internal(default=())


def convergence(problem: Problem, options: ConvergenceOptions) -> ConvergenceResult:
    """The limit of a sequence, with the order and the ratio of its convergence."""
    hint = "Give the general term alone, such as: sequence: 1/k^2"
    require_numbers(problem)
    refuse_objective(problem, hint)
    if options.sequence is None or problem.constraints:
        raise InputError("this method needs a sequence, and no constraints", hint=hint)
    term = _term(options.sequence)
    if others := sorted(map(str, term.free_symbols - {K})):
        raise OptionError("sequence", f"the term may depend on k only, and it has {others[0]}")
    result = ConvergenceResult(status="undecided", term=term)
    try:
        with time_budget(options.timeout):
            result = _with_limit(result)
            if result.converges:
                result = _with_order(result)
            if result.order is not None and result.order != oo:
                result = _with_ratio(result, symbolic(result.order))
            return replace(result, status="done")
    except UndecidedError as error:
        return replace(result, reason="timeout" if error.reason == "timeout" else "limit")


def _term(expression: Expression) -> Expr:
    """As `to_sympy`, but k is whole, so a negative number may be raised to it."""
    match expression:
        case Sum(terms):
            return sympy.Add(*map(_term, terms))
        case Product(factors):
            return sympy.Mul(*map(_term, factors))
        case Power(base, exponent) if not (power := _term(base) ** _term(exponent)).is_number:
            return power
    return to_sympy(expression)


def _with_limit(result: ConvergenceResult) -> ConvergenceResult:
    strands = [_at(result.term, index) for index in _indices(result.term)]
    for strand in strands:
        _require_real(strand)
    limits = tuple(dict.fromkeys(map(_squeezed_limit, strands)))
    converges = all(limit.is_finite and not sign(limit - limits[0]) for limit in limits)
    limit = exact(limits[0]) if converges else None
    return replace(result, converges=converges, limit=limit, tendencies=limits)


def _with_order(result: ConvergenceResult) -> ConvergenceResult:
    gap = result.term - result.tendencies[0]
    if sympy.simplify(gap) == 0:
        return replace(result, distance=ZERO)
    errors = _successive_errors(result)
    order = _common_limit(_logarithm(after) / _logarithm(before) for before, after in errors)
    if errors[1:]:
        distance = sympy.Abs(gap, evaluate=False)
    else:
        distance = _tidy(_eventual_sign(_at(gap, *_indices(result.term))) * gap)
    rate: Rate | None = None if order == 1 else "superlinear"
    return replace(result, distance=distance, order=exact(order), rate=rate)


def _with_ratio(result: ConvergenceResult, order: Expr) -> ConvergenceResult:
    errors = _successive_errors(result)
    if order != 1:
        gaps = (sympy.expand(_logarithm(b) - order * _logarithm(a)) for a, b in errors)
        return replace(result, ratio=exact(sympy.exp(_common_limit(gaps))))
    ratio = _common_limit(_quotient(after, before) for before, after in errors)
    rate: Rate = "superlinear" if ratio == 0 else "linear" if sign(ratio - 1) < 0 else "sublinear"
    return replace(result, ratio=exact(ratio), rate=rate)


def _successive_errors(result: ConvergenceResult) -> list[tuple[Expr, Expr]]:
    """The errors at k and k + 1, less the terms that are too small to tell in any limit."""
    gap = result.term - result.tendencies[0]
    return [(_size(_at(gap, k)), _size(_at(gap, k + 1))) for k in _indices(result.term)]


def _indices(term: Expr) -> tuple[Expr, ...]:
    """k as a large number. Where signs may alternate, even and odd k are taken apart."""
    whole = Dummy(integer=True, positive=True)
    bases = (power.base for power in term.atoms(sympy.Pow) if power.exp.has(K))
    if term.has(sympy.pi) or not all(base.xreplace({K: whole}).is_positive for base in bases):
        return 2 * whole, 2 * whole + 1
    return (whole,)


def _at(term: Expr, index: Expr) -> Expr:
    (whole,) = index.free_symbols
    strand = term.xreplace({K: index}).replace(
        lambda part: part.is_Pow and part.exp.has(whole) and part.base.could_extract_minus_sign(),
        lambda part: (-1) ** part.exp * (-part.base) ** part.exp,
    )
    # In prime bases, (25/9)^k (3/5)^(2k) cancels of itself; a limit would not see that it does.
    strand = strand.replace(
        lambda part: part.is_Pow and part.base.is_Rational and part.base > 0, _in_primes
    )
    return strand.xreplace({whole: _LARGE})


def _in_primes(power: Expr) -> Expr:
    factors = sympy.factorrat(power.base).items()
    constant, rest = power.exp.as_coeff_Add()
    powers = (sympy.Integer(prime) ** (count * rest) for prime, count in factors)
    return power.base**constant * sympy.Mul(*powers)


def _require_real(strand: Expr) -> None:
    if any(power.base.is_negative for power in strand.atoms(sympy.Pow) if power.exp.has(_LARGE)):
        raise UndecidedError("sign")
    conditions, _ = domain(strand)
    if strand.has(sympy.zoo, sympy.nan) or any(
        _eventual_sign(c.expression) < 0 for c in conditions
    ):
        raise OptionError("sequence", "the term has no real value when k is large")


def _waves(strand: Expr) -> list[Expr]:
    """The parts that oscillate for ever, about which SymPy's limits cannot be trusted."""
    parts = strand.atoms(sympy.sin, sympy.cos, sympy.tan)
    return [part for part in parts if not _limit(part.args[0]).is_finite]


def _squeezed_limit(strand: Expr) -> Expr:
    """A sine or a cosine does not matter where it is multiplied by what tends to 0."""
    names = {wave: Dummy() for wave in _waves(strand) if wave.func is not sympy.tan}
    if not names:
        terms = [_limit(term) for term in sympy.Add.make_args(strand)]
        return sympy.Add(*terms) if all(term.is_finite for term in terms) else _limit(strand)
    polynomial = strand.xreplace(names).as_poly(*names.values())
    if polynomial is None or any(_limit(c) != 0 for powers, c in polynomial.terms() if any(powers)):
        raise UndecidedError("sign")
    return _limit(polynomial.coeff_monomial(1))


def _limit(strand: Expr) -> Expr:
    if _waves(strand):
        raise UndecidedError("sign")
    try:
        limit = gruntz(_without_abs(strand), _LARGE, oo)
    except (NotImplementedError, ValueError, RecursionError, sympy.PoleError):
        raise UndecidedError("sign") from None
    if not (limit.is_number and limit.is_extended_real):
        raise UndecidedError("sign")
    return simplest(limit)


def _common_limit(strands: Iterable[Expr]) -> Expr:
    limit, *others = set(map(_limit, strands))
    if others:
        raise UndecidedError("sign")
    return limit


def _eventual_sign(strand: Expr) -> int:
    if limit := _squeezed_limit(strand):
        return 1 if limit > 0 else -1
    if _waves(strand):
        raise UndecidedError("sign")
    return int(eventual_sign(_leading(_without_abs(strand)), _LARGE)) if strand != 0 else 0


def _without_abs(strand: Expr) -> Expr:
    return strand.replace(sympy.Abs, lambda inner: _eventual_sign(inner) * inner)


def _size(gap: Expr) -> Expr:
    if not (side := _eventual_sign(gap)):
        raise UndecidedError("sign")
    return side * _leading(_tidy(gap))


def _tidy(gap: Expr) -> Expr:
    return sympy.factor(gap) if gap.is_rational_function() else gap


def _leading(strand: Expr) -> Expr:
    """The one term of a sum that outweighs the others, or else the whole sum."""
    terms = sympy.Add.make_args(strand)
    for term in terms:
        if all(_limit(_quotient(other, term)) == 0 for other in terms if other != term):
            return term
    return strand


def _quotient(top: Expr, bottom: Expr) -> Expr:
    return sympy.powsimp(top / bottom, combine="exp")


def _logarithm(size: Expr) -> Expr:
    return sympy.expand_log(sympy.log(size))
