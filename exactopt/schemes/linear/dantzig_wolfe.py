"""Decomposition: the master's tables, and the points and directions that the subproblems give."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, product

from exactopt.checking.findings import Conclusion
from exactopt.checking.model_working import Free, Model, first_shown, later, line, typed
from exactopt.checking.paper import Paper, shown
from exactopt.checking.scheme import Scheme
from exactopt.checking.tableaux.check import check_stages
from exactopt.checking.tableaux.follow_through import JudgedTable
from exactopt.checking.tableaux.inverse import InverseStage
from exactopt.checking.tableaux.inverse_stages import Setting
from exactopt.checking.tableaux.labels import Labels
from exactopt.document.messages.checks import tables as text
from exactopt.explain.page import Page
from exactopt.methods.linear.dantzig_wolfe import DecompositionResult, MasterStep
from exactopt.methods.linear.master import Column, Master
from exactopt.methods.linear.master_rules import MasterRules
from exactopt.methods.linear.subproblems import Part
from exactopt.model.figures import Figure, values_of
from exactopt.model.names import GREEK, split_name
from exactopt.read.inverse_tables import read_inverse_tables
from exactopt.read.items import Item
from exactopt.schemes.linear.inverse_tables import Reading, frames_of, model_pricing, model_table
from exactopt.schemes.linear.simplex import Tableaux, items_after, numbers_in

_WEIGHTS = ("lambda", "mu")


@dataclass(frozen=True)
class Proposal:
    """A point or a direction of one block, as it was written, and its column."""

    item: Item
    figures: tuple[Figure, ...]
    part: Part
    column: Column


class Decomposition(Tableaux):
    """With no table of a master program, tableaux of the whole problem are checked."""

    def __init__(self, result: DecompositionResult, page: Page) -> None:
        super().__init__(page)
        self.result, self._master = result, Master(result.program, result.sets)

    def judge(self, paper: Paper) -> Conclusion:
        size = self._master.linking + len(self.result.sets)
        found = read_inverse_tables(paper.lines, [size]) if self.result.iterations else []
        tables = [table for table in found if any(map(_is_weight, table.labels))]
        if not tables:
            return super().judge(paper)
        proposals = list(self._proposals(paper.items))
        own = {_label(p.column.name): p.column for p in reversed(proposals)}
        spare = self._spare(own)
        slacks = {slack.name: slack for slack in self._master.slacks.values()}
        form = self._master.form(slacks | own | spare)
        labels = Labels(form, (), is_added=lambda label: not _is_weight(label))
        frames = frames_of(tables, labels)
        names = labels.names(spare)

        def column_at(index: str) -> str | None:
            named = [name for name in names.values() if _is_weight(name)]
            named = [name for name in named if split_name(name)[1] == index]
            return named[0] if len(named) == 1 else None

        def check(draft: Paper, stages: list[InverseStage]) -> Conclusion:
            return check_stages(
                draft,
                [replace(stage, rules=self._rules(stage)) for stage in stages],
                self.solved,
                len(self.result.pivots),
                lambda paper, judged: _judge_proposals(paper, judged, proposals),
            )

        conclusion = Reading.of(paper, frames, Setting(form.renamed(names), column_at)).judge(
            paper, check
        )
        paper.method = "dantzig-wolfe"
        return conclusion

    def model(self) -> Model:
        if not (iterations := self.result.iterations):
            return
        yield text.DECOMPOSITION
        for part, first in zip(
            self.result.sets, iterations[0].master.basis[self._master.linking :], strict=True
        ):
            yield line(f"x{self._block(part)}^(1) = {{}}", Free(part.own(first.x)))
        yield from first_shown(map(self._model_step, iterations))

    def _model_step(self, step: MasterStep) -> Model:
        yield from model_table(step, [_spelt(name) for name in step.basis])
        part = self.result.sets[0]
        yield line().as_blank(f"x{self._block(part)}^(2) = {typed(part.costs, blank=True)}")
        for found in step.priced:
            key = (
                f"{'d' if found.direction else 'x'}{self._block(self.result.sets[found.block - 1])}"
            )
            yield from later(
                [line(f"{key}^({found.number}) = {{}}", found.direction or found.point)]
            )
        # z2 - c2 would not say whether it is of a point or of a direction.
        prices = {_index(s.name): s.reduced for s in step.priced if self._is_told_by_index(s.name)}
        entering = _index(step.entering) if step.entering else None
        is_told = step.entering and self._is_told_by_index(step.entering)
        yield from model_pricing(
            prices, entering if is_told else None, step.column, len(step.basis)
        )

    def _is_told_by_index(self, name: str) -> bool:
        columns = {column.name for column in self._found()}
        return _is_weight(_label(name)) and [_index(n) for n in columns].count(_index(name)) == 1

    def _block(self, part: Part) -> str:
        return str(part.number) if self.result.sets[1:] else ""

    def _found(self) -> Iterator[Column]:
        """The solver's own points and directions."""
        for step in self.result.iterations:
            yield from (column for column in step.master.basis if column.block)
            yield from (found.candidate for found in step.priced)

    def _spare(self, own: dict[str, Column]) -> dict[str, Column]:
        """Columns that a label may stand for, though the working does not give them."""
        master, rows = self._master, range(self._master.linking)
        first = [c for c in self.result.iterations[0].master.basis if c.role == "artificial"]
        others = [master.unit_column("#", "artificial", *unit) for unit in product(rows, (1, -1))]
        spare: dict[str, Column] = {}
        for i, column in enumerate((*first, *others, *self._found())):
            name = _label(column.name)
            is_taken = name in spare or name in own or name == "#"
            spare[f"#{i}" if is_taken else name] = column
        return spare

    def _proposals(self, items: Sequence[Item]) -> Iterator[Proposal]:
        """`x2^(3)` is the third point of block 2. A direction need not name its block."""
        master, parts = self._master, self.result.sets
        for item in items:
            key = item.key
            number = key.round or key.argument
            if key.stem not in ("x", "d") or not re.fullmatch("[0-9]{1,3}", number):
                continue
            is_open = not key.subscript and (key.stem == "d" or not parts[1:])
            options = [
                (part, figures)
                for part in parts
                if is_open or key.subscript == str(part.number)
                if (figures := numbers_in(item, len(part.positions)))
            ]
            if key.stem == "d" and options[1:]:
                options = [(p, f) for p, f in options if p.has_direction(values_of(f))]
            for part, figures in options if len(options) == 1 else ():
                make = master.point_column if key.stem == "x" else master.direction_column
                column = make(part, int(number), tuple(figure.unrounded for figure in figures))
                yield Proposal(item, figures, part, column)

    def _rules(self, stage: InverseStage) -> MasterRules:
        master = replace(self._master, phase=1 if stage.aim == "phase-one" else None)
        spent = stage.truth.form.artificials.values() if stage.aim == "own" else ()
        return MasterRules(barred={*stage.units, *spent}, master=master, units=stage.units)


