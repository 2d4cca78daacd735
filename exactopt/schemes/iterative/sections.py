"""Workings of golden section and Fibonacci search: intervals and their trial points."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction

from exactopt.checking.answer import Outcome
from exactopt.checking.findings import Reason
from exactopt.checking.following import Position
from exactopt.checking.goal import Point
from exactopt.checking.rounds import Noted, Rounds
from exactopt.checking.scheme import Scheme
from exactopt.explain.page import Page
from exactopt.methods.iterative.driver import State
from exactopt.methods.iterative.sections import GoldenSection, SectionResult
from exactopt.model.figures import Figure, is_number
from exactopt.model.intervals import Interval
from exactopt.numbers.nearness import as_fraction
from exactopt.numbers.reals import Real
from exactopt.read.figures import NoValueError, read_figure
from exactopt.read.items import Item, Key, gathered
from exactopt.schemes.iterative.iterates import Iterates, Reached

_INTERVAL = Noted("interval", "[a, b]", "[a, b]", "a,b|I", rank=1, kind="interval")
_TRIALS = [
    Noted("lambda", "lambda", r"\lambda"),
    Noted("mu", "mu", r"\mu"),
    Noted("f(lambda)", "f(lambda)", r"f(\lambda)", of_f=0),
    Noted("f(mu)", "f(mu)", r"f(\mu)", of_f=0),
]


@dataclass(frozen=True, kw_only=True)
class Enclosed(Reached):
    """Any point of the solver's last interval."""

    interval: Interval = field(default_factory=Interval)

    def objection(self, point: Point) -> Reason | None:
        return None if _holds(self.interval, Figure(point[0])) else "not-optimal"


class Sections(Iterates):
    shown = ()

    def __init__(self, result: SectionResult, page: Page) -> None:
        super().__init__(result, page, _TRIALS, _INTERVAL)
        ends = [(result.interval.lo,), (result.interval.hi,)]
        self.goal = replace(Enclosed.of(page.problem, result, ends), interval=result.interval)

    def starts(self) -> list[State]:
        start, ratios = self.result.start, [(Real(5).sqrt() - 1) / 2, Real(Fraction("0.618"))]
        if not isinstance(start, GoldenSection) or start.t not in ratios:
            return super().starts()
        return [*super().starts(), *(replace(start, t=t) for t in ratios if t != start.t)]

    def prepared(self, items: Sequence[Item]) -> list[Item]:
        """An interval may have no key, and a value may have its trial point in place of a name."""
        prepared, trials = [], dict[str, Item]()
        for item in gathered(items, "ab", Key("a,b"), lambda key: key.stem):
            key = item.key
            if not item.keys and item.said.startswith("["):
                key = Key("a,b")
            elif key.stem in ("lambda", "mu"):
                trials[key.stem] = item
            elif key.stem == "f":
                named = (name for name, trial in trials.items() if _is_at(key, trial))
                key = key._replace(argument=next(named, key.argument))
            prepared.append(item if key == item.key else replace(item, keys=(key,), parts=(item,)))
        return prepared

    def outcome(self, ends: Sequence[Position], rounds: Rounds, done: int) -> Outcome:
        intervals = [end.state.interval for end in ends]
        return replace(
            super().outcome(ends, rounds, done),
            reaches=lambda point: any(_holds(interval, point[0]) for interval in intervals),
        )


def scheme(result: SectionResult, page: Page) -> Scheme:
    return Sections(result, page)


def _holds(interval: Interval, x: Figure) -> bool:
    lo, hi, value = map(as_fraction, (interval.lo, interval.hi, x.value))
    return lo <= value <= hi or x.agrees(lo) or x.agrees(hi)


def _is_at(key: Key, trial: Item) -> bool:
    try:
        point = read_figure(key.argument)
    except NoValueError:
        return False
    return is_number(point) and isinstance(trial.value, Figure) and point.agrees(trial.value.value)
