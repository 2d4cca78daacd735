"""A figure, described once for every format. Only here are positions floats: they are just ink."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from exactopt.document.formulas import Math
from exactopt.document.message import Words

Spot: TypeAlias = tuple[float, float]
Ink: TypeAlias = Literal["plain", "faint", "accent"]


@dataclass(frozen=True, slots=True)
class Area:
    """A shaded polygon. Areas with different `shade` numbers look different; 0 is grey."""

    corners: Sequence[Spot]
    shade: int = 1


@dataclass(frozen=True, slots=True)
class Stroke:
    points: Sequence[Spot]
    ink: Ink = "plain"
    dashed: bool = False
    arrow: bool = False


@dataclass(frozen=True, slots=True)
class Dot:
    at: Spot
    ink: Ink = "plain"
    hollow: bool = False


@dataclass(frozen=True, slots=True)
class Label:
    """`side` is the way from `at` to the label, each part -1, 0 or 1. Both turn by `angle`."""

    at: Spot
    content: Math | Words
    side: tuple[int, int] = (0, 0)
    ink: Ink = "plain"
    angle: float = 0


Shape: TypeAlias = Area | Stroke | Dot | Label

INKS = {"plain": "000000", "faint": "777777", "accent": "C62828"}
_SHADES = ("D6E6F5", "FCE3C8", "D9EFD4", "E8DBF2", "FAF3C5", "D3F0EE", "F7D9E3")


def shade_colour(shade: int) -> str:
    return _SHADES[(shade - 1) % len(_SHADES)] if shade else "E6E6E6"


@dataclass(frozen=True, slots=True)
class Frame:
    """A chart's axes: their corners on the page, the values there, and how they are drawn."""

    low: Spot
    high: Spot
    across: tuple[float, float]
    up: tuple[float, float]
    names: tuple[Math, Math]
    shapes: Sequence[Shape]

    def value_at(self, spot: Spot) -> Spot:
        parts = zip(spot, self.low, self.high, (self.across, self.up), strict=True)
        x, y = (lo + (hi - lo) * (at - start) / (end - start) for at, start, end, (lo, hi) in parts)
        return x, y


@dataclass(frozen=True, slots=True)
class Figure:
    """Shapes placed in centimetres from the bottom left corner.

    `caption` stands in for the figure where it cannot be seen.
    """

    width: float
    height: float
    shapes: Sequence[Shape]
    caption: Words
    frame: Frame | None = None

    @property
    def painted(self) -> list[Shape]:
        """With the axes, and in the order that leaves labels on top."""
        shapes = [*(self.frame.shapes if self.frame else ()), *self.shapes]
        return sorted(shapes, key=lambda shape: (Area, Stroke, Dot, Label).index(type(shape)))
