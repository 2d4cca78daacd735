"""MPS files, in free or fixed format."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from fractions import Fraction

from exactopt.model.errors import InputError, Notice, Place
from exactopt.model.problem import Problem
from exactopt.numbers.polynomial import ONE, ZERO
from exactopt.read.model_file import Column, Model, NoNumberError, Numbers, Row
from exactopt.read.passage import Source

_FIELDS = ((1, 3), (4, 12), (14, 22), (24, 36), (39, 47), (49, 61))
_NOT_READ = {
    **dict.fromkeys(("QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX"), "quadratic terms"),
    **dict.fromkeys(("SOS", "SETS"), "special ordered sets"),
    "CSECTION": "cones",
    "INDICATORS": "indicator constraints",
}
_WITH_VALUE = ("UP", "LO", "FX", "LI", "UI")
_WITHOUT_VALUE = ("FR", "MI", "PL", "BV")


def read_mps(source: Source) -> Problem:
    """Spaces part the fields, unless the file makes sense only with spaces in its names."""
    try:
        return _Reader(source, str.split).read()
    except InputError as free:
        try:
            return _Reader(source, _fixed_fields).read()
        except InputError as fixed:
            raise max(free, fixed, key=lambda error: error.line or 0) from None


def _fixed_fields(line: str) -> list[str]:
    fields = [field for start, stop in _FIELDS if (field := line[start:stop].strip())]
    # Whatever stands outside the fields must not be lost.
    is_fixed = "".join("".join(fields).split()) == "".join(line.split())
    return fields if is_fixed else line.split()


class _Reader:
    def __init__(self, source: Source, fields_of: Callable[[str], list[str]]) -> None:
        self.source, self.fields_of = source, fields_of
        self.model, self.numbers = Model(), Numbers(source)
        self.number, self.line = 0, ""
        self.rows: dict[str, Row] = {}
        self.kinds: dict[str, str] = {}
        self.objective_name: str | None = None
        self.rhs: dict[str, Fraction] = {}
        self.ranges: dict[str, Fraction] = {}
        self.sets: dict[str, list[str]] = {}
        self.bounded: dict[str, set[str]] = {}
        self.column: str | None = None
        self.in_integers = False

    def read(self) -> Problem:
        sections = {
            "NAME": None, "OBJSENSE": self._sense, "OBJSENS": self._sense, "OBJNAME": self._name,
            "ROWS": self._row, "COLUMNS": self._entries, "RHS": self._rhs, "RANGES": self._range,
            "BOUNDS": self._bound,
        }  # fmt: skip
        read = None
        for self.number, self.line in enumerate(self.source.text.split("\n"), 1):  # noqa: B020
            line = self.line
            if line.startswith("*") or not (fields := self.fields_of(line)):
                continue
            word, *rest = line.upper().split() if not line[0].isspace() else [""]
            if word == "ENDATA":
                return self._problem()
            if word in _NOT_READ:
                raise self._error(f"{_NOT_READ[word]} are not read from MPS")
            # A set of right-hand sides may itself be called RHS.
            if word in sections and (len(rest) < 2 or word == "NAME"):
                read, fields = sections[word], line.split()[1:] if word.startswith("OBJ") else []
            elif not read:
                raise self._error("syntax error: this line is in no section", fields[0])
            if read and fields:
                try:
                    read(_without_comment(fields) if "$" in line else fields)
                except NoNumberError as error:
                    raise self._error(str(error), fields[-1]) from None
        raise self._error("the file ends without ENDATA", hint="It may have been cut short.")

    def _sense(self, fields: list[str]) -> None:
        if len(fields) > 1 or fields[0].upper()[:3] not in ("MAX", "MIN"):
            raise self._error("syntax error: the sense must be MAX or MIN", fields[0])
        self.model.sense = "max" if fields[0].upper().startswith("MAX") else "min"

    def _name(self, fields: list[str]) -> None:
        self.objective_name = fields[0]

    def _row(self, fields: list[str]) -> None:
        if len(fields) != 2 or (kind := fields[0].upper()) not in ("N", "L", "G", "E"):
            raise self._error("syntax error: a row is N, L, G or E, and then its name")
        if (name := fields[1]) in self.rows:
            raise self._error(f"there is a row {name[:40]} already", name)
        self.rows[name], self.kinds[name] = Row(self._place(), name), kind
        if kind != "N":
            self.model.rows.append(self.rows[name])
        elif not self.model.objective and self.objective_name in (None, name):
            self.model.objective = self.rows[name]

    def _entries(self, fields: list[str]) -> None:
        if len(fields) > 1 and fields[-2].strip("'\"") == "MARKER" and fields[-1][-1].isascii():
            marker = fields[-1].strip("'\"")
            if marker in ("INTORG", "INTEND"):
                self.in_integers = marker == "INTORG"
                return
        if len(fields) % 2:  # a blank name repeats the one above
            self.column, *fields = fields
            if self.column not in self.model.columns:
                self.model.new_column(self.column, self._place()).is_integer = self.in_integers
        if self.column is None:
            raise self._error("syntax error: this entry has no column")
        for row, entry in self._pairs(fields):
            row.add(self.column, entry)

    def _rhs(self, fields: list[str]) -> None:
        self._vector("RHS", self.rhs, fields)

    def _range(self, fields: list[str]) -> None:
        self._vector("RANGES", self.ranges, fields)

    def _vector(self, section: str, values: dict[str, Fraction], fields: list[str]) -> None:
        if self._is_first_set(section, fields[0] if len(fields) % 2 else None):
            for row, value in self._pairs(fields[len(fields) % 2 :]):
                if values.setdefault(row.name, value) != value:
                    raise self._error(f"the row {row.name[:40]} has two values under {section}")

    def _pairs(self, fields: list[str]) -> Iterator[tuple[Row, Fraction]]:
        if not fields:
            raise self._error("syntax error: a row's name and a number are missing")
        for i in range(0, len(fields), 2):
            if (row := self.rows.get(fields[i])) is None:
                raise self._error(f"there is no row '{fields[i][:40]}' under ROWS", fields[i])
            yield row, self.numbers[fields[i + 1]]

    def _bound(self, fields: list[str]) -> None:
        kind, rest, columns = fields[0].upper(), fields[1:], self.model.columns
        if kind not in (*_WITH_VALUE, *_WITHOUT_VALUE):
            what = "semi-continuous variables are" if kind == "SC" else f"'{kind[:40]}' is a bound"
            raise self._error(f"{what} not read from MPS", fields[0])
        has_value = kind in _WITH_VALUE or len(rest) == 3 or (rest[1:] and rest[1] not in columns)
        value = rest.pop() if has_value and rest else ""
        if len(rest) not in (1, 2):
            raise self._error("syntax error: a bound has its kind, a set, a column and a value")
        if (name := rest[-1]) not in columns:
            raise self._error(f"there is no column '{name[:40]}' under COLUMNS", name)
        if self._is_first_set("BOUNDS", rest[0] if rest[1:] else None):
            self._set_bound(columns[name], kind, value)
            self.bounded.setdefault(name, set()).add(kind)

    def _set_bound(self, column: Column, kind: str, value: str) -> None:
        column.place = self._place()
        column.is_integer |= kind in ("LI", "UI", "BV")
        if kind in ("LO", "LI", "FX", "MI", "FR"):
            column.lower = self.numbers.bound(value, False) if kind in _WITH_VALUE else None
        if kind in ("UP", "UI", "FX", "PL", "FR"):
            column.upper = self.numbers.bound(value, True) if kind in _WITH_VALUE else None
        if kind == "BV":
            column.lower, column.upper = ZERO, ONE

    def _is_first_set(self, section: str, name: str | None) -> bool:
        """A blank name repeats the one above."""
        names = self.sets.setdefault(section, [name or ""])
        if name and name != names[-1]:
            if len(names) == 1:
                cause = f"only the first set under {section} is used, and not {name[:40]}"
                self.model.notices.append(Notice(cause, self._place()))
            names.append(name)
        return names[-1] == names[0]

    def _problem(self) -> Problem:
        model = self.model
        if self.objective_name and not model.objective:
            raise self._error(f"there is no N row '{self.objective_name[:40]}' for the objective")
        for row in model.rows:
            row.lower, row.upper = _limits(
                self.kinds[row.name], self.rhs.get(row.name, ZERO), self.ranges.get(row.name)
            )
        model.constant = -self.rhs.get(model.objective.name, ZERO) if model.objective else ZERO
        doubts: dict[str, Place] = {}
        for name, column in model.columns.items():
            kinds = self.bounded.get(name, set())
            if kinds <= {"UP", "UI"} and column.upper is not None and column.upper < 0:
                column.lower = None
                cause = "a negative upper bound alone is read with no lower bound, and not with 0"
                doubts.setdefault(cause, column.place)
            elif column.is_integer and not kinds:
                cause = "an integer with no bounds is read as 0 to infinity, and not as 0 or 1"
                doubts.setdefault(cause, column.place)
        model.notices += (Notice(*doubt) for doubt in doubts.items())
        return model.problem(self.source)

    def _place(self, word: str = "") -> Place:
        return Place(
            self.source.file, self.number, self.line.rfind(word) + 1 if word else 1, self.line
        )

    def _error(self, cause: str, word: str = "", hint: str = "") -> InputError:
        return InputError(cause, self._place(word), hint)


def _without_comment(fields: list[str]) -> list[str]:
    """A dollar sign starts one in the place of a second row's name."""
    return next((fields[:i] for i in (2, 3) if fields[i:] and fields[i] == "$"), fields)


def _limits(
    kind: str, rhs: Fraction, width: Fraction | None
) -> tuple[Fraction | None, Fraction | None]:
    if width is None:
        return None if kind == "L" else rhs, None if kind == "G" else rhs
    other = rhs + (width if kind == "E" else abs(width) if kind == "G" else -abs(width))
    return min(rhs, other), max(rhs, other)
