"""A figure for each row and each column, whose sums are fitted to some of the cells."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from exactopt.model.transport import Route, TransportTable
from exactopt.numbers.polynomial import ZERO, Scalar


class Prices(NamedTuple):
    """The w_i and v_j that are known: a plan's potentials, or what was taken from a matrix."""

    w: Mapping[int, Scalar]
    v: Mapping[int, Scalar]

    def spread(self, sums: Mapping[Route, Scalar]) -> Prices:
        """With all the others that follow, where w_i + v_j is given on some cells.

        >>> Prices({0: 0}, {}).spread({Route(0, 0): 4, Route(1, 0): 5})
        Prices(w={0: 0, 1: 1}, v={0: 4})
        """
        w, v, known = dict(self.w), dict(self.v), 0
        while known < (known := len(w) + len(v)):
            for (i, j), value in sums.items():
                if i in w and j not in v:
                    v[j] = value - w[i]
                elif j in v and i not in w:
                    w[i] = value - v[j]
        return Prices(w, v)

    def reduced(self, table: TransportTable) -> dict[Route, Scalar]:
        """z_ij - c_ij, wherever both potentials are known."""
        return {
            Route(i, j): w_i + v_j - table.costs[i][j]
            for i, w_i in self.w.items()
            for j, v_j in self.v.items()
        }


def linked_prices(sums: Mapping[Route, Scalar]) -> Iterator[Prices]:
    """For each group of lines that the cells link, with 0 in its first row. A basis links all."""
    rows = {route.row for route in sums}
    while rows:
        yield (prices := Prices({min(rows): ZERO}, {}).spread(sums))
        rows -= prices.w.keys()
