"""An optimum that is stated in the course of a working, among figures of other kinds."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from exactopt.model.figures import Figure, figures_in, is_infinite, letters_in
from exactopt.model.names import split_name
from exactopt.read.answer import INFEASIBLE, UNBOUNDED
from exactopt.read.assertions import assertions
from exactopt.read.items import Item, Key, read_key
from exactopt.read.script import Line

_VALUE = re.compile(r"(?:min|max|opt)?[fzg](?:min|max|opt)?|min|max|.*(?:value|值)", re.I)
_VALUE_LEAD = re.compile(r"(?:value|值)(?: is| of| ?[为是])?$", re.I)
_POINT_LEAD = re.compile(r"(?:point|solution|optimum|最优解)(?: is| ?[为是])?$", re.I)
_OF_A_BASIS = re.compile(r"basis|table|dual(?! simplex)|longer|point is|region|基|表|可行域", re.I)

Ending = Literal["optimal", "infeasible", "unbounded"]


@dataclass(frozen=True)
class StatedOptimum:
    """`point` lacks the variables that are left out, and has None for an empty place."""

    status: Ending
    point: Mapping[str, Figure | None]
    value: Figure | None = None
    items: tuple[Item, ...] = ()

    def lacks(self, other: StatedOptimum) -> bool:
        """Whether the other is the rest of this one, as a value is after its point."""
        is_new = self.point.keys().isdisjoint(other.point) and not (self.value and other.value)
        return is_new and self.status == other.status == "optimal"

    def __or__(self, other: StatedOptimum) -> StatedOptimum:
        point, items = {**self.point, **other.point}, (*self.items, *other.items)
        return StatedOptimum(self.status, point, self.value or other.value, items)


def read_optimum(
    line: Line, variables: Sequence[str], columns: Sequence[str] = ()
) -> StatedOptimum | None:
    """A vector with an entry for each of the `columns` has the slacks in it too."""
    point, items = read_point(line.items, variables, columns, line.parameters)
    value = read_objective(line)
    if point or value:
        figure = value.value if value and isinstance(value.value, Figure) else None
        return StatedOptimum("optimal", point, figure, (*items, *([value] if value else ())))
    status = read_status(line)
    return StatedOptimum(status, {}) if status else None


def read_status(line: Line) -> Ending | None:
    """That the problem itself has no optimum, and not that some basis or table fails."""
    patterns: Mapping[Ending, str] = {"infeasible": INFEASIBLE, "unbounded": UNBOUNDED}
    for status, pattern in patterns.items():
        for said in assertions(line, pattern):
            if said.affirmed and not _OF_A_BASIS.search(said.clause):
                return status
    return None


def read_point(
    among: Sequence[Item],
    variables: Sequence[str],
    columns: Sequence[str] = (),
    parameters: frozenset[str] = frozenset(),
) -> tuple[dict[str, Figure | None], list[Item]]:
    """`x = (1, 2)`, `(x1, x2) = (1, 2)` or `x1 = 1, x2 = 2`, and the items that say it."""
    point: dict[str, Figure | None] = {}
    items = []
    for item in among:
        entries = _entries(item, variables, columns) if _is_plain(item, parameters) else {}
        entries = {name: figure for name, figure in entries.items() if name in variables}
        if entries and point.keys().isdisjoint(entries):
            point |= entries
            items.append(item)
    return point, items


def read_objective(line: Line) -> Item | None:
    """The item that gives the objective's value."""
    for item in reversed(line.items):
        keys = _keys(item)
        is_named = any(not key.subscript and _VALUE.fullmatch(key.stem) for key in keys)
        is_led = not keys and not item.relations and _VALUE_LEAD.search(item.lead)
        if (
            (is_named or is_led)
            and isinstance(item.value, Figure)
            and _is_plain(item, line.parameters)
        ):
            return item
    return None


def _entries(
    item: Item, variables: Sequence[str], columns: Sequence[str]
) -> dict[str, Figure | None]:
    keys, stems = _keys(item), {split_name(name)[0].lower() for name in variables}
    stems |= {"x"} if any(not split_name(name)[1] for name in variables) else set()
    is_whole = any(key.stem.lower() in stems and not key.subscript for key in keys)
    if isinstance(item.value, Figure):
        names = [key.name for key in keys] + list(
            variables if is_whole and not variables[1:] else ()
        )
        return dict.fromkeys(names, item.value)
    entries = [e for e in item.value or () if not isinstance(e, tuple)]
    listed = next((key.names for key in keys if key.names), None)
    is_led = "=" not in item.text and _POINT_LEAD.search(item.lead)
    if listed is None and (is_whole or is_led):
        listed = tuple(columns if len(entries) == len(columns) > len(variables) else variables)
    if not listed or len(entries) < len(listed):
        return {}
    return dict(zip(listed, entries, strict=False))


def _keys(item: Item) -> list[Key]:
    """With the star of `f*(λ)` taken for no product."""
    sides = re.split("[=≈]", re.sub(r"\^?(?:\(\*\)|\*)", "", item.text))[:-1]
    return [key for side in sides if (key := read_key(side))]


def _is_plain(item: Item, parameters: frozenset[str]) -> bool:
    """Whether its value is made of finite real numbers and parameters."""
    values = [figure.value for figure in figures_in(item.value)]
    return bool(values) and all(
        letters_in(value) <= parameters
        and not is_infinite(value)
        and getattr(value, "is_real", True) is not False
        for value in values
    )
