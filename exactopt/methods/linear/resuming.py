"""The optimal tableau from which to go on, whichever method found the optimum."""

from __future__ import annotations

from collections.abc import Sequence

from exactopt.methods.linear.pivoting import PivotStep, Walk
from exactopt.methods.linear.primal import Primal
from exactopt.methods.linear.simplex import SimplexResult, concluded, optimise
from exactopt.methods.linear.standard_form import StandardForm
from exactopt.model.certificates import Optimality
from exactopt.model.linear import LinearProgram
from exactopt.model.result import Result
from exactopt.numbers.matrices import Vector, independent_rows


def resumed(program: LinearProgram, result: Result) -> SimplexResult:
    """From the result's last basis, or else from one at its optimal vertex, or else afresh."""
    if not isinstance(result.certificate, Optimality):
        return optimise(program)
    form = StandardForm.of(program)
    tables = [step for step in result.steps if isinstance(step, PivotStep)]
    basis = _basis_at(form, result.certificate.point, tables[-1].basis if tables else ())
    tableau = form.tableau(basis)
    if tableau is None or tableau.negative_rows():
        return optimise(program)
    # At a degenerate vertex a basis that had to be filled up may not be optimal yet.
    walk = Walk()
    last, stop = walk.run(tableau, Primal())
    kept = independent_rows(form.rows)
    dropped = [i for i in range(len(form.rows)) if i not in kept]
    return concluded(form, walk, last, stop, dropped)


def _basis_at(form: StandardForm, point: Vector, last: Sequence[str]) -> list[str]:
    """The columns that are positive at `point`, filled up from `last` and then from the left."""
    known = [name for name in last if name in form.columns]
    positive = [name for name, value in form.lift(point).items() if value]
    wanted = list(dict.fromkeys([*positive, *known, *form.columns]))
    chosen = {wanted[k] for k in independent_rows([form.column_of[name] for name in wanted])}
    return [name for name in dict.fromkeys([*known, *form.columns]) if name in chosen]
