"""A function's gradient and Hessian as they are written, with any slip carried on."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from sympy import Symbol, sign

from exactopt.checking.model_working import Model, line
from exactopt.checking.notation import Quantity
from exactopt.checking.paper import Paper
from exactopt.document.formulas import tex
from exactopt.model.figures import (
    agrees,
    figures_in,
    is_infinite,
    letters_in,
    unwrapped,
    values_of,
)
from exactopt.model.symbolic import gradient, substituted
from exactopt.numbers.algebraic import exact_matrix, exact_vector
from exactopt.numbers.definiteness import Entries
from exactopt.numbers.nearness import as_formula
from exactopt.numbers.polynomial import ZERO
from exactopt.read.figures import NoValueError, read_figure
from exactopt.read.items import Item
from exactopt.read.script import Line

GRADIENT = Quantity("gradient", "∇f", r"\nabla f", r"(∇[fF]|f'|grad|gradf|gradient)(\(.*\))?")
HESSIAN = Quantity(
    "hessian", "H", r"\nabla^2 f", r"(∇\^2[fF]|f''|H|Hf|G|[Hh]essian|Hesse)(\(.*\))?"
)

_PARTIAL = re.compile(r"∂(?:\^2)?[fF]/∂([^\W_]+?)(?:(\^2)|∂([^\W_]+))?")
_FIRST, _SECOND = r"\partial f/\partial @a", r"\partial^2 f/\partial @a \partial @b"


@dataclass(frozen=True)
class Derivatives:
    """The readings of each, first what follows from the working and last the true one."""

    variables: tuple[Symbol, ...]
    gradients: tuple[tuple[Any, ...], ...]
    hessians: tuple[Entries, ...]

    def negated(self) -> Derivatives:
        """Those of minus the function."""
        hessians = tuple(
            exact_matrix((-as_formula(e) for e in row) for row in h) for h in self.hessians
        )
        return Derivatives(
            self.variables,
            exact_matrix((-as_formula(e) for e in g) for g in self.gradients),
            hessians,
        )

    def judged(self, paper: Paper) -> Derivatives:
        """Judge those that are written as formulas, and add any slip to the readings."""
        found = self
        for written in paper.open_lines:
            for item in written.items:
                found = found._after_partial(paper, item, written)._after_whole(
                    paper, item, written
                )
        return found

    def hessians_at(self, point: Sequence[Any]) -> list[Entries]:
        place = dict(zip(self.variables, map(as_formula, point), strict=True))
        return [
            exact_matrix((substituted(as_formula(entry), place) for entry in row) for row in matrix)
            for matrix in self.hessians
        ]

    def gradients_at(self, point: Sequence[Any]) -> list[tuple[Any, ...]]:
        place = dict(zip(self.variables, map(as_formula, point), strict=True))
        return [exact_vector(substituted(as_formula(e), place) for e in g) for g in self.gradients]

    @property
    def is_quadratic(self) -> bool:
        return not self._varies(self.hessians[-1])

    def model(self) -> Model:
        if any(as_formula(slope).has(sign) for slope in self.gradients[-1]):
            return  # there are none at a kink
        yield line(f"{GRADIENT.key} = {{}}", unwrapped(self.gradients[-1]))
        yield line(f"{HESSIAN.key} = {{}}", unwrapped(self.hessians[-1]))

    def _after_whole(self, paper: Paper, item: Item, written: Line) -> Derivatives:
        size = len(self.variables)
        for quantity, readings in ((GRADIENT, self.gradients), (HESSIAN, self.hessians)):
            shape = (size,) if quantity is GRADIENT else (size, size)
            if not quantity.names(item) or not has_shape(item, shape, written):
                continue
            value = values_of(item.value, unwrapped(readings[0]))
            # Numbers are its value at some point, unless it is the same at all of them.
            is_equation = quantity is GRADIENT and agrees(item.value, (ZERO,) * size)
            is_constant = not self._varies(readings[-1]) and not is_equation
            is_general = self._varies(value) or is_constant
            if not is_general and not agrees(item.value, readings[-1]):
                continue
            if not paper.verify(item, item.value, readings, quantity.name, column=quantity.column):
                if quantity is GRADIENT:
                    return self._with_gradient(value if size > 1 else (value,))
                return replace(self, hessians=(value if size > 1 else ((value,),), *self.hessians))
        return self

    def _after_partial(self, paper: Paper, item: Item, written: Line) -> Derivatives:
        """In `∂f/∂x1 = 2x1 - 2 = 0` the side after the name is the derivative."""
        name, *sides = item.text.split("=")
        names = [variable.name for variable in self.variables]
        found = _PARTIAL.fullmatch(re.sub(r"[\s()]", "", name.replace(r"\partial", "∂")))
        by = [n for n in (found[1], found[1] if found[2] else found[3]) if n] if found else []
        if not by or not sides or not set(by) <= set(names):
            return self
        try:
            figure = read_figure(sides[0].strip(), written.names)
        except NoValueError:
            return self
        i, j = names.index(by[0]), names.index(by[-1])
        readings = [h[i][j] for h in self.hessians] if by[1:] else [g[i] for g in self.gradients]
        is_general = self._varies(figure.value) or (by[1:] and not self._varies(readings[-1]))
        if letters_in(figure.value) - written.names or not (
            is_general or figure.agrees(readings[-1])
        ):
            return self
        label = tex(_SECOND if by[1:] else _FIRST, a=by[0], b=by[-1])
        column = (HESSIAN if by[1:] else GRADIENT).column
        if paper.verify(item, figure, readings, label, column=column):
            return self
        if not by[1:]:
            return self._with_gradient(
                tuple(figure.value if k == i else e for k, e in enumerate(self.gradients[0]))
            )
        matrix = tuple(
            tuple(figure.value if {r, c} == {i, j} else entry for c, entry in enumerate(row))
            for r, row in enumerate(self.hessians[0])
        )
        return replace(self, hessians=(matrix, *self.hessians))

    def _with_gradient(self, slopes: tuple[Any, ...]) -> Derivatives:
        rows = exact_matrix(gradient(as_formula(slope), self.variables) for slope in slopes)
        # It may not be symmetric, and a writer finds a mixed derivative only once.
        size = range(len(rows))
        mirrored = (
            tuple(tuple(rows[pick(i, j)][i + j - pick(i, j)] for j in size) for i in size)
            for pick in (min, max)
        )
        return Derivatives(
            self.variables, (slopes, *self.gradients), (rows, *mirrored, *self.hessians)
        )

    def _varies(self, value: Any) -> bool:
        if isinstance(value, tuple):
            return any(map(self._varies, value))
        return any(variable.name in letters_in(value) for variable in self.variables)


def has_shape(item: Item, shape: tuple[int, ...], written: Line) -> bool:
    """Whether it is a vector or matrix of this size, of finite formulas in the exercise's names."""

    def fits(value: Any, shape: tuple[int, ...]) -> bool:
        if not shape or set(shape) == {1}:
            return not isinstance(value, tuple)
        return (
            isinstance(value, tuple)
            and len(value) == shape[0]
            and all(fits(v, shape[1:]) for v in value)
        )

    figures = list(figures_in(item.value))
    is_known = all(
        letters_in(f.value) <= written.names and not is_infinite(f.value) for f in figures
    )
    return bool(figures) and is_known and fits(item.value, shape)
