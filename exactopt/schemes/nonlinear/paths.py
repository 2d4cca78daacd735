"""A penalty function's stationary points: in its factor, in numbers, and in the limit."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import chain, islice

from sympy import Expr, Rel, Symbol

from exactopt.checking.goal import Point
from exactopt.document.formulas import tex
from exactopt.methods.nonlinear.branches import Factor, Trace, traces
from exactopt.methods.nonlinear.penalties import PenaltyResult
from exactopt.methods.nonlinear.penalty_forms import along, limit_along
from exactopt.methods.nonlinear.penalty_tables import Iterate, minimiser_near
from exactopt.model.figures import Figure, is_number, values_of
from exactopt.numbers.algebraic import approximately, exact_vector
from exactopt.numbers.budget import UndecidedError, time_budget
from exactopt.numbers.elimination import Entries
from exactopt.numbers.nearness import as_formula, as_fraction
from exactopt.read.derivations import LIMIT
from exactopt.read.items import Item
from exactopt.read.trials import Entry, Trial
from exactopt.schemes.nonlinear.derivation import Derivation
from exactopt.schemes.nonlinear.derived import LocalGoal, judge_value, judge_vector
from exactopt.schemes.nonlinear.letters import Statement
from exactopt.schemes.nonlinear.trial_point import TrialJudge

_SECONDS = 2


@dataclass
class Paths:
    """`known` are the solver's branches, and `table` its iterates for this form of the function.

    `path` is this case's, as written, and `point` the last in numbers, as written and as meant.
    `factor` is the value that the next point is for, and `done` has each value with its point.
    """

    derivation: Derivation
    result: PenaltyResult
    goal: LocalGoal
    conditions: Sequence[Rel]
    known: Sequence[Trace]
    table: Sequence[Iterate]
    path: Entries | None = None
    point: Sequence[Point] = ()
    factor: Expr | None = None
    limits: list[Point] = field(default_factory=list)
    implied: list[Point] = field(default_factory=list)
    done: dict[Expr, Sequence[Point]] = field(default_factory=dict)

    def judge(self, said: Statement) -> None:
        if said.stem == "x" and said.has_letters:
            self._judge_path(said)
        elif said.stem == "x" and (factor := self._factor_due()) is not None:
            self._judge_iterate(said, factor)
        elif said.stem in ("x", f"{LIMIT}x"):
            self._judge_limit(said)
        elif said.stem:
            self._judge_multipliers(said)
        else:
            self._judge_item(said.item)

    def _judge_item(self, item: Item) -> None:
        derivation, figure, symbol = self.derivation, item.value, self.result.factor.symbol
        if not isinstance(figure, Figure) or not is_number(figure) or not item.keys:
            derivation.judge(item)
        elif derivation.letters.meanings.get(item.key.stem) == symbol and not item.key.argument:
            if (value := as_formula(figure.value)).is_positive and value.is_finite:
                self.factor, derivation.in_numbers = value, True
                derivation.paper.take(item)
        elif item.key.stem == derivation.letters.name and self.done:
            self._judge_height(item, figure)
        else:
            derivation.judge(item)
            judge_value(derivation.paper, item, self.goal, self.point)
        if derivation.letters.function_in(item):
            self.path, self.point = None, ()

    def _judge_path(self, said: Statement) -> None:
        paths = (exact_vector(trace.path) for trace in self._traces() if trace.path)
        name = tex("x(@t)", t=self.result.factor.symbol)
        readings = chain(self._if_stationary(said), paths)
        if path := judge_vector(self.derivation.paper, said, readings, name, column="path"):
            self.path, self.point = tuple(map(as_formula, path)), ()
            self.implied += limit_along(self.path, self.result.factor)

    def _judge_limit(self, said: Statement) -> None:
        own = list(limit_along(self.path, self.result.factor)) if self.path else []
        # An arrow ties a limit to its path. A bare point may belong to any case.
        is_tied = said.stem != "x" and own and not (self.point or self.derivation.paper.mistakes)
        others = chain(self._if_stationary(said), self._if_optimal(said), self._true_limits())
        readings = map(exact_vector, chain(own, () if is_tied else others))
        if limit := judge_vector(self.derivation.paper, said, readings, "x", column="limit"):
            self.point = [values_of(said.figures, limit), limit]
            self.limits += self.point
            self.path = tuple(map(as_formula, limit))

    def _judge_iterate(self, said: Statement, factor: Expr) -> None:
        readings = self._minimisers(said, factor)
        step, self.factor = len(self.done) + 1, None
        if x := judge_vector(self.derivation.paper, said, readings, "x", column="x", step=step):
            self.point = [values_of(said.figures, x), x, *self._tabulated(factor)]
        self.done[factor] = self.point if x else ()

    def _judge_height(self, item: Item, figure: Figure) -> None:
        derivation, (factor, points) = self.derivation, [*self.done.items()][-1]
        symbols = [self.result.factor.symbol, *self.result.program.x]
        heights = [
            height
            for x in points
            for height in along(self._functions(), symbols, [factor, *map(as_formula, x)])
            if height.evalf().is_real
        ]
        if readings := [approximately(height) for height in heights]:
            name = derivation.letters.name
            derivation.paper.verify(item, figure, readings, name, column=name, step=len(self.done))

    def _judge_multipliers(self, said: Statement) -> None:
        """Those of a limit, if it is a K-T point."""
        if self.point and not said.has_letters:
            referee = TrialJudge(self.result.program)
            at = zip(referee.x, self.point[1], strict=True)
            x = {name: Entry(Figure(value), said.item) for name, value in at}
            pairs = zip(referee.w if said.stem == "w" else referee.v, said.figures, strict=True)
            given = {name: Entry(figure, said.item) for name, figure in pairs if figure}
            if not self.done and not referee.failure(Trial(x)):
                referee.judge(self.derivation.paper, Trial(x | given, [said.item]))

    def _factor_due(self) -> Expr | None:
        """The one that was written, or else the exercise's next."""
        rest = (as_formula(step.factor) for step in self.result.steps if isinstance(step, Iterate))
        return self.factor or next(islice(rest, len(self.done), None), None)

    def _functions(self) -> list[Expr]:
        derivation = self.derivation
        return [*([derivation.case] if derivation.is_misled else []), derivation.function]

    def _tabulated(self, factor: Expr) -> list[Point]:
        return [step.x for step in self.table if step.factor == as_fraction(factor)]

    def _minimisers(self, said: Statement, factor: Expr) -> Iterator[Point]:
        symbol, program = self.result.factor.symbol, self.result.program
        if self.path and all(x.is_real for x in along(self.path, [symbol], [factor])):
            yield exact_vector(along(self.path, [symbol], [factor]))
        if not self.derivation.is_misled:
            yield from self._tabulated(factor)
        elif self.derivation.slips:
            paths = (trace.path for trace in self._traces() if trace.path)
            yield from (exact_vector(along(path, [symbol], [factor])) for path in paths)
        start = tuple(map(as_formula, values_of(said.figures, (0,) * len(program.x))))
        for function in along(self._functions(), [symbol], [factor]):
            if found := minimiser_near(function, program, start, self.conditions):
                yield found

    def _if_stationary(self, said: Statement) -> Iterator[Entries]:
        if said.is_whole and self.derivation.is_solved_by(point := values_of(said.figures)):
            yield tuple(map(as_formula, point))

    def _if_optimal(self, said: Statement) -> Iterator[Entries]:
        if said.is_whole and self.goal.status in ("optimal", "done", "stopped"):
            with suppress(UndecidedError):
                if not self.goal.objection(point := values_of(said.figures)):
                    yield tuple(map(as_formula, point))

    def _true_limits(self) -> Iterator[Entries]:
        return (trace.limit for trace in self._traces())

    def _traces(self) -> Iterator[Trace]:
        """First those of the equations as they were written."""
        x, conditions = self.result.program.x, tuple(self.conditions)
        for system in islice(self.derivation.systems(), 1 + bool(self.derivation.slips)):
            yield from _solved(system, x, self.result.factor, conditions)
        yield from self.known


@lru_cache(maxsize=64)
def _solved(
    system: Entries, x: tuple[Symbol, ...], factor: Factor, conditions: tuple[Rel, ...]
) -> Sequence[Trace]:
    with suppress(UndecidedError), time_budget(_SECONDS):
        return traces(system, x, factor, conditions, ()).found
    return ()
