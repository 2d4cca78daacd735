"""What the methods for quadratic programs share: their first step, and their endings."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Any

from exactopt.methods.linear.endings import Edge
from exactopt.methods.linear.simplex import optimise
from exactopt.model.linear import LinearRow
from exactopt.model.quadratic import (
    QuadraticKTPoint,
    QuadraticOptimum,
    QuadraticProgram,
    QuadraticRay,
)
from exactopt.model.result import Result, Step, internal
from exactopt.numbers.definiteness import congruence
from exactopt.numbers.matrices import Matrix, Vector, coprime, dot, null_space, solve, transpose
from exactopt.numbers.polynomial import ZERO


@dataclass(frozen=True, kw_only=True)
class Matrices(Step):
    kind = "matrices"
    H: Matrix
    c: Vector
    A: Matrix
    b: Vector

    @classmethod
    def of(cls, program: QuadraticProgram, rows: Sequence[LinearRow]) -> Matrices:
        left, right = tuple(row.coefficients for row in rows), tuple(row.rhs for row in rows)
        return cls(H=program.hessian, c=program.costs, A=left, b=right)


@dataclass(frozen=True, kw_only=True)
class QuadraticResult(Result):
    program: QuadraticProgram = internal()
    ray: Edge | None = None

    def outcome(self) -> dict[str, Any]:
        """The fields that a method's own result takes over."""
        return {f.name: getattr(self, f.name) for f in fields(QuadraticResult) if f.name != "steps"}


def optimal(program: QuadraticProgram, point: Vector, multipliers: Vector) -> QuadraticResult:
    directions = conjugate_directions(program)
    return QuadraticResult(
        status="optimal",
        scope="global",
        program=program,
        objective=program.value(point),
        x=program.named(point),
        certificate=QuadraticOptimum(
            program=program, point=point, multipliers=multipliers, directions=directions
        ),
    )


def kt_point(program: QuadraticProgram, point: Vector, multipliers: Vector) -> QuadraticResult:
    return QuadraticResult(
        status="done",
        program=program,
        objective=program.value(point),
        x=program.named(point),
        certificate=QuadraticKTPoint(program=program, point=point, multipliers=multipliers),
    )


def unbounded(program: QuadraticProgram, point: Vector, direction: Vector) -> QuadraticResult:
    direction = coprime(direction)
    proof = QuadraticRay(program=program, point=point, direction=direction)
    ray = Edge(point=point, direction=direction)
    return QuadraticResult(status="unbounded", program=program, ray=ray, certificate=proof)


def point_or_infeasible(program: QuadraticProgram) -> Vector | QuadraticResult:
    """A feasible point, or the ending that proves there is none."""
    found = optimise(program.feasible_set())
    if found.status == "optimal":
        return found.point
    return QuadraticResult(status="infeasible", program=program, certificate=found.certificate)


def conjugate_directions(program: QuadraticProgram) -> Matrix:
    """A basis of the moves that keep the equalities, with d'He = 0 for any two of its vectors."""
    size = len(program.variables)
    basis = null_space(program.equalities, size)
    reduced = congruence([[program.curvature(d, e) for e in basis] for d in basis])
    columns = transpose(basis, size)
    return tuple(coprime(dot(mix, column) for column in columns) for mix in reduced.directions)


def stationary_point(
    hessian: Matrix, costs: Vector, rows: Matrix, rhs: Vector
) -> tuple[Vector, Vector] | None:
    """An x and a lambda with Hx + c = A'lambda and Ax = b, or None if there are none."""
    size = len(costs)
    system = saddle_matrix(hessian, rows)
    found = solve(system, (*(-cost for cost in costs), *rhs), len(system))
    return None if found is None else (found[:size], found[size:])


def saddle_matrix(hessian: Matrix, rows: Matrix) -> Matrix:
    """[H -A'; A 0]."""
    above = zip(hessian, transpose(rows, len(hessian)), strict=True)
    return (
        *((*own, *(-entry for entry in column)) for own, column in above),
        *((*row, *(ZERO,) * len(rows)) for row in rows),
    )
