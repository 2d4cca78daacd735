"""Whether some cells of a transport table can be a basis."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from exactopt.methods.network.costs import require_no_program, require_size
from exactopt.methods.network.loops import any_loop, routes_named
from exactopt.model.errors import OptionError
from exactopt.model.options import Options, option
from exactopt.model.problem import Problem
from exactopt.model.result import Result, internal
from exactopt.model.transport import CellName, Route, Size


@dataclass(frozen=True, kw_only=True)
class BasisOptions(Options):
    size: tuple[int, ...] = option((), "the numbers of sources and of destinations")
    cells: tuple[CellName, ...] = option((), "the cells to test")


@dataclass(frozen=True, kw_only=True)
class BasisResult(Result):
    derived = ("is_basis", "needed", "reason", "loop")
    size: Size = internal()
    routes: tuple[Route, ...] = internal()
    corners: tuple[Route, ...] | None = internal()

    @property
    def is_basis(self) -> bool:
        return self.reason is None

    @property
    def needed(self) -> int:
        return self.size.basic_cells

    @property
    def reason(self) -> Literal["too-few", "too-many", "loop"] | None:
        if len(self.routes) != self.needed:
            return "too-few" if len(self.routes) < self.needed else "too-many"
        return "loop" if self.corners else None

    @property
    def loop(self) -> tuple[CellName, ...] | None:
        return tuple(map(self.size.name, self.corners)) if self.corners else None


def transport_basis(problem: Problem, options: BasisOptions) -> BasisResult:
    """Whether some cells are a basis of a transport table: m + n - 1 of them, with no loop."""
    require_no_program(problem)
    if len(options.size) != 2 or 0 in options.size:
        cause = "give the numbers of sources and of destinations"
        raise OptionError("size", cause, "Write it like: size: 3, 4")
    if not options.cells:
        raise OptionError("cells", "there are none to test", "Write them like: cells: x11, x12")
    require_size("size", *options.size)
    size = Size(*options.size)
    routes = routes_named(options.cells, size, "cells")
    return BasisResult(status="done", size=size, routes=tuple(routes), corners=any_loop(routes))
