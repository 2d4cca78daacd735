"""The real zeros of polynomials with rational coefficients, by Gröbner bases.

An ideal is held as its reduced basis in the graded reverse lexicographic order.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, combinations, count, product
from typing import TypeAlias

import sympy
from sympy import QQ, CRootOf, Expr, Poly
from sympy.polys.groebnertools import groebner
from sympy.polys.matrices import DomainMatrix
from sympy.polys.rings import PolyElement, PolyRing

from exactopt.numbers.algebraic import simplest
from exactopt.numbers.budget import UndecidedError

Ideal: TypeAlias = tuple[PolyElement, ...]
Point: TypeAlias = tuple[Expr, ...]

_T = sympy.Symbol("t")


def components(polynomials: Iterable[PolyElement], ring: PolyRing) -> list[Ideal]:
    """Ideals with the same zeros between them. An infinite one is split while it has factors."""
    basis = _basis(polynomials, ring)
    if basis == (ring.one,):
        return []
    for member in basis if dimension(basis, ring) else ():
        factors = [] if member.is_linear else member.factor_list()[1]
        if sum(power for _, power in factors) > 1:
            parts = (components((*basis, factor), ring) for factor, _ in factors)
            return _largest(list(dict.fromkeys(chain.from_iterable(parts))))
    return [basis]


def _basis(polynomials: Iterable[PolyElement], ring: PolyRing) -> Ideal:
    members = [p for p in polynomials if p]
    if not members or not all(p.is_linear for p in members):
        return tuple(groebner(members, ring))
    terms = (*ring.gens, ring.one)
    rows = [[p.get(term.LM, QQ.zero) for term in terms] for p in members]
    reduced, pivots = DomainMatrix(rows, (len(rows), len(terms)), QQ).rref()
    if ring.ngens in pivots:
        return (ring.one,)
    monomials = [term.LM for term in terms]
    return tuple(
        ring.from_dict(dict(zip(monomials, row, strict=True)))
        for row in reduced.to_list()[: len(pivots)]
    )


def _largest(ideals: list[Ideal]) -> list[Ideal]:
    """Without those whose zeros lie within another's."""
    return [
        ideal
        for ideal in ideals
        if not any(other != ideal and all(contains(ideal, p) for p in other) for other in ideals)
    ]


def contains(ideal: Ideal, polynomial: PolyElement) -> bool:
    return not (polynomial.rem(list(ideal)) if ideal else polynomial)


def dimension(ideal: Ideal, ring: PolyRing) -> int:
    """That of the complex zeros: the most unknowns that make up no leading monomial."""
    supports = [{k for k, power in enumerate(p.LM) if power} for p in ideal]
    loose = [k for k in range(ring.ngens) if {k} not in supports]
    return next(
        size
        for size in range(len(loose), -1, -1)
        for chosen in combinations(loose, size)
        if not any(support <= set(chosen) for support in supports)
    )


def real_points(ideal: Ideal, ring: PolyRing) -> Iterator[Point]:
    """Of an ideal of dimension 0."""
    if all(p.is_linear for p in ideal):
        yield tuple(x.rem(list(ideal)).as_expr() for x in ring.gens)
        return
    equation, coordinates = _parametrised(ideal, ring)
    for factor, _ in equation.factor_list()[1]:
        yield from _conjugates(factor, [coordinate.rem(factor) for coordinate in coordinates])


def _parametrised(ideal: Ideal, ring: PolyRing) -> tuple[Poly, list[Poly]]:
    """An equation in t, and each unknown as a polynomial in t, which is a form in the unknowns."""
    simple = []
    for x in ring.gens:
        equation, coordinates = _in_powers_of(x, ideal, ring)
        if coordinates:
            return equation, coordinates
        simple.append(sum(QQ.convert(c) * x**k for (k,), c in equation.sqf_part().terms()))
    # Once no zero is multiple, all but finitely many forms tell the zeros apart.
    radical = _basis((*ideal, *simple), ring)
    forms = (sum(base**k * x for k, x in enumerate(ring.gens)) for base in count(1))
    return next(found for form in forms if (found := _in_powers_of(form, radical, ring))[1])


