"""The Hungarian method: reduce a matrix until a zero can be chosen in each row and column."""

from __future__ import annotations

from dataclasses import dataclass, replace

from exactopt.methods.network.costs import CostOptions, certificate, given_costs, to_minimise
from exactopt.methods.network.zeros import Reduction
from exactopt.model.errors import OptionError
from exactopt.model.options import option
from exactopt.model.problem import Problem
from exactopt.model.result import Result, Step, internal
from exactopt.model.transport import Cover, Route, TransportTable
from exactopt.numbers.matrices import Matrix, Vector
from exactopt.numbers.polynomial import ONE, ZERO, M, Scalar, total


@dataclass(frozen=True, kw_only=True)
class HungarianOptions(CostOptions):
    covers: tuple[Cover, ...] = option((), "draw these covering lines first, a cover to a line")


@dataclass(frozen=True, kw_only=True)
class SquareStep(Step):
    kind = "square"
    matrix: Matrix


@dataclass(frozen=True, kw_only=True)
class RowReduction(Step):
    kind = "row-reduction"
    minima: Vector
    matrix: Matrix


@dataclass(frozen=True, kw_only=True)
class ColumnReduction(Step):
    kind = "column-reduction"
    minima: Vector
    matrix: Matrix


@dataclass(frozen=True, kw_only=True)
class Adjustment(Step):
    kind = "adjustment"
    rows: tuple[int, ...]
    columns: tuple[int, ...]
    least: Scalar
    matrix: Matrix
    before: Matrix = internal()


@dataclass(frozen=True, kw_only=True)
class AssignmentResult(Result):
    assignment: tuple[tuple[int, int], ...] | None = None
    unique: bool | None = None
    table: TransportTable = internal()
    last: Reduction = internal()

    @property
    def matrices(self) -> list[Matrix]:
        """What each step leaves."""
        kinds = (SquareStep, RowReduction, ColumnReduction, Adjustment)
        return [step.matrix for step in self.steps if isinstance(step, kinds)]


def hungarian(problem: Problem, options: HungarianOptions) -> AssignmentResult:
    """The best assignment of rows to columns, by reducing the matrix and covering its zeros."""
    given = given_costs(problem, options)
    table = TransportTable(given, (ONE,) * len(given), (ONE,) * len(given[0]))
    state, steps = _reduced(_squared(to_minimise(given, options.sense)))
    forced = iter(options.covers)
    while not state.is_complete():
        cover = _legal(state, next(forced, None) or state.cover())
        before, state = state, state.adjusted(cover)
        steps.append(
            Adjustment(
                rows=tuple(i + 1 for i in sorted(cover.rows)),
                columns=tuple(j + 1 for j in sorted(cover.columns)),
                least=before.least(cover),
                matrix=state.matrix,
                before=before.matrix,
            )
        )
    proof = certificate(table, options.sense, state.w, state.v)
    result = AssignmentResult(
        status="infeasible", certificate=proof, steps=tuple(steps), table=table, last=state
    )
    chosen = [route for route in table.size.routes if state.chosen[route.column] == route.row]
    return result if M in map(table.cost, chosen) else _with_assignment(result, chosen)


def _squared(costs: Matrix) -> Matrix:
    order = max(len(costs), len(costs[0]))
    rows = (*costs, *[()] * (order - len(costs)))
    return tuple((*row, *[ZERO] * (order - len(row))) for row in rows)


def _reduced(square: Matrix) -> tuple[Reduction, list[Step]]:
    by_rows = Reduction(square, tuple(map(min, square)), (ZERO,) * len(square))
    both = replace(by_rows, v=tuple(map(min, zip(*by_rows.matrix, strict=True))))
    return both, [
        SquareStep(matrix=square),
        RowReduction(minima=both.w, matrix=by_rows.matrix),
        ColumnReduction(minima=both.v, matrix=both.matrix),
    ]


def _legal(state: Reduction, cover: Cover) -> Cover:
    rows, columns = cover
    typed = " ".join(
        [*(f"r{i + 1}" for i in sorted(rows)), *(f"c{j + 1}" for j in sorted(columns))]
    )
    if max(rows | columns) >= (order := len(state.costs)):
        raise OptionError(
            "covers", f"the cover {typed} goes outside a matrix of {order} by {order}"
        )
    for (i, j), entry in state.uncovered(cover).items():
        if not entry:
            cause = f"the cover {typed} misses the zero in row {i + 1}, column {j + 1}"
            raise OptionError("covers", cause, "Part the lines of one cover by spaces only.")
    if (lines := len(rows) + len(columns)) > len(state.chosen):
        cause = f"the cover {typed} has {lines} lines, and {len(state.chosen)} will do"
        raise OptionError("covers", cause)
    return cover


def _with_assignment(result: AssignmentResult, chosen: list[Route]) -> AssignmentResult:
    table = result.table
    return replace(
        result,
        status="optimal",
        scope="global",
        objective=total(map(table.cost, chosen)),
        x={table.size.name(route): ONE if route in chosen else ZERO for route in table.size.routes},
        assignment=tuple((i + 1, j + 1) for i, j in chosen),
        unique=not any(map(result.last.can_avoid, chosen)),
    )
