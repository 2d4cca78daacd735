"""What the states and decisions are, and the recursion that links them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from exactopt.document.blocks import Block, Cell, Line, System, listed, say, show
from exactopt.document.formulas import Listing, Math, combination, equals, listing, related, tex
from exactopt.document.messages import dynamic as text
from exactopt.explain.dynamic.notation import Names, applied, shown, written
from exactopt.methods.dynamic.results import DynamicResult
from exactopt.model.allocation import Allocation, Knapsack, Sharing
from exactopt.model.inventory import Inventory
from exactopt.model.names import natural_order
from exactopt.model.process import Process
from exactopt.model.routes import Network
from exactopt.numbers.polynomial import ONE, Scalar, substitute, symbol

_SHORT_RUN = 4


def setting_up(result: DynamicResult) -> Iterator[Block]:
    problem, names = result.problem, Names(result.problem)
    stages = text.STAGES(count=problem.count)
    here, there = (tex(f"{names.stem}_{{{index}}}") for index in ("k", "k+1"))
    state, other = (here, there) if problem.is_backward else (there, here)
    match problem:
        case Network():
            nodes = {name for arc in problem.arcs for name in (arc.tail, arc.head)}
            dropped = natural_order(nodes - problem.levels.keys())
            yield say(
                stages,
                text.ROUTE_STATE[problem.direction](state=state),
                text.DROPPED(nodes=listing(map(shown, dropped))) if dropped else None,
            )
        case Sharing():
            last = equals(names.state(problem.neighbour(problem.order[0])), 0)
            may_be_left = isinstance(problem, Knapsack) and problem.relation == "<="
            yield say(
                stages,
                text.ON_OFFER[problem.direction](state=state),
                None if may_be_left else text.USED_UP(last=last),
                text.WHOLE if isinstance(problem, Knapsack) else None,
                text.EACH_STAGE,
            )
            head = [text.STAGE, text.STAGE_RETURN, text.TRANSITION, text.DECISION]
            rows = [_share(problem, result.typed, k) for k in range(1, problem.count + 1)]
            yield listed(head, rows, rules=(1, 2, 3))
        case Inventory():
            lots = text.LOTS(lot=problem.lot) if problem.lot != 1 else None
            yield say(stages, lots, text.STOCK_STATE)
            yield show(
                tex("s_{k+1} = s_k + x_k - d_k"),
                tex(r"v_k = K_k \delta(x_k) + c_k x_k + h_k s_{k+1}"),
            )
        case Process():
            yield say(stages, text.PROCESS_STATE)
            yield show(
                equals(tex("v_k"), written(problem.earns)),
                equals(tex("s_{k+1}"), written(problem.transition)),
            )
    yield say(text.RECURSION)
    yield _recursion(names, state, other)
    if (sense := problem.sense_at(problem.count)) != problem.sense:
        yield say(text.TURNED(sense=tex(f"\\{sense}")))


def _recursion(names: Names, state: Math, other: Math) -> System:
    problem, order = names.problem, names.problem.order
    rest = applied(tex("f_{k+1}" if problem.is_backward else "f_{k-1}"), other)
    run: list[Math] = [*order[:2], tex(r"\dots"), order[-1]] if order[_SHORT_RUN:] else [*order]
    best = names.best(1, [names.joined(tex("v_k"), rest)])
    general = listing((best, equals("k", listing(run))), r",\quad ")
    start = names.value(problem.neighbour(order[0]))
    return System(
        [Line(applied(tex("f_k"), state), "=", general), Line(start, "=", problem.starting_value)]
    )


def _share(problem: Sharing, typed: Allocation | None, k: int) -> list[Cell]:
    names = Names(problem)
    x, state = names.decision(k), names.state(k)
    earns = applied(f"v{k}", x)
    left = combination((ONE, -problem.weights[k - 1]), (state, x))
    return [
        k,
        equals(earns, written(typed.parts[k - 1])) if typed else earns,
        equals(names.state(problem.neighbour(k)), left),
        decision_range(names, k),
    ]


def decision_range(names: Names, k: int) -> Math:
    problem, x, state = names.problem, names.decision(k), symbol(names.state(k))
    lows: list[Scalar | int] = [0]
    highs: list[Scalar] = []
    if isinstance(problem, Process):
        lows = [substitute(bound, {"s": state}) for bound in problem.bounds(lower=True)]
        highs = [substitute(bound, {"s": state}) for bound in problem.bounds(lower=False)]
    elif isinstance(problem, Sharing):
        highs = [state / problem.weights[k - 1]]
        is_whole = isinstance(problem, Knapsack)
        if k == problem.order[0] and (problem.relation == "=" or not is_whole):
            return equals(x, highs[0])
        if isinstance(problem, Knapsack) and (open_ones := problem.returns[k - 1]):
            lows = [min(open_ones)]
            if (max(open_ones) + 1) * problem.weights[k - 1] <= problem.total:
                highs.append(max(open_ones))
    ends = (_tightest(r"\max", lows), _tightest(r"\min", highs))
    return related(x, r"\in", Listing(ends, brackets=("[", "]")))


def _tightest(operator: str, bounds: Sequence[Math]) -> Math:
    return applied(tex(operator), listing(bounds)) if bounds[1:] else bounds[0]
