"""The one loop of all iterative methods. It owns the limits and the change of arithmetic.

A method is a frozen dataclass of `Real` numbers, its state, which says what its next move is.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from decimal import Decimal
from typing import Any, Generic, Self, TypeVar

from exactopt.methods.iterative import endings
from exactopt.methods.iterative.endings import Ending, judge
from exactopt.methods.iterative.function import Function
from exactopt.methods.pen import Pen
from exactopt.model import limits
from exactopt.model.result import Result, Step, internal
from exactopt.numbers.algebraic import Value
from exactopt.numbers.budget import UndecidedError, time_budget
from exactopt.numbers.reals import Real, UndefinedError
from exactopt.numbers.vectors import Reals, Values, values

AnyState = TypeVar("AnyState", bound="State")
AnyResult = TypeVar("AnyResult", bound="IterativeResult")


@dataclass(frozen=True)
class State(ABC):
    """Where a method stands between two iterations."""

    function: Function

    @property
    @abstractmethod
    def point(self) -> Reals:
        """The answer, if the run ends here."""

    def begun(self, pen: Pen) -> Self:
        """With what the exercise starts from copied down."""
        return self

    def ending(self) -> Ending | None:
        """The test that comes before each iteration, and after the last."""
        return None

    @abstractmethod
    def move(self, k: int, pen: Pen) -> Move[Self]:
        """Iteration k, counted from 1."""


@dataclass(frozen=True)
class Move(Generic[AnyState]):
    """An iteration's working, and where it leads. A failed one has no state, and is not counted."""

    steps: tuple[Step, ...]
    state: AnyState | None
    ending: Ending | None = None


@dataclass(frozen=True)
class Visit:
    """A point of the path, with the value of the function minimised if it has one."""

    x: Values
    value: Value | None


@dataclass(frozen=True, kw_only=True)
class IterativeResult(Result):
    """`reason` says why the run ended, and `verdict` what a stationary last point is.

    `notes` are what the solver's pen took down, on the way from `start`.
    """

    iterations: int
    reason: str
    verdict: str | None = None
    function: Function = internal()
    path: tuple[Visit, ...] = internal()
    start: State = internal()
    notes: Sequence[tuple[str, Any]] = internal()


@dataclass(frozen=True)
class Run(Generic[AnyState]):
    states: tuple[AnyState, ...]
    steps: tuple[Step, ...]
    ending: Ending
    verdict: Ending | None
    pen: Pen

    @property
    def last(self) -> AnyState:
        return self.states[-1]

    def result(self, kind: type[AnyResult], **own: Any) -> AnyResult:
        """`own` has the fields that `kind` adds."""
        function, final = self.last.function, self.verdict or self.ending
        if final.status != "unbounded":
            own = _answer(function, final.x or self.last.point, final) | own
        return kind(
            status=final.status,
            scope=final.scope,
            certificate=final.certificate,
            steps=self.steps,
            iterations=len(self.states) - 1,
            reason=self.ending.reason,
            verdict=self.verdict.reason if self.verdict else None,
            function=function,
            path=tuple(_visit(function, state.point) for state in self.states),
            start=self.states[0],
            notes=self.pen.notes,
            **own,
        )


def drive(start: AnyState, limit: int, *, judged: bool = True) -> Run[AnyState]:
    """Make at most `limit` moves. If `judged`, a stationary last point decides the status."""
    pen = Pen()
    states, ending = [start.begun(pen)], start.ending()
    steps: list[Step] = []
    while ending is None and len(states) <= limit:
        try:
            with time_budget(limits.SECONDS):
                move = states[-1].move(len(states), pen)
                steps += move.steps
                if move.state is not None:
                    states.append(settled(move.state))
                ending = move.ending or states[-1].ending()
        except UndefinedError:
            ending = endings.OUTSIDE
        except OverflowError:
            ending = endings.DIVERGED
        except UndecidedError:
            ending = endings.TIMEOUT
    ending, last = ending or endings.LIMIT, states[-1]
    verdict = judge(last.function, last.point) if judged and ending.status != "unbounded" else None
    return Run(tuple(states), tuple(steps), ending, verdict, pen)


def settled(part: Any) -> Any:
    """With a decimal for each number that has outgrown exact work."""
    if isinstance(part, Real):
        return part.settled()
    if isinstance(part, tuple):
        entries = map(settled, part)
        return type(part)(*entries) if hasattr(part, "_fields") else tuple(entries)
    if isinstance(part, State):
        return replace(part, **{f.name: settled(getattr(part, f.name)) for f in fields(part)})
    return part


def _visit(function: Function, x: Reals) -> Visit:
    return Visit(values(x), function.value(x).value if function.is_defined(x) else None)


def _answer(function: Function, x: Reals, ending: Ending) -> dict[str, Any]:
    program, point = function.program, values(x)
    objective = None
    if ending.status == "optimal" and not any(isinstance(entry, Decimal) for entry in point):
        objective = program.objective_at(point)
    elif function.is_defined(x):
        objective = (function.value(x) * (1 if program.sense == "min" else -1)).value
    return {"x": program.named(point), "objective": objective}
