"""A written implicit enumeration: which subproblem comes next, and the figures of each."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from typing import Any

from exactopt.checking.paper import Paper
from exactopt.document.formulas import Math, braces, tex
from exactopt.document.messages import checking as general
from exactopt.document.messages.checks import integer as text
from exactopt.methods.integer.endings import Best, Incumbent
from exactopt.methods.integer.implicit_enumeration import (
    MOST_SUBPROBLEMS,
    Fixed,
    SubproblemStep,
    WorkingProblem,
    examine,
    following,
    gone_back,
    walk,
)
from exactopt.model.figures import Figure, agrees, is_same_kind, values_of
from exactopt.numbers.approximate import INFINITY
from exactopt.schemes.integer.subproblems import (
    Statement,
    WrittenSubproblem,
    figures_of,
)

_SYMBOLS = {"sigma0": r"\sigma_0", "cost": r"c \sigma_0", "f": r"\bar{f}", "best": r"\bar{f}"}


@dataclass
class Probing:
    """`bests` are the readings of the value to beat, and `last` those of the subproblem before."""

    paper: Paper
    working: WorkingProblem
    incumbent: Incumbent
    bests: list[Best]
    last: Sequence[SubproblemStep] = ()
    has_slipped: bool = False

    @property
    def is_over(self) -> bool:
        is_closed = self.has_slipped or any(not step.chosen for step in self.last)
        return is_closed and gone_back(self.last[0].fixed) is None

    def start(self, statements: Sequence[Statement]) -> None:
        """The writer may start from any feasible point, or from a bound of their own."""
        for statement in statements:
            value = statement.value
            if statement.name == "x" and is_same_kind(value, self.working.c):
                point = values_of(value)
                if len(point) == len(self.working.c) and self.incumbent.program.allows(point):
                    self.paper.take(statement.item)
                    self.incumbent = self.incumbent.offered(point)
                    self.bests.insert(0, self.working.cost_of(self.incumbent.value))
            elif statement.name in ("f", "best") and isinstance(value, Figure):
                if any(map(value.agrees, self.bests)):
                    self.paper.take(statement.item)
                elif isinstance(value.value, Fraction):
                    self.bests.insert(0, value.value)

    def judge(self, subproblem: WrittenSubproblem, step: int) -> None:
        self._arrive(subproblem, step)
        self.last = [examine(self.working, subproblem.fixed, best) for best in self.bests]
        earlier, self.has_slipped = self.bests, False
        self._meet(self.last)
        # An item that the method would not have reached may be worked out all the same.
        unbounded = figures_of(examine(self.working, subproblem.fixed, INFINITY), self.working)
        tables = [figures_of(reading, self.working) for reading in self.last]
        tables.append(
            {name: due for name, due in unbounded.items() if name[0] in "sI" and "q" not in name}
        )
        bounds = [*self.bests, *earlier]
        tables.append({"best": bounds, "f": [*bounds, self.last[0].cost]})
        for statement in subproblem.statements:
            if readings := [due for table in tables for due in table.get(statement.name, ())]:
                self._figure(statement, readings, step)

    def _meet(self, steps: Sequence[SubproblemStep]) -> None:
        self.bests = list(dict.fromkeys(step.best for step in steps))
        if any(step.outcome == "feasible" for step in steps):
            self.incumbent = self.incumbent.offered(self.working.restore(steps[0].probe))

    def _arrive(self, subproblem: WrittenSubproblem, step: int) -> None:
        """Any free variable may be fixed next, and subproblems may be left out."""
        fixed, before = subproblem.fixed, self.last[0].fixed if self.last else None
        assert subproblem.opening is not None
        due = following(self.last[0]) if self.last else ()
        if before is not None and fixed == gone_back(before):
            holds = self.has_slipped or any(not reading.chosen for reading in self.last)
            words = text.BACK_TOO_SOON(expected=_shown(due or ()))
        else:
            is_deeper = before is not None and fixed[: len(before)] == before
            holds = self._skip_to(fixed, due) or is_deeper or before is None
            words = (
                text.SEARCH_OVER() if due is None else text.WRONG_SUBPROBLEM(expected=_shown(due))
            )
        fields = {"step": step, "column": "fixed", "found": fixed, "expected": due}
        self.paper.require(holds, "choice", subproblem.opening, words, **fields)

    def _skip_to(self, fixed: Fixed, due: Fixed | None) -> bool:
        """Whether the search comes to it. If so, what it meets on the way counts."""
        passed: list[SubproblemStep] = []
        for step in islice(walk(self.working, due, self.bests[0]), MOST_SUBPROBLEMS):
            if step.fixed == fixed:
                earlier = self.bests
                for one in passed:
                    self._meet([one])
                self.bests = list(dict.fromkeys([*self.bests, *earlier]))
                return True
            passed.append(step)
        return False

    def _figure(self, statement: Statement, readings: Sequence[Any], step: int) -> None:
        """After a slip, a figure that is not right may follow from it, and is left unchecked."""
        name, is_set = statement.name, statement.name in ("I", "J")
        value, indices = statement.value, statement.indices
        if indices is None if is_set else not is_same_kind(value, readings[0]):
            return
        found = tuple(sorted(indices or ()))
        holds = found in readings if is_set else any(agrees(value, due) for due in readings)
        if not holds and self.has_slipped:
            return
        symbol = tex(_SYMBOLS[name]) if name in _SYMBOLS else _symbol(name)
        fields: dict[str, Any] = {"step": step, "column": name}
        if is_set:
            due = readings[0]
            words = general.WRONG_FIGURE(name=symbol, found=braces(found), expected=braces(due))
            fields |= {"found": found, "expected": due}
            self.paper.require(holds, "arithmetic", statement.item, words, **fields)
        else:
            self.paper.verify(statement.item, value, readings, symbol, **fields)
        self.has_slipped |= not holds
        if self.has_slipped and name in ("f", "best", "cost") and isinstance(value, Figure):
            is_bound = name != "cost" or self.last[0].outcome == "feasible"
            self.bests += [value.value] if is_bound and isinstance(value.value, Fraction) else []


def _symbol(name: str) -> Math:
    """Of a name that `figures_of` has, and so of our own making."""
    return tex(re.sub("([0-9]+)", r"_{\1}", name).replace("sigma", r" \sigma"))


def _shown(fixed: Fixed) -> Math:
    return braces(tex(f"{j:+}") for j in fixed)
