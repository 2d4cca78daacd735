"""Simplex search: the worst vertex is reflected through the centroid of the others."""

from __future__ import annotations

from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import islice, permutations
from typing import ClassVar, Literal, Self, TypeAlias

from exactopt.methods.iterative.direct import require_above, vectors
from exactopt.methods.iterative.driver import IterativeResult, Move, State, drive
from exactopt.methods.iterative.endings import TOLERANCE
from exactopt.methods.iterative.function import Function, minimising
from exactopt.methods.iterative.options import IterativeOptions
from exactopt.methods.pen import Pen
from exactopt.model.errors import InputError, OptionError
from exactopt.model.options import option
from exactopt.model.problem import Problem
from exactopt.model.result import Step, internal
from exactopt.model.tables import NumberMatrix
from exactopt.numbers.algebraic import Value
from exactopt.numbers.reals import Operand, Real
from exactopt.numbers.vectors import (
    Reals,
    Rows,
    Values,
    dot,
    inverse,
    minus,
    moved,
    row_values,
    values,
)

Action: TypeAlias = Literal["reflect", "expand", "contract", "shrink"]

_MOST_ORDERS = 120


@dataclass(frozen=True, kw_only=True)
class SimplexSearchOptions(IterativeOptions):
    simplex: NumberMatrix | None = option(
        None, "the n + 1 vertices, such as (0, 0), (1, 0), (0, 1)"
    )
    alpha: Fraction = option(Fraction(1), "the factor of a reflection")
    gamma: Fraction = option(Fraction(2), "the factor of an expansion")
    beta: Fraction = option(Fraction(1, 2), "the factor of a contraction")


@dataclass(frozen=True, kw_only=True)
class Reflection(Step):
    """`outside` says that a contraction is towards the reflected point, and not the worst vertex.

    `spread` is what is held against the tolerance, if there is one.
    """

    kind: ClassVar[str] = "iteration"
    k: int
    simplex: tuple[Values, ...]
    values: Values
    worst: int
    best: int
    centroid: Values
    reflected: Values
    expanded: Values | None
    contracted: Values | None
    trial_values: Values
    action: Action
    second_worst: int = internal()
    outside: bool = internal()
    next: tuple[Values, ...] = internal()
    spread: Value | None = internal()


@dataclass(frozen=True, kw_only=True)
class SimplexSearchResult(IterativeResult):
    simplex: tuple[Values, ...]


@dataclass(frozen=True)
class Simplex(State):
    options: SimplexSearchOptions
    vertices: Rows

    @property
    def point(self) -> Reals:
        return min(self.vertices, key=self.function.value)

    def begun(self, pen: Pen) -> Self:
        return replace(self, vertices=_in_any_order(self.vertices, pen))

    def move(self, k: int, pen: Pen) -> Move[Self]:
        f, options, x = self.function.value, self.options, self.vertices
        heights = tuple(map(f, x))
        tied = [i for i, height in enumerate(heights) if height == max(heights)]
        worst = tied[pen.choose([self._reflecting(i) for i in tied])]
        others = [i for i in range(len(x)) if i != worst]
        best, second = (pick(others, key=heights.__getitem__) for pick in (min, max))
        c = pen.note("centroid", self._reflecting(worst)["centroid"])
        r = pen.note("reflected", _towards(c, x[worst], -options.alpha))
        outside = f(r) < heights[worst]
        expanded = contracted = None
        action: Action = "reflect"
        if f(r) < heights[best]:
            expanded = pen.note("expanded", _towards(c, r, options.gamma))
            action = "expand" if f(expanded) < f(r) else "reflect"
        elif f(r) > heights[second]:
            u = r if outside else x[worst]
            contracted = pen.note("contracted", _towards(c, u, options.beta))
            action = "contract" if f(contracted) <= f(u) else "shrink"
        if new := {"reflect": r, "expand": expanded, "contract": contracted}.get(action):
            vertices = (*x[:worst], new, *x[worst + 1 :])
        else:
            vertices = tuple(_towards(vertex, x[best], Fraction(1, 2)) for vertex in x)
        vertices = _in_any_order(vertices, pen)
        spread = self._spread(vertices, c)
        reflection = Reflection(
            k=k,
            simplex=row_values(x),
            values=values(heights),
            worst=worst + 1,
            best=best + 1,
            centroid=values(c),
            reflected=values(r),
            expanded=values(expanded) if expanded else None,
            contracted=values(contracted) if contracted else None,
            trial_values=values(f(tried) for tried in (r, expanded, contracted) if tried),
            action=action,
            second_worst=second + 1,
            outside=outside,
            next=row_values(vertices),
            spread=None if spread is None else spread.value,
        )
        ending = TOLERANCE if spread is not None and options.accepts(spread) else None
        return Move((reflection,), replace(self, vertices=vertices), ending)

    def _reflecting(self, worst: int) -> dict[str, Reals]:
        x = self.vertices
        c = _centroid((*x[:worst], *x[worst + 1 :]))
        return {"centroid": c, "reflected": _towards(c, x[worst], -self.options.alpha)}

    def _spread(self, vertices: Rows, centroid: Reals) -> Real | None:
        """The root mean square of f(v) - f(centroid)."""
        heights = tuple(map(self.function.value, vertices))
        if self.options.epsilon is None:
            return None
        gaps = [height - self.function.value(centroid) for height in heights]
        return (dot(gaps, gaps) / len(gaps)).approximate().sqrt()


def nelder_mead(problem: Problem, options: SimplexSearchOptions) -> SimplexSearchResult:
    """The simplex search of Nelder and Mead, which needs no derivatives."""
    require_above("alpha", options.alpha, 0)
    require_above("gamma", options.gamma, 1)
    require_above("beta", options.beta, 0, below=1)
    with minimising(problem, options) as function:
        start = Simplex(function, options, _first_simplex(function, options.simplex))
        run = drive(start, options.limit)
        return run.result(SimplexSearchResult, simplex=row_values(run.last.vertices))


def _first_simplex(function: Function, given: NumberMatrix | None) -> Rows:
    if given is None:
        hint = "Add a line such as: simplex: (0, 0), (1, 0), (0, 1)"
        raise InputError("this method needs the option 'simplex'", hint=hint)
    size = len(function.program.x)
    first, *others = vertices = vectors("simplex", given, size + 1, size)
    if inverse([minus(vertex, first) for vertex in others]) is None:
        cause = "these points lie in one hyperplane, which the search could never leave"
        raise OptionError("simplex", cause)
    if not all(map(function.is_defined, vertices)):
        raise OptionError("simplex", "a vertex is outside the domain of the objective")
    return vertices


def _in_any_order(vertices: Rows, pen: Pen) -> Rows:
    return pen.note("simplex", vertices, *islice(permutations(vertices), _MOST_ORDERS))


def _centroid(points: Rows) -> Reals:
    return tuple(sum(entries, Real(0)) / len(points) for entries in zip(*points, strict=True))


def _towards(start: Reals, end: Reals, share: Operand) -> Reals:
    return moved(start, share, minus(end, start))
