"""Notation from the books that the grammar would take for something else."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Sequence

from exactopt.read.expressions import words_in
from exactopt.read.passage import Passage

_SENSE = re.compile("m(?:ax|in)(?:imi[sz]e)?", re.I)
_FUNCTION = re.compile("[fghF](?:[0-9]*|[ijk])")
_ITERATE = re.compile(r"([A-Za-z]+[0-9]*) *\^\(\(([0-9k]+)\)\)")


def refuse_ambiguities(pieces: Sequence[Passage], parameters: Collection[str]) -> None:
    words = [(piece, word) for piece in pieces for word in words_in(piece)]
    suspects = [(piece, word) for piece, word in words if _is_suspect(word)]
    uses, doubts = (Counter(word[0] for _, word in group) for group in (words, suspects))
    for piece, word in suspects:
        name = word[0]
        if _SENSE.fullmatch(name):
            hint = "An exercise has one objective, and no function max or min."
            raise piece.error(f"this {name} starts a second objective", hint, word.start())
        # A name that is also used in a plain way is a variable.
        if name not in parameters and uses[name] == doubts[name]:
            readings = (
                "^T may be a transpose, or a power"
                if name == "T"
                else f"{name}(...) may be a function, or a product"
            )
            hint = "Write the expression out in its variables, with * for a product."
            raise piece.error(f"syntax error: {readings}", hint, word.start())
    for piece in pieces:
        if found := _ITERATE.search(piece.text):
            cause = f"syntax error: this may be iterate {found[2]} of {found[1]}, or a power of it"
            raise piece.error(cause, "Put in its value, or drop the brackets.", found.start())


def _is_suspect(word: re.Match[str]) -> bool:
    before, after = (
        word.string[max(0, word.start() - 2) : word.start()],
        word.string[word.end() : word.end() + 1],
    )
    if word[0] == "T":
        return before.endswith(("^", "^("))
    return bool(_SENSE.fullmatch(word[0]) or (after == "(" and _FUNCTION.fullmatch(word[0])))
