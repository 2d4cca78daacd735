"""How a working is scored."""

from __future__ import annotations

from dataclasses import astuple, dataclass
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
        return Rubric(*(marks * total / self.total for marks in astuple(self)))


def as_decimal(marks: Fraction | int) -> Decimal:
    """To two places at most."""
    return Decimal(round(marks * 100)) / 100
