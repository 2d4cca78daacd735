"""The values of the parameters at which a given point, value or status is the right one."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from typing import Any

from exactopt.methods.linear.parametric import ParametricResult
from exactopt.methods.linear.pieces import Piece, Region, inner_value, joined
from exactopt.methods.linear.polyhedra import Polyhedron
from exactopt.model.intervals import End, Interval, solution_of
from exactopt.model.linear import SIGN_RELATION, Equation, LinearProgram, LinearRow
from exactopt.model.outcomes import Function
from exactopt.model.problem import Relation
from exactopt.numbers.matrices import dot
from exactopt.numbers.polynomial import ZERO, Scalar, substitute, terms_of

Condition = tuple[Function, Relation]
"""How a function of the parameters must compare with 0."""


@dataclass(frozen=True)
class Claim:
    """A status. An optimum has its `point`, or else only its `value`."""

    status: str
    point: Sequence[Function] | None = None
    value: Function | None = None

    @property
    def is_rational(self) -> bool:
        """Whether its formulas are quotients of polynomials, as the true ones are."""
        functions = self.point or [ZERO if self.value is None else self.value]
        if all(isinstance(function, Scalar) for function in functions):
            return True
        from exactopt.methods.linear.rational_functions import is_rational

        return all(map(is_rational, functions))

    def intervals(self, result: ParametricResult) -> tuple[Interval, ...]:
        """The longest on which it holds. One value counts only if it is a piece by itself."""
        parts = (
            Piece.over(part, status="done")
            for piece in result.intervals
            if piece.status == self.status
            for part in self._within(result, piece)
            if piece.is_point or not part.is_point
        )
        return joined(list(parts))

    def holds_at(self, result: ParametricResult, value: End) -> bool:
        piece = next((piece for piece in result.intervals if value in piece), None)
        if piece is None or piece.status != self.status:
            return False
        alone = Piece.over(
            Interval(lo=value, hi=value), status=piece.status, objective=piece.objective
        )
        return any(self._within(result, alone))

    def part_of(
        self, result: ParametricResult, region: Region, extent: Polyhedron
    ) -> Polyhedron | None:
        """Where it holds in `extent`, which lies within `region`. The point must be linear."""
        if region.status != self.status:
            return None
        gap, limits = self._conditions(result.program, region.objective)
        if gap and (extent.dimension == len(extent.names) or substitute(gap, extent.centre)):
            return None
        return extent.where(Equation(function, relation, ZERO) for function, relation in limits)

    def _conditions(
        self, program: LinearProgram, optimum: Function
    ) -> tuple[Function, list[Condition]]:
        """By how much it misses the optimal value, and what makes its point feasible."""
        if self.status != "optimal":
            return ZERO, []
        if self.point is None:
            return _combined((1, -1), (self.value, optimum)), []
        gap = _combined((1, -1), (objective_at(program, self.point), optimum))
        signs = zip(self.point, program.signs, strict=True)
        return gap, [
            *((entry, SIGN_RELATION[sign]) for entry, sign in signs if sign != "free"),
            *(
                (_combined((*row.coefficients, -1), (*self.point, row.rhs)), row.relation)
                for row in program.rows
            ),
        ]

    def _within(self, result: ParametricResult, piece: Piece) -> Iterator[Interval]:
        (name,) = result.parameters
        gap, limits = self._conditions(result.program, piece.objective)
        if piece.is_point:
            is_met = all(_is_met_at(c, name, piece.lo) for c in ((gap, "="), *limits))
            yield from [piece] if is_met else []
        elif gap == 0:
            parts = (part & piece for part in _solutions(limits, name))
            yield from (part for part in parts if part is not None)


def objective_at(program: LinearProgram, point: Sequence[Function]) -> Function:
    return _combined((*program.costs, 1), (*point, program.constant))


def is_linear(function: Function) -> bool:
    return isinstance(function, Scalar) and all(len(m) < 2 for m in terms_of(function))


def _combined(factors: Sequence[Any], functions: Sequence[Function]) -> Function:
    if all(isinstance(function, Scalar) for function in functions):
        return dot(factors, functions)
    from exactopt.methods.linear.rational_functions import combination

    return combination(factors, functions)


def _is_met_at(condition: Condition, name: str, value: End) -> bool:
    function, relation = condition
    if isinstance(function, Scalar) and isinstance(value, Fraction):
        return LinearRow((), relation, -substitute(function, {name: value})).holds(())
    from exactopt.methods.linear.rational_functions import sign_of_function

    sign = sign_of_function(function, value)
    return sign is not None and LinearRow((), relation, Fraction(-sign)).holds(())


def _solutions(conditions: Sequence[Condition], name: str) -> Iterator[Interval]:
    """Intervals that together hold just the values which meet them all."""
    if all(is_linear(function) for function, _ in conditions):
        solution = solution_of((Equation(f, relation, ZERO) for f, relation in conditions), name)
        yield from [] if solution is None else [solution]
        return
    from exactopt.methods.linear.rational_functions import changes_of_sign

    cuts = changes_of_sign(function for function, _ in conditions)
    whole = Interval()
    cells = [Interval(lo=cut, hi=cut) for cut in cuts]
    for lo, hi in pairwise([whole.lo, *cuts, whole.hi]):
        cells.append(Interval(lo=lo, hi=hi, lo_open=True, hi_open=True))
    for cell in cells:
        value = cell.lo if cell.is_point else inner_value(cell)
        if all(_is_met_at(condition, name, value) for condition in conditions):
            yield cell
