"""The solutions of algebraic equations with one parameter, and what each unknown satisfies."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count

import sympy
from sympy import QQ, Dummy, Expr, Poly, Rel, Symbol, grevlex
from sympy.polys.fields import FracElement
from sympy.polys.groebnertools import groebner
from sympy.polys.matrices import DomainMatrix
from sympy.polys.rings import PolyRing

from exactopt.methods.nonlinear import varieties
from exactopt.methods.nonlinear.region import Values
from exactopt.methods.nonlinear.rewriting import condition


@dataclass(frozen=True)
class Curve:
    """Polynomials that are 0. After the variables, the `unknowns` stand for roots and inverses."""

    equations: tuple[Expr, ...]
    unknowns: tuple[Symbol, ...]
    parameter: Symbol
    signs: tuple[Rel, ...] = ()

    @cached_property
    def _ring(self) -> PolyRing:
        return PolyRing(self.unknowns[::-1], QQ.frac_field(self.parameter), grevlex)

    @cached_property
    def _basis(self) -> varieties.Ideal:
        return tuple(groebner([p for p in map(self._ring, self.equations) if p], self._ring))

    @cached_property
    def dimension(self) -> int:
        """That of the solutions for all but a few values of the parameter; -1 if there are none."""
        is_empty = self._basis == (self._ring.one,)
        return -1 if is_empty else varieties.dimension(self._basis, self._ring)

    def components(self) -> Iterator[Curve]:
        """Its parts, so that isolated solutions are not lost beside a family."""
        if self.dimension < 1:
            yield from [self] if self.dimension == 0 else []
            return
        ring = PolyRing((*self.unknowns, self.parameter), QQ, grevlex)
        for ideal in varieties.components(map(ring, self.equations), ring):
            part = replace(self, equations=tuple(member.as_expr() for member in ideal))
            yield from [part] if part.dimension >= 0 else []

    def through(self, point: Values) -> Curve:
        """A family cut down, by holding its last variables at their values in `point`."""
        curve = self
        for x, value in reversed(point.items()):
            held = replace(curve, equations=(*curve.equations, x - value))
            curve = held if 0 <= held.dimension < curve.dimension else curve
        return curve

    def eliminant(self, unknown: Symbol) -> Poly:
        """The least polynomial in this unknown and the parameter that is 0 on the curve."""
        ring, basis = self._ring, list(self._basis)
        powers = [ring.one]
        for size in count(2):
            powers.append((powers[-1] * ring(unknown)).rem(basis))
            monomials = sorted({monomial for power in powers for monomial in power})
            rows = [[power.get(m, ring.domain.zero) for power in powers] for m in monomials]
            if self._may_be_dependent(rows):
                relations = DomainMatrix(rows, (len(rows), size), ring.domain).nullspace()
                if relations.shape[0]:
                    break
        found = Poly(relations.to_list()[0][::-1], unknown, domain=ring.domain).monic()
        whole = found.clear_denoms(convert=True)[1].as_expr()
        return Poly(whole, unknown, self.parameter).clear_denoms(convert=True)[1].primitive()[1]

    @staticmethod
    def _may_be_dependent(rows: Sequence[Sequence[FracElement]]) -> bool:
        """False if the columns are independent at one value of the parameter, a quick test."""
        value = QQ(10007, 101)
        if not all(entry.denom(value) for row in rows for entry in row):
            return True
        numbers = [[entry.numer(value) / entry.denom(value) for entry in row] for row in rows]
        return bool(DomainMatrix(numbers, (len(rows), len(rows[0])), QQ).rank() < len(rows[0]))


def curve_of(
    equations: Sequence[Expr], variables: Sequence[Symbol], parameter: Symbol
) -> Curve | None:
    """None if the equations are not algebraic."""
    whole, unknowns, signs = sympy.Tuple(*equations), list(variables), []
    if whole.has(sympy.Function, sympy.NumberSymbol):
        return None
    while awkward := [p for p in whole.atoms(sympy.Pow) if not (p.exp.is_Integer and p.exp > 0)]:
        base, new = min(awkward, key=sympy.default_sort_key).base, Dummy()
        own = [power for power in awkward if power.base == base]
        if not all(power.exp.is_Rational for power in own):
            return None
        if (order := sympy.ilcm(1, *(power.exp.q for power in own))) > 1:
            changes, meaning = {p: new ** (p.exp * order) for p in own}, new**order - base
            signs.append(condition(new, ">="))
        else:
            changes, meaning = {p: new**-p.exp for p in own}, new * base - 1
        whole = sympy.Tuple(*whole.xreplace(changes), meaning)
        unknowns.append(new)
    return Curve(tuple(map(sympy.expand, whole)), tuple(unknowns), parameter, tuple(signs))
