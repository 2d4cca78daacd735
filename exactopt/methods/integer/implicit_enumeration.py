"""Implicit enumeration of the points of a 0-1 program."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import islice
from typing import Literal, TypeAlias

from exactopt.methods.integer.endings import Best, Incumbent, IntegerResult, SearchOptions
from exactopt.model.errors import InputError
from exactopt.model.integer import IntegerPoint, integer_program
from exactopt.model.linear import LinearProgram
from exactopt.model.problem import Problem
from exactopt.model.result import Step, internal
from exactopt.numbers.approximate import INFINITY
from exactopt.numbers.matrices import Matrix, Vector, dot
from exactopt.numbers.polynomial import ONE, ZERO, Scalar, total

MOST_SUBPROBLEMS = 20_000

Outcome: TypeAlias = Literal["bound", "feasible", "no-candidate", "unreachable", "branch"]
Fixed: TypeAlias = tuple[int, ...]
"""The first few variables by position from 1, with a minus sign for one that is fixed at 0."""

_AS_LOWER_BOUNDS = {">=": (1,), "<=": (-1,), "=": (1, -1)}


@dataclass(frozen=True, kw_only=True)
class WorkingProblem(Step):
    """min c x with A x >= b and 0 <= c1 <= c2 <= ..., over the user's variables in `order`."""

    kind = "working-problem"
    derived = ("variables",)

    program: LinearProgram = internal()
    order: tuple[str, ...] = internal()
    complemented: frozenset[str] = internal()
    c: Vector
    A: Matrix
    b: Vector

    @classmethod
    def of(cls, program: LinearProgram) -> WorkingProblem:
        costs = program.named([_way(program) * cost for cost in program.costs])
        order = tuple(sorted(costs, key=lambda name: max(costs[name], -costs[name])))
        complemented = frozenset(name for name in order if costs[name] < 0)

        def turned(entries: dict[str, Scalar]) -> Vector:
            return tuple(-entries[x] if x in complemented else entries[x] for x in order)

        rows, rhs = [], []
        for row in program.rows:
            for way in _AS_LOWER_BOUNDS[row.relation]:
                entries = program.named([way * entry for entry in row.coefficients])
                rows.append(turned(entries))
                rhs.append(way * row.rhs - total(entries[name] for name in complemented))
        return cls(
            program=program,
            order=order,
            complemented=complemented,
            c=turned(costs),
            A=tuple(rows),
            b=tuple(rhs),
        )

    @property
    def variables(self) -> tuple[str, ...]:
        return tuple(f"1 - {name}" if name in self.complemented else name for name in self.order)

    def restore(self, probe: Vector) -> Vector:
        """A point of the working problem, in the user's variables."""
        values = dict(zip(self.order, probe, strict=True))
        names = self.program.variables
        return tuple(1 - values[x] if x in self.complemented else values[x] for x in names)

    def cost_of(self, value: Scalar | None) -> Best:
        """A value of the user's objective, as a cost of the working problem."""
        if value is None:
            return INFINITY
        origin = self.restore((ZERO,) * len(self.order))
        return _way(self.program) * (value - self.program.value(origin))


@dataclass(frozen=True, kw_only=True)
class SubproblemStep(Step):
    """The fields of the items that were reached. Rows and variables are counted from 1."""

    kind = "subproblem"

    fixed: Fixed
    probe: Vector
    cost: Scalar
    slacks: Vector | None = None
    violated: tuple[int, ...] | None = None
    candidates: tuple[int, ...] | None = None
    reach: Vector | None = None
    kept: tuple[int, ...] | None = None
    chosen: int | None = None
    outcome: Outcome
    best: Best


@dataclass(frozen=True, kw_only=True)
class EnumerationResult(IntegerResult):
    working: WorkingProblem = internal()
    nodes: int


