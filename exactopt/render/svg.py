"""A figure as SVG."""

from __future__ import annotations

import html
import math
import re
from collections.abc import Iterable

from exactopt.document.figure import (
    INKS,
    Area,
    Dot,
    Figure,
    Label,
    Shape,
    Spot,
    Stroke,
    shade_colour,
)
from exactopt.model.options import Language
from exactopt.render.text import TextRenderer

_PIXELS = 42  # to a centimetre
_FONT = 13
_ANCHORS = {-1: "end", 0: "middle", 1: "start"}
_SUBSCRIPT = re.compile(r"(?<=[A-Za-zα-ω])([0-9]+)")


def svg(figure: Figure, language: Language) -> str:
    plain = TextRenderer(language)

    def pixel(spot: Spot) -> Spot:
        return round(spot[0] * _PIXELS, 1), round((figure.height - spot[1]) * _PIXELS, 1)

    def element(shape: Shape) -> str:
        match shape:
            case Area(corners, shade):
                return _polygon(map(pixel, corners), shade_colour(shade))
            case Stroke():
                return _stroke(shape, [pixel(point) for point in shape.points])
            case Dot(at, ink, hollow):
                (x, y), fill = pixel(at), "FFFFFF" if hollow else INKS[ink]
                return f'<circle cx="{x}" cy="{y}" r="3.2" fill="#{fill}" stroke="#{INKS[ink]}"/>'
            case Label(at, content, (across, up), ink, angle):
                x, y = pixel(at)
                place = f'x="{x + 5 * across:.1f}" y="{y + _FONT * (0.3 - 0.85 * up):.1f}"'
                place += f' transform="rotate({-angle:.1f} {x} {y})"' if angle else ""
                look = f'text-anchor="{_ANCHORS[across]}" fill="#{INKS[ink]}"'
                return f"<text {place} {look}>{_typeset(plain.cell(content))}</text>"

    width, height = round(figure.width * _PIXELS), round(figure.height * _PIXELS)
    lines = [
        f'<svg width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img"'
        f' font-family="serif" font-size="{_FONT}">',
        f"<title>{html.escape(plain.words(figure.caption))}</title>",
        '<rect width="100%" height="100%" fill="#FFFFFF"/>',
        *map(element, figure.painted),
        "</svg>",
    ]
    return "\n".join(lines)


def _points(spots: Iterable[Spot]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in spots)


def _polygon(corners: Iterable[Spot], colour: str) -> str:
    return f'<polygon points="{_points(corners)}" fill="#{colour}"/>'


def _stroke(stroke: Stroke, points: list[Spot]) -> str:
    colour, width = INKS[stroke.ink], {"plain": 1.1, "faint": 0.8, "accent": 1.8}[stroke.ink]
    dashes = ' stroke-dasharray="5 4"' * stroke.dashed
    look = f'fill="none" stroke="#{colour}" stroke-width="{width}"{dashes}'
    line = f'<polyline points="{_points(points)}" {look}/>'
    if not stroke.arrow:
        return line
    # A head of its own, since the ids of markers would clash between the figures of one page.
    (x0, y0), (x1, y1) = points[-2:]
    back = math.atan2(y0 - y1, x0 - x1)
    barbs = [
        (x1 + 9 * math.cos(back + turn), y1 + 9 * math.sin(back + turn)) for turn in (-0.35, 0.35)
    ]
    return line + _polygon([(x1, y1), *barbs], colour)


def _typeset(text: str) -> str:
    text = text.replace("<=", "≤").replace(">=", "≥").replace("-", "−")
    pieces = _SUBSCRIPT.split(text)
    lowered = '<tspan baseline-shift="-20%%" font-size="75%%">%s</tspan>'
    return "".join(
        lowered % piece if i % 2 else html.escape(piece) for i, piece in enumerate(pieces)
    )
