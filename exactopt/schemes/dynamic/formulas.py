"""A written formula for a value function, with its decision and the range of its state."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from sympy import Expr, Rational, Symbol, oo

from exactopt.checking.paper import Claim
from exactopt.methods.dynamic.envelope import S, at, is_less
from exactopt.methods.dynamic.results import Piece
from exactopt.model.figures import Figure, is_infinite, letters_in
from exactopt.model.stages import Recursion
from exactopt.numbers.algebraic import exact
from exactopt.numbers.nearness import as_formula
from exactopt.numbers.polynomial import symbol
from exactopt.read.items import Item
from exactopt.schemes.dynamic.entries import Entry, figure_of


@dataclass(frozen=True)
class Formula:
    """`letter` stands for the state, unless that is the number `state`.

    `span` has the written ends of the range, by whether each is the upper.
    """

    entry: Entry
    letter: str
    state: Expr | None
    span: dict[bool, Figure]
    span_items: Sequence[Item]

    @property
    def argument(self) -> Any:
        return self.letter if self.state is None else exact(self.state)

    @property
    def value(self) -> Figure | None:
        return self._own(self.entry.value)

    @property
    def is_number(self) -> bool:
        return bool(self.value and not letters_in(self.value.value))

    @property
    def decisions(self) -> list[tuple[Figure, Claim]]:
        figures = ((self._own(figure_of(d.text)), d.at) for d in self.entry.decisions)
        return [(figure, claim) for figure, claim in figures if figure]

    @property
    def ends(self) -> tuple[Expr, Expr]:
        lo, hi = (self.span.get(is_upper) for is_upper in (False, True))
        return as_formula(lo.value) if lo else Rational(0), as_formula(hi.value) if hi else oo

    def ends_in(self, piece: Piece) -> tuple[Expr, Expr]:
        lo, hi = self.ends
        return max(lo, piece.lo), min(hi, piece.hi)

    def meets(self, piece: Piece) -> bool:
        """Whether its range reaches into the piece, by more than a rounding."""
        if self.state is not None:
            return not is_less(self.state, piece.lo) and not is_less(piece.hi, self.state)
        lo, hi = self.ends_in(piece)
        facing = {False: piece.hi, True: piece.lo}
        if any(figure.agrees(facing[is_upper]) for is_upper, figure in self.span.items()):
            return piece.lo == piece.hi
        return not is_less(hi, lo)

    def published(self, formula: Expr, state: Expr | None = None) -> Any:
        """One of the method's formulas, in the writer's letter or at the writer's state."""
        state = self.state if state is None else state
        return exact(
            formula.xreplace({S: Symbol(self.letter)}) if state is None else at(formula, state)
        )

    def gives(self, figure: Figure, formula: Expr, state: Expr | None) -> bool:
        return figure.agrees(self.published(formula, state))

    def in_state(self, figure: Figure) -> Expr:
        return as_formula(figure.value).xreplace({Symbol(self.letter): S})

    def as_piece(self, meant: Piece, reach: Expr) -> Piece | None:
        """A rounded end, and what is left out, are those of the piece that was `meant`."""
        if self.state is not None:
            return None
        lo, hi = self.ends
        ends = {False: meant.lo, True: meant.hi}
        near = {side: ends[side] for side, end in self.span.items() if end.agrees(ends[side])}
        lo, hi = max(near.get(False, lo), Rational(0)), min(near.get(True, hi), reach)
        value = self._carried(self.value, meant.value)
        decision = self._carried(next((rule for rule, _ in self.decisions), None), meant.decision)
        return Piece(lo=lo, hi=hi, value=value, decision=decision) if is_less(lo, hi) else None

    def _carried(self, figure: Figure | None, meant: Expr) -> Expr:
        """The method's own spelling is kept if the two are equal."""
        if not figure or self.gives(Figure(figure.value), meant, None):
            return meant
        return self.in_state(figure)

    def _own(self, figure: Figure | None) -> Figure | None:
        """One with another letter in it is a step on the way."""
        letters = {self.letter} if self.state is None else set()
        is_own = figure and letters_in(figure.value) <= letters and not is_infinite(figure.value)
        return figure if is_own else None


def read_formula(entry: Entry, problem: Recursion) -> Formula | None:
    if entry.stage is None or entry.stage not in problem.order or entry.heading:
        return None
    if not re.fullmatch("[A-Za-z]+[0-9]*", entry.state):
        amount = figure_of(entry.state)
        if not amount or letters_in(amount.value) or is_infinite(amount.value):
            return None
        return Formula(entry, "s", as_formula(amount.value), {}, ())
    if problem.is_backward and entry.state[1:] == str(entry.stage + 1):
        return None  # it belongs to the forward recursion, which may be given as well
    span: dict[bool, Figure] = {}
    items = []
    for item in entry.line.items:
        for left, sign, right in item.relations:
            is_turned = right.value == symbol(entry.state)
            name, end = (right, left) if is_turned else (left, right)
            if sign[0] in "<>" and name.value == symbol(entry.state) and not letters_in(end.value):
                items.append(item)
                span |= {} if is_infinite(end.value) else {(sign[0] == "<") != is_turned: end}
    return Formula(entry, entry.state, None, span, items)
