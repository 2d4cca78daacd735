"""The dual point of the primal-dual method, followed from table to table."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from exactopt.methods.linear.primal_dual import dual_row_of, dual_update, multipliers_of
from exactopt.methods.linear.standard_form import StandardForm
from exactopt.methods.linear.tableau import Tableau
from exactopt.model.figures import Figure
from exactopt.model.working import RHS, WrittenTable
from exactopt.numbers.matrices import Vector, dot, solve
from exactopt.numbers.polynomial import Scalar, symbols_of
from exactopt.read.cells import figure_in


@dataclass(frozen=True)
class DualPoint:
    """`row` has w p_j - c_j by column, and the dual's value under the right-hand side.

    After a slip, `w` and `row` need not belong together. `theta` is the step that led here.
    """

    w: Vector
    row: Mapping[str, Scalar]
    theta: Scalar | None = None

    @classmethod
    def at(cls, form: StandardForm, w: Vector) -> DualPoint:
        return cls(w, {**dual_row_of(form, w), RHS: dot(w, form.rhs) + form.program.constant})

    @classmethod
    def behind(cls, form: StandardForm, row: Mapping[str, Scalar]) -> DualPoint | None:
        """The point that gives these entries, if one does."""
        costs = dict(zip(form.columns, form.costs, strict=True))
        sums = [entry + costs.get(name, -form.program.constant) for name, entry in row.items()]
        w = solve([form.column_of.get(name, form.rhs) for name in row], sums, len(form.rows))
        return None if w is None else cls.at(form, w)

    def broken(self, form: StandardForm) -> str | None:
        """The first column whose dual constraint it breaks."""
        way = 1 if form.program.sense == "min" else -1
        return next((name for name, entry in self.row.items() if name and way * entry > 0), None)

    def moves(
        self, form: StandardForm, tableaux: Sequence[Tableau], length: Scalar | None = None
    ) -> Iterator[DualPoint]:
        """Along each tableau's multipliers: by `length` if that is given, and as far as it may."""
        prices = {name: entry for name, entry in self.row.items() if name != RHS}
        way = 1 if form.program.sense == "min" else -1
        for tableau in tableaux:
            if any(map(symbols_of, tableau.reduced)):
                continue
            v = multipliers(form, tableau)
            slopes = {name: tableau.reduced_cost(name) for name in prices} | {RHS: tableau.value}
            update = dual_update(tableau, prices, self.w, v)
            for theta in ([] if length is None else [way * length]) + (
                [update.theta] if update else []
            ):
                w = tuple(w_i + theta * v_i for w_i, v_i in zip(self.w, v, strict=True))
                yield DualPoint(w, {k: a + theta * slopes[k] for k, a in self.row.items()}, theta)

    def with_entries(self, entries: Mapping[str, Scalar]) -> DualPoint:
        return replace(self, row={**self.row, **entries})


def multipliers(form: StandardForm, tableau: Tableau) -> Vector:
    """v. The objective row shows it only if every row has an artificial variable."""
    if len(form.artificials) < len(form.rows) or not tableau.artificial >= {
        *form.artificials.values()
    }:
        is_basis = form.tableau(tableau.basis) is not None
        return form.multipliers(tableau.basis if is_basis else (), form.phase_one_costs())
    return multipliers_of(form, tableau)


def dual_row_in(table: WrittenTable, form: StandardForm) -> dict[str, Figure]:
    """The figures of a table's last line, if it is clear which column each is under."""
    if not (footer := table.footer):
        return {}
    real = [name for name in table.columns if name not in form.artificials.values()]
    layouts = [
        layout
        for names in (real, table.columns)
        for layout in ((RHS, *names) if table.rhs_first else (*names, RHS), names)
    ]
    keys = next((layout for layout in layouts if len(layout) == len(footer.cells)), ())
    is_placed = footer.placed and len(footer.cells) != len(real) + 1
    cells = footer.placed if is_placed else dict(zip(keys, footer.cells, strict=False))
    figures = {key: figure_in(cell) for key, cell in (cells or {}).items() if key in (*real, RHS)}
    return {key: f for key, f in figures.items() if f and not symbols_of(f.value)}
