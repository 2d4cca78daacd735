"""A point that meets linear conditions, or the first condition that a point breaks."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from exactopt.methods.linear.simplex import optimise
from exactopt.model.errors import OptionError
from exactopt.model.linear import SIGN_RELATION, LinearProgram, LinearRow, Sign
from exactopt.numbers.matrices import Vector, dot, solve, transpose, unit_vector
from exactopt.numbers.polynomial import ONE, ZERO, exact_text, symbols_of


def feasible_point(program: LinearProgram) -> Vector | None:
    found = optimise(replace(program, costs=(ZERO,) * len(program.costs), constant=ZERO))
    return found.point if found.status == "optimal" else None


def point_meeting(rows: Sequence[LinearRow], size: int) -> Vector | None:
    """Values for `size` free unknowns. A strict row must hold by a margin, which is maximised."""
    margin = unit_vector(size, size + 1)
    widened = [LinearRow(margin, "<=", ONE)]
    for row in rows:
        if row.relation == "<":
            widened.append(LinearRow((*row.coefficients, ONE), "<=", row.rhs))
        elif row.relation == ">":
            widened.append(LinearRow((*row.coefficients, -ONE), ">=", row.rhs))
        else:
            widened.append(replace(row, coefficients=(*row.coefficients, ZERO)))
    names = tuple(f"x{j}" for j in range(size + 1))
    signs: list[Sign] = ["free"] * len(names)
    found = optimise(LinearProgram("max", names, margin, tuple(widened), tuple(signs)))
    return found.point[:size] if found.status == "optimal" and found.objective > 0 else None


def conditions_of(program: LinearProgram) -> list[LinearRow]:
    """Its rows, and its signs as further rows."""
    size = len(program.variables)
    signs = ((j, SIGN_RELATION[sign]) for j, sign in enumerate(program.signs) if sign != "free")
    return [*program.rows, *(LinearRow(unit_vector(j, size), sign, ZERO) for j, sign in signs)]


def fixed_by(rows: Sequence[LinearRow], size: int) -> list[int]:
    """The positions of the unknowns to which the equations among `rows` leave one value at most."""
    equations = [row.coefficients for row in rows if row.relation == "="]
    columns = transpose(equations, size)
    return [
        j for j in range(size) if solve(columns, unit_vector(j, size), len(equations)) is not None
    ]


def broken_sign(program: LinearProgram, point: Vector) -> int | None:
    """The position of the first variable whose value has the wrong sign."""
    for j, (value, sign) in enumerate(zip(point, program.signs, strict=True)):
        if value and sign == ("nonpositive" if value > 0 else "nonnegative"):
            return j
    return None


def broken_row(program: LinearProgram, point: Vector) -> int | None:
    """The position of the first row that fails, of those with a number on the right."""
    rows = enumerate(program.rows)
    return next((i for i, row in rows if not symbols_of(row.rhs) and not row.holds(point)), None)


def require_feasible(program: LinearProgram, point: Vector, key: str, whose: str) -> None:
    """Refuse the option `key` unless it is a feasible point of `program`, which `whose` names."""
    names = program.variables
    if len(point) != len(names):
        cause = f"a point of {whose} has {len(names)} entries, not {len(point)}"
        raise OptionError(key, cause, f"Its variables are: {', '.join(names) or 'none'}.")
    if (j := broken_sign(program, point)) is not None:
        why = f"{names[j]} must be {SIGN_RELATION[program.signs[j]]} 0"
    elif (i := broken_row(program, point)) is not None:
        row = program.rows[i]
        left, right = exact_text(dot(row.coefficients, point)), exact_text(row.rhs)
        why = f"its constraint {i + 1} would read {left} {row.relation} {right}"
    else:
        return
    raise OptionError(key, f"this point is not feasible for {whose}: {why}")
