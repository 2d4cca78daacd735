"""Intervals in a line of a working: `2 <= c1 <= 8`, `c3 <= 17/4`, `b1 ∈ [7, 21]`."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from exactopt.model.figures import Figure, is_infinite, letters_in
from exactopt.model.intervals import Interval, is_below
from exactopt.numbers.approximate import INFINITY
from exactopt.read.figures import NoValueError, read_figure
from exactopt.read.items import Item

_INEQUALITY = re.compile(r"(<=|>=|<|>)")
_BRACKETED = re.compile(r"(?:(.*?) *[∈=] *)?[\[(]([^,;]+)[,;]([^,;]+)[])]")
_ANYWHERE = re.compile(r"(.+?) *∈ *R")
_BLANK = re.compile(r"[_?]+")
_OR = re.compile(r"\bor\b|或")
_BELOW, _ABOVE = Figure(-INFINITY), Figure(INFINITY)


@dataclass(frozen=True)
class StatedInterval:
    """An end is None if its place was left empty. Whether it is open is not kept."""

    subject: str
    lo: Figure | None
    hi: Figure | None
    items: tuple[Item, ...]

    @property
    def is_one_sided(self) -> bool:
        """Whether only one end is written, so that it may be one condition of several."""
        return (self.lo is _BELOW) != (self.hi is _ABOVE)

    def agrees(self, interval: Interval) -> bool:
        ends = ((self.lo, interval.lo), (self.hi, interval.hi))
        return all(end is None or end.agrees(value) for end, value in ends)

    def closed(self, filling: Interval) -> Interval:
        """An empty place takes the end of `filling`."""
        lo = self.lo.value if self.lo else filling.lo
        return Interval(lo=lo, hi=self.hi.value if self.hi else filling.hi)

    def __and__(self, other: StatedInterval) -> StatedInterval:
        lo = other.lo if _is_less(self.lo, other.lo) else self.lo
        hi = other.hi if _is_less(other.hi, self.hi) else self.hi
        return replace(self, lo=lo, hi=hi, items=(*self.items, *other.items))


def read_intervals(
    items: Sequence[Item], is_subject: Callable[[str], bool]
) -> list[StatedInterval]:
    """A subject is a name without its spaces and primes. `c1 >= 2 and c1 <= 8` is one interval."""
    found: list[StatedInterval] = []
    for before, item in zip([None, *items], items, strict=False):
        for stated in _in_item(item, before, is_subject):
            last = found[-1] if found else None
            is_half = stated.is_one_sided and not _OR.search(item.lead)
            if last and is_half and last.is_one_sided and last.subject == stated.subject:
                found[-1] = last & stated
            else:
                found.append(stated)
    return found


def _in_item(
    item: Item, before: Item | None, is_subject: Callable[[str], bool]
) -> Iterator[StatedInterval]:
    for name, ends in _readings(item.text):
        # In `c1: [2, 8]` and `c1 in [2, 8]` the name is an item of its own.
        items = (item,) if name or not before else (before, item)
        subject = re.sub(r"[\s'\u0302-\u0304]", "", name or items[0].text)
        if is_subject(subject):
            try:
                lo, hi = map(_end, ends, (_BELOW, _ABOVE))
            except NoValueError:
                continue
            if any(end not in (None, _BELOW, _ABOVE) for end in (lo, hi)) or (lo and hi):
                yield StatedInterval(subject, lo, hi, items)


def _readings(text: str) -> Iterator[tuple[str, tuple[str | None, str | None]]]:
    """Each way to see a name and two ends in the text. An end that is not written is None."""
    if found := _BRACKETED.fullmatch(text):
        yield found[1] or "", (found[2], found[3])
    elif found := _ANYWHERE.fullmatch(text):
        yield found[1], (None, None)
    parts = _INEQUALITY.split(text)
    sides, ways = parts[::2], {sign[0] for sign in parts[1::2]}
    if len(ways) == 1:
        match sides if "<" in ways else sides[::-1]:
            case [lo, name, hi]:
                yield name, (lo, hi)
            case [lesser, greater]:
                yield from ((lesser, (None, greater)), (greater, (lesser, None)))


def _end(text: str | None, infinite: Figure) -> Figure | None:
    """Of a chain such as `2 + 9/4 = 17/4`, the last value."""
    if text is None:
        return infinite
    if _BLANK.fullmatch(text := re.split("[=≈]", text)[-1].strip()):
        return None
    figure = read_figure(text)
    # An infinite end can lie only one way, and a minus that starts a line may pass for a bullet.
    if is_infinite(figure.value):
        return Figure(infinite.value, text=text)
    if letters_in(figure.value) or not getattr(figure.value, "is_real", True):
        raise NoValueError
    return figure


def _is_less(one: Figure | None, other: Figure | None) -> bool:
    return one is not None and other is not None and is_below(one.value, other.value)
