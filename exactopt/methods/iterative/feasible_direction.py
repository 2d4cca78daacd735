"""The feasible directions and the descent directions at one point."""

from __future__ import annotations

from dataclasses import dataclass, replace

import sympy
from sympy import Rel

from exactopt.methods.iterative.function import Function, minimising
from exactopt.methods.iterative.linearised import best_direction
from exactopt.methods.iterative.options import ArithmeticOptions
from exactopt.methods.iterative.polyhedron import Polyhedron, meets, product, real_vector
from exactopt.methods.nonlinear.points import gradient_at
from exactopt.model.errors import OptionError
from exactopt.model.linear import LinearRow
from exactopt.model.options import Point, option
from exactopt.model.problem import Problem
from exactopt.model.result import Result, internal
from exactopt.numbers.algebraic import Value, exact, exact_vector, symbolic
from exactopt.numbers.elimination import Entries, inner
from exactopt.numbers.matrices import Vector
from exactopt.numbers.vectors import Reals, Values, dot, values


@dataclass(frozen=True, kw_only=True)
class DirectionOptions(ArithmeticOptions):
    point: Point | None = option(None, "the feasible point at which to look")
    direction: Point | None = option(None, "a direction to test")


@dataclass(frozen=True, kw_only=True)
class Directions(Result):
    """`direction` is the user's, which is tested, or else the solution of the direction problem."""

    function: Function = internal()
    region: Polyhedron = internal()
    point: Vector = internal()
    gradient: Values
    active: tuple[int, ...]
    cone: tuple[Rel, ...]
    descent_condition: Rel
    kt_point: bool
    direction: Vector
    slope: Value
    feasible: bool | None = None
    descent: bool | None = None

    def admits(self, d: Reals) -> bool:
        """Whether d is a feasible descent direction."""
        gradient = self.function.gradient(real_vector(self.point))
        return dot(gradient, d) < 0 and all(meets(row, d) for row in self.region.cone(self.active))


def feasible_direction(problem: Problem, options: DirectionOptions) -> Directions:
    """Find the feasible descent directions at a point under linear constraints, or test one."""
    with minimising(problem, options, constrained=True) as function:
        region, program = Polyhedron.of(problem), function.program
        x = function.point("point", options.point)
        region.require_feasible("point", x)
        if options.direction is not None and len(options.direction) != len(x):
            cause = f"give one number for each of {', '.join(problem.variables)}"
            raise OptionError("direction", f"{cause}, not {len(options.direction)}")
        gradient, active = function.gradient(x), region.active(x)
        cone = region.cone(active)
        best = best_direction(cone, gradient)
        d = options.direction or best
        # At a single point, values such as ln(2) can be published exactly.
        g = gradient_at(program, program.f, tuple(map(symbolic, values(x))))
        unknowns = sympy.symbols(f"d1:{len(x) + 1}")
        result = Directions(
            status="done",
            function=function,
            region=region,
            point=tuple(entry.nearest_fraction() for entry in x),
            gradient=exact_vector(g),
            active=active,
            cone=tuple(_condition(row, unknowns) for row in cone),
            descent_condition=Rel(inner(g, unknowns), 0, "<", evaluate=False),
            kt_point=not any(best),
            direction=d,
            slope=exact(inner(g, map(symbolic, d))),
        )
        if options.direction is None:
            return result
        feasible = all(row.holds(d) for row in cone)
        return replace(result, feasible=feasible, descent=product(d, gradient) < 0)


def _condition(row: LinearRow, unknowns: Entries) -> Rel:
    operator = "==" if row.relation == "=" else row.relation
    return Rel(inner(map(symbolic, row.coefficients), unknowns), 0, operator, evaluate=False)
