"""Whether an optimum is the only one, for a method that has no ordinary last tableau."""

from __future__ import annotations

from dataclasses import replace

from exactopt.methods.linear.endings import Edge, LinearResult
from exactopt.methods.linear.simplex import optimise


def with_uniqueness(found: LinearResult) -> LinearResult:
    plain = optimise(found.program)
    other = plain.alternative if plain.point == found.point else Edge(point=plain.point)
    return replace(found, unique=not other, alternative=other)
