"""Workings of a method that goes from point to point in fractions or formulas, by a pen."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, Protocol, Self

from exactopt.checking.answer import Outcome, conclude, share
from exactopt.checking.findings import Conclusion
from exactopt.checking.following import Follower
from exactopt.checking.goal import Goal
from exactopt.checking.model_working import Model, ModelLine, first_shown, line
from exactopt.checking.paper import Paper
from exactopt.checking.rounds import Notation, Noted, Rounds
from exactopt.checking.scheme import Scheme
from exactopt.checking.tracing import exactly
from exactopt.document.message import Words
from exactopt.methods.iterative.driver import Move
from exactopt.methods.iterative.function import evaluate
from exactopt.methods.pen import Pen
from exactopt.model.figures import unwrapped
from exactopt.numbers.approximate import rounded
from exactopt.numbers.nearness import as_formula, as_fraction
from exactopt.numbers.reals import Real
from exactopt.read.items import Item, Key, gathered

_LONGEST_EXACT = 12


class Course(Protocol):
    """A method's state. Each move gives its pen the next point, under the name `next`."""

    @property
    def point(self) -> Sequence[Any]: ...

    def begun(self, pen: Pen) -> Self: ...

    def after(self, pen: Pen) -> Self | None: ...


@dataclass(kw_only=True)
class Followed(Scheme):
    """The solver makes so many `moves` from the first of the `starts`; the others are as right.

    Each of the `vectors` may be written entry by entry, under those names.
    """

    goal: Goal
    notation: Notation
    starts: Sequence[Course]
    moves: int
    guide: Sequence[Words]
    vectors: Mapping[str, Sequence[str]]

    missing = "no line gives a figure of an iteration, such as x = (1, 2)"

    def __post_init__(self) -> None:
        self._rounds = [Pen()]
        state: Course | None = self.starts[0].begun(self._rounds[0])
        while state and (len(self._rounds) <= self.moves or self.has_last_look):
            self._rounds.append(Pen())
            state = state.after(self._rounds[-1])

    @property
    def has_last_look(self) -> bool:
        """Whether the method finds out for itself that there is no further move."""
        return self.goal.status != "stopped"

    def prepared(self, items: Sequence[Item]) -> Sequence[Item]:
        for stem, names in self.vectors.items():
            if len(names) > 1:
                items = gathered(items, names, Key(stem), lambda key: key.name)
        return items

    def judge(self, paper: Paper) -> Conclusion:
        items = self.prepared(paper.items)
        outcome = paper.best(self.starts, lambda draft, start: self._follow(draft, items, start))
        paper.mistakes.sort(key=lambda mistake: mistake.line)
        return conclude(paper, self.goal, outcome)

    def model(self) -> Model:
        named = {q.column: q for q in (*self.notation.quantities, self.notation.closer) if q}
        first, *rounds = (
            [model_line(named[name], value) for name, value in pen.notes] for pen in self._rounds
        )
        yield from (*first, line(), *self.guide, *first_shown(rounds))

    def _follow(self, paper: Paper, items: Sequence[Item], start: Course) -> Outcome:
        path = [dict(pen.notes).get("next", ()) for pen in self._rounds]
        # Past its first move, a writer who chose otherwise is not on the solver's path.
        rounds = Rounds(self.notation, path[:2], is_begun=not path[0])
        size = min(map(len, self.vectors.values()))
        for item in items:
            if entry := self.notation.entry(item, size):
                rounds.add(entry)
        places = Follower(paper, self.notation, rounds.rounds).follow([_InReals(start)])
        paper.take(*(entry.item for entry in rounds.repeats))
        ends = [position.state.course for position in places[rounds.closed + 1]]
        is_over = self.has_last_look and any(not end.after(Pen()) for end in ends)
        is_counted = not self.has_last_look or bool(paper.mistakes)
        is_unbounded = self.goal.status == "unbounded"
        return Outcome(
            finished=is_over or (is_counted and rounds.closed >= self.moves),
            status="unbounded" if is_unbounded else "optimal",
            ends=[] if is_unbounded else [tuple(end.point) for end in ends if end.point],
            progress=share(rounds.closed, self.moves),
        )


@dataclass(frozen=True)
class _InReals:
    course: Course

    def begun(self, pen: Pen) -> _InReals:
        return _InReals(self.course.begun(_Converter(inner=pen)))

    def move(self, k: int, pen: Pen) -> Move[Any]:
        moved = self.course.after(_Converter(inner=pen))
        return Move((), _InReals(moved) if moved else None)


@dataclass(kw_only=True)
class _Converter(Pen):
    """Between a method's own numbers and the `Real` numbers of the `inner` pen."""

    inner: Pen

    def note(self, name: str, value: Any, *others: Any, legal: _Test = None) -> Any:
        noted = self.inner.note(name, *_real((value, *others)), legal=_of_reals(legal))
        return _own(noted, value)

    def direction(self, d: Any, name: str = "direction", legal: _Test = None) -> Any:
        return _own(self.inner.direction(_real(d), name, _of_reals(legal)), d)

    def length(self, name: str, step: Any) -> Any:
        return _own(self.inner.length(name, _real(step)), step)

    def choose(self, cases: Sequence[Mapping[str, Any]]) -> int:
        return self.inner.choose(cases)


_Test = Callable[[Any], bool] | None


def _real(figure: Any) -> Any:
    if isinstance(figure, tuple):
        return tuple(map(_real, figure))
    return Real(figure) if isinstance(figure, Fraction) else evaluate(as_formula(figure), {})


def _own(noted: Any, given: Any) -> Any:
    if isinstance(noted, tuple):
        return tuple(map(_own, noted, given))
    return given if noted == _real(given) else as_fraction(noted)


def _of_reals(legal: _Test) -> _Test:
    return (lambda figure: legal(tuple(map(as_fraction, figure)))) if legal else None


def model_line(quantity: Noted, value: Any) -> ModelLine:
    return line(f"{quantity.key} = {{}}", _readable(unwrapped(exactly(value))))


def _readable(value: Any) -> Any:
    """A decimal for a number that nobody would write out exactly."""
    if isinstance(value, tuple):
        return tuple(map(_readable, value))
    if isinstance(value, Decimal):
        return value
    ends = isinstance(value, Fraction) and value.denominator > 8 and not 10**12 % value.denominator
    return rounded(as_fraction(value), 30) if ends or len(str(value)) > _LONGEST_EXACT else value
