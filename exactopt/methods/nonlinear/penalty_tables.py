"""A penalty or barrier function minimised in numbers, for each of a list of factors."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction

from sympy import Expr, Rel

from exactopt.methods.nonlinear.newton import local_minimum
from exactopt.methods.nonlinear.options import SymbolicOptions
from exactopt.methods.nonlinear.penalties import AnyResult, simple_points
from exactopt.methods.nonlinear.points import meets
from exactopt.model.errors import OptionError
from exactopt.model.options import Point, option
from exactopt.model.result import Step
from exactopt.model.symbolic import NonlinearProgram
from exactopt.numbers.algebraic import approximately, symbolic
from exactopt.numbers.budget import UndecidedError, time_budget
from exactopt.numbers.elimination import Entries


@dataclass(frozen=True, kw_only=True)
class TableOptions(SymbolicOptions):
    start: Point | None = option(None, "the point from which the table's first search sets out")


@dataclass(frozen=True, kw_only=True)
class Iterate(Step):
    """A local minimiser for one value of the factor, and the least `value` of the function."""

    kind = "iterate"
    k: int
    factor: Fraction
    x: tuple[Decimal, ...]
    objective: Decimal
    value: Decimal


def check_factors(key: str, values: Sequence[Fraction], options: TableOptions) -> None:
    if any(value <= 0 for value in values):
        raise OptionError(key, "each value must be positive")
    if options.start is not None and not values:
        raise OptionError(
            "start", "this is for a table of iterates", f"List values under '{key}:'."
        )


def tabulated(
    result: AnyResult, values: Sequence[Fraction], conditions: Sequence[Rel], options: TableOptions
) -> AnyResult:
    """Each search starts where the last one ended, and keeps to where `conditions` hold."""
    program, steps = result.program, []
    try:
        with time_budget(options.timeout):
            x: Entries | None = _start(program, conditions, options.start)
            for k, factor in enumerate(values, 1):
                function = result.function.xreplace({result.factor.symbol: symbolic(factor)})
                if (x := x and local_minimum(function, program.x, x, conditions)) is None:
                    break
                steps.append(
                    Iterate(
                        k=k,
                        factor=factor,
                        x=tuple(map(approximately, x)),
                        objective=approximate_objective(program, x),
                        value=approximately(_at(function, program, x)),
                    )
                )
    except UndecidedError as error:
        result = replace(result, reason=error.reason)
    if steps:
        result = replace(result, x=program.named(steps[-1].x), objective=steps[-1].objective)
    status = "stopped" if len(steps) == len(values) else result.status
    return replace(result, status=status, steps=tuple(steps))


def minimiser_near(
    function: Expr, program: NonlinearProgram, start: Entries, conditions: Sequence[Rel]
) -> tuple[Decimal, ...] | None:
    """The search sets out from elsewhere if `start` does not meet the conditions."""
    inside = all(x.is_real for x in start) and meets(program, start, conditions)
    first = start if inside else next(simple_points(program, conditions), None)
    found = first and local_minimum(function, program.x, first, conditions)
    return tuple(map(approximately, found)) if found else None


def approximate_objective(program: NonlinearProgram, x: Entries) -> Decimal:
    return approximately(_at(program.f if program.sense == "min" else -program.f, program, x))


def _at(function: Expr, program: NonlinearProgram, x: Entries) -> Expr:
    """Not simplified, since the logarithm of a long fraction is not worth factorising."""
    return function.xreplace(dict(zip(program.x, x, strict=True))).doit()


def _start(program: NonlinearProgram, conditions: Sequence[Rel], given: Point | None) -> Entries:
    demands = ", ".join(map(str, conditions)).replace("**", "^")
    if given is None:
        if (found := next(simple_points(program, conditions), None)) is None:
            hint = f"Give one at which {demands}."
            raise OptionError("start", "no point to start from was found", hint)
        return found
    if len(given) != len(program.x):
        cause = f"a point of this problem has {len(program.x)} entries, not {len(given)}"
        raise OptionError("start", cause)
    if not meets(program, point := tuple(map(symbolic, given)), conditions):
        raise OptionError(
            "start", "the function is not defined at this point", f"It needs {demands}."
        )
    return point
