"""The linear programs whose costs are a gradient, which need not be rational."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations

from exactopt.methods.iterative.polyhedron import meets, normals, product
from exactopt.methods.iterative.subspace import Subspace
from exactopt.methods.linear.endings import LinearResult
from exactopt.methods.linear.simplex import optimise
from exactopt.model.linear import LinearProgram, LinearRow, Sign
from exactopt.model.problem import Relation
from exactopt.numbers.matrices import Matrix, Vector, dot, independent_rows, solve, unit_vector
from exactopt.numbers.polynomial import ONE, ZERO
from exactopt.numbers.reals import Real
from exactopt.numbers.vectors import Reals, scaled


def best_direction(cone: Sequence[LinearRow], gradient: Reals) -> Vector:
    """The lexicographically greatest solution of the direction problem; 0 if none descends."""
    size = len(gradient)
    sides: list[tuple[Relation, int]] = [(">=", -1), ("<=", 1)]
    box = [LinearRow(unit_vector(j, size), r, end * ONE) for j in range(size) for r, end in sides]
    # The box is symmetric, so the greatest d is minus the least of the mirrored problem.
    mirrored = (replace(row, coefficients=tuple(-a for a in row.coefficients)) for row in cone)
    opposite = least_vertex([*mirrored, *box], scaled(-1, gradient))
    assert opposite is not None, "the box is bounded"
    descends = product(opposite, gradient) > 0
    return tuple(-entry for entry in opposite) if descends else (ZERO,) * size


def solves_direction_problem(cone: Sequence[LinearRow], gradient: Reals, d: Reals) -> bool:
    """Whether d is one of the solutions, or a positive multiple of one."""
    least = product(best_direction(cone, gradient), gradient)
    slope = sum((a * b for a, b in zip(gradient, d, strict=True)), Real(0))
    is_best = slope == least * max(map(abs, d)) and (any(d) or not least)
    return is_best and all(meets(row, d) for row in cone)


def least_vertex(rows: Sequence[LinearRow], costs: Reals) -> Vector | None:
    """The lexicographically least optimal vertex of a feasible program. None if it is unbounded."""
    size = len(costs)
    if (found := _nearly_optimal(rows, costs)) is None:
        return None
    face, point = _optimal_face(rows, found, costs), found.point
    narrowed = list(face)
    for j in range(size):
        if len(independent_rows(_fixed(narrowed))) == size:
            break
        found = _minimised(narrowed, unit_vector(j, size))
        if found.status == "unbounded":
            return min(_vertices(face, size), default=point)
        point = found.point
        narrowed.append(LinearRow(unit_vector(j, size), "=", point[j]))
    return point


def _nearly_optimal(rows: Sequence[LinearRow], costs: Reals) -> LinearResult | None:
    """For rational costs next to the true ones. A ray that is truly level is kept level."""
    rounded: Vector = tuple(cost.nearest_fraction() for cost in costs)
    near = rounded
    level: Matrix = ()
    while (found := _minimised(rows, near)).ray:
        assert found.ray.direction is not None, "a ray has a direction"
        if product(found.ray.direction, costs) < 0:
            return None
        level += (found.ray.direction,)
        near = tuple(dot(row, rounded) for row in Subspace.of(level, len(costs)).projector)
    return found


def _optimal_face(rows: Sequence[LinearRow], found: LinearResult, costs: Reals) -> list[LinearRow]:
    """A row with a multiplier is tight. They are found afresh, since rounding breaks ties."""
    priced = [i for i, dual in enumerate(found.duals or ()) if dual]
    weights = Subspace.of(normals(rows[i] for i in priced), len(costs)).multipliers(costs)
    tight = {i for i, weight in zip(priced, weights, strict=True) if weight}
    return [replace(row, relation="=") if i in tight else row for i, row in enumerate(rows)]


def _vertices(rows: Sequence[LinearRow], size: int) -> Iterator[Vector]:
    fixed = [row for row in rows if row.relation == "="]
    others = [row for row in rows if row.relation != "="]
    for chosen in combinations(others, size - len(independent_rows(normals(fixed)))):
        matrix, rhs = normals([*fixed, *chosen]), [row.rhs for row in (*fixed, *chosen)]
        point = solve(matrix, rhs, size) if len(independent_rows(matrix)) == size else None
        if point is not None and all(row.holds(point) for row in others):
            yield point


def _fixed(rows: Sequence[LinearRow]) -> Matrix:
    return normals(row for row in rows if row.relation == "=")


def _minimised(rows: Sequence[LinearRow], costs: Vector) -> LinearResult:
    names = tuple(f"x{j}" for j in range(1, len(costs) + 1))
    signs: list[Sign] = ["free"] * len(costs)
    return optimise(LinearProgram("min", names, costs, tuple(rows), tuple(signs)))
