"""Dantzig-Wolfe decomposition: a master program whose columns the subproblems find."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import count
from typing import Literal

from exactopt.methods.linear.endings import LinearResult, infeasible, optimal, unbounded
from exactopt.methods.linear.feasibility import require_feasible
from exactopt.methods.linear.master import Column, Master
from exactopt.methods.linear.pivoting import TableauStep
from exactopt.methods.linear.subproblems import Part, Subproblem, parts_of
from exactopt.methods.linear.uniqueness import with_uniqueness
from exactopt.model import limits
from exactopt.model.errors import InputError, OptionError
from exactopt.model.linear import LinearProgram, Pivot, linear_program
from exactopt.model.options import Options, Point, option
from exactopt.model.problem import OPPOSITE, Problem
from exactopt.model.result import Step, internal
from exactopt.numbers.matrices import Matrix, Vector
from exactopt.numbers.polynomial import ZERO, Scalar


@dataclass(frozen=True, kw_only=True)
class DecompositionOptions(Options):
    linking: int = option(1, "how many constraints, from the first, link the blocks")
    blocks: Literal["split", "single"] = option("split", "as many blocks as possible, or one")
    pricing: Literal["first", "best"] = option("first", "which improving subproblem is taken")
    start: Point | None = option(None, "a point whose parts are the blocks' first points")


@dataclass(frozen=True, kw_only=True)
class StartStep(Step):
    kind = "start"
    points: tuple[Vector, ...]


@dataclass(frozen=True, kw_only=True)
class BlockTableauStep(TableauStep):
    block: int


@dataclass(frozen=True, kw_only=True)
class SubproblemStep(Step):
    """The block's point or direction with this `number`, and its column in the master."""

    kind = "subproblem"

    tables: tuple[BlockTableauStep, ...] = internal()
    candidate: Column = internal()
    number: int = internal()
    block: int
    costs: Vector
    constant: Scalar
    name: str
    point: Vector | None
    direction: Vector | None
    reduced: Scalar


@dataclass(frozen=True, kw_only=True)
class MasterStep(Step):
    """One iteration. It is `wary` once a basis has come round again."""

    kind = "master"
    derived = ("phase", "basis", "inverse", "multipliers", "rhs", "value", "entering", "column")

    master: Master = internal()
    priced: tuple[SubproblemStep, ...] = internal(default=())
    incoming: Column | None = internal(default=None)
    outgoing: Column | None = internal(default=None)
    wary: bool = internal(default=False)

    @property
    def phase(self) -> int | None:
        return self.master.phase

    @property
    def basis(self) -> tuple[str, ...]:
        return tuple(column.name for column in self.master.basis)

    @property
    def inverse(self) -> Matrix:
        return self.master.inverse

    @property
    def multipliers(self) -> Vector:
        return self.master.multipliers

    @property
    def rhs(self) -> Vector:
        return self.master.rhs

    @property
    def value(self) -> Scalar:
        return self.master.value

    @property
    def entering(self) -> str | None:
        return self.incoming.name if self.incoming else None

    @property
    def column(self) -> Vector | None:
        return self.master.updated(self.incoming.entries) if self.incoming else None


@dataclass(frozen=True, kw_only=True)
class DecompositionResult(LinearResult):
    """`empty` is a block whose rows cannot be met."""

    derived = ("blocks", "pivots")

    sets: tuple[Part, ...] = internal()
    empty: Part | None = internal(default=None)
    iterations: tuple[MasterStep, ...] = internal(default=())
    weights: Mapping[str, Scalar] | None = None

    @property
    def blocks(self) -> tuple[tuple[str, ...], ...]:
        return tuple(part.variables for part in self.sets)

    @property
    def pivots(self) -> tuple[Pivot, ...]:
        pairs = ((step.incoming, step.outgoing) for step in self.iterations)
        return tuple(Pivot(new.name, old.name) for new, old in pairs if new and old)


def dantzig_wolfe(problem: Problem, options: DecompositionOptions) -> DecompositionResult:
    """Weigh the extreme points and rays of the blocks, making a column only when it is needed."""
    program = linear_program(problem)
    _require_decomposable(program, options)
    parts = parts_of(program, options.linking, options.blocks == "split")
    blocks = [Subproblem(part) for part in parts]
    for block in blocks:
        if block.contradiction:
            ending = infeasible(program, _for_all_rows(program, [block.contradiction]))
            return DecompositionResult(**ending.ending(), sets=parts, empty=block.part)
    points = _first_points(blocks, options.start)
    iterations = _iterations(Master.at(program, parts, points), _Pricing(blocks, options.pricing))
    steps: list[Step] = [StartStep(points=points)]
    for iteration in iterations:
        steps += [iteration, *(s for found in iteration.priced for s in (*found.tables, found))]
    last, ending = iterations[-1].master, _ending(iterations[-1], blocks)
    weights = {
        column.name: weight
        for column, weight in zip(last.basis, last.rhs, strict=True)
        if column.role in ("point", "direction")
    }
    return DecompositionResult(
        **ending.ending(),
        sets=parts,
        iterations=tuple(iterations),
        steps=tuple(steps),
        weights=weights if ending.x else None,
    )


