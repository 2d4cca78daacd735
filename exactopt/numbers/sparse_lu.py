"""The LU factors of a sparse square matrix, over any field, kept up as its columns are replaced."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple, TypeAlias

Entries: TypeAlias = Sequence[tuple[int, Any]]
"""The nonzeros of a row or a column, each with its position."""

# In floats, a pivot must be this share of its column's largest entry, and less than `_NOISE` is 0.
_THRESHOLD = 0.1
_NOISE = 1e-13


class _Step(NamedTuple):
    """`right` is the rest of the pivot's row in U, and `above` the rest of its column."""

    row: int
    column: int
    pivot: Any
    right: Entries
    above: list[tuple[int, Any]]


class Factors:
    """Of the matrix with these columns. `gaps` pairs its dependent columns with rows left over."""

    def __init__(self, columns: Sequence[Entries], is_exact: bool) -> None:
        self._size, self._noise = len(columns), 0 if is_exact else _NOISE
        self._rows: list[dict[int, Any]] = [{} for _ in columns]
        self._holders = {j: {i for i, _ in column} for j, column in enumerate(columns)}
        for j, column in enumerate(columns):
            for i, entry in column:
                self._rows[i][j] = entry
        self._lower: list[tuple[int, Entries]] = []
        self._upper: list[_Step] = []
        self._etas: list[tuple[int, Any, Entries]] = []
        above: list[list[tuple[int, Any]]] = [[] for _ in columns]
        for i, j in self._pivots():
            self._upper.append(step := self._eliminate(i, j, above[j]))
            for k, entry in step.right:
                above[k].append((i, entry))
        spare = (set(range(self._size)).difference(s[side] for s in self._upper) for side in (1, 0))
        self.gaps = list(zip(*map(sorted, spare), strict=True))

    @property
    def replacements(self) -> int:
        return len(self._etas)

    def solve(self, rhs: Iterable[tuple[int, Any]]) -> list[Any]:
        """x with B x = `rhs`."""
        b: list[Any] = [0] * self._size
        for i, entry in rhs:
            b[i] = entry
        for row, multiples in self._lower:
            if value := b[row]:
                for i, multiple in multiples:
                    b[i] -= multiple * value
        x: list[Any] = [0] * self._size
        for row, column, pivot, _, above in reversed(self._upper):
            if value := b[row]:
                x[column] = value = value / pivot
                for i, entry in above:
                    b[i] -= entry * value
        for column, pivot, others in self._etas:
            if value := x[column]:
                x[column] = value = value / pivot
                for j, entry in others:
                    x[j] -= entry * value
        return x

    def solve_left(self, rhs: Sequence[Any]) -> list[Any]:
        """y with y B = `rhs`."""
        c = list(rhs)
        for column, pivot, others in reversed(self._etas):
            c[column] = (c[column] - sum([entry * c[j] for j, entry in others])) / pivot
        y: list[Any] = [0] * self._size
        for row, column, pivot, right, _ in self._upper:
            if value := c[column]:
                y[row] = value = value / pivot
                for j, entry in right:
                    c[j] -= entry * value
        for row, multiples in reversed(self._lower):
            y[row] -= sum([multiple * y[i] for i, multiple in multiples])
        return y

    def replace(self, column: int, solved: Sequence[Any]) -> None:
        """Put in a new column, given as `solve` gives it."""
        others = [
            (j, a) for j, a in enumerate(solved) if a and j != column and abs(a) > self._noise
        ]
        self._etas.append((column, solved[column], others))

    def _pivots(self) -> Iterator[tuple[int, int]]:
        """Entries alone in a column or a row make no fill. After them, the shortest column's."""
        rows, holders = self._rows, self._holders
        lone_columns = [j for j, own in holders.items() if len(own) == 1]
        lone_rows = [i for i, row in enumerate(rows) if len(row) == 1]
        while holders:
            if lone_columns:
                if len(holders.get(j := lone_columns.pop(), ())) != 1:
                    continue
                (i,) = holders[j]
            elif lone_rows:
                if len(rows[i := lone_rows.pop()]) != 1:
                    continue
                (j,) = rows[i]
            else:
                _, j = min(zip(map(len, holders.values()), holders, strict=True))
                if not holders[j]:
                    del holders[j]
                    continue
                i = min(self._stable(j), key=lambda k: len(rows[k]))
            changed_rows, changed_columns = holders[j], rows[i]
            yield i, j
            lone_rows += [k for k in changed_rows if len(rows[k]) == 1]
            lone_columns += [k for k in changed_columns if len(holders[k]) == 1]

    def _stable(self, j: int) -> Iterable[int]:
        if not self._noise:
            return self._holders[j]
        sizes = {i: abs(self._rows[i][j]) for i in self._holders[j]}
        least = _THRESHOLD * max(sizes.values())
        return [i for i, size in sizes.items() if size >= least]

    def _eliminate(self, i: int, j: int, above: list[tuple[int, Any]]) -> _Step:
        rows, holders, noise = self._rows, self._holders, self._noise
        pivot = rows[i].pop(j)
        right, rows[i] = list(rows[i].items()), {}
        for column, _ in right:
            holders[column].remove(i)
        multiples = [(k, rows[k].pop(j) / pivot) for k in holders.pop(j) if k != i]
        for k, multiple in multiples:
            row = rows[k]
            for column, entry in right:
                if column not in row:
                    row[column] = -multiple * entry
                    holders[column].add(k)
                elif (left := row[column] - multiple * entry) and (not noise or abs(left) > noise):
                    row[column] = left
                else:
                    del row[column]
                    holders[column].remove(k)
        if multiples:
            self._lower.append((i, multiples))
        return _Step(i, j, pivot, right, above)
