"""Options that are part of the question, so that an exam paper has to state them."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from typing import Any

from exactopt.document.blocks import Block, say
from exactopt.document.formulas import listing, tex, vector
from exactopt.document.message import Words
from exactopt.document.messages import common
from exactopt.explain.page import Page

_STATED: Mapping[str, Callable[[Any], Words | None]] = {
    "start": lambda point: common.START_AT(point=vector(point)),
    "point": lambda point: common.GIVEN_POINT(point=vector(point)),
    "dual_point": lambda point: common.GIVEN_DUAL_POINT(point=vector(point)),
    "basis": lambda names: common.START_FROM(names=listing(names)),
    "rule": common.USE_RULE.get,
    "pivots": lambda pivots: common.PIVOT_FIRST(
        pivots=listing(tex("@entering/@leaving", entering=e, leaving=r) for e, r in pivots)
    ),
}


def givens(page: Page, *names: str) -> Iterator[Block]:
    """A sentence for each of these options that the exercise sets."""
    values = ((name, getattr(page.options, name, None)) for name in names)
    stated = say(*(_STATED[name](value) for name, value in values if value))
    return iter([stated] if stated.sentences else [])
