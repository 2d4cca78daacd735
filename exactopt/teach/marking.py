"""`mark`: every working in a folder, scored by a rubric."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING

from exactopt.api.attempts import Attempt, attempts
from exactopt.api.examiner import Examiner
from exactopt.api.sheets import Opened, open_sheet
from exactopt.api.variants import are_variants
from exactopt.document.blocks import Block, Document, Heading, conclude
from exactopt.document.message import verbatim
from exactopt.document.messages import checking as text
from exactopt.explain.report import unjudged
from exactopt.model.errors import InputError
from exactopt.model.options import Language
from exactopt.model.rubric import Rubric, as_decimal
from exactopt.numbers.polynomial import ZERO
from exactopt.read.files import File, Readable, load
from exactopt.read.rubric import read_rubric
from exactopt.read.spreadsheet import as_text
from exactopt.render.formats import render
from exactopt.render.text import TextRenderer
from exactopt.schemes.linear.simplex import Tableaux
from exactopt.teach.marks import FEEDBACK_SUFFIX, Mark, Marks
from exactopt.teach.scoring import score

if TYPE_CHECKING:
    from concurrent.futures import Executor

_BATCH = 50


def mark(
    exercise: Readable,
    folder: str | os.PathLike[str],
    /,
    *,
    rubric: Readable | Mapping[str, object] | None = None,
    executor: Executor | None = None,
    progress: Callable[[int, int], object] | None = None,
    exclude: Collection[str | os.PathLike[str]] = (),
    **options: object,
) -> Marks:
    """Mark each file in `folder` and below it, except those to `exclude`.

    On a sheet a student gets a score for each exercise or, if they are variants, for their own.
    A file that cannot be read gives a row that says why. With an `executor` the files are marked
    in parallel. `progress` is called with the number of files done and the number in all.
    """
    job = _Job(load(exercise), options, read_rubric(rubric))
    sheet = job.sheet()  # a bad exercise is refused here, once, rather than for every student
    students = _students(Path(folder), [*exclude, job.exercise.name or ""])
    batches = [students[i : i + _BATCH] for i in range(0, len(students), _BATCH)]
    marks: list[Mark] = []
    for marked in (executor.map if executor and batches[1:] else map)(job, batches):
        marks += marked
        if progress:
            progress(len(marks), len(students))
    totals = [job.rubric_for(item).total for item in sheet.items]
    is_exam = not are_variants(sheet.items) or any(row.exercises for row in marks)
    result = Marks(marks, sum(totals, ZERO) if is_exam else max(totals), sheet.options)
    result.warnings = sheet.warnings
    return result


@dataclass(frozen=True)
class _Job:
    """Marks a batch. It holds only what another process can be sent."""

    exercise: File
    options: Mapping[str, object]
    rubric: Rubric

    def sheet(self) -> Opened[Examiner]:
        return open_sheet(self.exercise, self.options, Examiner)

    def __call__(self, batch: Sequence[tuple[str, Path]]) -> list[Mark]:
        sheet = self.sheet()
        return [self._mark(student, path, sheet) for student, path in batch]

    def rubric_for(self, examiner: Examiner) -> Rubric:
        points = examiner.page.options.points
        return self.rubric.scaled_to(points) if points else self.rubric

    def _mark(self, student: str, path: Path, sheet: Opened[Examiner]) -> Mark:
        def page(*blocks: Block) -> str:
            title = Heading(verbatim(text=student), 1)
            return render(Document([title, *blocks], sheet.options.lang), "html")

        try:
            if path.is_symlink() or not path.is_file():
                raise InputError("it is a link or a device, not a file")
            made = attempts(student, as_text(File(load(path).content, path.name)), sheet.items)
        except InputError as error:
            made = [Attempt(0, sheet.items[0], error=error)]
        except Exception as failure:  # whatever one file does, the rest of the class is marked
            made = [
                Attempt(0, sheet.items[0], error=InputError(f"exactopt failed on it: {failure!r}"))
            ]
        marks = [self._scored(student, attempt, sheet.options.lang) for attempt in made]
        parts = [self._feedback(attempt, mark) for attempt, mark in zip(made, marks, strict=True)]
        if len(made) == 1:
            variant = made[0].number if sheet.items[1:] and made[0].findings else None
            return replace(marks[0], variant=variant, feedback=page(*parts[0]))
        whole = Mark.of_sheet(marks)
        blocks = (b for a, part in zip(made, parts, strict=True) for b in (a.heading, *part))
        total = sum((self.rubric_for(examiner).total for examiner in sheet.items), ZERO)
        return replace(whole, feedback=page(*_score_line(whole, total), *blocks))

    def _scored(self, student: str, attempt: Attempt, language: Language) -> Mark:
        findings, mark = attempt.findings, Mark(student=student, verdict=attempt.verdict)
        if attempt.error:
            return replace(mark, note=attempt.error.summary)
        if not findings:
            return replace(mark, parts={"conclusion": ZERO})
        has_tableaux = isinstance(attempt.examiner.scheme, Tableaux)
        unchecked = unjudged(findings)
        return replace(
            mark,
            parts=score(findings, self.rubric_for(attempt.examiner), has_tableaux),
            mistakes=tuple((mistake.kind, mistake.cause) for mistake in findings.mistakes),
            note=TextRenderer(language).words(unchecked) if unchecked else "",
        )

    def _feedback(self, attempt: Attempt, mark: Mark) -> list[Block]:
        question = attempt.examiner.question if attempt.findings else ()
        scored = _score_line(mark, self.rubric_for(attempt.examiner).total)
        return [*question, *scored, *attempt.report(hint=False)]


def _score_line(mark: Mark, total: Fraction) -> Iterator[Block]:
    if mark.score is not None:
        yield conclude(text.SCORE(score=as_decimal(mark.score), total=as_decimal(total)))


def _students(folder: Path, exclude: Collection[str | os.PathLike[str]]) -> list[tuple[str, Path]]:
    """Each file with its student's name: its path without the extension, unless two share that."""
    if folder.is_file():
        return [(folder.stem, folder.resolve())]
    if not folder.is_dir():
        raise InputError(f"{folder} is not a folder")
    root = folder.resolve()
    paths = sorted(set(_files(root)) - {Path(path).resolve() for path in exclude})
    if not paths:
        raise InputError(f"there is no working in {folder}")
    # A name that is not valid Unicode could not be written to any mark sheet.
    names = [
        os.fsencode(path.relative_to(root).as_posix()).decode(errors="replace") for path in paths
    ]
    stems = [os.path.splitext(name)[0] for name in names]
    uses = Counter(stem.lower() for stem in stems)
    return [
        (stem if uses[stem.lower()] == 1 else name, path)
        for stem, name, path in zip(stems, names, paths, strict=True)
    ]


def _files(folder: Path) -> Iterator[Path]:
    """Without hidden files, the lock files of office programs, and feedback written earlier."""
    for path in folder.iterdir():
        if path.name.startswith((".", "~$")) or path.name in (
            "__MACOSX",
            "Thumbs.db",
            "desktop.ini",
        ):
            continue
        if not path.is_dir() or path.is_symlink():
            yield path
        elif not path.name.endswith(FEEDBACK_SUFFIX):
            yield from _files(path)
