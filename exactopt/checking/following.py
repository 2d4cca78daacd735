"""Following a working through a method's moves, so that a slip counts once.

Nobody says which of their figures they went on with: the rounded ones or the calculator's, a slip
or what was meant. So the method is run for several such writers side by side, and a figure is
right if it is right for any of them.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from operator import is_not
from typing import Any, Protocol

from exactopt.checking.paper import Paper, shown, shown_like
from exactopt.checking.rounds import Entry, Notation, Round
from exactopt.checking.tracing import Reading, Tracer
from exactopt.document.formulas import Listing, Math
from exactopt.document.messages import checking as text
from exactopt.document.messages.checks import iterative as iterative_text
from exactopt.methods.iterative.driver import Move, settled
from exactopt.methods.iterative.endings import Ending
from exactopt.methods.pen import Pen
from exactopt.model.figures import Figure, figures_in, unwrapped, values_of
from exactopt.model.intervals import Interval

_MOST_UNCARRIED = 4
_MOST_IDLE_MOVES = 100
_UNROUNDED = 3  # the writer who carries every slip and no rounding


class Walk(Protocol):
    """A method's state, as far as a marker needs it."""

    def begun(self, pen: Pen) -> Walk: ...

    def move(self, k: int, pen: Pen) -> Move[Any]: ...


@dataclass(eq=False)
class Position:
    """Before move `k`, which starts with round `index`. `ending` is that of the move before."""

    state: Any
    k: int = 0
    index: int = 0
    point: Any = None
    ending: Ending | None = None
    tried: list[tuple[Tracer, Position | None]] = field(default_factory=list)


@dataclass(frozen=True)
class Writer:
    position: Position
    adopts: Callable[[Entry], bool]


