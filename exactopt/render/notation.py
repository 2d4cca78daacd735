"""Mathematics as plain text and as TeX."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import cache
from typing import Any

from exactopt.document.formulas import (
    PLACEHOLDER,
    Combination,
    Formula,
    Grid,
    Listing,
    Math,
    Quotient,
)
from exactopt.model.names import GREEK, split_name
from exactopt.numbers.approximate import rounded
from exactopt.numbers.polynomial import Polynomial, Scalar, digits, exact_text, powers

_SHOWN_DIGITS = 10

_SYMBOLS = GREEK | {
    "le": "<=", "ge": ">=", "ne": "≠", "approx": "≈", "to": "->", "in": "∈", "infty": "∞",
    "dots": "...", "cdot": "·", "times": "×", "nabla": "∇", "partial": "∂", "sum": "Σ", "pm": "±",
    "cup": "∪", "emptyset": "∅", "triangle": "△", "varepsilon": "ε", "varphi": "φ", "quad": "  ",
    "top": "T", "int": "∫", "succ": "≻", "succeq": "⪰", "prec": "≺", "preceq": "⪯", "mid": "|",
    "notin": "∉", "subseteq": "⊆", "cap": "∩", "Rightarrow": "=>", "sup": "sup", "exp": "exp",
    "min": "min", "max": "max", "lim": "lim", "inf": "inf", "ln": "ln", "det": "det",
    "{": "{", "}": "}", "|": "‖", " ": " ", ",": "", "left": "", "right": "",
}  # fmt: skip
_TEX_TOKEN = re.compile(r"\\(?:text|mathrm|operatorname)(?![a-z])|\\([A-Za-z]+|.)|\^(?=\*)|[{}]")
# TeX's own braces, kept apart from those that are printed until a formula's values are in.
_BRACES = {"{": "\x02", "}": "\x03"}
_GROUP = re.compile("([_^]?)\x02([^\x02\x03]*)\x03")
_SIMPLE_SCRIPT = re.compile(r"-?[\w.*]*|\([^()]*\)")
_IN_NAMES = {c: c for c in "()[],.!*+-=/@;:"} | {c: "\\" + c for c in "_#%&${}"}
_ACCENTS = {"hat": "\N{COMBINING CIRCUMFLEX ACCENT}", "bar": "\N{COMBINING MACRON}"}
_ACCENTED = re.compile(r"\\(hat|bar)\{(\w)\}")


class Notation(ABC):
    """Writes any `Math`. A subclass says how each kind of piece looks."""

    def write(self, math: Math) -> str:
        match math:
            case Fraction():
                return self.number(math)
            case str():
                return self.name(math)
            case int():
                return str(math)
            case Polynomial():
                return self._joined(self._monomials(math))
            case Decimal():
                return self._decimal(math)
            case Formula(template, values):
                return self.filled(template, values)
            case Combination():
                return self._joined([(sign, term) for _, sign, term in self.terms(math)])
            case Listing():
                return self.listing(math)
            case Grid(rows):
                return self.grid(rows)
            case Quotient(top, bottom):
                return self.quotient(top, bottom)
        return self.symbolic(math)

    def filled(self, template: str, values: Mapping[str, Any]) -> str:
        pieces = PLACEHOLDER.split(template)
        return "".join(
            self.write(values[piece]) if i % 2 else self._piece(piece)
            for i, piece in enumerate(pieces)
        )

    def _piece(self, tex: str) -> str:
        return self.template(tex)

    def terms(self, combination: Combination) -> Iterator[tuple[str, str, str]]:
        """Each term's name, its sign, and the rest of it."""
        for factor, name in combination.terms:
            if not isinstance(factor, Polynomial):
                yield name, "-" if factor < 0 else "+", self._term(abs(factor), name)
            elif not name:
                yield from ((name, sign, term) for sign, term in self._monomials(factor))
            elif len(monomials := self._monomials(factor)) == 1:
                yield name, monomials[0][0], self.times(monomials[0][1], name)
            else:
                yield name, "+", self.times(self.bracketed(self.write(factor)), name)

    def _term(self, size: Scalar, name: str) -> str:
        if not name:
            return self.write(size)
        return self.name(name) if size == 1 else self.times(self.write(size), name)

    def _monomials(self, polynomial: Polynomial) -> list[tuple[str, str]]:
        written = []
        for monomial, factor in polynomial.ordered_terms():
            symbols = [
                self.name(s) + self.exponent(n) * (n > 1) for s, n in powers(monomial).items()
            ]
            term = self.multiple(abs(factor), symbols) if symbols else self.number(abs(factor))
            written.append(("-" if factor < 0 else "+", term))
        return written

    @staticmethod
    def _joined(terms: Sequence[tuple[str, str]]) -> str:
        if not terms:
            return "0"
        (sign, first), *rest = terms
        return " ".join([sign.strip("+") + first, *(f"{sign} {term}" for sign, term in rest)])

    def _decimal(self, value: Decimal) -> str:
        if value.is_infinite():
            return self.template(r"-\infty" if value < 0 else r"\infty")
        if len(value.as_tuple().digits) > _SHOWN_DIGITS:
            value = rounded(value, _SHOWN_DIGITS)
        if not value or -5 < value.adjusted() < _SHOWN_DIGITS:
            return format(value, "f")
        mantissa, _, exponent = format(value, ".4e").partition("e")
        return self.scientific(mantissa, int(exponent))

    def listing(self, listing: Listing) -> str:
        opening, closing = map(self.template, listing.brackets)
        return (
            opening
            + self.template(listing.separator).join(map(self.write, listing.items))
            + closing
        )

    def bracketed(self, written: str) -> str:
        return f"({written})"

    @abstractmethod
    def template(self, tex: str) -> str: ...
    @abstractmethod
    def number(self, value: Fraction) -> str: ...
    @abstractmethod
    def scientific(self, mantissa: str, exponent: int) -> str: ...
    @abstractmethod
    def name(self, name: str) -> str: ...
    @abstractmethod
    def exponent(self, power: int) -> str: ...
    @abstractmethod
    def multiple(self, factor: Fraction, symbols: list[str]) -> str: ...
    @abstractmethod
    def times(self, factor: str, name: str) -> str: ...
    @abstractmethod
    def quotient(self, top: Math, bottom: Math) -> str: ...
    @abstractmethod
    def grid(self, rows: Sequence[Sequence[Math]]) -> str: ...
    @abstractmethod
    def symbolic(self, expression: Any) -> str: ...


