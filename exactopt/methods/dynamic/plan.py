"""One stage of a recursion in closed form, from any neighbouring f."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from sympy import Expr, Rational

from exactopt.methods.dynamic.candidates import (
    Stage,
    X,
    as_power,
    polynomial_candidates,
    power_candidates,
)
from exactopt.methods.dynamic.envelope import S, at, best_at, covers, envelope
from exactopt.methods.dynamic.results import Piece
from exactopt.model.symbolic import degree, substituted
from exactopt.numbers.algebraic import sign


@dataclass(frozen=True)
class Plan:
    """`start` is the f that the work starts from. `by_shares`, every f is a multiple of a power."""

    stages: Mapping[int, Stage]
    start: Piece
    by_shares: bool = False

    def worked(self, k: int, earlier: Sequence[Piece]) -> tuple[list[Piece], list[Piece]]:
        """The candidates of stage k, and f_k, which is the best of them."""
        stage = self.stages[k]
        if not self.by_shares:
            found = polynomial_candidates(stage, earlier)
            return found, envelope(found, stage.sense)
        found = power_candidates(stage, earlier)
        # Multiples of one power never cross, so any one state tells the best.
        best = best_at(found, min(stage.reach, Rational(1)), stage.sense)
        return found, [best] if best else envelope(found, stage.sense)

    def takes(self, pieces: Sequence[Piece]) -> bool:
        """Whether the next stage is sure to have a closed form from such an f."""
        if self.by_shares:
            return len(pieces) == 1 and as_power(pieces[0].value, S) is not None
        return all(degree(piece.value, (S,)) in range(3) for piece in pieces)

    def following(self, k: int, state: Expr, decision: Expr) -> Expr:
        return substituted(self.stages[k].following, {S: state, X: decision})

    def total(self, k: int, earlier: Sequence[Piece], state: Expr, decision: Expr) -> Expr | None:
        """What any decision comes to; None if it is not open."""
        stage, values = self.stages[k], {S: state, X: decision}
        if any(sign(substituted(margin, values)) < 0 for margin in stage.margins):
            return None
        following = self.following(k, state, decision)
        piece = next((piece for piece in earlier if covers(piece, following)), None)
        return piece and at(stage.total(piece).xreplace({X: decision}), state)
