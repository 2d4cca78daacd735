"""The written rounds of Gomory's method, each followed with its cut as it was written."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain

from exactopt.checking.paper import Paper
from exactopt.document.formulas import related
from exactopt.document.messages.checks import integer as text
from exactopt.methods.integer.cutting import Cutting, SourceRow, is_optimal
from exactopt.methods.linear.tableau import Tableau
from exactopt.model.figures import Figure
from exactopt.model.integer import is_whole
from exactopt.numbers.polynomial import Scalar, rational, substitute, symbol, symbols_of
from exactopt.read.script import Line
from exactopt.schemes.integer.cuts import Linear, Match, as_multiple, room_of, unrounded
from exactopt.schemes.integer.relaxation import Reading, Relaxation, Report, read_report

_SOURCE = "source|源|诱导方程"
_CUT = r"\bcut|切割|割平面"


class LostError(Exception):
    """A cut is missing or cannot be read, so that nothing after it can be judged."""


@dataclass
class Rounds:
    """A cut may be given in several forms, of which the one at `form` has the slack.

    `sources` are this round's, as written and put right, and `last` is the cut before them.
    """

    paper: Paper
    cutting: Cutting
    aliases: dict[str, Scalar]
    form: int
    step: int = 0
    report: Report = field(default_factory=Report)
    reading: Reading | None = None
    sources: list[SourceRow] = field(default_factory=list)
    is_source_unread: bool = False
    last: tuple[Cutting, Tableau, Scalar] | None = None

    def follow(self, lines: Sequence[Line]) -> None:
        for before, written in zip([None, *lines], lines, strict=False):
            is_announced = bool(before and before.says(f"(?:{_SOURCE})[^=]*$"))
            self._line(written, is_announced or written.says(_SOURCE))

    def optimum(self) -> Reading:
        """This round's, which is judged when it is first needed."""
        if not self.reading:
            relaxation = Relaxation(self.cutting.program)
            self.reading = relaxation.judge(self.paper, self.report, self.step)
        return self.reading

    def _line(self, written: Line, is_source: bool) -> None:
        others = []
        for item in written.items:
            linear = Linear.of(item, self.aliases)
            if linear and linear.written.relation != "=":
                self._inequality(linear, written.says(_CUT))
            elif linear and len(linear.names) > 1:
                self._equation(linear, is_source, written.says(_CUT))
            elif is_source and not item.keys and item.text in self.cutting.form.columns:
                named = [row for row in self._rows() if row.basic == item.text]
                self.sources += named
                self.paper.take(*[item] if named else [])
            else:
                others.append(item)
        if report := read_report(written, others, self.cutting.program.variables):
            self._reported(report, is_aside=is_source or written.says(_CUT))

    def _reported(self, report: Report, is_aside: bool) -> None:
        if (
            self.sources
            and not is_aside
            and (report.verdict or report.value or self._is_full(report))
        ):
            self._imply_cut()
        if not self.reading and (longer := self.report.continued(report)):
            self.report = longer
        elif Relaxation(self.cutting.program).judge(Paper(()), report, self.step).is_right:
            self.paper.take(*report.items, *filter(None, [report.value]))
        elif self._is_full(report) and report.entries != self.report.entries:
            raise LostError

    def _is_full(self, report: Report) -> bool:
        return len(report.entries) == len(self.cutting.program.variables)

    def _equation(self, equation: Linear, is_source: bool, is_cut: bool) -> None:
        new = equation.names.difference(self.cutting.form.columns)
        if is_source and new == {self.cutting.next_slack} and self.sources and not is_cut:
            self._imply_cut()
        elif len(new) == 1 and (is_cut or (self.sources and not is_source)):
            (slack,) = new
            if not self._is_restated(equation, equation.room(slack)):
                self.aliases[slack] = symbol(self.cutting.next_slack)
                self._cut(equation, equation.room(slack))
            return
        elif new:
            self.is_source_unread |= is_source
            return
        is_after_cut = self.last and not is_source and not self.report
        if is_after_cut and not substitute(equation.gap.value, self.cutting.meanings):
            self.paper.take(equation.item)  # the cut again, with its slack
            return
        if not is_source and not self.cutting.tableau:
            return
        match = Match.best(equation, self._rows(settled=is_source))
        if match and (is_source or not match.slips):
            self.optimum()
            match.judge(self.paper, self.step + 1)
            self.sources = [match.as_written, match.row, *self.sources]

    def _inequality(self, inequality: Linear, is_cut: bool) -> None:
        room, tableau = inequality.room(), self.cutting.tableau
        if not inequality.names <= set(self.cutting.form.columns):
            if is_cut or self.sources:
                raise LostError
        elif not self._is_restated(inequality, room) and tableau:
            is_sign = len(inequality.names) == 1 and inequality.written.right == 0
            cuts_off = substitute(room.value, tableau.solution) < 0
            if cuts_off or ((is_cut or self.sources) and not is_sign):
                self._cut(inequality, room)

    def _is_restated(self, cut: Linear, room: Figure) -> bool:
        if not self.last or self.report or self.sources:
            return False
        before, tableau, known = self.last
        is_old = symbols_of(room.value) <= set(tableau.columns)
        if not is_old or (exact := as_multiple(room, known, tableau)) is None:
            return False
        self.paper.take(cut.item)
        if self.form == -1:
            self.cutting = before.with_cut(exact, tableau)
        return True

    def _cut(self, cut: Linear, room: Figure) -> None:
        if not (tableau := self.cutting.tableau):
            raise LostError
        is_sure = self.optimum().is_right and not self.is_source_unread
        rows = self.sources or [row for row in self._rows() if not is_whole(row.rhs)]
        for row in rows:
            if (exact := as_multiple(room, room_of(row.cut), tableau)) is not None:
                self.paper.accept(cut.item)
                self._add(exact, row.tableau)
                return
        if rows and not self.is_source_unread:
            due = rows[0].cut
            message = text.WRONG_CUT if self.sources else text.WRONG_CUT_OF_ANY
            words = message(row=rows[0].basic, cut=related(due.left, due.relation, due.right))
            fields = {"step": self.step + 1, "found": cut.written, "expected": due}
            self.paper.require(False, "cut", cut.item, words, **fields)
        elif is_sure:
            fields = {"step": self.step + 1, "found": cut.written}
            self.paper.require(False, "cut", cut.item, text.NOTHING_TO_CUT, **fields)
        self._add(unrounded(room), tableau)

    def _imply_cut(self) -> None:
        self._add(room_of(self.sources[0].cut), self.sources[0].tableau)

    def _add(self, room: Scalar, tableau: Tableau) -> None:
        tableau = tableau if is_optimal(tableau) else self.cutting.optimal_tableaux[0]
        self.last = self.cutting, tableau, room
        self.cutting, self.step = self.cutting.with_cut(room, tableau), self.step + 1
        self.report, self.reading, self.sources = Report(), None, []
        self.is_source_unread = False

    def _rows(self, settled: bool = True) -> Iterator[SourceRow]:
        """Those of each optimal tableau, and then those that go with a misreported point."""
        cutting, reading = self.cutting, self.optimum() if settled else None
        point = reading.point if reading and self.report.entries else None
        values = cutting.extended(point) if point else {}
        tableaux = sorted(cutting.optimal_tableaux, key=lambda t: t.solution != values)
        rows = [SourceRow.of(tableau, name) for tableau in tableaux for name in tableau.basis]
        yield from rows
        if point and reading and not reading.is_right:
            vertex = cutting.tableau_at(point)
            own = [SourceRow.of(vertex, name) for name in vertex.basis] if vertex else []
            for row in chain(own, rows):
                yield row._replace(rhs=rational(values[row.basic]))
