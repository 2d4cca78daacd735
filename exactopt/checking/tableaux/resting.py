"""Tables for bounded variables, and at which bound each non-basic variable rests in them."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations, islice

from exactopt.checking.tableaux.columns import Columns, Sample
from exactopt.checking.tableaux.stage import Stage
from exactopt.checking.tableaux.truth import Cells, Truth, cells_of
from exactopt.methods.linear.bounded_pivots import (
    BoundedPhaseOne,
    BoundedPrimal,
    BoundedTableau,
    Bounds,
    Side,
)
from exactopt.methods.linear.bounds import Box
from exactopt.methods.linear.tableau import Tableau
from exactopt.model.linear import Pivot
from exactopt.model.working import OBJECTIVE, RHS, WrittenTable
from exactopt.numbers.matrices import dot
from exactopt.numbers.polynomial import ZERO, Scalar, coefficient
from exactopt.read.cells import word_in

_MOST_GUESSES = 32
# A scanner reads the letter l as the digit.
_SIDES: Mapping[str, Side] = {
    "l": "lower",
    "1": "lower",
    "下": "lower",
    "u": "upper",
    "上": "upper",
}


@dataclass(frozen=True, kw_only=True)
class BoundedStage(Stage):
    """The right-hand column holds the values of the basic variables."""

    may_start_unpriced = False

    bounds: Mapping[str, Bounds]
    raised: frozenset[str]

    @cached_property
    def true(self) -> BoundedTableau | None:
        plain, _ = self.truth.table(self.table.columns, self.basis, self.aim)
        return BoundedTableau.over(plain, self.bounds, self.raised) if plain else None

    @cached_property
    def true_cells(self) -> Cells:
        return cells_of(self.true) if self.true else {}

    @property
    def method(self) -> str:
        return "bounded"

    @property
    def vertex(self) -> Hashable:
        return super().vertex, self.raised

    @property
    def constant(self) -> Scalar:
        costs = self.truth.costs(self.aim)
        return super().constant + dot(map(costs.__getitem__, self._rests), self._rests.values())

    def tableau(self, cells: Cells) -> BoundedTableau:
        rests = self._rests
        at_zero = {
            (row, RHS): cells[row, RHS] + dot((cells[row, x] for x in rests), rests.values())
            for row in (*self.basis, OBJECTIVE)
        }
        return BoundedTableau.over(super().tableau({**cells, **at_zero}), self.bounds, self.raised)

    def pivot_from(self, before: Stage) -> Pivot | None:
        assert isinstance(before, BoundedStage), "the tables of a working are of one kind"
        pivot = super().pivot_from(before)
        crossed = (self.raised ^ before.raised).difference(pivot or ())
        if len(crossed) == 1 and set(self.basis) == set(before.basis):
            return Pivot(*crossed, *crossed)
        return None if crossed else pivot

    def reached_from(self, tableau: Tableau) -> Tableau | None:
        pivoted = super().reached_from(tableau)
        return BoundedTableau.over(pivoted, self.bounds, self.raised) if pivoted else None

    @property
    def _rests(self) -> dict[str, Scalar]:
        return _rests(self.bounds, self.basis, self.raised)


class BoundedColumns(Columns):
    """The sign of an artificial column depends on where the other variables start."""

    def __init__(self, box: Box) -> None:
        super().__init__(box.inner)
        self.bounds = box.bounds

    def truth_for(self, samples: Sequence[Sample]) -> Truth:
        (table, basis), program = samples[0], self.program

        def fitted(raised: frozenset[str]) -> tuple[int, Truth]:
            start = [_rests(self.bounds, basis, raised).get(x, ZERO) for x in program.variables]
            rows = (replace(r, rhs=r.rhs - dot(r.coefficients, start)) for r in program.rows)
            truth = Columns(replace(program, rows=tuple(rows))).truth_for(samples)
            return truth.misfits(table, basis, truth.first_aim(table)), truth

        tried = []
        for raised in _guesses(self.bounds, basis, _marked_up(table, basis)):
            tried.append(fitted(raised))
            if not tried[-1][0]:
                break
        _, truth = min(tried, key=lambda pair: pair[0])
        return Truth(replace(truth.form, program=program, rhs=tuple(r.rhs for r in program.rows)))

    def adapt(self, plain: Stage, before: Stage | None) -> BoundedStage:
        """The bounds that best explain the marks and the right-hand column."""
        barred = plain.truth.form.artificials.values() if plain.aim == "own" else ()
        rules = (BoundedPhaseOne if plain.aim == "phase-one" else BoundedPrimal)(barred=barred)
        setting = plain.step, plain.table, plain.basis, plain.truth, plain.aim, rules
        last = _as_written(before) if before and before.true else None
        likely = _likely(plain, before) if before else _marked_up(plain.table, plain.basis)
        guesses = [*_guesses(self.bounds, plain.basis, likely)]
        guesses += islice(
            _guesses(self.bounds, plain.basis, _marked_up(plain.table, plain.basis)), 1
        )
        stages = (BoundedStage(*setting, bounds=self.bounds, raised=raised) for raised in guesses)
        return min(stages, key=lambda stage: len(wrong_marks(stage)) + _misfits(stage, last))


def marks_of(table: WrittenTable, basis: Sequence[str]) -> dict[str, Side]:
    """The line of l and u below a table, if it is clear which column each is under."""
    if not (footer := table.footer):
        return {}
    nonbasic = [name for name in table.columns if name not in basis]
    names = next((n for n in (nonbasic, table.columns) if len(n) == len(footer.cells)), ())
    cells = footer.placed or dict(zip(names, footer.cells, strict=False))
    words = {name: word_in(cell).lower().rstrip("界") for name, cell in cells.items()}
    if any(word not in _SIDES and word.strip("-_") for word in words.values()):
        return {}
    return {
        name: _SIDES[word] for name, word in words.items() if word in _SIDES and name in nonbasic
    }


def wrong_marks(stage: BoundedStage) -> dict[str, Side]:
    """A variable whose bounds are equal is at both."""
    return {
        name: side
        for name, side in marks_of(stage.table, stage.basis).items()
        if (side == "upper") != (name in stage.raised)
        and (own := stage.bounds.get(name, {"lower": ZERO})).get("lower") != own.get("upper")
    }


def _rests(
    bounds: Mapping[str, Bounds], basis: Sequence[str], raised: frozenset[str]
) -> dict[str, Scalar]:
    resting = {name: own for name, own in bounds.items() if name not in basis}
    return {name: own["upper" if name in raised else "lower"] for name, own in resting.items()}


def _marked_up(table: WrittenTable, basis: Sequence[str]) -> frozenset[str]:
    return frozenset(name for name, side in marks_of(table, basis).items() if side == "upper")


def _likely(stage: Stage, before: Stage) -> frozenset[str]:
    """Those at their upper bound if the variable that left did so at the bound it was nearing."""
    assert isinstance(before, BoundedStage), "the tables of a working are of one kind"
    moved = stage.reached_from(before.true) if before.true else None
    return moved.raised if isinstance(moved, BoundedTableau) else before.raised


def _guesses(
    bounds: Mapping[str, Bounds], basis: Sequence[str], likely: frozenset[str]
) -> Iterator[frozenset[str]]:
    """The sets of variables that may be at their upper bound, from the nearest to `likely`."""
    resting = {name: own for name, own in bounds.items() if name not in basis}
    forced = {name for name, own in resting.items() if "lower" not in own}
    either = [name for name, own in resting.items() if len(set(own.values())) == 2]
    changes = (names for size in range(len(either) + 1) for names in combinations(either, size))
    for names in islice(changes, _MOST_GUESSES):
        yield likely.intersection(either).symmetric_difference(names) | forced


def _as_written(stage: Stage) -> Tableau:
    """Its rows alone, since the signs of its objective row are not known yet."""
    written = {
        (name, key): coefficient(figure.value)
        for name, row in stage.rows
        for key, figure in row.cells.items()
    }
    return stage.tableau({**stage.true_cells, **written})


def _misfits(stage: BoundedStage, last: Tableau | None) -> int:
    """Against the true table or the last one as written, whichever the figures are nearer."""
    rows = [*stage.rows, (OBJECTIVE, stage.table.objective)]
    values = [(name, row.cells[RHS]) for name, row in rows if RHS in row.cells]
    carried = stage.reached_from(last) if last else None
    return min(
        sum(
            (name, RHS) not in cells
            or not any(figure.agrees(way * cells[name, RHS]) for way in ((1,) if name else (1, -1)))
            for name, figure in values
        )
        for cells in (stage.true_cells, cells_of(carried) if carried else {})
    )
