"""How far one cost or one right-hand side may move before the optimal basis changes."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from exactopt.methods.linear.simplex import SimplexResult
from exactopt.methods.linear.standard_form import StandardForm
from exactopt.methods.linear.tableau import Tableau
from exactopt.model.intervals import Interval, solution_of
from exactopt.model.linear import Equation
from exactopt.model.problem import Relation
from exactopt.model.result import Step, internal
from exactopt.numbers.matrices import Vector, dot, inverse
from exactopt.numbers.polynomial import ZERO, symbol, symbols_of


@dataclass(frozen=True, kw_only=True)
class RangeStep(Step):
    """`conditions` on the symbol `unknown` keep the basis optimal."""

    unknown: str = internal()
    conditions: tuple[Equation, ...] = internal()

    @property
    def interval(self) -> Interval:
        interval = solution_of(self.conditions, self.unknown)
        assert interval is not None, "the present value is in the range"
        return interval


@dataclass(frozen=True, kw_only=True)
class CostRange(RangeStep):
    kind = "cost-range"
    variable: str
    reduced: Vector


@dataclass(frozen=True, kw_only=True)
class RhsRange(RangeStep):
    kind = "rhs-range"
    row: int
    rhs: Vector


def optimal_tableaux(solved: SimplexResult) -> Iterator[Tableau]:
    """The last tableau, and then the others that are optimal too, the nearest first."""
    found, seen = [solved.last], {solved.last.vertex}
    for tableau in found:
        yield tableau
        for leaving, value in zip(tableau.basis, tableau.rhs, strict=True):
            for entering, entry in tableau.row(leaving).items():
                vertex = frozenset(tableau.basis) - {leaving} | {entering}
                # Any other pivot would change the objective's value.
                if entry and vertex not in seen and not (value and tableau.reduced_cost(entering)):
                    seen.add(vertex)
                    other = tableau.pivot(entering, leaving)
                    found += [] if other.gains() or other.negative_rows() else [other]


def shadow_prices(solved: SimplexResult, tableau: Tableau) -> Vector:
    form, dropped = solved.form, [row - 1 for row in solved.redundant]
    return form.for_typed_rows(form.multipliers(tableau.basis, tableau.costs, dropped))


def cost_ranges(solved: SimplexResult, tableau: Tableau) -> Iterator[CostRange]:
    program = solved.program
    relation: Relation = "<=" if program.sense == "min" else ">="
    for j, variable in enumerate(program.variables, 1):
        unknown = f"c{j}"
        costs = list(tableau.costs)
        for column, sign in solved.form.parts[variable].items():
            costs[tableau.position[column]] = sign * symbol(unknown)
        reduced = tableau.priced(program.sense, costs).reduced
        conditions = tuple(Equation(r, relation, ZERO) for r in reduced if symbols_of(r))
        yield CostRange(unknown=unknown, conditions=conditions, variable=variable, reduced=reduced)


def rhs_ranges(solved: SimplexResult, tableau: Tableau) -> Iterator[RhsRange]:
    """B is taken from the rows as typed, so that the symbol is the user's own b_i."""
    form, basis = StandardForm.of(solved.program, keep_rhs=True), tableau.basis
    dropped = [row - 1 for row in solved.redundant]
    matrix, inverted = form.basis_matrix(basis), inverse(form.basis_matrix(basis, dropped))
    assert inverted is not None, "a basis is not singular"
    # A free variable may pass through 0: its other half then takes over the row.
    halves = {column for part in form.parts.values() if len(part) == 2 for column in part}
    for i in range(len(form.rows)):
        unknown = f"b{i + 1}"
        b = (*form.rhs[:i], symbol(unknown), *form.rhs[i + 1 :])
        kept = [entry for k, entry in enumerate(b) if k not in dropped]
        rhs = tuple(dot(row, kept) for row in inverted)
        signed = (value for name, value in zip(basis, rhs, strict=True) if name not in halves)
        conditions = [Equation(value, ">=", ZERO) for value in signed]
        # A dropped row is redundant only for as long as it agrees with the others.
        conditions += [Equation(dot(matrix[k], rhs), "=", b[k]) for k in dropped]
        binding = tuple(c for c in conditions if symbols_of(c.left - c.right))
        yield RhsRange(unknown=unknown, conditions=binding, row=i + 1, rhs=rhs)
