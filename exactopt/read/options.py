"""Option values, read as their declared types. Files, flags and keywords all come this way."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from importlib import import_module
from types import NoneType, UnionType
from typing import Any, Literal, TypeVar, Union, get_args, get_origin

from exactopt.model.errors import InputError, OptionError, nearest, suggestion
from exactopt.model.expression import Expression
from exactopt.model.linear import Pivot
from exactopt.model.options import Options, Point, Prose, declarations, key_of
from exactopt.model.problem import Constraint
from exactopt.read.expressions import (
    plain,
    read_expression,
    read_relations,
    split_products,
    words_in,
)
from exactopt.read.passage import Passage, Source
from exactopt.read.problem import read_problem
from exactopt.read.values import (
    ValueType,
    items_of,
    read_name,
    read_number,
    read_point,
    read_whole_number,
    unbracketed,
)

AnyOptions = TypeVar("AnyOptions", bound=Options)

_NAMING = re.compile(r"^[A-Za-z]\w* *(?:\([\w ,]*\))? *=(?= *[^ =])")


@dataclass(frozen=True)
class Setting:
    """An option as typed. `Homework: week 3` above the objective `may_be_title`."""

    key: Passage
    value: Passage
    may_be_title: bool = False
    is_default: bool = False


def keyword_settings(keywords: Mapping[str, object]) -> dict[str, Setting]:
    """Flags and Python keywords, as if each were a line of a file. None means not given."""
    settings = {}
    for keyword, value in keywords.items():
        if value is not None:
            key = key_of(keyword)
            line = Source.of(f"{key}: {_as_typed(value)}", f"option '{key}'").whole()
            settings[key] = Setting(line[: len(key)], line[len(key) + 1 :].strip())
    return settings


def read_options(
    options: type[AnyOptions], settings: Mapping[str, Setting], method: str
) -> AnyOptions:
    declared = declarations(options)
    keys = ["method", *declared]
    for key, setting in settings.items():
        if key not in keys and (not setting.may_be_title or nearest(key, keys, likeness=0.8)):
            cause = f"the method {method} has no option '{setting.key.text}'"
            raise setting.key.error(cause, suggestion(key, keys, "options"))
    given = [key for key in settings if key in declared]
    values = {declared[key].attribute: read_option(options, key, settings) for key in given}
    try:
        return options(**values)
    except OptionError as error:
        raise settings[error.key].value.error(f"{error.key}: {error.cause}", error.hint) from None


def read_option(options: type[Options], key: str, settings: Mapping[str, Setting]) -> Any:
    declaration = declarations(options)[key]
    if key not in settings:
        return declaration.default
    value = settings[key].value
    try:
        if not value:
            raise value.error("there is no value", f"Write {describe(declaration.annotation)}.")
        is_prose = _required(declaration.annotation) is Prose
        return _read(declaration.annotation, value if is_prose else plain(value).strip())
    except InputError as error:
        raise InputError(f"{key}: {error.cause}", error.place, error.hint) from None


def describe(annotation: Any) -> str:
    """What a value of this type looks like, for help and for hints."""
    annotation = _required(annotation)
    if known := _value_type(annotation):
        return known.description
    if get_origin(annotation) is Literal:
        return " | ".join(get_args(annotation))
    return f"a list, each {describe(get_args(annotation)[0])}"


def _as_typed(value: object, nested: bool = False) -> str:
    if isinstance(value, str | bytes) or not isinstance(value, Iterable):
        return str(value)
    items = ", ".join(_as_typed(item, nested=True) for item in value)
    return f"({items})" if nested else items or "()"


def _required(annotation: Any) -> Any:
    """The type without its `| None`."""
    if get_origin(annotation) not in (Union, UnionType):
        return annotation
    members = tuple(member for member in get_args(annotation) if member is not NoneType)
    return Union[members]  # noqa: UP007 (the members are only known at run time)


def _read(annotation: Any, value: Passage) -> Any:
    annotation = _required(annotation)
    if known := _value_type(annotation):
        return known.read(value)
    if get_origin(annotation) is Literal:
        return _choice(value, get_args(annotation))
    member = get_args(annotation)[0]
    if member is Constraint:
        return _relations(value)
    if value.text == "()" or (member in (str, int, Fraction) and "," in value.text):
        value = unbracketed(value)
    return tuple(_read(member, item) for item in items_of(value))


def _choice(value: Passage, choices: tuple[str, ...]) -> str:
    if value.text.lower() not in choices:
        hint = f"Write one of: {', '.join(choices)}."
        raise value.error(f"'{value.text[:40]}' is not known", hint)
    return value.text.lower()


def _flag(value: Passage) -> bool:
    return _choice(value, ("true", "false", "yes", "no")) in ("true", "yes")


def _expression(value: Passage) -> Expression:
    """As an objective is read: `f(x) =` may lead it, and `xy` is a product if x and y occur."""
    value = value.sub(_NAMING, "").strip()
    return read_expression(split_products(value, {word[0] for word in words_in(value)}, ()))


def _relations(value: Passage) -> tuple[Constraint, ...]:
    """As constraints are read, so that `x1, x2 >= 0` is two of them."""
    problem = read_problem(value.lines())
    if problem.objective or problem.domains or not problem.constraints:
        raise value.error("only relations can stand here", "Write them like: x1 + x2 <= 4")
    return problem.constraints


def _pivot(value: Passage) -> Pivot:
    names = unbracketed(value).split("/,")
    if len(names) != 2:
        hint = "Write entering/leaving, such as x2/x5."
        raise value.error(f"syntax error: '{value.text[:40]}' is not a pivot", hint)
    return Pivot(*map(read_name, names))


def _value_type(annotation: Any) -> ValueType | None:
    """A type that a family declares in `model/NAME.py` is in the `TYPES` of `read/NAME.py`."""
    package, _, name = annotation.__module__.rpartition(".")
    if annotation in _TYPES or package != "exactopt.model":
        return _TYPES.get(annotation)
    found: ValueType = import_module(f"exactopt.read.{name}").TYPES[annotation]
    return found


_TYPES: dict[Any, ValueType] = {
    bool: ValueType(_flag, "true | false"),
    int: ValueType(read_whole_number, "a whole number"),
    str: ValueType(read_name, "a name"),
    Fraction: ValueType(read_number, "a number"),
    Prose: ValueType(lambda value: value.text, "text"),
    Point: ValueType(read_point, "a point such as (1, -1/2)"),
    Pivot: ValueType(_pivot, "entering/leaving"),
    Expression: ValueType(_expression, "an expression"),
    Constraint: ValueType(read_relations, "a relation"),
}
