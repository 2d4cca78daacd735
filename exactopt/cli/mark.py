"""`exactopt mark`."""

from __future__ import annotations

import signal
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import click

import exactopt
from exactopt.api.printable import format_of
from exactopt.cli.common import (
    ExerciseCommand,
    Output,
    declared_flags,
    opened,
    refuse_to_overwrite,
    warn,
)
from exactopt.model.extras import require_extra
from exactopt.teach.marks import SPREADSHEETS, feedback_folder


@click.command(cls=ExerciseCommand, short_help="Mark a folder of workings.")
@click.argument("exercise")
@click.argument("folder", type=Path)
@click.option(
    "-o",
    "--output",
    type=Path,
    metavar="FILE",
    help="An .xlsx, .csv or .html file; feedback goes beside it.",
)
@click.option("--json", "as_json", is_flag=True, help="Print the marks as JSON.")
@click.option("--rubric", metavar="FILE|TEXT", help='Such as "setup: 3, arithmetic: 5, slip: 0.5".')
@click.option(
    "--jobs", type=click.IntRange(1), help="Processes to use; one for each core by default."
)
@declared_flags("lang")
def mark(
    exercise: str,
    folder: Path,
    output: Path | None,
    as_json: bool,
    rubric: str | None,
    jobs: int | None,
    **flags: Any,
) -> None:
    """Mark every file in FOLDER against EXERCISE, which may be a sheet of exercises or variants."""
    from concurrent.futures import ProcessPoolExecutor

    if output:
        _require_writable(output, exercise)
    with (
        ProcessPoolExecutor(jobs, initializer=_leave_interrupts_to_parent) as executor,
        _progress_bar() as progress,
    ):
        marks = exactopt.mark(
            opened(exercise),
            folder,
            rubric=rubric,
            executor=executor,
            progress=progress,
            exclude=[name for name in (output, rubric) if name],
            **flags,
        )
    if output:
        marks.save(output)
        counts = ", ".join(
            f"{n} {verdict}"
            for verdict, n in Counter(row.verdict for row in marks.rows).most_common()
        )
        click.echo(
            f"{counts}\nMarks are in {output}, and feedback in {feedback_folder(output)}", err=True
        )
    if as_json or not output:
        Output("json" if as_json else "text", None, fragment=False).write(marks)
    else:
        warn(marks.warnings)


def _leave_interrupts_to_parent() -> None:
    """A worker then dies quietly on Ctrl-C, rather than with a traceback of its own."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def _require_writable(output: Path, exercise: str) -> None:
    """Refuse now what would otherwise be refused after the whole class is marked."""
    refuse_to_overwrite(output, exercise)
    if output.suffix.lower() == ".xlsx":
        require_extra("sheets", "openpyxl", "writing .xlsx")
    if output.suffix.lower() not in SPREADSHEETS:
        format_of(output, also=SPREADSHEETS)


@contextmanager
def _progress_bar() -> Iterator[Callable[[int, int], object] | None]:
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress

    # With no refresh thread, worker processes can be forked safely.
    with Progress(console=Console(stderr=True), transient=True, auto_refresh=False) as bar:
        task = bar.add_task("Marking", total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total, refresh=True)
