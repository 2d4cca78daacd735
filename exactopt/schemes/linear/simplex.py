"""Simplex tableaux. Which method they follow is read from the tables themselves."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from exactopt.certify import certify
from exactopt.checking.findings import Conclusion
from exactopt.checking.goal import Goal, ProgramGoal
from exactopt.checking.model_working import Model, first_shown, table_row
from exactopt.checking.paper import Paper
from exactopt.checking.scheme import Scheme
from exactopt.checking.tableaux.check import check_stages
from exactopt.checking.tableaux.columns import Columns
from exactopt.checking.tableaux.follow_through import JudgedTable
from exactopt.checking.tableaux.stage import Stage
from exactopt.checking.tableaux.stages import stages_of
from exactopt.document.messages import checking as text
from exactopt.explain.page import Page
from exactopt.methods.linear.simplex import SimplexResult, optimise
from exactopt.methods.linear.tableau import Tableau
from exactopt.model import limits
from exactopt.model.figures import Figure
from exactopt.model.linear import linear_program
from exactopt.model.problem import Problem
from exactopt.model.working import WrittenTable
from exactopt.read.items import Item
from exactopt.read.table_header import Expected, read_header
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
        self.expected = Expected(program.variables, replaced, labels)
        # Redundant rows may be dropped, and the dual method may add one.
        self.row_counts = range(self.columns.rank, len(program.rows) + 2)

    def names(self, problem: Problem) -> tuple[Sequence[str], Sequence[str]]:
        return problem.variables, (*problem.parameters, "M")

    def tables_in(self, paper: Paper) -> list[WrittenTable]:
        """Their lines are taken, so they must then be judged."""
        tables, numbers = read_tableaux(paper.open_lines, self.expected, self.row_counts)
        if tables:
            paper.take(*(line for line in paper.lines if line.number in numbers))
        return tables

    def judge(self, paper: Paper) -> Conclusion:
        return self.check(paper, stages_of(self.tables_in(paper), self.columns))

    def check(self, paper: Paper, stages: Sequence[Stage]) -> Conclusion:
        return check_stages(paper, stages, self.solved, len(self.solved.pivots))

    def has_header(self, paper: Paper) -> bool:
        """Whether some line heads a whole tableau, which a lone name does not."""
        headers = (
            read_header(line.typed.text[: limits.LINE], self.expected) for line in paper.lines
        )
        return any(header and header.columns[1:] for header in headers)

    def model(self) -> Model:
        yield text.REPEAT_TABLE
        yield from first_shown(map(model_tableau, self.worked))


def items_after(paper: Paper, table: JudgedTable, following: JudgedTable | None) -> list[Item]:
    """Those that are still to be judged, between a table and the next."""
    later = (item for item in paper.items if item.line > table.stage.table.place.line)
    return [item for item in later if not following or item.line < following.stage.table.place.line]


def numbers_in(item: Item, count: int) -> tuple[Figure, ...] | None:
    """An item's value, if that is just so many rational numbers."""
    entries = item.value if isinstance(item.value, tuple) else (item.value,)
    numbers = tuple(e for e in entries if isinstance(e, Figure) and isinstance(e.value, Fraction))
    return numbers if len(numbers) == len(entries) == count else None


def model_tableau(tableau: Tableau) -> Model:
    yield table_row("basis", *tableau.columns, "b")
    for name, row, rhs in zip(tableau.basis, tableau.rows, tableau.rhs, strict=True):
        yield table_row(name, *row, rhs)
    if tableau.cost_layers:
        yield table_row("z", *tableau.reduced, tableau.value)


def scheme(result: SimplexResult, page: Page) -> Scheme:
    return Tableaux(page, [step.tableau for step in result.steps])
