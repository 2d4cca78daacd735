"""The best of several formulas in one state, piece by piece.

While a stage is worked, every field of a `Piece` is SymPy's, and `hi` may be `oo`.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cmp_to_key
from itertools import combinations, count, pairwise

from sympy import Add, Expr, Rational, Symbol, expand, oo, sqrt

from exactopt.methods.dynamic.results import Piece
from exactopt.model.problem import Sense
from exactopt.model.symbolic import substituted
from exactopt.numbers.algebraic import ascending, sign, simplest, turning_points
from exactopt.numbers.budget import UndecidedError

S = Symbol("s")


def at(formula: Expr, state: Expr) -> Expr:
    return substituted(formula, {S: state})


def is_less(left: Expr, right: Expr) -> bool:
    return left != oo and (right == oo or sign(right - left) > 0)


def covers(piece: Piece, state: Expr) -> bool:
    return not is_less(state, piece.lo) and not is_less(piece.hi, state)


def gain(sense: Sense, change: Expr) -> int:
    """1 if this change is for the better, and -1 if it is for the worse."""
    return sign(change) * (1 if sense == "max" else -1)


def narrowed(piece: Piece, margins: Iterable[Expr]) -> Piece | None:
    """Where each of `margins`, which are linear in the state, is at least 0."""
    lo, hi = piece.lo, piece.hi
    for margin in map(expand, margins):
        slope, constant = margin.coeff(S), at(margin, Rational(0))
        if not sign(slope):
            if sign(constant) < 0:
                return None
        elif sign(slope) > 0:
            lo = root if is_less(lo, root := simplest(-constant / slope)) else lo
        else:
            hi = root if is_less(root := simplest(-constant / slope), hi) else hi
    return None if is_less(hi, lo) else replace(piece, lo=lo, hi=hi)


def best_at(candidates: Iterable[Piece], state: Expr, sense: Sense) -> Piece | None:
    """On a tie, the one with the smallest decision."""

    def advantage(one: Piece, other: Piece) -> int:
        better = gain(sense, at(one.value, state) - at(other.value, state))
        return better or sign(at(other.decision, state) - at(one.decision, state))

    open_ones = (piece for piece in candidates if covers(piece, state))
    return max(open_ones, key=cmp_to_key(advantage), default=None)


def envelope(candidates: Sequence[Piece], sense: Sense) -> list[Piece]:
    ends = [end for piece in candidates for end in (piece.lo, piece.hi)]
    crossings = (s for pair in combinations(candidates, 2) for s in _crossings(*pair))
    cuts = ascending(cut for cut in (*ends, *crossings) if cut != oo) + [oo] * (oo in ends)
    pieces: list[Piece] = []
    # Where one state alone is feasible, it is a piece by itself.
    for lo, hi in pairwise(cuts * 2 if len(cuts) == 1 else cuts):
        if best := best_at(candidates, _between(lo, hi), sense):
            goes_on = pieces and replace(pieces[-1], lo=best.lo, hi=best.hi) == best
            pieces.append(replace(best, lo=pieces.pop().lo if goes_on else lo, hi=hi))
    return pieces


def zeros(formula: Expr) -> list[Expr]:
    """Those of a polynomial in the state; none if it is a constant."""
    if not formula.has(S):
        return []
    match formula.as_poly(S).all_coeffs():
        # The formula is quicker than isolating roots, and also takes irrational coefficients.
        case [a, b, c]:
            gap = simplest(b**2 - 4 * a * c)
            found = [(side * sqrt(gap) - b) / (2 * a) for side in (-1, 1) if sign(gap) >= 0]
        case _ if (turns := turning_points(formula)) is not None:
            found = turns
        case _:
            raise UndecidedError("equations")
    return [simplest(zero) for zero in found]


def tidied(formula: Expr) -> Expr:
    """A polynomial in the state with its simplest coefficients, so that equal ones look alike."""
    return expand(Add(*(simplest(c) * S**n for (n,), c in formula.as_poly(S).terms())))


def _crossings(one: Piece, other: Piece) -> Iterator[Expr]:
    """The states at which the choice between them can change."""
    if is_less(one.lo, other.hi) and is_less(other.lo, one.hi):
        gap = expand(one.value - other.value) or expand(one.decision - other.decision)
        yield from (s for s in zeros(gap) if covers(one, s) and covers(other, s))


def _between(lo: Expr, hi: Expr) -> Expr:
    """A rational state if there is room for one, since formulas compare quickly there."""
    middle = lo + 1 if hi == oo else (lo + hi) / 2
    if middle.is_Rational or lo == hi:
        return middle
    trials = (Rational(middle.evalf(digits)) for digits in count(10, 20))
    return next(trial for trial in trials if is_less(lo, trial) and is_less(trial, hi))
