"""One parameter in the costs and the right-hand side: from each breakpoint to the next."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from exactopt.methods.linear.dual_pivots import Dual
from exactopt.methods.linear.parametric_regions import (
    feasibility,
    optimality,
    survey,
    with_parameters,
)
from exactopt.methods.linear.pieces import Piece, joined, optimum_of
from exactopt.methods.linear.pivoting import Move, Stop, TableauStep, Walk
from exactopt.methods.linear.polyhedra import Polyhedron
from exactopt.methods.linear.primal import Primal
from exactopt.methods.linear.simplex import SimplexResult
from exactopt.methods.linear.standard_form import StandardForm
from exactopt.methods.linear.tableau import Tableau
from exactopt.model.intervals import Interval, solution_of
from exactopt.model.linear import Equation
from exactopt.model.result import internal
from exactopt.numbers.matrices import Vector
from exactopt.numbers.polynomial import ZERO, M, coefficient, substitute, symbol


@dataclass(frozen=True, kw_only=True)
class ParametricStep(TableauStep):
    """`decision` is for the values `beyond` the `breakpoint`; the dual method's if `is_dual`."""

    interval: Interval | None
    beyond: Interval | None = internal(default=None)
    breakpoint: Fraction = internal(default=ZERO)
    is_dual: bool = internal(default=False)


@dataclass(frozen=True)
class Route:
    """Both legs start with the same tableau. `consistency` is what its dropped rows ask for."""

    upwards: tuple[ParametricStep, ...]
    downwards: tuple[ParametricStep, ...]
    consistency: tuple[Equation, ...]

    @property
    def steps(self) -> tuple[ParametricStep, ...]:
        return (*self.upwards, *self.downwards[1:])


@dataclass(frozen=True)
class Axis:
    """The parameter `name` of a program, over the assumed range `span`."""

    form: StandardForm
    name: str
    span: Interval

    def value_with_optimum(self) -> Fraction | None:
        optimal = (p for p in self._surveyed(self.span) if p.status == "optimal")
        return next(map(nearest_to_zero, optimal), None)

    def route_from(self, solved: SimplexResult) -> Route:
        tableau, consistency = with_parameters(self.form, solved)
        upwards, downwards = (tuple(self._leg(tableau, consistency, way)) for way in (1, -1))
        return Route(upwards, downwards, tuple(consistency))

    def pieces(self, route: Route | None) -> tuple[Piece, ...]:
        if route is None:
            return joined(list(self._surveyed(self.span)))
        found = [self._piece(step.tableau, step.interval) for step in route.steps if step.interval]
        for last in (route.upwards[-1], route.downwards[-1]):
            if last.beyond and last.is_dual:
                found.append(Piece.over(last.beyond, status="infeasible"))
            elif last.beyond:
                found += self._surveyed(last.beyond)
        return joined(found)

    def _leg(
        self, tableau: Tableau, consistency: Sequence[Equation], way: int
    ) -> Iterator[ParametricStep]:
        def reach(tableau: Tableau) -> Interval:
            conditions = (*consistency, *feasibility(tableau), *optimality(tableau))
            interval = solution_of(conditions, self.name)
            assert interval is not None, "every tableau is optimal at the last breakpoint"
            return interval

        def step(tableau: Tableau) -> ParametricStep:
            return ParametricStep(tableau=tableau, interval=reach(tableau) & self.span)

        while isinstance(end := reach(tableau).hi if way > 0 else reach(tableau).lo, Fraction):
            outside = Interval(lo=end, lo_open=True) if way > 0 else Interval(hi=end, hi_open=True)
            if (beyond := outside & self.span) is None:
                break
            if consistency:
                stop = Stop("infeasible")
                yield replace(step(tableau), decision=stop, beyond=beyond, is_dual=True)
                return
            for is_dual in (True, False):
                for made in self._crossing(tableau, end, way, is_dual):
                    yield replace(
                        step(tableau),
                        decision=made.decision,
                        cycled=made.cycled,
                        beyond=beyond,
                        breakpoint=end,
                        is_dual=is_dual,
                    )
                    if made.pivot is None:
                        return
                    tableau = tableau.pivot(*made.pivot)
        yield step(tableau)

    def _crossing(
        self, tableau: Tableau, end: Fraction, way: int, is_dual: bool
    ) -> list[TableauStep]:
        """The pivots of one method just beyond `end`, and its stop if that ends the walk.

        M times an entry's value at `end`, plus its slope, has the sign and the order that the
        entry has just beyond `end`. So the ordinary rules can pick the pivots.
        """

        def judged(entries: Vector, slope: int) -> Vector:
            return tuple(
                M * substitute(entry, {self.name: end}) + slope * coefficient(entry, self.name)
                for entry in entries
            )

        rows = Tableau.of(tableau.columns, tableau.rows, judged(tableau.rhs, way), tableau.basis)
        # The dual ratios are taken at `end` itself.
        costs = judged(tableau.costs, 0 if is_dual else way)
        walk = Walk()
        _, stop = walk.run(rows.priced(tableau.sense, costs), Dual() if is_dual else Primal())
        steps = walk.steps if stop.variable else walk.steps[:-1]
        return [_unranked(step) for step in steps]

    def _piece(self, tableau: Tableau, interval: Interval) -> Piece:
        piece = Piece.over(interval, **optimum_of(self.form, tableau))
        if not piece.is_point:
            return piece
        values = {self.name: Fraction(piece.lo)}
        return replace(piece, x=piece.x_at(values), objective=piece.objective_at(values))

    def _surveyed(self, stretch: Interval) -> Iterator[Piece]:
        """Pieces that cover `stretch`, with their statuses only."""
        parameter, bounds = symbol(self.name), []
        if isinstance(stretch.lo, Fraction):
            bounds.append(Equation(parameter, ">" if stretch.lo_open else ">=", stretch.lo))
        if isinstance(stretch.hi, Fraction):
            bounds.append(Equation(parameter, "<" if stretch.hi_open else "<=", stretch.hi))
        for region in survey(self.form, Polyhedron((self.name,)).where(bounds)):
            if interval := solution_of(region.conditions, self.name):
                yield Piece.over(interval, status=region.status)


def nearest_to_zero(interval: Interval) -> Fraction:
    """0, or the end that is nearest to it, open or not."""
    return Fraction(min(max(ZERO, interval.lo), interval.hi))


def _unranked(step: TableauStep) -> TableauStep:
    """Its move under no rule's name, as a table with a parameter has no ratios to print."""
    if isinstance(step.decision, Move):
        return replace(step, decision=Move(step.decision.pivot, "parametric"))
    return step
