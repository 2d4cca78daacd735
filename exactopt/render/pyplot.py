"""A chart on Matplotlib's own axes, for those who want to add to it or save it."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from exactopt.document.figure import INKS, Area, Dot, Figure, Label, Spot, Stroke, shade_colour
from exactopt.model.extras import require_extra
from exactopt.render.text import TextRenderer

_ALIGNED = {-1: ("right", "top"), 0: ("center", "center"), 1: ("left", "bottom")}


def pyplot(figure: Figure, axes: Any = None) -> Any:
    """The words are English, as Matplotlib's own fonts have no Chinese."""
    require_extra("notebook", "matplotlib", "plotting")
    from matplotlib.pyplot import subplots

    frame, plain = figure.frame, TextRenderer("en").cell
    assert frame is not None, "only a chart has values to plot"

    def series(spots: Iterable[Spot]) -> Any:
        return zip(*map(frame.value_at, spots), strict=True)

    axes = axes or subplots()[1]
    for shape in figure.shapes:
        match shape:
            case Area(corners, shade):
                axes.fill(*series(corners), color=f"#{shade_colour(shade)}")
            case Stroke(points, ink, dashed):
                axes.plot(*series(points), "--" if dashed else "-", color=f"#{INKS[ink]}")
            case Dot(at, ink):
                axes.plot(*series([at]), "o", color=f"#{INKS[ink]}")
            case Label(at, content, (across, up), ink):
                aligned = {"ha": _ALIGNED[across][0], "va": _ALIGNED[up][1]}
                axes.text(*frame.value_at(at), plain(content), color=f"#{INKS[ink]}", **aligned)
    axes.set(
        xlim=frame.across, ylim=frame.up, xlabel=plain(frame.names[0]), ylabel=plain(frame.names[1])
    )
    return axes
