"""A system of linear relations either has a solution, or has multipliers that rule one out."""

from __future__ import annotations

from dataclasses import dataclass

from exactopt.model.linear import LinearRow
from exactopt.model.result import Certificate, internal
from exactopt.numbers.matrices import Vector


@dataclass(frozen=True, kw_only=True)
class SystemCertificate(Certificate):
    """Each row has the relation `<=`, `<` or `=`."""

    rows: tuple[LinearRow, ...] = internal()


@dataclass(frozen=True, kw_only=True)
class Solvability(SystemCertificate):
    kind = "solution"
    point: Vector


@dataclass(frozen=True, kw_only=True)
class Contradiction(SystemCertificate):
    """Multipliers that add the rows up to 0 <= a negative number, or to 0 < 0."""

    kind = "contradiction"
    multipliers: Vector
