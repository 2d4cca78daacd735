"""Bellman's inequalities for tables, and the feasibility and value of a continuous policy."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache

from exactopt.certify.proof import require, verify
from exactopt.model.allocation import FeasibleShares
from exactopt.model.evaluation import Real, real_value, sign_of
from exactopt.model.process import FeasibleRun
from exactopt.model.result import Result
from exactopt.model.stages import Bellman, Move
from exactopt.numbers.polynomial import ZERO, coefficient

_ALLOWED = {"<=": (-1, 0), "=": (0,), ">=": (0, 1)}


@verify.register
def _bellman(certificate: Bellman, result: Result) -> None:
    problem, values = certificate.problem, certificate.values
    _require_inequalities(certificate)
    if problem.root not in values:
        require(result.status == "infeasible", "no policy reaches an end")
        return
    require(result.status == "optimal" and certificate.paths, "there is a best policy")
    require(_same(result.objective, values[problem.root]), "the value is not that of the root")
    moves = cache(lambda node: set(problem.moves(node)))
    for path in certificate.paths:
        node, total = problem.root, problem.starting_value
        for move in path:
            require(move in moves(node), "a policy takes a decision that is not open")
            node, total = move.to, problem.combined(move.earns, total)
        require(problem.is_end(node), "a policy stops short")
        require(_same(result.objective, total), "a policy does not have the value claimed")
    proved, reported = tuple(map(problem.policy, certificate.paths)), result.published()
    listed = reported.get("routes") or reported.get("policies")
    require(listed == proved, "the policies reported are not those proved")
    require(not result.x or tuple(result.x.values()) == proved[0], "the point is not the first")


def _require_inequalities(certificate: Bellman) -> None:
    problem, values = certificate.problem, certificate.values
    seen, waiting = {problem.root}, [problem.root]
    while waiting:
        node = waiting.pop()
        moves: Sequence[Move] = () if problem.is_end(node) else list(problem.moves(node))
        if problem.is_end(node):
            require(values.get(node) == problem.starting_value, "an end has the wrong value")
        for move in moves:
            if move.to not in seen:
                seen.add(move.to)
                waiting.append(move.to)
            if move.to in values:
                require(node in values, "a state that leads to an end has no value")
                total = problem.combined(move.earns, values[move.to])
                is_beaten = problem.is_better(node.stage, total, values[node])
                require(not is_beaten, "a decision improves on its state's value")


@verify.register
def _shares(certificate: FeasibleShares, result: Result) -> None:
    problem, x = certificate.problem, result.x or {}
    require(tuple(x) == problem.variables, "there is not one value for each variable")
    require(all(sign_of(value) >= 0 for value in x.values()), "a variable is negative")
    used = sum(weight * value for weight, value in zip(problem.weights, x.values(), strict=True))
    require(sign_of(used - problem.total) in _ALLOWED[problem.relation], "the constraint is broken")
    value = real_value(problem.objective, x)
    require(_same(result.objective, value), "the value is not that of the point")


@verify.register
def _run(certificate: FeasibleRun, result: Result) -> None:
    problem, states, x = certificate.problem, certificate.states, result.x or {}
    require(len(x) == len(states) - 1 == problem.count, "there is not one decision for each stage")
    require(states[0] == problem.start, "the run does not begin at the start")
    total: Real = ZERO
    for state, decision, following in zip(states, x.values(), states[1:], strict=False):
        for m in problem.margins:
            margin = coefficient(m) + coefficient(m, "s") * state + coefficient(m, "x") * decision
            require(sign_of(margin) >= 0, "a decision is out of its bounds")
        point = {"s": state, "x": decision}
        require(_same(following, real_value(problem.transition, point)), "a state does not follow")
        total += real_value(problem.earns, point) or ZERO
    require(_same(result.objective, total), "the value is not that of the run")


def _same(value: Real | None, other: Real | None) -> bool:
    return value is not None and other is not None and sign_of(value - other) == 0
