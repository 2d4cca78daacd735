"""A linear or integer program as a file in the LP format of CPLEX, or in free MPS."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import count

from exactopt.model.bounded import BoundedProgram, Limits
from exactopt.model.linear import linear_program
from exactopt.model.names import numbered
from exactopt.model.problem import Problem
from exactopt.numbers.approximate import rounded
from exactopt.numbers.polynomial import ONE, ZERO, decimal_text, exact_text

_LP_NAME = re.compile(r"[A-Za-z_][\w()!#$%&,.?@{}~]{0,200}", re.A)
_LP_WORD = re.compile(
    r"m(?:ax|in)(?:imi[sz]e|imum)?|s\.t\.|st\.?|subject|such|bounds?|gen(?:erals?)?|int(?:egers?)?"
    r"|bin(?:ary|aries)?|semis?|sos|lazy|user|end|free|inf.*|nan.*",
    re.I,
)
_MPS_NAME = re.compile(r"(?!'?MARKER)[!-#%-)+-~][!-~]{0,200}")
# More than a double holds, so that other programs get the nearest one.
_DIGITS = 20


@dataclass
class Decimals:
    """Neither format has fractions. `rounded` says what each rounded decimal stands for."""

    rounded: dict[str, Fraction] = field(default_factory=dict)
    meanings: dict[str, Fraction] = field(default_factory=dict)

    def __call__(self, value: Fraction) -> str:
        size = abs(value)
        text = next(t for t in _spellings(size) if self.meanings.setdefault(t, size) == size)
        if Fraction(text) != size:
            self.rounded[text] = size
        return "-" * (value < 0) + text

    def comments(self, mark: str) -> list[str]:
        return [f"{mark} exact: {text} = {exact_text(v)}" for text, v in self.rounded.items()]


def _spellings(size: Fraction) -> Iterator[str]:
    if exact := decimal_text(size):
        return (exact + ("" if "." in exact else ".") * bool(k) + "0" * k for k in count())
    return (format(rounded(size, digits), "f") for digits in count(_DIGITS))


@dataclass(frozen=True)
class _Model:
    """`ranges` are the rows, each with its name; the two sides of a range are one."""

    program: BoundedProgram
    columns: Sequence[str]
    ranges: Sequence[tuple[str, Mapping[int, Fraction], Limits]]
    integers: Sequence[int]
    renamed: Sequence[str]

    @classmethod
    def of(cls, problem: Problem, is_name: Callable[[str], object]) -> _Model:
        linear = linear_program(replace(problem, domains={}), sparse=True)
        program = BoundedProgram.of(linear, lambda i: not linear.rows[i].name)
        bounds = list(program.bounds)
        integers = [j for j, name in enumerate(problem.variables) if name in problem.domains]
        for j in integers:
            if problem.domains[problem.variables[j]].kind == "binary":
                bounds[j] = bounds[j].within(Limits(ZERO, ONE))
        rows: list[tuple[str, Mapping[int, Fraction], Limits]] = []
        for i, entries, limits in zip(program.origins, program.rows, program.limits, strict=True):
            name = linear.rows[i].name
            if name and rows and rows[-1][:2] == (name, entries) and rows[-1][2].meets(limits):
                limits = limits.within(rows.pop()[2])
            rows.append((name, entries, limits))
        columns = _names(problem.variables, "x", is_name)
        names = _names([name for name, _, _ in rows], "c", lambda n: n != "obj" and is_name(n))
        pairs = zip(columns, problem.variables, strict=True)
        return cls(
            replace(program, bounds=bounds),
            columns,
            [(name, *row[1:]) for name, row in zip(names, rows, strict=True)],
            integers,
            [f"{new} is {old}" for new, old in pairs if new != old],
        )


def _names(own: Sequence[str], stem: str, is_name: Callable[[str], object]) -> list[str]:
    """With a fresh one for each that the format does not allow, or that is taken."""
    fresh, names = numbered(stem, set(own)), dict[str, None]()
    for name in own:
        names[name if name not in names and is_name(name) else next(fresh)] = None
    return list(names)


def as_lp(problem: Problem, number: Decimals) -> str:
    model = _Model.of(problem, lambda n: _LP_NAME.fullmatch(n) and not _LP_WORD.fullmatch(n))
    linear, columns = model.program.linear, model.columns

    def terms(entries: Iterable[tuple[int, Fraction]]) -> list[str]:
        written = [
            f"{'-' if a < 0 else '+'} {'' if abs(a) == 1 else number(abs(a)) + ' '}{columns[j]}"
            for j, a in entries
        ]
        return written or [f"0 {columns[0]}"]

    def statement(name: str, parts: Sequence[str]) -> str:
        text = "\0".join([f"{name}:", parts[0].removeprefix("+ "), *parts[1:]])
        return _wrapped(text.replace(" ", "\1").replace("\0", " ")).replace("\1", " ")

    # Columns are numbered as they are first met, so one with no cost may have to be named.
    costs = dict(enumerate(model.program.costs))
    met = [*(j for j, c in costs.items() if c), *(j for _, row, _ in model.ranges for j in row)]
    is_in_order = list(dict.fromkeys(met)) == list(costs)
    objective = terms((j, c) for j, c in costs.items() if c or not is_in_order)
    if constant := model.program.constant:
        objective.append(f"{'-' if constant < 0 else '+'} {number(abs(constant))}")
    lines = ["Maximize" if linear.sense == "max" else "Minimize", statement("obj", objective)]
    lines.append("Subject To")
    for name, row, limits in model.ranges:
        for k, (relation, rhs) in enumerate(limits.relations()):
            side = [*terms(row.items()), f"{relation} {number(rhs)}"]
            lines.append(statement(name + "_upper" * k, side))
    bounds = [
        _lp_bound(x, own, number) for x, own in zip(columns, model.program.bounds, strict=True)
    ]
    lines += ["Bounds", *filter(None, bounds)] if any(bounds) else []
    lines += ["General", _wrapped(" ".join(columns[j] for j in model.integers))] * bool(
        model.integers
    )
    notes = [*(f"\\ {note}" for note in model.renamed), *number.comments("\\")]
    return "\n".join([*notes, *lines, "End\n"])


def _wrapped(text: str) -> str:
    return textwrap.fill(
        text,
        100,
        initial_indent=" ",
        subsequent_indent="   ",
        break_long_words=False,
        break_on_hyphens=False,
    )


def _lp_bound(name: str, bounds: Limits, number: Decimals) -> str:
    lower, upper = bounds
    if upper is None:
        return f" {name} free" if lower is None else f" {name} >= {number(lower)}" if lower else ""
    if lower == upper:
        return f" {name} = {number(upper)}"
    return f" {'-inf' if lower is None else number(lower)} <= {name} <= {number(upper)}"


def as_mps(problem: Problem, number: Decimals) -> str:
    model = _Model.of(problem, _MPS_NAME.fullmatch)
    program, integers = model.program, set(model.integers)
    entries = [[("obj", cost)] for cost in program.costs]
    kinds, rhs, ranges = [_card("N", "obj")], [("obj", -program.constant)], []
    for name, row, limits in model.ranges:
        (relation, b), *other = limits.relations()
        kinds.append(_card({"<=": "L", ">=": "G", "=": "E"}[relation], name))
        rhs.append((name, b))
        ranges += [_card("", "RNG", name, number(upper - b)) for _, upper in other]
        for j, entry in row.items():
            entries[j].append((name, entry))
    columns, bounds = [], []
    for j, name in enumerate(model.columns):
        own = [_card("", name, row, number(a)) for row, a in entries[j] if a or not entries[j][1:]]
        marks = [_card("", "MARKER", "'MARKER'", "", m) for m in ("'INTORG'", "'INTEND'")]
        columns += [marks[0], *own, marks[1]] if j in integers else own
        for kind, value in _mps_bounds(program.bounds[j], j in integers):
            bounds.append(_card(kind, "BND", name, "" if value is None else number(value)))
    sections = {
        "OBJSENSE": ["    MAX"] if program.linear.sense == "max" else [],
        "ROWS": kinds,
        "COLUMNS": columns,
        "RHS": [_card("", "RHS", row, number(b)) for row, b in rhs if b],
        "RANGES": ranges,
        "BOUNDS": bounds,
    }
    lines = (
        line
        for head, cards in sections.items()
        if cards or head == "RHS"
        for line in (head, *cards)
    )
    notes = [*(f"* {note}" for note in model.renamed), *number.comments("*")]
    return "\n".join([*notes, "NAME          PROBLEM", *lines, "ENDATA\n"])


def _card(kind: str, name: str, other: str = "", value: str = "", last: str = "") -> str:
    """In the columns of the fixed format, as far as the fields are short enough."""
    return f" {kind:2} {name:8}  {other:8}  {value:>12}   {last}".rstrip()


def _mps_bounds(bounds: Limits, is_integer: bool) -> Iterator[tuple[str, Fraction | None]]:
    """Nothing is left to a default on which readers differ."""
    lower, upper = bounds
    if lower == upper:
        yield ("FR", None) if lower is None else ("FX", lower)
        return
    if lower != 0 or (upper is not None and upper < 0):
        yield ("MI", None) if lower is None else ("LO", lower)
    if upper is not None or is_integer:
        yield ("PL", None) if upper is None else ("UP", upper)
