"""The names under which a method's figures are written."""

from __future__ import annotations

import re
from dataclasses import dataclass

from exactopt.document.formulas import Math, tex
from exactopt.read.items import Item, Key


@dataclass(frozen=True)
class Quantity:
    r"""`column` names it in a report, `key` in a template, and the TeX `symbol` in a message.

    `spellings` is a pattern for its other keys without their indices, in plain characters.

    >>> gradient = Quantity("gradient", "g", r"\nabla f", r"∇f(\(x\))?")
    >>> gradient.is_key(Key("∇f", argument="x(2)")), gradient.is_key(Key("g", "1"))
    (True, True)
    """

    column: str
    key: str
    symbol: str = ""
    spellings: str = ""

    @property
    def name(self) -> Math:
        return tex(self.symbol) if self.symbol else self.key

    def is_key(self, key: Key) -> bool:
        argument = re.sub(r"[0-9^_*]|\([0-9k()]*\)", "", key.argument)
        bare = f"{key.stem}({argument})" if re.search("[A-Za-z]", argument) else key.stem
        return self.key in (bare, key.name, key.stem + key.number) or bool(
            bare and re.fullmatch(self.spellings, bare)
        )

    def names(self, item: Item) -> bool:
        return self.is_key(item.key)
