"""One resource shared among the variables, in any amounts or in whole numbers."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from math import ceil, floor
from typing import TypeAlias

from exactopt.model.errors import InputError
from exactopt.model.evaluation import Real, sign_of
from exactopt.model.expression import Expression
from exactopt.model.linear import LinearProgram, LinearRow, relaxation
from exactopt.model.problem import OPPOSITE, Problem, Relation, Sense
from exactopt.model.result import Certificate, internal
from exactopt.model.separable import separated
from exactopt.model.stages import Direction, Move, Node, Recursion, Staged, require_few
from exactopt.numbers.polynomial import rational

Evaluator: TypeAlias = Callable[[Expression, Mapping[str, Fraction]], Real | None]


@dataclass(frozen=True, kw_only=True)
class Sharing(Recursion):
    """The constraint is `weights` times `variables`, in `relation` to `total`.

    `is_negated` says that the objective is a product whose first factor is negative.
    """

    variables: tuple[str, ...]
    weights: tuple[Fraction, ...]
    relation: Relation
    total: Fraction
    is_negated: bool = False

    def sense_at(self, stage: int) -> Sense:
        # What a negative factor has yet to multiply must be made best the other way.
        is_turned = self.is_negated and self.is_backward and stage > 1
        return OPPOSITE[self.sense] if is_turned else self.sense


@dataclass(frozen=True, kw_only=True)
class Allocation(Sharing):
    """As it was typed: `parts` are the v_k, and `program` holds the constraints."""

    objective: Expression
    parts: tuple[Expression, ...]
    program: LinearProgram
    bounds: tuple[LinearRow, ...]
    binary: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class Knapsack(Sharing, Staged):
    """`returns` gives each stage's v_k for every decision within its bounds."""

    returns: tuple[Mapping[Fraction, Real], ...]

    @property
    def root(self) -> Node:
        return Node(self.order[-1], self.total)

    def node_at(self, stage: int | None, state: Fraction) -> Node | None:
        is_last = stage == self.neighbour(self.order[0]) and (self.relation != "=" or not state)
        if stage is None or not (stage in self.order or is_last):
            return None
        return Node(stage, state) if 0 <= state <= self.total or state == self.total else None

    def moves(self, node: Node) -> Iterator[Move]:
        stage, weight = self.neighbour(node.stage), self.weights[node.stage - 1]
        must_empty = self.relation == "=" and node.stage == self.order[0]
        returns = self.returns[node.stage - 1]
        for decision in [node.state / weight] if must_empty else returns:
            if (left := node.state - weight * decision) < 0:
                return
            if decision in returns:
                yield Move(decision, returns[decision], Node(stage, left))


@dataclass(frozen=True, kw_only=True)
class FeasibleShares(Certificate):
    """The point meets the constraints and has the value claimed."""

    kind = "feasible-shares"
    problem: Allocation = internal()


def allocation(problem: Problem, direction: Direction) -> Allocation:
    objective, variables = problem.required_objective(), problem.variables
    continuous = [name for name in variables if name not in problem.domains]
    if continuous and problem.domains:
        cause = f"{continuous[0]} is continuous while {next(iter(problem.domains))} is integer"
        raise InputError(cause, hint="Make every variable integer, or none.")
    if not variables:
        raise InputError("the exercise has no variable", objective.place)
    parts, is_product = separated(objective, variables)
    try:
        program = relaxation(replace(problem, objective=None))
    except InputError as error:
        raise InputError(f"in a constraint: {error.cause}", error.place, error.hint) from None
    row, bounds = _resource_and_bounds(program, is_whole=not continuous)
    binary = tuple(name for name, domain in problem.domains.items() if domain.kind == "binary")
    for j, (name, sign) in enumerate(zip(variables, program.signs, strict=True)):
        least = max(_limits(bounds, j, lower=True), default=-1)
        if sign == "nonpositive" or (sign == "free" and name not in binary and least < 0):
            raise InputError(f"the constraint {name} >= 0 is needed", hint="Add the line: x >= 0")
    return Allocation(
        sense=objective.sense,
        direction=direction,
        count=len(variables),
        is_product=is_product,
        variables=variables,
        weights=tuple(map(rational, row.coefficients)),
        relation=row.relation,
        total=rational(row.rhs),
        objective=objective.expression,
        parts=parts,
        program=program,
        bounds=bounds,
        binary=binary,
    )


def _resource_and_bounds(
    program: LinearProgram, is_whole: bool
) -> tuple[LinearRow, tuple[LinearRow, ...]]:
    """With one variable every row looks like a bound, and a row that caps it is the resource."""
    rows = sorted(
        program.rows, key=lambda row: (-sum(map(bool, row.coefficients)), row.relation == ">=")
    )
    hint = "Write one like x1 + 2x2 + x3 <= 6, with a positive coefficient for every variable."
    if not rows or not all(is_whole and sum(map(bool, row.coefficients)) == 1 for row in rows[1:]):
        raise InputError("dynamic programming needs exactly one constraint", hint=hint)
    if any(weight <= 0 for weight in rows[0].coefficients):
        raise InputError("the constraint has a coefficient that is not positive", hint=hint)
    if is_whole and rows[0].relation == ">=":
        hint = "For a linear objective, use method: branch-and-bound"
        raise InputError("in whole numbers the constraint must be <= or =", hint=hint)
    return rows[0], tuple(rows[1:])


def _limits(bounds: Sequence[LinearRow], j: int, lower: bool) -> Iterator[Fraction]:
    for row in bounds:
        factor = rational(row.coefficients[j])
        is_lower = (row.relation == ">=") == (factor > 0)
        if factor and (row.relation == "=" or is_lower == lower):
            yield rational(row.rhs) / factor


def knapsack(posed: Allocation, value: Evaluator) -> Knapsack:
    """A decision at which v_k is not defined is not open."""
    ranges = []
    for j, (name, weight) in enumerate(zip(posed.variables, posed.weights, strict=True)):
        least = max([0, *map(ceil, _limits(posed.bounds, j, lower=True))])
        caps = [posed.total / weight, *_limits(posed.bounds, j, lower=False)]
        ranges.append(range(least, min([*map(floor, caps), *[1] * (name in posed.binary)]) + 1))
    require_few(sum(max(0, span.stop - span.start) for span in ranges))
    returns = tuple(
        {x: v for x in map(Fraction, span) if (v := value(part, {name: x})) is not None}
        for name, part, span in zip(posed.variables, posed.parts, ranges, strict=True)
    )
    return Knapsack(
        sense=posed.sense,
        direction=posed.direction,
        count=posed.count,
        is_product=posed.is_product,
        is_negated=posed.is_product and has_negative_factor(returns),
        variables=posed.variables,
        weights=posed.weights,
        relation=posed.relation,
        total=posed.total,
        returns=returns,
    )


def has_negative_factor(returns: Sequence[Mapping[Fraction, Real]]) -> bool:
    """Only the first may be negative, and then never positive: else Bellman's principle fails."""
    first, *others = ({sign_of(value) for value in stage.values()} for stage in returns)
    if first >= {-1, 1} or any(-1 in signs for signs in others):
        cause = "the product is not separable into stages, since a factor can be negative"
        raise InputError(cause, hint="Bound the variables so that no factor is negative.")
    return -1 in first
