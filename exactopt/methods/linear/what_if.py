"""A changed problem, solved from the final tableau of the problem as it was."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, TypeAlias

from exactopt.methods.linear.dual_pivots import Dual
from exactopt.methods.linear.endings import LinearResult, dual_ending, primal_ending
from exactopt.methods.linear.pivoting import TableauStep, Walk, pivots_of
from exactopt.methods.linear.primal import Primal
from exactopt.methods.linear.simplex import SimplexResult, optimise
from exactopt.methods.linear.standard_form import StandardForm
from exactopt.methods.linear.tableau import Tableau
from exactopt.model.changes import Change, NewVariable
from exactopt.model.linear import LinearProgram, Pivot
from exactopt.model.names import numbered, split_name
from exactopt.model.problem import Relation
from exactopt.model.result import Result, internal
from exactopt.numbers.matrices import Vector
from exactopt.numbers.polynomial import ZERO, Scalar

Way: TypeAlias = Literal["none", "simplex", "dual-simplex", "restart"]


@dataclass(frozen=True)
class ChangedForm(StandardForm):
    """The old columns under their old names, then the added variables, then the added slacks.

    No row is negated. An added equation is two rows, so `origins` gives each row's place in
    `program`.
    """

    origins: Sequence[int] = field(kw_only=True)

    def for_typed_rows(self, multipliers: Iterable[Scalar]) -> Vector:
        sums: list[Scalar] = [ZERO] * len(self.program.rows)
        for i, w in zip(self.origins, multipliers, strict=True):
            sums[i] += w
        return tuple(sums)


@dataclass(frozen=True, kw_only=True)
class AddedRowStep(TableauStep):
    """The old final tableau with the new rows under it, not yet reduced."""

    kind = "added-row"


@dataclass(frozen=True, kw_only=True)
class ChangeResult(LinearResult):
    """`start` is the tableau of the old basis for the new data, if that is still a basis."""

    change: Change = internal()
    form: ChangedForm = internal()
    start: Tableau | None = internal()
    restart: SimplexResult | None = internal(default=None)
    by: Way
    pivots: tuple[Pivot, ...]


@dataclass(frozen=True, kw_only=True)
class WhatIfResult(LinearResult):
    """It ends as its change does. Several changes have no one ending, and the status is `done`."""

    solved: SimplexResult = internal()
    changes: tuple[ChangeResult, ...]

    def parts(self) -> Iterable[Result]:
        return (self.solved, *self.changes)


def what_if(solved: SimplexResult, changes: Sequence[Change]) -> WhatIfResult:
    results = tuple(reoptimise(solved, change) for change in changes)
    if len(results) != 1:
        return WhatIfResult(status="done", program=solved.program, solved=solved, changes=results)
    return WhatIfResult(
        **results[0].ending(), steps=results[0].steps, solved=solved, changes=results
    )


def reoptimise(solved: SimplexResult, change: Change) -> ChangeResult:
    """Go on by whichever method keeps the kind of feasibility that the change has left."""
    form = _changed_form(solved.program, change)
    steps: list[TableauStep] = []
    start = restart = None
    if solved.status == "optimal":
        added = {i: name for i, name in form.slacks.items() if i >= len(solved.program.rows)}
        steps += _added_rows(solved.last, form, added)
        start = form.tableau((*solved.last.basis, *added.values()))
    by = _way(start)
    if start is None or by == "restart":
        restart = optimise(form.program)
        steps += [TableauStep(tableau=start)] if start else []
        ending, later = restart.ending(), restart.steps
    else:
        walk = Walk()
        rules, read_off = (
            (Dual(), dual_ending) if by == "dual-simplex" else (Primal(), primal_ending)
        )
        ending, later = read_off(form, *walk.run(start, rules)).ending(), tuple(walk.steps)
    return ChangeResult(
        **ending,
        change=change,
        form=form,
        start=start,
        restart=restart,
        by=by,
        steps=(*steps, *later),
        pivots=pivots_of(later),
    )


def _way(start: Tableau | None) -> Way:
    if start is None:
        return "restart"
    if start.negative_rows():
        return "restart" if start.gains() else "dual-simplex"
    return "simplex" if start.gains() else "none"


def _changed_form(old: LinearProgram, change: Change) -> ChangedForm:
    before, program = StandardForm.of(old), change.applied(old)
    for edit in change.edits:
        if isinstance(edit, NewVariable) and edit.variable in before.columns:
            cause = f"the name {edit.variable} is taken by a column of the tableau"
            raise edit.error(cause, f"The next free name is {next(before.fresh_names())}.")
    split = list(_split_rows(program, len(old.rows)))
    rows = tuple(replace(program.rows[i], relation=relation) for i, relation in split)
    after = StandardForm.of(replace(program, rows=rows), keep_rhs=True)

    # `after` has numbered its columns afresh, so each is matched to an old one by its role.
    added = program.variables[len(old.variables) :]
    parts = {**before.parts, **{name: {name: 1} for name in added}}
    fresh = _later_names(before, added)
    slacks = {i: before.slacks.get(i) or next(fresh) for i in after.slacks}
    source = {slacks[i]: name for i, name in after.slacks.items()}
    for name, part in parts.items():
        source.update(zip(part, after.parts[name], strict=True))
    columns = (*before.columns, *added, *(slacks[i] for i in range(len(old.rows), len(rows))))
    order = [after.columns.index(source[name]) for name in columns]
    return ChangedForm(
        program,
        columns,
        tuple(after.costs[j] for j in order),
        tuple(tuple(row[j] for j in order) for row in after.rows),
        after.rhs,
        parts,
        slacks,
        frozenset(),
        origins=[i for i, _ in split],
    )


def _split_rows(program: LinearProgram, old_rows: int) -> Iterator[tuple[int, Relation]]:
    """An added equation goes in as two inequalities, so that each has a slack to be basic."""
    for i, row in enumerate(program.rows):
        if i >= old_rows and row.relation == "=":
            yield from ((i, "<="), (i, ">="))
        else:
            yield i, row.relation


def _later_names(form: StandardForm, added: Sequence[str]) -> Iterator[str]:
    """Names that go on from all the columns, the added variables among them."""
    stem, first = split_name(next(form.fresh_names()))
    used = [int(number) for own, number in map(split_name, added) if own == stem and number]
    start = max([int(first), *(number + 1 for number in used)])
    return numbered(stem, {*form.columns, *form.program.variables}, start)


def _added_rows(last: Tableau, form: ChangedForm, added: dict[int, str]) -> list[AddedRowStep]:
    """Nothing if there are none, or if one of them needs a column that `last` does not have."""
    for i, slack in added.items():
        sign = form.column_of[slack][i]
        row = {name: sign * a for name, a in zip(form.columns, form.rows[i], strict=True) if a}
        if not row.keys() <= {*last.columns, slack}:
            return []
        last = last.with_row(slack, row, sign * form.rhs[i])
    return [AddedRowStep(tableau=last)] if added else []
