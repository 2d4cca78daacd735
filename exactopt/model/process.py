"""One stage repeated, with a continuous state s and a continuous decision x."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from exactopt.model.errors import InputError, OptionError
from exactopt.model.evaluation import Real, sign_of, value_at
from exactopt.model.expression import (
    Expression,
    NotPolynomialError,
    difference,
    expand,
    names_in,
)
from exactopt.model.intervals import solution_of
from exactopt.model.linear import Equation
from exactopt.model.problem import Constraint, Problem
from exactopt.model.result import Certificate, internal
from exactopt.model.stages import Recursion
from exactopt.numbers.polynomial import (
    ZERO,
    Scalar,
    coefficient,
    substitute,
    symbol,
    symbols_of,
    terms_of,
)


@dataclass(frozen=True, kw_only=True)
class Process(Recursion):
    """A decision is open where each of `margins`, which are linear in s and x, is at least 0."""

    start: Fraction
    earns: Expression
    transition: Expression
    margins: tuple[Scalar, ...]

    def bounds(self, lower: bool) -> list[Scalar]:
        """Those on x, in terms of s."""
        slopes = ((margin, coefficient(margin, "x")) for margin in self.margins)
        return [symbol("x") - m / slope for m, slope in slopes if slope and (slope > 0) == lower]

    def earned_by(self, decisions: Sequence[Real]) -> Real | None:
        """None unless each decision is open."""
        state, earned = self.start, ZERO
        for x in decisions:
            rooms = (
                coefficient(m) + coefficient(m, "s") * state + coefficient(m, "x") * x
                for m in self.margins
            )
            earns = value_at(self.earns, point := {"s": state, "x": x})
            following = value_at(self.transition, point)
            if earns is None or following is None or any(sign_of(room) < 0 for room in rooms):
                return None
            state, earned = following, earned + earns
        return earned


@dataclass(frozen=True, kw_only=True)
class FeasibleRun(Certificate):
    """Each decision is open and leads to the next state, and together they earn what is claimed."""

    kind = "feasible-run"
    problem: Process = internal()
    states: tuple[Real, ...] = internal()


def process(problem: Problem, count: int, start: Fraction, transition: Expression) -> Process:
    objective = problem.required_objective()
    for name, domain in problem.domains.items():
        raise InputError(f"a process is continuous, so {name} cannot be integer", domain.place)
    for name in (*problem.variables, *names_in(transition)):
        if name not in ("s", "x"):
            cause = f"a process has the state s and the decision x, and no {name}"
            raise InputError(cause, objective.place if name in problem.variables else None)
    following = _linear(transition)
    if following is None:
        raise OptionError("next", "the next state must be linear in s and x")
    posed = Process(
        sense=objective.sense,
        direction="backward",
        count=count,
        start=start,
        earns=objective.expression,
        transition=transition,
        margins=tuple(margin for c in problem.constraints for margin in _margins(c)),
    )
    if not posed.bounds(lower=True) or not posed.bounds(lower=False):
        cause = "the constraints must bound the decision x on both sides"
        raise InputError(cause, hint="Write them like: 0 <= x <= s")
    if _can_turn_negative(posed, following):
        hint = "Add a constraint that keeps it at 0 or above."
        raise OptionError("next", "the next state can be negative", hint)
    return posed


def _linear(expression: Expression) -> Scalar | None:
    try:
        expanded = expand(expression)
    except NotPolynomialError:
        return None
    return expanded if all(len(monomial) <= 1 for monomial in terms_of(expanded)) else None


def _margins(constraint: Constraint) -> Iterator[Scalar]:
    gap = _linear(difference(constraint.left, constraint.right))
    if gap is None or constraint.relation in ("<", ">") or not symbols_of(gap):
        cause = "a constraint of a process must be linear in s and x, and not strict"
        raise InputError(cause, constraint.place)
    if constraint.relation != "<=":
        yield gap
    if constraint.relation != ">=":
        yield -gap


def _can_turn_negative(posed: Process, following: Scalar) -> bool:
    """Being linear, the next state is least with x at one of its bounds."""
    conditions = [Equation(margin, ">=", ZERO) for margin in (symbol("s"), *posed.margins)]
    conditions.append(Equation(following, "<", ZERO))
    return any(
        solution_of(
            (Equation(substitute(c.left, {"x": x}), c.relation, ZERO) for c in conditions), "s"
        )
        for x in (*posed.bounds(lower=True), *posed.bounds(lower=False))
    )
