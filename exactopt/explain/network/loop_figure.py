"""A closed loop, drawn on the outline of its table."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from functools import partial
from itertools import pairwise

from exactopt.document.blocks import Illustration
from exactopt.document.figure import Area, Dot, Figure, Label, Shape, Spot, Stroke
from exactopt.document.formulas import tex
from exactopt.document.messages import transport as text
from exactopt.explain.network.labels import Labels
from exactopt.model.transport import Route, Size

_WIDTH, _HEIGHT = 1.2, 0.75  # of a cell
_LEFT, _TOP, _EDGE = 0.8, 0.55, 0.05
_CLEARANCE = 0.1  # between an arrow's ends and the dots


def loop_figure(
    labels: Labels, shaded: Collection[Route], corners: Sequence[Route], is_move: bool
) -> Illustration:
    """A move has signs at its corners, and a hollow dot where it starts."""
    return Illustration(partial(_figure, labels, shaded, corners, is_move))


def _figure(
    labels: Labels, shaded: Collection[Route], corners: Sequence[Route], is_move: bool
) -> Figure:
    size = labels.size
    shapes = [*_outline(size, shaded)]
    middles = [_at(size, i + 0.5, j + 0.5) for i, j in corners]
    for k, (start, end) in enumerate(pairwise([*middles, middles[0]])):
        shapes.append(Stroke([start, _short_of(end, start)], "accent", arrow=is_move))
        shapes.append(Dot(start, "accent", hollow=is_move and not k))
        if is_move:
            # The sign goes on the side that neither of the corner's two lines takes.
            (x, y), before = start, middles[k - 1]
            across = 1 if 2 * x > before[0] + end[0] else -1
            up = 1 if 2 * y > before[1] + end[1] else -1
            sign = tex(r"-\theta" if k % 2 else r"+\theta")
            shapes.append(Label((x + 0.3 * across, y + 0.19 * up), sign))
    width, height = _at(size, 0, size.columns)
    return Figure(
        width + _EDGE, height + _TOP, shapes, text.LOOP_FIGURE(cells=labels.cells(corners))
    )


def _outline(size: Size, shaded: Collection[Route]) -> Iterator[Shape]:
    for i, j in shaded:
        yield Area([_at(size, i + a, j + b) for a, b in ((0, 0), (0, 1), (1, 1), (1, 0))])
    for i in range(size.rows + 1):
        yield Stroke([_at(size, i, 0), _at(size, i, size.columns)], "faint")
    for j in range(size.columns + 1):
        yield Stroke([_at(size, 0, j), _at(size, size.rows, j)], "faint")
    # The user's names may be of any length, so the outline has the lines' numbers.
    yield from (Label(_at(size, i + 0.5, 0), f"A{i + 1}", (-1, 0)) for i in range(size.rows))
    yield from (Label(_at(size, 0, j + 0.5), f"B{j + 1}", (0, 1)) for j in range(size.columns))


def _at(size: Size, down: float, along: float) -> Spot:
    return _LEFT + along * _WIDTH, _EDGE + (size.rows - down) * _HEIGHT


def _short_of(end: Spot, start: Spot) -> Spot:
    x, y = (e + _CLEARANCE * ((s > e) - (s < e)) for e, s in zip(end, start, strict=True))
    return x, y
