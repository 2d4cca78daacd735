"""One trial point with its multipliers, against the K-T conditions."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from exactopt.checking.goal import Point
from exactopt.checking.model_working import ModelLine, emptied, line
from exactopt.checking.paper import Paper, shown
from exactopt.document.messages.checks import optimality as text
from exactopt.methods.nonlinear.trials import Failure, first_failure, infeasibility, wrong_sign
from exactopt.model.figures import Figure, agrees, unwrapped
from exactopt.model.symbolic import NonlinearProgram
from exactopt.numbers.budget import UndecidedError
from exactopt.numbers.elimination import Entries
from exactopt.numbers.nearness import as_formula
from exactopt.read.coordinates import entries_in, point_in
from exactopt.read.items import Item
from exactopt.read.passage import Source
from exactopt.read.script import Line
from exactopt.read.trials import Trial, read_trials


@dataclass(frozen=True)
class TrialJudge:
    """A written point that rounds one of those `known` is taken for the first such."""

    program: NonlinearProgram
    known: Sequence[Point] = ()

    @cached_property
    def x(self) -> list[str]:
        return [symbol.name for symbol in self.program.x]

    @cached_property
    def w(self) -> list[str]:
        return [symbol.name for symbol in self.program.w]

    @cached_property
    def v(self) -> list[str]:
        return [symbol.name for symbol in self.program.v]

    def read(self, item: Item, line: Line) -> dict[str, Figure]:
        return point_in(item, line, self.x) | self.multipliers_in(item, line)

    def multipliers_in(self, item: Item, line: Line) -> dict[str, Figure]:
        """With equalities only, theirs may also be called lambda."""
        alias = set() if self.w else {"lambda"} - line.names
        w = entries_in(item, line, self.w, _stems(self.w))
        return w | entries_in(item, line, self.v, _stems(self.v) | alias)

    def beside_answer(self, paper: Paper) -> Iterator[tuple[Item, dict[str, Figure]]]:
        """The multipliers that stand on the answer line."""
        parameters = frozenset(symbol.name for symbol in self.program.parameters)
        line = Line(Source("").whole(), parameters.union(self.x), parameters)
        found = ((item, self.multipliers_in(item, line)) for item in paper.beside_answer)
        return ((item, figures) for item, figures in found if figures)

    def trials_in(self, lines: Iterable[Line]) -> list[Trial]:
        return read_trials(lines, self.x, self.read)

    def point_of(self, trial: Trial) -> tuple[Figure, ...] | None:
        figures = tuple(filter(None, trial.figures(self.x)))
        return figures if len(figures) == len(self.x) else None

    def trial_at(self, point: tuple[Figure, ...] | None, trials: Iterable[Trial]) -> Trial | None:
        """Of several there, the last that has multipliers; one that passes if there is one."""
        x = self.meaning(point) if point else None
        there = [t for t in trials if x and (own := self.point_of(t)) and agrees(own, x)][::-1]
        full = [trial for trial in there if self.has_multipliers(trial)]
        with suppress(UndecidedError):
            full = sorted(full, key=lambda trial: bool(self.failure(trial))) if full[1:] else full
        return next(iter([*full, *there]), None)

    def take_values(self, paper: Paper, trial: Trial, values: Sequence[Any]) -> None:
        """A value of f beside the trial is no part of its test, so only a right one is taken."""
        for item in (item for written in trial.lines for item in written.items):
            is_value = item.key.stem in ("f", "fmin", "fmax") and isinstance(item.value, Figure)
            if is_value and any(v is not None and agrees(item.value, v) for v in values):
                paper.take(item)

    def has_multipliers(self, trial: Trial) -> bool:
        return any(trial.figures([*self.w, *self.v]))

    def meaning(self, point: Sequence[Figure]) -> Entries:
        """The exact point that is meant."""
        for known in self.known:
            if agrees(tuple(point), known):
                return tuple(map(as_formula, known))
        written = tuple(as_formula(figure.value) for figure in point)
        simple = tuple(as_formula(figure.unrounded) for figure in point)
        is_meant = simple != written and not infeasibility(self.program, simple)
        return simple if is_meant else written

    def failure(self, trial: Trial) -> Failure | None:
        """Raises `UndecidedError` if a sign cannot be told."""
        w, v = trial.figures(self.w), trial.figures(self.v)
        if not (point := self.point_of(trial)):
            return wrong_sign(self.program, w)
        x, written = self.meaning(point), tuple(as_formula(figure.value) for figure in point)
        return first_failure(self.program, x, w, v, written if written != x else ())

    def judge(self, paper: Paper, trial: Trial) -> bool | None:
        """Whether it passes; None if that cannot be told. The first test to fail is its mistake."""
        try:
            failure = self.failure(trial)
        except UndecidedError:
            return None
        paper.take(*trial.items)
        paper.figures += 2  # the point and its multipliers, each of which stands or falls whole
        if failure:
            self._report(paper, trial, failure)
        return not failure

    def model(self, x: Point | None, w: Point | None, v: Point | None) -> ModelLine:
        """What is given of them, on one line."""
        stems = ["x", *(min(_stems(names), default="") for names in (self.w, self.v))]
        given = {stem: values for stem, values in zip(stems, (x, w, v), strict=True) if values}
        return line(", ".join(f"{stem} = {{}}" for stem in given), *map(unwrapped, given.values()))

    def blank(self, with_point: bool = True) -> str:
        """That line for a template, with a place for every multiplier."""
        x, w, v = ((0,) * len(names) for names in (self.x, self.w, self.v))
        return emptied([self.model(x if with_point else None, w, v)], str).strip()

    def _report(self, paper: Paper, trial: Trial, failure: Failure) -> None:
        i, value = failure.index, failure.value
        if failure.test in ("sign", "slackness"):
            figure, item = trial.entries[name := self.w[i]]
            words = text.NEGATIVE(name=name, found=shown(figure))
            if failure.test == "slackness":
                words = text.SLACK(
                    name=name, found=shown(figure), constraint=f"g{i + 1}", value=shown(value)
                )
            paper.fault(failure.test, item, words, column=name, found=figure.value)
            return
        at = max(trial.entries[name].item.line for name in self.x)
        if failure.test == "stationarity":
            message = text.NO_MULTIPLIERS_FIT if value is None else text.NOT_STATIONARY
            words = message(name=self.x[i], value=shown(value))
            paper.fault("stationarity", self._blamed(trial) or at, words, column=self.x[i])
        else:
            row = f"{failure.test}{i + 1}"
            message = text.UNDEFINED if value is None else text.BREAKS[failure.test]
            words = message(name=row, value=shown(value))
            paper.fault("infeasible", at, words, row=None if failure.test == "domain" else row)

    def _blamed(self, trial: Trial) -> Item | None:
        """The multipliers without which the trial would pass. With none, the point is at fault."""
        names = [name for name in (*self.w, *self.v) if name in trial.entries]
        items = list(dict.fromkeys(trial.entries[name].item for name in names))
        for suspects in (*([item] for item in items), items):
            kept = {n: e for n, e in trial.entries.items() if n in self.x or e.item not in suspects}
            if suspects and not self.failure(Trial(kept)):
                return suspects[0]
        return None


def _stems(names: Sequence[str]) -> set[str]:
    return {name.rstrip("0123456789") for name in names}
