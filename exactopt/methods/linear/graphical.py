"""The graphical method: the vertices of a plane region, and where the level line leaves it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import combinations
from typing import Literal

from exactopt.methods.linear.endings import Edge, LinearResult, optimal
from exactopt.methods.linear.simplex import optimise
from exactopt.model.errors import InputError
from exactopt.model.linear import SIGN_RELATION, LinearProgram, LinearRow, linear_program
from exactopt.model.options import Options
from exactopt.model.problem import Problem
from exactopt.model.result import Record
from exactopt.numbers.matrices import Vector, coprime, unit_vector
from exactopt.numbers.polynomial import ONE, ZERO, Scalar


@dataclass(frozen=True, kw_only=True)
class Vertex(Record):
    x: Vector
    value: Scalar | None


@dataclass(frozen=True, kw_only=True)
class OptimalSet(Record):
    shape: Literal["point", "segment", "ray", "line", "region"]
    points: tuple[Vector, ...]
    direction: Vector | None = None


@dataclass(frozen=True, kw_only=True)
class GraphicalResult(LinearResult):
    """`bounded` is said of the region, not of the objective."""

    vertices: tuple[Vertex, ...]
    bounded: bool | None = None
    optimal_set: OptimalSet | None = None


def graphical(problem: Problem, options: Options) -> GraphicalResult:
    """Compare the vertices of the feasible region of a program in two variables."""
    program = linear_program(problem)
    if len(program.variables) != 2:
        cause = f"the graphical method needs two variables, and this has {len(program.variables)}"
        raise InputError(cause, problem.required_objective().place, "Use the method simplex.")
    # A drawing proves nothing, so the status and its certificate come from the simplex method.
    ending: LinearResult = optimise(program)
    vertices = tuple(Vertex(x=x, value=program.value(x)) for x in corners(program))
    best = None
    if ending.duals is not None:
        best = _optimal_set(program, ending, [v.x for v in vertices if v.value == ending.objective])
        point, *others = best.points or [ending.point]
        other = Edge(point=others[0]) if others else ending.alternative
        ending = optimal(program, point, ending.duals, unique=ending.unique, alternative=other)
    return GraphicalResult(
        **ending.ending(),
        vertices=vertices,
        bounded=None if ending.status == "infeasible" else not _open_directions(program),
        optimal_set=best,
    )


def boundaries(program: LinearProgram) -> list[LinearRow]:
    """The rows and then the signs, without any that is no line."""
    signs = [
        LinearRow(unit_vector(j, 2), SIGN_RELATION[sign], ZERO)
        for j, sign in enumerate(program.signs)
        if sign != "free"
    ]
    return [row for row in (*program.rows, *signs) if any(row.coefficients)]


def corners(program: LinearProgram) -> list[Vector]:
    """The vertices, anticlockwise from the leftmost."""
    points: set[Vector] = set()
    for first, second in combinations(boundaries(program), 2):
        (a, b), (c, d) = first.coefficients, second.coefficients
        if determinant := a * d - b * c:
            x1, x2 = first.rhs * d - b * second.rhs, a * second.rhs - first.rhs * c
            points.add((x1 / determinant, x2 / determinant))
    return _anticlockwise(filter(program.is_feasible, points))


def _anticlockwise(points: Iterable[Vector]) -> list[Vector]:
    ordered = sorted(points)

    def slope(point: Vector) -> tuple[bool, Scalar]:
        run, rise = (end - start for start, end in zip(ordered[0], point, strict=True))
        return (False, rise / run) if run else (True, ZERO)

    return ordered[:1] + sorted(ordered[1:], key=slope)


def _open_directions(program: LinearProgram) -> list[Vector]:
    """Directions in which the region goes on for ever. If any does, one along a boundary does."""
    cone = [LinearRow(line.coefficients, line.relation, ZERO) for line in boundaries(program)]
    normals = [line.coefficients for line in cone] or [(ONE, ZERO)]
    along = (coprime((way * b, -way * a)) for a, b in normals for way in (1, -1))
    return [direction for direction in along if all(line.holds(direction) for line in cone)]


def _optimal_set(program: LinearProgram, ending: LinearResult, best: list[Vector]) -> OptimalSet:
    if not any(program.costs):
        return OptimalSet(shape="region", points=tuple(best))
    if len(best) == 2:
        return OptimalSet(shape="segment", points=tuple(best))
    level = [d for d in _open_directions(program) if program.value(d) == program.constant]
    if not best:
        return OptimalSet(shape="line", points=(ending.point,), direction=max(level))
    if level:
        return OptimalSet(shape="ray", points=tuple(best), direction=level[0])
    return OptimalSet(shape="point", points=tuple(best))
