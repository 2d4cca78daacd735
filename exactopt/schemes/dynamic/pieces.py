"""A recursion in closed form, with lines such as `f2(s2) = 6s2 - 9, x2 = 3, s2 >= 3`.

The books often leave out the range of a formula, which then need only hold somewhere.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any

from sympy import Expr, Rational, oo

from exactopt.checking.answer import Outcome, share
from exactopt.checking.paper import Paper, shown
from exactopt.document.formulas import tex
from exactopt.document.messages.checks import dynamic as text
from exactopt.methods.dynamic.envelope import at, covers
from exactopt.methods.dynamic.plan import Plan
from exactopt.methods.dynamic.results import DynamicResult, Piece
from exactopt.model.figures import Figure
from exactopt.model.intervals import Interval
from exactopt.numbers.algebraic import exact
from exactopt.numbers.approximate import INFINITY
from exactopt.numbers.nearness import as_formula
from exactopt.schemes.dynamic.entries import Entry
from exactopt.schemes.dynamic.formulas import Formula, read_formula


@dataclass(frozen=True)
class _Stage:
    """f_k as it follows from `earlier`, which is one reading of the neighbouring f."""

    earlier: Sequence[Piece]
    pieces: Sequence[Piece]


@dataclass
class Formulas:
    """`result` is the solver's in the writer's direction. `written` has each f as written."""

    paper: Paper
    result: DynamicResult
    plan: Plan
    written: dict[int, list[Piece]] = field(default_factory=dict)

    def judge(self, entries: Sequence[Entry]) -> Outcome:
        problem = self.result.problem
        formulas = [f for entry in entries if (f := read_formula(entry, problem))]
        true: Sequence[Piece] = [self.plan.start]
        carried: Sequence[Piece] | None = true
        for k in problem.order:
            readings = [_Stage(true, self.plan.worked(k, true)[1])]
            if carried and carried != true:
                readings.insert(0, _Stage(carried, self.plan.worked(k, carried)[1]))
            own = [formula for formula in formulas if formula.entry.stage == k]
            pieces = [p for f in own if (p := self._formula(k, f, readings, carried is not None))]
            self.written[k] = _overlaid(pieces, readings[0].pieces)
            true = readings[-1].pieces
            carried = self.written[k] if carried and self.plan.takes(self.written[k]) else None
        self.paper.mistakes.sort(key=lambda mistake: mistake.line)
        stated = {formula.entry.stage for formula in formulas if formula.value}
        outcome = Outcome(
            finished=problem.order[-1] in stated,
            status=self.result.status,
            progress=share(len(stated), problem.count),
        )
        return self._traced(outcome)

    def _formula(
        self, k: int, formula: Formula, readings: Sequence[_Stage], is_sure: bool
    ) -> Piece | None:
        """What it says, for the next stage. Unless it `is_sure`, it may follow from a slip."""
        if not (value := formula.value) or not readings[0].pieces:
            return None
        state = formula.state if formula.state is not None else self._state_meant(k, formula)
        entry, name = formula.entry, tex("f_{@k}(@s)", k=k, s=formula.argument)
        for reading in readings:
            within = [p for p in reading.pieces if formula.meets(p)]
            held = [p for p in within if formula.gives(value, p.value, None)]
            if formula.state is None and held and (held == within or not formula.span):
                return self._right(k, formula, reading, held, None)
            there = [p for p in within if state is not None and covers(p, state)]
            if held := [p for p in there if formula.gives(value, p.value, state)]:
                self._right(k, formula, reading, held, state)
                return None
        if not is_sure or not (within := [p for p in readings[0].pieces if formula.meets(p)]):
            return None
        self.paper.take(entry.at, *formula.span_items, *(d.at for d in entry.decisions))
        held = [p for p in readings[0].pieces if formula.gives(value, p.value, None)]
        if held and formula.state is None:
            found, whole = _interval(*formula.ends), _interval(held[0].lo, held[-1].hi)
            words = text.WRONG_RANGE(name=name, lo=whole.lo, hi=whole.hi, state=formula.argument)
            self.paper.require(
                False, "range", entry.at, words, stage=k, found=found, expected=whole
            )
        else:
            due = formula.published(self._likeliest(k, within).value)
            fields: dict[str, Any] = {"stage": k, "row": entry.state, "column": "f"}
            self.paper.verify(entry.at, value, [due], name, **fields)
        return formula.as_piece(self._likeliest(k, within), self.plan.stages[k].reach)

    def _right(
        self, k: int, formula: Formula, reading: _Stage, held: Sequence[Piece], state: Expr | None
    ) -> Piece | None:
        """Beside a right value, the decision is judged."""
        self.paper.take(formula.entry.at, *formula.span_items)
        self.paper.figures += 1
        piece, traced = self._likeliest(k, held), self._state(k)
        for figure, claim in formula.decisions:
            states = [state] if state is not None else list(_samples(*formula.ends_in(piece)))
            holds = any(formula.gives(figure, p.decision, state) for p in held)
            holds = holds or all(self._attains(k, formula, figure, reading, s) for s in states)
            if figure.value == formula.published(piece.decision, traced) and formula.state is None:
                holds = True  # the decision that the trace takes
            due = formula.published(piece.decision, state)
            words = text.WRONG_RULE(found=shown(figure), expected=due)
            fields = {"stage": k, "row": formula.entry.state, "found": figure.value}
            self.paper.require(holds, "decision", claim, words, expected=due, **fields)
        return formula.as_piece(piece, self.plan.stages[k].reach)

    def _attains(self, k: int, formula: Formula, rule: Figure, reading: _Stage, s: Expr) -> bool:
        total = self.plan.total(k, reading.earlier, s, at(formula.in_state(rule), s))
        best = (at(piece.value, s) for piece in reading.pieces if covers(piece, s))
        return total is not None and any(map(Figure(total).agrees, best))

    def _state(self, k: int) -> Expr | None:
        """The one that the optimum passes through."""
        states = self.result.states
        return as_formula(states[self.result.problem.state_number(k) - 1]) if states else None

    def _state_meant(self, k: int, formula: Formula) -> Expr | None:
        """A number for the last f is its value at the total."""
        return self._state(k) if k == self.result.problem.order[-1] and formula.is_number else None

    def _likeliest(self, k: int, pieces: Sequence[Piece]) -> Piece:
        state = self._state(k)
        return next((p for p in pieces if state is not None and covers(p, state)), pieces[0])

    def _traced(self, outcome: Outcome) -> Outcome:
        problem, result = self.result.problem, self.result
        if (state := self._state(problem.order[-1])) is None or not result.x:
            return outcome
        ends, values, decisions = [tuple(result.x.values())], [], []
        for k in reversed(problem.order):
            if not (piece := next((p for p in self.written[k] if covers(p, state)), None)):
                return replace(outcome, ends=ends)
            values.append(exact(at(piece.value, state)))
            decisions.append(at(piece.decision, state))
            state = self.plan.following(k, state, decisions[-1])
        own = problem.in_stage_order(map(exact, decisions))
        return replace(
            outcome, ends=[own] if self.paper.mistakes else [own, *ends], values=values[:1]
        )


def _overlaid(written: Sequence[Piece], following: Sequence[Piece]) -> list[Piece]:
    """The written pieces, and where there is none, those that follow. The first written counts."""
    layers = [*written, *following]
    cuts = sorted({end for piece in layers for end in (piece.lo, piece.hi)})
    pieces: list[Piece] = []
    for lo, hi in pairwise(cuts):
        if top := next((p for p in layers if covers(p, next(_samples(lo, hi)))), None):
            goes_on = pieces and replace(pieces[-1], lo=top.lo, hi=top.hi) == top
            pieces.append(replace(top, lo=pieces.pop().lo if goes_on else lo, hi=hi))
    return pieces or layers[:1]


def _samples(lo: Expr, hi: Expr) -> Iterator[Expr]:
    width = 10 if hi == oo else hi - lo
    return (lo + width * Rational(n, 17) for n in (1, 7, 16))


def _interval(lo: Expr, hi: Expr) -> Interval:
    return Interval(lo=exact(lo), hi=INFINITY if hi == oo else exact(hi))
