"""The values of an iterative method as its page shows them: exact if short, and else rounded."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from math import lcm

import sympy
from sympy import Expr

from exactopt.document.formulas import Grid, Math, column, is_approximate, related, tex, vector
from exactopt.explain.page import Page
from exactopt.numbers.algebraic import Value, approximately, exact, symbolic
from exactopt.numbers.approximate import has_more_digits
from exactopt.numbers.reals import Real

_SIGNIFICANT = 7
_LONGEST, _LONGEST_IN_A_CELL = 12, 6
_MOST_PLACES = 9


@dataclass(frozen=True)
class Figures:
    """`decimals` is the option. If `as_decimals`, 309/1000 is written 0.309, which is exact too."""

    decimals: int | None = None
    as_decimals: bool = False

    @classmethod
    def of(cls, page: Page, as_decimals: bool = False) -> Figures:
        is_rounded = getattr(page.options, "round", None) is not None
        return cls(getattr(page.options, "decimals", None), as_decimals or is_rounded)

    def number(self, value: Value, longest: int = _LONGEST) -> Math:
        """A `Decimal` wherever what is shown is not the exact value."""
        value = exact(value)
        if value in (sympy.oo, -sympy.oo) or (isinstance(value, Decimal) and value.is_infinite()):
            return value
        if self.decimals is not None:
            return _to_places(value, self.decimals)
        if isinstance(value, Fraction) and self.as_decimals:
            for places in range(1, _MOST_PLACES + 1) if value.denominator > 1 else ():
                if 10**places % value.denominator == 0:
                    return _to_places(value, places)
        if isinstance(value, Decimal) or _is_long(symbolic(value), longest):
            return approximately(symbolic(value), _SIGNIFICANT) if value else value
        return value

    def vector(self, values: Iterable[Value]) -> Math:
        return vector(map(self.number, values))

    def column(self, values: Iterable[Value]) -> Math:
        """A lone entry has no brackets."""
        first, *rest = map(self.number, values)
        return column([first, *rest]) if rest else first

    def matrix(self, rows: Iterable[Iterable[Value]]) -> Math:
        return Grid([[self.number(entry) for entry in row] for row in rows])

    def over_denominator(self, rows: Sequence[Sequence[Value]]) -> Math:
        """A matrix with its common denominator in front, if it has a short one."""
        entries = [self.number(entry) for row in rows for entry in row]
        fractions = [entry for entry in entries if isinstance(entry, Fraction)]
        common = lcm(*(fraction.denominator for fraction in fractions))
        if len(fractions) < len(entries) or common == 1 or has_more_digits(common, _LONGEST):
            return self.matrix(rows)
        whole = Grid([[exact(symbolic(entry) * common) for entry in row] for row in rows])
        return tex("@factor @matrix", factor=Fraction(1, common), matrix=whole)

    def cell(self, values: Value | Sequence[Value] | None) -> Math | None:
        """A number or a point in a table, where it carries its own sign of approximation."""
        if values is None:
            return None
        entries = values if isinstance(values, Sequence) else [values]
        first, *rest = (self.number(entry, _LONGEST_IN_A_CELL) for entry in entries)
        shown = vector([first, *rest]) if rest else first
        return tex(r"\approx @shown", shown=shown) if is_approximate(shown) else shown

    def line(self, name: Math, x: Iterable[Value], step: Expr, d: Iterable[Value]) -> Math:
        """`name` = the column x + step d."""
        pairs = zip(x, d, strict=True)
        entries = [_formula(a) + step * _formula(b) for a, b in pairs]
        is_rounded = any(map(self._rounds, entries))
        first, *rest = (entry.evalf(_SIGNIFICANT) if is_rounded else entry for entry in entries)
        return related(
            name, r"\approx" if is_rounded else "=", column([first, *rest]) if rest else first
        )

    def equation(self, name: Math, formula: Expr) -> Math:
        """`name = formula`, with the coefficients rounded if any of them has to be."""
        if self._rounds(formula):
            return related(name, r"\approx", formula.evalf(_SIGNIFICANT))
        return related(name, "=", formula)

    def _rounds(self, formula: Expr) -> bool:
        is_whole = all(number.is_Integer for number in formula.atoms(sympy.Number))
        is_asked = self.decimals is not None and not is_whole
        return is_asked or formula.has(sympy.Float) or _is_long(formula, _LONGEST)


def _formula(value: Value) -> Expr:
    return sympy.Float(value) if isinstance(value, Decimal) else symbolic(value)


def _is_long(formula: Expr, longest: int) -> bool:
    return any(has_more_digits(max(abs(n.p), n.q), longest) for n in formula.atoms(sympy.Rational))


def _to_places(value: Value, places: int) -> Math:
    near = approximately(value, 50) if isinstance(value, Expr) else value
    units = Real(Fraction(near)).rounded(places).nearest_fraction() * 10**places
    figure = Decimal(f"{units}e-{places}")
    if isinstance(value, Fraction) and value == figure:
        return value if value.denominator == 1 else tex(format(figure, "f"))
    return figure
