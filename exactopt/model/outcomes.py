"""How a program with parameters ends over a set of their values, and the evidence for it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeAlias

from exactopt.model.certificates import LinearCertificate
from exactopt.model.intervals import Interval
from exactopt.model.linear import Equation, LinearRow
from exactopt.model.result import Record, Result, Status, internal
from exactopt.numbers.matrices import Vector
from exactopt.numbers.polynomial import Polynomial, Scalar, rational, substitute

Values: TypeAlias = Mapping[str, Scalar]
"""A number for each parameter."""

Function: TypeAlias = Scalar | Any
"""A polynomial in the parameters, or else an expression of SymPy's."""


@dataclass(frozen=True, kw_only=True)
class Outcome(Record, ABC):
    """A status and, for an optimum, its formulas."""

    status: Status
    basis: tuple[str, ...] | None = None
    x: Mapping[str, Function] | None = None
    objective: Function | None = None

    @abstractmethod
    def holds(self, values: Values) -> bool:
        """Whether these values are among those for which the outcome is claimed."""

    def x_at(self, values: Values) -> dict[str, Fraction] | None:
        return None if self.x is None else {n: value_at(f, values) for n, f in self.x.items()}

    def objective_at(self, values: Values) -> Fraction | None:
        return None if self.objective is None else value_at(self.objective, values)


@dataclass(frozen=True, kw_only=True)
class SpotChecks(LinearCertificate):
    """The program solved and proved afresh at `points`, to be compared with the outcomes.

    With one parameter, `span` is the range that the outcomes must cover.
    """

    kind = "spot-checks"
    parameters: tuple[str, ...] = internal()
    outcomes: tuple[Outcome, ...] = internal()
    span: Interval | None = internal()
    solved: tuple[Result, ...] = internal()
    points: tuple[Vector, ...]


def value_at(function: Function, values: Values) -> Fraction:
    if isinstance(function, Fraction | Polynomial):
        return rational(substitute(function, values))
    number = function.subs({symbol: values[symbol.name] for symbol in function.free_symbols})
    return Fraction(number.p, number.q)


def are_met(conditions: Iterable[Equation], values: Values) -> bool:
    return all(
        LinearRow((), c.relation, substitute(c.right - c.left, values)).holds(())
        for c in conditions
    )
