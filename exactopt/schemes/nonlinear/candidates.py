"""What a right answer is, where the optimum is the best of some candidates."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from typing import Self

from exactopt.checking.findings import Reason
from exactopt.checking.goal import Point, ProgramGoal
from exactopt.document.message import Words
from exactopt.document.messages.checks import optimality as text
from exactopt.methods.nonlinear.optimum import NonlinearResult, optimise
from exactopt.model.figures import Figure, agrees
from exactopt.model.problem import Problem
from exactopt.model.symbolic import NonlinearProgram
from exactopt.model.working import WrittenAnswer
from exactopt.numbers.budget import UndecidedError
from exactopt.numbers.nearness import as_formula
from exactopt.read.script import Line

_SECONDS = Fraction(2)


@dataclass(frozen=True, kw_only=True)
class BestCandidate(ProgramGoal):
    """An answer line that says `otherwise` claims no optimum, and is read like any other line.

    `estimate` is the solver's point where it has only a numerical one, which proves nothing.
    """

    otherwise: str = "(?!)"
    estimate: Point | None = None

    @classmethod
    def among(
        cls,
        problem: Problem,
        result: NonlinearResult,
        candidates: Sequence[Point],
        otherwise: str = "(?!)",
    ) -> Self:
        goal = replace(cls.of(problem, result), otherwise=otherwise)
        is_open = result.status == "done" and not result.x and result.attained is not False
        if result.status == "undecided" or is_open:
            is_numerical = isinstance(result.objective, Decimal)
            estimate = goal.optima[0] if goal.optima and is_numerical else None
            return replace(goal, status="undecided", optima=(), estimate=estimate)
        return goal.with_ties(candidates)

    def with_ties(self, candidates: Sequence[Point]) -> Self:
        ties = [point for point in candidates if self._is_optimal(point)] if self.optima else []
        return replace(self, optima=list(dict.fromkeys((*self.optima, *ties))))

    def near(self, point: tuple[Figure, ...] | None) -> Self:
        """An estimate can confirm an answer that agrees with it, though it can refute none."""
        if point and self.estimate and agrees(point, self.estimate):
            return replace(self, status="done", optima=[self.estimate])
        return self

    def read(self, answer: Line) -> WrittenAnswer | None:
        found = None if answer.says(self.otherwise) else super().read(answer)
        # Where the best candidate is not proved optimal, the problem may well be unbounded.
        return None if found and (found.status, self.status) == ("unbounded", "done") else found

    def objection(self, point: Point) -> Reason | None:
        """With parameters, an optimum must be as good as the solver's whatever their values."""
        try:
            return super().objection(point)
        except UndecidedError:
            value = self.value_at(point) if self.problem.parameters else None
            if value is None or self.status != "optimal" or Figure(value).agrees(self.value):
                raise
            return "not-optimal"

    def complaint(self, reason: Reason) -> Words:
        is_beaten = reason == "not-optimal" and self.status == "optimal"
        return text.ONLY_A_CANDIDATE if is_beaten else super().complaint(reason)

    def _is_optimal(self, point: Point) -> bool:
        with suppress(UndecidedError):
            value = self.value_at(point)
            return (
                value is not None and Figure(value).agrees(self.value) and not self.objection(point)
            )
        return False


def members_near(program: NonlinearProgram, point: tuple[Figure, ...]) -> Iterator[Point]:
    """Where there is a curve of candidates, those with one coordinate as it is written."""
    for x, figure in zip(program.x, point, strict=True) if any(f.slack for f in point) else ():
        pinned = replace(program, h=(*program.h, x - as_formula(figure.value)))
        yield from (test.x for test in optimise(pinned, _SECONDS).points if agrees(point, test.x))
