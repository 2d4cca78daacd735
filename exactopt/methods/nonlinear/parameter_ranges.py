"""The values of one parameter for which a point passes each test.

The test is run with the parameter as a symbol. When it needs a sign that changes within the range,
the range is cut there, and each piece and each cut is tested on its own.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import sympy
from sympy import Expr, Rel

from exactopt.methods.nonlinear.points import PointTest, examine
from exactopt.methods.nonlinear.proofs import is_convex_program
from exactopt.methods.nonlinear.rewriting import condition
from exactopt.model.intervals import Interval, is_finite
from exactopt.model.result import Record, internal
from exactopt.model.symbolic import NonlinearProgram
from exactopt.numbers.algebraic import ascending, exact, holds, symbolic, turning_points
from exactopt.numbers.budget import UndecidedError
from exactopt.numbers.elimination import Entries


@dataclass(frozen=True)
class Piece:
    span: Interval
    test: PointTest


@dataclass(frozen=True, kw_only=True)
class Ranges(Record):
    """`unknown` holds the values at which it is left open whether the point is a local optimum."""

    kt: tuple[Interval, ...]
    sufficient: tuple[Interval, ...]
    local: tuple[Interval, ...]
    unknown: tuple[Interval, ...]
    pieces: tuple[Piece, ...] = internal()


def ranges_of(program: NonlinearProgram, point: Entries) -> tuple[PointTest, Ranges]:
    """The test in terms of the parameter, without its verdicts, and where those hold."""
    pieces = tuple(_pieces(program, point, Interval(lo_open=True, hi_open=True)))
    ranges = Ranges(
        kt=_joined(pieces, lambda test: bool(test.kt)),
        sufficient=_joined(pieces, lambda test: test.second_order == "sufficient"),
        local=_joined(pieces, lambda test: bool(test.local)),
        unknown=_joined(pieces, lambda test: test.local is None),
        pieces=pieces,
    )
    fullest = max(pieces, key=lambda p: (p.test.feasible, not p.span.is_point, p.test.kt)).test
    verdicts = ("kt", "unique", "regular", "second_order", "witness", "order", "local")
    blank: dict[str, Any] = dict.fromkeys(verdicts)
    return replace(fullest, **blank), ranges


def _pieces(program: NonlinearProgram, point: Entries, span: Interval) -> Iterator[Piece]:
    (parameter,) = program.parameters
    bounds = tuple(
        condition(side * (parameter - symbolic(end)), ">")
        for side, end in ((1, span.lo), (-1, span.hi))
        if is_finite(end)
    )
    value = {parameter: symbolic(span.lo)} if span.is_point else {}
    within = _specialised(program, value) if value else replace(program, assumed=bounds)
    try:
        if all(_decided(relation, value, within.assumed) for relation in program.assumed):
            test = examine(within, [entry.xreplace(value) for entry in point])
            if test.kt and test.local is None and is_convex_program(within):
                test = replace(test, local=True)
            yield Piece(span, test)
    except UndecidedError as error:
        turns = turning_points(error.culprit) if error.culprit is not None and not value else None
        cuts = [exact(turn) for turn in ascending(turns or ()) if exact(turn) in span]
        if not cuts:
            raise
        for lo, hi in pairwise([span.lo, *cuts, span.hi]):
            yield from _pieces(program, point, Interval(lo=lo, hi=hi, lo_open=True, hi_open=True))
            if hi in cuts:
                yield from _pieces(program, point, Interval(lo=hi, hi=hi))


def _decided(relation: Rel, value: dict[Expr, Expr], bounds: Sequence[Rel]) -> bool:
    gap = (relation.lhs - relation.rhs).xreplace(value)
    if (verdict := holds(condition(gap, relation.rel_op), bounds)) is None:
        raise UndecidedError("sign", gap)
    return verdict


def _specialised(program: NonlinearProgram, value: dict[Expr, Expr]) -> NonlinearProgram:
    f, g, h = sympy.Tuple(program.f, program.g, program.h).xreplace(value)
    domain = tuple(condition(c.lhs.xreplace(value), c.rel_op) for c in program.domain)
    return replace(program, f=f, g=tuple(g), h=tuple(h), domain=domain, parameters=(), assumed=())


def _joined(pieces: Sequence[Piece], passes: Callable[[PointTest], bool]) -> tuple[Interval, ...]:
    joined: list[Interval] = []
    for span in (piece.span for piece in pieces if passes(piece.test)):
        if joined and joined[-1].hi == span.lo and not (joined[-1].hi_open and span.lo_open):
            joined[-1] = replace(joined[-1], hi=span.hi, hi_open=span.hi_open)
        else:
            joined.append(span)
    return tuple(joined)
