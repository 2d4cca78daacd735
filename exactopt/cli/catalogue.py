"""`exactopt methods` and `exactopt example`."""

from __future__ import annotations

import textwrap
from collections.abc import Sequence

import click

from exactopt import examples
from exactopt.methods.registry import MODULES, method_named
from exactopt.model.errors import InputError, suggestion
from exactopt.model.options import Declaration, Options, declarations
from exactopt.read.options import describe


@click.command()
@click.argument("name", required=False)
def methods(name: str | None) -> None:
    """List the methods, or show the options of one and an example."""
    if name is None:
        _echo_pairs([(known, method_named(known).summary) for known in MODULES])
        return
    if name not in MODULES:
        raise InputError(f"there is no method '{name}'", hint=suggestion(name, MODULES, "methods"))
    method = method_named(name)
    options = declarations(method.options)
    click.echo(f"{name}: {method.summary}\n\nOptions, as `key: value` lines or as `--key value`:")
    own_first = sorted(options, key=lambda key: key in declarations(Options))
    _echo_pairs([(key, _help(options[key])) for key in own_first])
    click.echo(f"\nExample:\n{textwrap.indent(examples.example(name), '  ')}", nl=False)


@click.command()
@click.argument("name", required=False)
def example(name: str | None) -> None:
    """List the shipped exercises, or print one."""
    if name is None:
        first_lines = (
            (known, examples.example(known).partition("\n")[0])
            for known in examples.example_names()
        )
        _echo_pairs([(known, comment.removeprefix("# ")) for known, comment in first_lines])
    else:
        click.echo(examples.example(name), nl=False)


def _help(option: Declaration) -> str:
    default = "" if option.default in (None, (), False) else f"; default {option.default}"
    return f"{option.help} [{describe(option.annotation)}{default}]"


def _echo_pairs(pairs: Sequence[tuple[str, str]]) -> None:
    formatter = click.HelpFormatter(max_width=100)
    with formatter.indentation():
        formatter.write_dl(pairs)
    click.echo(formatter.getvalue(), nl=False)
