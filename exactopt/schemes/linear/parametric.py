"""A parametric solution, piece by piece. The tables that lead to it are not judged."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from exactopt.checking.answer import share
from exactopt.checking.findings import Conclusion
from exactopt.checking.model_working import Model, ModelLine, Word, later, line
from exactopt.checking.paper import Paper, shown
from exactopt.checking.scheme import Scheme
from exactopt.document.messages.checks import sensitivity as text
from exactopt.explain.page import Page
from exactopt.methods.linear.parametric import ParametricResult
from exactopt.methods.linear.parametric_claims import Claim, objective_at
from exactopt.model.figures import Figure, agrees, values_of
from exactopt.model.outcomes import Function, Outcome, Values
from exactopt.numbers.polynomial import (
    ONE,
    ZERO,
    Polynomial,
    coefficient,
    from_terms,
    rational,
    substitute,
)
from exactopt.read.optima import StatedOptimum
from exactopt.read.pieces import StatedPiece, read_pieces
from exactopt.schemes.linear.parameter_regions import ParameterSpace
from exactopt.schemes.linear.parameter_values import (
    ParameterLine,
    ParameterValues,
    Reach,
)


@dataclass
class Parametric(Scheme):
    result: ParametricResult
    values: ParameterValues
    missing = "no line gives a range of the parameter and the optimum for it"

    @property
    def outcomes(self) -> Sequence[Outcome]:
        return self.result.intervals or self.result.regions

    def judge(self, paper: Paper) -> Conclusion:
        variables, names = self.result.program.variables, self.result.parameters
        pieces = enumerate(read_pieces(paper.lines, variables, names), 1)
        judged = [piece for step, piece in pieces if self._judge_piece(paper, piece, step)]
        finished = self.values.is_covered_by(judged)
        return Conclusion(
            finished=finished,
            answer_correct=False if paper.mistakes else finished or None,
            progress=ONE if finished else share(len(judged), len(self.outcomes)),
        )

    def model(self) -> Model:
        places = ", ".join("_" for _ in self.result.program.variables)
        yield from (text.PIECES_GUIDE, self.values.guide)
        first, *rest = map(_model_line, self.values.model(), self.outcomes)
        yield first.as_blank(f"{self.values.blank}: x = ({places}), f = _")
        yield from later(rest)

    def _judge_piece(self, paper: Paper, piece: StatedPiece, step: int) -> bool:
        """Whether it could be judged. Rounded figures are taken for what suits them best."""
        fixed = self.values.fixed_by(piece)
        claims = dict.fromkeys(self._claims(piece.optimum, fixed))
        reaches = [reach for claim in claims if (reach := self.values.reach(piece, claim))]
        if not reaches:
            return False
        reach = max(reaches, key=lambda reach: (reach.is_enough, reach.whole is not None))
        paper.take(*piece.items, *piece.settled)
        paper.accept(piece.line if piece.line in piece.settled else piece.items[0])
        if not reach.is_enough:
            self._fault_reach(paper, piece, step, reach)
        if (value := piece.optimum.value) and (point := reach.claim.point) is not None:
            # As written, the point may be rounded, and the value then follows from that.
            points = point, values_of(self._figures(piece.optimum), point)
            own = [objective_at(self.result.program, x) for x in points]
            readings = [_at(f, fixed) for f in (*own, *reach.optima)]
            is_right = any(map(Figure(_at(value.value, fixed), value.slack).agrees, readings))
            words = text.WRONG_OBJECTIVE(found=shown(value), expected=readings[0])
            fields = {"step": step, "column": "f", "found": value.value, "expected": readings[0]}
            paper.require(is_right, "answer", piece.optimum.items[-1], words, **fields)
        return True

    def _claims(self, stated: StatedOptimum, fixed: Values) -> Iterator[Claim]:
        """What it may mean: first any of the solver's that it agrees with."""
        if stated.status != "optimal":
            yield Claim(stated.status)
            return
        figures = self._figures(stated)
        for outcome in self.outcomes:
            is_here = bool(fixed) and outcome.holds(fixed)
            point = outcome.x_at(fixed) if is_here else outcome.x
            value = outcome.objective_at(fixed) if is_here else outcome.objective
            if point and stated.point and agrees(figures, tuple(point.values())):
                yield Claim("optimal", tuple(point.values()))
            elif point and not stated.point and agrees(stated.value, value):
                yield Claim("optimal", value=value)
        if stated.point:
            yield Claim("optimal", tuple(f.value if f else ZERO for f in figures))
            yield Claim("optimal", tuple(_unrounded(f) if f else ZERO for f in figures))
        elif stated.value:
            yield Claim("optimal", value=stated.value.value)

    def _figures(self, stated: StatedOptimum) -> tuple[Figure | None, ...]:
        return tuple(map(stated.point.get, self.result.program.variables))

    def _fault_reach(self, paper: Paper, piece: StatedPiece, step: int, reach: Reach) -> None:
        claim = reach.claim
        if reach.whole is not None:
            found, expected = map(self.values.as_math, (reach.claimed, reach.whole))
            words = text.WRONG_PIECE(
                claim=text.CLAIM[claim.status](), found=found, expected=expected
            )
            paper.fault(
                "range", piece.line, words, step=step, found=reach.claimed, expected=reach.whole
            )
        elif claim.value is None:
            at = piece.optimum.items[0] if claim.point else piece.line
            paper.fault("answer", at, text.NOWHERE[claim.status], step=step, column="x")
        else:
            fields = {"found": claim.value, "expected": next(iter(reach.optima), None)}
            words = text.WRONG_OPTIMUM(found=claim.value)
            paper.fault("answer", piece.line, words, step=step, column="f", **fields)


def _at(function: Function, fixed: Values) -> Function:
    return substitute(function, fixed) if isinstance(function, Polynomial) else function


def _unrounded(figure: Figure) -> Function:
    if not isinstance(figure.value, Polynomial):
        return figure.unrounded
    terms = figure.value.terms.items()
    parts = ((m, Figure(a, coefficient(figure.slack, *m))) for m, a in terms)
    return from_terms((m, rational(part.unrounded)) for m, part in parts)


def _model_line(head: ModelLine, outcome: Outcome) -> ModelLine:
    if outcome.x is None:
        other = "unbounded" if outcome.status == "infeasible" else "infeasible"
        return line(f"{head.pattern}: {{}}", *head.values, Word(outcome.status, [other]))
    point = tuple(outcome.x.values())
    return line(f"{head.pattern}: x = {{}}, f = {{}}", *head.values, point, outcome.objective)


def scheme(result: ParametricResult, page: Page) -> Scheme:
    return Parametric(result, ParameterSpace(result) if result.regions else ParameterLine(result))
