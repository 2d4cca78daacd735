"""The `exactopt` command. It exits 2 for input that it cannot use."""

from __future__ import annotations

import io
import os
import sys
from typing import Any

import click

from exactopt import __version__
from exactopt.cli.catalogue import example, methods
from exactopt.cli.check import check, template
from exactopt.cli.convert import convert
from exactopt.cli.mark import mark
from exactopt.cli.sheets import generate, key
from exactopt.cli.solve import solve
from exactopt.model.errors import InputError


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            click.echo(f"error: {error}", err=True)
            ctx.exit(2)
        except KeyboardInterrupt:
            click.echo("\nInterrupted.", err=True)
            ctx.exit(130)
        except BrokenPipeError:
            # Python would otherwise fail again as it flushes on the way out.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            ctx.exit(141)
        except OSError as error:
            click.echo(f"error: {error.strerror}", err=True)
            ctx.exit(2)


@click.group(
    cls=_Commands,
    commands=[solve, check, template, mark, key, generate, convert, methods, example],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(__version__, prog_name="exactopt", message="%(prog)s %(version)s")
def main() -> None:
    """Solve the exercises of a course in optimisation, step by step and exactly."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A console that lacks a character shows a stand-in; a file or a pipe gets UTF-8.
        sys.stdout.reconfigure(encoding=None if sys.stdout.isatty() else "utf-8", errors="replace")
