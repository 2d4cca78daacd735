"""`check`, and the report that it returns."""

from __future__ import annotations

from typing import Any

from exactopt.api.examiner import Examiner
from exactopt.api.posing import pose
from exactopt.api.printable import Printable
from exactopt.checking.findings import Findings, Mistake, Verdict
from exactopt.document.blocks import Document, Heading, say
from exactopt.document.message import prose
from exactopt.document.messages import checking as text
from exactopt.explain.report import message, report, where
from exactopt.model.options import Options
from exactopt.read.files import Readable
from exactopt.render.json import SCHEMA, to_json
from exactopt.render.text import TextRenderer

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


def check(
    exercise: Readable, work: Readable, /, *, hint: bool = False, **options: object
) -> Report:
    """Check somebody's working for an exercise. Each is text or a path.

    With `hint`, the report says where the first mistake is, and gives no value away.
    """
    examiner = Examiner(pose(exercise, options))
    return Report(examiner.findings(work), examiner.page.options, hint)
