"""The vectors and matrices that an exercise gives in place of an objective, checked."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypeVar

from exactopt.model.errors import InputError, OptionError
from exactopt.model.options import Options
from exactopt.model.problem import Problem
from exactopt.model.tables import NumberMatrix
from exactopt.numbers.polynomial import Scalar, rational
from exactopt.numbers.vectors import Reals, Rows, reals

T = TypeVar("T")


def asks_for_update(problem: Problem, options: Options, *keys: str) -> bool:
    """Whether the exercise gives the figures of a single update, which are the options `keys`."""
    given = [key for key in keys if getattr(options, key) is not None]
    if given and problem.objective:
        hint = "Leave out either this line or the objective."
        raise OptionError(given[0], "this is for a single update, which has no objective", hint)
    if given:
        require_no_program(problem)
    return bool(given)


def require_no_program(problem: Problem) -> None:
    for part in (problem.objective, *problem.constraints):
        if part:
            cause = "this question has no objective and no constraint"
            raise InputError(cause, part.place, "Leave this line out.")


def needed(key: str, value: T | None, example: str) -> T:
    if value is None:
        hint = f"Add a line such as: {key}: {example}"
        raise InputError(f"this method needs the option '{key}'", hint=hint)
    return value


def sized(key: str, entries: Sequence[Scalar], size: int) -> Reals:
    if len(entries) != size:
        raise OptionError(key, f"a vector has {len(entries)} entries where {size} are needed")
    return reals(map(rational, entries))


def symmetric(matrix: NumberMatrix, demand: str = "symmetric") -> Rows:
    if matrix != tuple(zip(*matrix, strict=True)):
        raise OptionError("matrix", f"it must be {demand}, and it differs from its transpose")
    return tuple(map(reals, matrix))
