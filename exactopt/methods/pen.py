"""How a method's figures pass through the hand that writes them down.

A move gives each figure to a pen, and goes on with what the pen gives back. The solver's pen gives
back the same figure. A marker's may give what a student wrote, and so learns what follows from it.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

T = TypeVar("T")


@dataclass
class Pen:
    """The solver's. A figure is a number, a vector or a matrix, and `notes` has each by name."""

    notes: list[tuple[str, Any]] = field(default_factory=list)

    def note(self, name: str, value: T, *others: T, legal: Callable[[T], bool] | None = None) -> T:
        """The method would allow any of the `others` too, and anything that is `legal`."""
        self.notes.append((name, value))
        return value

    def direction(
        self, d: T, name: str = "direction", legal: Callable[[T], bool] | None = None
    ) -> T:
        """A direction, for which any positive multiple would do."""
        return self.note(name, d, legal=legal)

    def length(self, name: str, step: T) -> T:
        """A step along the last direction."""
        return self.note(name, step)

    def choose(self, cases: Sequence[Mapping[str, Any]]) -> int:
        """Which way a tie is broken. Each case has the figures that it would lead to."""
        return 0
