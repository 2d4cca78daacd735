"""A route as an answer, such as `A -> B2 -> C1 -> D, length = 10`."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from exactopt.checking.findings import Reason
from exactopt.checking.goal import Point
from exactopt.checking.model_working import Model, Word, line
from exactopt.document.message import Words
from exactopt.document.messages.checks import dynamic as text
from exactopt.model.figures import Figure
from exactopt.model.routes import Network
from exactopt.model.stages import State
from exactopt.model.working import WrittenAnswer
from exactopt.read.cells import word_in
from exactopt.read.script import Line
from exactopt.schemes.dynamic.goals import PolicyGoal, read_ending

_ARROW = r" *(?:<?-+>?|—+>?|←) *"
_NO_ROUTE = "no (?:route|path)|没有路|无路|不存在"
_OFF_THE_MAP = Fraction(-1)


@dataclass(frozen=True, kw_only=True)
class RouteGoal(PolicyGoal):
    """The variables are the nodes, and a point gives each one's place on the route, or 0."""

    problem: Network

    def node_named(self, name: str) -> str | None:
        word = word_in(name)
        return self._spellings.get(word) or self._spellings.get(word.casefold())

    def point_of(self, decisions: Sequence[State]) -> Point:
        return self.placed(self.problem.in_stage_order([self.problem.root.state, *decisions]))

    def decisions_of(self, point: Point) -> Sequence[State] | None:
        places = sorted(pair for pair in zip(point, self.variables, strict=True) if pair[0])
        traced = self.problem.in_stage_order(name for _, name in places)
        is_route = _OFF_THE_MAP not in point and traced[:1] == (self.problem.root.state,)
        return traced[1:] if is_route else None

    def read(self, answer: Line) -> WrittenAnswer | None:
        """Of several routes, a wrong one is the one that counts."""
        place, points = answer.typed.place(), list(map(self.placed, self._routes(answer.text)))
        if not points and answer.says(_NO_ROUTE):
            return WrittenAnswer("infeasible", None, None, place)
        found = read_ending(replace(answer, typed=answer.passage.sub(self._route, _blanked)), ())
        if not points:
            return found and replace(found, point=None, place=place)
        point = next(filter(self.objection, points), points[0])
        named = dict(zip(self.variables, map(Figure, point), strict=True))
        value, left = (found.value, found.rest) if found else (None, ())
        return WrittenAnswer("optimal", named, value, place, left)

    def complaint(self, reason: Reason) -> Words:
        if reason == "not-optimal":
            return text.NOT_BEST_ROUTE(length=self.value)
        return text.NO_ROUTE(start=self.problem.start, end=self.problem.end)

    def model(self) -> Model:
        start, end = self.problem.start, self.problem.end
        blank = f"answer: {start} -> _ -> {end}, length = _"
        yield from (line(), text.ROUTE_ANSWER)
        if not self.optima:
            yield line("answer: {}", Word("infeasible", ["length = 0"])).as_blank(blank)
            return
        traced = [self.problem.root.state, *(self.decisions_of(self.optima[0]) or ())]
        route = Word(" -> ".join(self.problem.in_stage_order(traced)), [f"{start} -> {start}"])
        yield line("answer: {}, length = {}", route, self.value).as_blank(blank)

    def placed(self, route: Sequence[str | None]) -> Point:
        places = {name: Fraction(i) for i, name in enumerate(route, 1)}
        if None in places or len(places) < len(route):
            return (_OFF_THE_MAP,) * len(self.variables)
        return tuple(places.get(name, Fraction(0)) for name in self.variables)

    def _routes(self, written: str) -> Iterator[list[str | None]]:
        """One that is traced back from the end is turned round."""
        for found in self._route.finditer(written):
            route = [self.node_named(name) for name in re.split(_ARROW, found[0])]
            if "_" not in found[0] and (None not in route or re.search("[<>←]", found[0])):
                is_turned = (route[0], route[-1]) == (self.problem.end, self.problem.start)
                yield route[::-1] if is_turned else route

    @cached_property
    def _spellings(self) -> dict[str, str]:
        exact = {word_in(name): name for name in self.variables}
        return {word.casefold(): name for word, name in exact.items()} | exact

    @cached_property
    def _route(self) -> re.Pattern[str]:
        foreign = sorted((name for name in self._spellings if not name.isascii()), key=len)
        node = f"(?:{'|'.join([*map(re.escape, reversed(foreign)), '[A-Za-z0-9_]++'])})"
        return re.compile(f"(?<![A-Za-z0-9_]){node}(?:{_ARROW}{node})+")


def _blanked(route: re.Match[str]) -> str:
    """Whatever is set equal to a route is its length."""
    return "length" if route.string[route.end() :].lstrip().startswith("=") else ","
