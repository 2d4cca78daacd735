"""`mark`: every working in a folder, scored by a rubric."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from exactopt.api.examiner import Examiner
from exactopt.document.blocks import Block, Document, Heading, conclude, warn
from exactopt.document.message import verbatim
from exactopt.document.messages import checking as text
from exactopt.explain.report import report
from exactopt.model.errors import InputError
from exactopt.model.rubric import Rubric, as_decimal
from exactopt.read.files import File, Readable, load
from exactopt.read.rubric import read_rubric
from exactopt.read.spreadsheet import as_text
from exactopt.render.formats import render
from exactopt.teach.marks import FEEDBACK_SUFFIX, Mark, Marks
from exactopt.teach.scoring import score
from exactopt.teach.sheets import Opened, open_sheet
from exactopt.teach.variants import variant_of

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

    If `exercise` is a sheet of variants, each student is marked against their own.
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
    return Marks(marks, max(job.rubric_for(item).total for item in sheet.items), sheet.options)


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
            return render(
                Document([Heading(verbatim(text=student), 1), *blocks], sheet.options.lang), "html"
            )

        try:
            if path.is_symlink() or not path.is_file():
                raise InputError("it is a link or a device, not a file")
            file = as_text(File(load(path).content, path.name))
            examiner = sheet.items[position := variant_of(student, file, sheet.items)]
            findings = examiner.findings(file)
        except Exception as failure:  # whatever one file does, the rest of the class is marked
            error = (
                failure
                if isinstance(failure, InputError)
                else InputError(f"exactopt failed on it: {failure!r}")
            )
            why = f"{error.place}: {error.cause}" if error.place else error.cause
            feedback = page(warn(text.UNREADABLE(why=f"{why}. {error.hint}")))
            return Mark(student=student, verdict="unreadable", note=why, feedback=feedback)
        parts = score(findings, rubric := self.rubric_for(examiner))
        scored = text.SCORE(score=as_decimal(sum(parts.values())), total=as_decimal(rubric.total))
        question = examiner.question
        return Mark(
            student=student,
            variant=position + 1 if sheet.items[1:] else None,
            verdict=findings.verdict,
            parts=parts,
            mistakes=tuple((mistake.kind, mistake.cause) for mistake in findings.mistakes),
            feedback=page(*question, conclude(scored), *report(findings, hint=False)),
        )


def _students(folder: Path, exclude: Collection[str | os.PathLike[str]]) -> list[tuple[str, Path]]:
    """Each file with its student's name: its path without the extension, unless two share that."""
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