def implicit_enumeration(problem: Problem, options: SearchOptions) -> EnumerationResult:
    """Fix 0-1 variables in order of cost, and go back where no better point can follow."""
    program = integer_program(problem)
    for name in program.linear.variables:
        if name not in program.binary:
            cause = f"implicit enumeration needs every variable to be binary, and {name} is not"
            raise InputError(cause, hint=f"Add '{name} binary', or use method: branch-and-bound")
    working, incumbent = WorkingProblem.of(program.linear), Incumbent.given(program, options)
    steps = list(islice(walk(working, (), working.cost_of(incumbent.value)), MOST_SUBPROBLEMS))
    for step in steps:
        if step.outcome == "feasible":
            incumbent = incumbent.offered(working.restore(step.probe))
    if following(steps[-1]) is None:
        ending = incumbent.ending()
    else:
        ending = incumbent.giving_up(f"the search needs more than {MOST_SUBPROBLEMS} subproblems")
    return EnumerationResult(
        **ending,
        certificate=IntegerPoint(program=program) if ending["status"] == "optimal" else None,
        program=program,
        working=working,
        nodes=len(steps),
        steps=(working, *steps),
    )


def examine(working: WorkingProblem, fixed: Fixed, best: Best) -> SubproblemStep:
    """Take a subproblem through the six items, as far as the first that settles it."""
    positions = range(1, len(working.c) + 1)
    probe = tuple(ONE if j in fixed else ZERO for j in positions)
    cost = dot(working.c, probe)
    step = SubproblemStep(fixed=fixed, probe=probe, cost=cost, outcome="bound", best=best)
    if not _is_below(cost, best):
        return step

    slacks = tuple(dot(row, probe) - b for row, b in zip(working.A, working.b, strict=True))
    violated = tuple(i for i, slack in enumerate(slacks, 1) if slack < 0)
    step = replace(step, slacks=slacks, violated=violated)
    if not violated:
        return replace(step, outcome="feasible", best=cost)

    free = (j for j in positions if j not in fixed and -j not in fixed)
    candidates = tuple(j for j in free if _is_below(cost + working.c[j - 1], best))
    step = replace(step, candidates=candidates)
    if not candidates:
        return replace(step, outcome="no-candidate")

    rows = [{j: working.A[i - 1][j - 1] for j in candidates} for i in violated]
    reach = tuple(sum((a for a in row.values() if a > 0), ZERO) for row in rows)
    spare = [slacks[i - 1] + q for i, q in zip(violated, reach, strict=True)]
    step = replace(step, reach=reach, outcome="unreachable")
    if min(spare) < 0:
        return step

    pairs = list(zip(spare, rows, strict=True))
    kept = tuple(j for j in candidates if all(room + row[j] >= 0 for room, row in pairs))
    step = replace(step, kept=kept)
    return replace(step, chosen=kept[0], outcome="branch") if kept else step


def following(step: SubproblemStep) -> Fixed | None:
    """The next subproblem, or None when the search is over."""
    if step.chosen:
        passed = (j for j in range(1, step.chosen) if j not in map(abs, step.fixed))
        return (*step.fixed, *(-j for j in passed), step.chosen)
    return gone_back(step.fixed)


def gone_back(fixed: Fixed) -> Fixed | None:
    """With the last variable that is fixed at 1 turned to 0, and those after it freed."""
    last = max((i for i, j in enumerate(fixed) if j > 0), default=None)
    return None if last is None else (*fixed[:last], -fixed[last])


def walk(working: WorkingProblem, fixed: Fixed | None, best: Best) -> Iterator[SubproblemStep]:
    """The search from this subproblem on."""
    while fixed is not None:
        yield (step := examine(working, fixed, best))
        fixed, best = following(step), step.best


def _is_below(cost: Scalar, best: Best) -> bool:
    return isinstance(best, Decimal) or cost < best


def _way(program: LinearProgram) -> int:
    return 1 if program.sense == "min" else -1
