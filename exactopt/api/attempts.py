"""What one student's file holds for each exercise of a sheet."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from exactopt.api.examiner import Examiner
from exactopt.api.variants import are_variants, variant_of
from exactopt.checking.findings import Findings, Verdict
from exactopt.document.blocks import Block, Heading, say, warn
from exactopt.document.message import verbatim
from exactopt.document.messages import checking as text
from exactopt.explain.report import report
from exactopt.model.errors import InputError, NothingToCheckError
from exactopt.read.files import File, read_text
from exactopt.read.passage import Passage
from exactopt.read.sections import sections_of


@dataclass(frozen=True)
class Attempt:
    """At the exercise of this `number`. With neither `findings` nor `error`, none was made."""

    number: int
    examiner: Examiner
    findings: Findings | None = None
    error: InputError | None = None

    @property
    def verdict(self) -> Verdict | Literal["missing", "unreadable"]:
        return self.findings.verdict if self.findings else "unreadable" if self.error else "missing"

    @property
    def heading(self) -> Heading:
        title = self.examiner.page.options.title
        return Heading(verbatim(text=title) if title else text.EXERCISE(number=self.number), 1)

    def report(self, hint: bool) -> Iterator[Block]:
        if self.findings:
            yield from report(self.findings, hint)
        elif self.error:
            yield warn(text.UNREADABLE(why=f"{self.error.summary}. {self.error.hint}"))
        else:
            yield say(text.NOT_ATTEMPTED)


def attempts(student: str, file: File, examiners: Sequence[Examiner]) -> list[Attempt]:
    """One for each exercise or, on a sheet of variants, one for the student's own."""
    titles = [examiner.page.options.title for examiner in examiners]
    sections = read_text(file, lambda s: sections_of(s.whole(), titles)) if examiners[1:] else {}
    is_exam = len(sections) > 1 or not are_variants(examiners)
    if is_exam and sections:
        if (last := max(sections)) >= len(examiners):
            cause = f"this is for exercise {last + 1}, and the sheet has {len(examiners)}"
            raise sections[last].error(cause)
        return [_attempt(i + 1, own, sections.get(i)) for i, own in enumerate(examiners)]
    position = variant_of(student, file, examiners)
    made = Attempt(position + 1, examiners[position], examiners[position].findings(file))
    others = (Attempt(number, own) for number, own in enumerate(examiners, 1))
    return (
        [made if other.number == made.number else other for other in others] if is_exam else [made]
    )


def _attempt(number: int, examiner: Examiner, section: Passage | None) -> Attempt:
    try:
        return Attempt(number, examiner, examiner.findings_in(section) if section else None)
    except InputError as error:
        is_blank = isinstance(error, NothingToCheckError) and error.is_blank
        return Attempt(number, examiner, error=None if is_blank else error)
