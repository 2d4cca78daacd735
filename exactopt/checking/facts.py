"""Workings that state results, in any order: each is compared with a field of the solver's."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from exactopt.checking.answer import share
from exactopt.checking.findings import Conclusion
from exactopt.checking.model_working import Model, line
from exactopt.checking.notation import Quantity
from exactopt.checking.paper import Paper
from exactopt.checking.scheme import Scheme
from exactopt.document.message import Words
from exactopt.model.figures import is_same_kind, unwrapped
from exactopt.numbers.polynomial import ONE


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
