"""The entries of a named vector, written whole or one by one: `w = (2, 0)`, or `w1 = 2`."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence

from exactopt.model.figures import Figure, is_infinite, letters_in
from exactopt.read.figures import NoValueError, read_value
from exactopt.read.items import Item, Key
from exactopt.read.script import Line

_POINT_WORD = re.compile(r"(?:\bpoints?(?: is| are)?|\bat|点[为是]?|解[为是]?)$", re.I)
_RAISED_LABEL = re.compile(r"\^\s*\{?\s*\(")


def entries_in(
    item: Item, line: Line, names: Sequence[str], stems: Collection[str]
) -> dict[str, Figure]:
    """The constants that an item gives for `names`, whose vector goes by any of the `stems`."""
    if isinstance(item.value, tuple):
        listed = next((key.names for key in item.keys if key.names), None)
        is_whole = any(key.stem in stems and _is_label(key.argument) for key in item.keys)
        named = listed or (names if is_whole else ())
        pairs = list(zip(named, item.value, strict=False)) if len(named) == len(item.value) else []
    else:
        keys = (key for key in item.keys if _is_plain(key, line))
        pairs = [(name, item.value) for key in keys for name in _named(key, item, names, stems)]
    filled = {name: figure for name, figure in pairs if figure is not None}
    constants = {n: f for n, f in filled.items() if isinstance(f, Figure) and is_constant(f, line)}
    return {n: f for n, f in constants.items() if n in names} if constants == filled else {}


def point_in(item: Item, line: Line, variables: Sequence[str]) -> dict[str, Figure]:
    """As `entries_in`, but a vector needs no name after a word such as "point"."""
    if not item.keys and "=" not in item.text and _POINT_WORD.search(item.lead):
        return bare_point(item, line, variables)
    return entries_in(item, line, variables, ("x", "X", "xmin", "xmax", "xopt"))


def bare_point(item: Item, line: Line, variables: Sequence[str]) -> dict[str, Figure]:
    """An item that is just a vector of the right length."""
    if not isinstance(item.value, tuple) or item.said != item.text:
        return {}
    return entries_in(Item(item.line, item.text, (Key("x"),), item.value), line, variables, ("x",))


def is_constant(figure: Figure, line: Line) -> bool:
    value = figure.value
    is_real = getattr(value, "is_real", None) is not False
    return letters_in(value) <= line.parameters and not is_infinite(value) and is_real


def _named(key: Key, item: Item, names: Sequence[str], stems: Collection[str]) -> Sequence[str]:
    if key.name in names:
        return [key.name]
    if key.stem not in stems:
        return []
    if not key.subscript:  # a lone entry needs no number, and a vector may be 0
        is_zero = isinstance(item.value, Figure) and item.value.value == 0
        return names if len(names) == 1 or (is_zero and key.stem not in ("x", "X")) else []
    if len(names) == 1 and key.stem in names:  # x1 and x2 are two values of the one variable x
        return names
    is_alias = key.subscript.isdigit() and key.stem not in ("x", "X") and len(key.subscript) < 4
    return names[int(key.subscript) - 1 : int(key.subscript)] if is_alias else []


def _is_plain(key: Key, line: Line) -> bool:
    """Neither `x1^2` nor `w1(4 - x1)`, which are the sides of equations being solved."""
    return not key.argument and (not key.round or bool(_RAISED_LABEL.search(line.typed.text)))


def _is_label(argument: str) -> bool:
    return not argument or argument.isdigit()


def argument_of(item: Item, line: Line, size: int) -> tuple[Figure, ...] | None:
    """The point in a key such as `H(1, 0)`."""
    try:
        value = read_value(f"({item.key.argument})", line.names)
    except NoValueError:
        return None
    entries = value if isinstance(value, tuple) else (value,)
    figures = tuple(f for f in entries if isinstance(f, Figure) and is_constant(f, line))
    return figures if len(figures) == len(entries) == size else None
