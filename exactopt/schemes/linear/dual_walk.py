"""Judging the dual side of the primal-dual method: w, v, θ, and the last row of each table."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import NamedTuple

from exactopt.checking.paper import Paper, shown
from exactopt.checking.tableaux.dual_row import DualPoint, dual_row_in, multipliers
from exactopt.checking.tableaux.follow_through import JudgedTable
from exactopt.document.messages.checks import tables as text
from exactopt.methods.linear.primal_dual import RestrictedStep
from exactopt.methods.linear.standard_form import StandardForm
from exactopt.model.figures import Figure, agrees
from exactopt.model.working import RHS
from exactopt.numbers.matrices import Vector
from exactopt.numbers.polynomial import ZERO, Scalar
from exactopt.read.items import Item
from exactopt.schemes.linear.simplex import items_after, numbers_in

_MOST_VERSIONS = 24


class Signs(NamedTuple):
    """Those of the last row, of its value, of each row as it is worked, and of the costs."""

    row: int
    value: int
    rows: tuple[int, ...]
    costs: int

    def of(self, column: str) -> int:
        return self.value if column == RHS else self.row

    def turned(self, vector: Vector, way: int = 1) -> Vector:
        return tuple(way * sign * entry for sign, entry in zip(self.rows, vector, strict=True))


@dataclass
class DualWalk:
    """`points` are the versions of w that the writer may go on from, first the one as written."""

    paper: Paper
    form: StandardForm
    signs: Signs
    solver: Sequence[RestrictedStep]
    points: list[DualPoint] = field(default_factory=list)

    def follow(self, tables: Sequence[JudgedTable]) -> None:
        self.points = list(self._starts(tables[0]))
        moved: list[DualPoint] = []
        for table, following in pairwise([*tables, None]) if self.points else ():
            assert table is not None
            self._judge_row(table, moved)
            moved = self._judge_move(table, following)
            self._judge_entering(table, following, moved)

    def _starts(self, first: JudgedTable) -> Iterator[DualPoint]:
        """Any feasible point will do. If none is stated, the first table's last row tells it."""
        paper, form, stage = self.paper, self.form, first.stage
        written = dual_row_in(stage.table, form)
        before = (item for item in paper.items if item.line < stage.table.place.line)
        stated = [(item, w) for item in before if (w := self._vector(item, "w"))]
        entries = {key: self.signs.of(key) * f.unrounded for key, f in written.items()}
        usual = [step.w for step in self.solver[:1]] + [(ZERO,) * len(form.rows)]
        known = [DualPoint.at(form, w) for w in usual]
        if stated:
            item, w = stated[-1]
            known = [DualPoint.at(form, self._meant(w))]
            paper.take(item)
        elif written and stage.table.footer:
            # One entry may be a slip, and the others then tell the point.
            for skipped in (None, *entries):
                rest = {key: entry for key, entry in entries.items() if key != skipped}
                point = DualPoint.behind(form, rest)
                known += (
                    [point] if point and not (skipped is not None and point.broken(form)) else []
                )
            known = [min(known, key=lambda point: self._misfits(written, [point]))]
            known = known if self._misfits(written, known) <= 2 else []
        else:
            return
        for point in known:
            if name := point.broken(form):
                at = stated[-1][0].line if stated else _last_line(first)
                paper.fault("infeasible", at, text.DUAL_START(name=name), step=1, column=name)
            yield point

    def _judge_row(self, table: JudgedTable, moved: list[DualPoint]) -> None:
        """w may have moved since the table before, or in this one without its being repeated."""
        stage, form = table.stage, self.form
        written = dual_row_in(stage.table, form)
        is_due = bool(moved and moved[0].theta)
        options = [moved, self.points] if is_due else [self.points, moved]
        options.append([end for start in options[0] for end in start.moves(form, table.readings)])
        # Tables that are left out may have taken it further.
        same = (step.w for step in self.solver if set(step.basis) == set(stage.basis))
        options += [[DualPoint.at(form, w)] for w in same if stage.step > 1]
        points = min(filter(None, options), key=lambda own: self._misfits(written, own))
        at = _last_line(table)
        self.paper.take(*(line for line in self.paper.lines if written and line.number == at))
        for key, figure in written.items():
            if self._misfits({key: figure}, points):
                expected = self.signs.of(key) * points[0].row[key]
                message = text.DUAL_ENTRY if key else text.DUAL_VALUE
                self.paper.fault(
                    "setup" if stage.step == 1 else "arithmetic",
                    at,
                    message(name=key, found=shown(figure), expected=expected),
                    step=stage.step,
                    row="w",
                    column=key or "b",
                    found=figure.value,
                    expected=expected,
                )
        entries = {key: self.signs.of(key) * figure.value for key, figure in written.items()}
        self.points = _distinct([points[0].with_entries(entries), *points])

    def _judge_move(self, table: JudgedTable, following: JudgedTable | None) -> list[DualPoint]:
        """The points that the next table may have, if w moves."""
        paper, form, step = self.paper, self.form, table.stage.step

        def moves(length: Scalar | None = None) -> list[DualPoint]:
            return _distinct(
                [e for p in self.points for e in p.moves(form, table.readings, length)]
            )

        moved, judged = moves(), set()
        for item in items_after(paper, table, following):
            name = item.key.stem
            if name in judged:
                break
            if v := self._vector(item, "v"):
                readings = [self.signs.turned(multipliers(form, t)) for t in table.readings]
                paper.verify(item, v, readings, "v", step=step, column="v")
            elif name == "theta" and moved and (theta := numbers_in(item, 1)):
                # A maximum moves w against v, which some write as a negative step.
                way = -1 if theta[0].value < 0 and form.program.sense == "max" else 1
                lengths = [way * _size(point.theta or ZERO) for point in moved]
                paper.verify(item, theta[0], lengths, "theta", step=step, column="theta")
                moved = moves(way * theta[0].value)
            elif w := self._vector(item, "w"):
                if any(agrees(w, self._written(point)) for point in self.points):
                    paper.take(item)
                    continue
                points = moved if moved and moved[0].theta else self.points
                paper.verify(item, w, [*map(self._written, points)], "w", step=step, column="w")
                stated = replace(DualPoint.at(form, self._meant(w)), theta=points[0].theta)
                moved = [*moved, stated]
            else:
                continue
            judged.add(name)
        return moved

    def _judge_entering(
        self, table: JudgedTable, following: JudgedTable | None, moved: Sequence[DualPoint]
    ) -> None:
        stage, pivot = table.stage, following.pivot if following else None
        if not pivot or any(
            m.step == stage.step and m.about == "pivot" for m in self.paper.mistakes
        ):
            return
        name = pivot.entering
        if all(point.row.get(name) for point in (*self.points, *moved)):
            words = text.NOT_ACTIVE(name=name, entry=self.signs.row * self.points[0].row[name])
            at = dict(stage.rows)[pivot.leaving].place.line
            self.paper.fault("entering", at, words, step=stage.step, found=name)

    def _misfits(self, written: Mapping[str, Figure], points: Sequence[DualPoint]) -> int:
        return sum(
            not any(figure.agrees(self.signs.of(key) * point.row[key]) for point in points)
            for key, figure in written.items()
        )

    def _vector(self, item: Item, stem: str) -> tuple[Figure, ...] | None:
        return numbers_in(item, len(self.form.rows)) if item.key.stem == stem else None

    def _meant(self, w: Sequence[Figure]) -> Vector:
        return self.signs.turned(tuple(figure.unrounded for figure in w), self.signs.costs)

    def _written(self, point: DualPoint) -> Vector:
        return self.signs.turned(point.w, self.signs.costs)


def _last_line(table: JudgedTable) -> int:
    written = table.stage.table
    return written.footer.line if written.footer else written.objective.place.line


def _size(value: Scalar) -> Scalar:
    return -value if value < 0 else value


def _distinct(points: Sequence[DualPoint]) -> list[DualPoint]:
    """The last is kept however many there are, since it is the one with no slip in it."""
    distinct = list({(p.w, *p.row.values()): p for p in points}.values())
    return distinct[:-1][:_MOST_VERSIONS] + distinct[-1:]
