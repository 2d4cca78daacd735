"""The method of multipliers: the augmented Lagrangian, and its update by formula or by rounds."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from exactopt.document.blocks import Block, Heading, Line, System, say, show, warn
from exactopt.document.formulas import Math, equals, listing, related, tex
from exactopt.document.messages import common, kkt
from exactopt.document.messages import penalty as text
from exactopt.explain.nonlinear import penalties
from exactopt.explain.nonlinear.penalties import answer
from exactopt.explain.nonlinear.programs import question, standardising
from exactopt.explain.nonlinear.values import (
    in_a_row,
    multiplier_values,
    product,
    shown,
    shown_matrix,
    shown_point,
    unnumbered,
)
from exactopt.explain.page import Page
from exactopt.methods.nonlinear.cases import Case
from exactopt.methods.nonlinear.multiplier import MultiplierResult
from exactopt.methods.nonlinear.multiplier_rounds import Round
from exactopt.model.symbolic import gradient
from exactopt.numbers.algebraic import Value

__all__ = ["TITLES", "answer", "question", "working"]

TITLES = {"multiplier": text.MULTIPLIER}

_PHI = tex(r"\Phi")


def working(result: MultiplierResult, page: Page) -> Iterator[Block]:
    program, augmented = result.program, result.augmented
    yield from standardising(program)
    yield from _definition(result)
    if program.g or program.h:
        yield say(text.RULE)
        yield _update(result, augmented.next_w(), augmented.next_v)
    if result.pieces is None:
        yield from _rounds(result)
        return
    for piece in result.pieces:
        yield from _piece(piece, result)
    yield from penalties.closing(result, (), text.TRY_ROUNDS)


def _definition(result: MultiplierResult) -> Iterator[Block]:
    program, sigma = result.program, result.augmented.sigma
    w, v = ([unnumbered(m, program) for m in group] for group in (program.w, program.v))
    pulls = [unnumbered(pull, program) for pull in result.augmented.pulls]
    maxima = [tex(r"\max\{0, @u\}^2", u=pull) for pull in pulls]
    terms = [tex("@top - @w^2", top=top, w=own) for top, own in zip(maxima, w, strict=True)]
    inner = listing(terms, " + ")
    brackets = [tex(r"\left[@inner\right]", inner=inner)] if terms else []
    written = penalties.with_term(program.f, "+", 1 / (2 * sigma), brackets)
    written = listing([written, *map(product, v, program.h)], " - ")
    written = penalties.with_term(written, "+", sigma / 2, [*map(penalties.squared, program.h)])
    yield say(text.AUGMENTED)
    yield show(equals(_PHI, written))
    yield from [say(text.PIECEWISE)] if program.g else []
    names = penalties.inequality_names(program)
    for top, pull, g, own in zip(maxima, pulls, names, w, strict=True):
        pieces = ((penalties.squared(pull), "<="), (0, ">"))
        yield System(
            [
                Line(top, "=", listing([value, related(g, side, own / sigma)], r",\quad "))
                for value, side in pieces
            ]
        )


def _update(result: MultiplierResult, w: Sequence[Value], v: Sequence[Value]) -> System:
    """With a prime for the next round's."""
    program = result.program
    pairs = zip((*program.w, *program.v), (*w, *v), strict=True)
    return System(
        [Line(f"{unnumbered(old, program)}'", "=", unnumbered(new, program)) for old, new in pairs]
    )


def _piece(piece: Case, result: MultiplierResult) -> Iterator[Block]:
    program, augmented = result.program, result.augmented
    if program.g:
        walls = zip(penalties.inequality_names(program), program.w, strict=True)
        signs = (
            related(g, "<=" if i in piece.active else ">", unnumbered(w, program) / augmented.sigma)
            for i, (g, w) in enumerate(walls, 1)
        )
        yield Heading(text.PIECE(signs=in_a_row(signs)), 3)
    function = augmented.function([i - 1 for i in piece.active])
    slopes = [unnumbered(slope.expand(), program) for slope in gradient(function, program.x)]
    yield from penalties.set_to_zero(_PHI, program, slopes)
    if piece.active == result.active:
        yield from _fixed_point(result)
    elif piece.solutions:
        points = ((s.outcome, shown_point(program, s.x)) for s in piece.solutions)
        yield say(*(text.FIXED_POINTS[outcome](point=point) for outcome, point in points))
    else:
        yield say(kkt.FAMILY_POINTS["none"] if piece.families else text.NO_FIXED_POINT)


def _fixed_point(result: MultiplierResult) -> Iterator[Block]:
    program, slopes = result.program, result.slopes
    if result.path and result.update:
        path = [unnumbered(entry, program) for entry in result.path]
        yield say(text.ROUND_POINT)
        yield show(equals(tex("x^{(k)}"), penalties.as_column(path)))
        if result.w or result.v:
            yield say(text.UPDATE)
            yield _update(result, result.update.w, result.update.v)
    else:
        yield say(text.NO_PATH)
    if (
        result.x
        and result.convergence
        and (values := multiplier_values(program, result.w, result.v))
    ):
        point = shown_point(program, result.x.values())
        yield say(
            text.FIXED_POINT(values=in_a_row(values), point=point),
            text.SLOPE(slopes=_as_matrix(slopes)) if slopes else None,
            text.CONVERGENCE[result.convergence],
        )
    if slopes and result.convergence == "large-sigma" and result.augmented.sigma.is_number:
        yield warn(text.TOO_SMALL)


def _as_matrix(rows: Sequence[Sequence[Value]]) -> Math:
    return shown_matrix(rows) if rows[1:] else shown(rows[0][0])


def _rounds(result: MultiplierResult) -> Iterator[Block]:
    program = result.program
    yield from [] if result.convex else [say(text.LOCAL_ROUNDS)]
    for step in (step for step in result.steps if isinstance(step, Round)):
        point = shown_point(program, step.x)
        before = multiplier_values(program, step.w, step.v)
        after = in_a_row(multiplier_values(program, step.next_w, step.next_v))
        yield Heading(common.ITERATION(k=step.k), 3)
        yield say(
            text.ROUND(multipliers=in_a_row(before), point=point)
            if before
            else text.PLAIN_ROUND(point=point),
            text.UNCHANGED if step.is_fixed else text.UPDATED(multipliers=after),
        )
    if result.proof:
        yield from penalties.closing(result, (), text.TRY_ROUNDS)
    yield from penalties.broken_off(result)
