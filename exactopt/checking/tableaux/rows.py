"""Which constraint each row of a first table stands for. Rows may come in any order."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from exactopt.model.figures import Figure
from exactopt.model.linear import LinearProgram
from exactopt.model.working import RHS, WrittenRow, WrittenTable
from exactopt.numbers.matrices import Vector
from exactopt.numbers.polynomial import ONE, ZERO, Scalar, coefficient

Matching = dict[str, tuple[int, Fraction]]
"""For each added basic variable, a constraint and the k for which that is k times its row."""


class _Candidate(NamedTuple):
    misfits: int
    is_scaled: bool
    constraint: int
    factor: Fraction


def row_matchings(
    program: LinearProgram, table: WrittenTable, basis: Sequence[str], known: Mapping[str, Vector]
) -> Iterator[Matching]:
    """The matchings that fit best on the `known` columns; there are several if rows look alike."""
    rows = dict(zip(basis, table.rows, strict=True))
    columns = {**known, RHS: tuple(row.rhs for row in program.rows)}
    own = {name: row for name, row in rows.items() if name in known}

    def cleared(i: int, key: str) -> Scalar:
        """An entry of a constraint, once the user's own basic variables are cleared out of it."""
        terms = (
            known[name][i] * row.cells[key].value for name, row in own.items() if key in row.cells
        )
        return columns[key][i] - sum(terms, ZERO)

    def candidates(row: WrittenRow) -> Iterator[_Candidate]:
        has_surplus = any(cell.value < 0 for key, cell in row.cells.items() if key not in columns)
        for i, constraint in enumerate(program.rows):
            pairs = [(row.cells[key], cleared(i, key)) for key in columns if key in row.cells]
            for misfits, k in _factors(pairs):
                needs_surplus = constraint.relation == (">=" if k > 0 else "<=")
                yield _Candidate(misfits + (needs_surplus and not has_surplus), abs(k) != 1, i, k)

    ranked = {name: sorted(candidates(row)) for name, row in rows.items() if name not in known}
    return _extended({}, sorted(ranked.items(), key=lambda item: item[1][0][:2]))


def _extended(
    matching: Matching, waiting: Sequence[tuple[str, list[_Candidate]]]
) -> Iterator[Matching]:
    if not waiting:
        yield matching
        return
    (name, candidates), *rest = waiting
    taken = {i for i, _ in matching.values()}
    free = [candidate for candidate in candidates if candidate.constraint not in taken]
    for candidate in free:
        if candidate[:2] == free[0][:2]:
            yield from _extended(matching | {name: (candidate.constraint, candidate.factor)}, rest)


def _factors(pairs: Sequence[tuple[Figure, Scalar]]) -> Iterator[tuple[int, Fraction]]:
    """Each k that may turn the written row into the constraint, with the cells that do not fit.

    A row may have been multiplied through to clear its fractions, if all of it fits.
    """
    numbers = [(coefficient(figure.value), coefficient(true)) for figure, true in pairs]
    ratios = [true / written for written, true in numbers if written and true]
    for k in dict.fromkeys([ONE, -ONE, *(ratios[:1] if ratios[1:] else [])]):
        misfits = sum(not figure.agrees(true / k) for figure, true in pairs)
        if abs(k) == 1 or not misfits:
            yield misfits, k
