"""The graphical method: the vertices with their values, and where the level line leaves."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from exactopt.document.blocks import Band, Block, Cell, Essential, Illustration, listed, say
from exactopt.document.formulas import Math, tex, vector
from exactopt.document.message import Words
from exactopt.document.messages import linear as text
from exactopt.explain.linear.endings import answer, evidence
from exactopt.explain.linear.programs import question
from exactopt.explain.linear.region import region_figure, vertex_letters
from exactopt.explain.page import Page
from exactopt.methods.linear.graphical import GraphicalResult
from exactopt.numbers.matrices import Vector

__all__ = ["TITLES", "answer", "question", "working"]

TITLES = {"graphical": text.GRAPHICAL}


def working(result: GraphicalResult, page: Page) -> Iterator[Block]:
    optimum = result.point if result.x else None
    yield Essential(
        [Illustration(partial(region_figure, result.program, page.objective_name, optimum))]
    )
    if result.status == "infeasible":
        yield say(text.REGION_EMPTY)
    else:
        extent = text.REGION_BOUNDED if result.bounded else text.REGION_OPEN
        yield say(extent, text.VERTICES_ARE if result.vertices else text.NO_VERTEX)
        letters = vertex_letters([vertex.x for vertex in result.vertices])
        if result.vertices:
            head: list[Cell] = [text.VERTEX, *result.program.variables, page.objective_name]
            rows: Band = [
                [letters[vertex.x], *vertex.x, vertex.value] for vertex in result.vertices
            ]
            yield listed(head, rows, rules=(1, 3))
        yield say(*_level_line(result, letters))
    if result.status != "optimal":
        yield from evidence(result, page)


def _level_line(result: GraphicalResult, letters: dict[Vector, str]) -> list[Words]:
    program, best = result.program, result.optimal_set
    if best and best.shape == "region":
        return [text.CONSTANT]
    move = text.LEVEL_LINE(
        direction=vector(c if program.sense == "max" else -c for c in program.costs)
    )
    if best is None:
        return [move, text.NEVER_LEAVES]

    def named(x: Vector) -> Math:
        return tex("@letter@x", letter=letters[x], x=vector(x)) if x in letters else vector(x)

    first, last = named(best.points[0]), named(best.points[-1])
    return [
        move,
        text.LEAVES_AT[best.shape](
            first=first, second=last, direction=vector(best.direction or ())
        ),
    ]
