"""The one recursion of every kind that has finitely many states."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice

from exactopt.methods.dynamic.results import DynamicResult, Row, TableStep
from exactopt.model.evaluation import Real, sign_of
from exactopt.model.routes import Network
from exactopt.model.stages import Bellman, Move, Node, Staged, require_few

MOST_POLICIES = 1000


def tabulated(problem: Staged, variables: Sequence[str] = ()) -> DynamicResult:
    """`variables` name the decisions, unless the problem is a route."""
    moves = reachable(problem, [problem.root])
    values: dict[Node, Real] = {n: problem.starting_value for n in moves if problem.is_end(n)}
    by_stage = defaultdict(list)
    for node in moves:
        by_stage[node.stage].append(node)
    rows: dict[Node, Row] = {}
    steps = []
    for k in problem.order:
        nodes = problem.sorted(by_stage[k])
        table = {n: row for n in nodes if (row := row_at(problem, n, moves[n], values))}
        steps.append(TableStep(stage=k, table=tuple(table.values())))
        values |= {node: row.value for node, row in table.items()}
        rows |= table
    paths = tuple(islice(_best_paths(problem, rows), MOST_POLICIES))
    result = DynamicResult(
        status="infeasible",
        certificate=Bellman(problem=problem, values=values, paths=paths),
        steps=tuple(steps),
        problem=problem,
        reached=tuple(moves),
    )
    if not paths:
        return result
    count, policies = _count(problem, rows), tuple(map(problem.policy, paths))
    result = replace(
        result,
        status="optimal",
        scope="global",
        objective=values[problem.root],
        count=count,
        unique=count == 1,
    )
    if isinstance(problem, Network):
        return replace(result, routes=policies)
    return replace(
        result,
        x=dict(zip(variables, policies[0], strict=True)),
        states=problem.in_stage_order([problem.root.state, *(m.to.state for m in paths[0])]),
        policies=policies,
    )


def reachable(problem: Staged, origins: Iterable[Node]) -> dict[Node, list[Move]]:
    moves: dict[Node, list[Move]] = {}
    waiting, size = list(origins), 0
    while waiting:
        if (node := waiting.pop()) not in moves:
            moves[node] = [] if problem.is_end(node) else list(problem.moves(node))
            require_few(size := size + len(moves[node]))
            waiting += (move.to for move in moves[node])
    return moves


def row_at(
    problem: Staged, node: Node, moves: Sequence[Move], values: Mapping[Node, Real]
) -> Row | None:
    """None if no move can be completed."""
    moves = tuple(move for move in moves if move.to in values)
    if not moves:
        return None
    options = tuple((m.decision, problem.combined(m.earns, values[m.to])) for m in moves)
    value = options[0][1]
    for _, total in options:
        if problem.is_better(node.stage, total, value):
            value = total
    best = tuple(decision for decision, total in options if not sign_of(total - value))
    rests = tuple(values[move.to] for move in moves)
    return Row(state=node.state, options=options, value=value, best=best, moves=moves, rests=rests)


def _is_decisive(problem: Staged, move: Move) -> bool:
    """A factor 0 settles a product, so that any way on from there is as good as the best."""
    return problem.is_product and move.earns == 0


def _best_paths(problem: Staged, rows: Mapping[Node, Row]) -> Iterator[tuple[Move, ...]]:
    """The first takes the smallest best decision at every stage."""
    waiting: list[tuple[Node, tuple[Move, ...], bool]] = [(problem.root, (), False)]
    while waiting:
        node, path, is_settled = waiting.pop()
        if problem.is_end(node):
            yield path
        elif row := rows.get(node):
            best = set(row.best)
            moves = [move for move in row.moves if move.decision in best]
            moves += [move for move in row.moves if is_settled and move.decision not in best]
            waiting += (
                (move.to, (*path, move), is_settled or _is_decisive(problem, move))
                for move in reversed(moves)
            )


def _count(problem: Staged, rows: Mapping[Node, Row]) -> int:
    """The number of best policies. `rows` is in the order of work, and an end has none."""
    ways: dict[Node, int] = {}
    best_ways: dict[Node, int] = {}
    for node, row in rows.items():
        best = set(row.best)
        ways[node] = sum(ways.get(move.to, 1) for move in row.moves)
        best_ways[node] = sum(
            (ways if _is_decisive(problem, move) else best_ways).get(move.to, 1)
            for move in row.moves
            if move.decision in best
        )
    return best_ways[problem.root]
