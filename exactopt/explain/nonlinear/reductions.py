"""A matrix on its way to a simpler form."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from exactopt.document.blocks import Block, show
from exactopt.document.formulas import Grid, Math, listing, tex

_PER_LINE = 3


def arrows(stages: Sequence[Sequence[Sequence[Math]]]) -> Iterator[Block]:
    for start in range(0, len(stages), _PER_LINE):
        chain = listing(map(Grid, stages[start : start + _PER_LINE]), r" \to ")
        yield show(tex(r"\to @chain", chain=chain) if start else chain)
