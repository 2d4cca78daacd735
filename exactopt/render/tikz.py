"""A figure as TikZ."""

from __future__ import annotations

from collections.abc import Callable

from exactopt.document.blocks import Cell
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

_SIDES = {-1: ("below", "left"), 0: ("", ""), 1: ("above", "right")}
_WIDTHS = {"plain": "semithick", "faint": "thin", "accent": "thick"}


def tikz(figure: Figure, math: Callable[[Cell], str]) -> str:
    """`math` writes a label for use in math mode."""

    def command(shape: Shape) -> str:
        match shape:
            case Area(corners, shade):
                return rf"\fill[shade{shade}] {' -- '.join(map(_at, corners))} -- cycle;"
            case Stroke(points, ink, dashed, arrow):
                style = ", ".join([ink, _WIDTHS[ink], *["dashed"] * dashed, *["-latex"] * arrow])
                return rf"\draw[{style}] {' -- '.join(map(_at, points))};"
            case Dot(at, ink, hollow):
                return rf"\filldraw[{ink}{', fill=white' * hollow}] {_at(at)} circle (2pt);"
            case Label(at, content, (across, up), ink, angle):
                side = f"{_SIDES[up][0]} {_SIDES[across][1]}".strip()
                style = ", ".join(filter(None, (ink, side, f"rotate={angle:.0f}" if angle else "")))
                return rf"\node[{style}] at {_at(at)} {{${math(content)}$}};"

    shades = sorted({shape.shade for shape in figure.shapes if isinstance(shape, Area)})
    colours = INKS | {f"shade{shade}": shade_colour(shade) for shade in shades}
    lines = [
        *(rf"\definecolor{{{name}}}{{HTML}}{{{code}}}" for name, code in colours.items()),
        rf"\path (0, 0) rectangle {_at((figure.width, figure.height))};",
        *map(command, figure.painted),
    ]
    body = "".join(f"  {line}\n" for line in lines)
    return (
        f"\\begin{{tikzpicture}}[font=\\footnotesize, inner sep=2.5pt]\n{body}\\end{{tikzpicture}}"
    )


def _at(spot: Spot) -> str:
    return f"({spot[0]:.2f}, {spot[1]:.2f})"
