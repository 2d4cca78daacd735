"""Options that are a row or a matrix of figures."""

from __future__ import annotations

from fractions import Fraction
from typing import NewType

from exactopt.numbers.matrices import Matrix

NumberRow = NewType("NumberRow", tuple[Fraction, ...])
"""Numbers parted by spaces or commas."""

NumberMatrix = NewType("NumberMatrix", tuple[tuple[Fraction, ...], ...])
"""At least one row of numbers, all of one length."""

CostMatrix = NewType("CostMatrix", Matrix)
"""As `NumberMatrix`, with M for what is forbidden."""

Names = NewType("Names", tuple[str, ...])
"""What the rows or the columns of a table are called. They are text, never mathematics."""
