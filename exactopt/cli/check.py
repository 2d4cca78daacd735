"""`exactopt check`."""

from __future__ import annotations

import sys
from typing import Any

import click

import exactopt
from exactopt.cli.common import ExerciseCommand, Output, declared_flags, opened, output_options


@click.command(cls=ExerciseCommand, short_help="Find the mistakes in somebody's working.")
@click.argument("exercise")
@click.argument("work")
@click.option("--hint", is_flag=True, help="Say where the first mistake is, and give no value.")
@declared_flags("lang")
@output_options()
def check(exercise: str, work: str, hint: bool, **flags: Any) -> None:
    """Check the tableaux and the answer in WORK, against EXERCISE.

    Exits 0 if the working is correct, 1 if it is incorrect or incomplete, and 2 if it cannot
    be read.
    """
    output = Output.taken_from(flags)
    report = exactopt.check(opened(exercise), opened(work), hint=hint, **flags)
    output.write(report, exercise, work)
    sys.exit(0 if report.verdict == "correct" else 1)
