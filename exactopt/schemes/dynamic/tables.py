"""A recursion over finitely many states: each value follows from those of the stage before."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import islice, product
from typing import Any

from exactopt.checking.answer import Outcome, share
from exactopt.checking.goal import Point
from exactopt.checking.paper import Paper, shown
from exactopt.document.formulas import Math, listing, tex
from exactopt.document.messages.checks import dynamic as text
from exactopt.methods.dynamic.results import Row
from exactopt.methods.dynamic.tables import reachable, row_at
from exactopt.model.evaluation import Real
from exactopt.model.figures import Figure, is_infinite, letters_in, values_of
from exactopt.model.stages import Move, Node, Staged, State
from exactopt.numbers.approximate import INFINITY
from exactopt.numbers.polynomial import exact_text
from exactopt.schemes.dynamic.entries import Entry, figure_of
from exactopt.schemes.dynamic.goals import PolicyGoal
from exactopt.schemes.dynamic.routes import RouteGoal

_MOST_READINGS = 64


@dataclass
class Values:
    """`carried` has what each state's value may be taken for further on, first as written.

    None stands for no value. `decided` has the decisions that the working traces through.
    """

    paper: Paper
    goal: PolicyGoal
    moves: dict[Node, list[Move]] = field(default_factory=dict)
    true: dict[Node, Real] = field(default_factory=dict)
    carried: dict[Node, list[Real | None]] = field(default_factory=dict)
    decided: dict[Node, Sequence[State]] = field(default_factory=dict)

    def judge(self, entries: Sequence[Entry]) -> Outcome:
        problem, written = self.goal.problem, defaultdict(list)
        for entry in entries:
            if node := self._node(entry):
                written[node].append(entry)
        self.moves = reachable(problem, [problem.root, *written])
        for node in sorted(self.moves, key=lambda n: n.stage, reverse=problem.is_backward):
            self._state(node, written.get(node, []))
        self.paper.mistakes.sort(key=lambda mistake: mistake.line)
        values = [value for value in self.carried[problem.root][:1] if value is not None]
        stated = {node.stage for node in written}
        return Outcome(
            finished=any(_value_in(entry) for entry in written.get(problem.root, [])),
            status="optimal" if values else "infeasible",
            ends=[self._traced()] if values else [],
            values=values,
            progress=share(len(stated), problem.count),
            reaches=self._reaches,
        )

    def _node(self, entry: Entry) -> Node | None:
        """The stage of a place is not judged, since books number those differently."""
        if isinstance(self.goal, RouteGoal):
            name = self.goal.node_named(entry.state)
            return self.goal.problem.node_at(entry.stage, name) if name else None
        amount = figure_of(entry.state)
        if not amount or not isinstance(amount.value, Fraction):
            return None
        return self.goal.problem.node_at(entry.stage, amount.value)

    def _state(self, node: Node, entries: Sequence[Entry]) -> None:
        problem, rows = self.goal.problem, list(self._rows(node))
        true = row_at(problem, node, self.moves[node], self.true)
        readings = [row and row.value for row in rows]
        if problem.is_end(node):
            readings = [problem.starting_value]
            self.true[node] = problem.starting_value
        elif true:
            self.true[node] = true.value
        self.carried[node] = readings = list(dict.fromkeys(readings))
        self.decided[node] = rows[0].best if rows[0] else ()
        for entry in entries:
            slips = len(self.paper.mistakes)
            if value := _value_in(entry):
                self._value(node, entry, value, [*self.carried[node], self.true.get(node)])
            live = [row for row in (*rows, true) if row]
            if live:
                live.sort(key=lambda row: not (value and value.agrees(row.value)))
                self._decisions(node, entry, live, is_judged=len(self.paper.mistakes) == slips)

    def _rows(self, node: Node) -> Iterator[Row | None]:
        """By the values as written, and with any of their slips put right."""
        moves = self.moves[node]
        choices = {move.to: self.carried[move.to] for move in moves}
        mixed = islice(product(*choices.values()), _MOST_READINGS)
        for values in dict.fromkeys([*mixed, tuple(values[-1] for values in choices.values())]):
            known = {to: v for to, v in zip(choices, values, strict=True) if v is not None}
            yield row_at(self.goal.problem, node, moves, known)

    def _value(self, node: Node, entry: Entry, value: Figure, readings: Sequence[Any]) -> None:
        none = worst(self.goal.problem, node)
        due = [none if reading is None else reading for reading in readings]
        agreed = [r for r, d in zip(readings, due, strict=True) if value.agrees(d)]
        name = _name(node)
        if readings[0] is None:
            words = text.NO_VALUE(name=name)
        elif row := next(self._rows(node)):
            totals = listing(total for _, total in row.options)
            words = text.WRONG_VALUE[self.goal.problem.sense_at(node.stage)](
                name=name, totals=totals, expected=due[0], found=shown(value)
            )
        else:
            words = text.WRONG_START(name=name, expected=due[0])
        fields = {"column": "f", "found": value.value, "expected": due[0], **self._place(node)}
        self.paper.require(bool(agreed), "arithmetic", entry.at, words, **fields)
        self.paper.take(*filter(None, [entry.heading]))
        own = None if is_infinite(value.value) else value.value
        carried = [agreed[0], own] if agreed else [own, readings[0]]
        self.carried[node] = list(dict.fromkeys(carried))

    def _decisions(self, node: Node, entry: Entry, rows: Sequence[Row], is_judged: bool) -> None:
        """Beside a wrong value they are only noted, for the trace."""
        read = [(d, x) for d in entry.decisions if (x := self._decision(d.text)) is not None]
        if not read:
            return
        self.paper.take(*(decision.at for decision, _ in read), *filter(None, [entry.heading]))
        self.decided[node] = [x for _, x in read]
        wrong = [pair for pair in read if not any(pair[1] in row.best for row in rows)]
        (decision, found), row = (wrong or read)[0], rows[0]
        total = dict(row.options).get(found)
        figures = {"found": found, "expected": row.best[0]}
        message = text.NOT_OPEN if total is None else text.WRONG_DECISION
        words = message(name=_name(node), value=row.value, total=total or 0, **figures)
        if is_judged:
            place = self._place(node)
            self.paper.require(not wrong, "decision", decision.at, words, **place, **figures)

    def _decision(self, written: str) -> State | None:
        if isinstance(self.goal, RouteGoal):
            return self.goal.node_named(written)
        figure = figure_of(written)
        return figure.unrounded if figure and isinstance(figure.value, Fraction) else None

    def _traced(self) -> Point:
        node, decisions = self.goal.problem.root, []
        while self.decided[node]:
            decisions.append(self.decided[node][0])
            if not (move := self._move(node, decisions[-1])):
                break
            node = move.to
        return self.goal.point_of(decisions)

    def _reaches(self, point: tuple[Figure, ...]) -> bool:
        """Whether tied decisions trace it."""
        node = self.goal.problem.root
        for decision in self.goal.decisions_of(values_of(point)) or ():
            if decision not in self.decided[node] or not (move := self._move(node, decision)):
                return False
            node = move.to
        return self.goal.problem.is_end(node)

    def _move(self, node: Node, decision: State) -> Move | None:
        return next((move for move in self.moves[node] if move.decision == decision), None)

    def _place(self, node: Node) -> dict[str, Any]:
        if isinstance(self.goal, RouteGoal):
            return {"row": node.state}
        return {"stage": node.stage, "row": exact_text(node.state)}


def _name(node: Node) -> Math:
    return tex("f_{@k}(@state)", k=node.stage, state=node.state)


def worst(problem: Staged, node: Node) -> Any:
    """The value of a state from which no decisions can be completed."""
    return INFINITY if problem.sense_at(node.stage) == "min" else -INFINITY


def _value_in(entry: Entry) -> Figure | None:
    return entry.value if entry.value and not letters_in(entry.value.value) else None
