"""`exactopt convert`."""

from __future__ import annotations

from pathlib import Path

import click

from exactopt.cli.common import opened, refuse_to_overwrite, warn


@click.command(short_help="Write a problem as LP, MPS, LaTeX or text.")
@click.argument("file")
@click.argument("target", type=Path, required=False)
@click.option("-o", "--output", type=Path, metavar="FILE", help="The same as TARGET.")
@click.option(
    "--format",
    "--to",
    type=click.Choice(["text", "latex", "lp", "mps"]),
    help="By default that of TARGET's extension, or else text.",
)
def convert(file: str, target: Path | None, output: Path | None, format: str | None) -> None:
    """Write the problem in FILE to TARGET, or to standard output, in another format."""
    from exactopt.api.problems import Problem, format_named, write_text

    path = None if (output or target) == Path("-") else output or target
    problem = Problem(opened(file))
    text, rounded = problem._written(format or (format_named(path) if path else "text"))
    warn(problem.warnings)
    for value in list(rounded.values())[:1]:
        warn([f"{value} has no finite decimal. Other programs will read it to 20 digits."])
    if path:
        refuse_to_overwrite(path, file)
        write_text(path, text)
    else:
        click.echo(text.encode(), nl=False)
