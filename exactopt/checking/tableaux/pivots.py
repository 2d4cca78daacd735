"""Judging pivots. One is a mistake only if it is illegal in every version of its table."""

from __future__ import annotations

from collections.abc import Hashable

from exactopt.checking.findings import Mistake
from exactopt.checking.tableaux.causes import pivot_cause
from exactopt.checking.tableaux.follow_through import JudgedTable
from exactopt.checking.tableaux.stage import Stage
from exactopt.methods.linear.pivoting import PivotRules
from exactopt.methods.linear.tableau import Tableau
from exactopt.model.linear import Pivot
from exactopt.model.working import RHS

_MOST_LEFT_OUT = 3
_MOST_BASES = 200


def pivot_mistake(judged: JudgedTable, following: JudgedTable | None) -> Mistake | None:
    """The pivot that leads to the `following` table, or that is marked in the last."""
    stage = judged.stage
    marked = _marked(stage)
    pivot = following.pivot if following else marked
    if pivot is None or pivot.entering not in stage.table.columns or judged.is_unpriced:
        return None
    settings = [(stage.rules, tableau) for tableau in judged.readings]
    if following and following.stage.aim != stage.aim:
        # The table that opens phase 2 may have been left out.
        later = following.stage
        settings += [
            (later.rules, later.truth.priced(tableau, later.aim)) for _, tableau in settings
        ]
    objections = [rules.objection(t, pivot) if rules.applies(t) else None for rules, t in settings]
    if (objection := objections[0]) is None or not all(objections):
        return None
    if (
        following
        and pivot != marked
        and any(_leads_to(*setting, following.stage.vertex) for setting in settings)
    ):
        return None
    return Mistake(
        kind=objection.fault,
        step=stage.step,
        found=getattr(pivot, objection.fault),
        expected=objection.better,
        cause=pivot_cause(objection),
        line=dict(stage.rows).get(pivot.leaving, stage.table.objective).place.line,
        about="pivot",
        position=(pivot.leaving, pivot.entering),
        source=objection,
        sign=judged.convention.reduced,
    )


def _marked(stage: Stage) -> Pivot | None:
    marks = [
        Pivot(column, name)
        for name, row in stage.rows
        for column, figure in row.cells.items()
        if figure.marked and column != RHS and column not in stage.basis
    ]
    return marks[0] if len(marks) == 1 else None


def _leads_to(rules: PivotRules, tableau: Tableau, vertex: Hashable) -> bool:
    """Whether a few legal pivots reach `vertex`.

    At a degenerate vertex, legal pivots whose tables are left out can look like one illegal pivot.
    """
    frontier, seen = [tableau], {tableau.vertex}
    for _ in range(_MOST_LEFT_OUT + 1):
        reached = []
        for current in frontier:
            for pivot in rules.legal_pivots(current):
                if len(seen) < _MOST_BASES and (moved := current.pivot(*pivot)).vertex not in seen:
                    seen.add(moved.vertex)
                    reached.append(moved)
        frontier = reached
    return vertex in seen
