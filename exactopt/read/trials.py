"""The trial points of a working by the K-T conditions, each with its multipliers."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from exactopt.model.figures import Figure
from exactopt.read.items import Item
from exactopt.read.script import Line

_CASE = r"^[\W_]*(?:[0-9]+[.)] *)?(?:case(?![a-z])|情形|情况)"
# "w1 = 0 or x1 = 4" states neither.
_ALTERNATIVES = r"\b(?:or|either)\b|或"
_GIVEN_UP = r"infeasible|not feasible|reject|不可行|舍去"


class Entry(NamedTuple):
    figure: Figure
    item: Item


@dataclass
class Trial:
    """`entries` go by the name of the variable or multiplier. `lines` are all that it runs over."""

    entries: dict[str, Entry] = field(default_factory=dict)
    items: list[Item] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)

    def figures(self, names: Iterable[str]) -> tuple[Figure | None, ...]:
        return tuple(self.entries[name].figure if name in self.entries else None for name in names)

    def add(self, item: Item, figures: Mapping[str, Figure]) -> None:
        self.items.append(item)
        self.entries = {name: Entry(f, item) for name, f in figures.items()} | self.entries

    def conflicts(self, figures: Mapping[str, Figure]) -> bool:
        pairs = zip(self.figures(figures), figures.values(), strict=True)
        return any(
            old and not (old.agrees(new.value) or new.agrees(old.value)) for old, new in pairs
        )


def read_trials(
    lines: Iterable[Line], variables: Sequence[str], read: Callable[[Item, Line], dict[str, Figure]]
) -> list[Trial]:
    """A line that starts "case" begins a new one, and so does a second value for any name."""
    cases: list[list[Trial]] = [[Trial()]]
    for line in lines:
        if line.says(_CASE):
            cases.append([Trial()])
        trials = cases[-1]
        for item in line.items:
            figures = read(item, line)
            if not figures or (line.says(_ALTERNATIVES) and len(figures) < len(variables)):
                continue
            if _is_given_up(trials[-1], line, variables):
                trials.append(Trial())
            elif trials[-1].conflicts(figures):
                trials.append(_successor(trials[-1], line, variables))
            trials[-1].add(item, figures)
            _note(trials[-1], line)
        _note(trials[-1], line)
    for trials in cases:
        for before, trial in pairwise(trials):
            # As in "x1 = 0, x2 = 1; x2 = -1", what is not written again still stands.
            trial.entries = {
                n: e for n, e in before.entries.items() if n in variables
            } | trial.entries
    return [trial for trials in cases for trial in trials]


def _is_given_up(trial: Trial, line: Line, variables: Sequence[str]) -> bool:
    """Whether an earlier line has rejected its point."""
    if not variables or not all(trial.figures(variables)):
        return False
    start = max(trial.entries[name].item.line for name in variables)
    return any(start <= own.number < line.number and own.says(_GIVEN_UP) for own in trial.lines)


def _successor(trial: Trial, line: Line, variables: Sequence[str]) -> Trial:
    """What stands before the second value on its line goes with it, unless the first point does."""
    here = {name: e for name, e in trial.entries.items() if e.item.line == line.number}
    if set(variables) <= here.keys() or here.keys() == trial.entries.keys():
        return Trial()
    moved = [item for item in trial.items if item.line == line.number]
    trial.entries = {name: e for name, e in trial.entries.items() if name not in here}
    trial.items = [item for item in trial.items if item not in moved]
    trial.lines = [other for other in trial.lines if other is not line]
    return Trial(here, moved)


def _note(trial: Trial, line: Line) -> None:
    if line not in trial.lines[-1:]:
        trial.lines.append(line)
