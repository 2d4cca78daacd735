"""The three ways in which a linear program can end, each with what proves it."""

from __future__ import annotations

from dataclasses import dataclass

from exactopt.model.linear import LinearProgram
from exactopt.model.result import Certificate, internal
from exactopt.numbers.matrices import Vector


@dataclass(frozen=True, kw_only=True)
class LinearCertificate(Certificate):
    program: LinearProgram = internal()


@dataclass(frozen=True, kw_only=True)
class Optimality(LinearCertificate):
    """A feasible point, and a feasible point of the dual with the same value."""

    kind = "optimality"
    point: Vector
    duals: Vector


@dataclass(frozen=True, kw_only=True)
class Farkas(LinearCertificate):
    """Multipliers that add the rows up to `a x >= b` > 0, where the signs make a x <= 0."""

    kind = "farkas"
    multipliers: Vector


@dataclass(frozen=True, kw_only=True)
class Ray(LinearCertificate):
    """A feasible half-line along which the objective improves."""

    kind = "ray"
    point: Vector
    direction: Vector
