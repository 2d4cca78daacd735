"""Cells as the edges of a graph on the rows and columns: a basis is a tree, and a loop a cycle."""

from __future__ import annotations

from collections.abc import Collection, Iterable

from exactopt.model.errors import OptionError
from exactopt.model.transport import CellName, Route, Size


def route_named(name: CellName, size: Size, key: str) -> Route:
    """`key` is the option that names it."""
    for route in size.routes:
        if name in (size.name(route), f"x{route.row + 1}_{route.column + 1}"):
            return route
    first, last = size.name(size.routes[0]), size.name(size.routes[-1])
    cause = f"{name[:40]} is not a cell of a table of {size.rows} by {size.columns}"
    raise OptionError(key, cause, f"The cells run from {first} to {last}.")


def routes_named(names: Iterable[CellName], size: Size, key: str) -> list[Route]:
    routes: list[Route] = []
    for name in names:
        if (route := route_named(name, size, key)) in routes:
            raise OptionError(key, f"{name} is listed twice")
        routes.append(route)
    return sorted(routes)


def closed_loop(
    start: Route, minus: Collection[Route], plus: Collection[Route]
) -> tuple[Route, ...] | None:
    """The corners of a loop from `start`: by column to a `minus` cell, by row to a `plus` one."""
    paths: list[tuple[Route, ...]] = [(start,)]
    columns = {start.column}
    for path in paths:
        for turn in (cell for cell in minus if cell.column == path[-1].column and cell != path[-1]):
            if turn.row == start.row:
                return (*path, turn)
            onward = [cell for cell in plus if cell.row == turn.row and cell.column not in columns]
            columns.update(cell.column for cell in onward)
            paths += ((*path, turn, cell) for cell in onward)
    return None


def any_loop(routes: list[Route]) -> tuple[Route, ...] | None:
    """The first loop to close as the cells are taken in order."""
    loops = (closed_loop(route, routes[:k], routes[:k]) for k, route in enumerate(routes))
    return next(filter(None, loops), None)
