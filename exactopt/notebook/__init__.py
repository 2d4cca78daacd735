"""The explorer. Its widgets come with the extra `notebook`, and load when it is called."""

from __future__ import annotations

from typing import Any

from exactopt.api.posing import pose
from exactopt.model.extras import require_extra
from exactopt.read.files import Readable


def explore(exercise: Readable, /, **options: object) -> Any:
    """A widget with sliders for a linear program's parameters, and a tableau to pivot by hand.

    With no parameters, any one cost or right-hand side can be moved.
    """
    require_extra("notebook", "anywidget", "the explorer")
    from exactopt.notebook.explorer import Explorer

    posed = pose(exercise, options)
    with posed.located_errors():
        return Explorer(posed.page)
