"""What the workings of all iterative methods share: rounds of figures, and the point reached."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import product
from typing import Any, ClassVar

from exactopt.checking.answer import Outcome, conclude, share
from exactopt.checking.courses import model_line
from exactopt.checking.findings import Conclusion, Reason
from exactopt.checking.following import Follower, Position
from exactopt.checking.goal import Point, ProgramGoal
from exactopt.checking.model_working import Model, first_shown, line
from exactopt.checking.paper import Paper
from exactopt.checking.rounds import Notation, Noted, Rounds
from exactopt.checking.scheme import Scheme
from exactopt.checking.tracing import exactly
from exactopt.document.message import Words
from exactopt.document.messages import checking as text
from exactopt.document.messages.checks import iterative as iterative_text
from exactopt.explain.page import Page
from exactopt.methods.iterative.driver import IterativeResult, State
from exactopt.methods.iterative.options import ArithmeticOptions
from exactopt.model.evaluation import violation
from exactopt.model.figures import Figure, agrees, figures_in, is_number
from exactopt.model.problem import Problem
from exactopt.numbers.nearness import as_fraction
from exactopt.numbers.reals import precision
from exactopt.numbers.vectors import Reals, values
from exactopt.read.columns import Row, rows_in
from exactopt.read.items import Item, Key, gathered
from exactopt.schemes.iterative.evaluations import Evaluations
from exactopt.schemes.iterative.quantities import GRADIENT, HESSIAN, NEXT, VALUE, evaluators


@dataclass(frozen=True, kw_only=True)
class Reached(ProgramGoal):
    """The point at which the method stops, which need not be the optimum."""

    trusts_working: ClassVar[bool] = True

    def objection(self, point: Point) -> Reason | None:
        if any(agrees(tuple(map(Figure, point)), end) for end in self.optima):
            return None
        named = dict(zip(self.variables, map(as_fraction, point), strict=True))
        return violation(self.problem, named) or "not-optimal"

    def value_at(self, point: Point) -> Any:
        near = (as_fraction(x) if isinstance(x, Decimal) else x for x in point)
        return super().value_at(tuple(near))

    def complaint(self, reason: Reason) -> Words:
        return text.NOT_REACHED if reason == "not-optimal" else super().complaint(reason)


class Iterates(Scheme):
    """`given` are points that the exercise gives, if the first is not simply the start.

    `shown` are the figures at each new point that the model working has.
    """

    goal: Reached
    missing = "no line gives a figure of an iteration, such as x = (1, 2)"
    guide: Sequence[Words] = (iterative_text.REPEAT_ITERATION,)
    shown: Sequence[Noted] = (VALUE,)
    given: Sequence[Reals] = ()

    def __init__(
        self,
        result: IterativeResult,
        page: Page,
        quantities: Sequence[Noted],
        closer: Noted = NEXT,
        *,
        loose: bool = False,
    ) -> None:
        assert isinstance(page.options, ArithmeticOptions)
        self.result, self.closer, self.digits = result, closer, page.options.digits
        self.goal = Reached.of(page.problem, result)
        self.function = replace(result.function, places=None)
        asides = [] if self.given else [VALUE, GRADIENT, HESSIAN]
        self.notation = Notation(
            quantities=[*quantities, *(asides if closer is NEXT and not loose else [])],
            closer=closer,
            asides=evaluators(self.function),
            loose=loose,
        )
        path = [value for name, value in result.notes if name == closer.column]
        self.path = [result.start.point, *path] if self.given else path

    def starts(self) -> list[State]:
        """The solver's start, and any from which the method is followed just as rightly."""
        start = self.result.start
        return [start, *([replace(start, function=self.function)] if start.function.places else [])]

    def known(self) -> list[Reals]:
        """The points at which the solver has f."""
        size = len(self.goal.variables)
        points = [x[:size] for x in self.path] if self.closer is NEXT else []
        return [*self.given, *points] or [self.result.start.point]

    def prepared(self, items: Sequence[Item]) -> list[Item]:
        """With the entries of a point gathered into one item."""
        names = self.goal.variables
        if len(names) > 1:
            return gathered(items, names, Key("x"), lambda key: key.name)
        own = (Key("x", item.key.number) if item.key.stem in names else None for item in items)
        return [
            replace(item, keys=(key,), parts=(item,)) if key and key.stem != item.key.stem else item
            for item, key in zip(items, own, strict=True)
        ]

    def outcome(self, ends: Sequence[Position], rounds: Rounds, done: int) -> Outcome:
        """`ends` are where the writers stand after the last iteration that is `done`."""
        needed = len(self.path) - 1
        has_ended = done > 0 and any(map(_has_ended, ends))
        is_there = self.notation.loose and rounds.has_reached(exactly(self.path[-1]))
        is_unbounded = self.result.status == "unbounded"
        return Outcome(
            finished=done >= needed or has_ended or is_there,
            status="unbounded" if is_unbounded else "optimal",
            ends=[] if is_unbounded else [values(end.state.point) for end in ends],
            progress=share(done, needed),
        )

    def judge(self, paper: Paper) -> Conclusion:
        rows = list(rows_in(paper.open_lines, self._is_known))
        items = self.prepared([item for row in rows for item in row.items if not item.is_empty])
        with precision(self.digits):
            outcome = paper.best(
                conventions(self.goal.problem, self.notation.quantities),
                lambda draft, signs: self._follow(draft, items, signs),
            )
            paper.mistakes.sort(key=lambda mistake: mistake.line)
            _take_tables(paper, rows)
            return conclude(paper, self.goal, outcome)

    def model(self) -> Model:
        by_column = {q.column: q for q in (*self.notation.quantities, self.closer)}
        parts: list[list[Any]] = [[]]
        with precision(self.digits):
            for name, value in self.result.notes:
                parts[-1].append(model_line(by_column[name], value))
                if name == self.closer.column:
                    parts[-1] += self._at_point(value)
                    parts.append([])
        yield from ([] if self.given else parts.pop(0))
        yield from (line(), *self.guide)
        yield from first_shown(filter(None, parts))

    def _at_point(self, x: Reals) -> Iterator[Any]:
        for quantity in self.shown:
            with suppress(ArithmeticError):
                yield model_line(quantity, self.notation.asides[quantity.column](x))

    def _is_known(self, item: Item) -> bool:
        known = (*self.notation.quantities, self.closer, VALUE)
        return any(quantity.names(item) for quantity in known)

    def _follow(self, paper: Paper, items: Sequence[Item], signs: Mapping[str, int]) -> Outcome:
        notation, starts = self.notation, self.starts()
        believed = Evaluations(paper, self.function, self.known(), signs, notation.loose).judge(
            items
        )
        rounds = Rounds(notation, exactly(tuple(self.path)), exactly(tuple(self.given)))
        for item in items:
            if item in paper.taken:
                rounds.is_begun |= all(map(is_number, figures_in(item.value)))
            elif entry := notation.entry(item, len(self.goal.variables)):
                rounds.add(entry)
        misled = replace(starts[0], function=believed) if believed and notation.loose else None
        places = Follower(paper, notation, rounds.rounds, signs).follow(starts, misled)
        paper.take(*(entry.item for entry in rounds.repeats))
        # The last point may be left for the answer line to give.
        done = rounds.closed + bool(paper.answer and "step" in rounds.rounds[-1] and places[-1])
        return self.outcome(places[done + 1], rounds, done)


def conventions(problem: Problem, quantities: Sequence[Noted]) -> Iterator[dict[str, int]]:
    """A max problem may be worked on f or on -f, and its values may be those of f all the same."""
    is_max = problem.objective and problem.objective.sense == "max"
    orders = {q.column: q.of_f for q in (*quantities, VALUE, GRADIENT, HESSIAN)}
    for value, slope in product((-1, 1), repeat=2) if is_max else [(1, 1)]:
        if value <= slope:
            yield {name: slope if n else value for name, n in orders.items() if n is not None}


def _has_ended(position: Position) -> bool:
    with suppress(ArithmeticError):
        return bool(position.ending or position.state.ending())
    return True


def _take_tables(paper: Paper, rows: Sequence[Row]) -> None:
    for row in rows:
        if row.heading and paper.taken.issuperset(item for item in row.items if item.is_claim):
            paper.take(*((row.line, row.heading) if any(i.is_claim for i in row.items) else ()))
