"""A basis found in floating point. It is only a guess, which exact pivots then prove or repair."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from itertools import accumulate, islice
from math import inf, sqrt

from exactopt.methods.linear.sparse_simplex import Basis, Figures, SparseSimplex
from exactopt.methods.progress import reported
from exactopt.model.bounded import BoundedProgram

_TOLERANCE = 1e-9
_PIVOTS_PER_VARIABLE = 20


@cache
def has_fast_extra() -> bool:
    return all(map(find_spec, ("highspy", "flint")))


def guessed_basis(program: BoundedProgram, start: Basis | None, by_highs: bool) -> Basis | None:
    """None if the figures are beyond floats."""
    with suppress(ArithmeticError):
        figures = Figures.of(program, lambda value: value.numerator / value.denominator)
        if by_highs and not start and figures.rows:
            start, is_final = _by_highs(figures)
            if is_final:
                return start
        simplex = SparseSimplex(_scaled(figures), start or figures.basis_of_rows(), _TOLERANCE)
        most = _PIVOTS_PER_VARIABLE * len(figures.lower)
        reported(islice(simplex.pivots(), most), "pivots in floating point")
        return simplex.basis
    return None


def _by_highs(figures: Figures) -> tuple[Basis | None, bool]:
    """Its last basis, and whether it takes that for optimal."""
    import highspy

    size, lp = len(figures.costs), highspy.HighsLp()
    lp.num_col_, lp.num_row_, lp.col_cost_ = size, len(figures.rows), list(figures.costs)
    lower = [-inf if bound is None else bound for bound in figures.lower]
    upper = [inf if bound is None else bound for bound in figures.upper]
    lp.col_lower_, lp.row_lower_ = lower[:size], lower[size:]
    lp.col_upper_, lp.row_upper_ = upper[:size], upper[size:]
    matrix = lp.a_matrix_
    matrix.format_ = highspy.MatrixFormat.kRowwise
    matrix.start_ = [0, *accumulate(map(len, figures.rows))]
    matrix.index_ = [j for row in figures.rows for j, _ in row]
    matrix.value_ = [entry for row in figures.rows for _, entry in row]
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.setOptionValue("output_flag", False)
    highs.passModel(lp)
    highs.run()
    is_optimal = highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    if not highs.getBasis().valid:  # its presolve can end the work without one
        highs.setOptionValue("presolve", "off")
        highs.run()
    found, kind = highs.getBasis(), highspy.HighsBasisStatus
    places = [*found.col_status, *found.row_status]
    basic = [j for j, place in enumerate(places) if place == kind.kBasic]
    raised = frozenset(j for j, place in enumerate(places) if place == kind.kUpper)
    if not found.valid or len(basic) != len(figures.rows):
        return None, False
    return Basis(basic, raised), is_optimal


def _scaled(figures: Figures) -> Figures:
    """With entries near 1, so that one tolerance serves for them all. No basis is changed by it."""
    by_row, by_column = [1.0] * len(figures.rows), [1.0] * len(figures.costs)
    for _ in range(2):
        by_row = [_middle(a * by_column[j] for j, a in row) for row in figures.rows]
        columns = figures.columns[: len(by_column)]
        by_column = [_middle(a * by_row[i] for i, a in column) for column in columns]
    units = [*(1 / scale for scale in by_column), *by_row]
    costs = [cost * scale for cost, scale in zip(figures.costs, by_column, strict=True)]
    worth = _middle(iter(costs))
    lower, upper = (
        [bound and bound * unit for bound, unit in zip(side, units, strict=True)]
        for side in (figures.lower, figures.upper)
    )
    rows = [
        [(j, a * scale * by_column[j]) for j, a in row if a]
        for row, scale in zip(figures.rows, by_row, strict=True)
    ]
    return Figures(rows, [cost * worth for cost in costs], lower, upper, 1.0)


def _middle(entries: Iterator[float]) -> float:
    """The factor that puts the largest and the least of them equally far from 1."""
    sizes = [abs(entry) for entry in entries if entry] or [1.0]
    return 1 / sqrt(min(sizes)) / sqrt(max(sizes))
