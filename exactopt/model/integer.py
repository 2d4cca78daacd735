"""Linear programs with whole variables, and the evidence for how they end."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Literal, NamedTuple

from exactopt.model.linear import LinearProgram, LinearRow, numeric_program
from exactopt.model.problem import Problem, Relation
from exactopt.model.result import Certificate, Result, internal
from exactopt.numbers.matrices import Vector, unit_vector
from exactopt.numbers.polynomial import ONE, ZERO, Scalar


class Branch(NamedTuple):
    """One side of a split: x <= k, or x >= k + 1."""

    variable: str
    relation: Literal["<=", ">="]
    limit: int

    def __str__(self) -> str:
        return f"{self.variable} {self.relation} {self.limit}"


@dataclass(frozen=True)
class IntegerProgram:
    """`integer` includes the `binary` variables, whose upper bounds are no rows of `linear`."""

    linear: LinearProgram
    integer: tuple[str, ...]
    binary: tuple[str, ...]

    @cached_property
    def relaxed(self) -> LinearProgram:
        return with_rows(self.linear, (_bound(self.linear, x, "<=", ONE) for x in self.binary))

    @property
    def has_whole_objective(self) -> bool:
        return is_whole(self.linear.constant) and self.has_whole_costs

    @property
    def has_whole_costs(self) -> bool:
        costs = self.linear.named(self.linear.costs)
        return all(
            is_whole(cost) if name in self.integer else not cost for name, cost in costs.items()
        )

    def fractional(self, point: Vector) -> list[str]:
        """The integer variables that are not whole at `point`."""
        values = self.linear.named(point)
        return [name for name in self.integer if not is_whole(values[name])]

    def allows(self, point: Vector) -> bool:
        is_rational = all(isinstance(entry, Fraction) for entry in point)
        return is_rational and self.relaxed.is_feasible(point) and not self.fractional(point)

    def within(self, branches: Iterable[Branch]) -> IntegerProgram:
        """With a row for each branch, except one that a later branch tightens."""
        limits = {(name, relation): Fraction(limit) for name, relation, limit in branches}
        rows = (_bound(self.linear, *side, limit) for side, limit in limits.items())
        return replace(self, linear=with_rows(self.linear, rows))

    def without_objective(self) -> IntegerProgram:
        costs = (ZERO,) * len(self.linear.costs)
        return replace(self, linear=replace(self.linear, costs=costs, constant=ZERO))


def integer_program(problem: Problem) -> IntegerProgram:
    problem.required_objective()
    program = numeric_program(replace(problem, domains={}))
    integer = tuple(name for name in program.variables if name in problem.domains)
    binary = tuple(name for name in integer if problem.domains[name].kind == "binary")
    signs = dict(zip(program.variables, program.signs, strict=True))
    # A binary variable's sign is >= 0, so a typed `x <= 0` has to become a row.
    zeros = [_bound(program, name, "<=", ZERO) for name in binary if signs[name] == "nonpositive"]
    signs.update(dict.fromkeys(binary, "nonnegative"))
    linear = replace(with_rows(program, zeros), signs=tuple(signs.values()))
    return IntegerProgram(linear, integer, binary)


def is_whole(value: Scalar) -> bool:
    return isinstance(value, Fraction) and value.denominator == 1


def with_rows(program: LinearProgram, rows: Iterable[LinearRow]) -> LinearProgram:
    return replace(program, rows=(*program.rows, *rows))


def maximising(program: LinearProgram, costs: Vector) -> LinearProgram:
    return replace(program, sense="max", costs=costs, constant=ZERO)


def _bound(program: LinearProgram, name: str, relation: Relation, limit: Scalar) -> LinearRow:
    names = program.variables
    return LinearRow(unit_vector(names.index(name), len(names)), relation, limit)


class Leaf(NamedTuple):
    """A subproblem that is not split further, with its relaxation solved and proved."""

    branches: tuple[Branch, ...]
    relaxation: Result


class Cut(NamedTuple):
    """A row a x <= b with a whole, and the proof that a x stays below b + 1 without it."""

    row: LinearRow
    maximum: Result


@dataclass(frozen=True, kw_only=True)
class IntegerCertificate(Certificate):
    program: IntegerProgram = internal()


@dataclass(frozen=True, kw_only=True)
class IntegerPoint(IntegerCertificate):
    """The point reported is feasible, and has the value reported."""

    kind = "integer-point"


@dataclass(frozen=True, kw_only=True)
class IntegerRay(IntegerCertificate):
    """A feasible point, from which every whole step along `direction` is feasible and better."""

    kind = "integer-ray"
    point: Vector
    direction: Vector


@dataclass(frozen=True, kw_only=True)
class Tree(IntegerCertificate):
    """Leaves, from left to right, that hold every feasible point and none that is better."""

    kind = "tree"
    leaves: tuple[Leaf, ...] = internal()


@dataclass(frozen=True, kw_only=True)
class CuttingPlanes(IntegerCertificate):
    """Rows that every feasible point meets, and with which the relaxation has no better point."""

    kind = "cutting-planes"
    cuts: tuple[Cut, ...] = internal()
    relaxation: Result = internal()
