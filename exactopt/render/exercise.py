"""A problem as an exercise, in plain text or LaTeX, which reads back as the same problem."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby
from typing import ClassVar

from exactopt.model.expression import FUNCTIONS, Call, Expression, Power, Product, Sum
from exactopt.model.linear import is_linear
from exactopt.model.names import split_name
from exactopt.model.problem import Constraint, Problem
from exactopt.numbers.polynomial import decimal_text, exact_text
from exactopt.render.notation import TexNotation, tex_name

_RESERVED = re.compile(
    rf"(?:{'|'.join(FUNCTIONS)}|pi|e)|(?:m(?:ax|in)(?:imi[sz]e)?|st|free|urs|unrestricted|integers?"
    r"|binary|and|are|is|all|objective|subject|such)[0-9]*",
    re.I,
)


def as_exercise(problem: Problem, options: Sequence[str] = (), latex: bool = False) -> str:
    """`options` are lines to stand above it."""
    names = _readable_names(problem)
    writer = (_Latex if latex else _Text)(names)
    renamed = [f"{writer.comment} {new} is {old}" for old, new in names.items() if new != old]
    return "\n".join([*renamed, *map(writer.option, options), *writer.lines(problem)]) + "\n"


def _readable_names(problem: Problem) -> dict[str, str]:
    """Their own if an exercise can have them, or those without punctuation, or else x1, x2, ..."""
    own = [*problem.variables, *problem.parameters]
    bare = [re.sub("[^A-Za-z0-9]", "", name) for name in own]
    if not _are_readable(bare):
        bare = [f"x{j}" for j in range(1, len(problem.variables) + 1)]
        bare += [f"t{j}" for j in range(1, len(problem.parameters) + 1)]
    return dict(zip(own, bare, strict=True))


def _are_readable(names: Sequence[str]) -> bool:
    known, stems = set(names), {stem for stem, number in map(split_name, names) if number}
    return (
        len({name.lower() for name in names}) == len(names)
        and all(
            re.fullmatch("[A-Za-z]+[0-9]*", name)
            and len(name) <= 40
            and not _RESERVED.fullmatch(name)
            and not (name[1:] and known.issuperset(name))  # which would be a product
            and not (
                name[0] in stems and re.fullmatch("i?[ijk]|", name[1:])
            )  # or stand for them all
            for name in names
        )
    )


@dataclass(frozen=True)
class _Text:
    names: Mapping[str, str]

    comment: ClassVar[str] = "#"
    relations: ClassVar[Mapping[str, str]] = {}

    def option(self, line: str) -> str:
        return line

    def lines(self, problem: Problem) -> Iterator[str]:
        if objective := problem.objective:
            yield f"{objective.sense} {self.objective(problem)}"
        for i, statement in enumerate(self.statements(problem)):
            yield ("" if not objective else "     " if i else "s.t. ") + statement

    def objective(self, problem: Problem) -> str:
        assert problem.objective, "only an objective that is there is written"
        name = problem.objective.name
        return (f"{name} = " if name else "") + self.sum(problem.objective.expression)

    def statements(self, problem: Problem) -> Iterator[str]:
        for bound, run in groupby(problem.constraints, _bound_in):
            constraints = list(run)
            lefts = [self.sum(constraint.left) for constraint in constraints]
            for left, last in zip(
                [", ".join(lefts)] if bound else lefts, constraints, strict=False
            ):
                relation = self.relations.get(last.relation, last.relation)
                yield f"{left} {relation} {self.sum(last.right)}"
        kinds = {name: domain.kind for name, domain in problem.domains.items()}
        bounded = {
            side for c in problem.constraints for side in (c.left, c.right) if isinstance(side, str)
        }
        unsaid = "free" if is_linear(problem) else ""
        for kind in ("free", "integer", "binary"):
            if names := [
                x for x in problem.variables if kinds.get(x, "" if x in bounded else unsaid) == kind
            ]:
                yield f"{', '.join(map(self.name, names))} {self.word(kind)}"

    def sum(self, expression: Expression) -> str:
        terms = expression.terms if isinstance(expression, Sum) else (expression,)
        first, *rest = [self.product(term) for term in terms] or ["0"]
        return " ".join([first, *(f"- {t[1:]}" if t[0] == "-" else f"+ {t}" for t in rest)])

    def product(self, expression: Expression) -> str:
        number, factors = _parted(expression)
        sign, written = "-" * (number < 0), ""
        if abs(number) != 1 or not factors or _divisor(factors[0]):
            written = self.number(abs(number))
        for factor in factors:
            if divisor := _divisor(factor):
                written += f"/{self.atom(divisor)}"
            else:
                written = (
                    self.times(written, self.factor(factor)) if written else self.factor(factor)
                )
        return sign + written

    def factor(self, expression: Expression) -> str:
        if isinstance(expression, Power):
            return self.power(self.atom(expression.base), expression.exponent)
        return self.atom(expression)

    def atom(self, expression: Expression) -> str:
        match expression:
            case str():
                return self.name(expression)
            case Fraction(denominator=1) if expression >= 0:
                return self.number(expression)
            case Call(function, arguments):
                return self.call(function, *map(self.sum, arguments))
        return f"({self.sum(expression)})"

    def times(self, left: str, right: str) -> str:
        if right[0].isdigit():
            return f"{left} * {right}"
        # 2e1 would be a power of ten.
        is_tight = re.fullmatch("[0-9.]+", left) and re.match(
            r"[a-df-zA-DF-Z](?![A-Za-z])|\(", right
        )
        return left + ("" if is_tight else " ") + right

    def power(self, base: str, exponent: Expression) -> str:
        return f"{base}^{self.atom(exponent)}"

    def call(self, function: str, *arguments: str) -> str:
        return function + "".join(f"({argument})" for argument in arguments)

    def number(self, value: Fraction) -> str:
        return (value.denominator % 5 == 0 and decimal_text(value)) or exact_text(value)

    def name(self, name: str) -> str:
        return self.names[name]

    def word(self, word: str) -> str:
        return word


class _Latex(_Text):
    comment = "%"
    relations: ClassVar[Mapping[str, str]] = {"<=": r"\le", ">=": r"\ge"}

    def option(self, line: str) -> str:
        return f"% exactopt {line}"

    def lines(self, problem: Problem) -> Iterator[str]:
        yield from (r"\[", r"\begin{aligned}")
        if objective := problem.objective:
            yield rf"\{objective.sense} \quad & {self.objective(problem)} \\"
        for i, statement in enumerate(self.statements(problem)):
            yield (r"\text{s.t.} \quad " if objective and not i else "  ") + rf"& {statement} \\"
        yield from (r"\end{aligned}", r"\]")

    def times(self, left: str, right: str) -> str:
        return rf"{left} \cdot {right}" if right[0].isdigit() else f"{left} {right}"

    def power(self, base: str, exponent: Expression) -> str:
        return f"{base}^{{{self.sum(exponent)}}}"

    def call(self, function: str, *arguments: str) -> str:
        if function == "sqrt":
            return rf"\sqrt{{{arguments[0]}}}"
        return super().call(
            r"\operatorname{abs}" if function == "abs" else f"\\{function}", *arguments
        )

    def number(self, value: Fraction) -> str:
        return TexNotation().number(value) if "/" in (plain := super().number(value)) else plain

    def name(self, name: str) -> str:
        return tex_name(self.names[name])

    def word(self, word: str) -> str:
        return rf"\text{{ {word}}}"


def _bound_in(constraint: Constraint) -> tuple[str, Fraction] | None:
    """What it says of a lone variable, which its neighbours may share."""
    if isinstance(constraint.left, str) and constraint.right == 0:
        return constraint.relation, Fraction(0)
    return None


def _parted(expression: Expression) -> tuple[Fraction, list[Expression]]:
    """A product's numbers, multiplied together, and its other factors."""
    if isinstance(expression, Fraction):
        return expression, []
    if not isinstance(expression, Product):
        return Fraction(1), [expression]
    number, factors = Fraction(1), []
    for own, more in map(_parted, expression.factors):
        number *= own
        factors += more
    return number, factors


def _divisor(factor: Expression) -> Expression | None:
    return factor.base if isinstance(factor, Power) and factor.exponent == -1 else None
