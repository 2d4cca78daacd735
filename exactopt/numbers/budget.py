"""A limit on the time that exact work may take, since SymPy has none of its own."""

from __future__ import annotations

import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from typing import Any, Literal, TypeAlias

Reason: TypeAlias = Literal["timeout", "sign", "equations", "cases"]

# Seconds between looks at the clock.
_TICK = 0.05


class UndecidedError(Exception):
    """Exact work can go no further. A method catches this, and its result is `undecided`.

    `culprit` is the value whose sign is not known, if that is the reason.
    """

    def __init__(self, reason: Reason, culprit: Any = None) -> None:
        super().__init__(reason)
        self.reason: Reason = reason
        self.culprit = culprit


class _Expired(BaseException):
    """Not an `Exception`, so that no handler within SymPy or a method takes it for its own."""


_running = threading.local()


@contextmanager
def time_budget(seconds: Fraction | int) -> Iterator[None]:
    """Raise `UndecidedError` out of the block once it has used so much processor time.

    Budgets nest: an outer one that runs out ends the inner blocks too.
    """
    outer = getattr(_running, "deadline", None)
    deadline = time.thread_time() + seconds
    if outer is not None and outer <= deadline:
        yield
        return
    has_timer = hasattr(signal, "setitimer") and sys.platform != "emscripten"
    is_main = threading.current_thread() is threading.main_thread()
    try:
        with _timer() if has_timer and is_main else _tracer():
            try:
                _running.deadline = deadline
                yield
            finally:
                _running.deadline = outer
    except _Expired:
        _running.deadline = outer
        raise UndecidedError("timeout") from None


def _check(*_: object) -> None:
    deadline = getattr(_running, "deadline", None)
    if deadline is not None and time.thread_time() > deadline:
        raise _Expired


@contextmanager
def _timer() -> Iterator[None]:
    """By the virtual timer, which leaves SIGALRM to the program that calls us."""
    handler = signal.signal(signal.SIGVTALRM, _check)
    earlier = signal.setitimer(signal.ITIMER_VIRTUAL, _TICK, _TICK)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, *earlier)
        signal.signal(signal.SIGVTALRM, handler)


@contextmanager
def _tracer() -> Iterator[None]:
    """By a look at the clock on every call, which is slower but needs no signals."""
    earlier = sys.gettrace()
    sys.settrace(_check)
    try:
        yield
    finally:
        sys.settrace(earlier)
