"""The answer line of a working."""

from __future__ import annotations

import re
from collections.abc import Sequence

from exactopt.model.working import Figure, WrittenAnswer
from exactopt.read.cells import figure_in, name_in, without_markup
from exactopt.read.expressions import plain
from exactopt.read.passage import Passage

ANSWER = re.compile(r"(?:[\s*#>_\"'$|,;{&-]|\\[a-z]+)*+(?:(?:final )?answer|答案?|最优解)", re.I)

_INFEASIBLE = re.compile("infeasible|not feasible|no feasible|无可行解|不可行|没有可行解", re.I)
_UNBOUNDED = re.compile("unbounded|no finite|无界|无上界|无下界|(?:不存在|无|没有)有限", re.I)
_DECORATION = re.compile(
    r"\\(?:bar|hat|overline)\s*\{?\s*([a-zA-Z])\s*\}?|\*\*|\\(?:boldmath|bfseries)"
)
_SUFFIX = re.compile(r"\^?\(?\*\)?(?= *[=≈,)])|\^ ?\(?(?:T|\\top)\)?|(?<=\))[T']|\u0304|\"")
_VALUE_WORDS = re.compile(r"(?:最优值|目标函数值|value)[ :为是]*(?:is +|of +)?(?=[-(0-9])", re.I)
_GAP = re.compile(r"[\u4e00-\u9fff]+|[\t:]|\b(?:and|with|at|when|where|so|giving|is)\b|\.(?![0-9])")


def read_answer(line: Passage, variables: Sequence[str]) -> WrittenAnswer | None:
    """None if the line gives no point, value or status."""
    place = line.place()
    if _INFEASIBLE.search(line.text):
        return WrittenAnswer("infeasible", None, None, place)
    known = {name.lower(): name for name in variables}
    point: dict[str, Figure] = {}
    value = None
    unbounded = bool(_UNBOUNDED.search(line.text))
    for item in [] if unbounded and "=" not in line.text else _items(line):
        *keys, written = item.split("=≈")
        entries = written[1:-1].split(";" if ";" in written.text else ",")
        if written.text.startswith("(") and len(entries) > 1:
            names = _names_in(keys, known) or variables
            if len(entries) < len(names):
                cause = f"this point has {len(entries)} entries, for {len(names)} variables"
                raise written.error(cause, f"Give a value for each of {', '.join(names)}.")
            point = point or {
                name: _figure(entry) for name, entry in zip(names, entries, strict=False)
            }
            continue
        for name in (
            name_in(re.sub(r"\(.*", "", key.text).strip().rpartition(" ")[2]) for key in keys
        ):
            if name and (name.lower() in known or name[-1] in "0123456789'+-"):
                point[known.get(name.lower(), name)] = _figure(written)
            elif name and name.lower() == "x" and len(variables) == 1:
                point[variables[0]] = _figure(written)
            elif name and not (unbounded and not figure_in(written.text)):
                value = value or _figure(written)
    # "The region is unbounded, and z = 3" claims an optimum.
    if unbounded and not value:
        return WrittenAnswer("unbounded", None, None, place)
    return WrittenAnswer("optimal", point or None, value, place) if point or value else None


def _items(line: Passage) -> list[Passage]:
    start = ANSWER.match(line.text)
    line = line[start.end() if start else 0 :].sub(_DECORATION, lambda found: found[1] or "")
    line = plain(line).sub(_SUFFIX, "").sub(_VALUE_WORDS, ", f = ").sub(_GAP, ",")
    return [item for piece in line.split(",;\n") if (item := piece.strip(" }|"))]


def _names_in(keys: Sequence[Passage], known: dict[str, str]) -> list[str]:
    """The names of `(x1, x2) = (3, 4)`."""
    for key in keys:
        names = [name_in(name) for name in key.text.strip("()").split(",")]
        if len(names) > 1 and all(names):
            return [known.get(name.lower(), name) for name in names if name]
    return []


def _figure(written: Passage) -> Figure:
    if found := figure_in(written.text):
        return found
    cause = f"the answer's '{without_markup(written.text)[:40]}' cannot be read"
    raise written.error(cause, "Write it like: answer: x = (3, 4), f = 24")
