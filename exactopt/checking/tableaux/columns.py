"""What each column of a working stands for. Added columns may have any names, in any order."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import chain, combinations, islice, product
from typing import Literal, NamedTuple

from exactopt.checking.tableaux.rows import row_matchings
from exactopt.checking.tableaux.truth import Truth
from exactopt.methods.linear.standard_form import StandardForm
from exactopt.model.errors import InputError
from exactopt.model.linear import LinearProgram
from exactopt.model.names import natural_order
from exactopt.model.working import WrittenTable
from exactopt.numbers.matrices import Vector, independent_rows, transpose, unit_vector
from exactopt.numbers.polynomial import ONE, ZERO, Scalar, coefficient


class Role(NamedTuple):
    """`factor` times a variable's column, or times the unit column of a row."""

    kind: Literal["variable", "slack", "artificial"]
    place: int
    factor: Fraction


Roles = Mapping[str, Role]
Sample = tuple[WrittenTable, tuple[str, ...]]

_MOST_SEARCHED = 16
_MOST_MATCHINGS = 24
_MOST_GUESSES = 200


class Columns:
    """Finds the roles that leave the fewest wrong cells. It keeps what it finds, for a class."""

    def __init__(self, program: LinearProgram) -> None:
        self.program = program
        slack_free = [(*row.coefficients, row.rhs) for row in program.rows if row.relation == "="]
        self.rank = len(program.rows) - len(slack_free) + len(independent_rows(slack_free))
        """The number of rows that are left once the redundant ones are dropped."""
        self._truths: dict[frozenset[tuple[str, Role]], Truth] = {}
        self._known = transpose((row.coefficients for row in program.rows), len(program.variables))

    def truth_for(self, samples: Sequence[Sample]) -> Truth:
        """`samples` are the first table, and any later one that may settle a tie."""
        table, basis = samples[0]
        fixed, wanted = self._required(table)
        others = [name for name in table.columns if name not in fixed]

        def misfits(roles: Roles) -> list[int]:
            truth = self._truth({**fixed, **roles})
            dropped = set(roles).difference(samples[-1][0].columns, truth.form.artificials.values())
            return [len(dropped), *(truth.misfits(t, b, truth.first_aim(t)) for t, b in samples)]

        best = self._in_order(others, wanted)
        score = misfits(best)
        guesses = [self._in_order(natural_order(others), wanted)] if any(score) else []
        for guess in chain(
            guesses,
            islice(self._by_entries(table, basis, fixed, wanted), _MOST_GUESSES * len(guesses)),
        ):
            if (fit := misfits(guess)) < score:
                best, score = guess, fit
            if not any(score):
                break
        while any(score) and len(others) <= _MOST_SEARCHED:
            better = next(
                (roles for roles in self._neighbours(best) if misfits(roles) < score), None
            )
            if better is None:
                break
            best, score = better, misfits(better)
        return self._truth({**fixed, **best})

    def _required(self, table: WrittenTable) -> tuple[dict[str, Role], list[Role]]:
        """The columns that their names settle, and the other roles that must be filled."""
        fixed, wanted = {}, []
        for j, (name, sign) in enumerate(
            zip(self.program.variables, self.program.signs, strict=True)
        ):
            named = [column for column in table.columns if column.rstrip("'") == name]
            if sign == "free":
                wanted += [Role("variable", j, ONE), Role("variable", j, -ONE)]
            elif named:
                fixed[min(named)] = Role("variable", j, ONE if sign == "nonnegative" else -ONE)
            else:
                wanted.append(Role("variable", j, -ONE))
        for i, row in enumerate(self.program.rows):
            if row.relation != "=":
                wanted.append(Role("slack", i, ONE if row.relation == "<=" else -ONE))
        needed = len(fixed) + len(wanted)
        if len(table.columns) < needed:
            cause = f"this table has {len(table.columns)} columns, and the exercise needs {needed}"
            hint = "A variable needs one, or two if it has no stated sign, and an inequality one."
            raise InputError(cause, table.place, hint)
        if len(table.columns) > needed + len(self.program.rows):
            raise InputError(
                "this table has more columns than the exercise can account for", table.place
            )
        return fixed, wanted

    def _in_order(self, names: Sequence[str], wanted: Sequence[Role]) -> Roles:
        """The usual order: halves of free variables, slacks, and then artificials where needed."""
        signs = [self._artificial_sign(i) for i in range(len(self.program.rows))]
        started = {
            role.place
            for role in wanted
            if role.kind == "slack" and role.factor == signs[role.place]
        }
        rows = sorted(range(len(signs)), key=started.__contains__)[: len(names) - len(wanted)]
        artificial = [Role("artificial", i, signs[i]) for i in sorted(rows)]
        return dict(zip(names, (*wanted, *artificial), strict=True))

    def _by_entries(
        self, table: WrittenTable, basis: Sequence[str], fixed: Roles, wanted: Sequence[Role]
    ) -> Iterator[Roles]:
        """Guesses with the replaced variables left open, and then with likely columns for them."""
        replaced = [role for role in wanted if role.kind == "variable"]
        yield from self._through_b(table, basis, fixed, wanted)

        def sizes(entries: Iterable[Scalar]) -> list[Fraction]:
            return sorted(abs(coefficient(entry)) for entry in entries if entry)

        written = {
            name: sizes(row.cells[name].value for row in table.rows if name in row.cells)
            for name in table.columns
            if name not in fixed
        }
        alike = [
            [name for name in written if written[name] == sizes(self._column(role))]
            for role in replaced
        ]
        choices = (
            names for names in islice(product(*alike), 1000) if len(set(names)) == len(names) > 0
        )
        for names in islice(choices, _MOST_MATCHINGS):
            chosen = dict(zip(names, replaced, strict=True))
            rest = [role for role in wanted if role not in replaced]
            yield from (
                {**chosen, **roles}
                for roles in self._through_b(table, basis, {**fixed, **chosen}, rest)
            )

    def _through_b(
        self, table: WrittenTable, basis: Sequence[str], fixed: Roles, wanted: Sequence[Role]
    ) -> Iterator[Roles]:
        """Find B from the rows; then B times a written column is that column as it was at first."""
        known = {name: self._column(role) for name, role in fixed.items()}
        for matches in islice(row_matchings(self.program, table, basis, known), _MOST_MATCHINGS):
            units = {name: self._column(Role("slack", i, k)) for name, (i, k) in matches.items()}
            first = {
                name: _times_b(known | units, table, basis, name)
                for name in table.columns
                if name not in fixed
            }
            yield self._nearest(first, wanted, {i: abs(k) for i, k in matches.values()})

    def _nearest(
        self,
        first: Mapping[str, Mapping[int, Fraction]],
        wanted: Sequence[Role],
        scales: Mapping[int, Fraction],
    ) -> Roles:
        """Each wanted role goes to the column most like it, and the rest are artificial."""

        def scaled(role: Role) -> Role:
            scale = scales.get(role.place, ONE) if role.kind != "variable" else ONE
            return role._replace(factor=role.factor * scale)

        def distance(pair: tuple[str, Role]) -> int:
            return sum(
                first[pair[0]].get(i, ZERO) != a for i, a in enumerate(self._column(pair[1]))
            )

        roles: dict[str, Role] = {}
        for name, role in sorted(
            ((name, scaled(r)) for r in wanted for name in first), key=distance
        ):
            if name not in roles and role not in roles.values():
                roles[name] = role
        for name, column in first.items():
            i, entry = max(column.items(), key=lambda item: abs(item[1]), default=(0, ONE))
            roles.setdefault(name, scaled(Role("artificial", i, self._artificial_sign(i, entry))))
        return roles

    def _neighbours(self, roles: Roles) -> Iterator[Roles]:
        for one, other in combinations(roles, 2):
            yield {**roles, one: roles[other], other: roles[one]}
        for name, role in roles.items():
            for i in range(len(self.program.rows)) if role.kind == "artificial" else ():
                for sign in {self._artificial_sign(i, ONE), self._artificial_sign(i, -ONE)}:
                    yield {**roles, name: Role("artificial", i, sign)}

    def _artificial_sign(self, row: int, written: Scalar = ONE) -> Fraction:
        """That of the right-hand side; a row with 0 there may have been turned either way."""
        return -ONE if (self.program.rows[row].rhs or written) < 0 else ONE

    def _column(self, role: Role) -> Vector:
        size = len(self.program.rows)
        column = (
            self._known[role.place] if role.kind == "variable" else unit_vector(role.place, size)
        )
        return tuple(role.factor * entry for entry in column)

    def _truth(self, roles: Roles) -> Truth:
        key = frozenset(roles.items())
        if key not in self._truths:
            self._truths[key] = Truth(self._form(roles))
        return self._truths[key]

    def _form(self, roles: Roles) -> StandardForm:
        program = self.program

        def of_kind(kind: str) -> list[tuple[str, Role]]:
            return [(name, role) for name, role in roles.items() if role.kind == kind]

        return StandardForm(
            program,
            columns=tuple(roles),
            costs=tuple(
                r.factor * program.costs[r.place] if r.kind == "variable" else ZERO
                for r in roles.values()
            ),
            rows=transpose(map(self._column, roles.values()), len(program.rows)),
            rhs=tuple(row.rhs for row in program.rows),
            parts={
                variable: {
                    name: int(role.factor) for name, role in of_kind("variable") if role.place == j
                }
                for j, variable in enumerate(program.variables)
            },
            slacks={role.place: name for name, role in of_kind("slack")},
            negated_rows=frozenset(),
            artificials=dict(enumerate(name for name, _ in of_kind("artificial"))),
        )


def _times_b(
    columns: Mapping[str, Vector], table: WrittenTable, basis: Sequence[str], name: str
) -> dict[int, Fraction]:
    """A written column times the basic `columns`, by row."""
    entries: dict[int, Fraction] = {}
    for basic, row in zip(basis, table.rows, strict=True):
        for i, entry in enumerate(columns.get(basic, ()) if name in row.cells else ()):
            entries[i] = entries.get(i, ZERO) + coefficient(entry * row.cells[name].value)
    return entries
