"""Which exercise of a sheet a student's working is for."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction

from exactopt.api.examiner import Examiner
from exactopt.checking.paper import Paper
from exactopt.model.errors import InputError
from exactopt.model.linear import LinearProgram
from exactopt.model.working import RHS, WrittenTable
from exactopt.numbers.polynomial import coefficient
from exactopt.read.characters import plain_characters
from exactopt.read.files import File, read_text
from exactopt.read.passage import Source
from exactopt.read.script import read_lines
from exactopt.schemes.linear.simplex import Tableaux

_NAMED = re.compile(r"^[\W_]*(?:variant|version|试卷)[\s:#,]*([0-9]{1,4})\b", re.I | re.M)
_IN_FILE_NAME = re.compile(r"(?:^|[\W_])v(?:ariant)?[-_ ]?([0-9]{1,4})(?![0-9])", re.I)
_LIKENESS = Fraction(7, 10)


def are_variants(examiners: Sequence[Examiner]) -> bool:
    """Whether the exercises differ only in their figures, so that a student does one of them."""
    pages = [examiner.page for examiner in examiners]
    return (
        len({(p.method.name, p.problem.variables, len(p.problem.constraints)) for p in pages}) == 1
    )


def variant_of(student: str, file: File, examiners: Sequence[Examiner]) -> int:
    """Its position in the sheet, from 0: by a title or a number, or else by its figures."""
    if len(examiners) == 1:
        return 0
    titles = [(examiner.page.options.title or "").casefold() for examiner in examiners]
    if titles.count(student.casefold()) == 1:
        return titles.index(student.casefold())
    named = _IN_FILE_NAME.search(student) or read_text(file, _named_within)
    if named:
        if not 1 <= int(named[1]) <= len(examiners):
            raise InputError(f"it is for variant {named[1]}, and the sheet has {len(examiners)}")
        return int(named[1]) - 1
    likeness = [_likeness(examiner, file) for examiner in examiners]
    if max(likeness) < _LIKENESS or likeness.count(max(likeness)) > 1:
        what, line = (
            ("variant", "variant: 7") if are_variants(examiners) else ("exercise", "Exercise 2")
        )
        hint = f"Start each working with a line such as: {line}"
        raise InputError(f"it is not clear which {what} this is for", hint=hint)
    return likeness.index(max(likeness))


def _named_within(source: Source) -> re.Match[str] | None:
    return _NAMED.search(plain_characters(source.whole()[:2000]).text)


def _likeness(examiner: Examiner, file: File) -> Fraction:
    """The share of the figures that are right, or that belong in the first table."""
    scheme, problem = examiner.scheme, examiner.page.problem
    with suppress(InputError):
        if isinstance(scheme, Tableaux):
            tables = read_text(
                file, lambda s: scheme.tables_in(Paper(read_lines(s.whole(), problem.variables)))
            )
            if tables:
                return _share_in(tables[0], scheme.solved.program)
        findings = examiner.findings(file)
        # After a slip the rest follows through, so any mistake tells more than its one figure.
        return Fraction(findings.figures, findings.figures + 2 * len(findings.mistakes) or 1)
    return Fraction()


def _share_in(table: WrittenTable, program: LinearProgram) -> Fraction:
    names = (*program.variables, RHS)
    wanted = Counter(
        (name, abs(coefficient(a)))
        for row in program.rows
        for name, a in zip(names, (*row.coefficients, row.rhs), strict=True)
    )
    written = Counter(
        (name, abs(coefficient(cell.value)))
        for row in table.rows
        for name, cell in row.cells.items()
    )
    return Fraction((wanted & written).total(), wanted.total() or 1)
