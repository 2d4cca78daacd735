"""What can be checked of a nonlinear program's result by substitution alone."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from exactopt.model.result import Certificate, Record, internal

if TYPE_CHECKING:
    from sympy import Expr, Rel, Symbol

    from exactopt.model.symbolic import NonlinearProgram
    from exactopt.numbers.algebraic import Value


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
