"""A stage with finitely many states: a chain of equalities for each, or a table of them all."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from exactopt.document.blocks import Block, Cell, Essential, Marked, Paragraph, listed, say, show
from exactopt.document.formulas import Math, braces, equals, listing, related, tex
from exactopt.document.message import Sentence
from exactopt.document.messages import dynamic as text
from exactopt.explain.dynamic.notation import Names, alternatives, applied, shown
from exactopt.methods.dynamic.results import DynamicResult, Row, TableStep
from exactopt.model.routes import Network
from exactopt.model.stages import Staged

_MOST_CHAINS = 12
_LONGEST_CHAIN = 7
_MOST_COLUMNS = 13
_MOST_ROWS = 30
_MOST_NEEDED = 12
_MOST_STAGES = 8


def needed_states(result: DynamicResult, problem: Staged) -> Iterator[Block]:
    names, root = Names(problem), problem.root
    start = equals(names.state(root.stage), root.state)
    states = {
        k: sorted(node.state for node in result.reached if node.stage == k)
        for k in problem.order[-2::-1]
    }
    sizes = [len(found) for found in states.values()]
    if 0 < len(sizes) < _MOST_STAGES and min(sizes) and max(sizes) <= _MOST_NEEDED:
        yield say(text.NEEDED(root=start))
        yield from (show(related(names.state(k), r"\in", braces(states[k]))) for k in states)
    else:
        yield say(text.ONLY_NEEDED(root=start))
    worked = sum(len(step.table) for step in result.steps if isinstance(step, TableStep))
    if worked <= sum(sizes):
        yield say(text.DEAD_ENDS)


def table_stage(step: TableStep, result: DynamicResult) -> Iterator[Block]:
    names, k, rows = Names(result.problem), step.stage, step.table
    if not rows:
        yield say(text.NO_STATE)
        return
    is_route = isinstance(result.problem, Network)
    is_short = len(rows) <= _MOST_CHAINS and all(len(r.options) <= _LONGEST_CHAIN for r in rows)
    decisions = {decision for row in rows for decision, _ in row.options}
    if is_short and (is_route or result.typed):
        yield Essential([Paragraph([_chain(names, k, row)], "choice") for row in rows])
    elif len(rows) <= _MOST_ROWS and len(decisions) <= _MOST_COLUMNS and not is_route:
        total = names.joined(f"v{k}", names.value(result.problem.neighbour(k)))
        yield Paragraph([text.GRID(total=total, decision=names.decision(k))], "choice")
        yield _table(names, k, rows, sorted(decisions))
    else:
        is_long = len(rows) > _MOST_ROWS
        yield say(text.SUMMARY, text.SOME_STATES(count=len(rows)) if is_long else None)
        if is_long:
            number = result.problem.state_number(k)
            traced = (
                result.routes[0] if result.routes else (result.states or ())[number - 1 : number]
            )
            rows = tuple(row for row in rows if row.state in traced)
        if rows:
            yield _table(names, k, rows, ())


def _chain(names: Names, k: int, row: Row) -> Sentence:
    moves, totals = row.moves, [total for _, total in row.options]
    sides: list[Math] = [names.value(k, row.state)]
    if k != names.problem.order[0]:
        terms = [names.joined(m.earns, names.value(*m.to)) for m in moves]
        figures = [names.joined(m.earns, r) for m, r in zip(moves, row.rests, strict=True)]
        sides += (names.best(k, side) if moves[1:] else side[0] for side in (terms, figures))
    elif moves[1:]:
        sides.append(names.best(k, totals))
    first, *others = map(shown, row.best)
    decision = equals(applied(names.decision(k), shown(row.state)), first)
    return text.CHAIN(chain=equals(*sides, row.value), decision=alternatives([decision, *others]))


def _table(names: Names, k: int, rows: Sequence[Row], decisions: Sequence[Math]) -> Block:
    def line(row: Row) -> list[Cell]:
        totals = {x: Marked(t, "star") if x in row.best else t for x, t in row.options}
        best = [
            *map(shown, row.best[:_LONGEST_CHAIN]),
            *[tex(r"\dots")] * bool(row.best[_LONGEST_CHAIN:]),
        ]
        return [shown(row.state), *map(totals.get, decisions), row.value, listing(best)]

    head = [names.state(k), *decisions, names.value(k), names.decision(k)]
    return listed(head, [line(row) for row in rows], rules=(1, len(decisions) + 1))
