"""Parameters in the costs and the right-hand side: how far the ending at one point reaches."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from exactopt.methods.linear.pieces import Region, optimum_of
from exactopt.methods.linear.pivoting import Stop
from exactopt.methods.linear.polyhedra import Polyhedron
from exactopt.methods.linear.simplex import SimplexResult, optimise
from exactopt.methods.linear.standard_form import StandardForm
from exactopt.methods.linear.tableau import Tableau
from exactopt.model import limits
from exactopt.model.certificates import Farkas
from exactopt.model.errors import InputError
from exactopt.model.linear import Equation
from exactopt.numbers.matrices import dot
from exactopt.numbers.polynomial import ZERO


def with_parameters(form: StandardForm, solved: SimplexResult) -> tuple[Tableau, list[Equation]]:
    """The last tableau with the parameters in it, and when its dropped rows are redundant."""
    held = form.with_artificials([row - 1 for row in solved.redundant], "x")
    places = list(held.artificials.values())
    tableau = held.tableau([*solved.last.basis, *places])
    assert tableau is not None, "the parameters are not in the matrix"
    gaps = (tableau.solution[place] for place in places)
    return tableau.without(places), [Equation(gap, "=", ZERO) for gap in gaps if gap]


def feasibility(tableau: Tableau) -> list[Equation]:
    return [Equation(b, ">=", ZERO) for b in tableau.rhs]


def optimality(tableau: Tableau) -> list[Equation]:
    return [Equation(r, "<=" if tableau.sense == "min" else ">=", ZERO) for r in tableau.reduced]


def critical_region(form: StandardForm, solved: SimplexResult) -> Region:
    """All the values at which the evidence for this ending still stands."""
    if isinstance(proof := solved.certificate, Farkas):
        excess = dot(proof.multipliers, (row.rhs for row in form.program.rows))
        return Region(status="infeasible", conditions=(Equation(excess, ">", ZERO),))
    tableau, consistency = with_parameters(form, solved)
    feasible = (*consistency, *feasibility(tableau))
    stop = solved.steps[-1].decision
    if isinstance(stop, Stop) and stop.variable:
        gain = tableau.reduced_cost(stop.variable)
        improves = Equation(gain, ">" if tableau.sense == "min" else "<", ZERO)
        return Region(status="unbounded", conditions=(*feasible, improves))
    return Region(conditions=(*feasible, *optimality(tableau)), **optimum_of(form, tableau))


def survey(
    form: StandardForm, space: Polyhedron, first: SimplexResult | None = None
) -> Iterator[Region]:
    """Critical regions within `space`, each from a point that is still uncovered, until none is."""
    uncovered = [space]
    for _ in range(limits.BASES):
        solved, first = first or optimise(form.program.at(uncovered[0].centre)), None
        region = critical_region(form, solved)
        border = space.where(region.conditions).simplified().conditions
        yield replace(region, conditions=border)
        uncovered = [rest for part in uncovered for rest in part.without(border)]
        if not uncovered:
            return
    raise InputError(f"the solution needs more than the limit of {limits.BASES} regions")


def regions_of(form: StandardForm, space: Polyhedron, first: SimplexResult) -> tuple[Region, ...]:
    """Regions that cover `space` and overlap only on their borders, the optimal ones first."""
    found = [(r, Polyhedron(space.names, r.conditions)) for r in survey(form, space, first)]
    # The widest come first, so that a border which they already hold makes no region.
    found.sort(key=lambda pair: -pair[1].dimension)
    regions: list[Region] = []
    for region, extent in found:
        parts = _new_parts(extent, [r for r in regions if r.status == region.status])
        regions += [replace(region, conditions=part.simplified().conditions) for part in parts]
    return tuple(sorted(regions, key=lambda region: region.status != "optimal"))


def _new_parts(extent: Polyhedron, earlier: Sequence[Region]) -> list[Polyhedron]:
    """`extent` less the regions that share more than a border with it."""
    parts = [extent]
    for region in earlier:
        parts = [
            rest
            for part in parts
            for rest in (
                part.without(region.conditions)
                if part.where(region.conditions).dimension == part.dimension
                else [part]
            )
        ]
    return parts
