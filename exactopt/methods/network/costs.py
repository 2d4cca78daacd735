"""What transport and assignment share: a matrix of costs or profits, and its potentials."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from exactopt.model.errors import InputError, OptionError
from exactopt.model.options import Options, option
from exactopt.model.problem import Problem, Sense
from exactopt.model.tables import CostMatrix, Names
from exactopt.model.transport import Potentials, Route, TransportTable
from exactopt.numbers.matrices import Matrix, Vector
from exactopt.numbers.polynomial import ZERO, M, Scalar, total

_MOST_LINES, _MOST_CELLS = 100, 2500


@dataclass(frozen=True, kw_only=True)
class CostOptions(Options):
    costs: CostMatrix | None = option(None, "the cost of each cell; M forbids it")
    sense: Sense = option("min", "max if the entries are profits")
    row_names: Names | None = option(None, "what the rows are called on the page")
    column_names: Names | None = option(None, "what the columns are called on the page")


def given_costs(problem: Problem, options: CostOptions) -> Matrix:
    require_no_program(problem)
    if (costs := options.costs) is None:
        raise OptionError("costs", "the matrix is missing", "Write it like: costs: [3 8; 6 2]")
    require_size("costs", len(costs), len(costs[0]))
    for key, names, count in (
        ("row-names", options.row_names, len(costs)),
        ("column-names", options.column_names, len(costs[0])),
    ):
        if names is not None and len(names) != count:
            raise OptionError(key, f"there are {len(names)}, and the matrix needs {count}")
    return costs


def require_no_program(problem: Problem) -> None:
    for line in filter(None, (problem.objective, *problem.constraints)):
        hint = "Leave this line out; to maximise, write: sense: max"
        raise InputError(
            "this method takes a table, with no objective or constraints", line.place, hint
        )


def require_size(key: str, rows: int, columns: int) -> None:
    if max(rows, columns) > _MOST_LINES or rows * columns > _MOST_CELLS:
        limit = f"{_MOST_LINES} rows, {_MOST_LINES} columns and {_MOST_CELLS} cells"
        raise OptionError(key, f"a table of {rows} by {columns} is over the limit of {limit}")


def largest_entry(matrix: Matrix) -> Scalar:
    return max((entry for row in matrix for entry in row if entry != M), default=ZERO)


def to_minimise(matrix: Matrix, sense: Sense) -> Matrix:
    """A profit becomes what it falls short of the largest by. What is forbidden stays so."""
    if sense == "min":
        return matrix
    largest = largest_entry(matrix)
    return tuple(tuple(M if entry == M else largest - entry for entry in row) for row in matrix)


def value_of(given: TransportTable, sense: Sense, amounts: Mapping[Route, Fraction]) -> Scalar:
    """The cost or the profit on the user's own table, in which a dummy counts for nothing."""
    forbidden = M if sense == "min" else -M
    return total(
        amount * (forbidden if given.cost(route) == M else given.cost(route))
        for route, amount in amounts.items()
        if route in given.size
    )


def certificate(table: TransportTable, sense: Sense, w: Vector, v: Vector) -> Potentials:
    """The potentials of the user's own table, from those of the balanced one that is minimised."""
    # Potentials are fixed only up to a constant: choose the one that gives a dummy 0.
    shift = v[-1] if table.surplus > 0 else -w[-1] if table.surplus < 0 else ZERO
    w = tuple(potential + shift for potential in w[: len(table.supply)])
    v = tuple(potential - shift for potential in v[: len(table.demand)])
    if sense == "max":
        # The largest entry goes to the side that is used up, which leaves the other its signs.
        largest = largest_entry(table.costs)
        on_rows = ZERO if table.surplus > 0 else largest
        w = tuple(on_rows - potential for potential in w)
        v = tuple(largest - on_rows - potential for potential in v)
    return Potentials(w=w, v=v, table=table, sense=sense)
