"""A solution in progress, for somebody who picks the pivots."""

from __future__ import annotations

from dataclasses import dataclass, replace

from exactopt.methods.linear.dual_pivots import Dual
from exactopt.methods.linear.dual_simplex import extended, first_dual_tableau
from exactopt.methods.linear.pivoting import (
    Decision,
    IllegalPivotError,
    Move,
    PivotRules,
    Stop,
    TableauStep,
)
from exactopt.methods.linear.primal import PhaseOne, Primal
from exactopt.methods.linear.simplex import PivotOptions, SimplexOptions, first_tableau, phase_two
from exactopt.methods.linear.standard_form import StandardForm
from exactopt.methods.linear.tableau import Tableau
from exactopt.model.errors import InputError
from exactopt.model.linear import LinearProgram, Pivot


@dataclass(frozen=True)
class Position:
    """`steps` holds the tables before this one. Phase 2 opens by itself when phase 1 is over."""

    form: StandardForm
    tableau: Tableau
    rules: PivotRules
    phase: int | None = None
    steps: tuple[TableauStep, ...] = ()

    @classmethod
    def primal(cls, program: LinearProgram, options: SimplexOptions, big_m: bool) -> Position:
        form, tableau = first_tableau(program, options, big_m)
        if form.artificials and not big_m:
            return cls(form, tableau, PhaseOne(options.rule), phase=1)._settled()
        return cls(form, tableau, Primal(options.rule))

    @classmethod
    def dual(cls, program: LinearProgram, options: PivotOptions) -> Position:
        form = StandardForm.of(program, keep_rhs=True)
        if (first := first_dual_tableau(form, options)[0]) is None:
            raise InputError("the equations contradict each other, so there is no tableau")
        position = cls(form, extended(form, first), Dual())
        # As in a solution, forced pivots come after the one that opens an extended problem.
        opening = position.decision
        if options.pivots and isinstance(opening, Move) and opening.by == "extension":
            return position.after(opening.pivot)
        return position

    @property
    def decision(self) -> Decision:
        """What the textbook's rule would do here."""
        earlier = [step for step in self.steps if step.phase == self.phase]
        bases = [frozenset(step.basis) for step in earlier] + [frozenset(self.tableau.basis)]
        return self.rules.choose(self.tableau, earlier, cycled=len(set(bases)) < len(bases))

    @property
    def step(self) -> TableauStep:
        """This table, with no pivot chosen in it."""
        stop = decision if isinstance(decision := self.decision, Stop) else None
        return TableauStep(tableau=self.tableau, decision=stop, phase=self.phase)

    def after(self, pivot: Pivot) -> Position:
        if objection := self.rules.objection(self.tableau, pivot):
            raise IllegalPivotError(objection)
        decision = self.decision
        if not (isinstance(decision, Move) and decision.pivot == pivot):
            decision = Move(pivot, "forced", forced=True)
        return self._next(self.tableau.pivot(*pivot), decision)._settled()

    def _settled(self) -> Position:
        if not isinstance(self.rules, PhaseOne) or self.decision != Stop("optimal"):
            return self
        opened = self._next(phase_two(self.form, self.tableau), self.decision)
        return replace(opened, rules=Primal(self.rules.rule), phase=2)

    def _next(self, tableau: Tableau, decision: Decision) -> Position:
        step = TableauStep(tableau=self.tableau, decision=decision, phase=self.phase)
        return replace(self, tableau=tableau, steps=(*self.steps, step))
