"""Wolfe's method: the non-basic variables move against the reduced gradient."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from exactopt.methods.iterative.feasible_moves import Course, Feasible, FeasibleResult, Iteration
from exactopt.methods.iterative.options import StartOptions
from exactopt.methods.iterative.polyhedron import Polyhedron, margin, meets, normals, product
from exactopt.methods.pen import Pen
from exactopt.model.errors import InputError
from exactopt.model.linear import LinearRow
from exactopt.model.names import new_variables
from exactopt.model.problem import Problem
from exactopt.numbers.matrices import (
    Matrix,
    Vector,
    dot,
    independent_rows,
    inverse,
    transpose,
    unit_vector,
)
from exactopt.numbers.polynomial import ONE, ZERO
from exactopt.numbers.reals import Real
from exactopt.numbers.vectors import Reals, reals, values


@dataclass(frozen=True)
class SlackForm:
    """A x = b, x >= 0, less any redundant row. Each row in `slackened` has a new variable."""

    variables: tuple[str, ...]
    rows: tuple[LinearRow, ...]
    slackened: tuple[LinearRow, ...]

    @staticmethod
    def of(region: Polyhedron) -> SlackForm:
        signs = _signs(region).values()
        kept = [row for row in region.rows if row not in signs]
        owners = [i for i, row in enumerate(kept) if row.relation != "="]
        rows = []
        for i, row in enumerate(kept):
            entries = (*row.coefficients, *(-ONE if i == owner else ZERO for owner in owners))
            way = -1 if i in owners and row.rhs <= 0 else 1
            rows.append(LinearRow(tuple(way * a for a in entries), "=", way * row.rhs))
        return SlackForm(
            (*region.variables, *islice(new_variables(region.variables), len(owners))),
            tuple(rows[i] for i in independent_rows(normals(rows))),
            tuple(kept[i] for i in owners),
        )

    @property
    def columns(self) -> Matrix:
        return transpose(normals(self.rows), len(self.variables))

    def lifted(self, x: Reals) -> Reals:
        return (*x, *(margin(row, x) for row in self.slackened))

    def basis(self, x: Reals) -> list[int]:
        """The largest entries whose columns are independent, the earlier of equals first."""
        order = sorted(range(len(x)), key=lambda j: -x[j])
        return sorted(order[i] for i in independent_rows([self.columns[j] for j in order]))

    def edges(self, basis: list[int]) -> dict[int, Vector]:
        """For each non-basic variable, the move that raises it by 1 and keeps A x = b."""
        columns, size = self.columns, len(self.variables)
        inverted = inverse(transpose([columns[j] for j in basis], len(basis)))
        assert inverted is not None, "the columns of a basis are independent"
        row_of = dict(zip(basis, inverted, strict=True))
        return {
            j: tuple(
                -dot(row_of[i], columns[j]) if i in row_of else own
                for i, own in enumerate(unit_vector(j, size))
            )
            for j in range(size)
            if j not in row_of
        }


class ReducedGradient(Feasible):
    @staticmethod
    def region_of(problem: Problem) -> Polyhedron:
        region = Polyhedron.of(problem)
        for name, sign in _signs(region).items():
            if sign not in region.rows:
                cause = f"this method needs every variable to be >= 0, and {name} is not"
                hint = f"Add {name} >= 0, or use method: gradient-projection"
                raise InputError(cause, hint=hint)
        return region

    @cached_property
    def form(self) -> SlackForm:
        return SlackForm.of(self.region)

    def course(self, k: int, gradient: Reals, pen: Pen) -> Course:
        form, x = self.form, self.form.lifted(self.x)
        g = (*gradient, *reals([0] * len(form.slackened)))
        basis = form.basis(x)
        edges = form.edges(basis)
        slopes = pen.note("reduced_gradient", tuple(product(edge, g) for edge in edges.values()))
        reduced = dict(zip(edges, slopes, strict=True))
        free = tuple(Real(0) if not x[j] > 0 and r > 0 else -r for j, r in reduced.items())
        d = tuple(product(row, free) for row in transpose(edges.values(), len(x)))
        d = pen.direction(d)
        record = Iteration(
            k=k,
            x=values(x),
            gradient=values(g),
            basis=tuple(form.variables[j] for j in basis),
            reduced_gradient=values(reduced.values()),
            direction=values(d),
        )
        return Course(d[: len(self.x)], record)

    def written(self, x: Reals) -> Reals:
        return self.form.lifted(x)

    def noted_gradient(self, pen: Pen) -> Reals:
        lifted = (*self.function.gradient(self.x), *reals([0] * len(self.form.slackened)))
        return pen.note("gradient", lifted)[: len(self.x)]

    def bound(self, d: Reals) -> Real | None:
        """A basic variable at 0 may be heading down, which allows no step at all."""
        cone = self.region.cone(self.region.active(self.x))
        is_blocked = any(row.relation != "=" and not meets(row, d) for row in cone)
        return Real(0) if is_blocked else super().bound(d)


def reduced_gradient(problem: Problem, options: StartOptions) -> FeasibleResult:
    """For A x = b and x >= 0, move the non-basic variables against the reduced gradient (Wolfe)."""
    return ReducedGradient.run(problem, options)


def _signs(region: Polyhedron) -> dict[str, LinearRow]:
    """The row x >= 0 of each variable, whether or not the region has it."""
    names = region.variables
    return {name: LinearRow(unit_vector(j, len(names)), ">=", ZERO) for j, name in enumerate(names)}
