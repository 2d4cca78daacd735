"""The options that the iterative methods share."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from exactopt.model import limits
from exactopt.model.errors import OptionError
from exactopt.model.options import Options, Point, option
from exactopt.numbers.reals import DIGITS, Real

_ITERATIONS = 100
_TOLERANCE = Fraction(1, 1000)
_FEWEST_DIGITS, _MOST_DIGITS = 30, 300
_MOST_PLACES = 30


@dataclass(frozen=True, kw_only=True)
class ArithmeticOptions(Options):
    digits: int = option(DIGITS, "the significant digits of values that cannot be kept exact")
    decimals: int | None = option(None, "print values to so many places; the work is unchanged")

    def check(self) -> None:
        _require_between("digits", self.digits, _FEWEST_DIGITS, _MOST_DIGITS)
        _require_between("decimals", self.decimals, 0, _MOST_PLACES)


@dataclass(frozen=True, kw_only=True)
class RoundingOptions(ArithmeticOptions):
    round: int | None = option(None, "work to so many decimal places, as by hand")

    def check(self) -> None:
        super().check()
        _require_between("round", self.round, 0, _MOST_PLACES)


@dataclass(frozen=True, kw_only=True)
class IterativeOptions(ArithmeticOptions):
    iterations: int | None = option(None, "the most iterations to make (100 if not given)")
    tolerance: Fraction | None = option(
        None, "when to stop (1/1000 if neither this nor iterations is given)"
    )

    def check(self) -> None:
        super().check()
        _require_between("iterations", self.iterations, 0, limits.ITERATIONS)
        if self.tolerance is not None and self.tolerance < 0:
            raise OptionError("tolerance", "it cannot be negative", "Write it like: 0.001")

    @property
    def limit(self) -> int:
        return _ITERATIONS if self.iterations is None else self.iterations

    @property
    def epsilon(self) -> Fraction | None:
        """The tolerance in force, if any."""
        return _TOLERANCE if self.tolerance is None and self.iterations is None else self.tolerance

    def accepts(self, measure: Real) -> bool:
        return self.epsilon is not None and not measure > self.epsilon


@dataclass(frozen=True, kw_only=True)
class StartOptions(IterativeOptions):
    start: Point | None = option(None, "the first point")


def _require_between(key: str, value: int | None, least: int, most: int) -> None:
    if value is not None and not least <= value <= most:
        raise OptionError(key, f"give a whole number from {least} to {most}")
