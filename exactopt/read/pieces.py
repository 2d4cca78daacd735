"""The pieces of a parametric solution: some values of the parameters, and the optimum for them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from exactopt.model.figures import Figure, is_infinite, letters_in
from exactopt.numbers.approximate import INFINITY
from exactopt.read.intervals import StatedInterval, read_intervals
from exactopt.read.items import Comparison, Item
from exactopt.read.optima import StatedOptimum, read_optimum
from exactopt.read.script import Line

_RULE = re.compile(r"[|│]")
_EVERYWHERE = r"\b(?:all|every|any) (?:real |values? of )*{0}|(?:任意|所有|一切)的? *{0}|^\W*always"


@dataclass(frozen=True)
class StatedPiece:
    """One parameter has `intervals`, of which any will do; several have `conditions`.

    `settled` are the lines that say nothing else, and `items` all that was read.
    """

    line: Line
    optimum: StatedOptimum
    intervals: Sequence[StatedInterval]
    conditions: Sequence[Comparison]
    items: tuple[Item, ...]
    settled: tuple[Line, ...]


def read_pieces(
    lines: Sequence[Line], variables: Sequence[str], parameters: Sequence[str]
) -> Iterator[StatedPiece]:
    """The point and the value may each have a line of its own, under the range."""
    rows = [_unruled(line) for line in lines]
    heads = [_range(row, parameters) for row in rows]
    optima = [read_optimum(row, variables) for row in rows]
    for i, head in enumerate(heads):
        if head is None:
            continue
        intervals, conditions, items = head
        optimum, end = optima[i], i + 1
        while end < len(rows) and heads[end] is None and (more := optima[end]):
            if not (optimum.lacks(more) if optimum else _says_only(rows[i], items)):
                break
            optimum, end = optimum | more if optimum else more, end + 1
        if optimum:
            read = (*items, *optimum.items)
            settled = tuple(lines[k] for k in range(i, end) if _says_only(rows[k], read))
            yield StatedPiece(lines[i], optimum, intervals, conditions, read, settled)


def _unruled(line: Line) -> Line:
    """A row of a table of results, whose third cell is the value."""
    cells = line.typed.strip(" |│")
    rules = list(_RULE.finditer(cells.text))
    if not rules:
        return line
    is_bare = len(rules) == 2 and not re.search("=|^\\s*$", cells.text[rules[1].end() :])
    is_vector = re.match(r"\s*\$?\(", cells.text[rules[0].end() :])
    marks = [", x = " if is_vector else ", ", ", f = " if is_bare else ", ", *[", "] * len(rules)]
    return replace(
        line, typed=cells.edit((*r.span(), m) for r, m in zip(rules, marks, strict=False))
    )


def _range(
    line: Line, parameters: Sequence[str]
) -> tuple[list[StatedInterval], list[Comparison], list[Item]] | None:
    items = [item for item in line.items if _is_condition(item, parameters)]
    if parameters[1:]:
        conditions = [c for item in items for c in item.relations]
        is_plain = not line.says(r"\bor\b|或")
        is_everywhere = line.says(_EVERYWHERE.format(parameters[0]))
        return ([], conditions, items) if is_plain and (items or is_everywhere) else None
    (name,) = parameters
    intervals = read_intervals(line.items, lambda subject: subject == name)
    if not intervals:
        values = (item for item in items if item.key.name == name)
        intervals = [
            StatedInterval(name, item.value, item.value, (item,))
            for item in values
            if isinstance(item.value, Figure) and not letters_in(item.value.value)
        ]
    if not intervals and line.says(_EVERYWHERE.format(name)):
        intervals = [StatedInterval(name, Figure(-INFINITY), Figure(INFINITY), ())]
    return (intervals, [], [i for stated in intervals for i in stated.items]) if intervals else None


def _is_condition(item: Item, parameters: Sequence[str]) -> bool:
    sides = [side.value for c in item.relations for side in (c.left, c.right)]
    letters = set().union(*map(letters_in, sides))
    return bool(letters) and letters <= set(parameters) and not any(map(is_infinite, sides))


def _says_only(line: Line, read: Sequence[Item]) -> bool:
    return all(
        item in read for item in line.items if item.is_claim and re.search("[=<>∈]", item.text)
    )
