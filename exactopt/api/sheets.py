"""The exercises of a sheet, each with its method and options."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Generic, TypeVar

from exactopt.api.posing import Posed, pose, posed_from
from exactopt.methods.registry import MODULES, method_named
from exactopt.model.errors import InputError, ManyErrors, suggestion
from exactopt.model.options import Options, declarations
from exactopt.read.exercise import Exercise
from exactopt.read.files import File, Readable, load, read_text
from exactopt.read.formats import is_table_file, model_reader
from exactopt.read.options import Setting, keyword_settings, read_option
from exactopt.read.passage import Source
from exactopt.read.sheet import RULE, read_sheet

T = TypeVar("T")


@dataclass(frozen=True)
class Opened(Generic[T]):
    """`options` are the sheet's own: its title, statement, language and defaults for printing."""

    options: Options
    items: list[T]
    warnings: tuple[str, ...] = ()


def open_sheet(
    sheet: Readable, keywords: Mapping[str, object], make: Callable[[Posed], T]
) -> Opened[T]:
    """`make` something of each exercise. Every one that fails is reported, in one error."""
    if _holds_one(file := load(sheet)):
        return _alone(file, keywords, make)
    overrides = keyword_settings(keywords)

    def opened(source: Source) -> Opened[T]:
        found = read_sheet(source, overrides)
        errors: list[InputError] = []
        items, pages = [], []
        for exercise in found.exercises:
            if isinstance(exercise, InputError):
                errors.append(exercise)
                continue
            try:
                pages.append((posed := posed_from(exercise)).page)
                items.append(make(posed))
            except InputError as error:
                errors.append(_placed(error, exercise))
        used = {"method"}.union(*(declarations(page.method.options) for page in pages))
        errors += filter(
            None, (_unknown(key, s) for key, s in found.settings.items() if key not in used)
        )
        if errors:
            raise ManyErrors.of(errors)
        own = {
            key: read_option(Options, key, found.settings)
            for key in ("title", "statement", "style", "brief")
        }
        language = (
            read_option(Options, "lang", found.settings)
            if "lang" in found.settings
            else pages[0].options.lang
        )
        notices = (str(notice) for page in pages for notice in page.problem.notices)
        return Opened(Options(lang=language, **own), items, tuple(notices))

    return read_text(file, opened)


def open_exercises(
    given: Readable, keywords: Mapping[str, object], make: Callable[[Posed], T]
) -> Opened[T]:
    """A sheet, or one exercise, which then has every option for its own."""
    file = load(given)

    def is_sheet(source: Source) -> bool:
        return any(RULE.fullmatch(line) for line in source.text.split("\n"))

    opener = _alone if _holds_one(file) or not read_text(file, is_sheet) else open_sheet
    return opener(file, keywords, make)


def _holds_one(file: File) -> bool:
    return bool(file.problem or is_table_file(file) or read_text(file, model_reader))


def _alone(
    sheet: Readable, keywords: Mapping[str, object], make: Callable[[Posed], T]
) -> Opened[T]:
    posed = pose(sheet, keywords)
    return Opened(posed.page.options, [make(posed)], tuple(map(str, posed.page.problem.notices)))


def _placed(error: InputError, exercise: Exercise) -> InputError:
    """An error with no place of its own gets that of its exercise."""
    return error if error.place else InputError(error.cause, exercise.place, error.hint)


def _unknown(key: str, setting: Setting) -> InputError | None:
    """A default that no exercise here uses is no mistake, so long as some method has it."""
    if setting.may_be_title:
        return None
    known = dict.fromkeys(
        key for name in MODULES for key in declarations(method_named(name).options)
    )
    if key in known:
        return None
    return setting.key.error(f"no method has the option '{key}'", suggestion(key, known, "options"))
