"""A network drawn in columns, one for each stage."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from math import dist

from exactopt.document.figure import Figure, Ink, Label, Shape, Spot, Stroke
from exactopt.document.messages import dynamic as text
from exactopt.explain.dynamic.notation import shown
from exactopt.model.names import natural_order
from exactopt.model.routes import Network, levels_of

_MOST_ARCS = 60
_MOST_COLUMNS = 9
_MOST_ROWS = 6
_WIDTH = 14.0
_COLUMN = 3.2
_ROW = 1.9
_MARGIN = 0.8
_CLEARANCE = 0.36
_SAMPLES = 24
_ASIDE = 0.18
_BENDS = (0.0, 0.7, -0.7, 1.2, -1.2)


def is_drawable(problem: Network) -> bool:
    heights = Counter(levels_of(problem.arcs).values())
    is_compact = len(heights) <= _MOST_COLUMNS and max(heights.values()) <= _MOST_ROWS
    return is_compact and len(problem.arcs) <= _MOST_ARCS


def drawn(problem: Network, marked: Collection[tuple[str, str]] = ()) -> Figure:
    """The `marked` arcs stand out."""
    spots = _spots(levels_of(problem.arcs))
    curves = [_curve(spots[arc.tail], spots[arc.head], spots.values()) for arc in problem.arcs]
    shapes: list[Shape] = [Label(spot, shown(name)) for name, spot in spots.items()]
    taken = list(spots.values())
    for arc, curve in zip(problem.arcs, curves, strict=True):
        ink: Ink = "accent" if (arc.tail, arc.head) in marked else "faint" if marked else "plain"
        others = [point for other in curves if other is not curve for point in other]
        taken.append(_label_spot(curve, others, taken))
        shapes += [Stroke(curve, ink, arrow=True), Label(taken[-1], arc.length, ink=ink)]
    width, height = (max(spot[i] for spot in spots.values()) + _MARGIN for i in (0, 1))
    return Figure(width, height, shapes, text.BEST_ROUTES if marked else text.NETWORK)


def _spots(levels: Mapping[str, int]) -> dict[str, Spot]:
    columns = defaultdict(list)
    for name in natural_order(levels):
        columns[levels[name]].append(name)
    step = min(_COLUMN, _WIDTH / (len(columns) - 1))
    middle = _MARGIN + _ROW * (max(map(len, columns.values())) - 1) / 2
    return {
        name: (_MARGIN + step * level, middle + _ROW * ((len(names) - 1) / 2 - i))
        for level, names in columns.items()
        for i, name in enumerate(names)
    }


def _curve(tail: Spot, head: Spot, nodes: Iterable[Spot]) -> list[Spot]:
    """Straight, unless it has to bend round a node. It stops short of its own two."""
    obstacles = [node for node in nodes if node not in (tail, head)]

    def bent(bend: float) -> list[Spot]:
        gap = _CLEARANCE / dist(tail, head)
        times = (gap + (1 - 2 * gap) * i / _SAMPLES for i in range(_SAMPLES + 1))
        (x, y), (across, up) = tail, (head[0] - tail[0], head[1] - tail[1])
        return [(x + across * t, y + up * t + 4 * bend * t * (1 - t)) for t in times]

    def room(curve: Sequence[Spot]) -> float:
        return min([_CLEARANCE, *(dist(point, node) for point in curve for node in obstacles)])

    return max(map(bent, _BENDS), key=room)


def _label_spot(curve: Sequence[Spot], others: Sequence[Spot], taken: Sequence[Spot]) -> Spot:
    """Beside the arc, where other arcs and labels leave the most room."""

    def beside(i: int, side: int) -> Spot:
        (x, y), (next_x, next_y) = curve[i : i + 2]
        scale = side * _ASIDE / dist(curve[i], curve[i + 1])
        return x - (next_y - y) * scale, y + (next_x - x) * scale

    def room(spot: Spot) -> float:
        gaps = [*(dist(spot, point) for point in others), *(dist(spot, t) - _ASIDE for t in taken)]
        return min(_CLEARANCE, *gaps)

    along = sorted(range(2, _SAMPLES - 3), key=lambda i: abs(i - _SAMPLES // 3))
    return max((beside(i, side) for i in along for side in (1, -1)), key=room)
