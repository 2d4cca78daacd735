"""A linear program from lists or NumPy arrays, without importing NumPy."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from math import inf
from typing import Any

from exactopt.model import limits
from exactopt.model.bounded import Limits
from exactopt.model.errors import InputError
from exactopt.model.linear import LinearProgram, LinearRow, Sign, as_problem
from exactopt.model.problem import Domain, Problem, Relation, Sense
from exactopt.numbers.matrices import Vector, sparse_vector
from exactopt.numbers.polynomial import ONE, ZERO
from exactopt.read.expressions import plain
from exactopt.read.passage import Source
from exactopt.read.values import read_number

_SMALL = {whole: Fraction(whole) if whole else ZERO for whole in range(-100, 101)}
_RELATIONS: dict[str, Relation] = {"<=": "<=", ">=": ">=", "=": "=", "==": "="}


def exact_number(value: Any, name: str) -> Fraction:
    """A float is the decimal that it prints as.

    >>> [str(exact_number(value, "c")) for value in (0.1, 1e22, "2/3", True)]
    ['1/10', '10000000000000000000000', '2/3', '1']
    """
    if type(value) in (int, float) and value in _SMALL:
        return _SMALL[value]
    if isinstance(value, Fraction):
        return value
    if hasattr(value, "denominator"):  # also the integers of NumPy and the rationals of SymPy
        return Fraction(int(value.numerator), int(value.denominator))
    try:
        if isinstance(value, str):
            return read_number(plain(Source(value).whole()))
        if abs((decimal := Decimal(str(value))).adjusted()) <= limits.EXPONENT:
            return Fraction(decimal)
    except (ArithmeticError, ValueError):
        pass
    raise InputError(f"{name} holds {str(value)[:40]}, which is no finite rational number")


def as_list(array: Any) -> Any:
    """Nested lists for an array or a matrix of any library, and anything else as it is."""
    if array is None or type(array) is list:
        return array
    array = (
        array.toarray()
        if hasattr(array, "toarray")
        else getattr(array, "to_numpy", lambda: array)()
    )
    if str(getattr(array, "dtype", "")) in ("float16", "float32"):
        array = array.astype(str).astype(
            float
        )  # as they print, and not as the doubles that they are
    if hasattr(array, "tolist"):
        return array.tolist()
    return list(array) if isinstance(array, tuple | range | Iterator) else array


def flattened(array: Any) -> list[Any]:
    """The entries of a number, a row or a column. None has none."""
    entries = as_list(array)
    if not isinstance(entries, list):
        return [] if entries is None else [entries]
    nested = [
        as_list(entry)
        for entry in entries
        if hasattr(entry, "__len__") and not isinstance(entry, str)
    ]
    if nested and len(nested) == len(entries) and 1 in (len(nested), max(map(len, nested))):
        return [entry for row in nested for entry in row]
    return entries


def read_vector(array: Any, name: str) -> tuple[Fraction, ...]:
    if type(array) is list and set(map(type, array)) == {int}:
        return tuple([_SMALL[entry] if entry in _SMALL else Fraction(entry) for entry in array])
    return tuple([exact_number(entry, name) for entry in flattened(array)])


def read_rows(
    matrix: Any, rhs: Any, size: int, names: tuple[str, str]
) -> list[tuple[Vector, Fraction]]:
    """`names` are those of the two arguments."""
    if matrix is None and rhs is None:
        return []
    sides = read_vector(rhs, names[1])
    rows = _sparse_rows(matrix, names[0]) if hasattr(matrix, "tocsr") else _rows(matrix, names[0])
    for number, row in enumerate(rows, 1):
        if len(row) != size:
            raise InputError(
                f"row {number} of {names[0]} has {len(row)} entries, for {size} variables"
            )
    if len(rows) != len(sides):
        raise InputError(
            f"{names[0]} has {len(rows)} rows, and {names[1]} has {len(sides)} entries"
        )
    return list(zip(rows, sides, strict=True))


def _rows(matrix: Any, name: str) -> list[Vector]:
    rows = as_list(matrix)
    if not isinstance(rows, list) or (rows and not hasattr(rows[0], "__len__")):
        rows = [rows]  # one row alone
    return [row for given in rows if (row := read_vector(given, name))]


def _sparse_rows(matrix: Any, name: str) -> list[Vector]:
    matrix = matrix.tocsr(copy=True)
    matrix.sum_duplicates()
    pairs = list(zip(matrix.indices.tolist(), read_vector(matrix.data, name), strict=True))
    starts = matrix.indptr.tolist()
    spans = pairwise(starts)
    return [sparse_vector({j: a for j, a in pairs[i:k] if a}, matrix.shape[1]) for i, k in spans]


def read_limit(value: Any, is_upper: bool, name: str) -> Fraction | None:
    is_none = value is None or value != value or value == (inf if is_upper else -inf)
    return None if is_none else exact_number(value, name)


def read_bounds(bounds: Any, size: int) -> list[Limits]:
    """A pair for all the variables or for each, or SciPy's `Bounds`."""
    if hasattr(bounds, "lb"):
        sides = (each(flattened(side), size, "bounds") for side in (bounds.lb, bounds.ub))
        bounds = list(zip(*sides, strict=True))
    pairs = as_list(bounds) or [(0, None)]
    if not isinstance(pairs, list) or not hasattr(pairs[0], "__len__") or isinstance(pairs[0], str):
        pairs = [pairs]
    if any(not hasattr(pair, "__len__") or len(pair) != 2 for pair in pairs):
        raise InputError("bounds must be a pair (lower, upper), or one for each variable")
    read = [
        Limits(read_limit(lo, False, "bounds"), read_limit(hi, True, "bounds")) for lo, hi in pairs
    ]
    return each(read, size, "bounds")


