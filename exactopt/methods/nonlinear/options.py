"""The options of the methods that work with formulas, against a time limit."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from exactopt.model.options import TimedOptions, option
from exactopt.model.problem import Constraint

# Each attempt at a proof, and the numerical search, may take this share of the time again.
SHARE = Fraction(1, 4)


@dataclass(frozen=True, kw_only=True)
class SymbolicOptions(TimedOptions):
    assume: tuple[Constraint, ...] = option((), "what is known of the parameters")
