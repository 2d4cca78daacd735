"""`exactopt solve`."""

from __future__ import annotations

from typing import Any

import click

import exactopt
from exactopt.cli.common import ExerciseCommand, Output, declared_flags, opened, output_options


@click.command(cls=ExerciseCommand, short_help="Print the worked solution of an exercise.")
@click.argument("file", required=False)
@click.option("--example", metavar="NAME", help="Solve a shipped exercise instead of a file.")
@click.option("--method", metavar="NAME", help="By default, the problem's shape picks one.")
@declared_flags("lang", "style", "brief")
@output_options()
def solve(file: str | None, example: str | None, **flags: Any) -> None:
    """Print the worked solution of the exercise in FILE, or in standard input for -.

    Every option of a method is also a flag, such as --rule bland, and overrides the file.
    `exactopt methods NAME` lists them.
    """
    output = Output.taken_from(flags)
    if (file is None) == (example is None):
        raise click.UsageError("Give either a FILE or --example NAME.")
    exercise = opened(file) if file is not None else exactopt.example(example or "")
    output.write(exactopt.solve(exercise, **flags), file)
