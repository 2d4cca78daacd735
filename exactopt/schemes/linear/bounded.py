"""The simplex method for bounded variables: tables, the marks l and u, and each step's limits."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from exactopt.checking.findings import Conclusion, Mistake
from exactopt.checking.model_working import Model, Word, first_shown, later, line, table_row
from exactopt.checking.paper import Paper
from exactopt.checking.scheme import Scheme
from exactopt.checking.tableaux.check import check_stages
from exactopt.checking.tableaux.follow_through import JudgedTable
from exactopt.checking.tableaux.resting import BoundedColumns, BoundedStage, marks_of, wrong_marks
from exactopt.checking.tableaux.stages import stages_of
from exactopt.document.messages.checks import tables as text
from exactopt.explain.page import Page
from exactopt.methods.linear.bounded import BoundedResult, BoundedStep, MoveStep, move_of
from exactopt.methods.linear.bounded_pivots import BoundedTableau
from exactopt.model.figures import Figure, is_infinite
from exactopt.model.working import OBJECTIVE, RHS
from exactopt.numbers.polynomial import Scalar
from exactopt.read.cells import is_cell
from exactopt.read.items import Item
from exactopt.schemes.linear.simplex import Tableaux, items_after, model_tableau

_LIMITS = ("beta1", "beta2", "beta3")
_OTHER_SIDE = {"lower": "upper", "upper": "lower"}


class Bounded(Tableaux):
    """Tables that have the bounds as rows are checked as any others."""

    def __init__(self, result: BoundedResult, page: Page) -> None:
        super().__init__(page)
        self.result, self._bounded = result, BoundedColumns(result.box)
        self.expected = replace(self.expected, has_footer=True)
        self.row_counts = range(self._bounded.rank, self.row_counts.stop)

    def judge(self, paper: Paper) -> Conclusion:
        tables, columns = self.tables_in(paper), self._bounded
        if tables and len(tables[0].rows) > len(columns.program.rows):
            return self.check(paper, stages_of(tables, self.columns))
        stages = stages_of(tables, columns, columns.adapt)
        return check_stages(paper, stages, self.solved, len(self.result.pivots), _judge_moves)

    def model(self) -> Model:
        yield text.BOUNDED
        pairs = pairwise([*self.result.steps, None])
        yield from first_shown(
            _model_step(step, move if isinstance(move, MoveStep) else None)
            for step, move in pairs
            if isinstance(step, BoundedStep)
        )


def _model_step(step: BoundedStep, move: MoveStep | None) -> Model:
    marks = dict.fromkeys(step.lower, Word("l", ["u"])) | dict.fromkeys(
        step.upper, Word("u", ["l"])
    )
    marks |= {name: Word("l") for name in marks if step.tableau.span(name) == 0}
    yield from model_tableau(step.tableau)
    yield table_row("bound", *(marks.get(name, "") for name in step.columns), "")
    yield line().as_blank("β1 = _, β2 = _, β3 = _, Δ = _")
    if move and move.leaving:
        limits = move.beta1, move.beta2, move.beta3, move.delta
        yield from later([line("β1 = {}, β2 = {}, β3 = {}, Δ = {}", *limits)])


def _judge_moves(paper: Paper, tables: Sequence[JudgedTable]) -> None:
    seen: set[tuple[str, str]] = set()
    for table, following in pairwise([*tables, None]):
        assert table is not None
        _judge_marks(paper, table, seen)
        _judge_limits(paper, table, following)
        if following and not paper.mistakes:
            _require_within_bounds(paper, following)


def _judge_marks(paper: Paper, table: JudgedTable, seen: set[tuple[str, str]]) -> None:
    """A wrong mark counts once, however many tables repeat it."""
    stage, footer = table.stage, table.stage.table.footer
    if not (isinstance(stage, BoundedStage) and footer and marks_of(stage.table, stage.basis)):
        return
    paper.take(*(own for own in paper.lines if own.number == footer.line))
    wrong = wrong_marks(stage).items()
    for name, side in sorted(wrong - seen):
        right = _OTHER_SIDE[side]
        fields = {"step": stage.step, "column": name, "found": side[0], "expected": right[0]}
        paper.fault("label", footer.line, text.WRONG_MARK[right](name=name), **fields)
    seen.clear()
    seen.update(wrong)


def _judge_limits(paper: Paper, table: JudgedTable, following: JudgedTable | None) -> None:
    """Only the first move after a table is judged, since the next table may be left out."""
    written: dict[str, tuple[Item, Figure]] = {}
    for item in items_after(paper, table, following):
        name = "delta" if item.key.stem.lower() == "delta" else item.key.name
        figure = item.value if isinstance(item.value, Figure) else None
        if (
            name in (*_LIMITS, "delta")
            and figure
            and (is_cell(figure) or is_infinite(figure.value))
        ):
            written.setdefault(name, (item, figure))
    step = written.get("delta")
    entering = following.pivot.entering if following and following.pivot else None
    entering = f"x{step[0].key.subscript}" if step and step[0].key.subscript else entering
    readings = [t for t in table.readings if isinstance(t, BoundedTableau)]
    if not entering or entering not in readings[0].nonbasic:
        return
    moves = [move_of(tableau, entering, None) for tableau in readings]
    limits = [figure.value for name, (_, figure) in written.items() if name in _LIMITS]
    least = sorted(limit for limit in limits if not is_infinite(limit))[:1]
    for name, (item, figure) in written.items():
        values = [getattr(move, name) for move in moves]
        values = [*least, *values] if name == "delta" and len(limits) == len(_LIMITS) else values
        paper.verify(item, figure, values, item.key.name, step=table.stage.step, column=name)
    is_wrong = step and not any(step[1].agrees(move.delta) for move in moves)
    if step and is_wrong and following and is_cell(step[1]):
        _forgive(paper, following, readings[0], entering, step[1].value)


def _forgive(
    paper: Paper, table: JudgedTable, before: BoundedTableau, entering: str, length: Scalar
) -> None:
    """What follows from a step of the wrong length is not counted again."""
    values = {x: before.solution[x] + length * rate for x, rate in before.edge(entering).items()}
    change = length * before.way(entering) * before.reduced_cost(entering)
    values[OBJECTIVE] = table.convention.written((OBJECTIVE, RHS), before.value - change)

    def follows(mistake: Mistake) -> bool:
        if mistake.kind == "leaving":
            return mistake.step == table.stage.step - 1
        row, column = mistake.position or (OBJECTIVE, None)
        return (mistake.step, column) == (table.stage.step, RHS) and mistake.found == values[row]

    paper.mistakes[:] = [mistake for mistake in paper.mistakes if not follows(mistake)]


def _require_within_bounds(paper: Paper, table: JudgedTable) -> None:
    """A variable may have left at the wrong bound, or moves may have been left out."""
    stage = table.stage
    outside = stage.true.out_of_bounds() if isinstance(stage.true, BoundedTableau) else {}
    for name, row in stage.rows:
        if name in outside and not paper.mistakes:
            words = text.OUT_OF_BOUNDS(name=name, value=outside[name])
            fields = {"step": stage.step, "row": name, "found": outside[name]}
            paper.fault("infeasible", row.place.line, words, **fields)


def scheme(result: BoundedResult, page: Page) -> Scheme:
    return Bounded(result, page)
