"""Workings that state results, in any order: each is compared with a field of the solver's."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from exactopt.checking.answer import share
from exactopt.checking.findings import Conclusion
from exactopt.checking.model_working import Model, Word, line
from exactopt.checking.notation import Quantity
from exactopt.checking.paper import Claim, Paper
from exactopt.checking.scheme import Scheme
from exactopt.document.message import Message, Sentence, Words
from exactopt.document.messages import checking as text
from exactopt.document.messages.checks.verdicts import BECAUSE
from exactopt.model.figures import is_same_kind, unwrapped
from exactopt.numbers.polynomial import ONE
from exactopt.read.assertions import Assertion, assertions
from exactopt.read.items import Item
from exactopt.read.script import Line


@dataclass(frozen=True, kw_only=True)
class Fact(ABC):
    """The working is finished once it states every fact that is `asked`."""

    asked: bool = True

    @abstractmethod
    def judge(self, paper: Paper) -> bool | None:
        """Whether it is rightly stated; None if it is not stated."""

    @abstractmethod
    def model(self) -> Model: ...


@dataclass(frozen=True)
class Equals(Fact):
    """A number, formula, vector or matrix. Any of `others` is right too."""

    quantity: Quantity
    value: Any
    others: Sequence[Any] = ()

    def judge(self, paper: Paper) -> bool | None:
        quantity, readings = self.quantity, [self.value, *self.others]
        verdicts = [
            paper.verify(item, item.value, readings, quantity.name, column=quantity.column)
            for item in paper.items
            if quantity.names(item) and is_same_kind(item.value, self.value)
        ]
        return all(verdicts) if verdicts else None

    def model(self) -> Model:
        yield line(f"{self.quantity.key} = {{}}", unwrapped(self.value))


@dataclass(frozen=True)
class Term:
    """A property in words. `pattern` finds it in either language, and `opposite` a word for its
    lack, such as "diverges". The English of `affirmed` and `denied` is what a result reports.
    """

    affirmed: Message
    denied: Message
    pattern: str
    opposite: str = ""

    def wording(self, holds: bool) -> Message:
        return self.affirmed if holds else self.denied


Said: TypeAlias = tuple[Term, Assertion]


@dataclass(frozen=True)
class Says(Fact):
    """A verdict in words. `truths` tells which terms hold, and its first is the verdict itself.

    `sentence` is its line in the model. A clause that matches `elsewhere` is about something else.
    `why` is added to the report of a mistake.
    """

    column: str
    truths: Mapping[Term, bool]
    sentence: str = "{}"
    elsewhere: str = "(?!)"
    why: Sentence | None = None

    def judge(self, paper: Paper) -> bool | None:
        return self.judge_among(paper, self.assertions_in(paper.lines))

    def assertions_in(self, lines: Iterable[Line]) -> list[Said]:
        return [
            (term, said)
            for line in lines
            for term in self.truths
            for said in assertions(line, term.pattern, term.opposite)
            if not re.search(self.elsewhere, said.clause, re.I)
        ]

    def judge_among(self, paper: Paper, found: Sequence[Said]) -> bool | None:
        """A wrong verdict is one mistake, however often it is repeated."""
        verdict, holds = next(iter(self.truths.items()))
        for _, said in found:
            paper.take(_claim(said))
        for term, said in found:
            if said.affirmed != self.truths[term]:
                wrong = term.wording(said.affirmed)
                right = (
                    verdict.wording(holds)
                    if said.affirmed and holds
                    else term.wording(not said.affirmed)
                )
                words = text.WRONG_WORD(found=wrong(), expected=right())
                words = BECAUSE(what=words, why=self.why) if self.why else words
                fields = {"column": self.column, "found": wrong.en, "expected": right.en}
                return paper.require(False, "classification", _claim(said), words, **fields)
        paper.figures += bool(found)
        return any(term == verdict for term, _ in found) or None

    def model(self) -> Model:
        verdict, holds = next(iter(self.truths.items()))
        wrong = [term.wording(not truth).en for term, truth in self.truths.items()]
        yield line(self.sentence, Word(verdict.wording(holds).en, wrong))


def judge_by_any(paper: Paper, readings: Sequence[Says], found: Sequence[Said]) -> bool | None:
    """A verdict is right if it follows from any reading of the figures before it."""
    if not readings:
        return None
    return paper.best(readings, lambda draft, reading: reading.judge_among(draft, found))


def _claim(said: Assertion) -> Claim:
    """The whole line, unless there are figures in it too, which are judged for themselves."""
    has_figures = any(item.is_claim for item in said.line.items)
    return Item(said.line.number, said.clause) if has_figures else said.line


@dataclass
class Facts(Scheme):
    """What is written is the answer."""

    facts: Sequence[Fact]
    guide: Words | None = None

    def judge(self, paper: Paper) -> Conclusion:
        verdicts = [(fact, fact.judge(paper)) for fact in self.facts]
        paper.mistakes.sort(key=lambda mistake: mistake.line)
        asked = [verdict for fact, verdict in verdicts if fact.asked]
        finished = None not in asked
        stated = sum(verdict is not None for _, verdict in verdicts)
        return Conclusion(
            finished=finished,
            answer_correct=False if False in asked else True if finished else None,
            progress=ONE if finished else share(stated, len(verdicts)),
        )

    def model(self) -> Model:
        yield from [self.guide] if self.guide else []
        for fact in self.facts:
            yield from fact.model()
