"""Whether a rule for a first plan can make given allocations, under any tie-break."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from exactopt.methods.network.allocation import Filling, Rule
from exactopt.model.transport import Route

_MOST_STATES = 3000


class TooManyTiesError(Exception):
    """The rule can go more ways than can be followed."""


class Trace(NamedTuple):
    """Where a run has got to, and the cells that it has yet to fill."""

    filling: Filling
    waiting: tuple[Route, ...]


@dataclass(frozen=True)
class Tracer:
    """`fits` says whether a cell may get an amount. One that `may_skip` need not be among them."""

    rule: Rule
    fits: Callable[[Route, Fraction], bool]
    may_skip: Callable[[Route], bool]

    def furthest(self, start: Trace) -> Trace:
        """A run that fills all the cells, in their order if it can; else one that fills most."""
        best, stack = start, [start]
        seen: set[Hashable] = set()
        while stack and best.waiting:
            trace = stack.pop()
            key = tuple(trace.filling.left.items()), trace.waiting
            if key not in seen:
                _note(seen, key)
                best = min(best, trace, key=lambda run: len(run.waiting))
                stack += reversed(list(self._moves(trace)))
        return best

    def _moves(self, trace: Trace) -> Iterator[Trace]:
        filling, waiting = trace
        possible = filling.possible_cells(self.rule)
        for route in waiting:
            if route in possible and self.fits(route, filling.amount(route)):
                rest = tuple(other for other in waiting if other != route)
                yield from (Trace(after, rest) for after in filling.possible_after(route))
        for route in possible:
            if route not in waiting and (not filling.amount(route) or self.may_skip(route)):
                yield from (Trace(after, waiting) for after in filling.possible_after(route))


def possible_plans(start: Filling, rule: Rule) -> Iterator[dict[Route, Fraction]]:
    """The positive amounts of each plan that the rule can end at."""
    stack: list[tuple[Filling, dict[Route, Fraction]]] = [(start, {})]
    seen: set[Hashable] = set()
    while stack:
        filling, amounts = stack.pop()
        if (key := (tuple(filling.left), frozenset(amounts.items()))) in seen:
            continue
        _note(seen, key)
        if not (possible := filling.possible_cells(rule)):
            yield amounts
        for route in reversed(possible):
            more = {**amounts, route: filling.amount(route)} if filling.amount(route) else amounts
            stack += ((after, more) for after in filling.possible_after(route))


def possible_fillings(start: Filling, routes: Sequence[Route]) -> list[Filling]:
    """What may be open once these cells have been filled in turn."""
    fillings = [start]
    for route in routes:
        afters = (a for f in fillings if f.is_open(route) for a in f.possible_after(route))
        fillings = list({tuple(after.left): after for after in afters}.values())
    return fillings


def _note(seen: set[Hashable], key: Hashable) -> None:
    if len(seen) >= _MOST_STATES:
        raise TooManyTiesError
    seen.add(key)
