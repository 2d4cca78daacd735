"""`compare`, and the comparison that it returns."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from exactopt.api.posing import Posed, posed_from
from exactopt.api.printable import Printable
from exactopt.api.solution import Solution
from exactopt.document.blocks import Document
from exactopt.explain.page import Page
from exactopt.model.errors import InputError, suggestion
from exactopt.model.options import Options, declarations
from exactopt.read.exercise import Exercise, read_exercise
from exactopt.read.files import Readable, load, read_text
from exactopt.read.options import keyword_settings
from exactopt.render.json import SCHEMA, to_json

if TYPE_CHECKING:
    from exactopt.methods.iterative.driver import IterativeResult


class Comparison(Printable):
    """The paths of several methods on one exercise. `solutions` has each in full, by its name."""

    def __init__(self, results: Sequence[IterativeResult], pages: Sequence[Page]) -> None:
        self._results, self._pages = results, pages
        self.solutions: Mapping[str, Solution] = {
            page.method.name: Solution(result, page)
            for result, page in zip(results, pages, strict=True)
        }

    def to_dict(self) -> dict[str, Any]:
        methods = [
            {
                key: value
                for key, value in solution.to_dict().items()
                if key not in ("schema", "steps")
            }
            | {"path": [to_json(vars(visit)) for visit in result.path]}
            for result, solution in zip(self._results, self.solutions.values(), strict=True)
        ]
        return {"schema": SCHEMA, "methods": methods}

    def __repr__(self) -> str:
        return f"<Comparison of {', '.join(self.solutions)}>"

    @property
    def _options(self) -> Options:
        return self._pages[0].options

    def _document(self, options: Options) -> Document:
        from exactopt.explain.iterative.comparison import comparison

        pages = [replace(self._pages[0], options=options), *self._pages[1:]]
        return Document(list(comparison(self._results, pages)), options.lang)


def compare(exercise: Readable, /, methods: Iterable[str], **options: object) -> Comparison:
    """Run several iterative methods on one exercise. Each gets those options that it has.

    >>> found = compare("min x1^2 + 4x2^2", ["steepest-descent", "bfgs"], start=(4, 1))
    >>> {name: solution.iterations for name, solution in found.solutions.items()}
    {'steepest-descent': 19, 'bfgs': 2}
    """
    names = methods.split(",") if isinstance(methods, str) else list(methods)
    if not names or "method" in options:
        hint = 'Write it like: methods=["steepest-descent", "newton"]'
        raise InputError("the methods to compare are named in a list", hint=hint)
    overrides = keyword_settings(options)
    read = read_text(
        load(exercise), lambda source: read_exercise(source.whole().lines(), {}, overrides)
    )
    posings = {posed.page.method.name: posed for posed in _posings(read, names)}.values()
    _require_known(read, posings)
    return Comparison([_run(posed) for posed in posings], [posed.page for posed in posings])


def _posings(exercise: Exercise, names: Iterable[str]) -> Iterator[Posed]:
    """Every option is made a default, which holds only for a method that has it."""
    shared = {key: replace(setting, is_default=True) for key, setting in exercise.settings.items()}
    for name in names:
        settings = shared | keyword_settings({"method": str(name)})
        yield posed_from(replace(exercise, settings=settings))


def _require_known(exercise: Exercise, posings: Iterable[Posed]) -> None:
    known = ["method", *(key for p in posings for key in declarations(p.page.method.options))]
    for key, setting in exercise.settings.items():
        if key not in known and not setting.may_be_title:
            cause = f"none of these methods has the option '{setting.key.text}'"
            raise setting.key.error(cause, suggestion(key, dict.fromkeys(known), "options"))


def _run(posed: Posed) -> IterativeResult:
    from exactopt.methods.iterative.driver import IterativeResult

    method = posed.page.method
    posed.page.problem.required_objective()
    if method.module.startswith("iterative."):
        with posed.located_errors():
            result = method.run(posed.page.problem, posed.page.options)
        if isinstance(result, IterativeResult):
            return result
    hint = "Compare iterative methods, such as steepest-descent, newton and bfgs."
    raise InputError(f"the method {method.name} has no path of points to compare", hint=hint)