def _judge_proposals(
    paper: Paper, tables: Sequence[JudgedTable], proposals: Sequence[Proposal]
) -> None:
    """Any column that improves the master will do, and one that does not must be the best."""
    priced_in = {
        item: table
        for table, following in pairwise([*tables, None])
        if table
        and (not following or following.pivot or following.stage.vertex == table.stage.vertex)
        for item in items_after(paper, table, following)
    }
    seen = set()
    for proposal in proposals:
        item, part, column = proposal.item, proposal.part, proposal.column
        is_repeat = (column.name, column) in seen
        seen.add((column.name, column))
        if is_repeat:
            paper.take(item)
            continue
        own, is_point = part.own(column.x), column.role == "point"
        fields = {"column": item.key.stem, "found": values_of(proposal.figures)}
        said = {"point": shown(proposal.figures), "block": part.number}
        is_within = part.region.is_feasible(own) if is_point else part.has_direction(own)
        words = (text.NOT_IN_BLOCK if is_point else text.NO_DIRECTION)(**said)
        if not paper.require(is_within, "infeasible", item, words, **fields):
            continue
        table = priced_in.get(item)
        if table and is_point and isinstance(rules := table.stage.rules, MasterRules):
            is_good = any(rules.will_do(tableau, part, own) for tableau in table.readings)
            words = text.NOT_BEST_POINT(**said)
            paper.require(is_good, "choice", item, words, reason="not-optimal", **fields)


def _label(name: str) -> str:
    return name.replace("_", "")


def _index(name: str) -> str:
    return split_name(_label(name))[1]


def _is_weight(label: str) -> bool:
    return split_name(label)[0] in _WEIGHTS


def _spelt(name: str) -> str:
    stem, number = split_name(_label(name))
    return GREEK.get(stem, stem) + number


def scheme(result: DecompositionResult, page: Page) -> Scheme:
    return Decomposition(result, page)
