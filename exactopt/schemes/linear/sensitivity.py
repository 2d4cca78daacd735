"""Sensitivity analysis: any tableaux, then prices and ranges, and the optimum after each change."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from exactopt.checking.answer import share
from exactopt.checking.findings import Conclusion
from exactopt.checking.model_working import Model, line
from exactopt.checking.paper import Paper
from exactopt.checking.scheme import Scheme
from exactopt.checking.tableaux.stages import stages_of
from exactopt.document.messages.checks import sensitivity as text
from exactopt.explain.page import Page
from exactopt.methods.linear.sensitivity import SensitivityResult
from exactopt.numbers.polynomial import ONE, ZERO
from exactopt.read.parts import Parts, ways_to_part
from exactopt.schemes.linear.ranges import Ranges
from exactopt.schemes.linear.simplex import Tableaux
from exactopt.schemes.linear.what_if import Part

_WRONG = Conclusion(finished=True, answer_correct=False, progress=ONE)


class Sensitivity(Scheme):
    """With changes, each part of the working has an answer line of its own."""

    missing = "no range, no shadow price, no table and no answer line"

    def __init__(self, result: SensitivityResult, page: Page) -> None:
        self.tableaux = Tableaux(page, [step.tableau for step in result.solved.steps])
        self.ranges = Ranges(result.solved)
        self.parts = [Part(page), *(Part(page, changed) for changed in result.changes)]
        self.goal = None if result.changes else self.tableaux.goal

    def judge(self, paper: Paper) -> Conclusion:
        ways = ways_to_part(paper.lines, len(self.parts) - 1)
        conclusion = self._judge_posed(paper) if self.goal else paper.best(ways, self._judge_parts)
        paper.mistakes.sort(key=lambda mistake: mistake.line)
        return conclusion

    def model(self) -> Model:
        yield from (*self.tableaux.model(), line(), *self.ranges.model())
        if not self.goal:
            yield from (line(), *self.parts[0].model("answer"), line(), text.CHANGES_GUIDE)
        for k, part in enumerate(self.parts[1:], 1):
            yield from part.model(f"change {k}")

    def _judge_posed(self, paper: Paper) -> Conclusion:
        solving = self.tableaux.judge(paper)
        solved = [solving] if paper.tables or paper.answer else []
        ranged = _following(paper, self._is_astray(paper), self.ranges.judge)
        return _together(solved, ranged)

    def _judge_parts(self, paper: Paper, parts: Parts) -> Conclusion:
        posed = self.parts[0].judge(paper, parts.get(0, []))
        is_astray = self._is_astray(paper)
        changes = [
            _following(paper, is_astray, lambda draft, k=k: self.parts[k].judge(draft, parts[k]))
            for k in sorted(parts)
            if k
        ]
        changed = [at for k, lines in parts.items() if k for at in lines]
        ranged = _following(paper, is_astray, lambda draft: self.ranges.judge(draft, changed))
        answered = list(filter(None, changes))
        conclusion = _together([*filter(None, [posed]), *answered], ranged)
        if ranged or not 0 < len(answered) < len(self.parts) - 1:
            return conclusion
        return replace(
            conclusion, finished=False, progress=share(len(answered), len(self.parts) - 1)
        )

    def _is_astray(self, paper: Paper) -> bool:
        """Whether a slip has reached the last table, so that what is read off it is wrong too."""
        if not paper.mistakes or not paper.tables:
            return False
        last = stages_of([table for table, _ in paper.tables], self.tableaux.columns)[-1]
        written = last.table.objective, *last.table.rows
        cells = last.true_cells.values() if last.true else ()
        return not all(
            any(figure.agrees(cell) or figure.agrees(-cell) for cell in cells)
            for row in written
            for figure in row.cells.values()
        )


def _following(
    paper: Paper, is_astray: bool, judge: Callable[..., Conclusion | None]
) -> Conclusion | None:
    """After a slip that was carried on, a wrong result may only follow, and is left unchecked."""
    if not is_astray:
        return judge(paper)
    return paper.best([judge, lambda _: _WRONG], lambda draft, way: way(draft))


def _together(solved: Sequence[Conclusion], ranged: Conclusion | None) -> Conclusion:
    """Ranges are an answer by themselves, however much of the solving is shown."""
    verdicts = {part.answer_correct for part in (*solved, ranged) if part} - {None}
    finished = bool(ranged) or (bool(solved) and all(part.finished for part in solved))
    progress = sum((part.progress for part in solved), ZERO) / max(1, len(solved))
    return Conclusion(
        finished=finished,
        answer_correct=all(verdicts) if verdicts else None,
        progress=ONE if ranged else progress,
    )


def scheme(result: SensitivityResult, page: Page) -> Scheme:
    return Sensitivity(result, page)
