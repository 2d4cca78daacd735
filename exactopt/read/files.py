"""From a path, bytes or text to something read, whatever the encoding."""

from __future__ import annotations

import codecs
import gc
import io
import os
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Protocol, TypeAlias, TypeVar

from exactopt.model import limits
from exactopt.model.errors import InputError
from exactopt.model.problem import Problem
from exactopt.read.passage import Source

T = TypeVar("T")

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_LARGE = 10_000
_FILE_NAME = re.compile(r"[^\n<>=]*\.[A-Za-z]{2,5}")


@dataclass(frozen=True)
class File:
    """One that was built in Python has its `problem`, and need not be read."""

    content: bytes
    name: str | None = None
    problem: Problem | None = None


class Built(Protocol):
    def _as_file(self) -> File: ...


Readable: TypeAlias = str | bytes | os.PathLike[str] | File | Built


def load(given: Readable) -> File:
    """A string is a path if it is one line that names a file or ends like a file's name."""
    if isinstance(given, str) and not _is_path(given):
        given = given.encode(errors="replace")
    if isinstance(given, bytes):
        given = File(given)
    elif isinstance(given, str | os.PathLike):
        name = os.fspath(given)
        try:
            with open(name, "rb") as stream:
                given = File(stream.read(limits.FILE_BYTES + 1), name)
        except OSError as error:
            raise InputError(f"cannot read {name}: {error.strerror}") from None
    elif hasattr(given, "_as_file"):
        return given._as_file()
    elif not isinstance(given, File):
        raise TypeError(f"expected text or a path, not {type(given).__name__}")
    if given.content.startswith(b"\x1f\x8b") and len(given.content) <= limits.FILE_BYTES:
        given = _unpacked(given)
    if len(given.content) > limits.FILE_BYTES and not given.problem:
        raise InputError(
            f"{given.name or 'the text'} is over the limit of {limits.FILE_BYTES:,} bytes"
        )
    return given


def read_text(file: File, reader: Callable[[Source], T]) -> T:
    """Read `file` in the first encoding in which `reader` makes sense of it."""
    refusals = []
    for text in _decodings(file.content):
        try:
            with _collector_paused(len(text) > _LARGE):
                return reader(Source.of(text, file.name))
        except InputError as refusal:
            refusals.append(refusal)
    if refusals:
        # The encoding that got furthest is likeliest to be the right one.
        raise max(refusals, key=lambda refusal: (refusal.line or 0, refusal.column or 0))
    cause = f"{file.name or 'the input'} is not text in an encoding that exactopt knows"
    raise InputError(cause, hint="Save it as plain text in UTF-8.")


@contextmanager
def _collector_paused(is_paused: bool) -> Iterator[None]:
    """Its passes over all that has been read would make reading take more than linear time."""
    was_running = gc.isenabled()
    if is_paused:
        gc.disable()
    try:
        yield
    finally:
        if was_running:
            gc.enable()


def _unpacked(file: File) -> File:
    """No further than just past the limit on size."""
    import gzip
    import zlib

    try:
        with gzip.open(io.BytesIO(file.content)) as stream:
            return File(stream.read(limits.FILE_BYTES + 1), file.name)
    except (OSError, EOFError, zlib.error):
        raise InputError(f"{file.name or 'the input'} is a damaged gzip file") from None


def _is_path(text: str) -> bool:
    if "\n" in text or "\0" in text:
        return False
    return bool(_FILE_NAME.fullmatch(text)) or os.path.exists(text)


def _unmarked_encodings(content: bytes) -> Iterator[str]:
    """Western text often decodes as GB18030 too, but then as characters that are hardly used."""
    yield "utf-8"
    pairs = re.findall(rb"[\x81-\xfe].", content[:100_000], re.S)
    common = sum(0xA1 <= first <= 0xD7 and second >= 0xA1 for first, second in pairs)
    yield from ("gb18030", "cp1252") if 2 * common > len(pairs) else ("cp1252", "gb18030")


def _decodings(content: bytes) -> Iterator[str]:
    encodings = [name for mark, name in _MARKS if content.startswith(mark)][:1]
    if not encodings and b"\0" in content:
        # UTF-16 with no mark: the high byte of every ASCII character is zero.
        little = content[1::2].count(0) > content[::2].count(0)
        encodings = ["utf-16-le" if little else "utf-16-be"]
    for encoding in encodings or _unmarked_encodings(content):
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            yield text
        if encoding == "utf-8":
            return
