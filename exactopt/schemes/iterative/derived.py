"""Figures that follow one from another in a single pass, with no iteration."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, Self

from exactopt.checking.courses import model_line
from exactopt.checking.facts import Fact
from exactopt.checking.following import Follower
from exactopt.checking.model_working import Free, Model
from exactopt.checking.paper import Paper
from exactopt.checking.rounds import Notation, Noted, Rounds
from exactopt.explain.page import Page
from exactopt.methods.iterative.driver import Move
from exactopt.methods.pen import Pen
from exactopt.model.errors import InputError, OptionError
from exactopt.numbers.reals import DIGITS, precision
from exactopt.schemes.iterative.iterates import conventions


@dataclass(frozen=True)
class Derived(Fact):
    """`work` does the method with a pen. It is stated once the `wanted` figures are.

    If it `is_free`, all figures but the last are the writer's to choose.
    """

    work: Callable[[Pen], object]
    quantities: Sequence[Noted]
    wanted: Sequence[Noted]
    page: Page
    is_free: bool = False

    def judge(self, paper: Paper) -> bool | None:
        before = len(paper.mistakes)
        with precision(getattr(self.page.options, "digits", DIGITS)):
            stated = paper.best(conventions(self.page.problem, self.quantities), self._follow)
        is_stated = all(quantity.column in stated for quantity in self.wanted)
        return False if paper.mistakes[before:] else is_stated or None

    def model(self) -> Model:
        by_column = {quantity.column: quantity for quantity in self.quantities}
        with precision(getattr(self.page.options, "digits", DIGITS)):
            self.work(pen := Pen())
            lines = [model_line(by_column[name], value) for name, value in pen.notes]
        chosen = lines[:-1] if self.is_free else []
        return [*(replace(e, values=(Free(*e.values),)) for e in chosen), *lines[len(chosen) :]]

    def begun(self, pen: Pen) -> Self:
        return self

    def move(self, k: int, pen: Pen) -> Move[Any]:
        # Figures as written may be none that the method could be given.
        with suppress(InputError, OptionError):
            self.work(pen)
        return Move((), None)

    def _follow(self, paper: Paper, signs: Mapping[str, int]) -> set[str]:
        notation = Notation(quantities=self.quantities, loose=True)
        rounds = Rounds(notation, ())
        for item in paper.items:
            if entry := notation.entry(item, len(self.page.problem.variables)):
                rounds.add(entry)
        Follower(paper, notation, rounds.rounds, signs).follow([self])
        paper.take(*(entry.item for entry in rounds.repeats))
        return {name for name, entry in rounds.rounds[-1].items() if entry.item in paper.taken}
