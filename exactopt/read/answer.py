"""The answer line of a working."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import replace

from exactopt.model.figures import Figure, is_infinite, letters_in
from exactopt.model.working import WrittenAnswer
from exactopt.read.cells import figure_in, name_in
from exactopt.read.items import Item
from exactopt.read.passage import join_lines
from exactopt.read.script import Line

ANSWER = re.compile(r"(?:[\s*#>_\"'$|,;{&-]|\\[a-z]+)*+(?:(?:final )?answer|答案?|最优解)", re.I)
INFEASIBLE = "infeasible|not feasible|no feasible|无可行解|不可行|没有可行解"
UNBOUNDED = "unbounded|no finite|无界|无上界|无下界|(?:不存在|无|没有)有限"

_VALUE = re.compile(
    r"(?:min|max|opt)?[fz](?:min|max|opt)?|min|max|.*(?:value|cost|length|值|费|长)", re.I
)
_VALUE_LEAD = re.compile(r"(?:value|cost|length|值|费用?|长度?)(?: is| of| ?[为是])?$", re.I)
_MULTIPLIER = re.compile("[wuv]|lambda|mu|sigma|theta")
_TRAILING_LINES = 2

AnswerReader = Callable[[Line], WrittenAnswer | None]


def split_answer(
    lines: Sequence[Line], read: AnswerReader, size: int
) -> tuple[list[Line], tuple[Line, WrittenAnswer] | None]:
    """The other lines, and the last answer line with what it says. A point has `size` entries."""
    for i in reversed(range(len(lines))):
        if start := ANSWER.match(lines[i].typed.text):
            first, rest = lines[i].typed[start.end() :], lines[i + 1 :]
            # The word may be a heading: of the answer if little follows it, or else of it all.
            for taken in (0, len(rest)) if len(rest) <= size + _TRAILING_LINES else (0,):
                typed = join_lines([first, *(line.typed for line in rest[:taken])])
                if answer := read(line := replace(lines[i], typed=typed)):
                    return [*lines[:i], *rest[taken:]], (line, answer)
    return list(lines), None


def read_answer(line: Line, variables: Sequence[str]) -> WrittenAnswer | None:
    """None if the line gives no point, value or status."""
    if line.says(INFEASIBLE):
        return WrittenAnswer("infeasible", None, None, line.typed.place())
    unbounded = line.says(UNBOUNDED)
    known = {name.lower(): name for name in variables}
    point: dict[str, Figure] = {}
    values: list[tuple[bool, Item]] = []
    read: list[Item] = []
    for item in (item for item in line.items if not item.is_empty):
        entries = _entries(item, line, known)
        if entries and point.keys().isdisjoint(entries):
            point |= entries
            read.append(item)
        elif (
            not entries
            and _may_be_value(item, line)
            and not (unbounded and not _number(item, line))
        ):
            values.append((not _VALUE.fullmatch(item.key.stem), item))
    value = None
    if values:
        _, item = min(values, key=lambda pair: pair[0])
        value = _required(item, line)
        read.append(item)
    # "The region is unbounded, and z = 3" claims an optimum.
    if unbounded and not value:
        return WrittenAnswer("unbounded", None, None, line.typed.place())
    if not point.keys() & set(variables) and not any(map(_may_be_column, point)):
        point = {}
    left = tuple(item.text for item in line.items if item.is_claim and item not in read)
    place = line.typed.place()
    return WrittenAnswer("optimal", point or None, value, place, left) if point or value else None


def _entries(item: Item, line: Line, known: dict[str, str]) -> dict[str, Figure]:
    """What an item says of the point. It may name added variables too."""
    variables = list(known.values())
    if not item.said.startswith(("(", "[")) or isinstance(item.value, Figure):
        names = [name_in(side) for side in re.split("[=≈]", item.text.replace("*", ""))[:-1]]
        if len(variables) == 1 and (item.key.stem in ("x", "X") or _is_bare(item, line)):
            names = [variables[0]]
        named = [
            known.get(n.lower(), n)
            for n in names
            if n and (n.lower() in known or _may_be_column(n))
        ]
        return dict.fromkeys(named, _required(item, line)) if named else {}
    if item.keys and not item.key.names and item.key.stem.lower() not in _stems(variables):
        return {}
    listed = next((key.names for key in item.keys if key.names), None) or variables
    figures = item.value if isinstance(item.value, tuple) else (None,)
    numbers = [f for f in figures if isinstance(f, Figure) and _is_constant(f, line)]
    if len(numbers) < len(figures):
        raise _unreadable(item, line)
    if len(numbers) < len(listed):
        cause = f"this point has {len(numbers)} entries, for {len(listed)} variables"
        hint = f"Give a value for each of {', '.join(listed)}."
        raise line.passage.error(cause, hint, line.passage.text.find(item.said))
    return {known.get(n.lower(), n): figure for n, figure in zip(listed, numbers, strict=False)}


def _stems(variables: Sequence[str]) -> set[str]:
    stems = {name.rstrip("0123456789").lower() for name in variables} | {"x"}
    return {stem + suffix for stem in stems for suffix in ("", "min", "max", "opt")}


def _may_be_column(name: str) -> bool:
    """Whether it may stand for a variable in a table, as x4 or x1' does."""
    stem = name.rstrip("0123456789'+-")
    return stem != name and not _MULTIPLIER.fullmatch(stem)


def _may_be_value(item: Item, line: Line) -> bool:
    if not item.keys:
        return bool(_VALUE_LEAD.search(item.lead)) and bool(_number(item, line))
    is_other = item.key.subscript or _MULTIPLIER.fullmatch(item.key.stem)
    return not is_other and not isinstance(item.value, tuple)


def _is_bare(item: Item, line: Line) -> bool:
    return not item.keys and not item.lead and bool(_number(item, line))


def _number(item: Item, line: Line) -> Figure | None:
    figure = item.value if isinstance(item.value, Figure) else figure_in(item.said)
    return figure if figure and _is_constant(figure, line) else None


def _is_constant(figure: Figure, line: Line) -> bool:
    return letters_in(figure.value) <= line.parameters and not is_infinite(figure.value)


def _required(item: Item, line: Line) -> Figure:
    if figure := _number(item, line):
        return figure
    raise _unreadable(item, line)


def _unreadable(item: Item, line: Line) -> Exception:
    cause = f"the answer's '{item.said[:40]}' cannot be read"
    hint = "Write it like: answer: x = (3, 4), f = 24"
    return line.passage.error(cause, hint, max(0, line.passage.text.find(item.said)))
