"""A continuous stage: its candidates, and its value function piece by piece."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from exactopt.document.blocks import (
    Block,
    Cell,
    Essential,
    Line,
    Paragraph,
    System,
    listed,
    say,
    show,
)
from exactopt.document.formulas import Math, braces, equals, listing, tex
from exactopt.document.messages import dynamic as text
from exactopt.explain.dynamic.notation import Names
from exactopt.explain.dynamic.setting_up import decision_range
from exactopt.explain.intervals import within
from exactopt.methods.dynamic.results import Piece, PiecesStep
from exactopt.model.intervals import Interval

_MOST_CANDIDATES = 14
_MOST_IN_A_BRACE = 12


def pieces_stage(step: PiecesStep, earlier: Sequence[Piece], names: Names) -> Iterator[Block]:
    """`earlier` are the pieces of the stage worked before."""
    k, x, neighbour = step.stage, names.decision(step.stage), names.problem.neighbour(step.stage)

    def best(total: Math) -> Math:
        template = rf"\{names.problem.sense_at(k)}_{{@decisions}} @total"
        return tex(template, decisions=decision_range(names, k), total=braces([total]))

    sides = [names.value(k), best(names.joined(f"v{k}", names.value(neighbour)))]
    yield show(equals(*sides, *(map(best, step.totals) if len(step.totals) == 1 else ())))
    if 1 < len(step.totals) <= _MOST_IN_A_BRACE:
        state = names.state(neighbour)
        yield say(text.BY_PIECE(state=state))
        rows = [[_span(state, p), total] for p, total in zip(earlier, step.totals, strict=True)]
        yield listed([text.RANGE, text.VALUE], rows, rules=(1,))
    if not step.pieces:
        yield say(text.NO_STATE)
        return
    candidates = [piece for piece in step.candidates if piece.lo != piece.hi]
    if len(candidates) > _MOST_CANDIDATES:
        yield say(text.SUMMARY)
    elif candidates[1:]:
        yield Paragraph([text.COMPARE], "choice")
        lines: list[list[Cell]] = [
            [text.ORIGIN[p.origin], p.decision, p.value, _span(step.state, p)] for p in candidates
        ]
        yield listed([None, x, text.VALUE, text.RANGE], lines, rules=(1, 2, 3))
        yield say(text.HENCE)
    else:
        yield say(text.FORCED)
    yield Essential([_function(step, names)])


def _function(step: PiecesStep, names: Names) -> Block:
    f, x = names.value(step.stage), names.decision(step.stage)
    parts = [(p.value, equals(x, p.decision), _span(step.state, p)) for p in step.pieces]
    if len(parts) == 1:
        return show(equals(f, parts[0][0]), *parts[0][1:])
    if len(parts) > _MOST_IN_A_BRACE:
        return listed([f, text.DECISION, text.RANGE], parts, rules=(1, 2))
    return System([Line(f, "=", listing(part, r",\quad ")) for part in parts])


def _span(state: str, piece: Piece) -> Math:
    return within(state, Interval(lo=piece.lo, hi=piece.hi))
