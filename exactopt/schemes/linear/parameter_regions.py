"""Two or more parameters, whose pieces are regions given by linear inequalities."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from exactopt.checking.model_working import Free, ModelLine, line
from exactopt.checking.programs import as_math, is_multiple
from exactopt.document.formulas import Math, listing
from exactopt.document.message import Message
from exactopt.document.messages.checks import sensitivity as text
from exactopt.methods.linear.parametric_claims import Claim, is_linear
from exactopt.methods.linear.polyhedra import Polyhedron
from exactopt.model.figures import Figure
from exactopt.model.linear import Equation
from exactopt.model.outcomes import Values
from exactopt.model.problem import REVERSED, Relation
from exactopt.numbers.polynomial import Scalar
from exactopt.read.items import Comparison
from exactopt.read.pieces import StatedPiece
from exactopt.schemes.linear.parameter_values import ParameterValues, Reach

_CLOSED: Mapping[str, Relation] = {"<": "<=", "<=": "<=", "=": "=", ">=": ">=", ">": ">="}


class ParameterSpace(ParameterValues):
    """Borders are not judged, so a set of lower dimension is never missing or too much."""

    @property
    def guide(self) -> Message:
        return text.REGIONS_GUIDE

    @property
    def blank(self) -> str:
        return ", ".join([f"{' + '.join(f'_ {name}' for name in self.result.parameters)} <= _"] * 2)

    @property
    def space(self) -> Polyhedron:
        return Polyhedron(self.result.parameters).where(self.result.assumed)

    def model(self) -> Iterator[ModelLine]:
        for region in self.result.regions:
            pattern = ", ".join(f"{{}} {c.relation} {{}}" for c in region.conditions)
            sides = (Free(side) for c in region.conditions for side in (c.left, c.right))
            yield line(pattern or f"for all {', '.join(self.result.parameters)}", *sides)

    def fixed_by(self, piece: StatedPiece) -> Values:
        claimed = self._claimed(piece)
        return claimed.centre if claimed and not claimed.dimension else {}

    def reach(self, piece: StatedPiece, claim: Claim) -> Reach | None:
        claimed = self._claimed(piece)
        is_plain = all(map(is_linear, claim.point or ())) and isinstance(claim.value, Scalar | None)
        if not claimed or not is_plain:
            return None
        parts = [(region, claimed.where(region.conditions)) for region in self.result.regions]
        met = [(region, part) for region, part in parts if part.dimension == claimed.dimension]
        is_enough = all(
            (held := claim.part_of(self.result, region, part)) is not None
            and _is_within(part, [held])
            for region, part in met
        )
        whole = None if is_enough else self._whole(claim, claimed)
        optima = [region.objective for region, _ in met if region.x]
        return Reach(claim, is_enough, claimed.simplified().conditions, whole, optima)

    def is_covered_by(self, pieces: Sequence[StatedPiece]) -> bool:
        return _is_within(self.space, [part for p in pieces if (part := self._claimed(p))])

    def as_math(self, values: Sequence[Equation]) -> Math:
        return listing(map(as_math, values or self.result.assumed), r",\ ")

    def _whole(self, claim: Claim, claimed: Polyhedron) -> tuple[Equation, ...] | None:
        """A region on which it holds; if there is one, one that meets the claimed."""
        space = self.space
        parts = (
            claim.part_of(self.result, r, space.where(r.conditions)) for r in self.result.regions
        )
        wide = [part for part in parts if part and part.dimension == space.dimension]
        nearest = max(wide, key=lambda part: claimed.where(part.conditions).dimension, default=None)
        return nearest.simplified().conditions if nearest else None

    def _claimed(self, piece: StatedPiece) -> Polyhedron | None:
        sides = (side.value for c in piece.conditions for side in (c.left, c.right))
        if not all(map(is_linear, sides)) or any(
            c.relation not in _CLOSED for c in piece.conditions
        ):
            return None
        space, conditions = self.space, list(map(self._meant, piece.conditions))
        claimed = space.where(conditions)
        is_flat = claimed.dimension < space.dimension
        # What only touches the assumed range may be open there.
        return None if is_flat and all(c.relation != "=" for c in conditions) else claimed

    def _meant(self, written: Comparison) -> Equation:
        """A rounded condition is taken for the border that it agrees with."""
        left, relation, right = written.left, _CLOSED[written.relation], written.right
        gap = Figure(left.value - right.value, left.slack + right.slack)
        borders = (c for region in self.result.regions for c in region.conditions if gap.slack)
        for border in borders:
            for way in (relation, REVERSED[relation]):
                if is_multiple(gap, relation, meant := Equation(border.left, way, border.right)):
                    return meant
        return Equation(left.value, relation, right.value)


def _is_within(whole: Polyhedron, parts: Sequence[Polyhedron]) -> bool:
    rest = [whole]
    for part in parts:
        pieces = (piece for left in rest for piece in left.without(part.conditions))
        rest = [piece for piece in pieces if piece.dimension == whole.dimension]
    return not rest
