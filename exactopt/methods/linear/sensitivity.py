"""Sensitivity analysis: what the final tableau says about other costs, columns and rows."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from exactopt.methods.linear.endings import LinearResult
from exactopt.methods.linear.ranges import cost_ranges, rhs_ranges
from exactopt.methods.linear.simplex import SimplexOptions, SimplexResult, optimise
from exactopt.methods.linear.what_if import ChangeResult, reoptimise
from exactopt.model.changes import Change
from exactopt.model.intervals import Interval
from exactopt.model.linear import Pivot, linear_program
from exactopt.model.options import option
from exactopt.model.problem import Problem
from exactopt.model.result import Result, internal


@dataclass(frozen=True, kw_only=True)
class SensitivityOptions(SimplexOptions):
    changes: tuple[Change, ...] = option((), "what-if questions, each put to the original problem")


@dataclass(frozen=True, kw_only=True)
class SensitivityResult(LinearResult):
    """A range holds the values of one figure for which the basis stays optimal."""

    solved: SimplexResult = internal()
    pivots: tuple[Pivot, ...]
    cycled: bool
    redundant: tuple[int, ...]
    basis: tuple[str, ...] | None = None
    degenerate: bool | None = None
    cost_ranges: Mapping[str, Interval] | None = None
    rhs_ranges: tuple[Interval, ...] | None = None
    changes: tuple[ChangeResult, ...]

    def parts(self) -> Iterable[Result]:
        return self.changes


def sensitivity(problem: Problem, options: SensitivityOptions) -> SensitivityResult:
    """Find shadow prices and the range of each cost and right-hand side, and try changes."""
    return analyse(optimise(linear_program(problem), options), options.changes)


def analyse(solved: SimplexResult, changes: Sequence[Change] = ()) -> SensitivityResult:
    result = SensitivityResult(
        **solved.ending(),
        solved=solved,
        steps=solved.steps,
        pivots=solved.pivots,
        cycled=solved.cycled,
        redundant=solved.redundant,
        changes=tuple(reoptimise(solved, change) for change in changes),
    )
    if solved.status != "optimal":
        return result
    costs, sides = list(cost_ranges(solved, solved.last)), list(rhs_ranges(solved, solved.last))
    return replace(
        result,
        steps=(*solved.steps, *costs, *sides),
        basis=solved.last.basis,
        degenerate=not all(solved.last.rhs),
        cost_ranges={step.variable: step.interval for step in costs},
        rhs_ranges=tuple(step.interval for step in sides),
    )
