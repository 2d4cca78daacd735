"""The notation of a derivation by calculus, respelt so that each of its claims is an item.

`∂F/∂x1 = u` becomes `partial(x1) = u`, and `x(r) = u -> v` becomes `x(r) = u, limx = v`.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from dataclasses import replace

from exactopt.read.passage import Passage
from exactopt.read.script import Line

PARTIAL, LIMIT = "partial", "lim"

_D = r"(?:∂|\\partial|\bd) *"
_ABOVE = rf"{_D}(?:[FGLP]|[Pp]hi|psi) *(?:\([^()]*\))? *"
_BELOW = rf"{_D}([A-Za-z]+[0-9]*) *"
_DERIVATIVE = re.compile(
    rf"(?:\(\({_ABOVE}\)/\({_BELOW}\)\)|\({_ABOVE}\)/\({_BELOW}\)|{_ABOVE}/ *{_BELOW})(?==)"
)
_THIS_ROUND = re.compile(r" *\^\({0,1}\(k\)\)?| *\^k\b|\(k\)")
_NEXT_ROUND = re.compile(r"(?: *\^\({1,2}k *\+ *1\){1,2}|\(k *\+ *1\)|k\+1) *(?==)")
_INDEXED = re.compile(r"\b([A-Za-z]+?)(?:k\b|_ *(?:sigma|rho|mu)\b|(?<=x)[rM]\b)")
_LIM = re.compile(r"\\?\blim(?![a-z])(?:[^=,]*?-> *\+? *(?:oo|∞|0(?:\^?\(?\+\)?)?))? *")
_NAMED = re.compile(r" *([A-Za-z]+[0-9]*)[*']? *(?:\([^()]*\))? *(=|$)")
_TENDS_TO_A_VALUE = re.compile(r" *(?:[-(\[0-9]|sqrt)")
_CLAUSE_END = re.compile(
    r"[][(){},;:\u4e00-\u9fff]|\.(?![0-9])|\b(?:as|when|let|for|if|so|then|and|gives?)\b", re.I
)
_MAXIMUM = re.compile(r"\b(max|min) *([({\[])", re.I)


def respelt(line: Line, limits: Collection[str]) -> Line:
    """`limits` are the names whose limits may be given. A round's index k is dropped from any."""
    text = line.passage.sub(_DERIVATIVE, lambda found: f"{PARTIAL}({found[found.lastindex or 0]}) ")
    text = text.sub(_NEXT_ROUND, "' ").sub(_THIS_ROUND, "").sub(_LIM, LIMIT)
    text = text.sub(_INDEXED, lambda found: found[1] if found[1] in line.names else found[0])
    text = text.edit(_limits(text.text, limits))
    text = text.edit(_maxima(text))
    return line if text.text == line.passage.text else replace(line, typed=text)


def _limits(text: str, names: Collection[str]) -> Iterator[tuple[int, int, str]]:
    for arrow in re.finditer("->", text):
        before = _NAMED.match(_last_clause(text[: arrow.start()]))
        name = before[1] if before and before[1] in names else None
        after = _NAMED.match(text, arrow.end())
        if after and after[2]:  # as in `x(r) -> x* = 1`, unless the arrow only means "so"
            is_limit = name == after[1]
            yield arrow.start(), after.start(1), f", {LIMIT * is_limit}"
        elif name and _TENDS_TO_A_VALUE.match(text, arrow.end()):
            yield *arrow.span(), f", {LIMIT}{name} ="


def _last_clause(text: str) -> str:
    depth = start = 0
    for found in _CLAUSE_END.finditer(text):
        depth += (found[0] in "([{") - (found[0] in ")]}")
        start = found.end() if not depth and found[0] not in ")]}" else start
    return text[start:]


def _maxima(text: Passage) -> Iterator[tuple[int, int, str]]:
    """The greater or the less of two, by the absolute value, which the grammar has."""
    done = 0
    for found in _MAXIMUM.finditer(text.text):
        end = _closing(text.text, found.start(2)) if found.start() >= done else None
        if end and len(pair := text[found.end() : end].split(",")) == 2:
            (a, b), sign = (f"({part.text})" for part in pair), "+-"[found[1].lower() == "min"]
            yield found.start(), (done := end + 1), f"(({a} + {b} {sign} abs({a} - {b}))/2)"


def _closing(text: str, start: int) -> int | None:
    depth = 0
    for i in range(start, len(text)):
        if not (depth := depth + (text[i] in "([{") - (text[i] in ")]}")):
            return i
    return None
