"""A sequence's limit, and the order, ratio and rate of its convergence."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from exactopt.checking.facts import Fact, Facts, Says, Term
from exactopt.checking.findings import Conclusion
from exactopt.checking.model_working import Model, ModelLine, line
from exactopt.checking.paper import Paper
from exactopt.checking.scheme import Scheme
from exactopt.document.formulas import tex
from exactopt.document.messages.checks import convexity as text
from exactopt.explain.page import Page
from exactopt.methods.nonlinear.convergence import ConvergenceResult
from exactopt.model.figures import Figure, letters_in
from exactopt.numbers.polynomial import ONE
from exactopt.read.assertions import is_hedged
from exactopt.read.items import Item
from exactopt.read.script import Line

_CONVERGENT = Term(
    *text.CONVERGENT,
    r"converge(?:s|nt)?(?! +(?:\w+ly|with|at|fast\w*))|(?<![线性级阶])收敛(?![级比阶速性率])",
    r"diverge(?:s|nt)?|has no (?:finite )?limit|发散|没有(?:有限的?)?极限",
)
_RATES = {
    "superlinear": Term(*text.RATE["superlinear"], "super-?linear(?:ly)?|超线性"),
    "linear": Term(*text.RATE["linear"], "(?<!super.)(?<!sub.)linear(?:ly)?|(?<![超次非])线性"),
    "sublinear": Term(*text.RATE["sublinear"], "sub-?linear(?:ly)?|次线性"),
}
_NOT_THE_SEQUENCE = (
    r"\b(?:ratio|quotient|errors?|even|odd|subsequence|series)\b|[比商奇偶]|误差|子列|级数"
)
_IS = r"(?: is| of| ?[为是]| ?等于)?$"


@dataclass(frozen=True)
class _Constant(Fact):
    """A number that goes by one of its `keys`, or after words that end as `lead` does."""

    name: str
    symbol: str
    value: Any
    keys: str
    lead: str

    def judge(self, paper: Paper) -> bool | None:
        verdicts = [
            paper.verify(item, item.value, [self.value], tex(self.symbol), column=self.name)
            for written in paper.open_lines
            for item in written.items
            if isinstance(item.value, Figure)
            and not letters_in(item.value.value)
            and self._names(item, written)
        ]
        return all(verdicts) if verdicts else None

    def model(self) -> Model:
        yield line(f"{self.name} = {{}}", self.value)

    def _names(self, item: Item, written: Line) -> bool:
        if is_hedged(written.text) or written.says(
            r"\b(?:not|try|even|odd|with p|for p)\b|[不取奇偶]"
        ):
            return False
        if item.keys:
            return bool(re.fullmatch(self.keys, item.key.name, re.I))
        if self.name == "order" and written.says(rf"(?<![\w./]){re.escape(item.text)} *[级阶]收敛"):
            return True
        return item.said == item.text and bool(re.search(self.lead, item.lead, re.I))


class OfSequence(Facts):
    """It is finished by the order or the rate, or by saying that there is no limit."""

    def judge(self, paper: Paper) -> Conclusion:
        verdicts = [(fact.asked, fact.judge(paper)) for fact in self.facts]
        paper.mistakes.sort(key=lambda mistake: mistake.line)
        finished = any(asked and verdict is not None for asked, verdict in verdicts)
        right = False if paper.mistakes else True if finished else None
        return Conclusion(
            finished=finished, answer_correct=right, progress=ONE if finished else ONE / 2
        )

    def model(self) -> Model:
        """The template is the same whatever the sequence does."""
        yield text.SEQUENCE_GUIDE
        worked = [
            entry for fact in self.facts for entry in fact.model() if isinstance(entry, ModelLine)
        ]
        yield from (replace(entry, in_template=False) for entry in worked)
        for blank in ("The sequence is _", "limit = _", "order = _", "ratio = _", "The rate is _"):
            yield line().as_blank(blank)


def _facts(result: ConvergenceResult) -> Iterator[Fact]:
    if result.converges is None:
        return
    is_all = result.order is None
    yield Says(
        "converges",
        {_CONVERGENT: result.converges},
        "The sequence is {}",
        _NOT_THE_SEQUENCE,
        asked=is_all,
    )
    if result.limit is not None:
        lead = rf"(?:\blimit|\bconverges(?: \w+ly)? to|\btends to|极限|收敛[于到]){_IS}"
        yield _Constant("limit", r"\lim x^{(k)}", result.limit, "limit|极限", lead, asked=is_all)
    if result.order is not None:
        lead = rf"(?:\border(?: of convergence)?|收敛[级阶]){_IS}"
        yield _Constant("order", "p", result.order, "order|p|收敛[级阶]", lead)
    if result.ratio is not None:
        lead = rf"(?:\bratio|收敛比){_IS}"
        yield _Constant("ratio", r"\beta", result.ratio, "ratio|beta|收敛比", lead, asked=False)
    if result.rate:
        truths = {_RATES[result.rate]: True} | {
            t: name == result.rate for name, t in _RATES.items()
        }
        yield Says("rate", truths, "The rate is {}", "at least|faster|slower|than|至少|快于|慢于")


def scheme(result: ConvergenceResult, page: Page) -> Scheme:
    return OfSequence(list(_facts(result)))
