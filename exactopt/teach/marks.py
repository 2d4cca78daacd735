"""The marks of a class, and the files that they are written to."""

from __future__ import annotations

import os
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path
from typing import Any

from exactopt.api.printable import Printable, write_whole
from exactopt.document.blocks import Block, Document, Heading, listed, say
from exactopt.document.message import Words, verbatim
from exactopt.document.messages import checking as text
from exactopt.model.errors import InputError
from exactopt.model.options import Options
from exactopt.model.rubric import PARTS, as_decimal
from exactopt.numbers.polynomial import ZERO
from exactopt.render.json import SCHEMA, to_json
from exactopt.render.spreadsheet import Sheet, SheetCell, to_csv, to_xlsx
from exactopt.render.text import TextRenderer

FEEDBACK_SUFFIX = "-feedback"
SPREADSHEETS = (".xlsx", ".csv")
_WORST_FIRST = ("unreadable", "incorrect", "incomplete", "correct")


@dataclass(frozen=True, kw_only=True)
class Mark:
    """One student's result. `mistakes` holds kinds and likely causes; `feedback` is HTML.

    For a whole sheet, `exercises` holds the result of each.
    """

    student: str
    variant: int | None = None
    verdict: str
    parts: Mapping[str, Fraction] = field(default_factory=dict)
    mistakes: tuple[tuple[str, str | None], ...] = ()
    note: str = ""
    feedback: str = field(default="", repr=False)
    exercises: tuple[Mark, ...] = ()

    @classmethod
    def of_sheet(cls, marks: Sequence[Mark]) -> Mark:
        """It has no score while any part cannot be read."""
        verdicts = {"incomplete" if mark.verdict == "missing" else mark.verdict for mark in marks}
        parts = {part: sum((m.parts.get(part, ZERO) for m in marks), ZERO) for part in PARTS}
        return cls(
            student=marks[0].student,
            verdict=min(verdicts, key=_WORST_FIRST.index),
            parts={} if "unreadable" in verdicts else parts,
            mistakes=tuple(mistake for mark in marks for mistake in mark.mistakes),
            note=" ".join(f"({k}) {mark.note}" for k, mark in enumerate(marks, 1) if mark.note),
            exercises=tuple(marks),
        )

    def published(self) -> dict[str, Any]:
        own = {"score": self.score, **self.parts, "verdict": self.verdict}
        each = {"exercises": [m.published() for m in self.exercises]} if self.exercises else {}
        return {**own, "mistakes": len(self.mistakes), "note": self.note, **each}

    @property
    def score(self) -> Fraction | None:
        """None for a file that could not be read, which is for the teacher to look at."""
        return sum(self.parts.values(), Fraction()) if self.parts else None


class Marks(Printable):
    """`rows` holds a `Mark` for each student, in the order of their names."""

    def __init__(self, rows: Sequence[Mark], total: Fraction, options: Options) -> None:
        self.rows = tuple(rows)
        self.total = total
        self._page_options = options

    @property
    def commonest(self) -> list[tuple[str, str | None, int]]:
        """Each kind and cause of mistake, with the number of students who made it."""
        made = Counter(mistake for row in self.rows for mistake in dict.fromkeys(row.mistakes))
        return [(kind, cause, count) for (kind, cause), count in made.most_common()]

    def to_dict(self) -> dict[str, Any]:
        students = [
            {"student": r.student, "variant": r.variant, **r.published()} for r in self.rows
        ]
        commonest = [
            {"kind": kind, "cause": cause, "students": n} for kind, cause, n in self.commonest
        ]
        return {
            "schema": SCHEMA,
            **to_json({"total": self.total, "students": students, "commonest": commonest}),
        }

    def save(self, path: str | os.PathLike[str], **options: object) -> None:
        """Write the marks, also as .xlsx or .csv, and the feedback in a folder beside them."""
        path = Path(path)
        if path.suffix.lower() in SPREADSHEETS:
            sheets = self._sheets(self._with(options))
            write_whole(
                path, to_xlsx(sheets) if path.suffix.lower() == ".xlsx" else to_csv(sheets[0])
            )
        else:
            super().save(path, **options)
        self._save_feedback(feedback_folder(path))

    def __repr__(self) -> str:
        return f"<Marks of {len(self.rows)} students>"

    @property
    def _options(self) -> Options:
        return self._page_options

    def _document(self, options: Options) -> Document:
        blocks: list[Block] = []
        for sheet in self._sheets(options):
            head, *rows = [
                [verbatim(text="" if cell is None else cell) for cell in row] for row in sheet.rows
            ]
            blocks.append(Heading(verbatim(text=sheet.name), 2 if blocks else 1))
            blocks.append(listed(head, rows, rules=(1,)) if rows else say(text.NO_MISTAKES))
        return Document(blocks, options.lang)

    def _sheets(self, options: Options) -> list[Sheet]:
        words = TextRenderer(options.lang).words
        numbers = range(1, max(len(row.exercises) for row in self.rows) + 1)
        has_variants = not numbers and any(row.variant for row in self.rows)
        parts = [part for part in PARTS if any(part in row.parts for row in self.rows)]

        def heads(*keys: str) -> list[SheetCell]:
            return [words(text.HEADS[key]) for key in keys]

        def line(row: Mark) -> list[SheetCell]:
            scores = {k: m.score for k, m in enumerate(row.exercises, 1)} or {
                row.variant or 0: row.score
            }
            marks = [
                row.score,
                *(map(scores.get, numbers) if numbers else map(row.parts.get, parts)),
            ]
            count = len(row.mistakes) if row.parts else None
            figures = [None if value is None else as_decimal(value) for value in marks]
            return [
                row.student,
                *[row.variant] * has_variants,
                *figures,
                words(text.VERDICT_WORD[row.verdict]),
                count,
                row.note,
            ]

        def named(kind: str, cause: str | None) -> Words:
            return (
                text.KIND_AND_CAUSE(kind=text.KIND[kind](), cause=text.CAUSE[cause]())
                if cause
                else text.KIND[kind]
            )

        head = heads("student", *["variant"] * has_variants, "score")
        head += [words(text.EXERCISE(number=k)) for k in numbers] or heads(*parts)
        marks = [[*head, *heads("verdict", "mistakes", "note")], *map(line, self.rows)]
        common = [heads("students", "mistake")]
        common += [[count, words(named(kind, cause))] for kind, cause, count in self.commonest]
        return [Sheet(words(text.MARKS), marks), Sheet(words(text.COMMONEST), common)]

    def _save_feedback(self, folder: Path) -> None:
        for row in self.rows:
            page = folder / (re.sub(r"[\x00-\x1f]", "_", row.student) + ".html")
            try:
                page.parent.mkdir(parents=True, exist_ok=True)
                page.write_text(row.feedback, encoding="utf-8")
            except OSError as error:
                raise InputError(f"cannot write {page}: {error.strerror}") from None


def feedback_folder(marks_file: Path) -> Path:
    return marks_file.with_name(marks_file.stem + FEEDBACK_SUFFIX)
