"""Named values and their comparisons, as the searches by trial show them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from exactopt.document.blocks import Block, Paragraph, show
from exactopt.document.formulas import Math, equals, listing, related, tex
from exactopt.document.message import Words
from exactopt.explain.iterative.values import Figures
from exactopt.numbers.algebraic import Value
from exactopt.numbers.vectors import Values

COMPARABLE = 5
"""The most digits in a fraction whose size a reader can still judge against another's."""

_SIDE_BY_SIDE = 3


def f(x: Math) -> Math:
    return tex("f(@x)", x=x)


def slope(x: Math) -> Math:
    return tex("f'(@x)", x=x)


def sub(letter: str, index: Math) -> Math:
    return tex(letter + "_{@index}", index=index)


def several(formulas: Iterable[Math]) -> Math:
    return listing(formulas, r",\ ")


def numbers(names: Iterable[Math], values: Iterable[Value], figures: Figures) -> list[Math]:
    return [equals(name, figures.number(v)) for name, v in zip(names, values, strict=True)]


def columns(names: Sequence[Math], vectors: Sequence[Values], figures: Figures) -> Iterator[Block]:
    named = [equals(name, figures.column(v)) for name, v in zip(names, vectors, strict=True)]
    for first in range(0, len(named), _SIDE_BY_SIDE):
        yield show(*named[first : first + _SIDE_BY_SIDE])


def against_tolerance(measure: Math, is_within: bool) -> Math:
    return related(measure, "<=" if is_within else ">", tex(r"\varepsilon"))


def choose(*sentences: Words | None) -> Paragraph:
    return Paragraph([sentence for sentence in sentences if sentence], "choice")