@dataclass
class Follower:
    """`signs` are -1 for each figure that is written with the other sign than the method's."""

    paper: Paper
    notation: Notation
    rounds: Sequence[Round]
    signs: Mapping[str, int] = field(default_factory=dict)
    slips: set[Entry] = field(default_factory=set)

    def follow(self, starts: Sequence[Walk], misled: Walk | None = None) -> list[list[Position]]:
        """Judge every round. Gives where the writers stand before each, as written first.

        The first of the `starts` is the solver's, and the others are variants that are as good.
        `misled` is the first, for one who believes slips that were reported elsewhere.
        """
        own, *variants = map(Position, starts)
        first = Position(misled) if misled else own
        as_written = Writer(first, lambda entry: True)
        writers = [
            as_written,
            Writer(own, lambda entry: entry not in self.slips),
            Writer(first, lambda e: e in self.slips or e.quantity is self.notation.closer),
            Writer(first, lambda entry: entry in self.slips),
            Writer(own, lambda entry: False),
            *(Writer(start, adopts) for start in variants for adopts in (bool, lambda e: False)),
        ]
        kinds, places = len(writers), []
        for index in range(len(self.rounds)):
            places.append([w.position for w in writers if w.position.index == index])
            while slip := self._next_slip(index, writers):
                # It may be a slip of the pen, with the right figure used from there on.
                uncarried = replace(writers[0], adopts=partial(is_not, slip))
                writers[kinds:] = [*writers[kinds:], uncarried][-_MOST_UNCARRIED:]
            writers = [self._moved(writer, index) for writer in writers]
        places.append([w.position for w in writers if w.position.index == len(self.rounds)])
        return places

    def _next_slip(self, index: int, writers: Sequence[Writer]) -> Entry | None:
        """Judge a round's figures in the method's order, as far as the first that is wrong."""
        traces = [self._run(writer)[0].readings for writer in writers]
        entries = dict.fromkeys(entry for readings in traces for entry in readings)
        doubts = 0
        for entry in entries:
            is_due = self.rounds[index].get(entry.quantity.column) is entry
            if not is_due or entry.item in self.paper.taken:
                continue
            readings = [readings[entry] for readings in traces if entry in readings]
            if any(reading.is_right for reading in readings):
                self.paper.accept(entry.item)
            # Where slips have led the method to a halt, nothing is known to follow from them.
            elif entry in traces[0] or not self.paper.mistakes:
                # What is due in fractions owes nothing to a figure that was rounded on the way.
                is_exact = not any(figure.slack for figure in figures_in(entry.written))
                unrounded = traces[_UNROUNDED].get(entry) if is_exact else None
                self._fault(entry, unrounded or readings[0], index)
                self.slips.add(entry)
                return entry
            else:
                doubts += 1
        self.paper.doubts += doubts
        return None

    def _run(self, writer: Writer) -> tuple[Tracer, Position | None]:
        """The moves up to the end of a round. Writers who would not differ share them."""
        start = writer.position
        for tracer, end in start.tried:
            if all(writer.adopts(entry) == did for entry, did in tracer.departures.items()):
                return tracer, end
        closer = self.notation.closer
        tracer = Tracer(
            rounds=self.rounds,
            index=start.index,
            closer=closer.column if closer else None,
            signs=self.signs,
            adopts=writer.adopts,
            points={start.index: start.point},
        )
        end = None
        with suppress(ArithmeticError):
            end = _advance(start, tracer)
        self._read_asides(tracer, end)
        start.tried.append((tracer, end))
        return tracer, end

    def _read_asides(self, tracer: Tracer, end: Position | None) -> None:
        for index, point in tracer.points.items():
            if point is None or index >= (end.index if end else len(self.rounds)):
                continue
            for column, entry in (self.rounds[index] if index < len(self.rounds) else {}).items():
                if column in self.notation.asides and entry not in tracer.readings:
                    with suppress(ArithmeticError):
                        tracer.read(entry, [self.notation.asides[column](point)])

    def _moved(self, writer: Writer, index: int) -> Writer:
        end = self._run(writer)[1]
        return replace(writer, position=end) if end and end.index == index + 1 else writer

    def _fault(self, entry: Entry, reading: Reading, index: int) -> None:
        quantity, written = entry.quantity, entry.written
        expected = unwrapped(reading.expected) if isinstance(written, Figure) else reading.expected
        fields = {"column": quantity.column, "found": values_of(written), "expected": expected}
        kind, say = quantity.kind, text.WRONG_FIGURE
        if not index:
            kind, say, fields["column"] = "setup", iterative_text.WRONG_START, quantity.start
        words = say(
            name=quantity.name, found=shown(written), expected=shown_like(written, expected)
        )
        ends = values_of(written, expected)
        if quantity.kind == "interval" and isinstance(ends, tuple) and len(ends) == 2:
            found, kept = (Interval(lo=lo, hi=hi) for lo, hi in (ends, expected))
            fields |= {"found": found, "expected": kept}
            if index:
                del fields["column"]
                words = iterative_text.WRONG_INTERVAL(
                    found=_closed(shown(written)), expected=_closed(shown_like(written, expected))
                )
        step = max(1, index) if self.notation.closer else None
        self.paper.require(False, kind, entry.item, words, step=step, **fields)


def _closed(ends: Math) -> Math:
    return replace(ends, brackets=("[", "]")) if isinstance(ends, Listing) else ends


def _advance(start: Position, tracer: Tracer) -> Position | None:
    """A move that gets nowhere, as a failed exploration does, is no round of its own."""
    state, k = start.state, start.k
    if not k:
        state = state.begun(tracer)
        return Position(state, 1, 1, tracer.points.get(1))
    for k in range(start.k, start.k + _MOST_IDLE_MOVES):
        move = state.move(k, tracer)
        if move.state is None:
            return None
        state = settled(move.state)
        if tracer.index > start.index:
            return Position(state, k + 1, tracer.index, tracer.points[tracer.index], move.ending)
        if move.ending:
            break
    return None
