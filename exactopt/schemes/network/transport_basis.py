"""Whether some cells are a basis: how many are needed, a closed loop, and the verdict."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

from exactopt.checking.facts import Fact, Facts, Says, Term
from exactopt.checking.model_working import Model, Word, line
from exactopt.checking.paper import Paper
from exactopt.checking.scheme import Scheme
from exactopt.document.formulas import tex
from exactopt.document.message import Sentence
from exactopt.document.messages.checks import network as text
from exactopt.explain.network.labels import Labels
from exactopt.explain.page import Page
from exactopt.methods.network.loops import any_loop
from exactopt.methods.network.transport_basis import BasisResult
from exactopt.model.transport import Route
from exactopt.read.answer import ANSWER
from exactopt.read.assertions import Assertion
from exactopt.read.items import Key
from exactopt.read.script import Line
from exactopt.schemes.network.notation import Notation, amount_in

_BASIS = Term(
    text.BASIS,
    text.NO_BASIS,
    r"(?:(?:forms?|make|be) )?a basis(?! (?:is|has|needs|must|consists))"
    r"|能?(?:构成|作为|组成|是)(?:一[个组])?基(?:变量)?",
)
_REPLY = re.compile(r"[\s:*]*(?:(yes|是|能|可以)|(no|否|不是|不能|不可以)) *(?:[,.;。!*]|$)", re.I)
_COUNT = re.compile(r"(?:needed|m *\+ *n *- *1) *=", re.I)
_LOOP = re.compile(r"(?:loop|cycle|回路)(?: is|[为是])? *[:=]? *(.*)", re.I)
_NONE = re.compile(r"(?:none|无|没有)\W*", re.I)
_CELL = re.compile(r"x([0-9]+(?:_[0-9]+)?)", re.I)
_CELLS = re.compile(rf"(?:[-\s,>({{、]*{_CELL.pattern})+", re.I)
_DENIAL = r"\b(?:not?|if|whether)\b|n't|不|没|无|若|\?"


@dataclass(frozen=True)
class Count(Fact):
    needed: int

    def judge(self, paper: Paper) -> bool | None:
        verdicts = [
            paper.verify(item, figure, [self.needed], tex("m + n - 1"), column="needed")
            for item in paper.items
            if _COUNT.match(item.text) and (figure := amount_in(item.value))
        ]
        return all(verdicts) if verdicts else None

    def model(self) -> Model:
        yield line("m + n - 1 = {}", self.needed)


@dataclass(frozen=True)
class Loop(Fact):
    """Any loop among the given cells, from any corner and in either direction."""

    result: BasisResult
    notation: Notation

    def judge(self, paper: Paper) -> bool | None:
        verdicts = [self._judge(paper, said) for said in paper.lines]
        stated = [verdict for verdict in verdicts if verdict is not None]
        return all(stated) if stated else None

    def model(self) -> Model:
        names = list(map(self.result.size.name, self.result.corners or self.result.routes))
        right, wrong = (names, names[:-1]) if self.result.corners else (["none"], names)
        yield line("loop: {}", Word(", ".join(right), [", ".join(wrong)]))

    def _judge(self, paper: Paper, said: Line) -> bool | None:
        if not (found := _LOOP.search(said.text)):
            return None
        if _NONE.fullmatch(found[1]):
            why, fields = _why(self.result, "loop"), {"column": "loop", "found": "none"}
            return paper.require(not self.result.corners, "classification", said, why, **fields)
        if not (listed := _CELLS.match(found[1])) or re.search(_DENIAL, said.text[: found.start()]):
            return None
        named = [self.notation.route(Key("x", index)) for index in _CELL.findall(listed[0])]
        if None in named:
            return None
        routes = [route for route in named if route]
        strays = [route for route in routes if route not in self.result.routes]
        words = (
            text.NOT_GIVEN(cell=self.notation.labels.cell(strays[0])) if strays else text.NOT_A_LOOP
        )
        cells = ", ".join(map(self.result.size.name, routes))
        holds = not strays and _is_loop(routes)
        return paper.require(holds, "choice", said, words, column="loop", found=cells)


class Verdict(Says):
    """The question may also be answered with a bare yes or no."""

    def assertions_in(self, lines: Iterable[Line]) -> list[tuple[Term, Assertion]]:
        found = []
        for said in lines:
            start = ANSWER.match(said.text)
            if reply := _REPLY.match(said.text, start.end() if start else 0):
                found.append((_BASIS, Assertion(said, bool(reply[1]), reply[0], 0)))
            found += super().assertions_in([said])
        return found


def _is_loop(routes: list[Route]) -> bool:
    """Its corners in any order, or in their order with cells that it passes on the way."""
    cells = list(dict.fromkeys(routes))
    is_path = all(a.row == b.row or a.column == b.column for a, b in pairwise([*cells, cells[0]]))
    loop = any_loop(cells)
    return bool(loop) and (is_path or len(loop or ()) == len(cells))


def _why(result: BasisResult, reason: str | None) -> Sentence:
    words = text.WHY_BASIS[reason if reason in (None, "loop") else "count"]
    loop = Labels(result.size).cells(result.corners or ())
    return words(count=len(result.routes), needed=result.needed, loop=loop)


def scheme(result: BasisResult, page: Page) -> Scheme:
    why = _why(result, result.reason)
    facts = [
        Count(result.needed, asked=False),
        Loop(result, Notation(Labels(result.size), result.size), asked=False),
        Verdict("is_basis", {_BASIS: result.is_basis}, "answer: {}", why=why),
    ]
    return Facts(facts, text.BASIS_GUIDE)
