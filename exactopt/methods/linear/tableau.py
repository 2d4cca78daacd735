"""The one tableau, and the one pivot."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any, Self

from exactopt.model.problem import Sense
from exactopt.numbers.matrices import Matrix, Vector
from exactopt.numbers.polynomial import (
    ZERO,
    Monomial,
    Scalar,
    coefficient,
    from_terms,
    terms_of,
)
from exactopt.numbers.row import Row, eliminate

_NUMBERS: tuple[Monomial, ...] = ((),)


@dataclass(frozen=True)
class Tableau:
    """B^-1 A and B^-1 b, with z_j - c_j and the objective's value below them.

    Symbols (M, a parameter) occur only in the costs and the right-hand side, and a pivot is
    linear in both. So each symbol has a column of numbers of its own on the right and an
    objective row of its own below, and a pivot is integer arithmetic whatever the symbols.
    The properties put the layers together again, when somebody looks.
    """

    sense: Sense
    columns: tuple[str, ...]
    basis: tuple[str, ...]
    costs: Vector
    constant: Scalar
    artificial: frozenset[str]
    grid: tuple[Row, ...]
    rhs_layers: tuple[Monomial, ...]
    cost_layers: tuple[Monomial, ...]

    @classmethod
    def of(
        cls,
        columns: Sequence[str],
        rows: Iterable[Sequence[Scalar]],
        rhs: Sequence[Scalar],
        basis: Sequence[str],
        artificial: Collection[str] = (),
    ) -> Tableau:
        """The rows just as given, with no objective row yet."""
        layers = _layers(rhs)
        grid = tuple(Row.of((*row, *_split(b, layers))) for row, b in zip(rows, rhs, strict=True))
        names = tuple(columns), tuple(basis)
        return cls("min", *names, (), ZERO, frozenset(artificial), grid, layers, ())

    def with_objective_row(self, reduced: Sequence[Scalar], value: Scalar) -> Tableau:
        """This objective row just as given, whether or not it is priced out."""
        loose = from_terms((m, f) for m, f in terms_of(value).items() if m not in self.rhs_layers)
        layers = _layers([*reduced, loose])

        def corner(layer: Monomial) -> Iterable[Fraction]:
            if layer:
                return _split(coefficient(value, *layer), self.rhs_layers)
            return (ZERO if m and m in layers else coefficient(value, *m) for m in self.rhs_layers)

        below = [Row.of((*(coefficient(r, *m) for r in reduced), *corner(m))) for m in layers]
        return replace(self, grid=(*self._body, *below), cost_layers=layers)

    def priced(self, sense: Sense, costs: Sequence[Scalar], constant: Scalar = ZERO) -> Self:
        """The same rows, with the objective row worked out afresh from `costs`."""
        layers = _layers([*costs, constant])
        below = []
        for layer in layers:
            corner = _split(coefficient(constant, *layer), self.rhs_layers)
            own = costs if layers == _NUMBERS else [coefficient(cost, *layer) for cost in costs]
            entries, denominator = Row.of((*own, *corner))
            prices = Row(
                (*[-n for n in entries[: len(costs)]], *entries[len(costs) :]), denominator
            )
            for name, row in zip(self.basis, self._body, strict=True):
                prices = prices.cleared_by(row, self.position[name])
            below.append(prices)
        objective: dict[str, Any] = {"sense": sense, "costs": tuple(costs), "constant": constant}
        return replace(self, grid=(*self._body, *below), cost_layers=layers, **objective)

    def pivot(self, entering: str, leaving: str) -> Self:
        """`entering` takes the row of `leaving`. Whether that is legal is for a method to say."""
        i = self.basis.index(leaving)
        grid = eliminate(self.grid, i, self.columns.index(entering))
        return replace(self, grid=grid, basis=(*self.basis[:i], entering, *self.basis[i + 1 :]))

    def with_basis(self, basis: Sequence[str]) -> Tableau | None:
        """The tableau of another basis, with its rows in that order; None if it is singular.

        A shorter basis will do if the rows that it leaves over are redundant.
        """
        grid, free, order = self.grid, list(range(len(self.basis))), []
        for name in basis:
            column = self.position[name]
            i = next((i for i in free if grid[i].numerators[column]), None)
            if i is None:
                return None
            grid = eliminate(grid, i, column)
            free.remove(i)
            order.append(i)
        unheeded = {self.position[name] for name in self.artificial}
        if any(n and j not in unheeded for i in free for j, n in enumerate(grid[i].numerators)):
            return None
        grid = (*(grid[i] for i in order), *grid[len(self.basis) :])
        return replace(self, grid=grid, basis=tuple(basis))

    def without(self, names: Collection[str]) -> Self:
        """Without these columns, and without the rows of those that are basic."""
        kept = [j for j, name in enumerate(self.columns) if name not in names]
        width = len(self.columns)
        entries = [*kept, *range(width, width + len(self.rhs_layers))]
        dropped = {i for i, name in enumerate(self.basis) if name in names}
        return replace(
            self,
            columns=tuple(self.columns[j] for j in kept),
            basis=tuple(name for name in self.basis if name not in names),
            costs=tuple(self.costs[j] for j in kept) if self.costs else (),
            artificial=self.artificial.difference(names),
            grid=tuple(row.select(entries) for i, row in enumerate(self.grid) if i not in dropped),
        )

    def with_row(self, slack: str, coefficients: Mapping[str, Scalar], rhs: Scalar) -> Tableau:
        """A last row `coefficients + slack = rhs`, written under the others and not yet reduced."""
        new = (*(coefficients.get(name, ZERO) for name in self.columns), Fraction(1))
        rows = [*((*row, ZERO) for row in self.rows), new]
        columns, basis = (*self.columns, slack), (*self.basis, slack)
        longer = Tableau.of(columns, rows, (*self.rhs, rhs), basis, self.artificial)
        longer = replace(
            longer, sense=self.sense, costs=(*self.costs, ZERO), constant=self.constant
        )
        return longer.with_objective_row((*self.reduced, ZERO), self.value)

    @cached_property
    def position(self) -> Mapping[str, int]:
        return {name: j for j, name in enumerate(self.columns)}

    @property
    def vertex(self) -> Hashable:
        """What comes round again when a method cycles."""
        return frozenset(self.basis)

    @property
    def nonbasic(self) -> tuple[str, ...]:
        basic = set(self.basis)
        return tuple(name for name in self.columns if name not in basic)

    @cached_property
    def rows(self) -> Matrix:
        return tuple(row.values(0, len(self.columns)) for row in self._body)

    @cached_property
    def rhs(self) -> Vector:
        return tuple(map(self._right_of, self._body))

    @cached_property
    def reduced(self) -> Vector:
        """z_j - c_j for every column."""
        layers = [row.values(0, len(self.columns)) for row in self._below]
        if self.cost_layers == _NUMBERS:
            return layers[0]
        return tuple(_joined(self.cost_layers, entries) for entries in zip(*layers, strict=True))

    @cached_property
    def value(self) -> Scalar:
        return self._corner

    @property
    def solution(self) -> dict[str, Scalar]:
        """The basic solution, over all columns."""
        return dict.fromkeys(self.columns, ZERO) | dict(zip(self.basis, self.rhs, strict=True))

    def column(self, name: str) -> tuple[Fraction, ...]:
        j = self.position[name]
        return tuple(row.at(j) for row in self._body)

    def row(self, basic: str) -> dict[str, Fraction]:
        values = self.grid[self.basis.index(basic)].values(0, len(self.columns))
        return dict(zip(self.columns, values, strict=True))

    def reduced_cost(self, name: str) -> Scalar:
        return _joined(self.cost_layers, [row.at(self.position[name]) for row in self._below])

    def edge(self, entering: str) -> dict[str, Scalar]:
        """The change in every variable per unit of `entering`."""
        change: dict[str, Scalar] = dict.fromkeys(self.columns, ZERO)
        change.update(zip(self.basis, (-entry for entry in self.column(entering)), strict=True))
        return change | {entering: Fraction(1)}

    def gains(self) -> dict[str, tuple[int, ...]]:
        """The improving columns, each with a key that orders them by |z_j - c_j|, M part first."""
        if len(self.cost_layers) == 1:
            way = -1 if self.sense == "max" else 1
            prices = zip(self.columns, self.grid[-1].numerators, strict=False)
            return {name: (way * price,) for name, price in prices if way * price > 0}
        layers = [row.numerators[: len(self.columns)] for row in self._below]
        if self.sense == "max":
            layers = [[-entry for entry in layer] for layer in layers]
        level = (0,) * len(layers)
        keys = zip(self.columns, zip(*layers, strict=True), strict=True)
        return {name: key for name, key in keys if key > level}

    def level_columns(self) -> list[str]:
        """The non-basic ones with z_j - c_j = 0."""
        prices = zip(self.columns, *(row.numerators for row in self._below), strict=False)
        return [name for name, *own in prices if not any(own) and name not in self.basis]

    def negative_rows(self) -> dict[str, Scalar]:
        """The negative right-hand sides, by basic variable."""
        return {name: b for name, b in zip(self.basis, self.rhs, strict=True) if b < 0}

    def ratios(self, entering: str) -> dict[str, Scalar]:
        """b_i / y_ik by basic variable, over the rows with y_ik > 0."""
        j = self.columns.index(entering)
        # The row's denominator cancels, so the entry can stand in for it.
        return {
            name: self._right_of(Row(row.numerators, row.numerators[j]))
            for name, row in zip(self.basis, self.grid, strict=False)
            if row.numerators[j] > 0
        }

    def nearest_rows(self, entering: str) -> list[str]:
        """The basic variables that tie for the least ratio. In numbers, no fraction is made."""
        if self.rhs_layers != _NUMBERS:
            return least(self.ratios(entering))
        j, top, bottom, tied = self.columns.index(entering), 1, 0, list[str]()
        for name, (entries, _) in zip(self.basis, self.grid, strict=False):
            if entries[j] > 0 and (gap := entries[-1] * bottom - top * entries[j]) <= 0:
                top, bottom, tied = entries[-1], entries[j], [name] if gap else [*tied, name]
        return tied

    @property
    def _body(self) -> tuple[Row, ...]:
        return self.grid[: len(self.basis)]

    @property
    def _below(self) -> tuple[Row, ...]:
        return self.grid[len(self.basis) :]

    @property
    def _corner(self) -> Scalar:
        return from_terms(
            (tuple(sorted(layer + monomial)), factor)
            for layer, row in zip(self.cost_layers, self._below, strict=True)
            for monomial, factor in terms_of(self._right_of(row)).items()
        )

    def _right_of(self, row: Row) -> Scalar:
        if self.rhs_layers == _NUMBERS:
            return row.at(-1)
        return _joined(self.rhs_layers, row.values(len(self.columns)))


def least(values: Mapping[str, Scalar]) -> list[str]:
    """The names that tie for the least value, in their order."""
    smallest = min(values.values(), default=None)
    return [name for name, value in values.items() if value == smallest]


def _layers(values: Iterable[Scalar]) -> tuple[Monomial, ...]:
    """The monomials in `values`, with the constant last, so that M is compared first."""
    found = {m for value in values if not isinstance(value, Fraction) for m in value.terms}
    return tuple(sorted(found | {()}, reverse=True))


def _split(value: Scalar, layers: Sequence[Monomial]) -> list[Fraction]:
    if layers == _NUMBERS and type(value) is Fraction:
        return [value]
    return [coefficient(value, *layer) for layer in layers]


def _joined(layers: Sequence[Monomial], entries: Sequence[Fraction]) -> Scalar:
    return entries[0] if layers == _NUMBERS else from_terms(zip(layers, entries, strict=True))
