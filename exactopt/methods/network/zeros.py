"""A reduced matrix and its legal moves: any fewest lines that cover its zeros."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from exactopt.model.transport import Cover, Route
from exactopt.numbers.matrices import Matrix, Vector
from exactopt.numbers.polynomial import ZERO, M, Scalar


@dataclass(frozen=True)
class Reduction:
    """Square costs, with w_i taken from each row and v_j from each column."""

    costs: Matrix
    w: Vector
    v: Vector

    @classmethod
    def of(cls, matrix: Matrix) -> Reduction:
        """With nothing taken yet."""
        return cls(matrix, (ZERO,) * len(matrix), (ZERO,) * len(matrix))

    @cached_property
    def matrix(self) -> Matrix:
        return tuple(
            tuple(cost - w_i - v_j for cost, v_j in zip(row, self.v, strict=True))
            for row, w_i in zip(self.costs, self.w, strict=True)
        )

    @cached_property
    def zeros(self) -> list[list[int]]:
        """The columns of each row's zeros."""
        return [[j for j, entry in enumerate(row) if not entry] for row in self.matrix]

    @cached_property
    def chosen(self) -> Mapping[int, int]:
        """As many independent zeros as there can be: the row of each, by its column."""
        chosen: dict[int, int] = {}
        for row in range(len(self.zeros)):
            _place(row, self.zeros, chosen, set())
        return chosen

    def is_complete(self) -> bool:
        return len(self.chosen) == len(self.costs)

    def is_optimal(self) -> bool:
        return min(map(min, self.matrix)) >= 0 and self.is_complete()

    def without(self, cells: Collection[Route]) -> Reduction:
        """With no zero in these cells."""
        rows = enumerate(self.matrix)
        return Reduction.of(
            tuple(tuple(M if (i, j) in cells else x for j, x in enumerate(row)) for i, row in rows)
        )

    def best_choice(self, costs: Matrix) -> list[Route]:
        """Of the full sets of independent zeros, one that is cheapest at other `costs`."""
        barred = M * M  # dearer than any number of forbidden cells
        rows = tuple(
            tuple(cost if j in zeros else barred for j, cost in enumerate(row))
            for row, zeros in zip(costs, self.zeros, strict=True)
        )
        state = Reduction(rows, tuple(map(min, rows)), (ZERO,) * len(rows))
        while not state.is_complete():
            state = state.adjusted(state.cover())
        return sorted(Route(i, j) for j, i in state.chosen.items())

    def cover(self) -> Cover:
        """Lines through the unmarked rows and the marked columns (König's construction)."""
        every = frozenset(range(len(self.costs)))
        rows = list(every - set(self.chosen.values()))
        columns: set[int] = set()
        for row in rows:
            rows += (self.chosen[j] for j in self.zeros[row] if j not in columns)
            columns.update(self.zeros[row])
        return Cover(every - set(rows), frozenset(columns))

    def uncovered(self, cover: Cover) -> dict[Route, Scalar]:
        return {
            Route(i, j): entry
            for i, row in enumerate(self.matrix)
            for j, entry in enumerate(row)
            if i not in cover.rows and j not in cover.columns
        }

    def least(self, cover: Cover) -> Scalar:
        return min(self.uncovered(cover).values())

    def adjusted(self, cover: Cover) -> Reduction:
        """The least uncovered entry leaves the uncovered rows, and joins the covered columns."""
        least = self.least(cover)
        w = tuple(w_i + (ZERO if i in cover.rows else least) for i, w_i in enumerate(self.w))
        v = tuple(v_j - (least if j in cover.columns else ZERO) for j, v_j in enumerate(self.v))
        return Reduction(self.costs, w, v)

    def can_avoid(self, route: Route) -> bool:
        """Whether a full choice of zeros can do without this chosen one."""
        zeros = list(self.zeros)
        zeros[route.row] = [j for j in zeros[route.row] if j != route.column]
        others = {j: i for j, i in self.chosen.items() if i != route.row}
        return _place(route.row, zeros, others, set())


def _place(row: int, zeros: Sequence[list[int]], chosen: dict[int, int], tried: set[int]) -> bool:
    """Choose a zero for `row`, moving other rows to other zeros of theirs if need be."""
    for column in sorted(zeros[row], key=chosen.__contains__):
        if column not in tried:
            tried.add(column)
            if column not in chosen or _place(chosen[column], zeros, chosen, tried):
                chosen[column] = row
                return True
    return False
