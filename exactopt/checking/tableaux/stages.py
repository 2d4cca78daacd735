"""The basis, the method and the phase of each table, as the tables themselves show them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from exactopt.checking.tableaux.basis import bases_of
from exactopt.checking.tableaux.columns import Columns, Sample
from exactopt.checking.tableaux.stage import Stage, rules_for
from exactopt.checking.tableaux.truth import Aim, Truth
from exactopt.methods.linear.dual_pivots import Dual
from exactopt.methods.linear.primal import artificials_above_zero
from exactopt.model.errors import InputError
from exactopt.model.working import RHS, WrittenRow, WrittenTable
from exactopt.numbers.polynomial import ONE, ZERO, M, Scalar, coefficient

Adapter = Callable[[Stage, Stage | None], Stage]
"""Turns a stage into a method's own kind, given the one before."""


def stages_of(
    tables: Sequence[WrittenTable], columns: Columns, adapt: Adapter = lambda stage, before: stage
) -> list[Stage]:
    if not tables:
        return []
    samples = list(zip(tables, bases_of(tables), strict=True))
    extension = next((sample for sample in samples if _has_added_row(sample[0], columns)), None)
    bound = _bound_column(extension[0]) if extension else None
    first = _without_bound(samples[0], bound)
    narrower = [s for s in samples if not bound and set(s[0].columns) < set(first[0].columns)]
    plain = columns.truth_for([first, *narrower[-1:]])
    longer = _extended(plain, extension, bound) if extension and bound else plain

    stages: list[Stage] = []
    for step, (table, basis) in enumerate(samples, 1):
        truth = longer if bound in table.columns else plain
        _require_known_columns(table, truth)
        aim = _aim(table, basis, truth, stages[-1] if stages else None)
        true, _ = truth.table(table.columns, basis, aim)
        if (
            true is None
            and (not stages or len(basis) != len(stages[-1].basis))
            and not _dropped_by_slip(stages, basis)
        ):
            cause = f"{', '.join(basis)} is not a basis of the exercise"
            raise InputError(
                cause, table.place, "Check that no row is missing, and check the labels."
            )
        if stages:
            is_dual = isinstance(stages[0].rules, Dual)
        else:
            is_dual = bool(bound or (true and true.negative_rows() and not true.gains()))
        rules = Dual() if is_dual else rules_for(aim, truth)
        own_bound = bound if bound in table.columns else None
        stage = Stage(step, table, basis, truth, aim, rules, own_bound)
        stages.append(adapt(stage, stages[-1] if stages else None))
    return stages


def _aim(table: WrittenTable, basis: tuple[str, ...], truth: Truth, before: Stage | None) -> Aim:
    if before is None:
        # Where the artificial rows add up to nothing, a Big-M table shows no M.
        aim = truth.first_aim(table)
        is_big_m = (
            aim == "phase-one"
            and truth.misfits(table, basis, aim)
            and not truth.misfits(table, basis, "big-m")
        )
        return "big-m" if is_big_m else aim
    if before.aim != "phase-one":
        return before.aim
    if not truth.has_artificials(table):
        return "own"
    # Some writers keep the artificial columns through phase 2.
    is_over = (
        before.true and set(basis) == set(before.basis) and not artificials_above_zero(before.true)
    )
    fits_better = is_over and truth.misfits(table, basis, "own") + 1 < truth.misfits(
        table, basis, "phase-one"
    )
    return "own" if fits_better else "phase-one"


def _dropped_by_slip(stages: Sequence[Stage], basis: Sequence[str]) -> bool:
    """Whether the only rows lost since the table before are those of artificial variables."""
    if not stages:
        return False
    artificial = set(stages[-1].truth.form.artificials.values())
    return len(basis) >= len(set(stages[-1].basis) - artificial) and len(basis) < len(
        stages[-1].basis
    )


def _require_known_columns(table: WrittenTable, truth: Truth) -> None:
    needed = set(truth.form.columns).difference(truth.form.artificials.values())
    for name in sorted(set(table.columns).difference(truth.form.columns)):
        raise InputError(
            f"the column {name} is not in the first table",
            table.place,
            "Keep one name for it throughout.",
        )
    for name in sorted(needed.difference(table.columns)):
        raise InputError(
            f"this table has no column {name}",
            table.place,
            "Only an artificial column may be dropped.",
        )


def _has_added_row(table: WrittenTable, columns: Columns) -> bool:
    has_m = any(coefficient(row.cells[RHS].value, "M") for row in table.rows if RHS in row.cells)
    return has_m and len(table.rows) > columns.rank


def _bound_column(table: WrittenTable) -> str:
    """The added row's slack, whose column holds the coefficients of M; the last on a tie."""

    def misfits(column: str) -> int:
        rows = [row.cells for row in table.rows if RHS in row.cells and column in row.cells]
        return sum(not cells[column].agrees(coefficient(cells[RHS].value, "M")) for cells in rows)

    return min(reversed(table.columns), key=misfits)


def _without_bound(sample: Sample, bound: str | None) -> Sample:
    table, basis = sample
    if bound not in table.columns:
        return sample

    def trimmed(row: WrittenRow) -> WrittenRow:
        return replace(row, cells={key: cell for key, cell in row.cells.items() if key != bound})

    kept = [
        (name, trimmed(row)) for name, row in zip(basis, table.rows, strict=True) if name != bound
    ]
    columns = tuple(name for name in table.columns if name != bound)
    smaller = replace(
        table,
        columns=columns,
        rows=tuple(row for _, row in kept),
        objective=trimmed(table.objective),
    )
    return smaller, tuple(name for name, _ in kept)


def _extended(truth: Truth, extension: Sample, bound: str) -> Truth:
    """With the added row. It must hold the columns of wrong sign, and may leave others out."""
    (table, basis), form = extension, truth.form
    rows = dict(zip(basis, table.rows, strict=True))
    entries: dict[str, Scalar]
    if bound in rows:
        true, _ = truth.table(form.columns, tuple(name for name in basis if name != bound), "own")
        left_out = {name for name, cell in rows[bound].cells.items() if not cell.value}
        left_out = left_out.difference(true.gains() if true else ()).union(basis)
        entries = {name: ZERO if name in left_out else ONE for name in form.columns}
        entries.update({bound: ONE, RHS: M})
    else:
        # The table that adds the row is left out, so the row is taken as it now stands.
        row = next(r for r in table.rows if RHS in r.cells and coefficient(r.cells[RHS].value, "M"))
        entries = {
            key: cell.value if key == RHS else coefficient(cell.value)
            for key, cell in row.cells.items()
        }
    columns = (*form.columns, bound)
    added = tuple(entries.get(name, ZERO) for name in columns)
    matrix = (*((*row, ZERO) for row in form.rows), added)
    return Truth(
        replace(
            form,
            columns=columns,
            costs=(*form.costs, ZERO),
            rows=matrix,
            rhs=(*form.rhs, entries[RHS]),
        )
    )
