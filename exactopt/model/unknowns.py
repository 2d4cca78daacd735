"""An option in which a figure may be left to find."""

from __future__ import annotations

from fractions import Fraction
from typing import NewType

OpenPoint = NewType("OpenPoint", tuple[Fraction | str, ...])
"""A point with a letter for each entry that is not known."""
