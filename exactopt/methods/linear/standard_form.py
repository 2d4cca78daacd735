"""Ax = b, x >= 0, with the way back to the user's own variables and rows."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice
from typing import Literal

from exactopt.methods.linear.tableau import Tableau
from exactopt.model.errors import OptionError
from exactopt.model.linear import LinearProgram, LinearRow, linear_program
from exactopt.model.names import new_variables, numbered, split_name
from exactopt.model.options import Options, option
from exactopt.model.problem import Problem, Sense
from exactopt.model.result import Result, internal
from exactopt.numbers.matrices import Matrix, Vector, dot, solve, transpose, unit_vector
from exactopt.numbers.polynomial import ONE, ZERO, M, Scalar, symbol, total


@dataclass(frozen=True)
class StandardForm:
    """`parts` gives each user's variable as columns with signs; the other maps go by row."""

    program: LinearProgram
    columns: tuple[str, ...]
    costs: Vector
    rows: Matrix
    rhs: Vector
    parts: Mapping[str, Mapping[str, Scalar | int]]
    slacks: Mapping[int, str]
    negated_rows: frozenset[int]
    artificials: Mapping[int, str] = field(default_factory=dict)

    @classmethod
    def of(cls, program: LinearProgram, keep_rhs: bool = False) -> StandardForm:
        """With `keep_rhs`, a row whose right-hand side is negative is not multiplied by -1."""
        fresh = new_variables(program.variables)
        parts: dict[str, dict[str, int]] = {}
        for name, sign in zip(program.variables, program.signs, strict=True):
            if sign == "free":
                parts[name] = {next(fresh): 1, next(fresh): -1}
            else:
                parts[name] = {name: 1 if sign == "nonnegative" else -1}
        # Signed variables come first, and the halves of the free ones after them.
        origins = sorted(enumerate(parts.values()), key=lambda origin: len(origin[1]))
        sources = [(column, j, sign) for j, part in origins for column, sign in part.items()]
        slacks = {i: next(fresh) for i, row in enumerate(program.rows) if row.relation != "="}

        def spread(entries: Vector) -> list[Scalar]:
            own = [entries[j] if sign > 0 else -entries[j] for _, j, sign in sources]
            return own + [ZERO] * len(slacks)

        rows = [spread(row.coefficients) for row in program.rows]
        rhs = [row.rhs for row in program.rows]
        for column, i in enumerate(slacks, len(sources)):
            rows[i][column] = ONE if program.rows[i].relation == "<=" else -ONE
        negated = frozenset(() if keep_rhs else (i for i, b in enumerate(rhs) if b < 0))
        for i in negated:
            rows[i], rhs[i] = [-entry for entry in rows[i]], -rhs[i]
        columns = (*(column for column, _, _ in sources), *slacks.values())
        matrix = tuple(map(tuple, rows))
        return cls(
            program,
            columns,
            tuple(spread(program.costs)),
            matrix,
            tuple(rhs),
            parts,
            slacks,
            negated,
        )

    @cached_property
    def column_of(self) -> Mapping[str, Vector]:
        return dict(zip(self.columns, transpose(self.rows, len(self.columns)), strict=True))

    def fresh_names(self) -> Iterator[str]:
        """Names that go on from the last column."""
        taken = {*self.columns, *self.program.variables}
        return (name for name in new_variables(self.program.variables) if name not in taken)

    def unit_columns(self) -> Iterator[tuple[int, str]]:
        """From the left, each column that is 1 in one row and 0 in the others, with that row."""
        for name, column in self.column_of.items():
            entries = list(
                islice((i for i, entry in enumerate(column) if entry is not ZERO and entry), 2)
            )
            if len(entries) == 1 and column[entries[0]] == 1:
                yield entries[0], name

    def with_artificials(self, rows: Sequence[int], naming: Literal["x", "y"]) -> StandardForm:
        if naming == "x":
            names = self.fresh_names()
        elif any(split_name(name)[0] == "y" for name in self.program.variables):
            names = numbered("a", self.program.variables)
        else:
            names = iter(["y"]) if len(rows) == 1 else numbered("y", ())
        added = dict(zip(rows, names, strict=False))
        return replace(
            self,
            columns=(*self.columns, *added.values()),
            costs=(*self.costs, *[ZERO] * len(added)),
            rows=tuple(
                (*row, *(ONE if i == k else ZERO for k in added)) for i, row in enumerate(self.rows)
            ),
            artificials=added,
        )

    def negating(self, rows: Collection[int]) -> StandardForm:
        """With these rows multiplied by -1."""
        ways = [-1 if i in rows else 1 for i in range(len(self.rows))]
        return replace(
            self,
            rows=tuple(
                tuple(way * a for a in row) for way, row in zip(ways, self.rows, strict=True)
            ),
            rhs=tuple(way * b for way, b in zip(ways, self.rhs, strict=True)),
            negated_rows=self.negated_rows.symmetric_difference(rows),
        )

    def renamed(self, names: Mapping[str, str]) -> StandardForm:
        """With only the columns that are keys of `names`, under their new names."""
        cost_of = dict(zip(self.columns, self.costs, strict=True))
        return replace(
            self,
            columns=tuple(names.values()),
            costs=tuple(cost_of[name] for name in names),
            rows=transpose((self.column_of[name] for name in names), len(self.rows)),
            parts={
                variable: {names[name]: share for name, share in part.items() if name in names}
                for variable, part in self.parts.items()
            },
            slacks={i: names[name] for i, name in self.slacks.items() if name in names},
            artificials={i: names[name] for i, name in self.artificials.items() if name in names},
        )

    def with_identity(self, names: Mapping[int, str]) -> StandardForm:
        """These rows alone, each with a unit column at no cost. In a tableau those hold B^-1."""
        return replace(
            self,
            columns=(*names.values(), *self.columns),
            costs=(*[ZERO] * len(names), *self.costs),
            rows=tuple((*unit_vector(k, len(names)), *self.rows[i]) for k, i in enumerate(names)),
            rhs=tuple(self.rhs[i] for i in names),
        )

    def as_program(self, sense: Sense) -> LinearProgram:
        """Over the columns. In the other sense than the user's, the objective is negated."""
        way = 1 if sense == self.program.sense else -1
        return replace(
            self.program,
            sense=sense,
            variables=self.columns,
            costs=tuple(way * cost for cost in self.costs),
            constant=way * self.program.constant,
            rows=tuple(LinearRow(row, "=", b) for row, b in zip(self.rows, self.rhs, strict=True)),
            signs=tuple("nonnegative" for _ in self.columns),
        )

    def phase_one_costs(self) -> Vector:
        return tuple(ONE if name in self.artificials.values() else ZERO for name in self.columns)

    def big_m_costs(self) -> Vector:
        penalty = M if self.program.sense == "min" else -M
        pairs = zip(self.phase_one_costs(), self.costs, strict=True)
        return tuple(penalty if is_artificial else cost for is_artificial, cost in pairs)

    def unpriced(self, basis: Sequence[str]) -> Tableau:
        """The rows as they stand, labelled with `basis`."""
        return Tableau.of(self.columns, self.rows, self.rhs, basis, self.artificials.values())

    def tableau(self, basis: Sequence[str]) -> Tableau | None:
        """B^-1 A and B^-1 b, priced with the user's costs.

        None if the columns are dependent, or if they leave over a row that is not redundant.
        """
        tableau = self.unpriced([""] * len(self.rows)).with_basis(basis)
        return tableau and tableau.priced(self.program.sense, self.costs, self.program.constant)

    def named_basis(self, basis: Sequence[str]) -> Tableau:
        """The tableau that the option `basis` asks for."""
        for name in basis:
            if name not in self.columns:
                hint = f"The columns are: {', '.join(self.columns)}."
                raise OptionError("basis", f"{name} is not a column of the standard form", hint)
        if len(basis) != len(self.rows):
            cause = f"a basis has one variable for each row: {len(self.rows)}, not {len(basis)}"
            raise OptionError("basis", cause)
        if (tableau := self.tableau(basis)) is None:
            raise OptionError("basis", "this basis is singular", "Name independent columns.")
        return tableau

    def restore(self, values: Mapping[str, Scalar]) -> Vector:
        """A point or a direction over the columns, in the user's variables."""
        return tuple(
            values[name]
            if part == {name: 1}
            else total(sign * values[x] for x, sign in part.items())
            for name, part in self.parts.items()
        )

    def lift(self, point: Sequence[Scalar]) -> dict[str, Scalar]:
        """A point of the user's over all the columns, with its slacks worked out."""
        values: dict[str, Scalar] = dict.fromkeys(self.columns, ZERO)
        for part, value in zip(self.parts.values(), point, strict=True):
            for column, sign in part.items():
                values[column] = sign * value if len(part) == 1 else max(sign * value, ZERO)
        for i, slack in self.slacks.items():
            row = self.program.rows[i]
            room = row.rhs - dot(row.coefficients, point)
            values[slack] = room if row.relation == "<=" else -room
        return values

    def basis_matrix(self, basis: Iterable[str], dropped: Collection[int] = ()) -> Matrix:
        rows = transpose((self.column_of[name] for name in basis), len(self.rows))
        return tuple(row for i, row in enumerate(rows) if i not in dropped)

    def multipliers(
        self, basis: Sequence[str], costs: Sequence[Scalar], dropped: Collection[int] = ()
    ) -> Vector:
        """c_B B^-1, with 0 for a dropped row. `costs` runs over the columns."""
        cost_of = dict(zip(self.columns, costs, strict=False))
        equations = [
            [ZERO if i in dropped else a for i, a in enumerate(self.column_of[name])]
            for name in basis
        ]
        w = solve(equations, [cost_of[name] for name in basis], len(self.rows))
        assert w is not None, "a basis is not singular"
        return w

    def for_typed_rows(self, multipliers: Iterable[Scalar]) -> Vector:
        return tuple(-w if i in self.negated_rows else w for i, w in enumerate(multipliers))


@dataclass(frozen=True, kw_only=True)
class StandardFormOptions(Options):
    sense: Sense | None = option(None, "turn the objective into this sense")


@dataclass(frozen=True, kw_only=True)
class StandardFormResult(Result):
    form: StandardForm = internal()
    sense: Sense
    columns: tuple[str, ...]
    costs: Vector
    constant: Scalar
    rows: Matrix
    rhs: Vector
    slacks: tuple[str, ...]
    substitutions: Mapping[str, Scalar]


def standard_form(problem: Problem, options: StandardFormOptions) -> StandardFormResult:
    """Write a linear program with equations and non-negative variables only."""
    program = linear_program(problem)
    form = StandardForm.of(program)
    written = form.as_program(options.sense or program.sense)
    return StandardFormResult(
        status="done",
        form=form,
        sense=written.sense,
        columns=form.columns,
        costs=written.costs,
        constant=written.constant,
        rows=form.rows,
        rhs=form.rhs,
        slacks=tuple(form.slacks.values()),
        substitutions={
            name: total(sign * symbol(column) for column, sign in part.items())
            for name, part in form.parts.items()
            if part != {name: 1}
        },
    )
