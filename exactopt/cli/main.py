"""The `exactopt` command. It exits 2 for input that it cannot use."""

from __future__ import annotations

import gc
import io
import os
import sys
from functools import partial
from importlib import import_module
from typing import Any

import click

from exactopt import __version__
from exactopt.methods import progress
from exactopt.model.errors import InputError

# Each command's module, which is loaded only when it is asked for.
_MODULES = {
    "solve": "solve", "check": "check", "template": "check", "mark": "mark", "key": "sheets",
    "generate": "sheets", "convert": "convert", "methods": "catalogue", "example": "catalogue",
}  # fmt: skip


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        gc.set_threshold(100_000)  # starting up makes many objects, and hardly any garbage
        home = _MODULES.get(cmd_name)
        return getattr(import_module(f"exactopt.cli.{home}"), cmd_name) if home else None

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
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(__version__, prog_name="exactopt", message="%(prog)s %(version)s")
def main() -> None:
    """Solve the exercises of a course in optimisation, step by step and exactly."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A console that lacks a character shows a stand-in; a file or a pipe gets UTF-8.
        sys.stdout.reconfigure(encoding=None if sys.stdout.isatty() else "utf-8", errors="replace")
    progress.listeners["command"] = partial(_show_progress, [])


def _show_progress(shown: list[str], message: str) -> None:
    """On a terminal, each message takes the place of the one before."""
    is_terminal = sys.stderr.isatty()
    click.echo("\x1b[F\x1b[K" * (is_terminal and bool(shown)) + message, err=True)
    shown.append(message)
