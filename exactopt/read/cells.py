"""One cell of a written table, through the marks that pens, scanners and LaTeX leave on it."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache

from exactopt.model.errors import InputError
from exactopt.model.figures import Figure
from exactopt.numbers.polynomial import Scalar, terms_of
from exactopt.read.expressions import plain
from exactopt.read.figures import NoValueError, read_figure
from exactopt.read.passage import Source

_LONGEST = 400
_LOOK_ALIKES = str.maketrans("ХхСсМмУуВΜ", "XxCcMMYyBM")
_MARKUP = re.compile(
    r"</?(?:b|i|u|em|strong|sub|sup|del)>|\*\*|[$`]|\\(?:tall|hline|left|right)(?![a-z])"
)
_FRAMED = re.compile(
    r"\\(?:boxed|fbox|pivot|circled|textcircled)\{(.*)\}|[\[【［]([^][]*)[]】］]|[(（]([^()]*)[)）]"
    r"|(.+?)\^?(?:[*∗]|\{\*\}|\\ast)"
)
_CIRCLED = re.compile("([-−]?) *([①-⑳]) *(.*)")
_BLANK = re.compile(r"[-_–—−/]*|\\_")
_NUMERIC = re.compile(r"[-+0-9./*(){} Mm]*[0-9Mm][-+0-9./*(){} Mm]*|-?[0-9.]+[eE][-+]?[0-9]+")
_DECIMAL_COMMA = re.compile(r"(?<=[0-9]),(?=[0-9]{1,2}(?![0-9])|[0-9]{4})|(?<=\b0),(?=[0-9])")
_ACCENT = re.compile(r"\\(?:hat|bar|overline) *\{ *([A-Za-z]) *\}|[\u0302\u0304△]")
_NAME = re.compile(r"([A-Za-z]+)('*)([0-9]*)('*|[-+])")


def without_markup(text: str) -> str:
    return _MARKUP.sub("", text.translate(_LOOK_ALIKES)).strip()


def is_blank(text: str) -> bool:
    return bool(_BLANK.fullmatch(without_markup(text)))


@lru_cache(maxsize=16384)
def figure_in(text: str) -> Figure | None:
    """The number, perhaps linear in M, that a cell holds; None if it holds anything else."""
    text, marked = without_markup(text), False
    if len(text) > _LONGEST:
        return None
    if text.startswith("⊖"):  # the circle round a negative number, taken for one round its sign
        text, marked = "-" + text[1:], True
    elif circled := _CIRCLED.fullmatch(text):
        sign, digit, rest = circled.groups()
        # A scanner takes the circle round a fraction for a circled digit, and that round a digit
        # for a stray 1.
        if rest not in ("", "1") and not re.search("/|frac", rest):
            return None
        text, marked = (
            sign + (unicodedata.normalize("NFKC", digit) if rest in ("", "1") else rest),
            True,
        )
    elif framed := _FRAMED.fullmatch(text):
        text, marked = framed[framed.lastindex or 0], True
    try:
        passage = plain(Source(_DECIMAL_COMMA.sub(".", text).replace("≈", "")).whole()).strip()
        if not _NUMERIC.fullmatch(passage.text):
            return None
        figure = read_figure(passage.text.replace("m", "M"))
    except (InputError, NoValueError):
        return None
    value = figure.value
    # Arithmetic without M, such as the date 2026-01-02, is not a figure.
    is_sum = (
        isinstance(value, Fraction) and re.search(r"[0-9)] *[-+]", passage.text) and text.isascii()
    )
    if not is_cell(figure) or (is_sum and "M" not in passage.text):
        return None
    return replace(figure, marked=marked)


def is_cell(figure: Figure) -> bool:
    """Whether a tableau could hold it: it is rational, or linear in M."""
    return isinstance(figure.value, Scalar) and set(terms_of(figure.value)) <= {(), ("M",)}


@lru_cache(maxsize=4096)
def word_in(text: str) -> str:
    """A heading or a label in plain characters with no spaces: `$\\mathbf{c}_B$` gives `cB`."""
    text = re.sub(r"\^?\{?\\prime\}?", "'", without_markup(text)[:_LONGEST]).replace("″", "''")
    text = _ACCENT.sub(lambda found: found[1] or "", text)
    text = text.replace("⁺", "+").replace("⁻", "-")
    try:
        text = plain(Source(text).whole()).text
    except InputError:
        return text
    return re.sub(r"\^\(?([-+'])\)?|[\s_]|->|→", lambda found: found[1] or "", text)


def name_in(text: str) -> str | None:
    """The name of a column: `X_{3}` gives `x3`, and `x'_3` gives `x3'`."""
    found = _NAME.fullmatch(word_in(text))
    if not found or len(found[0]) > 40:
        return None
    stem, prime, number, mark = found.groups()
    return ("x" if stem == "X" else stem) + number + prime + mark
