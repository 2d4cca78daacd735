"""Unicode mathematics, rewritten in the ASCII that the grammar reads."""

from __future__ import annotations

import re
import unicodedata

from exactopt.model.names import GREEK
from exactopt.read.passage import Passage

_SPELLINGS = {
    "≤⩽≦": "<=",
    "≥⩾≧": ">=",
    "−–—‐‑‒﹣": "-",
    "×·⋅∗∙•": "*",
    "÷⁄∕": "/",
    # The space keeps a Chinese comma between digits from looking like a decimal comma.
    "，、": ", ",
    "。": ".",
    "…⋯": "...",
    "′’": "'",
    "\u200b\u200c\u200d\u2060\ufeff\u00ad": "",
}
_ASCII = {character: text for characters, text in _SPELLINGS.items() for character in characters}
_GREEK_NAME = {letter: name for name, letter in GREEK.items()}

_SUPERSCRIPT = re.compile("[⁺⁻]?[⁰¹²³⁴-⁹]+")
_VULGAR_FRACTION = re.compile("(?:(?<![\\w.])([0-9]+) ?)?([¼-¾⅐-⅞])")
_FOREIGN = re.compile("[^\x00-\x7f①-⑳]")  # circled numbers mark equations and pivots, so they stay
_GREEK_LETTER = re.compile(f"([{''.join(_GREEK_NAME)}])(_?[0-9]+|(?=_))?")
_ROOT = re.compile(r"√ *([0-9.]+|[A-Za-z][0-9]*)?")
_DIGRAPHS = {"=<": "<=", "=>": ">=", "==": "=", "**": "^"}
_DIGRAPH = re.compile("|".join(map(re.escape, _DIGRAPHS)))


def plain_characters(passage: Passage) -> Passage:
    """Chinese words are left as they are."""
    if not passage.text.isascii():
        # These two come first: Unicode's own folding would turn x² into x2, and 1½ into 11/2.
        passage = passage.sub(_SUPERSCRIPT, lambda found: f"^({_folded(found[0])})")
        passage = passage.sub(_VULGAR_FRACTION, _mixed_number)
        passage = passage.sub(_FOREIGN, lambda found: _folded(found[0]))
        passage = passage.sub(_GREEK_LETTER, _greek_name)
        passage = passage.sub(_ROOT, lambda found: f" sqrt({found[1]})" if found[1] else " sqrt")
    return passage.sub(_DIGRAPH, lambda found: _DIGRAPHS[found[0]])


def _folded(text: str) -> str:
    folded = _ASCII[text] if text in _ASCII else unicodedata.normalize("NFKC", text)
    return "".join(_ASCII.get(character, character) for character in folded)


def _mixed_number(found: re.Match[str]) -> str:
    whole, part = found[1], _folded(found[2])
    return f"({whole}+{part})" if whole else f"({part})"


def _greek_name(found: re.Match[str]) -> str:
    return f" {_GREEK_NAME[found[1]]}{' ' if found[2] is None else found[2]}"
