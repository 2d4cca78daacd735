"""The formats in which anything that exactopt returns can be written."""

from __future__ import annotations

import json
import os
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import replace
from html import escape
from itertools import count
from pathlib import Path
from typing import Any

from exactopt.document.blocks import Document
from exactopt.model.errors import InputError
from exactopt.model.options import Options
from exactopt.read.options import keyword_settings, read_option
from exactopt.render.formats import EXTENSIONS, render

_PAGE_OPTIONS = ("lang", "style", "brief", "title")


class Printable(ABC):
    """Each method takes `lang`, `style`, `brief` and `title`, for that printing only.

    `warnings` name the likely slips in the exercise, and are no part of any page.
    """

    warnings: tuple[str, ...] = ()

    @property
    @abstractmethod
    def _options(self) -> Options: ...

    @abstractmethod
    def _document(self, options: Options) -> Document: ...

    @abstractmethod
    def to_dict(self) -> dict[str, Any]:
        """The result as JSON data, with every mathematical value as a string."""

    def to_text(self, **options: object) -> str:
        return self._written("text", False, options)

    def to_markdown(self, **options: object) -> str:
        return self._written("markdown", False, options)

    def to_latex(self, fragment: bool = False, **options: object) -> str:
        """A complete document, or with `fragment` its body alone."""
        return self._written("latex", fragment, options)

    def to_html(self, fragment: bool = False, **options: object) -> str:
        """A complete page that needs no network, or with `fragment` one `div`."""
        return self._written("html", fragment, options)

    def save(self, path: str | os.PathLike[str], **options: object) -> None:
        """Write a file in the format that its extension names."""
        self._save(Path(path), format_of(Path(path)), False, options)

    def __str__(self) -> str:
        return self.to_text().rstrip("\n")

    def _repr_html_(self) -> str:
        notes = "".join(f"<p><em>Warning: {escape(note)}</em></p>" for note in self.warnings)
        return notes + self.to_html(fragment=True)

    def _save(self, path: Path, format: str, fragment: bool, keywords: dict[str, object]) -> None:
        if format != "pdf":
            return write_whole(path, self._written(format, fragment, keywords))
        from exactopt.render.pdf import pdf

        latex = self._written("latex", False, keywords)
        try:
            content = pdf(latex)
        except InputError as error:
            write_whole(source := _spare_name(path, latex), latex)
            raise InputError(
                error.cause, hint=f"{error.hint} The LaTeX is in {source}.".strip()
            ) from None
        return write_whole(path, content)

    def _written(self, format: str, fragment: bool, keywords: dict[str, object]) -> str:
        if format == "moodle":
            raise InputError(
                "Moodle questions are made from a sheet", hint="Use: exactopt key FILE -o quiz.xml"
            )
        if format == "json":
            return json.dumps(self.to_dict(), ensure_ascii=False) + "\n"
        return render(self._document(self._with(keywords)), format, fragment)

    def _with(self, keywords: dict[str, object]) -> Options:
        settings = keyword_settings(keywords)
        for key in settings.keys() - _PAGE_OPTIONS:
            raise InputError(
                f"'{key}' is not an option of printing",
                hint=f"Those are: {', '.join(_PAGE_OPTIONS)}.",
            )
        changes = {key: read_option(Options, key, settings) for key in settings}
        return replace(self._options, **changes)


def format_of(path: Path, also: Sequence[str] = ()) -> str:
    if path.suffix.lower() not in EXTENSIONS:
        hint = f"End its name in one of {', '.join([*also, *EXTENSIONS])}."
        raise InputError(f"the format of {path} is not clear from its name", hint=hint)
    return EXTENSIONS[path.suffix.lower()]


def _spare_name(pdf: Path, latex: str) -> Path:
    """key.tex for key.pdf, unless that holds something else, which may have been edited by hand."""
    names = (pdf.with_name(f"{pdf.stem}{f'-{k}' if k else ''}.tex") for k in count())
    return next(
        n for n in names if not n.exists() or (n.is_file() and n.read_bytes() == latex.encode())
    )


def write_whole(path: Path, content: str | bytes) -> None:
    """Write beside the file and then rename, so that it is never left half-written."""
    data = content.encode() if isinstance(content, str) else content
    target = path.resolve()
    draft = target.with_name(f".{target.name}.{os.getpid()}.tmp")
    try:
        if path.exists() and not path.is_file():
            path.write_bytes(data)  # a device or a pipe cannot be replaced
        else:
            draft.write_bytes(data)
            draft.replace(target)
    except OSError as error:
        if draft.is_file():
            draft.unlink()
        raise InputError(f"cannot write {path}: {error.strerror}") from None
