"""How a working is scored."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

PARTS = ("setup", "pivots", "arithmetic", "conclusion")


@dataclass(frozen=True)
class Rubric:
    """The marks for each part, and those that one `slip` takes from its part."""

    setup: Fraction = Fraction(2)
    pivots: Fraction = Fraction(2)
    arithmetic: Fraction = Fraction(4)
    conclusion: Fraction = Fraction(2)
    slip: Fraction = Fraction(1)

    @property
    def parts(self) -> dict[str, Fraction]:
        return {part: getattr(self, part) for part in PARTS}

    @property
    def total(self) -> Fraction:
        return sum(self.parts.values(), Fraction())
