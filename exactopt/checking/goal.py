"""What a right answer to an exercise is."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, ClassVar, Self, TypeAlias

from exactopt.checking.findings import Reason
from exactopt.checking.model_working import Model, Word, line, typed
from exactopt.document.message import Words
from exactopt.document.messages import checking as text
from exactopt.model.evaluation import sign_of, value_at, violation
from exactopt.model.figures import Figure, agrees
from exactopt.model.names import split_name
from exactopt.model.problem import Problem
from exactopt.model.result import Result, Status
from exactopt.model.working import WrittenAnswer
from exactopt.numbers.polynomial import ZERO
from exactopt.read.answer import read_answer
from exactopt.read.script import Line

Point: TypeAlias = tuple[Any, ...]
"""An exact value for each of a goal's variables."""

_NO_OPTIMUM = ("infeasible", "unbounded")


@dataclass(frozen=True, kw_only=True)
class Goal(ABC):
    """`optima` are the right points that are known; a point that rounds one of them is right too.

    If it `trusts_working`, so is wherever a finished working with no mistake ends.
    """

    trusts_working: ClassVar[bool] = False

    variables: tuple[str, ...]
    status: Status
    value: Any = None
    optima: Sequence[Point] = ()

    @abstractmethod
    def objection(self, point: Point) -> Reason | None:
        """Why the point is no right answer, if it is none."""

    @abstractmethod
    def value_at(self, point: Point) -> Any:
        """In the user's own sense; None if there is none."""

    def read(self, answer: Line) -> WrittenAnswer | None:
        return read_answer(answer, self.variables)

    def complaint(self, reason: Reason) -> Words:
        return text.WRONG_POINT[reason]

    def model(self) -> Model:
        names, is_listed = self.variables, _is_run(self.variables)
        pattern = "x = {}" if is_listed else ", ".join(f"{name} = {{}}" for name in names)

        def stated(point: Point) -> tuple[Any, ...]:
            return (point,) if is_listed else point

        empty = (typed(part, blank=True) for part in stated((ZERO,) * len(names)))
        blank = f"answer: {pattern.format(*empty)}, f = _"
        yield line()
        if not self.trusts_working:
            yield text.OTHER_ANSWERS
        if self.status in _NO_OPTIMUM:
            yield line("answer: {}", Word(self.status, ["f = 0"])).as_blank(blank)
        elif self.optima and self.value is not None:
            yield line(f"answer: {pattern}, f = {{}}", *stated(self.optima[0]), self.value)
        else:
            yield line().as_blank(blank)

    def point_in(self, answer: WrittenAnswer) -> tuple[Figure, ...] | None:
        """A variable that is left out is 0."""
        written = answer.point
        return (
            tuple(written.get(name, Figure(ZERO)) for name in self.variables) if written else None
        )

    def objection_to(
        self, written: tuple[Figure, ...], near: Sequence[Point] = ()
    ) -> Reason | None:
        """A point may stand for any that it rounds, such as one of those `near`."""
        if any(agrees(written, optimum) for optimum in self.optima):
            return None
        objections = list(map(self.objection, dict.fromkeys(_meanings(written, near))))
        order = (None, "not-optimal", "fractional", "infeasible")
        return min(objections, key=order.index)


@dataclass(frozen=True, kw_only=True)
class ProgramGoal(Goal):
    """Any feasible point that is as good as the solver's."""

    problem: Problem

    @classmethod
    def of(cls, problem: Problem, result: Result, others: Sequence[Point] = ()) -> Self:
        """`others` are further optima, which the writer may have rounded."""
        found = [tuple(result.x[name] for name in problem.variables)] if result.x else []
        return cls(
            problem=problem,
            variables=problem.variables,
            status=result.status,
            value=result.objective,
            optima=[] if result.status in _NO_OPTIMUM else [*found, *others],
        )

    def objection(self, point: Point) -> Reason | None:
        if reason := violation(self.problem, dict(zip(self.variables, point, strict=True))):
            return reason
        if self.value is None:
            return "not-optimal"
        if Figure(value := self.value_at(point)).agrees(self.value):
            return None
        worse = 1 if self.problem.required_objective().sense == "min" else -1
        return "not-optimal" if sign_of(_gap(value, self.value)) == worse else None

    def value_at(self, point: Point) -> Any:
        objective = self.problem.required_objective().expression
        return value_at(objective, dict(zip(self.variables, point, strict=True)))


def _gap(value: Any, other: Any) -> Any:
    if isinstance(value, Fraction) and isinstance(other, Fraction):
        return value - other
    from exactopt.numbers.nearness import as_formula

    return as_formula(value) - as_formula(other)


def _meanings(written: tuple[Figure, ...], near: Sequence[Point]) -> Iterator[Point]:
    yield tuple(figure.value for figure in written)
    yield tuple(figure.unrounded for figure in written)
    yield from (point for point in near if agrees(written, point))


def _is_run(names: Sequence[str]) -> bool:
    return len(names) > 1 and all(split_name(name)[0] == "x" for name in names)
