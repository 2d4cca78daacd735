"""The tree of a branch and bound, drawn from the top down."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from exactopt.document.figure import Area, Figure, Label, Shape, Spot, Stroke
from exactopt.document.formulas import Math, equals, related, tex, vector
from exactopt.document.message import Words
from exactopt.document.messages import integer as text
from exactopt.methods.integer.branch_and_bound import NodeStep
from exactopt.numbers.polynomial import exact_text

_LINE = 0.46
_HEIGHT = 3 * _LINE + 0.15
_DROP = _HEIGHT + 0.85
_GAP = 0.4
_LETTER = 0.15
_LONGEST_POINT = 24
_MOST_NODES = 31
_MOST_LEVELS = 9
_SHADES = {"infeasible": 0, "branch": 1, "pruned": 2, "integer": 3}


def fits_a_page(steps: Sequence[NodeStep]) -> bool:
    return len(steps) <= _MOST_NODES and all(len(s.node.branches) < _MOST_LEVELS for s in steps)


def tree_figure(steps: Sequence[NodeStep], objective: str) -> Figure:
    nodes = {step.name: step for step in steps}
    longest = max((_length(step) for step in steps if _shows_point(step)), default=0)
    width = max(2.5, _LETTER * longest + 0.3)
    places = _places(steps[0], nodes)
    left, levels = min(places.values()), max(len(step.node.branches) for step in steps)

    def centre(name: str) -> Spot:
        level = len(nodes[name].node.branches)
        across = (places[name] - left) * (width + _GAP) + width / 2
        return across, (levels - level) * _DROP + _HEIGHT / 2

    shapes: list[Shape] = []
    for step in steps:
        shapes += _box(step, centre(step.name), width, objective)
        for child in (child for child in step.children if child.name in nodes):
            shapes += _edge(centre(step.name), centre(child.name), related(*child.branches[-1]))
    across = max(centre(name)[0] for name in nodes) + width / 2
    return Figure(across, levels * _DROP + _HEIGHT, shapes, text.TREE)


def _places(step: NodeStep, nodes: Mapping[str, NodeStep]) -> dict[str, float]:
    """How far across each node of this subtree is, in boxes, with its two halves pushed close."""
    halves = [_places(nodes[child.name], nodes) for child in step.children if child.name in nodes]
    left, right = (*halves, {}, {})[:2]
    overlaps = (
        left[a] - right[b]
        for a in left
        for b in right
        if len(nodes[a].node.branches) == len(nodes[b].node.branches)
    )
    shift = (max(overlaps, default=0) + 1) / 2
    return {
        step.name: 0,
        **{name: place - shift for name, place in left.items()},
        **{name: place + shift for name, place in right.items()},
    }


def _box(step: NodeStep, centre: Spot, width: float, objective: str) -> Iterator[Shape]:
    x, y = centre
    ways = ((-1, -1), (1, -1), (1, 1), (-1, 1))
    corners = [(x + across * width / 2, y + up * _HEIGHT / 2) for across, up in ways]
    yield Area(corners, _SHADES[step.outcome])
    yield Stroke([*corners, corners[0]], "accent" if step.improved else "faint")
    lines: list[Math | Words] = [step.name]
    if step.value is not None:
        lines = [tex(r"@name{:}\ @value", name=step.name, value=equals(objective, step.value))]
    if step.point and _shows_point(step):
        lines.append(vector(step.point))
    if step.outcome != "branch":
        lines.append(text.OUTCOME[step.outcome])
    for i, line in enumerate(lines):
        yield Label((x, y + ((len(lines) - 1) / 2 - i) * _LINE), line)


def _edge(parent: Spot, child: Spot, bound: Math) -> Iterator[Shape]:
    start, end = (parent[0], parent[1] - _HEIGHT / 2), (child[0], child[1] + _HEIGHT / 2)
    yield Stroke([start, end])
    way = 1 if child[0] > parent[0] else -1
    yield Label((0.3 * start[0] + 0.7 * end[0], 0.3 * start[1] + 0.7 * end[1]), bound, (way, 1))


def _length(step: NodeStep) -> int:
    return len(", ".join(map(exact_text, step.point or ())))


def _shows_point(step: NodeStep) -> bool:
    return _length(step) <= _LONGEST_POINT
