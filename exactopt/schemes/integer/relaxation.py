"""What a working says of a relaxation's optimum, and whether that is so."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property

from exactopt.checking.findings import Reason
from exactopt.checking.model_working import ModelLine, Word, line, typed
from exactopt.checking.paper import Paper, shown
from exactopt.document.messages.checks import integer as text
from exactopt.methods.linear.endings import LinearResult
from exactopt.methods.linear.simplex import optimise
from exactopt.model.figures import Figure, figures_in
from exactopt.model.integer import with_rows
from exactopt.model.linear import LinearProgram, LinearRow
from exactopt.numbers.matrices import Vector, unit_vector
from exactopt.numbers.polynomial import Scalar
from exactopt.read.answer import INFEASIBLE, UNBOUNDED
from exactopt.read.items import Item, read_items
from exactopt.read.passage import Source
from exactopt.read.script import Line

_VALUE = re.compile(r"(?:min|max)?[fz](?:min|max|LP)?|value|.*值", re.I)
# A rounding is less than one unit away, and a row cannot be strict.
_ALMOST = Fraction(999_999, 1_000_000)


@dataclass(frozen=True)
class Report:
    """`entries` are those of the point that are written, and `items` the claims that hold them.

    `verdict` is `infeasible` or `unbounded`, with the line that says so.
    """

    entries: Mapping[str, Figure] = field(default_factory=dict)
    items: tuple[Item, ...] = ()
    value: Item | None = None
    verdict: tuple[str, Line] | None = None

    def __bool__(self) -> bool:
        return bool(self.entries or self.value or self.verdict)

    def continued(self, more: Report) -> Report | None:
        """None if `more` speaks of something that this has settled."""
        if not self or not more:
            return self or more
        repeats = self.entries.keys() & more.entries.keys() or (self.value and more.value)
        if repeats or self.verdict or more.verdict:
            return None
        entries = {**self.entries, **more.entries}
        return Report(entries, (*self.items, *more.items), self.value or more.value)


def read_report(written: Line, items: Iterable[Item], variables: Sequence[str]) -> Report:
    """From those items of a line that may belong to it. Each figure is the first of its kind."""
    report = Report()
    for item in map(_uncompared, items):
        if not all(isinstance(figure.value, Fraction) for figure in figures_in(item.value)):
            continue
        if entries := _entries(item, variables):
            report = report.continued(Report(entries, (item,))) or report
        elif isinstance(item.value, Figure) and _VALUE.fullmatch(item.key.stem):
            report = report.continued(Report(value=item)) or report
    if not report:
        for verdict, words in (("infeasible", INFEASIBLE), ("unbounded", UNBOUNDED)):
            if written.says(words):
                return Report(verdict=(verdict, written))
    return report


def _uncompared(item: Item) -> Item:
    """The `f = 18` of `f = 18 < 19`. The item itself then stays unchecked."""
    found = re.match(r"[^<>=]+=[^<>]+(?=[<>])", item.text)
    parts = read_items(Source(found[0]).whole(), frozenset()) if found else []
    return replace(parts[0], line=item.line) if len(parts) == 1 else item


def _entries(item: Item, variables: Sequence[str]) -> dict[str, Figure]:
    if isinstance(item.value, Figure):
        names = (key.name for key in item.keys if key.name in variables and not key.argument)
        is_only = len(variables) == 1 and item.key.name == "x"
        return dict.fromkeys(variables if is_only else names, item.value)
    listed = next((key.names for key in item.keys if key.names), variables)
    is_point = item.key.names or item.key.stem in ("x", "X")
    if not item.value or not is_point or len(item.value) < len(listed):
        return {}
    pairs = zip(listed, item.value, strict=False)
    return {name: entry for name, entry in pairs if name in variables and isinstance(entry, Figure)}


@dataclass(frozen=True)
class Reading:
    """A relaxation as the working has it: what is left out or rounded is filled in."""

    status: str
    point: Vector | None = None
    value: Scalar | None = None
    is_right: bool = True


@dataclass(frozen=True)
class Relaxation:
    program: LinearProgram

    @cached_property
    def solved(self) -> LinearResult:
        return optimise(self.program)

    def optimum_near(self, entries: Mapping[str, Figure]) -> Vector | Reason:
        """An optimum that agrees with these entries, or why there is none."""
        program, solved = self.program, self.solved
        own = program.named(solved.point)
        if all(figure.agrees(own[name]) for name, figure in entries.items()):
            return solved.point
        simplest = {name: Figure(figure.unrounded) for name, figure in entries.items()}
        for figures in (simplest, entries):
            near = optimise(with_rows(program, _box(figures, program.variables)))
            if near.x and near.objective == solved.objective:
                return near.point
        return "not-optimal" if near.x else "infeasible"

    def judge(self, paper: Paper, report: Report, step: int) -> Reading:
        """It is one mistake at most."""
        solved, value = self.solved, report.value
        claims = [*report.items, *filter(None, [value])]
        paper.take(*claims)
        claimed, at = report.verdict or ("optimal", claims[0] if claims else None)
        if not at:
            return Reading(solved.status, solved.point if solved.x else None, solved.objective)
        words = text.WRONG_STATUS(found=text.HAS[claimed](), expected=text.HAS[solved.status]())
        fields = {"step": step, "column": "status", "found": claimed, "expected": solved.status}
        if not paper.require(claimed == solved.status, "relaxation", at, words, **fields):
            return self._as_written(report)
        if report.verdict:
            return Reading(claimed)
        point = self.optimum_near(report.entries)
        if isinstance(point, str):
            words = text.WRONG_POINT[point](value=solved.objective)
            paper.fault("relaxation", at, words, step=step, column="x", reason=point)
            return self._as_written(report)
        if value and isinstance(figure := value.value, Figure):
            rounded = self._filled(report.entries, point)
            holds = any(map(figure.agrees, (solved.objective, self.program.value(rounded))))
            words = text.WRONG_VALUE(found=shown(figure), expected=solved.objective)
            fields |= {"column": "f", "found": figure.value, "expected": solved.objective}
            if not paper.require(holds, "relaxation", value, words, **fields):
                return Reading("optimal", point, figure.value, is_right=False)
        return Reading("optimal", point, solved.objective)

    def _as_written(self, report: Report) -> Reading:
        if report.verdict:
            return Reading(report.verdict[0], is_right=False)
        filling = self.solved.point if self.solved.x else (Fraction(0),) * len(self.program.costs)
        exact = {name: Figure(figure.unrounded) for name, figure in report.entries.items()}
        point = self._filled(exact, filling)
        written = report.value.value if report.value else None
        value = written.value if isinstance(written, Figure) else self.program.value(point)
        return Reading("optimal", point if exact else None, value, is_right=False)

    def _filled(self, entries: Mapping[str, Figure], filling: Vector) -> Vector:
        pairs = self.program.named(filling).items()
        return tuple(entries[name].value if name in entries else entry for name, entry in pairs)


def _box(entries: Mapping[str, Figure], variables: Sequence[str]) -> Iterable[LinearRow]:
    for name, figure in entries.items():
        unit = unit_vector(variables.index(name), len(variables))
        yield LinearRow(unit, ">=", figure.value - _ALMOST * figure.slack)
        yield LinearRow(unit, "<=", figure.value + _ALMOST * figure.slack)


def model_report(solved: LinearResult, label: str = "", *values: object) -> ModelLine:
    """`label` is a pattern for the `values`. The template does not tell if there is a point."""
    place = typed(solved.program.costs, blank=True) if len(solved.program.costs) > 1 else "_"
    blank = f"{label.format(*'_' * len(values))}x = {place}, f = _"
    if not solved.x:
        verdict = Word(solved.status, ["f = 0"])
        return line(label + "{}", *values, verdict).as_blank(blank)
    return line(label + "x = {}, f = {}", *values, solved.point, solved.objective).as_blank(blank)
