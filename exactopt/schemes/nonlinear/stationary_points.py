"""The points of a working: whether each is stationary, and what is said of it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeAlias

from exactopt.checking.facts import Says, Term, judge_by_any
from exactopt.checking.goal import Point
from exactopt.checking.paper import Paper, shown
from exactopt.document.messages.checks import convexity as matrices
from exactopt.document.messages.checks import optimality as text
from exactopt.methods.nonlinear.stationary import TYPE_BY_HESSIAN, Kind, StationaryResult
from exactopt.methods.nonlinear.trials import first_failure, infeasibility, is_smooth
from exactopt.model.figures import Figure, agrees, figures_in, letters_in, unwrapped, values_of
from exactopt.numbers.definiteness import Entries
from exactopt.numbers.nearness import as_formula
from exactopt.numbers.polynomial import ZERO
from exactopt.read.items import Item
from exactopt.read.mentions import Mention, Mentions, subjects
from exactopt.read.script import Line
from exactopt.schemes.nonlinear.definiteness import definiteness_verdict, shapes_of
from exactopt.schemes.nonlinear.derivatives import GRADIENT, HESSIAN, Derivatives, has_shape

Stated: TypeAlias = tuple[Figure, ...]

TYPES: dict[Kind, Term] = {
    "minimum": Term(*text.TYPE["minimum"], "minim(?:um|a|i[sz]ers?)|local min|极小"),
    "maximum": Term(*text.TYPE["maximum"], "maxim(?:um|a|i[sz]ers?)|local max|极大"),
    "saddle": Term(*text.TYPE["saddle"], "saddles?|鞍点"),
}
_OPPOSITE: dict[Kind, Kind] = {"minimum": "maximum", "maximum": "minimum", "saddle": "saddle"}
_NOT_ITS_TYPE = r"global|absolute|\bno\b|along|direction|\bon the\b|全局|整体|没有|沿|方向"
# On such a line a point may be a neighbour, a false start, or put together from alternatives.
_IN_PASSING = r"\b(?:not|or|if|along|near|try|take|but|since)\b|[<>不或若沿取但]"


@dataclass
class PointsJudge:
    """`side` is -1 for a working on minus the function."""

    result: StationaryResult
    derivatives: Derivatives
    side: int
    paper: Paper
    found: list[Stated] = field(default_factory=list)
    refused: list[Stated] = field(default_factory=list)
    own_hessians: dict[Point, Entries] = field(default_factory=dict)

    @cached_property
    def mentions(self) -> Mentions:
        return Mentions([x.name for x in self.result.program.x])

    def judge(self) -> list[Stated]:
        """The points that are given as stationary, rightly or after a reported mistake."""
        current: list[Stated] = []
        for line in self.paper.open_lines:
            named = self.mentions.on(line)
            for mention in named:
                self._judge_point(mention, line)
            current = self._distinct([m.point for m in named]) or current
            for item in line.items:
                self._judge_figure(item, line, named, current)
            self._judge_verdicts(line, named, current)
        return [*self.found, *self.refused]

    def _meaning(self, point: Stated) -> Point:
        known = (own.x for own in self.result.points)
        return next((x for x in known if agrees(point, x)), tuple(f.unrounded for f in point))

    def _distinct(self, points: Sequence[Stated]) -> list[Stated]:
        return list({self._meaning(point): point for point in points}.values())

    def _is_among(self, point: Stated, points: Sequence[Stated]) -> bool:
        return self._meaning(point) in map(self._meaning, points)

    def _judge_point(self, mention: Mention, line: Line) -> None:
        point, program = mention.point, self.result.program
        x = tuple(map(as_formula, self._meaning(point)))
        failure = first_failure(program, x, (), ())
        follows = (
            failure
            and failure.test == "stationarity"
            and any(
                agrees((Figure(ZERO),) * len(x), slopes)
                for slopes in self.derivatives.gradients_at(x)[:-1]
            )
        )
        if not failure or follows or self._is_among(point, self.refused):
            self.found += [] if self._is_among(point, self.refused) else [point]
            for item in mention.items:
                self.paper.accept(item)
            return
        is_named = any(item.keys or item.lead for item in mention.items) or line.says(
            "|".join(t.pattern for t in TYPES.values())
        )
        may_round = any(f.slack for f in point) and (
            self.result.reason or self.result.families or self.derivatives.gradients[1:]
        )
        if mention.items and is_named and not may_round and not line.says(_IN_PASSING):
            self.paper.take(*mention.items)
            self.refused.append(point)
            name = program.x[failure.index].name
            if failure.test == "stationarity":
                slope = self.derivatives.gradients_at(x)[-1][failure.index]
                words = text.SLOPE_NOT_ZERO(name=name, value=slope)
                self.paper.fault(
                    "stationarity", mention.items[0], words, column=name, found=values_of(point)
                )
            else:
                self.paper.fault(
                    "infeasible", mention.items[0], text.UNDEFINED, found=values_of(point)
                )

    def _judge_figure(
        self, item: Item, line: Line, named: Sequence[Mention], current: Sequence[Stated]
    ) -> None:
        """Where it is not plain which point is meant, only a figure that suits one is taken."""
        figures = list(figures_in(item.value))
        if item in self.paper.taken or any(letters_in(f.value) - line.parameters for f in figures):
            return
        point = self.mentions.argument(item, line)
        is_plain = point or (
            len(current) == 1
            and not item.key.argument
            and len(item.key.stem.lstrip("∇")) < 4
            and (named or item.key.stem != "f")
        )
        for stated in [point] if point else current if is_plain else self.found:
            readings = list(self._readings(item, line, stated))
            quantity = (
                HESSIAN if HESSIAN.names(item) else GRADIENT if GRADIENT.names(item) else None
            )
            if readings and (is_plain or any(agrees(item.value, r) for r in readings)):
                name, column = (quantity.name, quantity.column) if quantity else ("f", "value")
                if (
                    not self.paper.verify(item, item.value, readings, name, column=column)
                    and quantity is HESSIAN
                ):
                    own = values_of(item.value, unwrapped(readings[0]))
                    self.own_hessians[self._meaning(stated)] = own if stated[1:] else ((own,),)
                return

    def _readings(self, item: Item, line: Line, point: Stated) -> Iterator[Any]:
        """At the point that is meant, and at the point as it is rounded."""
        program, size = self.result.program, len(point)
        for x in dict.fromkeys((self._meaning(point), values_of(point))):
            entries = tuple(map(as_formula, x))
            if infeasibility(program, entries):
                continue
            if (
                item.key.stem in ("f", "F", "fmin", "fmax")
                and has_shape(item, (1,), line)
                and not item.key.round
            ):
                yield from (side * program.objective_at(entries) for side in (self.side, 1))
            elif not is_smooth(program, entries):
                continue
            elif HESSIAN.names(item) and has_shape(item, (size, size), line):
                yield from self.derivatives.hessians_at(x)
            elif GRADIENT.names(item) and has_shape(item, (size,), line) and item.key.argument:
                yield from self.derivatives.gradients_at(x)

    def _judge_verdicts(
        self, line: Line, named: Sequence[Mention], current: Sequence[Stated]
    ) -> None:
        types = Says("type", dict.fromkeys(TYPES.values(), True), elsewhere=_NOT_ITS_TYPE)
        shapes = definiteness_verdict((), "indefinite")
        for finder, readings_at in ((shapes, self._shapes), (types, self._types)):
            found = finder.assertions_in([line])
            for term, said in found:
                group = subjects(said, [other for _, other in found], named)
                near = [mention for mention in group if mention.text in said.clause]
                points = self._distinct([m.point for m in near or group]) if named else current
                if len(points) > 1 and not near:
                    continue
                for point in points:
                    if self._is_among(point, self.found):
                        judge_by_any(self.paper, readings_at(self._meaning(point)), [(term, said)])

    def _hessians(self, x: Point) -> list[Entries]:
        if not is_smooth(self.result.program, tuple(map(as_formula, x))):
            return []
        own = [self.own_hessians[x]] if x in self.own_hessians else []
        return [*own, *self.derivatives.hessians_at(x)]

    def _shapes(self, x: Point) -> list[Says]:
        return [definiteness_verdict(*pair) for pair in shapes_of(self._hessians(x))]

    def _types(self, x: Point) -> list[Says]:
        """None at all where the solver could not tell, since the writer may have gone further."""
        true = next((own.type for own in self.result.points if own.x == x), None)
        if true == "undecided":
            return []
        kinds = [
            (TYPE_BY_HESSIAN[shape], matrices.HESSIAN_IS(matrix=shown(matrix)))
            for matrix, shape in shapes_of(self._hessians(x))
            if shape in TYPE_BY_HESSIAN
        ]
        readings = [
            *kinds,
            *([(true, None), (_OPPOSITE[true], None)][: 1 + (self.side < 0)] if true else []),
        ]
        return [
            Says("type", {TYPES[kind]: True} | {t: k == kind for k, t in TYPES.items()}, why=why)
            for kind, why in readings
        ]
