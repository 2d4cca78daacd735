"""The master program of a decomposition, which knows only the columns in its basis."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

from exactopt.methods.linear.standard_form import StandardForm
from exactopt.methods.linear.subproblems import Part, Subproblem
from exactopt.methods.linear.tableau import least
from exactopt.model.linear import LinearProgram
from exactopt.model.problem import OPPOSITE, Sense
from exactopt.numbers.matrices import Matrix, Vector, dot, inverse, transpose, unit_vector
from exactopt.numbers.polynomial import ONE, ZERO, Scalar, rational


@dataclass(frozen=True)
class Column:
    """A variable of the master. `x` is the point or the direction that it is the weight of.

    A point that is found again has a new name, and is yet the same column.
    """

    name: str = field(compare=False)
    role: Literal["slack", "artificial", "point", "direction"]
    entries: Vector
    x: Vector
    block: int = 0


@dataclass(frozen=True)
class Master:
    """The linking rows, and below them one row for each block's weights to add up to 1."""

    program: LinearProgram
    parts: tuple[Part, ...]
    basis: tuple[Column, ...] = ()
    phase: int | None = None

    @classmethod
    def at(
        cls, program: LinearProgram, parts: tuple[Part, ...], points: Sequence[Vector]
    ) -> Master:
        """A linking row starts with its slack if it can, and else with an artificial variable."""
        empty = cls(program, parts)
        weights = [empty.point_column(part, 1, p) for part, p in zip(parts, points, strict=True)]
        rows, slacks = program.rows[: empty.linking], empty.slacks
        rests = [row.rhs - sum(w.entries[i] for w in weights) for i, row in enumerate(rows)]
        basis = {i: slack for i, slack in slacks.items() if rests[i] * slack.entries[i] >= 0}
        lacking = [i for i in range(len(rows)) if i not in basis]
        for k, i in enumerate(lacking, 1):
            name = f"y{k}" if lacking[1:] else "y"
            basis[i] = empty.unit_column(name, "artificial", i, -1 if rests[i] < 0 else 1)
        columns = (*(basis[i] for i in sorted(basis)), *weights)
        return cls(program, parts, columns, 1 if lacking else None)

    @property
    def linking(self) -> int:
        return self.parts[0].linking

    @property
    def sense(self) -> Sense:
        return "min" if self.phase == 1 else self.program.sense

    @property
    def slacks(self) -> dict[int, Column]:
        return {
            i: self.unit_column(
                f"v{i + 1}" if self.linking > 1 else "v",
                "slack",
                i,
                1 if row.relation == "<=" else -1,
            )
            for i, row in enumerate(self.program.rows[: self.linking])
            if row.relation != "="
        }

    def point_column(self, part: Part, number: int, point: Vector) -> Column:
        name = f"lambda{part.number}_{number}" if self.parts[1:] else f"lambda{number}"
        below = unit_vector(part.number - 1, len(self.parts))
        entries = (*(dot(row, point) for row in part.links), *below)
        return Column(name, "point", entries, part.spread(point), part.number)

    def direction_column(self, part: Part, number: int, direction: Vector) -> Column:
        entries = (*(dot(row, direction) for row in part.links), *[ZERO] * len(self.parts))
        return Column(f"mu{number}", "direction", entries, part.spread(direction), part.number)

    def cost(self, column: Column) -> Scalar:
        if self.phase == 1:
            return ONE if column.role == "artificial" else ZERO
        return dot(self.program.costs, column.x)

    @cached_property
    def inverse(self) -> Matrix:
        inverted = inverse(transpose((column.entries for column in self.basis), len(self.basis)))
        assert inverted is not None, "a basis is not singular"
        return inverted

    @cached_property
    def multipliers(self) -> Vector:
        """w, and then an alpha for each block."""
        costs = list(map(self.cost, self.basis))
        return tuple(dot(costs, column) for column in transpose(self.inverse, len(costs)))

    @cached_property
    def rhs(self) -> Vector:
        links = (row.rhs for row in self.program.rows[: self.linking])
        return self.updated((*links, *[ONE] * len(self.parts)))

    @property
    def value(self) -> Scalar:
        constant = ZERO if self.phase == 1 else self.program.constant
        return dot(map(self.cost, self.basis), self.rhs) + constant

    def updated(self, entries: Vector) -> Vector:
        """B^-1 times a column."""
        return tuple(dot(row, entries) for row in self.inverse)

    def combined(self, weights: Vector) -> Vector:
        """The basic points and directions added up with these weights."""
        entries = transpose((column.x for column in self.basis), len(self.program.variables))
        return tuple(dot(weights, own) for own in entries)

    def reduced(self, column: Column) -> Scalar:
        return dot(self.multipliers, column.entries) - self.cost(column)

    def gain(self, column: Column) -> Scalar:
        """Positive if the column improves the objective."""
        return self.reduced(column) if self.sense == "min" else -self.reduced(column)

    def subproblem(self, part: Part, multipliers: Vector) -> tuple[Vector, Scalar]:
        """Its costs w A_k - c_k, and its constant alpha_k."""
        w, columns = multipliers[: self.linking], transpose(part.links, len(part.positions))
        costs = (ZERO,) * len(columns) if self.phase == 1 else part.costs
        own = tuple(dot(w, column) - cost for column, cost in zip(columns, costs, strict=True))
        return own, multipliers[self.linking + part.number - 1]

    def best_gain(self, part: Part, multipliers: Vector) -> Scalar | None:
        """That of the subproblem's optimum under these multipliers; None if it has no bound."""
        objective = self.subproblem(part, multipliers)
        tables, direction = Subproblem(part).solve(OPPOSITE[self.sense], *objective)
        value = tables[-1].tableau.value
        return None if direction else value if self.sense == "min" else -value

    def form(self, columns: Mapping[str, Column]) -> StandardForm:
        """The master program with just these columns."""
        links = (row.rhs for row in self.program.rows[: self.linking])
        artificial = (name for name, column in columns.items() if column.role == "artificial")
        return StandardForm(
            self.program,
            columns=tuple(columns),
            costs=tuple(dot(self.program.costs, column.x) for column in columns.values()),
            rows=transpose((c.entries for c in columns.values()), self.linking + len(self.parts)),
            rhs=(*links, *[ONE] * len(self.parts)),
            parts={
                variable: {name: column.x[j] for name, column in columns.items()}
                for j, variable in enumerate(self.program.variables)
            },
            slacks={},
            negated_rows=frozenset(),
            artificials=dict(enumerate(artificial)),
        )

    def ratios(self, entering: Column) -> dict[str, Scalar]:
        """In phase 2 an artificial variable must stay at 0, so an entry of either sign limits."""
        rows = zip(self.basis, self.rhs, self.updated(entering.entries), strict=True)
        return {
            basic.name: b / rational(entry)
            for basic, b, entry in rows
            if entry > 0 or (entry and self.phase == 2 and basic.role == "artificial")
        }

    def leaving(self, entering: Column, anchor: Master | None) -> Column | None:
        """The top row of least ratio, or the lexicographically least as seen from `anchor`."""
        names = least(self.ratios(entering))
        tied = [i for i, basic in enumerate(self.basis) if basic.name in names]
        if anchor:
            column = self.updated(entering.entries)

            def rank(i: int) -> tuple[bool, list[Scalar]]:
                row = (dot(self.inverse[i], old.entries) for old in anchor.basis)
                return self.basis[i].role != "artificial", [a / rational(column[i]) for a in row]

            tied.sort(key=rank)
        return self.basis[tied[0]] if tied else None

    def pivot(self, entering: Column, leaving: Column) -> Master:
        return replace(self, basis=tuple(entering if c is leaving else c for c in self.basis))

    def unit_column(
        self, name: str, role: Literal["slack", "artificial"], row: int, sign: int
    ) -> Column:
        entries = tuple(sign * entry for entry in unit_vector(row, self.linking + len(self.parts)))
        return Column(name, role, entries, (ZERO,) * len(self.program.variables))
