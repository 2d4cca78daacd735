"""The minima along a line of a function that is no polynomial, found from samples of its slope."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, partial
from itertools import pairwise

from sympy import Expr

from exactopt.methods.iterative.function import Function, evaluate
from exactopt.numbers.reals import Real, UndefinedError
from exactopt.numbers.roots import crossing, simple_fraction
from exactopt.numbers.vectors import Reals, dot, moved

# Distances from x: close together where exercises have their minima, and then ever further apart.
_DISTANCES = sorted(
    {
        *(Fraction(k, 4) for k in range(1, 33)),
        *(8 * Fraction(5, 4) ** k for k in range(20)),
        *(Fraction(4) ** k for k in (-12, -8, -5, -3, -2, *range(5, 11), 15, 20)),
    }
)
_MARGINS = [Fraction(1, 10**k) for k in (2, 6, 25)]


@dataclass(frozen=True)
class Scan:
    """A dip that lies wholly between two samples is missed, which the page admits."""

    function: Function
    x: Reals
    d: Reals
    most: Real | None
    both_ways: bool

    def phi(self, step: Real) -> Real:
        return self.function.value(moved(self.x, step, self.d))

    def slope(self, step: Real) -> Real:
        return dot(self.function.gradient(moved(self.x, step, self.d)), self.d)

    def minima(self) -> Iterator[Real]:
        """The steps at which phi stops falling, and the edges of its domain."""
        yield from self.edges
        slopes = _signs(self.slope, self._samples)
        for (low, before), (high, after) in pairwise(pair for pair in slopes if pair[1]):
            if before < after and not any(low < edge < high for edge in self.edges):
                yield self._zero(self.slope, low, high)

    def falls_at_once(self) -> bool:
        slopes = _signs(self.slope, [Real(0)])
        return any(sign < 0 or (sign and self.both_ways) for _, sign in slopes)

    def falls_below(self, value: Real) -> bool:
        return any(sign < 0 for _, sign in _signs(lambda t: self.phi(t) - value, self._samples))

    @cached_property
    def _grid(self) -> list[Real]:
        length = max(map(abs, self.d)).approximate()
        ahead = [distance / length for distance in _DISTANCES] if length else []
        if self.most is not None:
            ahead = [*(step for step in ahead if step < self.most), self.most]
        return [*(-step for step in reversed(ahead) if self.both_ways), Real(0), *ahead]

    @cached_property
    def edges(self) -> list[Real]:
        edges = []
        for condition in self.function.program.domain:
            margin = partial(self._on_line, condition.lhs)
            signs = [pair for pair in _signs(margin, self._grid) if pair[1]]
            edges += [self._zero(margin, a, b) for (a, s), (b, t) in pairwise(signs) if s != t]
            # No sample lies beyond the last step, so an edge there shows no change of sign.
            edges += [last for last, sign in _signs(margin, self._grid[-1:]) if not sign]
        return edges

    @cached_property
    def _samples(self) -> list[Real]:
        """Beside an edge phi may change very fast, so the samples close in on it."""
        beside = (e * (1 + way * m) for e in self.edges for m in _MARGINS for way in (1, -1))
        return sorted([*self._grid, *(t for t in beside if self._grid[0] < t < self._grid[-1])])

    def _on_line(self, formula: Expr, step: Real) -> Real:
        point = moved(self.x, step, self.d)
        return evaluate(formula, dict(zip(self.function.program.x, point, strict=True)))

    def _zero(self, function: Callable[[Real], Real], low: Real, high: Real) -> Real:
        """Exact if it is a simple fraction. At a corner there is no slope, which counts as 0."""

        def patched(step: Real) -> Real:
            try:
                return function(step)
            except (UndefinedError, OverflowError):
                return step - step

        near = crossing(patched, low, high)
        guess = simple_fraction(near) if all(v.is_exact for v in (*self.x, *self.d)) else None
        return guess if guess is not None and not patched(guess) else near


def _signs(function: Callable[[Real], Real], steps: list[Real]) -> Iterator[tuple[Real, int]]:
    """At those steps where it can be computed."""
    for step in steps:
        with suppress(UndefinedError, OverflowError):
            yield step, function(step).sign
