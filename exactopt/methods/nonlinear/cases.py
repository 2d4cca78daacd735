"""The search for every point at which an optimum can lie, by cases on the active constraints."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from itertools import combinations
from math import comb
from typing import Literal, TypeAlias

import sympy
from sympy import Expr, Rel

from exactopt.methods.nonlinear.points import (
    PointTest,
    Values,
    examine,
    smoothness,
)
from exactopt.methods.nonlinear.rewriting import System, condition
from exactopt.methods.nonlinear.systems import Solutions, distinct, members, real_solutions
from exactopt.methods.nonlinear.varieties import Point
from exactopt.model import limits
from exactopt.model.result import Record
from exactopt.model.symbolic import NonlinearProgram, gradient, is_affine
from exactopt.numbers.algebraic import exact_vector, holds
from exactopt.numbers.budget import Reason, UndecidedError

Count: TypeAlias = Literal["none", "finite", "infinite"]


@dataclass(frozen=True, kw_only=True)
class CaseSolution(Record):
    """`fault` numbers the inequality or the multiplier that fails.

    A `conditional` one is a K-T point for the values of the parameters that meet `conditions`.
    """

    x: Values
    w: Values
    v: Values
    outcome: Literal["infeasible", "negative-multiplier", "conditional", "kt"]
    fault: int | None = None
    conditions: tuple[Rel, ...] | None = None


@dataclass(frozen=True, kw_only=True)
class Family(Record):
    """Solutions that are not isolated, and how many K-T points are among them."""

    equations: tuple[Rel, ...]
    points: Count


@dataclass(frozen=True, kw_only=True)
class Case(Record):
    active: tuple[int, ...]
    solutions: tuple[CaseSolution, ...] = ()
    families: tuple[Family, ...] = ()
    solved: bool = True


@dataclass
class Search:
    """It fills up as it goes, so that what was found outlasts an interruption.

    `corners` are the candidates at which some function has no derivative. `reason` says why the
    lists may be incomplete.
    """

    program: NonlinearProgram
    convex: bool = False
    cases: list[Case] = field(default_factory=list)
    points: list[PointTest] = field(default_factory=list)
    fritz_john: list[PointTest] = field(default_factory=list)
    corners: list[PointTest] = field(default_factory=list)
    reason: Reason | None = None

    @property
    def candidates(self) -> list[PointTest]:
        return [*self.points, *self.fritz_john, *self.corners]

    def run(self) -> None:
        # A K-T point has multipliers on independent gradients, so n active ones are enough.
        count, most = len(self.program.g), len(self.program.x)
        if sum(comb(count, size) for size in range(most + 1)) > limits.ACTIVE_SETS:
            raise UndecidedError("cases")
        for active in active_sets(count, most):
            self.cases.append(Case(active=tuple(i + 1 for i in active), solved=False))
            with self._noting_failure():
                self.cases[-1] = self.solve_case(active)
        with self._noting_failure():
            self._find_fritz_john()
        with self._noting_failure():
            self._find_corners()

    def solve_case(self, active: Sequence[int]) -> Case:
        """Stationarity and h = 0, with g = 0 at these positions and w = 0 at the others."""
        program = self.program
        found = _stationary(program, active, program.f)
        points, families = list(found.points), []
        for family in found.families:
            kept, is_infinite = _searched(program, active, family)
            points += _one_for_each_value(program, kept) if is_infinite else kept
            size: Count = "infinite" if is_infinite else "finite" if kept else "none"
            families.append(Family(equations=_described(program, active, family), points=size))
        solutions = tuple(_judged(program, active, point) for point in dict.fromkeys(points))
        for solution in solutions:
            if solution.outcome in ("kt", "conditional"):
                self._add(solution)
        numbers = tuple(i + 1 for i in active)
        return Case(active=numbers, solutions=solutions, families=tuple(families))

    @contextmanager
    def _noting_failure(self) -> Iterator[None]:
        try:
            yield
        except UndecidedError as error:
            self.reason = self.reason or error.reason

    def _add(self, solution: CaseSolution) -> None:
        if self.has(solution.x):
            return
        test = PointTest(
            x=solution.x,
            objective=self.program.objective_at(solution.x),
            feasible=True,
            kt=True,
            w=solution.w,
            v=solution.v,
            local=self.convex or None,
            conditions=solution.conditions,
        )
        try:
            if not solution.conditions:
                test = examine(self.program, solution.x, convex=self.convex)
        except UndecidedError:
            # Which constraints are active may vary with a parameter; it is a K-T point even so.
            if not self.program.parameters:
                raise
        if test.kt:
            self.points.append(test)

    def has(self, x: Values) -> bool:
        return any(
            all(holds(condition(sympy.S.One * a - b, "==")) for a, b in zip(x, test.x, strict=True))
            for test in self.candidates
            if not test.conditions
        )

    def _find_fritz_john(self) -> None:
        """Linear constraints need no qualification, so a curved one has a nonzero multiplier."""
        program = self.program
        curved_g = [i for i, g in enumerate(program.g) if not is_affine(g, program.x)]
        curved_v = [
            v for v, h in zip(program.v, program.h, strict=True) if not is_affine(h, program.x)
        ]
        for active in (
            active_sets(len(program.g), len(program.x) + 1) if curved_g or curved_v else ()
        ):
            curved_w = [program.w[i] for i in active if i in curved_g]
            sides = (1, -1) if active else (1,)
            scales = (
                [sympy.Add(*curved_w)] if curved_w else [s * v for v in curved_v for s in sides]
            )
            for scale in scales:
                found = _stationary(program, active, sympy.S.Zero, scale - 1)
                points = [p for p in found.points if _is_allowed(program, active, p)]
                for family in found.families:
                    kept, is_infinite = _searched(program, active, family)
                    if is_infinite:
                        raise UndecidedError("equations")
                    points += kept
                for x in distinct(point[: len(program.x)] for point in points):
                    if not self.has(x) and (test := examine(program, x)).regular is False:
                        self.fritz_john += [] if test.kt else [test]

    def _find_corners(self) -> None:
        """An optimum at which some u is 0 is also one of the program with the constraint u = 0."""
        program = self.program
        edges = [c.lhs for c in program.domain if c.rel_op == ">="]
        for inner in dict.fromkeys([*edges, *(kink.args[0] for kink in _kinks(program))]):
            if inner.free_symbols.isdisjoint(program.x):
                continue
            within = Search(_on_edge(program, inner))
            within.run()
            self.reason = self.reason or within.reason
            for found in within.candidates:
                if (
                    not self.has(found.x)
                    and (test := examine(program, found.x)).differentiable is False
                ):
                    self.corners.append(test)


def active_sets(count: int, most: int) -> Iterator[tuple[int, ...]]:
    return (chosen for size in range(most + 1) for chosen in combinations(range(count), size))


def _unknowns(program: NonlinearProgram, active: Sequence[int]) -> tuple[Expr, ...]:
    return (*program.x, *(program.w[i] for i in active), *program.v)


def _stationary(
    program: NonlinearProgram, active: Sequence[int], objective: Expr, *further: Expr
) -> Solutions:
    unknowns = _unknowns(program, active)
    binding = [*(program.g[i] for i in active), *program.h]
    slopes = gradient(objective, program.x)
    for multiplier, function in zip(unknowns[len(program.x) :], binding, strict=True):
        pairs = zip(slopes, gradient(function, program.x), strict=True)
        slopes = tuple(slope - multiplier * own for slope, own in pairs)
    equations = [*slopes, *binding, *further]
    return real_solutions(equations, unknowns, smoothness(program, binding), program.assumed)


def _demands(
    program: NonlinearProgram, active: Sequence[int], values: Point
) -> tuple[dict[int, Rel], dict[int, Rel]]:
    """The other g >= 0, and the w >= 0, of a solution, by their numbers."""
    x, w = values[: len(program.x)], values[len(program.x) :]
    slack = {i: g for i, g in enumerate(program.g) if i not in active}
    return (
        {i + 1: condition(program.at(g, x), ">=") for i, g in slack.items()},
        {i + 1: condition(value, ">=") for i, value in zip(active, w, strict=False)},
    )


def _judged(program: NonlinearProgram, active: Sequence[int], point: Point) -> CaseSolution:
    size = len(program.x)
    own = dict(zip(active, point[size:], strict=False))
    solution = CaseSolution(
        x=exact_vector(point[:size]),
        w=exact_vector(own.get(i, sympy.S.Zero) for i in range(len(program.g))),
        v=exact_vector(point[size + len(active) :]),
        outcome="kt",
    )
    slack, signs = _demands(program, active, point)
    for number, demand in slack.items():
        if holds(demand, program.assumed) is False:
            return replace(solution, outcome="infeasible", fault=number)
    for number, demand in signs.items():
        if holds(demand, program.assumed) is False:
            return replace(solution, outcome="negative-multiplier", fault=number)
    unknown = [c for c in (*slack.values(), *signs.values()) if not holds(c, program.assumed)]
    if any(not c.free_symbols for c in unknown):
        raise UndecidedError("sign")
    return (
        replace(solution, outcome="conditional", conditions=tuple(unknown)) if unknown else solution
    )


def _is_allowed(program: NonlinearProgram, active: Sequence[int], point: Point) -> bool:
    return _judged(program, active, point).fault is None


def _searched(
    program: NonlinearProgram, active: Sequence[int], family: System
) -> tuple[list[Point], bool]:
    """Members with g >= 0 and w >= 0, one for each x, and whether there are infinitely many x."""
    size = len(program.x)
    slack, signs = _demands(program, active, family.values)
    # A demand with a parameter in it is left for each member to face, if they are finitely many.
    every = [*slack.values(), *signs.values()]
    demands = [demand for demand in every if not demand.has(*program.parameters)]
    found = {point[:size]: point for point in members(family, demands)}
    kept = [found[x] for x in distinct(found)]
    # Every connected part has been met, so any other x lies on a continuum.
    for k, value in enumerate(family.values[:size] if kept else ()):
        if family.varies(value):
            avoided = dict.fromkeys(_vanishing(point[k], value) for point in kept)
            other = condition(sympy.Mul(*avoided), "!=")
            if next(members(family, [*demands, other]), None) is None:
                continue
            if demands != every:
                raise UndecidedError("sign")
            return kept, True
    return kept, False


def _vanishing(number: Expr, unknown: Expr) -> Expr:
    """A polynomial in `unknown` with rational coefficients, of which `number` is a root."""
    if not number.is_algebraic:
        raise UndecidedError("equations")
    return sympy.minimal_polynomial(number, polys=True).as_expr(unknown)


def _one_for_each_value(program: NonlinearProgram, points: Sequence[Point]) -> list[Point]:
    """The objective is constant along a continuum of K-T points."""
    values = {program.at(program.f, point[: len(program.x)]): point for point in reversed(points)}
    return list(values.values())


def _described(program: NonlinearProgram, active: Sequence[int], family: System) -> tuple[Rel, ...]:
    pairs = [*zip(_unknowns(program, active), family.values, strict=True)]
    for equation in family.equations:
        constant, rest = sympy.primitive(equation)[1].as_coeff_Add()
        pairs.append((rest, -constant))
    return tuple(sympy.Eq(left, right, evaluate=False) for left, right in pairs if left != right)


def _kinks(program: NonlinearProgram) -> list[Expr]:
    """The roots and absolute values, which are 0 and have no derivative where their inside is 0."""
    parts = sympy.Tuple(program.f, *program.g, *program.h, *(c.lhs for c in program.domain))
    powers = (power for power in parts.atoms(sympy.Pow) if not power.exp.is_Integer)
    roots = [power for power in powers if holds(condition(power.exp, ">"), program.assumed)]
    return list(sympy.ordered([*roots, *parts.atoms(sympy.Abs)]))


def _on_edge(program: NonlinearProgram, inner: Expr) -> NonlinearProgram:
    zeros = {kink: sympy.S.Zero for kink in _kinks(program) if kink.args[0] == inner}
    kept = [c for c in program.domain if c != condition(inner, ">=")]
    return replace(
        program,
        f=program.f.xreplace(zeros),
        g=tuple(g.xreplace(zeros) for g in program.g),
        h=(*(h.xreplace(zeros) for h in program.h), inner),
        domain=tuple(condition(c.lhs.xreplace(zeros), c.rel_op) for c in kept),
    )
