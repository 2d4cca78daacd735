"""Expressions and relations. The input has been through `plain`."""

from __future__ import annotations

import re
from collections.abc import Collection
from itertools import pairwise
from typing import Any

from exactopt.model.expression import FUNCTIONS, Expression
from exactopt.model.problem import Constraint
from exactopt.read.characters import plain_characters
from exactopt.read.latex import plain_latex
from exactopt.read.passage import Passage
from exactopt.read.sums import plain_chain

NAME = re.compile(r"[A-Za-z]+[0-9]*")
RELATION = re.compile(r"<=|>=|[=<>]")

_WORD = re.compile(rf"[0-9.]+[eE][+-]?[0-9]+|({NAME.pattern})")


def plain(passage: Passage) -> Passage:
    return plain_latex(plain_characters(passage))


def read_expression(passage: Passage) -> Expression:
    first, *rest = _parse(passage)
    if rest:
        hint = "Only an expression belongs here."
        raise passage.error(f"syntax error at '{rest[0].value}'", hint, rest[0].start_pos)
    expression: Expression = first
    return expression


def read_relations(passage: Passage) -> list[Constraint]:
    """`0 <= x1 <= 4` is two of them."""
    parts = _parse(passage)
    if len(parts) == 1:
        hint = "Write <=, >= or = between its two sides."
        raise passage.error("this constraint has no relation sign", hint, len(passage.text))
    signs = parts[1::2]
    if any("<" in sign.value for sign in signs) and any(">" in sign.value for sign in signs):
        hint = "Part two constraints with a comma, or put each on its own line."
        raise passage.error(
            "syntax error: these relations point both ways", hint, signs[1].start_pos
        )
    place = passage.place()
    pairs = zip(pairwise(parts[::2]), signs, strict=True)
    return [Constraint(left, sign.value, right, place) for (left, right), sign in pairs]


def words_in(passage: Passage) -> list[re.Match[str]]:
    """The names in a passage; the `e3` of `1e3` is not one."""
    return [found for found in _WORD.finditer(passage.text) if found[1]]


def split_products(
    passage: Passage, names: Collection[str], parameters: Collection[str]
) -> Passage:
    """Part `xy` into `x y` if each letter is in `names`, and `lambdax1` into `lambda x1`."""

    def parted(word: str) -> str:
        if word in parameters or word in (*FUNCTIONS, "pi"):
            return word
        if word.isalpha() and all(letter in names for letter in word):
            return " ".join(word)
        for parameter in parameters:
            rest = word.removeprefix(parameter)
            if rest != word and (rest in names or re.fullmatch("[A-Za-z][0-9]+", rest)):
                return f"{parameter} {rest}"
        return word

    words = words_in(passage)
    return passage.edit((*w.span(), new) for w in words if (new := parted(w[0])) != w[0])


def _parse(passage: Passage) -> list[Any]:
    if parts := plain_chain(passage.text):
        return parts
    from exactopt.read.grammar import parse

    return parse(passage)
