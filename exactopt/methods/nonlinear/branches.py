"""The real solutions x(t) of equations that have a finite limit, as t tends to 0 or to infinity.

Each coordinate is a root of a polynomial in itself and t. Near enough to the end, those roots
neither meet nor stop being real, and each stays beside its limit. So the equations are solved
exactly at one such t, and every solution there is followed by way of its polynomials.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import sympy
from sympy import Dummy, Expr, Poly, Rational, Rel, Symbol, oo
from sympy.polys.matrices import DomainMatrix

from exactopt.methods.nonlinear.curves import Curve, curve_of
from exactopt.methods.nonlinear.region import Values, cell_points, rational_polynomial
from exactopt.methods.nonlinear.rewriting import condition
from exactopt.methods.nonlinear.systems import distinct, real_solutions
from exactopt.model.symbolic import is_affine
from exactopt.numbers.algebraic import sign, simplest
from exactopt.numbers.budget import UndecidedError
from exactopt.numbers.elimination import Entries

# A prime, so that the equations of an exercise have no solutions that are peculiar to it.
_FIRST_SAMPLE = 1009
_DIGITS = 60
_CLOSE = Rational(1, 10**40)


@dataclass(frozen=True)
class Factor:
    """A positive penalty factor, and the `end` that it tends to: 0 or infinity."""

    symbol: Symbol
    end: Expr

    def dominant(self, polynomial: Poly) -> Poly:
        """The coefficient of the power of the factor that outweighs the others at the end."""
        terms = Poly(polynomial.as_expr(), self.symbol).coeffs()
        return Poly(terms[0 if self.end == oo else -1], polynomial.gens[0])

    def limit_of(self, fraction: Expr) -> Expr:
        """That of a rational function; not finite if it has none."""
        in_small = fraction.xreplace({self.symbol: 1 / self.symbol}) if self.end == oo else fraction
        return sympy.cancel(in_small).xreplace({self.symbol: sympy.S.Zero})

    def value_beyond(self, landmarks: Iterable[Expr]) -> Expr:
        """A value between which and the end none of these polynomials has a root."""
        far = sympy.Integer(_FIRST_SAMPLE)
        for landmark in landmarks:
            coefficients = Poly(landmark, self.symbol).all_coeffs()
            in_large = Poly(coefficients if self.end == oo else coefficients[::-1], self.symbol)
            roots = in_large.sqf_part().intervals(inf=1) if in_large.degree() > 0 else []
            while any(high >= far for (_, high), _ in roots):
                far *= 10
        return far if self.end == oo else 1 / far


@dataclass(frozen=True)
class Trace:
    """`path` is None where it cannot be written with radicals."""

    limit: Entries
    path: Entries | None


@dataclass(frozen=True)
class Traces:
    """`equation` is one of degree 3 or more that a variable satisfies.

    Of a `family` of solutions, one member is traced.
    """

    found: tuple[Trace, ...] = ()
    equation: Poly | None = None
    family: bool = False


def traces(
    equations: Sequence[Expr],
    variables: Sequence[Symbol],
    factor: Factor,
    conditions: Sequence[Rel],
    anchors: Iterable[Values],
) -> Traces:
    """Those that meet `conditions` near the end. A family is cut down through one of `anchors`."""
    if not conditions and (found := _linear(equations, variables, factor)):
        return found
    curve = curve_of(equations, variables, factor.symbol)
    if curve is None:
        return _transcendental(equations, variables, factor, conditions)
    parts = []
    for part in curve.components():
        if part.dimension == 0:
            parts.append(_of_curve(part, variables, factor, conditions))
            continue
        cuts = (cut for cut in map(part.through, anchors) if cut.dimension == 0)
        members = (_of_curve(cut, variables, factor, conditions) for cut in cuts)
        parts.append(replace(next((m for m in members if m.found), Traces()), family=True))
    return Traces(
        tuple(dict.fromkeys(trace for part in parts for trace in part.found)),
        next((part.equation for part in parts if part.equation), None),
        any(part.family for part in parts),
    )


def _linear(
    equations: Sequence[Expr], variables: Sequence[Symbol], factor: Factor
) -> Traces | None:
    """The usual case, done quickly; None unless the equations are linear with one solution."""
    gens = (*variables, factor.symbol)
    if not all(is_affine(e, variables) and rational_polynomial(e, gens) for e in equations):
        return None
    ring, origin = sympy.QQ[factor.symbol], dict.fromkeys(variables, sympy.S.Zero)
    rows = [[*map(e.diff, variables), -e.xreplace(origin)] for e in equations]
    size = len(variables)
    matrix = DomainMatrix([[*map(ring.from_sympy, row)] for row in rows], (size, size + 1), ring)
    reduced, bottom, pivots = matrix.rref_den()
    if tuple(pivots) != tuple(range(size)):
        return None
    path = tuple(sympy.factor(row[-1].as_expr() / bottom.as_expr()) for row in reduced.to_list())
    limit = tuple(map(factor.limit_of, path))
    return Traces((Trace(limit, path),) if all(x.is_finite for x in limit) else ())


class _Coordinate:
    """A variable, as a root of its polynomial. Each finite limit has a cell to itself."""

    def __init__(self, polynomial: Poly, factor: Factor) -> None:
        self.polynomial, self.factor = polynomial, factor
        self.parts = [part for part, _ in polynomial.factor_list()[1] if part.degree() > 0]
        final = factor.dominant(polynomial).sqf_part()
        self.limits = final.real_roots() if final.degree() > 0 else []
        self.walls = sorted(point for point in cell_points(final) if final.eval(point))

    def landmarks(self) -> Iterator[Expr]:
        """Polynomials in the factor that are 0 where roots meet, run off, or cross a wall."""
        for part in self.parts:
            own = Poly(part.as_expr(), part.gens[0])
            yield from (own.LC(), own.discriminant(), *map(own.eval, self.walls))

    def limit(self, value: Expr) -> Expr | None:
        cells = zip(self.limits, pairwise(self.walls), strict=True)
        within = (x for x, (low, high) in cells if sign(value - low) > 0 > sign(value - high))
        return next(map(_in_surds, within), None)

    def path(self, value: Expr, sample: Expr) -> Expr | None:
        t, positive = self.factor.symbol, Dummy(positive=True)
        for part in self.parts:
            own = Poly(part.as_expr().xreplace({t: positive}), part.gens[0])
            for root in _radicals(own):
                radicands = (p.base for p in root.atoms(sympy.Pow) if not p.exp.is_Integer)
                is_real = all(base.xreplace({positive: sample}).is_positive for base in radicands)
                if is_real and is_near(root.xreplace({positive: sample}), value):
                    return root.xreplace({positive: t})
        return None


def _radicals(polynomial: Poly) -> list[Expr]:
    """Roots that a reader can use, which those of the general cubic and quartic are not."""
    if polynomial.degree() == 1:
        return [sympy.factor(-polynomial.TC() / polynomial.LC())]
    shift = sympy.cancel(polynomial.nth(polynomial.degree() - 1) / polynomial.LC())
    shift = shift / polynomial.degree() if shift.is_number else 0
    centred = Poly(polynomial.as_expr(polynomial.gen - shift), polynomial.gen)
    if centred.deflate()[1].degree() > 2:
        return []
    roots = sympy.roots(centred, cubics=False, quartics=False)
    return [root - shift for root in roots if not root.has(sympy.I)]


def _in_surds(root: Expr) -> Expr:
    surds = _radicals(Poly(root.poly.all_coeffs(), Dummy())) if root.func is sympy.CRootOf else []
    return next((simplest(s) for s in surds if s.is_real and is_near(s, root)), simplest(root))


def is_near(first: Expr, second: Expr) -> bool:
    """This tells apart the members of a short list of numbers, one of which is known to fit."""
    a, b = first.evalf(_DIGITS), second.evalf(_DIGITS)
    return bool(abs(a - b) <= _CLOSE * (1 + abs(a)))


def _of_curve(
    curve: Curve, variables: Sequence[Symbol], factor: Factor, conditions: Sequence[Rel]
) -> Traces:
    coordinates = [_Coordinate(curve.eliminant(x), factor) for x in variables]
    sample = factor.value_beyond(mark for each in coordinates for mark in each.landmarks())
    equations = (equation.xreplace({factor.symbol: sample}) for equation in curve.equations)
    solutions = real_solutions(equations, curve.unknowns, (*curve.signs, *conditions))
    if solutions.families:
        raise UndecidedError("equations")
    found = []
    for point in distinct(point[: len(variables)] for point in solutions.points):
        pairs = list(zip(coordinates, point, strict=True))
        if None not in (limit := tuple(each.limit(value) for each, value in pairs)):
            path = tuple(each.path(value, sample) for each, value in pairs)
            found.append(Trace(limit, None if None in path else path))
    hard = (each.polynomial for each in coordinates if any(p.degree() > 2 for p in each.parts))
    return Traces(tuple(found), next(hard, None))


def _transcendental(
    equations: Sequence[Expr],
    variables: Sequence[Symbol],
    factor: Factor,
    conditions: Sequence[Rel],
) -> Traces:
    """With exp or ln there is a closed form only where the equations can be undone in turn."""
    t, positive = factor.symbol, Dummy(positive=True)
    solutions = real_solutions(equations, variables, conditions, [condition(t, ">")])
    if solutions.families:
        raise UndecidedError("equations")
    found = []
    for path in solutions.points:
        limit = tuple(sympy.limit(x.xreplace({t: positive}), positive, factor.end) for x in path)
        if not all(x.is_number and x.is_extended_real for x in limit):
            raise UndecidedError("equations")
        if all(x.is_finite for x in limit):
            found.append(Trace(tuple(map(simplest, limit)), path))
    return Traces(tuple(found))
