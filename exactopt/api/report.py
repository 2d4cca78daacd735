"""`check`, and the report that it returns."""

from __future__ import annotations

from typing import Any

from exactopt.api.posing import Posed, pose
from exactopt.api.printable import Printable
from exactopt.certify import certify
from exactopt.checking.columns import Columns
from exactopt.checking.findings import Findings, Mistake, Verdict
from exactopt.checking.tableaux import check_tableaux
from exactopt.document.blocks import Document, Heading, say
from exactopt.document.message import prose
from exactopt.document.messages import checking as text
from exactopt.explain.page import Page
from exactopt.explain.report import message, report, where
from exactopt.methods.linear.simplex import optimise
from exactopt.model.errors import OptionError
from exactopt.model.linear import linear_program
from exactopt.model.options import Options
from exactopt.model.working import Working
from exactopt.read.files import Readable, load, read_text
from exactopt.read.spreadsheet import as_text
from exactopt.read.table_header import Expected
from exactopt.read.working import read_working
from exactopt.render.json import SCHEMA, to_json
from exactopt.render.text import TextRenderer

_PLAIN_TABLEAUX = {
    f"linear.{module}"
    for module in ("simplex", "revised", "dual_simplex", "graphical", "bases", "sensitivity")
}
_KEPT_IN_A_HINT = ("kind", "step", "row", "column", "line")


class Report(Printable):
    """What is wrong with a working, if anything.

    >>> found = check("max x1 + 2x2; x1 + x2 <= 4; x >= 0", "answer: x = (0, 4), f = 9")
    >>> found.verdict, found.mistakes[0].expected
    ('incorrect', Fraction(8, 1))
    """

    def __init__(self, findings: Findings, options: Options, hint: bool) -> None:
        self._findings, self._page_options, self._hint = findings, options, hint

    @property
    def verdict(self) -> Verdict:
        """`correct`, `incorrect`, or `incomplete` for a working that is right so far."""
        return self._findings.verdict

    @property
    def answer_correct(self) -> bool | None:
        """Whether the answer is true, whatever the working; None if there is no answer."""
        return self._findings.answer_correct

    @property
    def mistakes(self) -> tuple[Mistake, ...]:
        """In order. Each has the fields of its JSON, with exact values."""
        return self._findings.mistakes

    def to_dict(self) -> dict[str, Any]:
        fields, words = to_json(self._findings), TextRenderer(self._options.lang).prose
        for mistake, written in zip(self.mistakes, fields["mistakes"], strict=True):
            written["message"] = words(say(*message(mistake, self._findings)))
        if self._hint and self.mistakes:
            first = {
                key: value for key, value in fields["mistakes"][0].items() if key in _KEPT_IN_A_HINT
            }
            if self.mistakes[0].kind == "label":
                del first["row"]  # which is the right label
            fields["mistakes"] = [first | {"message": words(say(where(self.mistakes[0])))}]
        return {"schema": SCHEMA, **fields}

    def __repr__(self) -> str:
        return f"<Report: {self.verdict}>"

    @property
    def _options(self) -> Options:
        return self._page_options

    def _document(self, options: Options) -> Document:
        title = Heading(prose(options.title) if options.title else text.REPORT, 1)
        return Document([title, *report(self._findings, self._hint)], options.lang)


class Examiner:
    """An exercise, solved once, against which any number of workings are checked."""

    def __init__(self, posed: Posed) -> None:
        self.page = page = posed.page
        with posed.located_errors():
            _require_tableaux(page)
            self.program = program = linear_program(page.problem)
        self._solved = optimise(program)
        certify(self._solved)
        self._columns = Columns(program)
        signs = zip(program.variables, program.signs, strict=True)
        replaced = {name for name, sign in signs if sign != "nonnegative"}
        self._expected = Expected(
            program.variables, replaced, {"z", "f", page.objective_name.lower()}
        )
        # Redundant rows may be dropped, and the dual method may add one.
        self._row_counts = range(self._columns.rank, len(program.rows) + 2)

    def working(self, work: Readable) -> Working:
        file = as_text(load(work))
        return read_text(
            file, lambda source: read_working(source, self._expected, self._row_counts)
        )

    def findings(self, work: Readable) -> Findings:
        return check_tableaux(self.working(work), self._columns, self._solved)


def _require_tableaux(page: Page) -> None:
    """The tables of any other method would be held to the wrong rules, and marked wrong."""
    changes = getattr(page.options, "changes", None)
    if page.method.module not in _PLAIN_TABLEAUX or changes:
        hint = "It checks the simplex, two-phase, Big-M and dual simplex methods."
        raise OptionError("method", f"exactopt cannot check a working by {page.method.name}", hint)


def check(
    exercise: Readable, work: Readable, /, *, hint: bool = False, **options: object
) -> Report:
    """Check somebody's tableaux and answer for a linear program. Each is text or a path.

    With `hint`, the report says where the first mistake is, and gives no value away.
    """
    examiner = Examiner(pose(exercise, options))
    return Report(examiner.findings(work), examiner.page.options, hint)
