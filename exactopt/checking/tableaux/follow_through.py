"""Judging cells. A cell is right if it is true, or if it follows from what was written before."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

from exactopt.checking.findings import Mistake, Position, Pricing, RowOperation
from exactopt.checking.tableaux.causes import likely_cause
from exactopt.checking.tableaux.costs import Costs
from exactopt.checking.tableaux.stages import Stage
from exactopt.checking.tableaux.truth import Cells, cells_of, tableau_of
from exactopt.methods.linear.tableau import Tableau
from exactopt.model.figures import Figure
from exactopt.model.linear import Pivot
from exactopt.model.working import OBJECTIVE, RHS, WrittenRow
from exactopt.numbers.polynomial import ZERO, Scalar, coefficient, symbols_of

_FEW_SLIPS = 4


class Convention(NamedTuple):
    """The signs of the objective row and of its value, and any constant left out of the value."""

    reduced: int = 1
    value: int = 1
    omitted: Scalar = ZERO

    def sign(self, position: Position) -> int:
        return 1 if position[0] != OBJECTIVE else self.value if position[1] == RHS else self.reduced

    def written(self, position: Position, true: Scalar) -> Scalar:
        if position[0] != OBJECTIVE:
            return true
        return self.sign(position) * (true - self.omitted if position[1] == RHS else true)

    def meant(self, position: Position, written: Scalar) -> Scalar:
        if position[0] != OBJECTIVE:
            return written
        return self.sign(position) * written + (self.omitted if position[1] == RHS else 0)


class JudgedTable:
    """A table's mistakes, and the versions of it that the writer may have gone on from.

    `cells` holds it as written, in the signs z_j - c_j and f, with its empty cells filled in.
    """

    is_unpriced: bool

    def __init__(
        self,
        stage: Stage,
        before: JudgedTable | None,
        convention: Convention,
        costs: Sequence[Costs],
        may_be_unpriced: bool = False,
    ) -> None:
        self.stage, self.before, self.convention, self._costs = stage, before, convention, costs
        self.opens_phase = before is None or before.stage.aim != stage.aim or before.is_unpriced
        self.mistakes: list[Mistake] = []
        self.cells: dict[Position, Scalar] = {}
        self._slips: dict[Position, Scalar] = {}
        self._unrounded: dict[Position, Scalar] = {}
        # The entering variable's row comes first, since the others may be worked out from it.
        for name, row in sorted(
            stage.rows, key=lambda pair: bool(before and pair[0] in before.stage.basis)
        ):
            self._judge_row(name, row)
        self.is_unpriced = self.opens_phase and may_be_unpriced and self._holds_bare_costs()
        self._judge_row(OBJECTIVE, stage.table.objective)

    @cached_property
    def is_true(self) -> bool:
        return self.cells == self.stage.true_cells

    @cached_property
    def versions(self) -> list[Tableau]:
        """As written; with any of its slips put right; and with its rounded figures exact."""
        stage = self.stage
        if stage.true and self.is_true:
            return [stage.true]
        return [
            tableau_of(cells, stage.table.columns, stage.basis, stage.truth, stage.aim)
            for cells in self._variants()
        ]

    @cached_property
    def pivot(self) -> Pivot | None:
        """The one exchange that leads here from the table before."""
        old, new = set(self.before.stage.basis if self.before else ()), set(self.stage.basis)
        return Pivot(*(new - old), *(old - new)) if len(new - old) == len(old - new) == 1 else None

    def _variants(self) -> Iterator[Cells]:
        sizes = (
            range(len(self._slips) + 1) if len(self._slips) <= _FEW_SLIPS else (0, len(self._slips))
        )
        subsets = [subset for size in sizes for subset in combinations(self._slips.items(), size)]
        for base in (self.cells, self.cells | self._unrounded)[: 1 + bool(self._unrounded)]:
            yield from (base | dict(subset) for subset in subsets)

    @cached_property
    def _carried(self) -> list[Cells]:
        """Each version of the table before, pivoted to this basis."""
        if self.before is None or self.before.is_true:
            return []
        pivoted = (_pivoted(version, self.stage.basis) for version in self.before.versions)
        return [cells_of(tableau) for tableau in pivoted if tableau]

    def _readings(self, position: Position) -> Iterator[Scalar]:
        """What the cell may rightly hold. The first is what the writer's own figures give."""
        row, column = position
        if row == OBJECTIVE and self.is_unpriced:
            yield -self._costs[0].above[column]
        afresh = row == OBJECTIVE and self.opens_phase
        if afresh:
            yield self._costs[0].price(self.cells, column)
        else:
            yield from (cells[position] for cells in self._carried if position in cells)
        if position in self.stage.true_cells:
            yield self.stage.true_cells[position]
        if row == OBJECTIVE:
            bodies = [*self._variants(), *(self._carried if afresh else ()), self.stage.true_cells]
            whole = [
                cells
                for cells in bodies
                if all((name, column) in cells for name in self.stage.basis)
            ]
            yield from (costs.price(cells, column) for cells in whole for costs in self._costs)
        if (
            not afresh
            and self.before
            and self.pivot
            and (self.pivot.entering, column) in self.cells
        ):
            # A slip in the new pivot row passes straight into the other rows of the same table.
            for old in self.before._variants():
                if position in old and (row, self.pivot.entering) in old:
                    yield (
                        old[position]
                        - old[row, self.pivot.entering] * self.cells[self.pivot.entering, column]
                    )

    def _judge_row(self, name: str, row: WrittenRow) -> None:
        convention, true_cells = self.convention, self.stage.true_cells
        for column in (*self.stage.table.columns, RHS):
            position = name, column
            figure = row.cells.get(column)
            if figure is None:
                self.cells[position] = next(self._readings(position), ZERO)
                continue
            value = self.cells[position] = convention.meant(position, figure.value)
            if value == true_cells.get(position):
                continue
            readings = self._readings(position)
            agreeing = [r for r in readings if figure.agrees(convention.written(position, r))]
            if agreeing:
                if figure.slack:
                    self._unrounded[position] = self._finest(position, agreeing)
                continue
            expected = next(self._readings(position), None)
            if expected is not None:
                self._slips[position] = expected
                self.mistakes.append(self._mistake(position, figure, expected, row))
            if name != OBJECTIVE and column != RHS and symbols_of(value):
                self.cells[position] = coefficient(value)  # M cannot be carried on from the body

    def _finest(self, position: Position, agreeing: Sequence[Scalar]) -> Scalar:
        """The exact value behind a rounded figure, in case the writer worked with that."""
        chain = [cells.get(position) for cells in self._carried[len(self._carried) // 2 :]]
        likely = (*chain, self.stage.true_cells.get(position))
        return next(
            (value for value in likely if value is not None and value in agreeing), agreeing[0]
        )

    def _holds_bare_costs(self) -> bool:
        """Whether the objective row is the costs, not yet priced out, as some books begin."""
        costs, cells = self._costs[0], self.stage.table.objective.cells
        written = ((f, (OBJECTIVE, column), -costs.above[column]) for column, f in cells.items())
        return any(costs.beside.values()) and all(
            f.agrees(self.convention.written(p, c)) for f, p, c in written
        )

    def _mistake(
        self, position: Position, figure: Figure, expected: Scalar, row: WrittenRow
    ) -> Mistake:
        name, column = position
        right = self.convention.written(position, expected)
        operation = None if self.opens_phase else self._operation(position, right)
        source: RowOperation | Pricing | None = operation
        if name == OBJECTIVE and self.opens_phase and not self.convention.omitted:
            source = self._costs[0].pricing(self.cells, column, self.convention.sign(position) < 0)
        return Mistake(
            kind="setup" if self.opens_phase else "arithmetic",
            step=self.stage.step,
            row=name or "z",
            column=column or "b",
            found=figure.value,
            expected=right,
            cause=likely_cause(figure, right, operation),
            line=row.place.line,
            about="cell",
            position=position,
            source=source,
        )

    def _operation(self, position: Position, right: Scalar) -> RowOperation | None:
        """The row operation on the table before, as written, provided that it gives `right`."""
        if not self.before or not self.pivot:
            return None
        (row, column), (entering, leaving), old = position, self.pivot, self.before.cells
        if not old.get((leaving, entering)) or (leaving, column) not in old:
            return None
        divided = old[leaving, column] / old[leaving, entering]
        if row == entering:
            return (
                RowOperation(entering, old[leaving, column], old[leaving, entering])
                if divided == right
                else None
            )
        written, factor = (
            self.convention.written(position, old[position]),
            self.convention.sign(position) * old[row, entering],
        )
        return (
            RowOperation(entering, written, factor, divided)
            if written - factor * divided == right
            else None
        )


def _pivoted(tableau: Tableau, basis: Iterable[str]) -> Tableau | None:
    """Only the new variables are pivoted on, so that a slip in a unit column is carried too."""
    wanted = list(basis)
    for entering in wanted:
        if entering in tableau.columns and entering not in tableau.basis:
            entries: Mapping[str, Scalar] = dict(
                zip(tableau.basis, tableau.column(entering), strict=True)
            )
            leaving = next(
                (name for name, entry in entries.items() if entry and name not in wanted), None
            )
            if leaving is None:
                return None
            tableau = tableau.pivot(entering, leaving)
    return tableau
