"""The part of a working that solves one problem: the one that was posed, or a changed one."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

from exactopt.checking.findings import Conclusion
from exactopt.checking.model_working import Model, Word, line
from exactopt.checking.paper import Paper
from exactopt.checking.tableaux.check import check_stages
from exactopt.checking.tableaux.stage import Stage
from exactopt.checking.tableaux.stages import stages_of
from exactopt.explain.page import Page
from exactopt.methods.linear.what_if import AddedRowStep, ChangeResult
from exactopt.model.errors import InputError
from exactopt.model.figures import Figure
from exactopt.model.linear import as_problem
from exactopt.model.working import WrittenAnswer, WrittenTable
from exactopt.numbers.polynomial import ZERO
from exactopt.read.answer import ANSWER
from exactopt.read.optima import read_optimum
from exactopt.read.parts import label_of
from exactopt.read.script import Line
from exactopt.schemes.linear.simplex import Tableaux

_OPTIMUM = "optim|最优|change|变化"


@dataclass(frozen=True)
class Part:
    page: Page
    changed: ChangeResult | None = None

    @cached_property
    def tableaux(self) -> Tableaux:
        problem = as_problem(self.changed.program) if self.changed else self.page.problem
        return Tableaux(replace(self.page, problem=problem))

    def judge(self, paper: Paper, lines: Sequence[Line]) -> Conclusion | None:
        """None if these lines have no table and no optimum."""
        own = Paper(lines)
        stages = self._stages(own)
        own.answer = self._answer(own)
        if not stages and not own.answer:
            return None
        solved = self.tableaux.solved
        conclusion = check_stages(own, stages, solved, len((self.changed or solved).pivots))
        earlier = len(paper.tables)
        paper.mistakes += (replace(m, step=m.step and m.step + earlier) for m in own.mistakes)
        paper.tables += own.tables
        paper.taken |= own.taken
        paper.figures += own.figures + bool(own.answer)
        paper.method = paper.method or own.method
        return conclusion

    def model(self, label: str) -> Model:
        ending = self.changed or self.tableaux.solved
        blank = f"{label}: x = ({', '.join('_' for _ in ending.program.variables)}), f = _"
        if ending.status == "optimal":
            yield line(f"{label}: x = {{}}, f = {{}}", ending.point, ending.objective)
        else:
            yield line(f"{label}: {{}}", Word(ending.status, ["f = 0"])).as_blank(blank)

    def _stages(self, own: Paper) -> list[Stage]:
        """Tables after one that ends the method are about some other change, and are let be."""
        tables = self._tables(own)
        judged = [table for table in tables if not self._has_unreduced_row(table)]
        stages: list[Stage] = []
        for count in range(1, len(judged) + 1):
            stages = list(stages_of(judged[:count], self.tableaux.columns))
            if (true := stages[-1].true) and stages[-1].rules.shows(true):
                break
        passed_over = (table for table in tables if table not in judged[: len(stages)])
        numbers = {
            row.place.line for table in passed_over for row in (*table.rows, table.objective)
        }
        own.taken -= {at for at in own.lines if at.number in numbers}
        return stages

    def _tables(self, own: Paper) -> list[WrittenTable]:
        """A fresh start, or an added equation, may be set out in too many ways to be followed."""
        if not (changed := self.changed):
            return self.tableaux.tables_in(own)
        if not changed.restart and len(changed.form.rows) == len(changed.program.rows):
            with suppress(InputError):
                return self.tableaux.tables_in(own)
        return []

    def _has_unreduced_row(self, table: WrittenTable) -> bool:
        """As when an added constraint has just been written under the old table."""
        if not self.changed or not isinstance(step := self.changed.steps[0], AddedRowStep):
            return False
        basic = {row.label for row in table.rows[:-1]}
        entries = [f.value for name, f in table.rows[-1].cells.items() if name in basic]
        added = step.tableau
        typed = [a for name, a in added.row(added.basis[-1]).items() if name in basic]
        return any(entries) and list(map(abs, entries)) == list(map(abs, typed))

    def _answer(self, own: Paper) -> WrittenAnswer | None:
        """The last optimum that is stated. A point alone may be the old one, being tried."""
        variables = self.tableaux.solved.program.variables
        columns = self.changed.form.columns if self.changed else ()
        stated = [(at, s) for at in own.open_lines if (s := read_optimum(at, variables, columns))]
        # The point and the value may have a line each.
        lines = stated[-2:] if stated[1:] and stated[-2][1].lacks(stated[-1][1]) else stated[-1:]
        if not lines:
            return None
        optimum = lines[0][1] | lines[-1][1]
        is_claimed = any(ANSWER.match(at.typed.text) or at.says(_OPTIMUM) for at, _ in lines)
        if optimum.items and not (is_claimed or (optimum.point and optimum.value)):
            return None
        own.take(*(optimum.items or [lines[0][0]]), *label_of(lines[0][0]))
        right = self.tableaux.solved.x or {}
        point = {name: f or Figure(right.get(name, ZERO)) for name, f in optimum.point.items()}
        return WrittenAnswer(
            optimum.status, point or None, optimum.value, lines[0][0].typed.place()
        )
