"""One parameter in the constraints' coefficients, where a breakpoint may be irrational.

A pivot is not linear in such a parameter, so `Tableau` cannot carry it. The rows here hold rational
functions, and are pivoted by their signs at one value. The ending that they show there lasts up to
the nearest roots of the entries that show it, and of det B. Each root is then solved by itself.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from exactopt.methods.linear.pieces import Piece, inner_value, joined
from exactopt.methods.linear.pivoting import Ending
from exactopt.methods.linear.rational_functions import (
    FIELD,
    Ratio,
    function_of,
    has_pole,
    number_at,
    ratio_of,
    roots,
    sign_at,
)
from exactopt.methods.linear.standard_form import StandardForm
from exactopt.model.intervals import End, Interval, is_below, is_finite
from exactopt.model.linear import LinearProgram
from exactopt.numbers.polynomial import ZERO


@dataclass(frozen=True)
class _Finding:
    """An ending that stands for as long as no entry of `evidence` comes to 0."""

    status: Ending
    basis: tuple[str, ...]
    evidence: Sequence[Ratio]
    point: Sequence[Ratio] = ()


class _Rows:
    """The equations, each with its right-hand side last, and z_j - c_j of a minimum below them."""

    def __init__(self, form: StandardForm, value: End) -> None:
        self.form, self.value = form, value
        pairs = zip(form.rows, form.rhs, strict=True)
        self.rows = [[ratio_of(entry) for entry in (*row, b)] for row, b in pairs]
        way = -1 if form.program.sense == "min" else 1
        self.reduced = [ratio_of(way * cost) for cost in (*form.costs, ZERO)]
        self.basic: dict[int, int] = {}
        self.determinant = FIELD.one
        self.dropped: list[Ratio] = []

    def solve(self, preferred: Sequence[str]) -> _Finding:
        """By Bland's rule, which cannot cycle, from a basis as like `preferred` as there is."""
        return self._find_basis(preferred) or self._make_feasible() or self._make_optimal()

    def _find_basis(self, preferred: Sequence[str]) -> _Finding | None:
        columns = self.form.columns
        order = [columns.index(name) for name in (*preferred, *reversed(columns))]
        for j in order:
            free = (i for i in range(len(self.rows)) if i not in self.basic)
            if (i := next((i for i in free if self._sign(self.rows[i][j])), None)) is not None:
                self._pivot(i, j)
        left_over = [row for i, row in enumerate(self.rows) if i not in self.basic]
        self.dropped = [entry for row in left_over for entry in row]
        is_contradictory = any(self._sign(row[-1]) for row in left_over)
        return self._finding("infeasible", ()) if is_contradictory else None

    def _make_feasible(self) -> _Finding | None:
        while negative := [i for i in self.basic if self._sign(self.rows[i][-1]) < 0]:
            i = min(negative, key=self.basic.__getitem__)
            if (j := self._first(self.rows[i], -1)) is None:
                return self._finding("infeasible", self.rows[i])
            self._pivot(i, j)
        return None

    def _make_optimal(self) -> _Finding:
        while (j := self._first(self.reduced, 1)) is not None:
            if (i := self._least_ratio(j)) is None:
                column = [row[j] for row in (*self.rows, self.reduced)]
                return self._finding("unbounded", [*column, *(row[-1] for row in self.rows)])
            self._pivot(i, j)
        values = {self.form.columns[j]: self.rows[i][-1] for i, j in self.basic.items()}
        point = [
            sum(sign * values.get(column, FIELD.zero) for column, sign in part.items())
            for part in self.form.parts.values()
        ]
        finding = self._finding("optimal", [*values.values(), *self.reduced[:-1]])
        return replace(finding, point=point)

    def _least_ratio(self, j: int) -> int | None:
        best, least = None, FIELD.zero
        for i in sorted(self.basic, key=self.basic.__getitem__):
            if self._sign(self.rows[i][j]) > 0:
                ratio = self.rows[i][-1] / self.rows[i][j]
                if best is None or self._sign(ratio - least) < 0:
                    best, least = i, ratio
        return best

    def _pivot(self, i: int, j: int) -> None:
        entry = self.rows[i][j]
        unit = [a / entry if a else a for a in self.rows[i]]

        def cleared(row: list[Ratio]) -> list[Ratio]:
            return [a - row[j] * b if b and row[j] else a for a, b in zip(row, unit, strict=True)]

        self.rows = [unit if k == i else cleared(row) for k, row in enumerate(self.rows)]
        self.reduced = cleared(self.reduced)
        self.basic[i] = j
        self.determinant *= entry

    def _first(self, row: Sequence[Ratio], sign: int) -> int | None:
        return next((j for j, entry in enumerate(row[:-1]) if self._sign(entry) == sign), None)

    def _sign(self, entry: Ratio) -> int:
        return sign_at(entry, self.value)

    def _finding(self, status: Ending, evidence: Iterable[Ratio]) -> _Finding:
        basis = tuple(self.form.columns[j] for _, j in sorted(self.basic.items()))
        return _Finding(status, basis, [self.determinant, *self.dropped, *evidence])


