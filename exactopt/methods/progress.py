"""How a long run tells that it is getting on: by the logger `exactopt`, at the level INFO."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

T = TypeVar("T")

_SECONDS_BETWEEN = 2


def _log(message: str) -> None:
    import logging

    logging.getLogger("exactopt").info(message)


listeners: dict[str, Callable[[str], None]] = {"log": _log}


def watched(steps: Iterable[T], what: str) -> Iterator[T]:
    due = time.monotonic() + _SECONDS_BETWEEN
    for count, step in enumerate(steps, 1):
        yield step
        if time.monotonic() > due:
            due = time.monotonic() + _SECONDS_BETWEEN
            for listener in listeners.values():
                listener(f"{count:,} {what}")


def reported(steps: Iterable[object], what: str) -> int:
    """Take all the steps, and count them."""
    return sum(1 for _ in watched(steps, what))
