"""From what the user gave to a problem, its method and its options."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import cast

from exactopt.document.blocks import say
from exactopt.explain.linear.reasons import refusal
from exactopt.explain.linear.tables import Layout
from exactopt.explain.page import Page
from exactopt.methods.linear.pivoting import IllegalPivotError
from exactopt.methods.registry import (
    MODULES,
    SHORT_CUTS,
    default_method,
    is_classroom_size,
    method_named,
)
from exactopt.model.errors import InputError, OptionError, Place, suggestion
from exactopt.model.options import declarations
from exactopt.model.problem import Problem
from exactopt.read.characters import plain_characters
from exactopt.read.exercise import Exercise, read_exercise
from exactopt.read.files import File, Readable, load, read_text
from exactopt.read.formats import is_table_file, model_reader
from exactopt.read.options import Setting, keyword_settings, read_options
from exactopt.read.passage import Source
from exactopt.render.text import TextRenderer

_WITHOUT_TABLES = {"relaxations": "exact", "round-bounds": True}


@dataclass(frozen=True)
class Posed:
    page: Page
    settings: Mapping[str, Setting]

    @contextmanager
    def located_errors(self) -> Iterator[None]:
        """Turn a method's refusals into errors that point at the option at fault."""
        try:
            yield
        except OptionError as error:
            cause = (
                error.cause
                if error.key in ("method", "parameters")
                else f"{error.key}: {error.cause}"
            )
            raise InputError(cause, self._place(error.key), error.hint) from None
        except IllegalPivotError as error:
            why = TextRenderer("en").prose(say(*refusal(error.objection, Layout())))
            raise InputError(why, self._place("pivots", error.objection.pivot.entering)) from None

    def _place(self, key: str, word: str = "") -> Place | None:
        if key not in self.settings:
            return None
        value = self.settings[key].value
        return value.place(max(0, value.text.find(word + "/")) if word else 0)


def pose(exercise: Readable, keywords: Mapping[str, object]) -> Posed:
    overrides = keyword_settings(keywords)
    if is_table_file(file := load(exercise)):
        return _posed_table(file, overrides)
    return posed_from(exercise_in(file, overrides))


def exercise_in(file: File, overrides: Mapping[str, Setting]) -> Exercise:
    def read(source: Source) -> Exercise:
        if reader := model_reader(source):
            return Exercise(reader(source), overrides, None)
        return read_exercise(source.whole().lines(), {}, overrides)

    if not file.problem:
        return read_text(file, read)
    own = keyword_settings({"parameters": file.problem.parameters or None})
    return Exercise(file.problem, {**own, **overrides}, None)


def posed_from(exercise: Exercise) -> Posed:
    problem, settings = exercise.problem, exercise.settings
    if "method" in settings:
        name = _method_name(settings["method"])
    else:
        name = default_method(
            problem, [k for k, s in settings.items() if not (s.may_be_title or s.is_default)]
        )
        settings = {**keyword_settings(SHORT_CUTS.get(name, {})), **settings}
        is_model_file = any(constraint.name for constraint in problem.constraints)
        if name == "branch-and-bound" and (is_model_file or not is_classroom_size(problem)):
            name = "exact"
    if name == "exact" and problem.domains:
        name, settings = "branch-and-bound", {**keyword_settings(_WITHOUT_TABLES), **settings}
    method = method_named(name)
    known = {"method", *declarations(method.options)}
    settings = {key: s for key, s in settings.items() if key in known or not s.is_default}
    options = read_options(method.options, settings, name)
    if options.points is not None and options.points <= 0:
        raise settings["points"].value.error("points: an exercise must be worth more than 0")
    return Posed(Page(method, problem, options, chosen="method" not in settings), settings)


def _posed_table(file: File, overrides: Mapping[str, Setting]) -> Posed:
    from exactopt.methods.network.costs import CostOptions
    from exactopt.read.spreadsheet import as_text
    from exactopt.read.table_file import read_table_file

    table = read_text(as_text(file), read_table_file)
    posed = posed_from(Exercise(Problem(None, (), ()), {**table.settings, **overrides}, None))
    options = cast(CostOptions, posed.page.options)
    named = replace(
        options,
        row_names=options.row_names or table.row_names,
        column_names=options.column_names or table.column_names,
    )
    return replace(posed, page=replace(posed.page, options=named))


def _method_name(setting: Setting) -> str:
    typed = plain_characters(setting.value).text
    name = "-".join(typed.lower().replace("_", " ").split())
    if name not in MODULES:
        raise setting.value.error(
            f"there is no method '{typed[:40]}'", suggestion(name, MODULES, "methods")
        )
    return name
