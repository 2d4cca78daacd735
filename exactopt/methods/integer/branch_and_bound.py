"""Branch and bound, depth first."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from math import ceil, floor
from typing import Any, Literal, TypeAlias

from exactopt.methods.integer.endings import Best, Incumbent, IntegerResult, SearchOptions
from exactopt.methods.linear.endings import Edge, LinearResult
from exactopt.methods.linear.exact import ExactResult, exact_optimum
from exactopt.methods.linear.simplex import optimise
from exactopt.methods.linear.sparse_simplex import Basis
from exactopt.methods.progress import watched
from exactopt.model.errors import OptionError
from exactopt.model.integer import (
    Branch,
    IntegerProgram,
    IntegerRay,
    Leaf,
    Tree,
    integer_program,
)
from exactopt.model.names import numbered
from exactopt.model.options import option
from exactopt.model.problem import Problem
from exactopt.model.result import Step, internal
from exactopt.numbers.matrices import Vector, coprime
from exactopt.numbers.polynomial import Scalar, rational

MOST_NODES, MOST_EXACT_NODES = 1000, 20_000

Outcome: TypeAlias = Literal["infeasible", "integer", "pruned", "branch"]


@dataclass(frozen=True, kw_only=True)
class BranchOptions(SearchOptions):
    branch: tuple[str, ...] = option((), "the first variables to branch on")
    round_bounds: bool = option(False, "round the bounds on an objective that can only be whole")
    relaxations: Literal["simplex", "exact"] = option("simplex", "the method that solves each node")


@dataclass(frozen=True)
class Node:
    name: str = "P"
    branches: tuple[Branch, ...] = ()
    start: Basis | None = None


@dataclass(frozen=True, kw_only=True)
class NodeStep(Step):
    """`bound` is the value after any rounding, and `incumbent` the one after this node."""

    kind = "node"
    derived = ("name", "bounds", "point", "value", "best")

    node: Node = internal()
    relaxation: LinearResult = internal()
    incumbent: Incumbent = internal()
    bound: Scalar | None = internal()
    children: tuple[Node, ...] = internal()
    improved: bool = internal()
    outcome: Outcome
    variable: str | None

    @property
    def name(self) -> str:
        return self.node.name

    @property
    def bounds(self) -> tuple[str, ...]:
        return tuple(map(str, self.node.branches))

    @property
    def point(self) -> Vector | None:
        return self.relaxation.point if self.relaxation.x else None

    @property
    def value(self) -> Scalar | None:
        value: Scalar | None = self.relaxation.objective
        return value

    @property
    def best(self) -> Best:
        return self.incumbent.best


@dataclass(frozen=True, kw_only=True)
class BranchResult(IntegerResult):
    """With `open_relaxation`, the nodes are those of the search for any feasible point."""

    derived = ("nodes",)

    steps: tuple[NodeStep, ...]
    open_relaxation: bool = internal(default=False)
    ray: Edge | None = None

    @property
    def nodes(self) -> int:
        return len(self.steps)


def branch_and_bound(problem: Problem, options: BranchOptions) -> BranchResult:
    """Split on a fractional variable, until no subproblem can hold a better point."""
    program = integer_program(problem)
    first = Incumbent.given(program, options)
    by_tables = options.relaxations == "simplex"
    if ray := (optimise if by_tables else exact_optimum)(program.relaxed).ray:
        return settle_open(program, ray, options.incumbent, options.branch)
    rounds = options.round_bounds and program.has_whole_objective
    nodes = watched(search(first, options.branch, rounds, by_tables), "nodes")
    steps = tuple(islice(nodes, MOST_NODES if by_tables else MOST_EXACT_NODES))
    return BranchResult(**_ending(program, steps), program=program, steps=steps)


def settle_open(
    program: IntegerProgram, ray: Edge, known: Vector | None = None, forced: Iterable[str] = ()
) -> BranchResult:
    """With rational data and an unbounded relaxation, one feasible point makes it unbounded."""
    steps: list[NodeStep] = []
    nodes = islice(search(Incumbent(program.without_objective()), forced), MOST_NODES)
    while known is None and (step := next(nodes, None)):
        steps.append(step)
        known = step.incumbent.point
    if known is None:
        ending = _ending(program, steps)
    else:
        direction = coprime(ray.direction or ())
        ending = {
            "status": "unbounded",
            "ray": Edge(point=known, direction=direction),
            "certificate": IntegerRay(program=program, point=known, direction=direction),
        }
    return BranchResult(**ending, program=program, steps=tuple(steps), open_relaxation=True)


def search(
    incumbent: Incumbent, forced: Iterable[str], rounds: bool = False, by_tables: bool = True
) -> Iterator[NodeStep]:
    """The nodes in the order solved, of which there may be no end."""
    program, waiting = incumbent.program, [Node()]
    names, choices = numbered("P", ()), iter(forced)
    while waiting:
        node = waiting.pop()
        relaxed = program.within(node.branches).relaxed
        relaxation = optimise(relaxed) if by_tables else exact_optimum(relaxed, start=node.start)
        bound = relaxation.objective
        if rounds and relaxation.x:
            bound = attainable(program, bound)
        outcome = _outcome(relaxation, bound, incumbent)
        before, variable, children = incumbent, None, []
        if outcome == "integer":
            incumbent = incumbent.offered(relaxation.point)
        elif outcome == "branch":
            variable = _chosen(program.fractional(relaxation.point), next(choices, None), node)
            sides = split(variable, relaxation.program.named(relaxation.point)[variable])
            basis = relaxation.basis if isinstance(relaxation, ExactResult) else None
            children = [Node(next(names), (*node.branches, side), basis) for side in sides]
            waiting += reversed(children)
        yield NodeStep(
            node=node,
            relaxation=relaxation,
            incumbent=incumbent,
            bound=bound,
            children=tuple(children),
            improved=incumbent is not before,
            outcome=outcome,
            variable=variable,
        )


def split(variable: str, value: Scalar) -> tuple[Branch, Branch]:
    below = floor(rational(value))
    return Branch(variable, "<=", below), Branch(variable, ">=", below + 1)


def attainable(program: IntegerProgram, value: Scalar) -> Scalar:
    """A relaxation's value, rounded towards the worse if the objective moves in whole steps."""
    if not program.has_whole_costs:
        return value
    towards_worse = ceil if program.linear.sense == "min" else floor
    return program.linear.constant + towards_worse(rational(value - program.linear.constant))


def _outcome(relaxation: LinearResult, bound: Scalar, incumbent: Incumbent) -> Outcome:
    if relaxation.status == "infeasible":
        return "infeasible"
    if not incumbent.program.fractional(relaxation.point):
        return "integer"
    return "branch" if incumbent.is_beaten_by(bound) else "pruned"


def _chosen(fractional: list[str], forced: str | None, node: Node) -> str:
    if forced and forced not in fractional:
        cause = f"{forced} is not an integer variable with a fractional value at {node.name}"
        raise OptionError("branch", cause, f"There you can branch on: {', '.join(fractional)}.")
    return forced or fractional[0]


def _ending(program: IntegerProgram, steps: Sequence[NodeStep]) -> dict[str, Any]:
    incumbent = steps[-1].incumbent
    if 1 + sum(len(step.children) for step in steps) > len(steps):
        return incumbent.giving_up(f"the search needs more than {len(steps)} nodes")
    leaves = tuple(Leaf(s.node.branches, s.relaxation) for s in steps if not s.children)
    return {**incumbent.ending(), "certificate": Tree(program=program, leaves=leaves)}
