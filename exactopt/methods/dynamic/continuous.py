"""Recursions in closed form: one constraint in continuous variables, and a process."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction

from sympy import Expr, Ge, Rational, Symbol, oo, sympify

from exactopt.methods.dynamic.candidates import (
    Stage,
    X,
    as_power,
)
from exactopt.methods.dynamic.envelope import (
    S,
    at,
    best_at,
    covers,
    gain,
    narrowed,
    zeros,
)
from exactopt.methods.dynamic.plan import Plan
from exactopt.methods.dynamic.results import DynamicResult, Piece, PiecesStep, state_stem
from exactopt.model.allocation import Allocation, FeasibleShares
from exactopt.model.errors import InputError
from exactopt.model.expression import Expression
from exactopt.model.process import FeasibleRun, Process
from exactopt.model.result import Status
from exactopt.model.stages import Recursion, decision_names
from exactopt.model.symbolic import domain_of, to_sympy
from exactopt.numbers.algebraic import ascending, exact, holds, sign, symbolic
from exactopt.numbers.approximate import INFINITY
from exactopt.numbers.budget import UndecidedError, time_budget

_ZERO = Rational(0)


@dataclass
class _Work:
    """The stages worked so far, which outlast a stage that has no closed form."""

    problem: Recursion
    variables: tuple[str, ...]
    plan: Plan
    pieces: Sequence[Piece] = ()
    candidates: dict[int, list[Piece]] = field(default_factory=dict)
    steps: list[PiecesStep] = field(default_factory=list)

    def recur(self) -> None:
        for k in self.problem.order:
            earlier = self.pieces if self.steps else [self.plan.start]
            self.candidates[k], self.pieces = self.plan.worked(k, earlier)
            self.steps.append(self._step(k, map(self.plan.stages[k].total, earlier)))

    def traced(self, state: Expr) -> DynamicResult:
        """A state on a junction may have more best decisions than its pieces show."""
        states, decisions, values = [state], [], []
        for k in reversed(self.problem.order):
            best = best_at(self.candidates[k], states[-1], self.plan.stages[k].sense)
            if best is None:
                return self.ended("infeasible")
            values.append(at(best.value, states[-1]))
            decisions.append(at(best.decision, states[-1]))
            states.append(self.plan.following(k, states[-1], decisions[-1]))
        x = self.problem.in_stage_order(map(exact, decisions))
        return DynamicResult(
            status="optimal",
            scope="global",
            objective=exact(values[0]),
            x=dict(zip(self.variables, x, strict=True)),
            states=self.problem.in_stage_order(map(exact, states)),
            steps=tuple(self.steps),
            problem=self.problem,
            plan=self.plan,
        )

    def ended(self, status: Status, reason: str | None = None) -> DynamicResult:
        steps = tuple(self.steps)
        return DynamicResult(
            status=status, reason=reason, steps=steps, problem=self.problem, plan=self.plan
        )

    def _step(self, k: int, totals: Iterable[Expr]) -> PiecesStep:
        state = f"{state_stem(self.variables)}{self.problem.state_number(k)}"
        names = {S: Symbol(state), X: Symbol(self.variables[k - 1])}

        def published(piece: Piece) -> Piece:
            return replace(
                piece,
                lo=exact(piece.lo),
                hi=INFINITY if piece.hi == oo else exact(piece.hi),
                value=exact(piece.value.xreplace(names)),
                decision=exact(piece.decision.xreplace(names)),
            )

        return PiecesStep(
            stage=k,
            state=state,
            pieces=tuple(map(published, self.pieces)),
            candidates=tuple(map(published, self.candidates[k])),
            totals=tuple(total.xreplace(names) for total in totals),
        )


def run(problem: Process, seconds: Fraction) -> DynamicResult:
    stage = Stage(
        sense=problem.sense,
        earns=to_sympy(problem.earns),
        following=to_sympy(problem.transition).expand(),
        margins=tuple(map(sympify, problem.margins)),
        reach=oo,
    )
    start = Piece(lo=_ZERO, hi=oo, value=_ZERO, decision=_ZERO)
    plan = Plan(dict.fromkeys(problem.order, stage), start)
    work = _Work(problem, decision_names(problem.count), plan)
    try:
        with time_budget(seconds):
            _require_defined([problem.earns])
            work.recur()
            result = work.traced(symbolic(problem.start))
    except UndecidedError as error:
        return work.ended("undecided", error.reason)
    if result.states is None:
        return result
    return replace(result, certificate=FeasibleRun(problem=problem, states=result.states))


def shared(problem: Allocation, seconds: Fraction) -> DynamicResult:
    parts = [
        to_sympy(part).xreplace({Symbol(name): X})
        for name, part in zip(problem.variables, problem.parts, strict=True)
    ]
    powers = [as_power(part, X) for part in parts]
    if problem.is_product:
        if None in powers:
            hint = "With continuous variables, each factor must be a positive power of one."
            raise InputError("the objective is not separable", hint=hint)
        problem = replace(problem, is_negated=sign(parts[0].xreplace({X: Rational(1)})) < 0)
    exponents = {power and power[1] for power in powers if power != (0, 0)}
    by_shares = problem.is_product or (len(exponents) == 1 and not exponents & {None, 0, 1})
    start = Piece(lo=_ZERO, hi=_ZERO, value=symbolic(problem.starting_value), decision=_ZERO)
    work = _Work(problem, problem.variables, Plan(dict(_stages(problem, parts)), start, by_shares))
    if problem.total < 0 and problem.relation != ">=":
        return work.ended("infeasible")
    try:
        with time_budget(seconds):
            _require_defined(problem.parts, problem.variables)
            work.recur()
            total = _best_total(problem, work.pieces)
            if total is None:
                return work.ended("unbounded")
            return replace(work.traced(total), certificate=FeasibleShares(problem=problem))
    except UndecidedError as error:
        return work.ended("undecided", error.reason)


def _require_defined(returns: Iterable[Expression], nonnegative: Sequence[str] = ()) -> None:
    """SymPy would turn x^2/x into x, and forget that it has no value at 0."""
    signs = [Ge(Symbol(name), 0) for name in nonnegative]
    if not all(holds(condition, signs) for condition in domain_of(*returns)):
        raise UndecidedError("equations")


def _stages(problem: Allocation, parts: Sequence[Expr]) -> Iterator[tuple[int, Stage]]:
    """A total of 0 would leave no room for a piece, so f is then given for every state."""
    is_capped = problem.relation != ">=" and problem.total > 0
    for k, (part, weight) in enumerate(zip(parts, problem.weights, strict=True), 1):
        following = S - symbolic(weight) * X
        stage = Stage(
            sense=problem.sense_at(k),
            earns=part,
            following=following,
            margins=(X, following),
            reach=symbolic(problem.total) if is_capped else oo,
            is_product=problem.is_product,
        )
        yield k, stage


def _best_total(problem: Allocation, pieces: Sequence[Piece]) -> Expr | None:
    """The nearest to b on a tie, and None if the last f improves without limit."""
    b = symbolic(problem.total)
    if problem.relation == "=":
        return b
    margin = b - S if problem.relation == "<=" else S - b
    allowed = [within for piece in pieces if (within := narrowed(piece, [margin]))]
    last = allowed[-1]
    if last.hi == oo and last.value.has(S):
        leading = as_power(last.value, S) or (last.value.as_poly(S).LC(),)
        if gain(problem.sense, leading[0]) > 0:
            return None
    values: dict[Expr, Expr] = {}
    for piece in allowed:
        turns = [] if as_power(piece.value, S) else zeros(piece.value.diff(S))
        totals = (s for s in (piece.lo, piece.hi, *turns) if s != oo and covers(piece, s))
        values |= {total: at(piece.value, total) for total in totals}
    best, *others = ascending(values)[:: -1 if problem.relation == "<=" else 1]
    for total in others:
        if gain(problem.sense, values[total] - values[best]) > 0:
            best = total
    return best
