"""The values of a parameter for which a point passes a test, as in `local: beta <= 1/2`."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from exactopt.checking.facts import Fact
from exactopt.checking.model_working import Model, line
from exactopt.checking.paper import Paper
from exactopt.document.message import Sentence, verbatim
from exactopt.document.messages.checks import optimality as text
from exactopt.methods.nonlinear.kkt import RangeFindings
from exactopt.model.figures import Figure, agrees, is_infinite, letters_in
from exactopt.model.intervals import Interval
from exactopt.numbers.approximate import INFINITY
from exactopt.read.items import Item
from exactopt.read.script import Line

RANGE_LABEL = "[<>∈]"

_LABELS = {
    "K-T": "K-?K?-?T(?: point| *点)?",
    "sufficient": "sufficient|二阶充分条件",
    "local": "local(?: optimum)?|局部最优解?|answer|答案?",
}
_NONE = r": *(?:none|never|∅|空集|无)\W*$"

Ends = tuple[Figure, Figure]


@dataclass(frozen=True)
class _Range(Fact):
    """Whether an end is open is not judged."""

    label: str
    parameter: str
    spans: Sequence[Interval]

    def judge(self, paper: Paper) -> bool | None:
        verdicts = [
            self._verify(paper, written, ends)
            for written in paper.open_lines
            if written.says(rf"^\W*(?:{_LABELS[self.label]}) *:")
            and (ends := self._intervals(written)) is not None
        ]
        return all(verdicts) if verdicts else None

    def model(self) -> Model:
        pattern = " or ".join(f"{self.parameter} ∈ [{{}}, {{}}]" for _ in self.spans) or "none"
        ends = (end for span in self.spans for end in (span.lo, span.hi))
        blank = f"{self.label}: {self.parameter} ∈ [_, _]"
        yield line(f"{self.label}: {pattern}", *ends).as_blank(blank)

    def _intervals(self, written: Line) -> list[Ends] | None:
        """None unless all that the line claims is intervals, each on its own."""
        claims = [item for item in written.items if re.search("[<>=∈]", item.text)]
        found = [ends for item in claims if (ends := _ends_in(item, self.parameter))]
        is_union = len(found) == 1 or (found and written.says(r"\bor\b|或"))
        is_plain = len(found) == len(claims) and not written.says(r"\bnot\b|不")
        return found if is_plain and (is_union or written.says(_NONE)) else None

    def _verify(self, paper: Paper, written: Line, ends: list[Ends]) -> bool:
        true = [(span.lo, span.hi) for span in self.spans]
        is_right = all(any(agrees(pair, span) for pair in ends) for span in true) and all(
            any(agrees(pair, span) or _is_end(pair, span) for span in true) for pair in ends
        )
        found = tuple(Interval(lo=_exact(lo), hi=_exact(hi)) for lo, hi in ends)
        words = text.WRONG_RANGE(
            name=self.parameter, found=_union(found), expected=_union(self.spans)
        )
        fields = {"column": self.parameter, "found": found, "expected": tuple(self.spans)}
        return paper.require(is_right, "range", written, words, **fields)


def ranges_asked(result: RangeFindings) -> list[Fact]:
    (parameter,), ranges = result.program.parameters, result.ranges
    spans = {"K-T": ranges.kt, "sufficient": ranges.sufficient}
    spans |= {} if ranges.unknown else {"local": ranges.local}
    return [_Range(label, parameter.name, found) for label, found in spans.items()]


def _ends_in(item: Item, name: str) -> Ends | None:
    ends = {"lo": Figure(-INFINITY), "hi": Figure(INFINITY)}
    if item.key.name == name and isinstance(item.value, tuple):
        match item.value:
            case (Figure() as lo, Figure() as hi):
                ends = {"lo": lo, "hi": hi}
            case _:
                return None
    elif bounds := list(_bounds(item, name)):
        ends |= dict(bounds)
    else:
        return None
    return None if any(letters_in(end.value) for end in ends.values()) else (ends["lo"], ends["hi"])


def _bounds(item: Item, name: str) -> Iterator[tuple[str, Figure]]:
    for left, relation, right in item.relations:
        for own, other, below in ((left, right, "<"), (right, left, ">")):
            if own.text == name and relation == "=":
                yield from (("lo", other), ("hi", other))
            elif own.text == name and relation[0] in "<>":
                yield "hi" if relation[0] == below else "lo", other


def _is_end(pair: Ends, span: tuple[Any, Any]) -> bool:
    """An end may be given apart, as in `beta < 1/2 or beta = 1/2`."""
    return any(agrees(pair, (end, end)) for end in span)


def _exact(end: Figure) -> Any:
    return INFINITY * is_infinite(end.value) if is_infinite(end.value) else end.value


def _union(spans: Sequence[Interval]) -> Sentence:
    return verbatim(text=" ∪ ".join(map(str, spans))) if spans else text.NOWHERE()
