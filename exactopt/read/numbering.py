"""Numbers in front of constraints, which must not be taken for coefficients."""

from __future__ import annotations

import re
import unicodedata
from itertools import pairwise

from exactopt.read.passage import Passage

BRACKETED_FACTOR = r"[-+] *\(-?[0-9./]+\) *[A-Za-z]"

_NUMBER = re.compile(r"\(([0-9]{1,4})\) +(?=[-\w(])|([0-9]{1,4})[.)] +|([①-⑳]) *")
# Only one who brackets every figure does so to a whole, positive one.
_NEEDLESS_BRACKETS = re.compile(r"[-+(] *\([0-9]+\)")


def unnumbered(constraints: list[Passage], objective: Passage | None) -> list[Passage]:
    """Without their numbers, if those count up from each to the next."""
    starts = [_NUMBER.match(piece.text) for piece in constraints]
    numbered = [(piece, s) for piece, s in zip(constraints, starts, strict=True) if s]
    numbers = [int(s[1] or s[2] or unicodedata.numeric(s[3])) for _, s in numbered]
    if numbers != [1] and not (numbers[1:] and all(b == a + 1 for a, b in pairwise(numbers))):
        return constraints
    last, number = numbered[-1]
    if number[1]:
        text = "\n".join(
            [f"+{objective.text if objective else ''}", *(c.text for c in constraints)]
        )
        if _NEEDLESS_BRACKETS.search(text):
            return constraints
        if numbers[1:] and re.search(BRACKETED_FACTOR, text):
            cause = f"syntax error: ({number[1]}) may be this constraint's number, or a coefficient"
            raise last.error(cause, "Put a number after its constraint, and * after a coefficient.")
    return [piece[s.end() :] if s else piece for piece, s in zip(constraints, starts, strict=True)]
