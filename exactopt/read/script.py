"""A working as lines of items, whatever its method."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from exactopt.model import limits
from exactopt.model.errors import InputError
from exactopt.model.names import GREEK
from exactopt.read.cells import without_markup
from exactopt.read.expressions import plain
from exactopt.read.items import Item, read_items
from exactopt.read.passage import Passage
from exactopt.read.table_header import SPACES, cells_in

_MATRIX = re.compile(
    r"\\begin\{[pbvB]?matrix\}([^\\]*+(?:\\(?!end|begin).[^\\]*+)*+)\\end\{[pbvB]?matrix\}"
    r"|\\left[(\[]\s*\\begin\{array\}\{\w*\}([^\\]*+(?:\\(?!end|begin).[^\\]*+)*+)"
    r"\\end\{array\}\s*\\right[)\]]",
    re.S,
)
_OPEN_MATRIX = re.compile(r"=[ \t]*\[[^][=\n]*(?:\n[^][=\n]*){1,50}\]")
_LATEX_BREAK = re.compile(r"\\\\(?:\[[^]\n]{0,12}\])?(?:[ \t]*\n)?")
_LATEX_FRAME = re.compile(
    r"\\begin\{(?:array|tabular)\}(?:\[\w\])?\{(?:[^{}\n]|\{[^{}\n]*\})*\}|\\(?:begin|end)\{\w+\*?\}"
    r"|\\(?:hline|toprule|midrule|bottomrule)|\\cline\{[^{}\n]*\}|\\[][]"
)
_CHAIN_GOES_ON = re.compile(r"\n[ \t&$]*+(?=[=≈](?![=>]))")
_ACCENT = re.compile(r"\\(?:bar|hat|overline|vec)\s*\{?\s*(\\[a-zA-Z]+|[a-zA-Z])\s*\}?")
_BOLD = re.compile(r"(?<![\w)])\*\*(?=\S)([^*\n]*(?:\*(?!\*)[^*\n]*)*)\*\*")
_DOUBLE_INDEX = re.compile(r"_\{([0-9]+), *([0-9]+)\}")
_SPELLINGS = [
    (re.compile(pattern), new)
    for pattern, new in {
        r"\\nabla *": "∇",
        r"\^?\{\\prime *\\prime\}|″|(?<=\bf)\"(?= *[(=])": "''",
        r"\^?\{\\prime\}|\^?\\prime": "'",
        r"\\top\b|ᵀ": "T",
        "→|⟶": "->",
        ":=": "=",
        r"\\(?:emptyset|varnothing)": "∅",
        "[\u0302\u0304]": "",
        r"[⇒⟹∴]|\\(?:Rightarrow|implies|therefore)|=>(?=[^,;:=]*=)": ",",
        r"[\"`]|</?(?:b|i|u|em|strong|sub|sup)>|\\(?:boldmath|bfseries|item)\b": "",
    }.items()
]
# A bullet, or the number of a part or of a round, such as `(a)`, `2.` or `Step 3`.
_NUMBERING = re.compile(
    r"\s*(?:[-*•>]\s|\(?(?:[a-h]|[ivx]+|[0-9]+)\)\s(?! *[-+*/^=])|[0-9]+\.\s|[①-⑳]"
    r"|(?:iteration|step|round|case|stage|plan) *[0-9]+\b(?! *[-+*/^=.]\S)|第 *[0-9]+ *[次步轮])",
    re.I,
)
# As in `t = 0,25` and `(0,5; 2)`.
_DECIMAL_COMMAS = re.compile(
    r"[=≈] *-?[0-9]+,[0-9]+(?=$|[; ]|, )"
    r"|\((?: *-?[0-9/]+(?:,[0-9]+)? *;){1,50} *-?[0-9/]+(?:,[0-9]+)? *\)"
)
# A Greek letter is spelt out between spaces, which must not pass for a gap between two items.
_PADDING = re.compile(
    "|".join([rf"(?<! )  (?=(?:{'|'.join(GREEK)})\b)", *(rf"(?<=\b{g})  (?! )" for g in GREEK)])
)
_COMMENT = re.compile(r"\s*#[^=<>]*")
# A comment that is a sentence, as a template's guidance is. Any other may be a heading.
_GUIDANCE = re.compile(r"\s*#[^=<>]*[.。]\s*")


@dataclass(frozen=True, eq=False)
class Line:
    """`typed` is the line as it stands, and `passage` the same in plain characters.

    `names` are the exercise's own, which include its `parameters`.
    """

    typed: Passage
    names: frozenset[str]
    parameters: frozenset[str]

    @property
    def number(self) -> int:
        return self.typed.place().line

    @property
    def text(self) -> str:
        return self.passage.text.strip()

    @property
    def is_comment(self) -> bool:
        return bool(_COMMENT.fullmatch(self.typed.text))

    @cached_property
    def passage(self) -> Passage:
        if len(self.typed.text) > limits.LINE:  # such as an embedded picture
            return self.typed[:0]
        line = self.typed.sub(_ACCENT, lambda found: found[1]).sub(_BOLD, lambda found: found[1])
        for pattern, new in _SPELLINGS:
            line = line.sub(pattern, new)
        try:
            line = plain(line.sub(_DOUBLE_INDEX, _joined_index))
        except InputError:
            return line[:0]
        line = line.sub(_PADDING, " ")
        return line.sub(_DECIMAL_COMMAS, lambda found: found[0].replace(",", "."))

    @cached_property
    def items(self) -> list[Item]:
        numbering = _NUMBERING.match(self.passage.text)
        return read_items(self.passage[numbering.end() if numbering else 0 :], self.names)

    @cached_property
    def cells(self) -> list[str]:
        """As a row of a table, for `figure_in`. Spaces alone cannot show an empty cell."""
        text = self.typed.text.strip(" ") if len(self.typed.text) <= limits.LINE else ""
        marks = "|" if text.startswith("|") and text.endswith("|") else "\t&;,"
        separator = next((mark for mark in marks if mark in text), SPACES)
        cells = cells_in(text if separator == "|" else text.rstrip(separator), separator)
        return [without_markup(cell.strip(' "')) for cell in cells]

    def says(self, pattern: str) -> bool:
        return bool(re.search(pattern, self.text, re.I))


def read_lines(
    text: Passage, variables: Iterable[str], parameters: Iterable[str] = ()
) -> list[Line]:
    """Those with anything in them. A matrix or a chain that runs over several is on its first."""
    text = text.sub(_MATRIX, _bracketed).sub(_OPEN_MATRIX, _on_one_line)
    lines = text.sub(_LATEX_BREAK, "\n").sub(_LATEX_FRAME, " ").sub(_CHAIN_GOES_ON, " ").lines()
    fixed = frozenset(parameters)
    names = fixed.union(variables)
    kept = [Line(line, names, fixed) for line in lines if _has_content(line.text)]
    if len(kept) > limits.LINES:
        raise kept[limits.LINES].typed.error(
            f"the working is over the limit of {limits.LINES} lines"
        )
    return kept


def _has_content(text: str) -> bool:
    return bool(re.search(r"\w", text)) and not _GUIDANCE.fullmatch(text)


def _bracketed(found: re.Match[str]) -> str:
    rows = _LATEX_BREAK.split(found[1] or found[2] or "")
    return f"[{'; '.join(' '.join(row.split()).replace('&', ',') for row in rows if row.strip())}]"


def _on_one_line(found: re.Match[str]) -> str:
    return re.sub(r"\[;", "[", re.sub(r";?\s*\n\s*", ";", found[0]))


def _joined_index(found: re.Match[str]) -> str:
    return "_" + ("" if len(found[1] + found[2]) == 2 else "_").join(found.groups())
