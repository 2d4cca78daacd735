"""The dual simplex method, on an extended problem if the first basis is not dual feasible."""

from __future__ import annotations

from dataclasses import dataclass

from exactopt.methods.linear.dual_pivots import Dual
from exactopt.methods.linear.endings import LinearResult, dual_ending, primal_ending, unbounded
from exactopt.methods.linear.pivoting import Stop, Walk, pivots_of
from exactopt.methods.linear.simplex import PivotOptions, optimise
from exactopt.methods.linear.standard_form import StandardForm
from exactopt.methods.linear.tableau import Tableau, least
from exactopt.model.linear import Equation, Pivot, linear_program
from exactopt.model.problem import Problem
from exactopt.model.result import Step, internal
from exactopt.numbers.matrices import Vector
from exactopt.numbers.polynomial import ONE, M, symbol, total


@dataclass(frozen=True, kw_only=True)
class ExtensionStep(Step):
    kind = "extension"
    added: tuple[str, ...] = internal()
    constraint: Equation


@dataclass(frozen=True, kw_only=True)
class DualSimplexResult(LinearResult):
    """`first` is the tableau before any extension; None if the equations contradict each other."""

    form: StandardForm = internal()
    first: Tableau | None = internal()
    extended: bool = False
    pivots: tuple[Pivot, ...] = ()
    cycled: bool = False
    redundant: tuple[int, ...] = ()


def dual_simplex(problem: Problem, options: PivotOptions) -> DualSimplexResult:
    """Keep the objective row optimal, and pivot until no right-hand side is negative."""
    program = linear_program(problem)
    form = StandardForm.of(program, keep_rhs=True)
    first, dropped = first_dual_tableau(form, options)
    if first is None:
        return DualSimplexResult(**optimise(program).ending(), form=form, first=None)
    tableau, steps = extended(form, first), []
    bound = None if tableau is first else tableau.columns[-1]
    if bound:
        added = (*first.nonbasic, bound)
        steps.append(
            ExtensionStep(added=added, constraint=Equation(total(map(symbol, added)), "=", M))
        )
    walk = Walk(options.pivots)
    last, stop = walk.run(tableau, Dual())
    walk.finish(Dual())
    if stop.status == "infeasible" or not bound:
        ending = dual_ending(form, last, stop, dropped)
    elif stop.status == "unbounded":
        ending = unbounded(
            program, form.restore(at_least_m(last, bound).solution), _growth(form, last, bound)
        )
    else:
        ending = primal_ending(form, at_least_m(last, bound), Stop("optimal"), dropped)
    return DualSimplexResult(
        **ending.ending(),
        form=form,
        first=first,
        steps=(*steps, *walk.steps),
        extended=bool(bound),
        pivots=pivots_of(walk.steps),
        cycled=walk.cycled,
        redundant=tuple(i + 1 for i in dropped),
    )


def first_dual_tableau(
    form: StandardForm, options: PivotOptions
) -> tuple[Tableau | None, list[int]]:
    """The first tableau, or None if the equations contradict each other; and the redundant rows."""
    if options.basis:
        return form.named_basis(options.basis), []
    starters = {**dict(reversed(list(form.unit_columns()))), **form.slacks}
    # An artificial variable holds the place of each equation's basic variable until it is found.
    held = form.with_artificials([i for i in range(len(form.rows)) if i not in starters], "x")
    tableau = held.tableau([name for _, name in sorted({**starters, **held.artificials}.items())])
    assert tableau is not None, "unit columns are independent"
    free_of_cost = {name for name, cost in zip(form.columns, form.costs, strict=True) if not cost}
    for place in held.artificials.values():
        row = tableau.row(place)
        if names := [name for name in form.columns if row[name]]:
            tableau = tableau.pivot(next(filter(free_of_cost.__contains__, names), names[0]), place)
        elif tableau.solution[place]:
            return None, []
    dropped = [i for i, place in held.artificials.items() if place in tableau.basis]
    return tableau.without(tableau.artificial), dropped


def extended(form: StandardForm, tableau: Tableau) -> Tableau:
    """With the row (sum of the non-basic variables) <= M, if a reduced cost has the wrong sign."""
    if not tableau.gains():
        return tableau
    return tableau.with_row(next(form.fresh_names()), dict.fromkeys(tableau.nonbasic, ONE), M)


def at_least_m(tableau: Tableau, bound: str) -> Tableau:
    """Without the added row, at the least M that leaves every right-hand side non-negative.

    The column of that row's slack holds the coefficients of M, so its ratio test finds this M.
    """
    if bound not in tableau.basis:
        tableau = tableau.pivot(bound, least(tableau.ratios(bound))[0])
    return tableau.without([bound])


def _growth(form: StandardForm, tableau: Tableau, bound: str) -> Vector:
    """How the point moves as M rises."""
    return form.restore({name: -change for name, change in tableau.edge(bound).items()})
