"""The pieces of mathematics in a line of a working, such as `d2 = -g2 = (-4/3, 4/3)`."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple, TypeVar

from exactopt.model.expression import FUNCTIONS
from exactopt.model.figures import Figure, Written, figures_in
from exactopt.model.names import GREEK, split_name
from exactopt.read.figures import NoValueError, read_figure, read_value
from exactopt.read.passage import Passage

T = TypeVar("T")

_SIGN = re.compile(r"<=|>=|(?<!-)>|[=<≈∈]|!=|≠")
_KEY = re.compile(
    r"(?P<stem>(?:∇(?:\^\(?2\)?)?)?(?:[A-Za-z]+|[\u4e00-\u9fff]+)'*(?:\^\(?-1\)?)?)"
    r"(?P<index>[0-9]+(?:_[0-9]+)?)?(?P<prime>'*)"
    r"(?:\^\({0,2}(?P<round>[0-9]+(?:, ?[0-9]+)?)\){0,2})?(?:\((?P<argument>.+)\))?"
)
_ORNAMENT = re.compile(r"\s|\^?\(\*\)|\^?\*(?![\w(])|\^\*|\^\(?T\)?$|[\u0302\u0304]")
_WORD = re.compile(
    r"K-(?:K-)?T\b|(?<![\w'^∇\\])[A-Za-z]+(?:[-'][A-Za-z]{2,})*(?![0-9A-Za-z(_'^])|[\u4e00-\u9fff]+"
)
_MATHEMATICAL = frozenset({*GREEK, *FUNCTIONS, "oo", "inf", "infinity"})
# What parts two items besides commas: a full stop, or a wide gap before the next key.
_BREAK = re.compile(r"(?<!\.)\.(?![0-9.])|(?<=[\w)\]])(?:\t|\s{2,})(?=[A-Za-z∇][^\s=]* *[=≈])")
# One space is enough in `x = (3, 1) w = (2, 0)` and in `x1=3 x2=1`.
_NARROW_BREAK = re.compile(
    r"([=≈] *\([^(),]*+,[^()]*+\)(?= [A-Za-z∇][^\s=]* *[=≈])|\w=-?[0-9./]++(?= [A-Za-z]\w*=\S))"
)
_ASIDE = re.compile(r"(?<=\s)\((?=[A-Za-z]{2,}[ )]|[\u4e00-\u9fff])(?:[^()]|\([^()]*\))*\)")


class Key(NamedTuple):
    """`f2(B1)` has the stem `f`, the subscript `2` and the argument `B1`.

    `x^(2)` has the round `2`. `[a1, b1]` has the stem `a,b` and those two `names`.
    """

    stem: str
    subscript: str = ""
    argument: str = ""
    round: str = ""
    names: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        return self.stem + self.subscript

    @property
    def number(self) -> str:
        """All its digits, by which one iterate's key differs from the next one's."""
        return re.sub(
            "[^0-9]", "", "".join((self.subscript, self.round, self.argument, *self.names))
        )


class Comparison(NamedTuple):
    left: Figure
    relation: str
    right: Figure


@dataclass(frozen=True, eq=False)
class Item:
    """`keys` are those sides of a chain of equalities that are names, and `value` is its last side.

    `said` is the text of that side, and `lead` the words before the item. `relations` has each
    link of any chain whose sides are all formulas. `parts` are the items that it was made of.
    """

    line: int
    text: str
    keys: tuple[Key, ...] = ()
    value: Written = None
    said: str = ""
    lead: str = ""
    relations: tuple[Comparison, ...] = ()
    parts: tuple[Item, ...] = ()

    @property
    def key(self) -> Key:
        return self.keys[0] if self.keys else Key("")

    @property
    def is_empty(self) -> bool:
        """Whether it is a place in a template that was not filled in."""
        return bool(re.search(r"(?<![\w)])[_?]", self.text)) and not any(figures_in(self.value))

    @property
    def is_claim(self) -> bool:
        """Whether it says anything that could be wrong."""
        return not self.is_empty and bool(
            _SIGN.search(self.text) or (any(figures_in(self.value)) and not read_key(self.text))
        )


def read_items(line: Passage, names: frozenset[str]) -> list[Item]:
    """Words, commas, semicolons and colons part them. The line has been through `plain`."""
    number, items, lead = line.place().line, [], ""
    line = line.sub(_ASIDE, lambda found: "," if _is_aside(found, names) else found[0])
    line = line.sub(_NARROW_BREAK, lambda found: f"{found[1]},")
    for piece in line.sub(_BREAK, ",").split(",;:#\n"):
        for is_words, text in _phrases(piece.text, names):
            if is_words:
                lead = f"{lead} {text}".strip()
            elif text := text.strip(" \t|$"):
                items.append(_item(number, text, lead, names))
                lead = ""
    return items


def read_key(text: str) -> Key | None:
    text = _ORNAMENT.sub("", text)
    if text[:1] in "([" and re.search("[,;]", text):
        keys = [read_key(part) for part in re.split("[,;]", text[1:-1])]
        names = tuple(key.name for key in keys if key)
        stem = ",".join(split_name(name)[0] for name in names)
        return Key(stem, names=names) if len(names) == len(keys) else None
    if not (found := _KEY.fullmatch(text)) or not _is_balanced(found["argument"] or ""):
        return None
    stem = re.sub(r"\^\(?(2|-1)\)?", r"^\1", found["stem"]) + found["prime"]
    return Key(stem, found["index"] or "", found["argument"] or "", found["round"] or "")


def gathered(
    items: Sequence[Item], names: Sequence[str], key: Key, name_of: Callable[[Key], str]
) -> list[Item]:
    """With each run such as `x1 = 2, x2 = 3` made into one vector under `key`."""
    runs: list[Item | dict[str, Item]] = []
    for item in items:
        named = [name_of(k) for k in item.keys if name_of(k) in names]
        if not named or not isinstance(item.value, Figure):
            runs.append(item)
        elif runs and isinstance(runs[-1], dict) and runs[-1].keys().isdisjoint(named):
            runs[-1] |= dict.fromkeys(named, item)
        else:
            runs.append(dict.fromkeys(named, item))
    return [run if isinstance(run, Item) else _vector(run, names, key) for run in runs]


def _vector(run: dict[str, Item], names: Sequence[str], key: Key) -> Item:
    parts = tuple(dict.fromkeys(run.values()))
    value = tuple(run[name].value if name in run else None for name in names)
    return Item(parts[0].line, ", ".join(p.text for p in parts), (key,), value, parts=parts)


def _phrases(text: str, names: frozenset[str]) -> Iterator[tuple[bool, str]]:
    """The words and the mathematics, in turn."""
    done = depth = counted = 0
    for found in _WORD.finditer(text):
        between, counted = text[counted : found.start()], found.start()
        depth += sum(map(between.count, "([{")) - sum(map(between.count, ")]}"))
        before, after = text[done : found.start()].rstrip(), text[found.end() :].lstrip()
        is_side = before.endswith(("=", "->")) or after.startswith(("=", "≈", "->"))
        is_side |= found[0] in ("max", "min") and "=" in before and after.startswith(("{", "("))
        if depth <= 0 and not is_side and not _is_name(found[0], names):
            yield from ((False, before), (True, found[0]))
            done = found.end()
    yield False, text[done:]


def _is_aside(found: re.Match[str], names: frozenset[str]) -> bool:
    is_argument = found.string[: found.start()].rstrip().endswith(tuple(FUNCTIONS))
    return not is_argument and not _is_name(found[0], names)


def _is_name(word: str, names: frozenset[str]) -> bool:
    """Whether a word, or the first one in an aside, is mathematics."""
    word = re.split(r"[ )]", word.lstrip("("))[0]
    if word in names or not word.isascii() or word.upper() in ("K-T", "K-K-T"):
        return word in names
    is_product = all(letter in names for letter in word)
    return is_product or all(len(w) == 1 or w in _MATHEMATICAL for w in word.split("-"))


def _item(line: int, text: str, lead: str, names: frozenset[str]) -> Item:
    sides = [side.strip() for side in _SIGN.split(text)]
    signs = ["=" if sign in "≈∈" else sign for sign in _SIGN.findall(text)]
    figures = [_attempt(read_figure, side, names) for side in sides] if signs else []
    relations = tuple(
        Comparison(left, sign, right)
        for (left, right), sign in zip(pairwise(figures), signs, strict=True)
        if left and right and all(figures)
    )
    if set(signs) - {"="}:
        return Item(line, text, lead=lead, relations=relations)
    keys = tuple(filter(None, map(read_key, sides[:-1])))
    value = _attempt(read_value, sides[-1], names)
    return Item(line, text, keys, value, sides[-1], lead, relations)


def _attempt(
    read: Callable[[str, frozenset[str]], T], text: str, names: frozenset[str]
) -> T | None:
    try:
        return read(text, names)
    except NoValueError:
        return None


def _is_balanced(text: str) -> bool:
    """Whether no bracket closes before it opens, as in the `x) + f(y` of `f(x) + f(y)`."""
    depth = 0
    return all((depth := depth + (c == "(") - (c == ")")) >= 0 for c in text)
