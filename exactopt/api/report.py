"""`check`, the report that it returns, and the `template` of a working."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from exactopt.api.attempts import Attempt, attempts
from exactopt.api.examiner import Examiner
from exactopt.api.printable import Printable
from exactopt.api.sheets import open_exercises
from exactopt.checking.findings import Findings, Mistake, Verdict
from exactopt.document.blocks import Document, Heading, say
from exactopt.document.message import prose
from exactopt.document.messages import checking as text
from exactopt.explain.report import message, report, where
from exactopt.model.errors import NothingToCheckError
from exactopt.model.options import Options
from exactopt.read.files import Readable, load
from exactopt.read.spreadsheet import as_text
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

    @property
    def unjudged(self) -> tuple[int, ...]:
        """The numbers of the lines that were not checked, or not wholly."""
        return self._findings.unjudged

    @property
    def exercises(self) -> tuple[Report | None, ...]:
        """The report on each exercise; None where a sheet's has no working that can be read."""
        return (self,)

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


class SheetReport(Report):
    """On the workings for a whole sheet. An exercise that is not done leaves it `incomplete`."""

    def __init__(self, made: Sequence[Attempt], options: Options, hint: bool) -> None:
        found = [attempt.findings for attempt in made if attempt.findings]
        mistakes = tuple(mistake for findings in found for mistake in findings.mistakes)
        answers = {a.findings.answer_correct if a.findings else None for a in made}
        is_whole = all(attempt.verdict == "correct" for attempt in made)
        whole = replace(
            found[0],
            verdict="incorrect" if mistakes else "correct" if is_whole else "incomplete",
            answer_correct=False if False in answers else answers == {True} or None,
            method=None,
            mistakes=mistakes,
            unjudged=tuple(sorted(line for findings in found for line in findings.unjudged)),
        )
        super().__init__(whole, options, hint)
        self._attempts = made

    @property
    def exercises(self) -> tuple[Report | None, ...]:
        made = (attempt.findings for attempt in self._attempts)
        return tuple(Report(own, self._options, self._hint) if own else None for own in made)

    def to_dict(self) -> dict[str, Any]:
        each = [
            own.to_dict() if own else {"verdict": attempt.verdict, "mistakes": []}
            for own, attempt in zip(self.exercises, self._attempts, strict=True)
        ]
        whole = to_json(replace(self._findings, mistakes=()))
        mistakes = [mistake for own in each for mistake in own["mistakes"]]
        return {"schema": SCHEMA, **whole, "mistakes": mistakes, "exercises": each}

    def _document(self, options: Options) -> Document:
        parts = ((attempt.heading, *attempt.report(self._hint)) for attempt in self._attempts)
        return Document([block for part in parts for block in part], options.lang)


def check(
    exercise: Readable, work: Readable, /, *, hint: bool = False, **options: object
) -> Report:
    """Check somebody's working for an exercise, or for a whole sheet. Each is text or a path.

    With `hint`, the report says where the first mistake is, and gives no value away.
    """
    sheet, file = open_exercises(exercise, options, Examiner), as_text(load(work))
    made = attempts(Path(file.name or "").stem, file, sheet.items)
    if not any(attempt.findings for attempt in made):
        errors = (attempt.error for attempt in made if attempt.error)
        raise next(errors, NothingToCheckError("there is nothing to check under any heading"))
    if len(made) == 1 and made[0].findings:
        found = Report(made[0].findings, made[0].examiner.page.options, hint)
    else:
        found = SheetReport(made, sheet.options, hint)
    found.warnings = sheet.warnings
    return found


def template(exercise: Readable, /, *, filled: bool = False, **options: object) -> str:
    """An empty working to fill in, for an exercise or a sheet. If `filled`, it is the solver's.

    >>> print(template("min (x - 3)^2; x <= 1"))  # doctest: +ELLIPSIS
    # ...
    x = _, w = _
    ...
    """
    sheet = open_exercises(exercise, options, Examiner)
    parts = [examiner.template(filled) for examiner in sheet.items]
    words = TextRenderer(sheet.options.lang).words
    headed = (f"{words(text.EXERCISE(number=k))}\n{part}" for k, part in enumerate(parts, 1))
    return "\n".join(headed if parts[1:] else parts)
