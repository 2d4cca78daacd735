"""Dynamic programming: the set-up, each stage in the order of work, and the trace."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise

from exactopt.document.blocks import Block, Cell, Heading, Illustration, conclude, listed, say
from exactopt.document.formulas import equals, listing, related, tex
from exactopt.document.messages import common, nonlinear
from exactopt.document.messages import dynamic as text
from exactopt.explain.dynamic.network import drawn, is_drawable
from exactopt.explain.dynamic.notation import Names, alternatives, shown
from exactopt.explain.dynamic.pieces import pieces_stage
from exactopt.explain.dynamic.questions import question
from exactopt.explain.dynamic.setting_up import setting_up
from exactopt.explain.dynamic.tables import needed_states, table_stage
from exactopt.explain.page import Page, point
from exactopt.methods.dynamic.results import DynamicResult, Piece, PiecesStep, TableStep
from exactopt.model.allocation import Allocation
from exactopt.model.process import Process
from exactopt.model.routes import Network
from exactopt.model.stages import Staged

__all__ = ["TITLES", "answer", "question", "working"]

TITLES = {"dynamic": text.DYNAMIC}

_MOST_POLICIES = 10
_STAGES_AT_EACH_END = 8


def working(result: DynamicResult, page: Page) -> Iterator[Block]:
    problem = result.problem
    if isinstance(problem, Network) and not problem.levels:
        yield say(text.NO_POLICY(root=shown(problem.start)))
        return
    if result.typed and result.status == "infeasible" and result.typed.total < 0:
        yield say(text.NEGATIVE_TOTAL)
        return
    yield from setting_up(result)
    if isinstance(problem, Staged) and not isinstance(problem, Network):
        yield from needed_states(result, problem)
    yield from _stages(result)
    if result.status == "undecided":
        is_open = result.reason == "equations"
        yield say(text.NO_CLOSED_FORM if is_open else nonlinear.UNDECIDED[str(result.reason)])
        return
    yield Heading(text.TRACE, 4)
    yield from _trace(result)


def _stages(result: DynamicResult) -> Iterator[Block]:
    skipped = range(_STAGES_AT_EACH_END, len(result.steps) - _STAGES_AT_EACH_END)
    earlier: Sequence[Piece] = ()
    for i, step in enumerate(result.steps):
        if i in skipped and skipped[1:]:
            if i == skipped[0]:
                yield say(text.SKIPPED(count=len(skipped)))
        elif isinstance(step, TableStep):
            yield Heading(text.AT_STAGE(k=step.stage), 4)
            yield from table_stage(step, result)
        elif isinstance(step, PiecesStep):
            yield Heading(text.AT_STAGE(k=step.stage), 4)
            yield from pieces_stage(step, earlier, Names(result.problem))
        earlier = step.pieces if isinstance(step, PiecesStep) else ()


def _trace(result: DynamicResult) -> Iterator[Block]:
    problem, names = result.problem, Names(result.problem)
    last = problem.order[-1]
    state = names.state(last)
    if result.status == "unbounded":
        yield say(text.NO_LIMIT(function=names.value(last)))
    elif isinstance(problem, Network):
        root = problem.root
        value = equals(names.value(*root), result.objective)
        yield say(text.FOLLOW(root=shown(root.state), value=value))
        if is_drawable(problem):
            marked = {arc for route in result.routes or () for arc in pairwise(map(str, route))}
            yield Illustration(partial(drawn, problem, marked))
    elif result.states and result.x:
        states = dict(enumerate(result.states, 1))
        total = states[problem.state_number(last)]
        root_is = equals(state, total)
        if isinstance(problem, Allocation) and problem.relation != "=":
            allowed = related(state, problem.relation, problem.total)
            yield say(text.BEST_TOTAL(allowed=allowed, function=names.value(last), total=root_is))
        value = equals(names.value(last, total), result.objective)
        yield say(text.IN_TURN(root=root_is, value=value))
        rows: list[list[Cell]] = [
            [
                k,
                equals(names.state(k), states[problem.state_number(k)]),
                equals(names.decision(k), result.x[names.decision(k)]),
                equals(names.state(j := problem.neighbour(k)), states[problem.state_number(j)]),
            ]
            for k in reversed(problem.order)
        ]
        yield listed([text.STAGE, text.STATE, text.DECISION, text.NEXT_STATE], rows, rules=(1,))
    elif isinstance(problem, Process | Staged):
        start = problem.start if isinstance(problem, Process) else problem.root.state
        yield say(text.NO_POLICY(root=equals(state, start)))


def answer(result: DynamicResult, page: Page) -> Iterator[Block]:
    problem, count = result.problem, result.count or 0
    more = text.IN_ALL(count=count, shown=_MOST_POLICIES) if count > _MOST_POLICIES else None
    if result.routes:
        routes = (listing(map(shown, route), r" \to ") for route in result.routes[:_MOST_POLICIES])
        best = text.ROUTE_ANSWER[problem.sense](
            routes=alternatives(routes), length=result.objective
        )
        yield conclude(best, more)
    elif isinstance(problem, Network):
        yield conclude(text.NO_ROUTE(start=shown(problem.start), end=shown(problem.end)))
    elif result.x:
        ties = (result.policies or ())[1:_MOST_POLICIES]
        others = [point(dict(zip(result.x, policy, strict=True))) for policy in ties]
        value = (
            page.optimal_value(result.objective)
            if page.problem.objective
            else equals(tex(rf"f_{{\{problem.sense}}}"), result.objective)
        )
        yield conclude(
            common.OPTIMUM(point=point(result.x), value=value),
            text.AS_GOOD(policies=alternatives(others)) if others else None,
            more,
        )
    else:
        endings = {"infeasible": common.INFEASIBLE, "unbounded": common.UNBOUNDED}
        yield conclude(endings.get(result.status, nonlinear.NO_ANSWER))
