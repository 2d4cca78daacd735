"""What MPS and LP files share: exact decimals, and rows and columns with bounds."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from exactopt.model import limits
from exactopt.model.errors import InputError, Notice, Place
from exactopt.model.expression import Expression, Product, Sum
from exactopt.model.problem import Constraint, Domain, Objective, Problem, Sense
from exactopt.numbers.polynomial import ONE, ZERO
from exactopt.read.passage import Source

INFINITY = re.compile(r"[-+]?inf(?:inity)?", re.I)
_DECIMAL = re.compile(r"([-+]?)(?=\.?[0-9])([0-9]*)(?:\.([0-9]*))?(?:[eEdD]([-+]?[0-9]{1,9}))?")
# The comment by which `convert` says what a decimal stands for.
_EXACT = re.compile(r"^[*\\] exact: ([0-9.]+) = ([0-9]{1,4000})/([1-9][0-9]{0,3999})[ \t]*$", re.M)
_NO_BOUND = 10**30


class NoNumberError(Exception):
    """Carries the cause."""


class Numbers(dict[str, Fraction]):
    """Each decimal of a file by its text, read when it is first looked up."""

    def __init__(self, source: Source) -> None:
        super().__init__()
        for text, top, bottom in _EXACT.findall(source.text):
            self[text] = Fraction(int(top), int(bottom))
            self["-" + text] = -self[text]

    def __missing__(self, text: str) -> Fraction:
        if not (found := _DECIMAL.fullmatch(text)):
            raise NoNumberError(f"syntax error: '{text[:40]}' is not a number")
        sign, whole, places, exponent = found.groups("")
        if len(text) > limits.DIGITS:
            raise NoNumberError(f"this number is over the limit of {limits.DIGITS} digits")
        if abs(power := int(exponent or 0)) > limits.EXPONENT:
            raise NoNumberError(f"this exponent is beyond the limit of {limits.EXPONENT}")
        top, shift = int(sign + whole + places), power - len(places)
        self[text] = number = Fraction(top * 10**shift) if shift >= 0 else Fraction(top, 10**-shift)
        return number

    def bound(self, text: str, is_upper: bool) -> Fraction | None:
        """None for no bound, which may also be written 1e30."""
        if not INFINITY.fullmatch(text) and abs(self[text]) < _NO_BOUND:
            return self[text]
        if text.startswith("-") == is_upper:
            raise NoNumberError(f"no value meets the bound {text[:40]}")
        return None


@dataclass(slots=True)
class Column:
    place: Place
    lower: Fraction | None = ZERO
    upper: Fraction | None = None
    is_integer: bool = False


@dataclass(slots=True)
class Row:
    place: Place
    name: str = ""
    terms: dict[str, Fraction] = field(default_factory=dict)
    lower: Fraction | None = None
    upper: Fraction | None = None

    def add(self, column: str, entry: Fraction) -> None:
        self.terms[column] = self.terms[column] + entry if column in self.terms else entry

    def expression(self, constant: Fraction = ZERO) -> Expression:
        terms: list[Expression] = [Product((a, name)) for name, a in self.terms.items() if a]
        return Sum((*terms, constant) if constant or not terms else tuple(terms))


@dataclass
class Model:
    """A variable is >= 0 unless its column says otherwise."""

    sense: Sense = "min"
    objective: Row | None = None
    constant: Fraction = ZERO
    rows: list[Row] = field(default_factory=list)
    columns: dict[str, Column] = field(default_factory=dict)
    notices: list[Notice] = field(default_factory=list)

    def new_column(self, name: str, place: Place) -> Column:
        if len(self.columns) >= limits.COLUMNS:
            raise InputError(f"there are more variables than the limit of {limits.COLUMNS}", place)
        if len(name) > limits.NAME:
            raise InputError(f"this name is over the limit of {limits.NAME} characters", place)
        if not name.isprintable():
            raise InputError("syntax error: this name has a control character in it", place)
        self.columns[name] = Column(place)
        return self.columns[name]

    def problem(self, source: Source) -> Problem:
        if not self.columns:
            raise InputError(f"{source.file or 'the file'} has no variable")
        row = self.objective or Row(source.place(0))
        return Problem(
            Objective(self.sense, row.expression(self.constant), place=row.place),
            (*self._rows(), *self._bounds()),
            tuple(self.columns),
            domains=self._domains(),
            notices=tuple(self.notices),
        )

    def _rows(self) -> Iterator[Constraint]:
        for number, row in enumerate(self.rows, 1):
            name = row.name or f"R{number}"
            yield from _between(row.expression(), row.lower, row.upper, row.place, name)

    def _bounds(self) -> Iterator[Constraint]:
        for name, column in self.columns.items():
            lower, upper = column.lower, None if _is_binary(column) else column.upper
            if lower is not None and (lower > 0 or lower == upper == 0):
                # The sign spares the simplex method from splitting the variable.
                yield Constraint(name, ">=", ZERO, column.place)
            yield from _between(name, lower, upper, column.place)

    def _domains(self) -> Mapping[str, Domain]:
        return {
            name: Domain("binary" if _is_binary(column) else "integer", column.place)
            for name, column in self.columns.items()
            if column.is_integer
        }


def _is_binary(column: Column) -> bool:
    return column.is_integer and column.lower == ZERO and column.upper == ONE


def _between(
    left: Expression, lower: Fraction | None, upper: Fraction | None, place: Place, name: str = ""
) -> Iterator[Constraint]:
    if lower is not None:
        yield Constraint(left, "=" if lower == upper else ">=", lower, place, name)
    if upper is not None and upper != lower:
        yield Constraint(left, "<=", upper, place, name)
