"""A parametric analysis, made once, from which every position of the sliders is looked up."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import product

from exactopt.certify import certify
from exactopt.document.blocks import Block, conclude, say, warn
from exactopt.document.figure import Figure
from exactopt.document.formulas import equals, listing
from exactopt.document.message import Words
from exactopt.document.messages import explorer as text
from exactopt.explain.chart import Span
from exactopt.explain.linear.parametric import outcome_at, outcome_over
from exactopt.explain.linear.parametric_figures import map_figure, ranges_in_view, value_figure
from exactopt.explain.linear.parametric_walk import best_value
from exactopt.explain.linear.region import Window, region_figure, window_for
from exactopt.explain.linear.tables import Layout, sense_notice, table
from exactopt.explain.page import Page
from exactopt.methods.linear.parametric import (
    ParametricOptions,
    ParametricResult,
    Reading,
    over_parameters,
)
from exactopt.methods.linear.pivoting import TableauStep
from exactopt.methods.linear.polyhedra import Polyhedron
from exactopt.methods.linear.standard_form import StandardForm
from exactopt.model.intervals import is_finite, solution_of
from exactopt.model.linear import Equation, LinearProgram, linear_program
from exactopt.model.names import numbered
from exactopt.model.outcomes import Values, are_met
from exactopt.numbers.polynomial import ZERO, Scalar, rational, substitute, symbol

_STOPS = 60
_SIZE = (7.0, 5.2)


@dataclass(frozen=True)
class Study:
    result: ParametricResult
    page: Page
    start: Values

    def __post_init__(self) -> None:
        certify(self.result)

    @cached_property
    def spans(self) -> dict[str, Span]:
        return ranges_in_view(self.result, self.start)

    def breakpoints(self, name: str, values: Values) -> set[Fraction]:
        """The rational values of `name` at which the piece changes, with the others held."""
        held = {other: value for other, value in values.items() if other != name}
        ends = list(self.result.breakpoints)
        for region in self.result.regions:
            cut = (
                Equation(substitute(c.left, held), c.relation, substitute(c.right, held))
                for c in region.conditions
            )
            if interval := solution_of(cut, name):
                ends += filter(is_finite, (interval.lo, interval.hi))
        return {end for end in ends if isinstance(end, Fraction)}

    def stops(self, name: str, values: Values) -> list[Fraction]:
        """The breakpoints, and round values that keep clear of them, so that a slider snaps."""
        span = self.spans[name]
        grid = span.marks(_STOPS)
        exact = {end for end in self.breakpoints(name, values) if span.lo <= end <= span.hi}
        apart = (v for v in grid if all(abs(v - end) > (grid[1] - grid[0]) / 2 for end in exact))
        return sorted({*apart, *exact, *span, rational(values[name])})

    def answer(self, values: Values) -> Iterator[Block]:
        """The optimum here, its formulas round here, and the optimal tableau."""
        result, page = self.result, self.page
        if not are_met(result.assumed, values):
            yield warn(text.OUTSIDE(values=listing(equals(*pair) for pair in values.items())))
            return
        reading = result.look_up(list(values.values()))
        yield conclude(outcome_at(values, reading, page))
        at_breakpoint = any(
            value in self.breakpoints(name, values) for name, value in values.items()
        )
        yield say(
            outcome_over(reading.piece, result, page), text.AT_BREAKPOINT if at_breakpoint else None
        )
        form = StandardForm.of(result.program.at(values), keep_rhs=True)
        if (basis := self._basis(reading)) and (tableau := form.tableau(basis)):
            layout = Layout.of(page, form)
            yield from (*sense_notice(tableau, layout), table(TableauStep(tableau=tableau), layout))

    def figures(self, values: Values) -> Iterator[Figure]:
        result = self.result
        if not are_met(result.assumed, values):
            yield from [map_figure(result, self.spans, values, _SIZE)] if result.regions else []
            return
        if result.regions:
            yield map_figure(result, self.spans, values, _SIZE)
        else:
            ((name, value),) = values.items()
            yield value_figure(
                result, best_value(result, self.page), self.spans[name], rational(value), _SIZE
            )
        if len(result.program.variables) == 2:
            x = result.look_up(list(values.values())).x
            optimum = tuple(x.values()) if x else None
            yield region_figure(
                result.program.at(values),
                self.page.objective_name,
                optimum,
                (),
                self._window,
                _SIZE,
            )

    def _basis(self, reading: Reading) -> tuple[str, ...] | None:
        """A piece may join several tableaux, of which only one is optimal here."""
        steps = self.result.route.steps if self.result.route else ()
        here = (s.basis for s in steps if s.interval and reading.point[0] in s.interval)
        return next(here, reading.piece.basis)

    @cached_property
    def _window(self) -> Window:
        """One for all the sliders' positions, so that the region moves and the axes do not."""
        first_two = list(self.spans)[:2]
        extremes = product(*(self.spans[name] for name in first_two))
        settings = [
            self.start,
            *({**self.start, **dict(zip(first_two, e, strict=True))} for e in extremes),
        ]
        return window_for([self.result.program.at(values) for values in settings])


@dataclass(frozen=True)
class Choice:
    """Something that a slider can move: `program` has the symbol `name` in its place."""

    label: Words
    program: LinearProgram
    name: str
    value: Scalar

    def study(self, page: Page) -> Study:
        result = over_parameters(self.program, (self.name,), ParametricOptions())
        return Study(result, page, {self.name: self.value})


def parameters_study(page: Page) -> Study:
    """Of an exercise with parameters. It starts at 0, or failing that inside the assumed range."""
    result = page.method.run(page.problem, page.options)
    assert isinstance(result, ParametricResult)
    origin = dict.fromkeys(result.parameters, ZERO)
    inside = Polyhedron(result.parameters).where(result.assumed)
    return Study(result, page, origin if are_met(result.assumed, origin) else inside.centre)


def choices(page: Page) -> list[Choice]:
    """Each cost and each right-hand side of an exercise with no parameters."""
    program = linear_program(page.problem)
    found = []
    for j, variable in enumerate(program.variables):
        name = next(numbered("c", program.variables, j + 1))
        costs = (*program.costs[:j], symbol(name), *program.costs[j + 1 :])
        found.append(
            Choice(text.COST(name=variable), replace(program, costs=costs), name, program.costs[j])
        )
    for i, row in enumerate(program.rows):
        name = next(numbered("b", program.variables, i + 1))
        rows = (*program.rows[:i], replace(row, rhs=symbol(name)), *program.rows[i + 1 :])
        found.append(Choice(text.RHS(row=i + 1), replace(program, rows=rows), name, row.rhs))
    return found
