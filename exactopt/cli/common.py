"""What the commands share: options as flags, and where the output goes."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import reduce
from pathlib import Path
from typing import Any, TypeVar

import click

from exactopt.api.printable import Printable, format_of
from exactopt.model import limits
from exactopt.model.errors import InputError
from exactopt.model.options import Options, declarations
from exactopt.read.files import File, load
from exactopt.read.options import describe
from exactopt.render.text import TextRenderer

Function = TypeVar("Function", bound=Callable[..., Any])


class ExerciseCommand(click.Command):
    """Takes any `--key value` as an option of the exercise, which its method then judges.

    Declaring them all beforehand would mean importing every method at start-up.
    """

    def get_params(self, ctx: click.Context) -> list[click.Parameter]:
        return [*super().get_params(ctx), *ctx.meta.get("exactopt.flags", ())]

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        known = {flag for parameter in super().get_params(ctx) for flag in parameter.opts}
        typed = {found[1] for arg in args if (found := re.match(r"(--[a-z][a-z0-9-]*)(=|$)", arg))}
        ctx.meta["exactopt.flags"] = [click.Option([flag], hidden=True) for flag in typed - known]
        return super().parse_args(ctx, args)


def output_options(*more_formats: str) -> Callable[[Function], Function]:
    formats = click.Choice(["text", "latex", "pdf", "markdown", "html", "json", *more_formats])
    options = (
        click.option("--fragment", is_flag=True, help="LaTeX or HTML: the body alone."),
        click.option(
            "-o",
            "--output",
            type=Path,
            metavar="FILE",
            help="Write here; the extension gives the format.",
        ),
        click.option("--json", "as_json", is_flag=True, help="The same as --format json."),
        click.option("--format", type=formats, help="The format; text by default."),
    )
    return lambda command: reduce(lambda decorated, option: option(decorated), options, command)


def declared_flags(*keys: str) -> Callable[[Function], Function]:
    """Flags for options that every method has, so that `--help` lists them."""

    def decorate(command: Function) -> Function:
        for key in reversed(keys):
            option = declarations(Options)[key]
            help = f"{option.help[0].upper()}{option.help[1:]}."
            if option.annotation is bool:
                command = click.option(f"--{key}", is_flag=True, default=None, help=help)(command)
            else:
                metavar = describe(option.annotation).replace(" | ", "|")
                command = click.option(f"--{key}", metavar=metavar, help=help)(command)
        return command

    return decorate


@dataclass(frozen=True)
class Output:
    format: str
    path: Path | None
    fragment: bool

    @classmethod
    def taken_from(cls, flags: dict[str, Any]) -> Output:
        """Takes its flags out of `flags`, which leaves the options of the exercise."""
        format, as_json, path = flags.pop("format"), flags.pop("as_json"), flags.pop("output")
        path = None if path == Path("-") else path
        format = "json" if as_json else format or (format_of(path) if path else "text")
        return cls(format, path, flags.pop("fragment"))

    def write(self, result: Printable, *inputs: str | None) -> None:
        self._put(result, inputs)
        warn(result.warnings)  # last, where it is seen

    def _put(self, result: Printable, inputs: Sequence[str | None]) -> None:
        if self.path:
            refuse_to_overwrite(self.path, *inputs)
            result._save(self.path, self.format, self.fragment, {})
        elif self.format == "pdf":
            raise InputError("a PDF needs a file to go in", hint="Add -o FILE.pdf")
        elif self.format != "text":
            click.echo(result._written(self.format, self.fragment, {}).encode(), nl=False)
        else:
            document = result._document(result._options)
            colour = sys.stdout.isatty() and not os.environ.get("NO_COLOR")
            click.echo(TextRenderer(document.language, colour).page(document.blocks), nl=False)


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        click.echo(f"warning: {warning}", err=True)


def refuse_to_overwrite(output: Path, *inputs: str | None) -> None:
    for name in inputs:
        if name and output.is_file() and Path(name).is_file() and output.samefile(name):
            raise InputError(
                f"{output} is the input, and would be lost", hint="Name another output file."
            )


def opened(name: str) -> File:
    """A file by name, or standard input for `-`."""
    if name == "-":
        return load(sys.stdin.buffer.read(limits.FILE_BYTES + 1))
    return load(Path(name))
