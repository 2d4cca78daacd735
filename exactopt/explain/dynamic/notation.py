"""The names in a recursion, and expressions as they were typed."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce

from exactopt.document.formulas import Combination, Listing, Math, braces, listing, tex
from exactopt.document.message import Sentence, inline
from exactopt.document.messages import dynamic as text
from exactopt.methods.dynamic.results import state_stem
from exactopt.model.allocation import Sharing
from exactopt.model.expression import Expression, Power, Product, Sum
from exactopt.model.routes import Network
from exactopt.model.stages import Recursion, State
from exactopt.numbers.polynomial import ONE


@dataclass(frozen=True)
class Names:
    """Each method takes the k of a stage."""

    problem: Recursion

    @property
    def stem(self) -> str:
        return state_stem(self.problem.variables if isinstance(self.problem, Sharing) else ())

    def state(self, k: int) -> str:
        """The one on which f_k depends."""
        return f"{self.stem}{self.problem.state_number(k)}"

    def decision(self, k: int) -> str:
        if isinstance(self.problem, Sharing):
            return self.problem.variables[k - 1]
        return f"u{k}" if isinstance(self.problem, Network) else f"x{k}"

    def value(self, k: int, state: State | None = None) -> Math:
        return applied(f"f{k}", self.state(k) if state is None else shown(state))

    def joined(self, earns: Math, rest: Math) -> Math:
        if self.problem.is_product:
            return listing(map(_operand, (earns, rest)), r" \cdot ")
        return listing((earns, _operand(rest)), " + ")

    def best(self, k: int, totals: Iterable[Math]) -> Math:
        return listing((tex(f"\\{self.problem.sense_at(k)}"), braces(totals)), "")


def applied(function: Math, argument: Math) -> Math:
    return listing((function, bracketed(argument)), "")


def bracketed(math: Math) -> Math:
    return Listing((math,), brackets=("(", ")"))


def _operand(math: Math) -> Math:
    is_compound = getattr(math, "is_Add", False) or (isinstance(math, Fraction) and math < 0)
    return bracketed(math) if is_compound else math


def shown(state: State) -> Math:
    """A node's name is letters and digits only, so that it is safe in a template."""
    is_text = isinstance(state, str) and not re.fullmatch("[A-Za-z]+[0-9]*", state)
    return tex(rf"\text{{{state}}}") if is_text else state


def alternatives(choices: Iterable[Math]) -> Sentence:
    sentences = (inline(math=choice) for choice in choices)
    return reduce(lambda one, other: text.EITHER(one=one, other=other), sentences)


def written(expression: Expression) -> Math:
    """Only a function or a divisor needs SymPy."""
    match expression:
        case Fraction() | str():
            return expression
        case Sum((first, *others)):
            return listing((written(first), *map(_added, others)), " ")
        case Product(factors) if not any(map(_is_divisor, factors)):
            return _product(factors)
        case Power(base, exponent) if not _is_divisor(expression):
            return tex("@base^{@exponent}", base=_atom(base), exponent=_atom(exponent))
    from exactopt.model.symbolic import to_sympy

    function: Math = to_sympy(expression)
    return function


def _is_divisor(factor: Expression) -> bool:
    return isinstance(factor, Power) and factor.exponent == -1


def _added(term: Expression) -> Math:
    first, *rest = term.factors if isinstance(term, Product) else (term,)
    if isinstance(first, Fraction) and first < 0:
        return tex("- @term", term=written(Product((-first, *rest))))
    return tex("+ @term", term=written(term))


def _product(factors: Sequence[Expression]) -> Math:
    first, *rest = factors
    if not isinstance(first, Fraction):
        first, rest = ONE, list(factors)
    match rest:
        case []:
            return first
        case [str(name)]:
            return Combination([(first, name)])
    product = listing(map(_factor, rest), " ")
    if abs(first) == 1:
        return product if first > 0 else tex("-@product", product=product)
    leads_with_number = isinstance(rest[0], Power) and isinstance(rest[0].base, Fraction)
    return listing((first, product), r" \cdot " * (first.denominator > 1 or leads_with_number))


def _factor(factor: Expression) -> Math:
    is_compound = isinstance(factor, Sum | Product | Fraction)
    return bracketed(written(factor)) if is_compound else written(factor)


def _atom(part: Expression) -> Math:
    is_whole = isinstance(part, Fraction) and part >= 0 and part.denominator == 1
    return written(part) if is_whole or isinstance(part, str) else bracketed(written(part))
