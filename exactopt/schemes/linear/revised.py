"""The revised simplex method: tables of B^-1 with prices between them, or whole tableaux."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations, islice

from exactopt.checking.findings import Conclusion
from exactopt.checking.model_working import Model, first_shown
from exactopt.checking.paper import Paper
from exactopt.checking.scheme import Scheme
from exactopt.checking.tableaux.check import check_stages
from exactopt.checking.tableaux.inverse_stages import Setting
from exactopt.checking.tableaux.labels import Labels
from exactopt.document.messages.checks import tables as text
from exactopt.explain.page import Page
from exactopt.methods.linear.revised import RevisedStep
from exactopt.methods.linear.simplex import SimplexResult
from exactopt.methods.linear.standard_form import StandardForm
from exactopt.read.inverse_tables import InverseTable, read_inverse_tables
from exactopt.schemes.linear.inverse_tables import Reading, frames_of, model_pricing, model_table
from exactopt.schemes.linear.simplex import Tableaux

_MOST_TURNINGS = 16


class Revised(Tableaux):
    def __init__(self, result: SimplexResult, page: Page) -> None:
        super().__init__(page)
        self.result, self._form = result, StandardForm.of(result.program)

    def judge(self, paper: Paper) -> Conclusion:
        sizes = {self.columns.rank, len(self._form.rows)}
        tables = [] if self.has_header(paper) else read_inverse_tables(paper.lines, sizes)
        if not tables:
            return super().judge(paper)
        tables = [self._with_variables(table) for table in tables]
        readings = (self._reading(paper, tables, form) for form in self._forms())
        return min(readings, key=lambda reading: reading.rank).judge(
            paper,
            lambda draft, stages: check_stages(draft, stages, self.solved, len(self.result.pivots)),
        )

    def model(self) -> Model:
        yield text.REVISED
        steps = (step for step in self.result.steps if isinstance(step, RevisedStep))
        yield from first_shown(map(self._model_step, steps))

    def _model_step(self, step: RevisedStep) -> Model:
        tableau, form = step.tableau, self.result.form
        index = {name: j for j, name in _by_index(form.columns).items()}
        is_between = step.phase == 1 and not step.value
        priced = [] if is_between else [n for n in tableau.nonbasic if n in self._form.columns]
        prices = {index[name]: tableau.reduced_cost(name) for name in priced if name in index}
        entering = index.get(step.entering or "") if step.entering in priced else None
        yield from model_table(step, step.basis)
        yield from model_pricing(prices, entering, step.column, len(step.basis))

    def _forms(self) -> Iterator[StandardForm]:
        """A row whose right-hand side is not positive may or may not have been turned round."""
        form, usual = self._form, self.result.form.artificials
        either = [i for i, row in enumerate(form.program.rows) if row.rhs <= 0]
        choices = (rows for size in range(len(either) + 1) for rows in combinations(either, size))
        for rows in islice(choices, _MOST_TURNINGS):
            full = form.negating(rows).with_artificials(range(len(form.rows)), "y")
            names = {name: usual.get(i, f"#{i}") for i, name in full.artificials.items()}
            yield full.renamed({name: names.get(name, name) for name in full.columns})

    def _reading(self, paper: Paper, tables: Sequence[InverseTable], form: StandardForm) -> Reading:
        program = form.program
        own = [
            x for x, sign in zip(program.variables, program.signs, strict=True) if sign != "free"
        ]
        labels = Labels(form, own, meanings={})
        for label in {label for table in tables for label in table.labels}:
            if label.endswith("'") and label.rstrip("'") in own:
                labels.meanings[label] = label.rstrip("'")
        frames = frames_of(tables, labels)
        names = labels.names(spare=form.artificials.values())
        # Where added variables are named in another way, they may be numbered in another too.
        is_usual = all(names[name] == name for name in self._form.columns)
        known = {j: name for j, name in _by_index(tuple(names)).items() if is_usual or name in own}
        setting = Setting(form.renamed(names), lambda index: names.get(known.get(index, "")))
        return Reading.of(paper, frames, setting)

    def _with_variables(self, table: InverseTable) -> InverseTable:
        """A basis may be given by its columns, as in B = [p3 p4]."""
        names = {f"p{j}": name for j, name in _by_index(self.result.form.columns).items()}
        if not all(label.lower() in names for label in table.labels):
            return table
        rows = (replace(row, label=names[(row.label or "").lower()]) for row in table.rows)
        return replace(table, rows=tuple(rows))


def _by_index(columns: Sequence[str]) -> dict[str, str]:
    """The column that z_j - c_j is of: x_j if there is one, and else the j-th."""
    named = {name[1:]: name for name in columns if name[0] == "x" and name[1:].isdigit()}
    placed = {str(j): name for j, name in enumerate(columns, 1) if name not in named.values()}
    return placed | named


def scheme(result: SimplexResult, page: Page) -> Scheme:
    return Revised(result, page)
