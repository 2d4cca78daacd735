"""The options of dynamic programming, and the kinds of exercise that they pose."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, TypeAlias

from exactopt.model.errors import OptionError
from exactopt.model.expression import Expression
from exactopt.model.options import TimedOptions, declarations, option
from exactopt.model.problem import Sense
from exactopt.model.routes import Arc, Terminus
from exactopt.model.stages import Direction
from exactopt.model.tables import NumberMatrix, NumberRow

Kind: TypeAlias = Literal["arcs", "returns", "requirements", "stages"]

# Each kind is named by the option that picks it.
_COMPANIONS: dict[Kind, tuple[str, ...]] = {
    "arcs": ("start", "end", "sense"),
    "returns": ("total", "leftover", "combine", "sense"),
    "requirements": ("setup", "unit-cost", "holding", "capacity", "storage", "opening", "closing"),
    "stages": ("start", "next"),
}


@dataclass(frozen=True, kw_only=True)
class DynamicOptions(TimedOptions):
    direction: Direction = option("backward", "the order in which the stages are worked")
    arcs: tuple[Arc, ...] | None = option(None, "a network: from, to and length on each line")
    start: Terminus | None = option(None, "the first node of a route, or state of a process")
    end: Terminus | None = option(None, "the last node of a route")
    sense: Sense | None = option(None, "by default min for a route, and max for returns")
    returns: NumberMatrix | None = option(None, "what each activity earns from 0, 1, 2, ... units")
    total: int | None = option(None, "the units to share out; by default, the last column's")
    leftover: bool = option(False, "whether units may be left unused")
    combine: Literal["sum", "product"] = option("sum", "how the returns make the objective")
    requirements: NumberRow | None = option(None, "the demand in each period of production")
    setup: NumberRow | None = option(None, "the fixed cost of producing in a period")
    unit_cost: NumberRow | None = option(None, "the cost of each unit produced")
    holding: NumberRow | None = option(None, "the cost of each unit in stock as a period closes")
    capacity: NumberRow | None = option(None, "the most that a period can produce")
    storage: NumberRow | None = option(None, "the most in stock as a period closes")
    opening: Fraction | None = option(None, "the stock before the first period; by default 0")
    closing: Fraction | None = option(None, "the stock due after the last period; by default 0")
    stages: int | None = option(None, "the number of stages of a process")
    next: Expression | None = option(None, "the next state of a process, in terms of s and x")

    def kind(self) -> Kind | None:
        """None for a program with one constraint. Options of another kind are refused."""
        declared = declarations(DynamicOptions)
        given = [key for key, d in declared.items() if getattr(self, d.attribute) != d.default]
        kinds = (kind for kind in _COMPANIONS if kind in given)
        kind = next(kinds, None)
        if other := next(kinds, None):
            raise OptionError(other, f"this cannot go with {kind}", "Keep one of the two.")
        for key in given:
            owners = [owner for owner, keys in _COMPANIONS.items() if key in keys]
            if owners and kind not in owners:
                raise OptionError(key, f"this goes only with the option {' or '.join(owners)}")
        return kind
