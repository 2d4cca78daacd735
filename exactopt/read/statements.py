"""The lines of an exercise that are not options, cut into an objective and statements."""

from __future__ import annotations

import re
from dataclasses import dataclass

from exactopt.model.expression import FUNCTIONS
from exactopt.model.problem import Sense
from exactopt.read.expressions import NAME, RELATION, plain
from exactopt.read.numbering import unnumbered
from exactopt.read.passage import Passage, join_lines

_MAXIMUM = r"max(?:imi[sz]e)?(?![a-z])|最大化|极大化"
_MINIMUM = r"min(?:imi[sz]e)?(?![a-z])|最小化|极小化"
_LABEL = r"(?:目标函数|objective(?: function)?) *:?"
_LEAD = (
    r"(?<![a-z])(?:s\. ?t(?:\.|(?![a-z0-9]))|(?:st|subject +to|such +that)(?![a-z0-9])\.?"
    r"|constraints(?= *:))|约束条件|(?<!无)(?<!符号)约束|满足"
)
_BULLETS = r"[-*;\s]*+(?:(?:\([0-9]+\)|[0-9]+[.)]|[①-⑳])[;\s]*+)?"

OBJECTIVE = re.compile(
    rf"{_BULLETS}(?:{_LABEL}[;\s]*+)?(?:(?P<max>{_MAXIMUM})|{_MINIMUM})\.?[ \t]*:?", re.I
)
LEAD_WORD = re.compile(rf"{_MAXIMUM}|{_MINIMUM}|{_LABEL}|{_LEAD}|constraints", re.I)
INDEX_MARK = "∀"
"""Stands between a statement and its index list, whose commas have been taken out."""

_CONSTRAINTS = re.compile(rf"(?:{_LEAD})[ \t]*:?", re.I)
_OBJECTIVE_NAME = re.compile(rf"({NAME.pattern}) *(?:\([\w, .]*\) *)?=")
_CONTINUED = re.compile(r"(?<=[-+])[ \t;]*\n[;\s]*")
_EQUATION_NUMBER = re.compile(
    "".join(f"(?<!{name})" for name in FUNCTIONS)
    + r"(?<=[\w)\]},;.])(?:[ \t]++\([0-9]+\)|[ \t]*+[①-⑳])(?=[ \t,.]*(?:[;\n]|$))"
)
_INDEX_LIST = re.compile(
    r"(?<=\S)[,;\s]++(?:for +(?:all +)?)?(\()? *([ijk]) *= *"
    r"([0-9]+(?: *,? *\.{2,} *,? *(?:[0-9]+|n)| *, *[0-9]+(?= *(?:[,;)\n.]|$|and|且)))*)(?(1) *\))"
    r"(?= *(?:[,;\n.]|$|and|且))"
    r"|(?<=0)\( *([ijk]) *= *([0-9n,. ]+)\)"
)
# As in `g1(x) = x1 - 2 >= 0`.
_CONSTRAINT_NAME = re.compile(r"^[ghc][0-9]* *\([a-z][\w, .]*\) *= *(?=[^<>=]*+[<>=])")
_DECIMAL_COMMA = re.compile(r"(?<=[0-9]),(?=[0-9])")
_ZERO_ONE = re.compile(r"\{ *0 *, *1 *\}")


@dataclass(frozen=True)
class Statements:
    sense: Sense | None
    name: Passage | None
    objective: Passage | None
    constraints: list[Passage]


def read_statements(lines: list[Passage]) -> Statements:
    body = _without_title(lines)
    if not body:
        return Statements(None, None, None, [])
    text = join_lines(body).sub(_CONTINUED, " ")
    sense: Sense | None = None
    name = objective = None
    if found := OBJECTIVE.match(text.text):
        sense = "max" if found["max"] else "min"
        text = text[found.end() :].strip(" \t\n;")
        if named := _OBJECTIVE_NAME.match(text.text):
            name, text = text.group(named, 1), text[named.end() :].strip(" \t\n;")
    pieces = _pieces(text.sub(_CONSTRAINTS, ";"))
    if sense:
        if not pieces or pieces[0].offsets[0] != text.offsets[0]:
            hint = f"Write it like: {sense} 3x1 + 2x2"
            raise body[0].error("the objective is empty", hint, len(body[0].text))
        objective, *pieces = pieces
    for piece in pieces:
        if OBJECTIVE.match(piece.text):
            hint = "An exercise has one objective, above its constraints."
            raise piece.error("this objective is a second one, or stands below a constraint", hint)
    return Statements(sense, name, objective, unnumbered(pieces, objective))


def is_objective(line: Passage) -> bool:
    return bool(OBJECTIVE.match(_readable(line).text))


def _readable(line: Passage) -> Passage:
    """A line that may be a title, whose LaTeX need not make sense."""
    return plain(line) if re.search(r"m(?:in|ax)|[^\x00-\x7f]|\\", line.text, re.I) else line


def _without_title(lines: list[Passage]) -> list[Passage]:
    lines = [plain(line) for line in lines]
    objectives = [i for i, line in enumerate(lines) if OBJECTIVE.match(line.text)]
    # "Min cost flow" above the real objective is a title.
    while objectives[1:] and re.fullmatch(r"[A-Za-z ]+", lines[objectives[0]].text):
        objectives.pop(0)
    relations = (i for i, line in enumerate(lines) if RELATION.search(line.text))
    return lines[min([*objectives[:1], next(relations, len(lines))]) :]


def _pieces(text: Passage) -> list[Passage]:
    text = text.sub(_ZERO_ONE, "{0 1}").sub(_EQUATION_NUMBER, "")
    indices = set(re.findall(r"(?<![A-Za-z])[A-Za-z]([ijk])(?![A-Za-z0-9])", text.text))

    def attached(found: re.Match[str]) -> str:
        index, numbers = found[2] or found[4], found[3] or found[5]
        return f" {INDEX_MARK} {numbers.replace(',', ' ')};" if index in indices else found[0]

    text = text.sub(_INDEX_LIST, attached)
    if comma := _DECIMAL_COMMA.search(text.text):
        hint = "Write 1.5 for a decimal and 1000 for a thousand; after a statement, add a space."
        raise text.error("a comma between two digits is ambiguous", hint, comma.start())
    pieces = [piece if piece.text == "..." else _unstopped(piece) for piece in text.split(",;\n")]
    return [piece.sub(_CONSTRAINT_NAME, "") for piece in pieces if piece]


def _unstopped(piece: Passage) -> Passage:
    return piece[:-1].strip() if piece.text.endswith(".") else piece
