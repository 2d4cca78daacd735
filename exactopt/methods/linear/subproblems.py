"""The blocks of a decomposed program, each with the one tableau that it keeps."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from exactopt.methods.linear.pivoting import TableauStep, Walk
from exactopt.methods.linear.primal import Primal
from exactopt.methods.linear.simplex import optimise
from exactopt.model.certificates import Farkas
from exactopt.model.linear import LinearProgram
from exactopt.model.names import new_variables
from exactopt.model.problem import Sense
from exactopt.numbers.matrices import Matrix, Vector, coprime
from exactopt.numbers.polynomial import ZERO, Scalar


@dataclass(frozen=True)
class Part:
    """Block `number` of `whole`, by the positions of its variables and of its own rows."""

    whole: LinearProgram
    linking: int
    number: int
    positions: tuple[int, ...]
    rows: tuple[int, ...]

    def own(self, entries: Sequence[Scalar]) -> Vector:
        return tuple(entries[j] for j in self.positions)

    def spread(self, entries: Vector) -> Vector:
        """Over all the variables, with 0 for those of other blocks."""
        known = dict(zip(self.positions, entries, strict=True))
        return tuple(known.get(j, ZERO) for j in range(len(self.whole.variables)))

    @property
    def variables(self) -> tuple[str, ...]:
        return tuple(self.whole.variables[j] for j in self.positions)

    @property
    def costs(self) -> Vector:
        return self.own(self.whole.costs)

    @property
    def links(self) -> Matrix:
        """A_k, its columns of the linking rows."""
        return tuple(self.own(row.coefficients) for row in self.whole.rows[: self.linking])

    @property
    def region(self) -> LinearProgram:
        """S_k, with no objective."""
        typed = (self.whole.rows[i] for i in self.rows)
        rows = tuple(replace(row, coefficients=self.own(row.coefficients)) for row in typed)
        signs = tuple(self.whole.signs[j] for j in self.positions)
        return LinearProgram("min", self.variables, (ZERO,) * len(signs), rows, signs)

    def has_direction(self, direction: Vector) -> bool:
        """Whether S_k goes on for ever that way."""
        cone = tuple(replace(row, rhs=ZERO) for row in self.region.rows)
        return any(direction) and replace(self.region, rows=cone).is_feasible(direction)

    @property
    def slacks(self) -> list[str]:
        """Slack variables are numbered on through the rows of all the blocks."""
        rows = list(enumerate(self.whole.rows))[self.linking :]
        unequal = (i for i, row in rows if row.relation != "=")
        names = zip(unequal, new_variables(self.whole.variables), strict=False)
        return [name for i, name in names if i in self.rows]


def parts_of(program: LinearProgram, linking: int, split: bool) -> tuple[Part, ...]:
    """Variables that share a row other than the linking ones are in one block."""
    width = len(program.variables)
    # A row with no variable still has to hold, so it goes with the first block.
    used = {
        i: {j for j, entry in enumerate(row.coefficients) if entry} or {0}
        for i, row in list(enumerate(program.rows))[linking:]
    }
    groups = [{j} for j in range(width)] if split else [set(range(width))]
    for shared in used.values():
        joined = shared.union(*(group for group in groups if group & shared))
        groups = [joined, *(group for group in groups if not group & shared)]
    return tuple(
        Part(program, linking, k, tuple(sorted(group)), tuple(i for i in used if used[i] <= group))
        for k, group in enumerate(sorted(groups, key=min), 1)
    )


class Subproblem:
    """A block's tableau, which each new objective goes on from.

    `contradiction` has a multiplier for each of the block's rows if they cannot be met.
    """

    def __init__(self, part: Part) -> None:
        self.part = part
        first = optimise(part.region)
        names = dict(zip(first.form.slacks.values(), part.slacks, strict=True))

        def renamed(old: Sequence[str]) -> tuple[str, ...]:
            return tuple(names.get(name, name) for name in old)

        last = first.last
        self._form = replace(first.form, columns=renamed(first.form.columns))
        self._tableau = replace(last, columns=renamed(last.columns), basis=renamed(last.basis))
        proof = first.certificate
        self.contradiction = self._by_row(proof.multipliers) if isinstance(proof, Farkas) else None

    @property
    def point(self) -> Vector:
        return self._form.restore(self._tableau.solution)

    @property
    def duals(self) -> Mapping[int, Scalar]:
        """Those of the last objective, by position among the whole program's rows."""
        prices = self._form.multipliers(self._tableau.basis, self._tableau.costs)
        return self._by_row(self._form.for_typed_rows(prices))

    def solve(
        self, sense: Sense, costs: Vector, constant: Scalar
    ) -> tuple[list[TableauStep], Vector | None]:
        """The tables, and the extreme direction if the objective has no finite optimum."""
        padded = (*costs, *[ZERO] * (len(self._tableau.columns) - len(costs)))
        walk = Walk()
        self._tableau, stop = walk.run(self._tableau.priced(sense, padded, constant), Primal())
        if stop.variable is None:
            return walk.steps, None
        return walk.steps, coprime(self._form.restore(self._tableau.edge(stop.variable)))

    def _by_row(self, multipliers: Vector) -> dict[int, Scalar]:
        return dict(zip(self.part.rows, multipliers, strict=True))
