"""The decisions among which a continuous stage finds its best, as formulas in the state."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from sympy import Expr, Ge, Le, Rational, Symbol, expand, factor_list, oo

from exactopt.methods.dynamic.envelope import S, at, gain, is_less, narrowed, tidied
from exactopt.methods.dynamic.results import Origin, Piece
from exactopt.model.problem import Sense
from exactopt.model.symbolic import degree
from exactopt.numbers.algebraic import possible_signs, sign, simplest
from exactopt.numbers.budget import UndecidedError

X = Symbol("x")


@dataclass(frozen=True, kw_only=True)
class Stage:
    """In terms of the state S, from 0 to `reach`, and the decision X.

    A decision is open where each of `margins` is at least 0, and leads to the state `following`.
    """

    sense: Sense
    earns: Expr
    following: Expr
    margins: tuple[Expr, ...]
    reach: Expr
    is_product: bool = False

    def total(self, piece: Piece) -> Expr:
        rest = piece.value.xreplace({S: self.following})
        return self.earns * rest if self.is_product else self.earns + rest


def polynomial_candidates(stage: Stage, pieces: Sequence[Piece]) -> list[Piece]:
    """The ends of the range, the stationary points, and the junctions of the neighbouring f."""
    if degree(stage.earns, (S, X)) is None:
        raise UndecidedError("equations")
    junctions = _junctions(pieces, stage.sense)
    found: list[Piece] = []
    for piece in pieces:
        total = expand(stage.total(piece))
        edges = {end: stage.following - end for end in (piece.lo, piece.hi) if end != oo}
        within = [edges[piece.lo], *([] if piece.hi == oo else [-edges[piece.hi]])]
        decisions: list[tuple[Expr, Origin]] = [
            *((x, "end") for margin in stage.margins for x in _root(margin)),
            *((x, "stationary") for x in _stationary(stage, piece, total)),
            *((x, "junction") for end in edges if end in junctions for x in _root(edges[end])),
        ]
        for decision, origin in decisions:
            value = tidied(total.xreplace({X: decision}))
            whole = Piece(
                lo=Rational(0), hi=stage.reach, value=value, decision=decision, origin=origin
            )
            margins = (margin.xreplace({X: decision}) for margin in (*stage.margins, *within))
            if (candidate := narrowed(whole, margins)) and candidate not in found:
                found.append(candidate)
    return found


def _root(linear: Expr) -> Iterator[Expr]:
    """The decision that makes it 0, if it depends on the decision."""
    if (slope := linear.diff(X)) != 0:
        yield tidied(-linear.xreplace({X: Rational(0)}) / slope)


def _junctions(pieces: Sequence[Piece], sense: Sense) -> set[Expr]:
    """Not the corners that bend towards the better, since no best decision stops at one."""
    inner = (
        left.hi
        for left, right in pairwise(pieces)
        if gain(sense, at((right.value - left.value).diff(S), left.hi)) <= 0
    )
    return {pieces[0].lo, *inner, pieces[-1].hi} if pieces else set()


def _stationary(stage: Stage, piece: Piece, total: Expr) -> Iterator[Expr]:
    slope = total.diff(X)
    if not slope.has(X) or _bends_outwards(stage, piece, total):
        return
    is_linear = degree(slope, (S, X)) == 1
    for factor, _ in [(slope, 1)] if is_linear else factor_list(slope)[1]:
        if factor.has(X) and degree(factor, (S, X)) != 1:
            raise UndecidedError("equations")
        yield from _root(factor)


def _bends_outwards(stage: Stage, piece: Piece, total: Expr) -> bool:
    """Whether the total is known to be convex under max, or concave under min."""
    if (curvature := total.diff(X, 2)).is_number:
        return gain(stage.sense, curvature) >= 0
    inwards = -1 if stage.sense == "max" else 1
    on_piece = [Ge(S, piece.lo), *([] if piece.hi == oo else [Le(S, piece.hi)])]
    own = possible_signs(stage.earns.diff(X, 2), [Ge(X, 0)] if X in stage.margins else [])
    return inwards not in own | possible_signs(piece.value.diff(S, 2), on_piece)


def as_power(formula: Expr, variable: Symbol) -> tuple[Expr, Expr] | None:
    """The c and p of c x^p, if it is that and p is rational and not negative."""
    factor, rest = formula.as_independent(variable, as_Add=False)
    if not formula.has(variable):
        return formula, Rational(0)
    base, power = rest.as_base_exp()
    # SymPy leaves (x^2)^(1/2) as it is, not knowing that x is not negative.
    inner = as_power(base, variable) if base.is_Pow else (1, 1) if base == variable else None
    if inner is None or not power.is_Rational or power < 0:
        return None
    return factor * inner[0] ** power, inner[1] * power


def power_candidates(stage: Stage, pieces: Sequence[Piece]) -> list[Piece]:
    """For a product of powers, or a sum of like powers: each decision is a share of the state."""
    (piece,) = pieces
    own, rest = as_power(stage.earns, X), as_power(piece.value, S)
    if own is None or rest is None:
        raise UndecidedError("equations")
    (c, p), (d, q), weight = own, rest, -stage.following.coeff(X)
    shares: list[tuple[Expr, Origin]] = [(1 / weight, "end")]
    if is_less(piece.lo, piece.hi):
        shares.insert(0, (Rational(0), "end"))
        if stage.is_product and p and q:
            shares.append((p / (p + q) / weight, "stationary"))
        elif not stage.is_product and sign(c) * sign(d) > 0:
            shares.append((1 / (weight + (c / d / weight) ** (1 / (p - 1))), "stationary"))
    candidates = []
    for share, origin in shares:
        here, there = c * share**p, d * simplest(1 - weight * share) ** q
        factor, power = (here * there, p + q) if stage.is_product else (here + there, max(p, q))
        whole = replace(piece, hi=stage.reach, origin=origin)
        candidates.append(
            replace(whole, value=simplest(factor) * S**power, decision=simplest(share) * S)
        )
    return candidates
