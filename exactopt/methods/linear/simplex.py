"""The primal simplex method on tableaux, started by two phases or by Big M."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from exactopt.methods.linear.endings import LinearResult, primal_ending
from exactopt.methods.linear.pivoting import PivotStep, Stop, Walk, pivots_of
from exactopt.methods.linear.primal import PhaseOne, Primal, Rule
from exactopt.methods.linear.standard_form import StandardForm
from exactopt.methods.linear.tableau import Tableau
from exactopt.model.errors import OptionError
from exactopt.model.linear import LinearProgram, Pivot, linear_program
from exactopt.model.options import Options, option
from exactopt.model.problem import Problem
from exactopt.model.result import internal


@dataclass(frozen=True, kw_only=True)
class PivotOptions(Options):
    basis: tuple[str, ...] = option((), "the starting basis, row by row")
    pivots: tuple[Pivot, ...] = option((), "the first pivots; the rule takes over after them")


@dataclass(frozen=True, kw_only=True)
class SimplexOptions(PivotOptions):
    rule: Rule = option("dantzig", "how the entering and leaving variables are picked")
    artificials: tuple[Literal["y", "x", "all"], ...] = option(
        (), "name them y1, y2, ... or go on from the last x; with all, every row gains one"
    )


@dataclass(frozen=True, kw_only=True)
class SimplexResult(LinearResult):
    """`redundant` numbers the constraints whose rows were dropped after phase 1."""

    form: StandardForm = internal()
    steps: tuple[PivotStep, ...]
    pivots: tuple[Pivot, ...]
    cycled: bool
    redundant: tuple[int, ...]

    @property
    def last(self) -> Tableau:
        return self.steps[-1].tableau


def simplex(problem: Problem, options: SimplexOptions) -> SimplexResult:
    """The simplex method on tableaux, in two phases if there is no starting basis."""
    return optimise(linear_program(problem), options)


def two_phase(problem: Problem, options: SimplexOptions) -> SimplexResult:
    """Find a feasible basis by minimising the artificial variables, and go on from it."""
    return simplex(problem, options)


def big_m(problem: Problem, options: SimplexOptions) -> SimplexResult:
    """Give the artificial variables the cost M, a symbol larger than any number."""
    return optimise(linear_program(problem), options, big_m=True)


def optimise(
    program: LinearProgram, options: SimplexOptions | None = None, big_m: bool = False
) -> SimplexResult:
    """Solve a linear program. Other methods call this for the programs within them."""
    options = options or SimplexOptions()
    form, tableau = first_tableau(program, options, big_m)
    walk = Walk(options.pivots)
    dropped: list[int] = []
    rules = Primal(options.rule)
    if form.artificials and not big_m:
        tableau, stop = walk.run(tableau, PhaseOne(options.rule), phase=1)
        if stop.status == "optimal":
            dropped = [i for i, name in form.artificials.items() if name in tableau.basis]
            tableau, stop = walk.run(phase_two(form, tableau), rules, phase=2)
    else:
        tableau, stop = walk.run(tableau, rules)
    walk.finish(rules)
    return concluded(form, walk, tableau, stop, dropped)


def concluded(
    form: StandardForm, walk: Walk, tableau: Tableau, stop: Stop, dropped: Sequence[int]
) -> SimplexResult:
    """`dropped` holds the positions of the redundant rows."""
    return SimplexResult(
        **primal_ending(form, tableau, stop, dropped).ending(),
        form=form,
        steps=tuple(walk.steps),
        pivots=pivots_of(walk.steps),
        cycled=walk.cycled,
        redundant=tuple(i + 1 for i in dropped),
    )


def first_tableau(
    program: LinearProgram, options: SimplexOptions, big_m: bool
) -> tuple[StandardForm, Tableau]:
    form = StandardForm.of(program)
    if options.basis:
        tableau = form.named_basis(options.basis)
        for name, value in tableau.solution.items():
            if value < 0:
                hint = "Name a feasible basis, or leave the option out."
                raise OptionError("basis", f"this basis is not feasible: {name} = {value}", hint)
        return form, tableau
    # Of several unit columns in a row the rightmost is kept, which prefers a slack.
    starters = {} if "all" in options.artificials else dict(form.unit_columns())
    if lacking := [i for i in range(len(form.rows)) if i not in starters]:
        form = form.with_artificials(lacking, _naming(options))
    tableau = form.unpriced([name for _, name in sorted({**starters, **form.artificials}.items())])
    if lacking and not big_m:
        return form, tableau.priced("min", form.phase_one_costs())
    return form, tableau.priced(program.sense, form.big_m_costs(), program.constant)


def phase_two(form: StandardForm, last: Tableau) -> Tableau:
    """The rows that phase 1 ended with, less the artificial columns, under the user's costs."""
    tableau = last.without(last.artificial)
    costs = form.costs[: len(tableau.columns)]
    return tableau.priced(form.program.sense, costs, form.program.constant)


def _naming(options: SimplexOptions) -> Literal["x", "y"]:
    if "x" in options.artificials and "y" in options.artificials:
        raise OptionError("artificials", "x and y are two namings", "Keep one of them.")
    if "y" in options.artificials:
        return "y"
    return "x" if "x" in options.artificials or options.style not in ("manual", "matrix") else "y"