def coefficient_pieces(form: StandardForm, name: str, span: Interval) -> tuple[Piece, ...]:
    program = form.program
    inside = span & replace(span, lo_open=True, hi_open=True)
    stretches = list(_stretches(form, inside, ())) if inside else []
    ends: dict[End, Sequence[str]] = {span.lo: ()}
    ends |= {end: found.basis for part, found in stretches for end in (part.lo, part.hi)}
    at_ends = {
        end: _Rows(form, end).solve(basis)
        for end, basis in ends.items()
        if is_finite(end) and end in span
    }

    def is_open(end: End, finding: _Finding) -> bool:
        return end not in at_ends or not _is_right_at(program, finding, end, at_ends[end])

    pieces = []
    for part, found in stretches:
        closed = replace(part, lo_open=is_open(part.lo, found), hi_open=is_open(part.hi, found))
        pieces.append(_piece(program, name, closed, found))
    pieces += [_piece(program, name, Interval(lo=end, hi=end), f) for end, f in at_ends.items()]
    return joined(pieces)


def _stretches(
    form: StandardForm, whole: Interval, preferred: Sequence[str]
) -> Iterator[tuple[Interval, _Finding]]:
    """Open intervals that fill the open interval `whole`, but for their ends."""
    value = inner_value(whole)
    finding = _Rows(form, value).solve(preferred)
    cuts, part = roots(finding.evidence), whole
    if value in cuts:
        part = Interval(lo=value, hi=value)
    else:
        for cut in cuts:
            if cut in part:
                part = replace(part, lo=cut) if is_below(cut, value) else replace(part, hi=cut)
        yield part, finding
    for gap in (replace(whole, hi=part.lo), replace(whole, lo=part.hi)):
        if gap.lo != gap.hi:
            yield from _stretches(form, gap, finding.basis)


def _is_right_at(program: LinearProgram, finding: _Finding, end: End, there: _Finding) -> bool:
    """A limit of feasible points is feasible, but it may be a pole, or no longer the best."""
    if finding.status != there.status or any(has_pole(entry, end) for entry in finding.point):
        return False
    if finding.status != "optimal":
        return True
    return not sign_at(_value(program, finding.point) - _value(program, there.point), end)


def _value(program: LinearProgram, point: Sequence[Ratio]) -> Ratio:
    terms = (ratio_of(cost) * entry for cost, entry in zip(program.costs, point, strict=True))
    return sum(terms, ratio_of(program.constant))


def _piece(program: LinearProgram, name: str, interval: Interval, finding: _Finding) -> Piece:
    if finding.status != "optimal":
        return Piece.over(interval, status=finding.status)
    objective, *point = (
        number_at(ratio, interval.lo) if interval.is_point else function_of(ratio, name)
        for ratio in (_value(program, finding.point), *finding.point)
    )
    x = dict(zip(program.variables, point, strict=True))
    return Piece.over(interval, status="optimal", basis=finding.basis, x=x, objective=objective)
