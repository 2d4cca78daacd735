"""Judging the answer: against the truth, and against where the working ends."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from exactopt.checking.findings import Conclusion
from exactopt.checking.goal import Goal, Point
from exactopt.checking.paper import Paper, shown
from exactopt.document.messages import checking as text
from exactopt.model.figures import Figure, agrees, values_of
from exactopt.model.working import WrittenAnswer
from exactopt.numbers.budget import UndecidedError
from exactopt.numbers.polynomial import ONE, ZERO


@dataclass(frozen=True, kw_only=True)
class Outcome:
    """Where a working has got to. `progress` counts only until it is `finished`.

    `status` is what it shows. `ends` are the points at which it may be said to end and `values` its
    own optimal values, first those as written. `reaches` tells any other such point.
    """

    finished: bool
    status: str = "optimal"
    ends: Sequence[Point] = ()
    values: Sequence[Any] = ()
    progress: Fraction = ZERO
    reaches: Callable[[tuple[Figure, ...]], bool] = lambda point: False

    def ends_at(self, point: tuple[Figure, ...]) -> bool:
        return any(agrees(point, end) for end in self.ends) or self.reaches(point)


def share(done: int, needed: int) -> Fraction:
    """The progress of an unfinished working, where the solver needed so many steps."""
    return Fraction(done, max(done + 1, needed))


def conclude(paper: Paper, goal: Goal, outcome: Outcome) -> Conclusion:
    """Judge the answer line or, without one, where a finished working ends.

    An answer line alone is a finished working.
    """
    is_alone = not paper.taken
    finished = is_alone or outcome.finished
    progress = ZERO if is_alone else ONE if finished else outcome.progress
    right, paper.answer_judged = None, False
    if goal.status != "undecided" or goal.trusts_working:
        with suppress(UndecidedError):
            right = _judge(
                paper, goal, Outcome(finished=True, status=goal.status) if is_alone else outcome
            )
            paper.answer_judged = True
    if not paper.answer_judged:
        return Conclusion(finished=outcome.finished, answer_correct=None, progress=progress)
    if right and paper.answer and not is_alone:
        finished = finished and _is_same(paper.answer.status, outcome.status)
    return Conclusion(finished=finished, answer_correct=right, progress=progress)


def _judge(paper: Paper, goal: Goal, outcome: Outcome) -> bool | None:
    answer = paper.answer
    if not answer and not outcome.finished:
        return None
    status = answer.status if answer else outcome.status
    stated = goal.point_in(answer) if answer else None
    own = tuple(map(Figure, outcome.ends[0])) if outcome.finished and outcome.ends else None
    point, value = stated or own, answer.value if answer else None
    is_sound = outcome.finished and bool(paper.taken) and not paper.mistakes
    ends_there = bool(point and outcome.finished and outcome.ends_at(point))
    values = _values(goal, outcome, point)
    objection = goal.objection_to(point, outcome.ends) if point else None
    if is_sound and not stated and objection:
        # The working's own figures may be rounded, and what they stand for is among its other ends.
        objection = objection if all(map(goal.objection, outcome.ends)) else None

    if status in ("infeasible", "unbounded"):
        right = status == goal.status or (
            is_sound and goal.trusts_working and status == outcome.status
        )
    elif goal.trusts_working and point and (not objection or (is_sound and ends_there)):
        objection, right = None, not value or any(map(value.agrees, values))
    else:
        is_value_right = not value or (goal.value is not None and value.agrees(goal.value))
        if value and point and not objection and any(figure.slack for figure in point):
            is_value_right |= value.agrees(values[0])  # worked out from the rounded point
        right = _is_same(status, goal.status) and not objection and is_value_right
    if right or not answer:
        return right

    line = answer.place.line
    if not outcome.finished:
        paper.fault("conclusion", line, text.UNFINISHED, found=status, expected="unfinished")
    elif not _is_same(status, outcome.status):
        _fault_status(paper, answer, outcome)
    else:
        if objection and not (ends_there and paper.mistakes):
            paper.fault("answer", line, goal.complaint(objection), column="x", reason=objection)
        if value and values and not any(map(value.agrees, values)):
            words = text.WRONG_VALUE(found=shown(value), expected=values[0])
            paper.fault("answer", line, words, column="f", found=value.value, expected=values[0])
        if not paper.mistakes:  # a wrong answer is never let pass
            _fault_status(paper, answer, Outcome(finished=True, status=goal.status))
    return False


def _values(goal: Goal, outcome: Outcome, point: tuple[Figure, ...] | None) -> list[Any]:
    """f at the point, the true optimum, and the working's own."""
    points = [values_of(point), *(e for e in outcome.ends if agrees(point, e))] if point else []
    values = [*map(goal.value_at, points[:1]), goal.value, *outcome.values]
    return [value for value in (*values, *map(goal.value_at, points[1:])) if value is not None]


def _is_same(status: str, other: str) -> bool:
    """Any status that comes with a point is claimed by giving the point."""
    return status == other or {status, other}.isdisjoint(("infeasible", "unbounded"))


def _fault_status(paper: Paper, answer: WrittenAnswer, outcome: Outcome) -> None:
    shows = outcome.status if outcome.status in text.SHOWN else "optimal"
    message = text.WORKING_SHOWS if paper.taken else text.CONCLUSION_ALONE
    words = message(found=text.STATUS[answer.status](), expected=text.SHOWN[shows]())
    paper.fault("conclusion", answer.place.line, words, found=answer.status, expected=shows)
