"""The values of the parameters for which a piece is claimed, against those for which it holds."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from exactopt.checking.model_working import Free, ModelLine, line
from exactopt.document.formulas import Math
from exactopt.document.message import Message
from exactopt.document.messages.checks import sensitivity as text
from exactopt.explain.intervals import within
from exactopt.methods.linear.parametric import ParametricResult
from exactopt.methods.linear.parametric_claims import Claim
from exactopt.methods.linear.pieces import Piece, joined
from exactopt.model.figures import Figure
from exactopt.model.intervals import End, Interval
from exactopt.model.outcomes import Function, Values
from exactopt.read.pieces import StatedPiece


@dataclass(frozen=True)
class Reach:
    """`whole` is where the claim holds, if anywhere. `optima` are the true values as `claimed`."""

    claim: Claim
    is_enough: bool
    claimed: Any
    whole: Any
    optima: Sequence[Function]


@dataclass(frozen=True)
class ParameterValues(ABC):
    result: ParametricResult

    @property
    @abstractmethod
    def guide(self) -> Message: ...

    @property
    @abstractmethod
    def blank(self) -> str:
        """What stands before the colon in the template."""

    @abstractmethod
    def model(self) -> Iterator[ModelLine]:
        """What stands there for each of the solver's pieces."""

    @abstractmethod
    def fixed_by(self, piece: StatedPiece) -> Values:
        """The values, if the piece is claimed at one point only."""

    @abstractmethod
    def reach(self, piece: StatedPiece, claim: Claim) -> Reach | None:
        """None if it lies outside the assumed range, or has formulas that cannot be tested."""

    @abstractmethod
    def is_covered_by(self, pieces: Sequence[StatedPiece]) -> bool: ...

    @abstractmethod
    def as_math(self, values: Any) -> Math: ...


class ParameterLine(ParameterValues):
    """One parameter. Every interval is taken to be closed."""

    @property
    def guide(self) -> Message:
        return text.INFINITE_END

    @property
    def blank(self) -> str:
        return f"_ <= {self.result.parameters[0]} <= _"

    @property
    def span(self) -> Interval:
        return Interval(lo=self.result.intervals[0].lo, hi=self.result.intervals[-1].hi)

    def model(self) -> Iterator[ModelLine]:
        # A piece may be shorter than it could be, so another end need not be wrong.
        for piece in self.result.intervals:
            yield line(
                self.blank.replace("_", "{}"), Free(_typable(piece.lo)), Free(_typable(piece.hi))
            )

    def fixed_by(self, piece: StatedPiece) -> Values:
        match [meant for _, meant in self._claimed(piece)]:
            case [Interval(is_point=True, lo=Fraction() as value)]:
                return {self.result.parameters[0]: value}
        return {}

    def reach(self, piece: StatedPiece, claim: Claim) -> Reach | None:
        if not claim.is_rational and not self._is_solvers(claim):
            return None
        holding = [_closed(interval) for interval in claim.intervals(self.result)]
        reaches = [self._reach(claim, holding, *pair) for pair in self._claimed(piece, holding)]
        return min(reaches, key=lambda reach: reach.is_enough, default=None)

    def is_covered_by(self, pieces: Sequence[StatedPiece]) -> bool:
        parts = [Piece.over(meant, status="done") for p in pieces for _, meant in self._claimed(p)]
        return [_closed(part) for part in joined(parts)] == [self.span]

    def as_math(self, values: Interval) -> Math:
        return within(self.result.parameters[0], values)

    def _is_solvers(self, claim: Claim) -> bool:
        pieces = self.result.intervals
        return any(claim.point == tuple(piece.x.values()) for piece in pieces if piece.x)

    def _reach(
        self, claim: Claim, holding: Sequence[Interval], written: Interval, meant: Interval
    ) -> Reach:
        if not meant.is_point:
            is_enough = any(interval & meant == meant for interval in holding)
        else:
            is_enough = claim.holds_at(self.result, meant.lo)
        nearest = sorted(holding, key=lambda interval: _apartness(interval, meant))
        is_at_open_end = meant.is_point and not is_enough and any(meant.lo in i for i in holding)
        whole = nearest[0] if nearest and not is_at_open_end else None
        met = [p for p in self.result.intervals if not _apartness(p, meant) and p.x]
        fixed = {self.result.parameters[0]: meant.lo} if isinstance(meant.lo, Fraction) else {}
        optima = [p.objective_at(fixed) if meant.is_point and fixed else p.objective for p in met]
        return Reach(claim, is_enough, written, whole, optima)

    def _claimed(
        self, piece: StatedPiece, holding: Sequence[Interval] = ()
    ) -> Iterator[tuple[Interval, Interval]]:
        """Each of its intervals within the assumed range: as written, and with exact ends."""
        span = self.span
        ends = [end for part in (*holding, *self.result.intervals) for end in (part.lo, part.hi)]
        for stated in piece.intervals:
            if stated.lo and stated.hi:
                whole = Interval(lo=_exact(stated.lo, ends), hi=_exact(stated.hi, ends))
                meant = whole & span
                # What only touches the assumed range may be open there.
                if meant and (whole.is_point or span.is_point or not meant.is_point):
                    yield stated.closed(span) & span or meant, meant


def _exact(end: Figure, known: Sequence[End]) -> End:
    return end.value if end.value in known else next(filter(end.agrees, known), end.value)


def _closed(interval: Interval) -> Interval:
    return Interval(lo=interval.lo, hi=interval.hi)


def _apartness(interval: Interval, claimed: Interval) -> int:
    """0 if they overlap, 1 if they only touch, and else 2."""
    common = interval & claimed
    return 2 if common is None else int(common.is_point and not claimed.is_point)


def _typable(end: End) -> End:
    """A root that has no closed form is written as a decimal."""
    if "CRootOf" not in str(end):
        return end
    from exactopt.numbers.algebraic import approximately

    return approximately(end, 20)
