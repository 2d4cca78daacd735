"""Every basic solution, and the best feasible one."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from itertools import combinations
from math import comb

from exactopt.methods.linear.endings import Edge, LinearResult, optimal
from exactopt.methods.linear.graphical import Vertex
from exactopt.methods.linear.simplex import optimise
from exactopt.methods.linear.standard_form import StandardForm
from exactopt.model import limits
from exactopt.model.errors import InputError
from exactopt.model.linear import numeric_program
from exactopt.model.options import Options
from exactopt.model.problem import Problem
from exactopt.model.result import Step, internal
from exactopt.numbers.matrices import Matrix, Vector, dot, independent_rows, inverse
from exactopt.numbers.polynomial import ZERO, Scalar


@dataclass(frozen=True, kw_only=True)
class BasisStep(Step):
    kind = "basis"
    basis: tuple[str, ...]
    matrix: Matrix
    singular: bool
    inverse: Matrix | None = None
    x: Vector | None = None
    feasible: bool | None = None
    degenerate: bool | None = None
    value: Scalar | None = None


@dataclass(frozen=True, kw_only=True)
class BasesResult(LinearResult):
    form: StandardForm = internal()
    steps: tuple[BasisStep, ...]
    columns: tuple[str, ...]
    vertices: tuple[Vertex, ...]
    redundant: tuple[int, ...]


def bases(problem: Problem, options: Options) -> BasesResult:
    """List every basic solution; with no objective, this gives the extreme points."""
    program = numeric_program(problem)
    form = StandardForm.of(program)
    kept = independent_rows([(*row, b) for row, b in zip(form.rows, form.rhs, strict=True)])
    dropped = [i for i in range(len(form.rows)) if i not in kept]
    if (count := comb(len(form.columns), len(kept))) > limits.BASES:
        cause = f"there are {count:,} choices of a basis, over the limit of {limits.BASES:,}"
        raise InputError(cause, hint="Use the method simplex.")
    choices = combinations(form.columns, len(kept))
    steps = tuple(
        _examine(form, basis, dropped, problem.objective is not None) for basis in choices
    )
    values = {
        form.restore(dict(zip(form.columns, step.x, strict=True))): step.value
        for step in steps
        if step.x and step.feasible
    }
    # The best vertex is optimal only if no edge improves without end, which the list cannot show.
    ending: LinearResult = optimise(program)
    if ending.duals is not None and problem.objective is None:
        ending = LinearResult(status="done", program=program)
    elif ending.duals is not None:
        point, *others = (x for x, value in values.items() if value == ending.objective)
        other = Edge(point=others[0]) if others else ending.alternative
        ending = optimal(program, point, ending.duals, unique=ending.unique, alternative=other)
    return BasesResult(
        **ending.ending(),
        form=form,
        steps=steps,
        columns=form.columns,
        vertices=tuple(Vertex(x=x, value=value) for x, value in values.items()),
        redundant=tuple(i + 1 for i in dropped),
    )


def _examine(
    form: StandardForm, basis: tuple[str, ...], dropped: Collection[int], has_objective: bool
) -> BasisStep:
    matrix = form.basis_matrix(basis, dropped)
    if (inverted := inverse(matrix)) is None:
        return BasisStep(basis=basis, matrix=matrix, singular=True)
    rhs = [b for i, b in enumerate(form.rhs) if i not in dropped]
    basic = {name: dot(row, rhs) for name, row in zip(basis, inverted, strict=True)}
    x = tuple(basic.get(name, ZERO) for name in form.columns)
    feasible = all(value >= 0 for value in x)
    return BasisStep(
        basis=basis,
        matrix=matrix,
        singular=False,
        inverse=inverted,
        x=x,
        feasible=feasible,
        degenerate=not all(basic.values()) if feasible else None,
        value=dot(form.costs, x) + form.program.constant if feasible and has_objective else None,
    )
