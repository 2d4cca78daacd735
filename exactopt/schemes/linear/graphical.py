"""The graphical method, as far as it can be typed: the vertices and their values."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from exactopt.checking.goal import ProgramGoal
from exactopt.checking.model_working import Model, later, line
from exactopt.checking.paper import Paper, shown
from exactopt.checking.scheme import Scheme
from exactopt.document.messages.checks import programs as text
from exactopt.explain.page import Page
from exactopt.methods.linear.graphical import GraphicalResult
from exactopt.model.figures import agrees, values_of
from exactopt.read.items import Key, gathered
from exactopt.read.script import Line
from exactopt.schemes.linear.simplex import numbers_in
from exactopt.schemes.linear.vertices import Listed, Vertices, nearest

_VERTEX = "vert|corner|extreme|顶点|极点"
_OTHER_POINT = r"level|gradient|infeasible|outside|\bnot\b|等值|梯度|不"
# A point may be named as in `A(3, 4)`, or stand within `f(3, 4) = 24`.
_NAMED = re.compile(r"\b[A-EG-Y](?=\([^(),]*,)")
_EVALUATED = re.compile(r"\b([fzZ])(\([^(),]*,[^(),]*\)) *=")


class Drawing(Vertices):
    result: GraphicalResult

    def listed(self, paper: Paper) -> list[Listed]:
        paper.lines = [_respelt(written) for written in paper.lines]
        return [point for written in paper.lines for point in self._points_in(paper, written)]

    def is_finished(self, paper: Paper, is_whole: bool) -> bool:
        """The level line shows the best vertex, so the others need not be worked out."""
        return bool(paper.answer) or super().is_finished(paper, is_whole)

    def model(self) -> Model:
        yield from (text.VERTICES, line().as_blank("vertex: x = (_, _), f = _"))
        yield from later(line("vertex: x = {}, f = {}", v.x, v.value) for v in self.result.vertices)

    def _points_in(self, paper: Paper, written: Line) -> Iterator[Listed]:
        """Lines are drawn through other points too, so not every point is claimed as a vertex."""
        variables = self.result.program.variables
        items = gathered(written.items, variables, Key("x"), lambda key: key.name)
        has_value = any(item.key.stem in ("f", "z") for item in items)
        is_claimed = (has_value or written.says(_VERTEX)) and not written.says(_OTHER_POINT)
        point = None
        for item in items:
            if not (figures := numbers_in(item, 2)) or item.key.stem.startswith(("∇", "c", "d")):
                if point:
                    self.judge_value(paper, item, point)
                continue
            meant, point = nearest(figures, (v.x for v in self.result.vertices)), None
            is_vertex = agrees(figures, meant)
            if is_vertex or is_claimed:
                words = text.NO_VERTEX(point=shown(figures))
                fields = {"column": "x", "found": values_of(figures), "expected": meant}
                paper.require(is_vertex, "arithmetic", item, words, **fields)
                yield (point := Listed(meant or values_of(figures), values_of(figures)))


def _respelt(written: Line) -> Line:
    spelt = written.passage.sub(_EVALUATED, lambda found: f"x = {found[2]}, f =")
    spelt = spelt.sub(_NAMED, lambda found: f"{found[0]} = ")
    return written if spelt.text == written.passage.text else replace(written, typed=spelt)


def scheme(result: GraphicalResult, page: Page) -> Scheme:
    return Drawing(result, len(result.vertices), ProgramGoal.of(page.problem, result))
