"""The marker's pen, which holds each of a method's figures against what was written."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeVar

from exactopt.checking.rounds import Entry, Round
from exactopt.methods.iterative.function import evaluate
from exactopt.methods.pen import Pen
from exactopt.model.figures import Figure, Written, agrees, figures_in, is_infinite
from exactopt.numbers.nearness import as_formula, as_fraction
from exactopt.numbers.reals import Operand, Real
from exactopt.numbers.vectors import Reals, norm, scaled

T = TypeVar("T")


class Reading(NamedTuple):
    expected: Any
    is_right: bool


@dataclass(kw_only=True)
class Tracer(Pen):
    """It goes on with a written figure if it `adopts` it, and otherwise with the method's own.

    `signs` turn a figure into the writer's convention. `departures` has each figure that differed
    from the method's, and whether it was adopted. `points` has the `closer` before each round.
    """

    rounds: Sequence[Round]
    index: int
    closer: str | None
    signs: Mapping[str, int]
    adopts: Callable[[Entry], bool]
    readings: dict[Entry, Reading] = field(default_factory=dict)
    departures: dict[Entry, bool] = field(default_factory=dict)
    points: dict[int, Any] = field(default_factory=dict)
    _stretch: Operand = 1

    def note(self, name: str, value: T, *others: T, legal: Callable[[T], bool] | None = None) -> T:
        if entry := self._entry(name):
            value = self.read(entry, [value, *others, *_allowed(entry, value, legal)])
        if name == self.closer:
            self.index += 1
            self.points[self.index] = value
        return value

    def direction(
        self, d: Any, name: str = "direction", legal: Callable[[Any], bool] | None = None
    ) -> Any:
        self._stretch = 1
        if not (entry := self._entry(name)):
            return d
        if (stretch := _stretch(entry.written, d)) is None:
            return self.note(name, d, legal=legal)
        self.readings[entry] = Reading(exactly(d), stretch > 0)
        written: Reals = as_reals(entry.written, scaled(stretch, d))
        if written != d and self._departs(entry):
            return written
        self._stretch = stretch
        return d

    def length(self, name: str, step: Any) -> Any:
        return self.note(name, step / self._stretch) * self._stretch

    def choose(self, cases: Sequence[Mapping[str, Any]]) -> int:
        def matches(i: int) -> int:
            entries = ((self._entry(name), value) for name, value in cases[i].items())
            return sum(agrees(e.written, exactly(v)) for e, v in entries if e)

        return max(range(len(cases)), key=matches)

    def read(self, entry: Entry, choices: Sequence[T]) -> T:
        """The figure to go on with. The first of the `choices` is the method's own."""
        sign = self.signs.get(entry.quantity.column, 1)
        shown = [signed(sign, choice) for choice in choices]
        written = entry.written
        right = [choice for choice in shown if agrees(written, exactly(choice))]
        self.readings[entry] = Reading(exactly(shown[0]), bool(right))
        own = (right or shown)[0]
        taken = as_reals(written, own)
        chosen: T = signed(sign, taken if taken != own and self._departs(entry) else own)
        return chosen

    def _entry(self, name: str) -> Entry | None:
        return self.rounds[self.index].get(name) if self.index < len(self.rounds) else None

    def _departs(self, entry: Entry) -> bool:
        return self.departures.setdefault(entry, self.adopts(entry))


def exactly(figure: Any) -> Any:
    """As a result holds it."""
    if isinstance(figure, tuple):
        return tuple(map(exactly, figure))
    return figure.value if isinstance(figure, Real) else figure


def as_reals(written: Written, shape: Any, unrounded: bool = False) -> Any:
    """What is written, for a method to go on with. Whatever does not fit is as in `shape`."""
    if isinstance(shape, tuple):
        parts = (written,) if isinstance(written, Figure) else written
        if not isinstance(parts, tuple) or len(parts) != len(shape):
            return shape
        return tuple(as_reals(*pair, unrounded) for pair in zip(parts, shape, strict=True))
    if not isinstance(written, Figure) or is_infinite(written.value):
        return shape
    try:
        return evaluate(as_formula(written.unrounded if unrounded else written.value), {})
    except ArithmeticError:
        return shape


def signed(sign: int, figure: Any) -> Any:
    if sign > 0:
        return figure
    return tuple(signed(sign, part) for part in figure) if isinstance(figure, tuple) else -figure


def _allowed(entry: Entry, own: T, legal: Callable[[T], bool] | None) -> Iterator[T]:
    for unrounded in (False, True) if legal else ():
        if legal and legal(meant := as_reals(entry.written, own, unrounded)):
            yield meant


def _stretch(written: Written, d: Reals) -> Real | None:
    """The multiple of d that is written, if it is one."""
    figures = (written,) if isinstance(written, Figure) else written or ()
    if len(figures) != len(d) or any(is_infinite(f.value) for f in figures_in(written)):
        return None
    ranges = [
        sorted((as_reals(f, a) + side * as_fraction(f.slack)) / a for side in (-1, 1))
        for f, a in zip(figures, d, strict=True)
        if isinstance(f, Figure) and a
    ]
    guesses = [Real(1)]
    if ranges:
        middle = (max(low for low, _ in ranges) + min(high for _, high in ranges)) / 2
        guesses += [(1 / norm(d)).settled(), 1 / max(map(abs, d)), middle]
    return next((c for c in guesses if c and agrees(written, exactly(scaled(c, d)))), None)
