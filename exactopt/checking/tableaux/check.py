"""Checking a run of tableaux: their cells, their pivots, and what the last one shows."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, pairwise, product

from exactopt.checking.answer import share
from exactopt.checking.findings import Conclusion, Mistake
from exactopt.checking.paper import Paper
from exactopt.checking.tableaux.basis import label_mistakes
from exactopt.checking.tableaux.costs import cost_mistakes, cost_sign, costs_of
from exactopt.checking.tableaux.ending import judge_ending
from exactopt.checking.tableaux.follow_through import Convention, JudgedTable
from exactopt.checking.tableaux.pivots import pivot_mistake
from exactopt.checking.tableaux.stage import Stage
from exactopt.methods.linear.endings import LinearResult
from exactopt.model.working import OBJECTIVE
from exactopt.numbers.polynomial import ONE, ZERO

Closing = Callable[[JudgedTable], list[Mistake | None]]
"""Judges what comes after the last table, which also bears on the signs."""

Aside = Callable[[Paper, Sequence[JudgedTable]], None]
"""Judges what a method writes between its tables."""


def check_stages(
    paper: Paper,
    stages: Sequence[Stage],
    solved: LinearResult,
    pivots: int,
    aside: Aside | None = None,
) -> Conclusion:
    """The signs are read from the tables. `solved` gives the true answer, which took `pivots`."""

    def closing(table: JudgedTable) -> list[Mistake | None]:
        return [
            pivot_mistake(table, None),
            *judge_ending(paper.answer, table, solved, False).mistakes,
        ]

    last = judge_stages(paper, stages, closing)
    if aside and last:
        aside(paper, last.so_far)
        paper.mistakes.sort(key=lambda mistake: mistake.line)
    ending = judge_ending(paper.answer, last, solved, flawless=not paper.mistakes)
    paper.mistakes += ending.mistakes
    made = max(0, len({stage.vertex for stage in stages}) - 1)
    return Conclusion(
        finished=ending.finished,
        answer_correct=ending.answer_correct,
        progress=ONE if stages and ending.finished else share(made, pivots),
    )


def judge_stages(paper: Paper, stages: Sequence[Stage], closing: Closing) -> JudgedTable | None:
    """Report the wrong labels, costs, cells and pivots. Gives the last table."""
    mistakes = list(label_mistakes([s.table for s in stages], [s.basis for s in stages]))
    last = None
    for _, group in groupby(stages, lambda stage: stage.aim):
        phase = list(group)
        sign = cost_sign(phase)
        last, found = _best_reading(phase, last, sign, closing if phase[-1] is stages[-1] else None)
        mistakes += [*cost_mistakes(phase, sign), *(m for m in found if m.about != "ending")]
    mistakes.sort(key=lambda mistake: (mistake.step, mistake.about == "pivot", mistake.line))
    paper.mistakes += mistakes
    paper.tables += [(stage.shown, stage.basis) for stage in stages]
    paper.method = stages[0].method if stages else None
    return last


def _best_reading(
    phase: Sequence[Stage], before: JudgedTable | None, sign: int, closing: Closing | None
) -> tuple[JudgedTable, list[Mistake]]:
    """The phase's last table and its mistakes, under the signs that leave the fewest."""
    constants = dict.fromkeys([ZERO, phase[0].truth.constant(phase[0].aim)])
    conventions = [Convention(r, v, c) for c, r, v in product(constants, (1, -1), (1, -1))]
    best: tuple[tuple[int, int], JudgedTable, list[Mistake]] | None = None
    # The likeliest is tried first, so that the others can be given up early.
    for convention in sorted(conventions, key=lambda c: _differences(phase, c)):
        rank, mistakes = conventions.index(convention), []
        for judged, found in _follow(phase, before, convention, sign, closing):
            mistakes += found
            if best and (len(mistakes), rank) > best[0]:
                break
            if judged.stage is phase[-1]:
                best = (len(mistakes), rank), judged, mistakes
        if best and not best[2]:
            break
    assert best is not None, "the first convention is always followed to the end"
    return best[1], best[2]


def _follow(
    phase: Sequence[Stage],
    before: JudgedTable | None,
    convention: Convention,
    sign: int,
    closing: Closing | None,
) -> Iterator[tuple[JudgedTable, list[Mistake]]]:
    for stage, following in pairwise([*phase, None]):
        assert stage is not None
        repeated = following is not None and set(following.basis) == set(stage.basis)
        may_be_unpriced = repeated and stage.may_start_unpriced
        judged = JudgedTable(stage, before, convention, costs_of(stage, sign), may_be_unpriced)
        found = [pivot_mistake(before, judged) if before else None, *judged.mistakes]
        found += closing(judged) if closing and not following else []
        yield judged, [mistake for mistake in found if mistake]
        before = judged


def _differences(phase: Sequence[Stage], convention: Convention) -> int:
    return sum(
        not figure.agrees(
            convention.written((OBJECTIVE, column), stage.true_cells[OBJECTIVE, column])
        )
        for stage in phase[:2]
        for column, figure in stage.table.objective.cells.items()
        if stage.true
    )
