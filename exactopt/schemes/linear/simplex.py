"""Simplex tableaux. Which method they follow is read from the tables themselves."""

from __future__ import annotations

from collections.abc import Sequence

from exactopt.certify import certify
from exactopt.checking.findings import Conclusion
from exactopt.checking.goal import Goal, ProgramGoal
from exactopt.checking.model_working import Model, first_shown, table_row
from exactopt.checking.paper import Paper
from exactopt.checking.scheme import Scheme
from exactopt.checking.tableaux.check import check_tableaux
from exactopt.checking.tableaux.columns import Columns
from exactopt.document.messages import checking as text
from exactopt.explain.page import Page
from exactopt.methods.linear.simplex import SimplexResult, optimise
from exactopt.methods.linear.tableau import Tableau
from exactopt.model.linear import linear_program
from exactopt.model.working import WrittenTable
from exactopt.read.table_header import Expected
from exactopt.read.tableaux import read_tableaux


class Tableaux(Scheme):
    """`worked` are the tables of the model working."""

    goal: Goal
    missing = "no table and no answer line"

    def __init__(self, page: Page, worked: Sequence[Tableau] = ()) -> None:
        program = linear_program(page.problem)
        self.worked, self.solved, self.columns = worked, optimise(program), Columns(program)
        certify(self.solved)
        self.goal = ProgramGoal.of(page.problem, self.solved)
        signs = zip(program.variables, program.signs, strict=True)
        replaced = {name for name, sign in signs if sign != "nonnegative"}
        labels = {"z", "f", page.objective_name.lower()}
        self._expected = Expected(program.variables, replaced, labels)
        # Redundant rows may be dropped, and the dual method may add one.
        self._row_counts = range(self.columns.rank, len(program.rows) + 2)

    def tables_in(self, paper: Paper) -> list[WrittenTable]:
        """Their lines are taken, so they must then be judged."""
        tables, numbers = read_tableaux(paper.open_lines, self._expected, self._row_counts)
        if tables:
            paper.take(*(line for line in paper.lines if line.number in numbers))
        return tables

    def judge(self, paper: Paper) -> Conclusion:
        return check_tableaux(paper, self.tables_in(paper), self.columns, self.solved)

    def model(self) -> Model:
        yield text.REPEAT_TABLE
        yield from first_shown(map(model_tableau, self.worked))


def model_tableau(tableau: Tableau) -> Model:
    yield table_row("basis", *tableau.columns, "b")
    for name, row, rhs in zip(tableau.basis, tableau.rows, tableau.rhs, strict=True):
        yield table_row(name, *row, rhs)
    yield table_row("z", *tableau.reduced, tableau.value)


def scheme(result: SimplexResult, page: Page) -> Scheme:
    return Tableaux(page, [step.tableau for step in result.steps])