class PlainNotation(Notation):
    """As a user would type it: `2M/3 - 1`, `(10/3)x1`, `[1 2; 3 4]`."""

    def template(self, tex: str) -> str:
        return _ungrouped(_without_tex(tex))

    def filled(self, template: str, values: Mapping[str, Any]) -> str:
        return _ungrouped(super().filled(template, values))

    def _piece(self, tex: str) -> str:
        return _without_tex(tex)

    def number(self, value: Fraction) -> str:
        return exact_text(value)

    def scientific(self, mantissa: str, exponent: int) -> str:
        return f"{mantissa}e{exponent}"

    def name(self, name: str) -> str:
        stem, number = split_name(name)
        return GREEK.get(stem, stem) + number

    def exponent(self, power: int) -> str:
        return f"^{power}"

    def multiple(self, factor: Fraction, symbols: list[str]) -> str:
        top = digits(factor.numerator) if factor.numerator != 1 else ""
        bottom = f"/{digits(factor.denominator)}" if factor.denominator != 1 else ""
        return top + " ".join(symbols) + bottom

    def times(self, factor: str, name: str) -> str:
        if "/" in factor and not factor.startswith("("):
            factor = f"({factor})"
        written = self.name(name)
        # Without the space, 2 e1 would be a power of ten and M y1 a single name.
        apart = (
            len(split_name(written)[0].rstrip("'")) > 1
            or written[0] in "eE"
            or factor[-1].isalpha()
        )
        return f"{factor}{' ' * apart}{written}"

    def quotient(self, top: Math, bottom: Math) -> str:
        sides = (self.write(top), self.write(bottom))
        return "/".join(side if re.fullmatch(r"[\w.∂]+", side) else f"({side})" for side in sides)

    def grid(self, rows: Sequence[Sequence[Math]]) -> str:
        cells = [[self.write(entry) for entry in row] for row in rows]
        gap = ", " if any(" " in cell for row in cells for cell in row) else " "
        return f"[{'; '.join(gap.join(row) for row in cells)}]"

    def symbolic(self, expression: Any) -> str:
        from exactopt.render.symbolic import plain_expression

        return plain_expression(expression)


