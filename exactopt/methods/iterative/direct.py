"""What the direct searches share: their trials, and the checks on their options."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from exactopt.methods.iterative.function import Function
from exactopt.model.errors import OptionError
from exactopt.model.tables import NumberMatrix
from exactopt.numbers.algebraic import Value
from exactopt.numbers.reals import Real
from exactopt.numbers.vectors import Reals, Rows, Values, moved, reals, values


@dataclass(frozen=True)
class Trial:
    """A step along direction j to `x`, where f is `value`. `sign` is that of the change in f."""

    j: int
    step: Value
    x: Values
    value: Value
    sign: int

    @property
    def succeeded(self) -> bool:
        return self.sign < 0


def attempt(function: Function, y: Reals, step: Real, d: Reals, j: int) -> tuple[Trial, Reals]:
    """The trial, and the point after it. Only a strictly lower value moves y."""
    x = moved(y, step, d)
    before, value = function.value(y), function.value(x)
    trial = Trial(j, step.value, values(x), value.value, (value - before).sign)
    return trial, x if trial.succeeded else y


def require_above(key: str, value: Fraction, low: int, below: int | None = None) -> None:
    if value <= low or (below is not None and value >= below):
        upper = "" if below is None else f" and below {below}"
        raise OptionError(key, f"it must be above {low}{upper}")


def vectors(key: str, given: NumberMatrix, count: int, size: int) -> Rows:
    if len(given) != count or len(given[0]) != size:
        cause = f"give {count} vectors of length {size}, not {len(given)} of length {len(given[0])}"
        raise OptionError(key, cause, "Write each in brackets, with commas between them.")
    return tuple(map(reals, given))
