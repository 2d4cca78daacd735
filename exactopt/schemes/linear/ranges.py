"""Shadow prices, and the ranges of costs and right-hand sides, for any one optimal basis."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from itertools import islice
from operator import and_
from typing import Any

from exactopt.checking.findings import Conclusion
from exactopt.checking.model_working import Model, line
from exactopt.checking.paper import Paper
from exactopt.document.formulas import tex
from exactopt.document.messages.checks import sensitivity as text
from exactopt.explain.intervals import within
from exactopt.methods.linear.ranges import cost_ranges, optimal_tableaux, rhs_ranges, shadow_prices
from exactopt.methods.linear.simplex import SimplexResult
from exactopt.methods.linear.tableau import Tableau
from exactopt.model.figures import Figure
from exactopt.model.intervals import Interval, is_finite
from exactopt.numbers.matrices import Vector
from exactopt.numbers.polynomial import ONE, Scalar
from exactopt.read.intervals import StatedInterval, read_intervals
from exactopt.read.items import Item
from exactopt.read.optima import read_point
from exactopt.read.script import Line

_SUBJECT = re.compile(r"([Dd]elta|d|△|∆)?([cb][0-9]+)", re.I)
_MOST_BASES = 200


@dataclass(frozen=True)
class StatedPrice:
    item: Item
    row: int
    figure: Figure


@dataclass(frozen=True)
class Basis:
    solved: SimplexResult
    tableau: Tableau

    @cached_property
    def prices(self) -> Vector:
        return shadow_prices(self.solved, self.tableau)

    @cached_property
    def ranges(self) -> Mapping[str, Interval]:
        steps = (*cost_ranges(self.solved, self.tableau), *rhs_ranges(self.solved, self.tableau))
        return {step.unknown: step.interval for step in steps}


@dataclass(frozen=True)
class Ranges:
    solved: SimplexResult

    @cached_property
    def bases(self) -> list[Basis]:
        tableaux = optimal_tableaux(self.solved) if self.solved.status == "optimal" else ()
        return [Basis(self.solved, tableau) for tableau in islice(tableaux, _MOST_BASES)]

    @cached_property
    def present(self) -> Mapping[str, Scalar]:
        """The figures as the exercise has them."""
        program = self.solved.program
        costs = {f"c{j}": cost for j, cost in enumerate(program.costs, 1)}
        return costs | {f"b{i}": row.rhs for i, row in enumerate(program.rows, 1)}

    def judge(self, paper: Paper, changed: Collection[Line] = ()) -> Conclusion | None:
        """Among the lines about a `changed` problem, other prices may be that problem's own."""
        lines = [*(at.items for at in paper.open_lines), paper.beside_answer]
        intervals = list(self._intervals(lines))
        prices = [price for items in lines for item in items for price in self._prices(item)]
        doubtful = {item for at in changed for item in at.items}
        prices = [price for price in prices if price.item not in doubtful]

        def judge(draft: Paper, basis: Basis) -> None:
            for price in prices:
                name, right = f"w{price.row + 1}", basis.prices[price.row]
                draft.verify(price.item, price.figure, [right], name, column=name)
            faulted: dict[str, Interval] = {}
            for stated in intervals:
                self._judge_range(draft, stated, basis, faulted)

        if not self.bases or not (intervals or prices):
            return None
        earlier = len(paper.mistakes)
        paper.best(self.bases, judge)
        return Conclusion(finished=True, answer_correct=not paper.mistakes[earlier:], progress=ONE)

    def model(self) -> Model:
        yield text.RANGES_GUIDE
        own = self.bases[0] if self.bases else None
        if size := len(self.solved.program.rows):
            prices = line("w = {}", own.prices) if own else line()
            yield prices.as_blank(f"w = ({', '.join('_' * size)})")
        for name in self.present:
            ends = (own.ranges[name].lo, own.ranges[name].hi) if own else ()
            yield line(f"{{}} <= {name} <= {{}}" if own else "", *ends).as_blank(
                f"_ <= {name} <= _"
            )

    def _judge_range(
        self, paper: Paper, stated: StatedInterval, basis: Basis, faulted: dict[str, Interval]
    ) -> None:
        """A wrong range is one mistake, though it be given both as values and as changes."""
        is_change, name = _parted(stated.subject)
        origin = self.present[name] if is_change else 0
        right = _shifted(basis.ranges[name], -origin)
        found = stated.closed(right)
        follows = name in faulted and stated.agrees(_shifted(faulted[name], -origin))
        symbol = tex(r"\Delta @name", name=name) if is_change else name
        words = text.WRONG_RANGE[name[0]](
            found=within(symbol, found), expected=within(symbol, right)
        )
        paper.take(*stated.items)
        fields = {"column": name, "found": found, "expected": right}
        if not paper.require(
            stated.agrees(right) or follows, "range", stated.items[-1], words, **fields
        ):
            faulted[name] = _shifted(found, origin)

    def _intervals(self, lines: Sequence[Sequence[Item]]) -> Iterator[StatedInterval]:
        """The conditions that lead up to a range are no claims to be the whole of it."""
        found = [stated for items in lines for stated in read_intervals(items, self._is_subject)]
        for i, stated in enumerate(found):
            later = {
                _parted(other.subject)[1] for other in found[i + 1 :] if not other.is_one_sided
            }
            halves = [s for s in found if s.subject == stated.subject and s.is_one_sided]
            if not stated.is_one_sided:
                yield stated
            elif stated is halves[-1] and _parted(stated.subject)[1] not in later:
                yield reduce(and_, halves)

    def _is_subject(self, subject: str) -> bool:
        return _parted(subject)[1] in self.present

    def _prices(self, item: Item) -> Iterator[StatedPrice]:
        program, stem = self.solved.program, item.key.stem[:1]
        names = [f"{stem}{i + 1}" for i in range(len(program.rows))]
        is_too_long = isinstance(item.value, tuple) and len(item.value) > len(names)
        if stem in ("w", "y") and set(names).isdisjoint(program.variables) and not is_too_long:
            point, _ = read_point([item], names)
            yield from (StatedPrice(item, names.index(w), f) for w, f in point.items() if f)


def _parted(subject: str) -> tuple[bool, str]:
    """Whether it is a change, and of which figure."""
    found = _SUBJECT.fullmatch(subject)
    return (bool(found[1]), found[2].lower()) if found else (False, "")


def _shifted(interval: Interval, by: Scalar | int) -> Interval:
    ends: tuple[Any, Any] = interval.lo, interval.hi
    lo, hi = (end + by if is_finite(end) else end for end in ends)
    return replace(interval, lo=lo, hi=hi)
