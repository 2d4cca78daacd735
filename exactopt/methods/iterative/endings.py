"""The ways in which a run ends, and the verdict on its last point."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass
from typing import Literal

from exactopt.methods.iterative.function import Function
from exactopt.methods.nonlinear.curvature import proves_convex
from exactopt.methods.nonlinear.region import Region
from exactopt.model.kuhn_tucker import KuhnTucker, Multipliers
from exactopt.model.result import Certificate, Status
from exactopt.model.symbolic import degree
from exactopt.numbers.algebraic import sign
from exactopt.numbers.budget import UndecidedError, time_budget
from exactopt.numbers.definiteness import definiteness
from exactopt.numbers.reals import UndefinedError
from exactopt.numbers.roots import simple_fraction
from exactopt.numbers.vectors import Reals, values

_PROOF_SECONDS = 2


@dataclass(frozen=True)
class Ending:
    """`reason` is the result's word for it. `x` is the last point, if it has been made exact."""

    reason: str
    status: Status
    scope: Literal["global", "local"] | None = None
    certificate: Certificate | None = None
    x: Reals | None = None


LIMIT = Ending("iterations", "stopped")
TOLERANCE = Ending("tolerance", "stopped")
STATIONARY = Ending("stationary", "stopped")
OUTSIDE = Ending("domain", "undecided")
DIVERGED = Ending("diverged", "undecided")
TIMEOUT = Ending("timeout", "undecided")
NO_MINIMUM = Ending("no-minimum", "undecided")
UNBOUNDED = Ending("unbounded", "unbounded")


def judge(function: Function, x: Reals) -> Ending | None:
    """What a stationary point of an unconstrained f is. None for any other, and in rounded work."""
    try:
        if function.places is not None or any(function.gradient(x)):
            return None
    except (UndefinedError, OverflowError):
        return None
    with suppress(UndecidedError), time_budget(2 * _PROOF_SECONDS):
        if exactly := _exactly_stationary(function, x):
            return _classified(function, exactly)
    return Ending("precision", "stopped")


def _exactly_stationary(function: Function, x: Reals) -> Reals | None:
    """Decimals prove nothing, but they may point to fractions at which the gradient is 0."""
    guesses = (entry if entry.is_exact else simple_fraction(entry) for entry in x)
    point = tuple(guess for guess in guesses if guess is not None)
    if len(point) < len(x) or not function.is_defined(point):
        return None
    slopes = (function.program.at(slope, values(point)) for slope in function.gradient_formulas)
    return None if any(map(sign, slopes)) else point


def _classified(function: Function, x: Reals) -> Ending:
    program, point = function.program, values(x)
    proof = KuhnTucker(program=program, points=(Multipliers(x=point, w=(), v=()),))
    try:
        function.hessian(x)
    except UndefinedError:
        return Ending("inconclusive", "undecided", x=x)
    rows = [[program.at(entry, point) for entry in row] for row in function.hessian_formulas]
    kind = definiteness(rows)
    if kind not in ("positive-definite", "positive-semidefinite"):
        reason = {"indefinite": "saddle", "negative-definite": "maximum"}.get(kind, "no-minimiser")
        return Ending(reason, "undecided", x=x)
    # In one variable the textbook's test is f'' > 0 alone.
    may_be_convex = kind == "positive-definite" or len(x) > 1 or degree(program.f, program.x) == 0
    with suppress(UndecidedError), time_budget(_PROOF_SECONDS):
        if may_be_convex and proves_convex(program.f, Region(program.x)):
            return Ending("convex", "optimal", "global", proof, x)
    if kind == "positive-definite":
        return Ending("definite", "optimal", "local", proof, x)
    return Ending("inconclusive", "undecided", x=x)