def _in_powers_of(form: PolyElement, ideal: Ideal, ring: PolyRing) -> tuple[Poly, list[Poly]]:
    """The least equation that `form` meets, and the unknowns in its powers, if all of them are."""
    leading = [p.LM for p in ideal]
    box = product(*(range(max(powers)) for powers in zip(*leading, strict=True)))
    monomials = [m for m in box if not any(ring.monomial_div(m, lead) for lead in leading)]
    powers = [ring.one]
    for _ in monomials:
        powers.append((powers[-1] * form).rem(list(ideal)))
    columns = [*powers, *(x.rem(list(ideal)) for x in ring.gens)]
    rows = [[column.get(m, QQ.zero) for column in columns] for m in monomials]
    reduced, pivots = DomainMatrix(rows, (len(rows), len(columns)), QQ).rref()
    degree = sum(pivot < len(powers) for pivot in pivots)
    combined = [Poly(c[:degree][::-1], _T, domain=QQ) for c in reduced.transpose().to_list()]
    equation = Poly(_T**degree, _T, domain=QQ) - combined[degree]
    return equation, combined[len(powers) :] if degree == len(pivots) else []


def _conjugates(equation: Poly, coordinates: Sequence[Poly]) -> Iterator[Point]:
    """The points at the real roots of an irreducible equation, in surds if they all have some."""
    for root in equation.real_roots(radicals=equation.degree() <= 2):
        point = tuple(simplest(c.as_expr().xreplace({_T: root})) for c in coordinates)
        if root.has(CRootOf):
            point = _in_surds(point, equation, coordinates) or point
        yield point


def _in_surds(point: Point, equation: Poly, coordinates: Sequence[Poly]) -> Point | None:
    surds = []
    y = sympy.Dummy()
    for value, coordinate in zip(point, coordinates, strict=True):
        own = Poly(sympy.resultant(equation.as_expr(), y - coordinate.as_expr(), _T), y).sqf_part()
        # The formulas for cubics and quartics are of no use to a reader.
        if own.degree() > 4 and own.length() > 2:
            return None
        roots = [r for r in sympy.roots(own, cubics=False, quartics=False) if r.is_real]
        if len(roots) != own.count_roots() or any(root.has(sympy.I) for root in roots):
            return None
        target = value.evalf(60)
        surds.append(simplest(min(roots, key=lambda root: abs(root.evalf(60) - target))))
    return tuple(surds)


def landmarks(
    polynomials: Iterable[PolyElement], walls: Sequence[PolyElement], ring: PolyRing
) -> Iterator[Point]:
    """Real zeros, among which is one from each connected part of the zeros with `walls` >= 0.

    Each part has a point nearest to a given centre. That point is on a wall, or else it is a
    critical point of the distance; either way it lies in a smaller set.
    """
    waiting, seen = components(polynomials, ring), set()
    while waiting:
        if (ideal := waiting.pop(0)) in seen:
            continue
        seen.add(ideal)
        if not dimension(ideal, ring):
            yield from real_points(ideal, ring)
            continue
        waiting += components((*ideal, *_critical(ideal, ring)), ring)
        for wall in walls:
            waiting += [] if contains(ideal, wall) else components((*ideal, wall), ring)


def _critical(ideal: Ideal, ring: PolyRing) -> list[PolyElement]:
    """Polynomials that vanish where the distance from some centre is critical, and not all over."""
    solved = {p.LM for p in ideal if p.is_linear}
    unknowns = [x for x in ring.gens if x.LM not in solved]
    jacobian = [[p.diff(x) for x in unknowns] for p in ideal if not p.is_linear]
    size = len(unknowns) - dimension(ideal, ring) + 1

    def minors(rows: Sequence[Sequence[PolyElement]]) -> list[PolyElement]:
        blocks = (
            DomainMatrix([[row[k] for k in kept] for row in chosen], (size, size), ring.to_domain())
            for chosen in combinations(rows, size)
            for kept in combinations(range(len(unknowns)), size)
        )
        return [minor for block in blocks if not contains(ideal, minor := block.det())]

    # Where the rank is higher there is a part of lower dimension, which this would pass over.
    if not minors(jacobian):
        for base in range(3):
            if found := minors(
                [*jacobian, [x - base**k * bool(base) for k, x in enumerate(unknowns)]]
            ):
                return found
    raise UndecidedError("equations")
