"""What a line plainly asserts in words, such as that a function is not convex."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

from exactopt.read.script import Line

_EDGE = "(?!(?<=[A-Za-z])[A-Za-z])"  # anywhere but within an English word
_SENTENCE_END = re.compile(r"(?<=[;!。])|(?<=\.)(?![0-9])")
_CLAUSE_END = re.compile(
    r"[,:]|\b(?:and|but|so|hence|thus|therefore|since|because|as|which|while)\b"
    r"|(?=\bnor\b)|(?<=[凸凹])(?=[非不])|也|又|且|但|而|故|因此|所以|由于|因为",
    re.I,
)
# A question, a supposition, an aim or a rule asserts nothing of the case in hand.
_HEDGE = re.compile(
    r"\b(?:if|iff|whether|when(?:ever)?|unless|provided|suppose|assum\w+|would|may|might|could|only"
    r"|either|or|otherwise|necessarily|need\w*|requires?|to (?:show|prove|check|test|decide|see|be)"
    r"|cannot (?:say|tell|conclude)|false that|not true)\b|^\W*(?:show|prove|decide|determine)\b"
    r"|若|如果|是否|假[设定如]|当(?!然|前)|[要欲求需]证|判[断别](?![:：])|可能|未必|不一定|或|否则|还是|要使|\?",
    re.I,
)
_NEGATION = re.compile(
    r"\b(?:not?|non|neither|nor|never|cannot)\b|n't|不(?!难|等)|非(?!负|线)|没|无", re.I
)
# Only these may part a negation from its word: "not strictly convex" does not deny "convex".
_DENIAL = re.compile(
    r"(?:\b(?:not?|non|neither|nor|never|cannot)|n't)[- ]*(?:(?:be|is|it|an?|the|local) +)*$"
    r"|(?:不|非|没有)[是为]?(?:一个|局部)* *$",
    re.I,
)
_REPLY = re.compile(r" *[:?=] *(?:(yes|true|是)|(no|false|否|不是))(?= *(?:[,;.。(]|$))", re.I)
_HEADING = re.compile(r" *: *[_?]*$")
_COPULA = re.compile(r"\b(?:is|are)\b|[是为]", re.I)


@dataclass(frozen=True)
class Assertion:
    """`clause` is the part of the sentence that it stands in, which has its subject."""

    line: Line
    affirmed: bool
    clause: str
    start: int


def assertions(line: Line, pattern: str, opposite: str = "") -> Iterator[Assertion]:
    """Each place where the line says that `pattern` holds, or that it does not."""
    words = f"{_EDGE}(?:(?P<opposite>{opposite or '(?!)'})|{pattern}){_EDGE}"
    offset = 0
    for sentence in () if line.is_comment else _SENTENCE_END.split(line.text):
        for found in re.finditer(words, sentence, re.I):
            before, after = sentence[: found.start()], sentence[found.end() :]
            if (affirmed := _stance(before, after)) is not None:
                clause = _CLAUSE_END.split(before)[-1] + found[0] + _CLAUSE_END.split(after)[0]
                yield Assertion(
                    line, affirmed != bool(found["opposite"]), clause, offset + found.start()
                )
        offset += len(sentence)


def _stance(before: str, after: str) -> bool | None:
    """Whether the word between these is affirmed or denied; None if that is not plain."""
    if reply := _REPLY.match(after):
        return None if _NEGATION.search(_CLAUSE_END.split(before)[-1]) else bool(reply[1])
    lead = _CLAUSE_END.split(before)[-1]
    if _HEDGE.search(f"{before} {after}") or (_HEADING.match(after) and not _COPULA.search(lead)):
        return None
    if denial := _DENIAL.search(lead):
        return None if _NEGATION.search(lead[: denial.start()]) else False
    return None if _NEGATION.search(lead) else True


def is_hedged(text: str) -> bool:
    return bool(_HEDGE.search(text))
