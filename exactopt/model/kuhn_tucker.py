"""The points of a nonlinear program: those to be tested, and those that a result vouches for."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, NewType

from exactopt.model.expression import Expression
from exactopt.model.result import Certificate, Record, internal

if TYPE_CHECKING:
    from sympy import Expr, Rel, Symbol

    from exactopt.model.symbolic import NonlinearProgram
    from exactopt.numbers.algebraic import Value

TrialPoint = NewType("TrialPoint", tuple[Expression, ...])
"""A point to be tested, whose entries may be surds or hold parameters."""


@dataclass(frozen=True, kw_only=True)
class Multipliers(Record):
    """They make x a K-T point, for the values of the parameters that meet `conditions`."""

    x: tuple[Value, ...]
    w: tuple[Value, ...]
    v: tuple[Value, ...]
    conditions: tuple[Rel, ...] | None = None


@dataclass(frozen=True, kw_only=True)
class Escape(Record):
    """A curve x(t) that is feasible for all large t, and on which the objective has no bound."""

    t: Symbol
    x: tuple[Value, ...]
    objective: Expr


@dataclass(frozen=True, kw_only=True)
class KuhnTucker(Certificate):
    kind = "kuhn-tucker"
    program: NonlinearProgram = internal()
    points: tuple[Multipliers, ...]
    escape: Escape | None = None
