"""`exactopt key` and `exactopt generate`."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import click

import exactopt
from exactopt.api.printable import write_whole
from exactopt.cli.common import (
    ExerciseCommand,
    Output,
    declared_flags,
    opened,
    output_options,
    refuse_to_overwrite,
)


@click.command(cls=ExerciseCommand, short_help="Write an exam paper or its answer key.")
@click.argument("sheet")
@click.option("--questions", is_flag=True, help="The exam paper alone.")
@click.option("--answers", is_flag=True, help="The short answers alone.")
@click.option("--rubric", metavar="FILE|TEXT", help="How each exercise's marks are shared out.")
@click.option("--preamble", type=Path, metavar="FILE", help="LaTeX of your own, for the preamble.")
@declared_flags("lang", "style", "brief")
@output_options("moodle")
def key(sheet: str, preamble: Path | None, **flags: Any) -> None:
    """Write the answer key of SHEET, a file of exercises with a line --- between them."""
    output = Output.taken_from(flags)
    output.write(
        exactopt.key(opened(sheet), preamble=preamble, **flags), sheet, str(preamble or "")
    )


@click.command(cls=ExerciseCommand, short_help="Write variants of an exercise.")
@click.argument("exercise")
@click.option("-n", "n", type=int, default=10, show_default=True, help="How many variants.")
@click.option(
    "--seed", type=int, default=1, show_default=True, help="The same seed gives the same sheet."
)
@click.option(
    "--max-denominator", type=int, help="In any table; by default the exercise's own, or 6."
)
@click.option("-o", "--output", type=Path, metavar="FILE", help="Write the sheet here.")
def generate(exercise: str, output: Path | None, **flags: Any) -> None:
    """Write a sheet of variants of the linear program in EXERCISE, all of the same difficulty."""
    sheet = exactopt.generate(opened(exercise), **flags)
    if output:
        refuse_to_overwrite(output, exercise)
        write_whole(output, sheet)
    else:
        click.echo(sheet.encode(), nl=False)
