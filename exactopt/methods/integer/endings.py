"""What the integer methods share: the best point so far, and the result that it becomes."""

from __future__ import annotations

from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

from exactopt.methods.linear.feasibility import require_feasible
from exactopt.model.errors import OptionError
from exactopt.model.integer import IntegerProgram
from exactopt.model.options import Options, Point, option
from exactopt.model.result import Result, internal
from exactopt.numbers.approximate import INFINITY
from exactopt.numbers.matrices import Vector
from exactopt.numbers.polynomial import Scalar, exact_text

Best: TypeAlias = Scalar | Decimal
"""A value, or an infinity while there is none to beat."""


@dataclass(frozen=True, kw_only=True)
class SearchOptions(Options):
    incumbent: Point | None = option(None, "a feasible point, whose value is the first to beat")
    bound: Fraction | None = option(None, "a value that the optimum is known to beat")


@dataclass(frozen=True, kw_only=True)
class IntegerResult(Result):
    """An `undecided` one has its `reason`, and the `incumbent` if it has met a feasible point."""

    program: IntegerProgram = internal()
    reason: str | None = None
    incumbent: Vector | None = None


@dataclass(frozen=True)
class Incumbent:
    """The value to beat, in the user's own sense, and the point that has it if one is known."""

    program: IntegerProgram
    value: Scalar | None = None
    point: Vector | None = None

    @classmethod
    def given(cls, program: IntegerProgram, options: SearchOptions) -> Incumbent:
        first = cls(program)
        if (point := options.incumbent) is not None:
            require_feasible(program.relaxed, point, "incumbent", "the problem")
            for name in program.fractional(point):
                cause = f"this point is not feasible for the problem: {name} must be whole"
                raise OptionError("incumbent", cause)
            first = first.offered(point)
        if options.bound is not None and first.is_beaten_by(options.bound):
            return cls(program, options.bound)
        return first

    @property
    def best(self) -> Best:
        if self.value is not None:
            return self.value
        return INFINITY if self.program.linear.sense == "min" else -INFINITY

    def is_beaten_by(self, value: Scalar) -> bool:
        if self.value is None:
            return True
        return value < self.value if self.program.linear.sense == "min" else value > self.value

    def offered(self, point: Vector) -> Incumbent:
        """Only a strictly better point takes over."""
        value = self.program.linear.value(point)
        return replace(self, value=value, point=point) if self.is_beaten_by(value) else self

    def ending(self) -> dict[str, Any]:
        """The fields of the result, once no better point can remain."""
        if self.point is not None:
            x = self.program.linear.named(self.point)
            return {"status": "optimal", "scope": "global", "objective": self.value, "x": x}
        if self.value is not None:
            cause = f"no feasible point is better than {exact_text(self.value)}"
            raise OptionError("bound", cause, "Give a weaker bound, or leave the option out.")
        return {"status": "infeasible"}

    def giving_up(self, reason: str) -> dict[str, Any]:
        return {"status": "undecided", "reason": reason, "incumbent": self.point}
