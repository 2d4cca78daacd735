"""`exactopt check` and `exactopt template`."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Any

import click

import exactopt
from exactopt.api.printable import write_whole
from exactopt.cli.common import ExerciseCommand, Output, declared_flags, opened, output_options
from exactopt.model.errors import InputError


@click.command(cls=ExerciseCommand, short_help="Find the mistakes in somebody's working.")
@click.argument("exercise")
@click.argument("work")
@click.option("--hint", is_flag=True, help="Say where the first mistake is, and give no value.")
@declared_flags("lang")
@output_options()
def check(exercise: str, work: str, hint: bool, **flags: Any) -> None:
    """Check the working in WORK against EXERCISE, which may be a sheet.

    Exits 0 if the working is correct, 1 if it is incorrect or incomplete, and 2 if it cannot
    be read.
    """
    output = Output.taken_from(flags)
    report = exactopt.check(opened(exercise), opened(work), hint=hint, **flags)
    output.write(report, exercise, work)
    sys.exit(0 if report.verdict == "correct" else 1)


@click.command(cls=ExerciseCommand, short_help="Print an empty working to fill in.")
@click.argument("exercise")
@click.option("--filled", is_flag=True, help="Fill it in with the solver's own figures.")
@click.option("-o", "--output", type=Path, metavar="FILE", help="Write here.")
@declared_flags("lang")
def template(exercise: str, filled: bool, output: Path | None, **flags: Any) -> None:
    """Show what to type, so that `check` can follow a working for EXERCISE."""
    written = exactopt.template(opened(exercise), filled=filled, **flags)
    if not output:
        click.echo(written, nl=False)
    elif output.is_file():  # it may be a working that has been filled in
        raise InputError(f"{output} is there already", hint="Name another file, or delete it.")
    else:
        write_whole(output, written)