def each(values: list[Any], size: int, name: str) -> list[Any]:
    if len(values) not in (1, size):
        raise InputError(f"{name} has {len(values)} entries, and needs 1 or {size}")
    return values * size if len(values) == 1 else values


def read_sense(sense: str) -> Sense:
    if (word := str(sense).lower()[:3]) not in ("max", "min"):
        raise InputError(f"the sense must be 'max' or 'min', not {str(sense)[:40]!r}")
    return "max" if word == "max" else "min"


def program_of(
    sense: Sense,
    costs: Vector,
    rows: Sequence[LinearRow],
    bounds: Sequence[Limits],
    names: Sequence[str] | None = None,
) -> LinearProgram:
    """A bound that is no sign becomes a row, after the others."""
    size, signs, more = len(costs), list[Sign](), list[LinearRow]()
    if not 0 < size <= limits.COLUMNS:
        raise InputError(f"there must be from 1 to the limit of {limits.COLUMNS} costs")
    for j, (lower, upper) in enumerate(bounds):
        is_nonnegative = lower is not None and lower.numerator >= 0
        is_nonpositive = not is_nonnegative and upper is not None and upper <= 0
        signs.append(
            "nonnegative" if is_nonnegative else "nonpositive" if is_nonpositive else "free"
        )
        if lower:
            more.append(LinearRow(_unit(j, size), ">=", lower))
        if upper is not None and (upper or not is_nonpositive):
            more.append(LinearRow(_unit(j, size), "<=", upper))
    variables = tuple(names or [f"x{j}" for j in range(1, size + 1)])
    return LinearProgram(sense, variables, costs, (*rows, *more), tuple(signs))


def _unit(j: int, size: int) -> Vector:
    return sparse_vector({j: ONE}, size)


def with_integers(program: LinearProgram, integer: Any) -> Problem:
    flags = each(flattened(integer) or [False], len(program.variables), "integrality")
    if any(flag not in (0, 1) for flag in flags):
        raise InputError("each variable is either continuous (0) or integer (1)")
    whole = (name for name, flag in zip(program.variables, flags, strict=True) if flag)
    return as_problem(program, dict.fromkeys(whole, Domain("integer")))


def array_problem(
    sense: str,
    c: Any,
    matrix: Any,
    relations: str | Sequence[str],
    b: Any,
    bounds: Any,
    names: Sequence[str] | None,
    integer: Any,
) -> Problem:
    costs = read_vector(c, "c")
    pairs = read_rows(matrix, b, len(costs), ("A", "b"))
    signs = each(flattened(relations), len(pairs), "relations")
    if not _RELATIONS.keys() >= set(signs):
        raise InputError("each relation must be one of <=, >= and =")
    if names is not None and not len(set(names := [*map(str, names)])) == len(names) == len(costs):
        raise InputError(f"there must be {len(costs)} different names")
    rows = [LinearRow(row, _RELATIONS[s], rhs) for (row, rhs), s in zip(pairs, signs, strict=True)]
    program = program_of(read_sense(sense), costs, rows, read_bounds(bounds, len(costs)), names)
    return with_integers(program, integer)
