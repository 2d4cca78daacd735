"""How a working is scored."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal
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

    def scaled_to(self, total: Fraction) -> Rubric:
        """In half marks where those are fine enough, with the largest part taking up the rest."""
        factor = total / self.total
        parts = {part: marks * factor for part, marks in self.parts.items()}
        if all(marks >= 1 for marks in parts.values() if marks):
            largest = max(parts, key=parts.__getitem__)
            parts = {part: Fraction(round(2 * marks), 2) for part, marks in parts.items()}
            parts[largest] += total - sum(parts.values())
        return Rubric(**parts, slip=self.slip * factor)


def as_decimal(marks: Fraction | int) -> Decimal:
    """To two places at most."""
    return Decimal(round(marks * 100)) / 100