class _Pricing:
    """Finds the entering column. Every subproblem that is solved uses up a number."""

    def __init__(self, blocks: Sequence[Subproblem], rule: Literal["first", "best"]) -> None:
        self._blocks, self._rule = blocks, rule
        self._points = {block.part.number: count(2) for block in blocks}
        self._directions = count(1)

    def __call__(self, master: Master) -> tuple[Column | None, tuple[SubproblemStep, ...]]:
        if slack := _best(master, master.slacks.values()):
            return slack, ()
        priced = []
        for block in self._blocks:
            priced.append(self._solved(master, block))
            if self._rule == "first" and master.gain(priced[-1].candidate) > 0:
                break
        return _best(master, (step.candidate for step in priced)), tuple(priced)

    def _solved(self, master: Master, block: Subproblem) -> SubproblemStep:
        part, k = block.part, block.part.number
        costs, alpha = master.subproblem(part, master.multipliers)
        tables, direction = block.solve(OPPOSITE[master.sense], costs, alpha)
        if direction:
            candidate = master.direction_column(part, number := next(self._directions), direction)
        else:
            candidate = master.point_column(part, number := next(self._points[k]), block.point)
        return SubproblemStep(
            tables=tuple(
                BlockTableauStep(tableau=t.tableau, decision=t.decision, cycled=t.cycled, block=k)
                for t in tables
            ),
            candidate=candidate,
            number=number,
            block=k,
            costs=costs,
            constant=alpha,
            name=candidate.name,
            point=None if direction else block.point,
            direction=direction,
            reduced=master.reduced(candidate),
        )


def _iterations(master: Master, price: _Pricing) -> list[MasterStep]:
    steps: list[MasterStep] = []
    seen: set[frozenset[Column]] = set()
    anchor = None
    while len(steps) < limits.ITERATIONS:
        if master.phase == 1 and not master.value:
            steps.append(MasterStep(master=master))
            master, seen, anchor = replace(master, phase=2), set(), None
        if frozenset(master.basis) in seen:
            # Bland's rule needs the columns in a fixed order, and the lexicographic rule does not.
            seen, anchor = set(), master
        seen.add(frozenset(master.basis))
        new, priced = price(master)
        old = master.leaving(new, anchor) if new else None
        steps.append(
            MasterStep(master=master, priced=priced, incoming=new, outgoing=old, wary=bool(anchor))
        )
        if not (new and old):
            return steps
        master = master.pivot(new, old)
    raise InputError(f"the solution needs more than the limit of {limits.ITERATIONS} iterations")


def _best(master: Master, columns: Iterable[Column]) -> Column | None:
    return max((c for c in columns if master.gain(c) > 0), key=master.gain, default=None)


def _ending(last: MasterStep, blocks: Sequence[Subproblem]) -> LinearResult:
    master, program = last.master, last.master.program
    point = master.combined(master.rhs)
    if last.incoming and last.column:
        pairs = zip(last.incoming.x, master.combined(last.column), strict=True)
        return unbounded(program, point, tuple(gained - lost for gained, lost in pairs))
    # A subproblem's objective is the negative of what w leaves of the costs, and so are its duals.
    own = ({i: -u for i, u in block.duals.items()} for block in blocks)
    duals = _for_all_rows(program, [dict(enumerate(master.multipliers[: master.linking])), *own])
    if master.phase == 1:
        return infeasible(program, duals)
    return with_uniqueness(optimal(program, point, duals))


def _for_all_rows(program: LinearProgram, pieces: Iterable[Mapping[int, Scalar]]) -> Vector:
    known = {i: multiplier for piece in pieces for i, multiplier in piece.items()}
    return tuple(known.get(i, ZERO) for i in range(len(program.rows)))


def _first_points(blocks: Sequence[Subproblem], start: Vector | None) -> tuple[Vector, ...]:
    if start is None:
        return tuple(block.point for block in blocks)
    parts = [block.part for block in blocks]
    require_feasible(replace(parts[0].whole, rows=()), start, "start", "the problem")
    for part in parts:
        require_feasible(part.region, part.own(start), "start", f"block {part.number}")
    return tuple(part.own(start) for part in parts)


def _require_decomposable(program: LinearProgram, options: DecompositionOptions) -> None:
    for name, sign in zip(program.variables, program.signs, strict=True):
        if sign != "nonnegative":
            cause = f"decomposition needs every variable to be declared >= 0, and {name} is not"
            raise InputError(cause, hint=f"Add {name} >= 0, or use method: simplex")
    if not 1 <= options.linking <= len(program.rows):
        cause = (
            f"the number of linking rows must be from 1 to the number of rows, {len(program.rows)}"
        )
        raise OptionError("linking", cause, "A sign such as x1 >= 0 is not a row.")
