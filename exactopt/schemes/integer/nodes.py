"""The nodes of a written search, such as `P3: x1 <= 2, x2 >= 3: x = (3/2, 3), f = 39/2`."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from exactopt.model.integer import IntegerProgram
from exactopt.model.problem import REVERSED, Relation
from exactopt.numbers.polynomial import symbol
from exactopt.read.items import Comparison, Item, read_items
from exactopt.read.passage import Source
from exactopt.read.script import Line
from exactopt.schemes.integer.relaxation import Report, read_report

_LABEL = re.compile(
    r"(?<![A-Za-z0-9])(?:[IL]{0,2}P|(?i:node|subproblem) *(?=[0-9])|(?:[节结]点|子问题) *(?=[0-9]))"
    r"\u0304?[-_]?(?P<number>[0-9]+(?:\.[0-9]+)*)?(?![A-Za-z])"
    r"|^\W*(?P<other>[A-Z]{0,2}[0-9]+|[A-Z])(?=\)? *:)"
)
_ROOT = "root|relax|松弛|根[节结]点"


class Bound(NamedTuple):
    variable: str
    relation: Relation
    limit: Fraction


Region: TypeAlias = frozenset[Bound]


def region_of(bounds: Iterable[Bound]) -> Region:
    """The tightest on each side of each variable, by which a subproblem is known."""
    loosest_first = sorted(bounds, key=lambda b: b.limit if b.relation == ">=" else -b.limit)
    return frozenset({bound[:2]: bound for bound in loosest_first}.values())


@dataclass(frozen=True)
class WrittenNode:
    """`items` hold the bounds."""

    label: str | None
    line: Line
    bounds: tuple[Bound, ...]
    items: tuple[Item, ...]
    report: Report


def read_nodes(lines: Sequence[Line], program: IntegerProgram) -> list[WrittenNode]:
    """A node may be named with its bounds on one line, and solved on a later one."""
    nodes: list[WrittenNode] = []
    places: dict[str | None, int] = {}
    for written in lines:
        node = _node_in(written, program)
        i = places.get(node.label) if node and (node.label is not None or not node.bounds) else None
        places.pop(None, None)
        if not node:
            continue
        if i is not None and node.bounds in ((), nodes[i].bounds):
            if report := nodes[i].report.continued(node.report):
                nodes[i] = replace(nodes[i], report=report, items=(*nodes[i].items, *node.items))
                places[None] = i
        elif _is_new(node, is_first=not nodes):
            places |= dict.fromkeys((node.label, None), len(nodes))
            nodes.append(node)
    return [node for node in nodes if node.bounds or node.report]


def _is_new(node: WrittenNode, is_first: bool) -> bool:
    """Without bounds only the root can be judged, and without a label only a solved node."""
    if node.bounds:
        return bool(node.report or node.label)
    is_named = node.label is not None or node.line.says(_ROOT)
    return node.label in ("", "0") or (is_first and is_named and bool(node.report))


def _node_in(written: Line, program: IntegerProgram) -> WrittenNode | None:
    """None if it speaks of several nodes, or has a bound that cannot be read."""
    variables, text = program.linear.variables, written.text
    label, start = _LABEL.search(re.split("[=<>]", text)[0]), 0
    bounds: list[Bound] = []
    items = list(written.items)
    held: list[Item] = []
    for item in written.items:
        start = text.find(item.text, start) + len(item.text)
        is_set_off = ":" in text[start:] or bool(re.search(r"\bx\W*= *\(", text[start:]))
        if read_report(written, [item], variables).entries and not is_set_off:
            break
        if found := list(_bounds_in(item, program)):
            bounds += found
            held.append(items.pop(items.index(item)))
        elif (report := read_report(written, [item], variables)).value or report.items:
            if len(report.entries) == 1 < len(variables):
                return None
            break
        elif item.is_claim and re.search("[<>]", item.text):
            return None
    report = read_report(written, items, variables)
    if not report and len(_LABEL.findall(text)) > 1:
        return None
    name = (label["number"] or label["other"] or "") if label else None
    return WrittenNode(name, written, tuple(bounds), tuple(held), report)


def _bounds_in(item: Item, program: IntegerProgram) -> Iterator[Bound]:
    """A binary variable may be set to 0 or 1 instead."""
    names: dict[object, str] = {symbol(name): name for name in program.linear.variables}
    for left, sign, right in _relations(item):
        is_turned = right.value in names
        name, limit = (right.value, left.value) if is_turned else (left.value, right.value)
        if name not in names or not isinstance(limit, Fraction):
            continue
        if sign in ("<=", ">="):
            relation: Relation = "<=" if sign == "<=" else ">="
            yield Bound(names[name], REVERSED[relation] if is_turned else relation, limit)
        elif sign == "=" and names[name] in program.binary and limit in (0, 1):
            yield Bound(names[name], ">=" if limit else "<=", limit)


def _relations(item: Item) -> Sequence[Comparison]:
    """Without a label that no colon parts from the bound, or a floor as in `x1 <= [9/4] = 2`."""
    bare = re.sub(r"^\(?[A-Z]+[0-9]*\)? *\(?|(?<=[<>]=)[^=<>]*\[[^=<>]*=", "", item.text)
    if bare == item.text:
        return item.relations
    bare = bare if "(" in bare else bare.rstrip(")")
    parts = read_items(Source(bare).whole(), frozenset())
    return next((p.relations for p in parts if p.relations), item.relations)
