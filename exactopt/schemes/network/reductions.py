"""A written matrix against the one before, from which it may differ by a constant in each line."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import product
from typing import NamedTuple

from exactopt.methods.network.prices import Prices
from exactopt.methods.network.zeros import Reduction
from exactopt.model.figures import Figure
from exactopt.model.transport import Route, Size
from exactopt.numbers.matrices import Matrix
from exactopt.numbers.polynomial import ZERO, M, Scalar, coefficient


class Fit(NamedTuple):
    """What the matrix should be, from the one before as written and with its slips put right."""

    followed: Matrix
    true: Matrix
    wrong: list[Route]

    def as_written(self, cells: Mapping[Route, Figure]) -> Predecessor:
        """A place with no figure, or with a bare M, holds what follows."""

        def entry(route: Route, followed: Scalar) -> Scalar:
            figure = cells.get(route)
            return followed if not figure or _only_forbids(figure, followed) else figure.value

        rows = enumerate(self.followed)
        written = tuple(tuple(entry(Route(i, j), x) for j, x in enumerate(row)) for i, row in rows)
        return Predecessor(written, self.true)


@dataclass(frozen=True)
class Predecessor:
    """A matrix as `written`, and as it would be with no slip: they differ only in the slips."""

    written: Matrix
    true: Matrix

    def fit(self, cells: Mapping[Route, Figure], usual: Collection[Matrix]) -> Fit:
        """By the constants that leave the fewest cells wrong; on a tie, a `usual` matrix's."""
        slack = self._rounding(cells.values())
        cells = {
            route: replace(figure, slack=max(slack, figure.slack))
            for route, figure in cells.items()
            if not _only_forbids(figure, self.true[route.row][route.column])
        }
        fits = []
        for reduction in self._reductions(cells):
            followed, true = reduction.matrix, replace(reduction, costs=self.true).matrix
            wrong = [
                Route(i, j)
                for (i, j), figure in cells.items()
                if not figure.agrees(followed[i][j]) and not figure.agrees(true[i][j])
            ]
            # Any other constants change a whole line, and so cannot do as well.
            if 2 * len(wrong) < len(self.written):
                return Fit(followed, true, wrong)
            fits.append(Fit(followed, true, wrong))
        return min(fits, key=lambda fit: (len(fit.wrong), fit.true not in usual))

    def _reductions(self, cells: Mapping[Route, Figure]) -> Iterator[Reduction]:
        """With the constants that each pair of a row and a column fixes."""
        order = len(self.written)
        tried = set()
        for (row, column), before in product(
            Size(order, order).routes, dict.fromkeys((self.written, self.true))
        ):
            taken = {Route(i, j): before[i][j] - figure.value for (i, j), figure in cells.items()}
            cross = {r: amount for r, amount in taken.items() if r.row == row or r.column == column}
            prices = Prices({row: ZERO}, {}).spread(cross).spread(taken)
            for i in range(order):  # lines that no figure links to the rest
                if i not in prices.w:
                    prices = Prices({**prices.w, i: ZERO}, prices.v).spread(taken)
            w, v = (tuple(side.get(k, ZERO) for k in range(order)) for side in prices)
            if (key := (*(x - w[0] for x in w), *(x + w[0] for x in v))) not in tried:
                tried.add(key)
                yield Reduction(self.written, w, v)

    def _rounding(self, figures: Iterable[Figure]) -> Fraction:
        """How far out a cell may seem, since it is compared by way of three others."""
        unit = max((coefficient(figure.slack) for figure in figures), default=ZERO)
        entries = (coefficient(entry) for row in self.true for entry in row)
        return 2 * unit if unit and any(entry % unit for entry in entries) else ZERO


def _only_forbids(figure: Figure, entry: Scalar) -> bool:
    """M less a number may still be written M."""
    return figure.value == M and coefficient(entry, "M") > 0