class TexNotation(Notation):
    def template(self, tex: str) -> str:
        return tex

    def filled(self, template: str, values: Mapping[str, Any]) -> str:
        # A value that starts with a letter must not run into the command before it.
        return super().filled(re.sub(r"(\\[A-Za-z]+)@", r"\1 @", template), values)

    def number(self, value: Fraction) -> str:
        top, bottom = value.as_integer_ratio()
        if bottom == 1:
            return digits(top)
        return rf"{'-' * (top < 0)}\frac{{{digits(abs(top))}}}{{{digits(bottom)}}}"

    def scientific(self, mantissa: str, exponent: int) -> str:
        return rf"{mantissa} \times 10^{{{exponent}}}"

    def name(self, name: str) -> str:
        return tex_name(name)

    def exponent(self, power: int) -> str:
        return f"^{{{power}}}"

    def multiple(self, factor: Fraction, symbols: list[str]) -> str:
        return ("" if factor == 1 else self.number(factor)) + " ".join(symbols)

    def times(self, factor: str, name: str) -> str:
        written = self.name(name)
        gap = r"\," if written.startswith(r"\mathit") else " " * factor[-1].isalpha()
        return factor + gap + written

    def quotient(self, top: Math, bottom: Math) -> str:
        def side(math: Math) -> str:
            return exact_text(math) if isinstance(math, Fraction) else self.write(math)

        return rf"\frac{{{side(top)}}}{{{side(bottom)}}}"

    def grid(self, rows: Sequence[Sequence[Math]]) -> str:
        lines = [" & ".join(map(self.write, row)) for row in rows]
        gap = r" \\[3pt] " if any(r"\frac" in line for line in lines) else r" \\ "
        return rf"\begin{{bmatrix}} {gap.join(lines)} \end{{bmatrix}}"

    def listing(self, listing: Listing) -> str:
        written = super().listing(listing)
        opening, closing = listing.brackets
        if opening and r"\frac" in written:
            return rf"\left{written.removesuffix(closing)}\right{closing}"
        return written

    def bracketed(self, written: str) -> str:
        return rf"\left({written}\right)" if r"\frac" in written else f"({written})"

    def symbolic(self, expression: Any) -> str:
        from exactopt.render.symbolic import tex_expression

        return tex_expression(expression, tex_name)


@cache
def tex_name(name: str) -> str:
    bare = name.rstrip("'+-")
    if not re.fullmatch("[A-Za-z]*[0-9]*", bare) or not re.fullmatch("'*[-+]?", name[len(bare) :]):
        # A model file's name may hold anything.
        escaped = re.sub("[^A-Za-z0-9]", lambda found: _IN_NAMES.get(found[0], "?"), name)
        return rf"\mathit{{{escaped}}}"
    stem, number = split_name(bare)
    letters = "\\" + stem if stem in GREEK else stem if len(stem) < 2 else rf"\mathit{{{stem}}}"
    subscript = f"_{number}" if len(number) == 1 else f"_{{{number}}}" if number else ""
    return letters + subscript + re.sub("[-+]", r"^\g<0>", name[len(bare) :])


@cache
def _without_tex(tex: str) -> str:
    accented = _ACCENTED.sub(lambda found: found[2] + _ACCENTS[found[1]], tex)
    tight = accented.replace("\\partial ", "∂").replace("\\nabla ", "∇")
    return _TEX_TOKEN.sub(
        lambda found: _SYMBOLS[found[1]] if found[1] else _BRACES.get(found[0], ""), tight
    )


def _ungrouped(text: str) -> str:
    """A compound script keeps brackets, since f_{k+1} is not f_k + 1."""

    def opened(group: re.Match[str]) -> str:
        mark, inside = group.groups()
        return (
            f"{mark}({inside})" if mark and not _SIMPLE_SCRIPT.fullmatch(inside) else mark + inside
        )

    while (plainer := _GROUP.sub(opened, text)) != text:
        text = plainer
    return text
