"""Judging cells. A cell is right if it is true, or if it follows from what was written before."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

from exactopt.checking.findings import Mistake, Position, Pricing, RowOperation
from exactopt.checking.tableaux.causes import likely_cause
from exactopt.checking.tableaux.costs import Costs
from exactopt.checking.tableaux.stage import Stage
from exactopt.checking.tableaux.truth import Cells, cells_of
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
        self.is_unpriced = may_be_unpriced and self.opens_phase and self._holds_bare_costs()
        self._judge_row(OBJECTIVE, stage.table.objective)

    @property
    def so_far(self) -> list[JudgedTable]:
        """Every table up to this one."""
        tables = [self]
        while tables[-1].before:
            tables.append(tables[-1].before)
        return tables[::-1]

    @property
    def readings(self) -> list[Tableau]:
        """Its versions, and then the true table."""
        return [tableau for tableau in (*self.versions, self.stage.true) if tableau]

    @cached_property
    def is_true(self) -> bool:
        return self.cells == self.stage.true_cells

    @cached_property
    def versions(self) -> list[Tableau]:
        """As written; with any of its slips put right; and with its rounded figures exact."""
        stage = self.stage
        if stage.true and self.is_true:
            return [stage.true]
        return [stage.tableau(cells) for cells in self._variants()]

    @cached_property
    def pivot(self) -> Pivot | None:
        """The one exchange that leads here from the table before."""
        return self.stage.pivot_from(self.before.stage) if self.before else None

    def _variants(self) -> Iterator[Cells]:
        sizes = (
            range(len(self._slips) + 1) if len(self._slips) <= _FEW_SLIPS else (0, len(self._slips))
        )
        subsets = [subset for size in sizes for subset in combinations(self._slips.items(), size)]
        for base in (self.cells, self.cells | self._unrounded)[: 1 + bool(self._unrounded)]:
            yield from (self.stage.completed(base | dict(subset)) for subset in subsets)

    @cached_property
    def _carried(self) -> list[Cells]:
        """Each version of the table before, pivoted to this basis."""
        if self.before is None or self.before.is_true:
            return []
        pivoted = map(self.stage.reached_from, self.before.versions)
        return [cells_of(tableau) for tableau in pivoted if tableau]

    def _readings(self, position: Position) -> Iterator[Scalar]:
        """What the cell may rightly hold. The first is what the writer's own figures give."""
        row, column = position
        if row == OBJECTIVE and self.is_unpriced:
            yield -self._costs[0].above[column]
        if column != RHS:
            yield from self._implied(position)
        afresh = row == OBJECTIVE and self.opens_phase
        if afresh:
            yield self._costs[0].price(self.cells, column)
        else:
            yield from (cells[position] for cells in self._carried if position in cells)
        if position in self.stage.true_cells:
            yield self.stage.true_cells[position]
        if column == RHS:
            yield from self._implied(position)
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

    def _implied(self, position: Position) -> Iterator[Scalar]:
        for cells in self._variants():
            if (value := self.stage.implied(cells, position)) is None:
                return
            yield value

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
                self.mistakes.append(
                    self.stage.restated(self._mistake(position, figure, expected, row))
                )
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
        if column != RHS and self.stage.implied(self.cells, position) is not None:
            operation = source = None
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
