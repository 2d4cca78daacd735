"""The Hungarian method: matrices, each reduced from the one before."""

from __future__ import annotations

from collections.abc import Mapping
from typing import cast

from exactopt.checking.answer import Outcome, conclude, share
from exactopt.checking.findings import Conclusion
from exactopt.checking.model_working import Model, first_shown, table_row
from exactopt.checking.paper import Paper, shown
from exactopt.checking.scheme import Scheme
from exactopt.document.messages.checks import network as text
from exactopt.explain.network.labels import Labels
from exactopt.explain.page import Page
from exactopt.methods.network.costs import CostOptions
from exactopt.methods.network.hungarian import AssignmentResult
from exactopt.methods.network.zeros import Reduction
from exactopt.model.figures import Figure
from exactopt.model.transport import Route, Size
from exactopt.numbers.polynomial import ONE, ZERO, M
from exactopt.schemes.network.goal import AssignmentGoal
from exactopt.schemes.network.matrices import MatrixReader
from exactopt.schemes.network.notation import Entry, Notation
from exactopt.schemes.network.reductions import Fit, Predecessor


class Matrices(Scheme):
    goal: AssignmentGoal
    missing = "no matrix and no answer line"

    def __init__(self, result: AssignmentResult, page: Page) -> None:
        options = cast(CostOptions, page.options)
        self.given, self.costs = result.table, result.last.costs
        self.size = Size(len(self.costs), len(self.costs))
        self.notation = Notation(Labels.of(self.size, options), self.given.size)
        self.goal = AssignmentGoal.of(result, options.sense, self.notation)
        self.worked = list(dict.fromkeys(result.matrices[1:]))

    def judge(self, paper: Paper) -> Conclusion:
        before, step = Predecessor(self.costs, self.costs), 0
        for cells in MatrixReader(self.notation).matrices(paper.lines):
            figures = {route: entry.figure for route, entry in cells.items()}
            fit = None if self._is_question(figures) else before.fit(figures, self.worked)
            if fit and fit.wrong and self._is_assignment(figures):
                continue
            step += 1
            paper.take(*(entry.claim for entry in cells.values()))
            paper.figures += len(cells)
            if fit:
                self._report(paper, cells, fit, step)
                before = fit.as_written(figures)
        last = Reduction.of(before.written)
        if step and last.is_optimal():
            return conclude(paper, self.goal, self._ending(last))
        outcome = Outcome(finished=False, progress=share(step, len(self.worked)))
        return conclude(paper, self.goal, outcome)

    def model(self) -> Model:
        yield text.MATRIX_GUIDE
        yield from first_shown([table_row(*row) for row in matrix] for matrix in self.worked)

    def _is_question(self, figures: Mapping[Route, Figure]) -> bool:
        """Whether it only copies out the profits, perhaps with added zeros."""
        return self.goal.sense == "max" and all(
            figure.agrees(self.given.cost(route) if route in self.given.size else ZERO)
            or figure.value == -M
            for route, figure in figures.items()
        )

    def _is_assignment(self, figures: Mapping[Route, Figure]) -> bool:
        """Whether it is the matrix of the x_ij, with a 1 for each cell that is chosen."""
        ones = [route for route, figure in figures.items() if figure.value]
        rows, columns = {route.row for route in ones}, {route.column for route in ones}
        is_full = len(ones) >= min(self.given.size.rows, self.given.size.columns)
        is_spread = len(rows) == len(columns) == len(ones)
        return is_full and is_spread and all(figures[route].value == ONE for route in ones)

    def _report(self, paper: Paper, cells: Mapping[Route, Entry], fit: Fit, step: int) -> None:
        for route in fit.wrong:
            (figure, claim), expected = cells[route], fit.followed[route.row][route.column]
            place = {"row": route.row + 1, "column": route.column + 1, "expected": expected}
            words = text.WRONG_ENTRY(found=shown(figure), **place)
            paper.fault("arithmetic", claim, words, step=step, found=figure.value, **place)

    def _ending(self, last: Reduction) -> Outcome:
        """After a slip the sets of zeros may differ in cost, and the best is the writer's due."""
        chosen = last.best_choice(self.costs)
        is_forbidden = any(self.costs[i][j] == M for i, j in chosen)

        def reaches(point: tuple[Figure, ...]) -> bool:
            amounts = zip(self.given.size.routes, point, strict=True)
            unused = {route for route, figure in amounts if not figure.value}
            is_assignment = self.goal.objection(tuple(f.value for f in point)) != "infeasible"
            return is_assignment and last.without(unused).is_complete()

        return Outcome(
            finished=True,
            status="infeasible" if is_forbidden else "optimal",
            ends=[self.goal.point_of(chosen)],
            reaches=reaches,
        )


def scheme(result: AssignmentResult, page: Page) -> Scheme:
    return Matrices(result, page)
