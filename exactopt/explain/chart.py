"""A pair of axes over an exact window, on which the figures of the methods are drawn."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from typing import Any, NamedTuple, TypeAlias

from exactopt.document.figure import Area, Dot, Figure, Frame, Ink, Label, Shape, Spot, Stroke
from exactopt.document.formulas import Combination, Formula, Listing, Math, tex
from exactopt.document.message import Message, Sentence, Words
from exactopt.model.linear import LinearRow
from exactopt.numbers.matrices import dot
from exactopt.numbers.polynomial import ONE, ZERO, rational

Pair: TypeAlias = Sequence[Any]
"""Two exact numbers."""

_LEFT, _BOTTOM, _RIGHT, _TOP = 1.3, 0.9, 0.9, 0.6  # margins, in centimetres
_LETTER, _REACH = 0.17, 0.17  # about the width of a letter, and half its height
_ALONG = [k / 20 for k in (17, 3, 15, 5, 13, 7, 11, 9)]
_SIDES = ((1, 1), (-1, 1), (1, -1), (-1, -1), (1, 0), (-1, 0), (0, 1), (0, -1))


class Span(NamedTuple):
    lo: Fraction
    hi: Fraction

    @classmethod
    def around(cls, values: Iterable[Any], margin: Fraction = Fraction(1, 5)) -> Span:
        """From one round number to another, with room on both sides of `values`."""
        known = [as_fraction(value) for value in values] or [ZERO]
        lo, hi = min(known), max(known)
        room = (hi - lo) * margin or max(abs(lo) / 2, Fraction(2))
        step = round_step(hi - lo + 2 * room, 14)
        return cls(math.floor((lo - room) / step) * step, math.ceil((hi + room) / step) * step)

    def marks(self, most: int) -> list[Fraction]:
        step = round_step(self.hi - self.lo, most)
        return [k * step for k in range(math.ceil(self.lo / step), math.floor(self.hi / step) + 1)]

    def share(self, value: Any) -> float:
        return float((as_fraction(value) - self.lo) / (self.hi - self.lo))


def round_step(length: Fraction, most: int) -> Fraction:
    """The least of 1, 2 and 5 times a power of ten that cuts `length` into at most `most` parts."""
    least = length / most
    power = Fraction(10) ** math.floor(math.log10(least.numerator) - math.log10(least.denominator))
    return next(factor * power for factor in (1, 2, 5, 10, 20) if factor * power >= least)


def as_fraction(value: Any) -> Fraction:
    """An irrational number is drawn where its nearest float is."""
    return Fraction(value if isinstance(value, Fraction | int | Decimal) else float(value))


@dataclass
class Chart:
    """Drawing is clipped to the window, and a label takes the side where it covers least."""

    across: Span
    up: Span
    names: tuple[Math, Math]
    size: Spot = (8.0, 6.0)
    _shapes: list[Shape] = field(default_factory=list)
    _taken: list[Spot] = field(default_factory=list)

    def spot(self, point: Pair) -> Spot:
        width, height = self.size
        return _LEFT + self.across.share(point[0]) * width, _BOTTOM + self.up.share(
            point[1]
        ) * height

    def within(self, rows: Iterable[LinearRow]) -> list[Pair]:
        """The corners of the part of the window where all the rows hold."""
        (left, right), (bottom, top) = self.across, self.up
        corners: list[Pair] = [(left, bottom), (right, bottom), (right, top), (left, top)]
        for row in rows:
            for way in {"<": (1,), ">": (-1,), "=": (1, -1)}[row.relation[0]]:
                corners = list(dict.fromkeys(_cut(corners, row, way)))
        return corners

    def line(self, coefficients: Pair, rhs: Any) -> list[Pair]:
        """The two ends of a line within the window, left one first; fewer if it misses it."""
        ends = sorted(map(tuple, self.within([LinearRow(tuple(coefficients), "=", rhs)])))
        return [ends[0], ends[-1]] if ends[1:] else []

    def area(self, corners: Sequence[Pair], shade: int = 1) -> None:
        if len(corners) > 2:
            self._shapes.append(Area([self.spot(corner) for corner in corners], shade))

    def stroke(
        self, points: Iterable[Pair], ink: Ink = "plain", dashed: bool = False, arrow: bool = False
    ) -> None:
        if len(spots := [self.spot(point) for point in points]) > 1:
            self._shapes.append(Stroke(spots, ink, dashed, arrow))

    def dot(self, point: Pair, ink: Ink = "plain", hollow: bool = False) -> None:
        self._shapes.append(Dot(self.spot(point), ink, hollow))

    def label(
        self, point: Pair, content: Math | Words, ink: Ink = "plain", centred: bool = False
    ) -> None:
        sides = [(0, 0)] if centred else _SIDES
        self._place([Label(self.spot(point), content, side, ink) for side in sides])

    def label_line(self, ends: Sequence[Pair], content: Math, ink: Ink = "plain") -> None:
        """Sloped along a line, so that it cannot be taken for the label of another."""
        (x0, y0), (x1, y1) = self.spot(ends[0]), self.spot(ends[1])
        if math.hypot(x1 - x0, y1 - y0) < _length(content) * _LETTER:
            return  # too little of the line is in view
        angle = math.degrees(math.atan2(y1 - y0, x1 - x0))
        spots = [(x0 + share * (x1 - x0), y0 + share * (y1 - y0)) for share in _ALONG]
        self._place([Label(spot, content, (0, up), ink, angle) for spot in spots for up in (1, -1)])

    def figure(self, caption: Words, marked: Sequence[Any] = ()) -> Figure:
        """`marked` values get exact marks on the horizontal axis, in place of round ones nearby."""
        right, top = _LEFT + self.size[0], _BOTTOM + self.size[1]
        across, up = ((float(span.lo), float(span.hi)) for span in (self.across, self.up))
        frame = Frame(
            (_LEFT, _BOTTOM), (right, top), across, up, self.names, list(self._axes(marked))
        )
        return Figure(right + _RIGHT, top + _TOP, self._shapes, caption, frame)

    def _axes(self, marked: Sequence[Any]) -> Iterator[Shape]:
        right, top = _LEFT + self.size[0] + 0.3, _BOTTOM + self.size[1] + 0.3
        yield Stroke([(_LEFT, _BOTTOM), (right, _BOTTOM)], arrow=True)
        yield Stroke([(_LEFT, _BOTTOM), (_LEFT, top)], arrow=True)
        yield Label((right, _BOTTOM), self.names[0], (0, 1))
        yield Label((_LEFT, top), self.names[1], (1, 0))
        placed: list[float] = []
        for value, text in [
            *((v, v) for v in marked),
            *((v, _decimal(v)) for v in self.across.marks(8)),
        ]:
            x = self.spot((value, ZERO))[0]
            if all(abs(x - other) > 0.6 for other in placed):
                placed.append(x)
                yield Stroke([(x, _BOTTOM), (x, _BOTTOM - 0.08)])
                yield Label((x, _BOTTOM - 0.08), text, (0, -1))
        for value in self.up.marks(7):
            y = self.spot((ZERO, value))[1]
            yield Stroke([(_LEFT, y), (_LEFT - 0.08, y)])
            yield Label((_LEFT - 0.08, y), _decimal(value), (-1, 0))

    def _place(self, choices: Sequence[Label]) -> None:
        """The first of those that cover least."""
        segments = [
            (start, end, 0.3 if shape.ink == "faint" else 1)
            for shape in self._shapes
            if isinstance(shape, Stroke)
            for start, end in pairwise(shape.points)
        ]
        dots = [shape.at for shape in self._shapes if isinstance(shape, Dot)]
        right, top = _LEFT + self.size[0] + _RIGHT / 2, _BOTTOM + self.size[1] + _TOP / 2

        def clutter(spot: Spot) -> float:
            inside = _LEFT + _REACH < spot[0] < right and _BOTTOM + _REACH < spot[1] < top
            near = sum(math.dist(spot, other) < 2 * _REACH for other in (*self._taken, *dots))
            lines = sum(
                weight for start, end, weight in segments if _gap(spot, start, end) < _REACH
            )
            return 20 * (not inside) + 5 * near + lines

        best, least = choices[0], math.inf
        for label in choices:
            if least and (covered := sum(map(clutter, _footprint(label)))) < least:
                best, least = label, covered
        self._taken += _footprint(best)
        self._shapes.append(best)


def between(start: Pair, end: Pair, share: Fraction = ONE / 2) -> Pair:
    return tuple(a + share * (b - a) for a, b in zip(start, end, strict=True))


def centre(corners: Sequence[Pair]) -> Pair:
    return tuple(sum(values, ZERO) / len(corners) for values in zip(*corners, strict=True))


def _cut(corners: Sequence[Pair], row: LinearRow, way: int) -> Iterator[Pair]:
    """A convex polygon, cut down to one side of a line."""
    excess = [way * rational(dot(row.coefficients, corner) - row.rhs) for corner in corners]
    for (start, a), (end, b) in pairwise(
        zip([*corners, *corners[:1]], [*excess, *excess[:1]], strict=True)
    ):
        if a <= 0:
            yield start
        if a * b < 0:
            yield between(start, end, a / (a - b))


def _footprint(label: Label) -> list[Spot]:
    """The centres of a row of small discs that cover a label."""
    count = max(1, round(_length(label.content) * _LETTER / (2 * _REACH)))
    across, up = label.side
    turn = cmath.rect(1, math.radians(label.angle))
    middle = complex(across * (count * _REACH + 0.08), up * (_REACH + 0.08))
    discs = ((middle + (2 * k + 1 - count) * _REACH) * turn for k in range(count))
    return [(label.at[0] + disc.real, label.at[1] + disc.imag) for disc in discs]


def _gap(spot: Spot, start: Spot, end: Spot) -> float:
    """The distance from a spot to a segment."""
    way, offset = complex(*end) - complex(*start), complex(*spot) - complex(*start)
    return abs(offset - way * min(1, max(0, (offset / way).real))) if way else abs(offset)


def _decimal(value: Fraction) -> Math:
    number = (Decimal(value.numerator) / value.denominator).normalize()
    if -5 < number.adjusted() < 7:
        return tex(format(number, "f"))
    return tex(rf"{number.scaleb(-number.adjusted())} \times 10^{{{number.adjusted()}}}")


def _length(content: Math | Words) -> int:
    """About how many characters wide a label is."""
    match content:
        case Formula(_, values):
            return sum(map(_length, values.values())) + len(values)
        case Listing(items):
            return sum(map(_length, items)) + len(items) + 1
        case Combination(terms):
            return sum(len(f"{factor}{name}") + 1 for factor, name in terms)
        case Sentence() | Message():
            return 10
    return len(str(content).replace("lambda", "λ"))
