"""The figures of an iterative working, sorted into its rounds."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from exactopt.checking.findings import Kind
from exactopt.checking.notation import Quantity
from exactopt.model.figures import Written, agrees, figures_in, is_number, rank_of, values_of
from exactopt.read.items import Item


@dataclass(frozen=True)
class Noted(Quantity):
    """A figure that a method gives to its pen, under the name `column`.

    `rank` is 0 for a number, 1 for a vector and 2 for a matrix. `of_f` is the order of a derivative
    of f, whose sign depends on whether a max problem is worked on f or on -f.
    """

    rank: int = 0
    of_f: int | None = None
    kind: Kind = "arithmetic"

    @property
    def start(self) -> str:
        """Its column in a report, where it is what the exercise starts from."""
        return self.key if self.column == "next" else self.column

    def fits(self, item: Item, size: int) -> bool:
        """Whether an item gives it in figures. In one variable, a vector is a number."""
        figures = list(figures_in(item.value))
        is_shaped = rank_of(item.value) == self.rank or (size == 1 and len(figures) == 1)
        return self.names(item) and is_shaped and bool(figures) and all(map(is_number, figures))


@dataclass(frozen=True, eq=False)
class Entry:
    item: Item
    quantity: Noted

    @property
    def written(self) -> Written:
        return self.item.value


Round: TypeAlias = dict[str, Entry]


@dataclass(frozen=True, kw_only=True)
class Notation:
    """`closer` ends a round. `asides` give, at a round's point, figures that no move needs.

    In a `loose` notation a name may be used for several things in a round, points are renamed, and
    whole rounds may be left out.
    """

    quantities: Sequence[Noted]
    closer: Noted | None = None
    asides: Mapping[str, Callable[[Any], Any]] = field(default_factory=dict)
    loose: bool = False

    def entry(self, item: Item, size: int) -> Entry | None:
        known = [*self.quantities, *([self.closer] if self.closer else [])]
        return next((Entry(item, q) for q in known if q.fits(item, size)), None)


@dataclass
class Rounds:
    """Round 0 has only the start. `repeats` say again what was said, and `closed` rounds are done.

    `path` has the solver's start and its closers, and `given` any other points of the exercise.
    """

    notation: Notation
    path: Sequence[Any]
    given: Sequence[Any] = ()
    rounds: list[Round] = field(default_factory=lambda: [{}, {}])
    repeats: list[Entry] = field(default_factory=list)
    is_begun: bool = False
    _points: list[Entry] = field(default_factory=list)
    _unclear: set[str] = field(default_factory=set)

    @property
    def closed(self) -> int:
        return len(self.rounds) - 2

    def has_reached(self, point: Any) -> bool:
        return any(agrees(entry.written, point) for entry in self._points[-1:])

    def add(self, entry: Entry) -> None:
        if entry.quantity is self.notation.closer:
            self._add_point(entry)
            return
        column, current = entry.quantity.column, self.rounds[-1]
        earlier = current.get(column)
        if earlier and _repeats(entry, earlier):
            self.repeats.append(entry)
        elif earlier and not self.notation.loose:
            self.rounds.append({column: entry})
        elif earlier and any(figure.value for figure in figures_in(earlier.written)):
            self._unclear.add(current.pop(column).quantity.column)
        elif column not in self._unclear:  # a direction that came out as 0 is tried again
            current[column] = entry

    def _add_point(self, entry: Entry) -> None:
        column, written = entry.quantity.column, entry.written
        is_first = not self.closed and not any(self.rounds) and not (self.given or self.is_begun)
        if is_first and (agrees(written, self.path[0]) or not self._rounds_to(entry, 1, 2)):
            self.rounds[0][column] = entry
        elif self._is_known(entry):
            self.repeats.append(entry)
        else:
            if self.notation.loose and not self.rounds[-1]:
                skipped = self._rounds_to(entry, self.closed + 1, len(self.path))[:1]
                self.rounds += ({} for end in skipped for _ in range(self.closed + 1, end))
            self.rounds[-1][column] = entry
            self.rounds.append({})
            self._unclear.clear()
        self._points.append(entry)

    def _rounds_to(self, entry: Entry, start: int, stop: int) -> list[int]:
        """The rounds within a range at whose end the solver has this point."""
        ends = range(start, min(stop, len(self.path)))
        return [i for i in ends if agrees(entry.written, self.path[i])]

    def _is_known(self, entry: Entry) -> bool:
        if "step" in self.rounds[-1] and (self._points or self.closed):
            return False
        last = self._points[-1:] if self.closed or self.rounds[0] else []
        if not self.notation.loose and last:
            closed_last = entry.quantity.column in self.rounds[-2]
            return closed_last and _repeats(entry, last[0])
        known = [*self.given, *self.path[0 if self.given else self.closed : self.closed + 1]]
        known += (values_of(e.written) for e in (self._points if self.given else last))
        return any(_is_same(entry.written, point) for point in known)


def _repeats(entry: Entry, earlier: Entry) -> bool:
    numbers = {entry.item.key.number, earlier.item.key.number} - {""}
    return len(numbers) < 2 and _is_same(entry.written, values_of(earlier.written))


def _is_same(written: Written, value: Any) -> bool:
    has_gap = isinstance(value, tuple) and None in value
    return values_of(written) == value if has_gap else agrees(written, value)
