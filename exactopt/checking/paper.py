"""A working under the marker's pen: what has been judged in it, and what was wrong."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, TypeAlias, TypeVar

from exactopt.checking.findings import Kind, Mistake
from exactopt.document.formulas import Grid, Math, tex, vector
from exactopt.document.message import Words
from exactopt.document.messages import checking as text
from exactopt.model.figures import Figure, Written, agrees, figures_in, unwrapped, values_of
from exactopt.model.working import WrittenAnswer, WrittenTable
from exactopt.numbers.approximate import rounded
from exactopt.read.items import Item
from exactopt.read.script import Line

Convention = TypeVar("Convention")
T = TypeVar("T")

Claim: TypeAlias = Item | Line
"""An item, or a line that is judged as a whole, such as a row of a table."""

_SHOWN_DIGITS = 6
_DECIMAL = re.compile(r"-?[0-9]*\.[0-9]+")


@dataclass
class Paper:
    """`lines` are all but the `answer` line. Whatever is not taken is reported as not checked.

    `beside_answer` is what that line says beyond the goal's point and value.
    `figures` counts the things judged, and `doubts` those that look wrong but cannot be judged.
    `tables` and `method` are those of any simplex tableaux.
    """

    lines: Sequence[Line]
    answer: WrittenAnswer | None = None
    beside_answer: Sequence[Item] = ()
    answer_judged: bool = True
    mistakes: list[Mistake] = field(default_factory=list)
    taken: set[Claim] = field(default_factory=set)
    figures: int = 0
    doubts: int = 0
    tables: list[tuple[WrittenTable, tuple[str, ...]]] = field(default_factory=list)
    method: str | None = None

    @property
    def open_lines(self) -> list[Line]:
        """Those that have not been taken as a whole."""
        return [line for line in self.lines if line not in self.taken]

    @property
    def items(self) -> list[Item]:
        """Those that are filled in, and have not been taken."""
        items = (item for line in self.open_lines for item in line.items)
        return [item for item in items if item not in self.taken and not item.is_empty]

    @property
    def unchecked(self) -> list[Line]:
        return [line for line in self.open_lines if not self._is_settled(line)]

    def take(self, *claims: Claim) -> None:
        """Note that these have been judged. Take nothing that could be wrong unnoticed."""
        for claim in claims:
            self.taken.add(claim)
            self.take(*(claim.parts if isinstance(claim, Item) else ()))

    def accept(self, at: Claim) -> None:
        """Note a claim that is right."""
        self.take(at)
        self.figures += 1

    def fault(self, kind: Kind, at: Claim | int, words: Words, **fields: Any) -> None:
        """Report a mistake in a claim, or on a line. `fields` are those of `Mistake`."""
        line = at if isinstance(at, int) else at.line if isinstance(at, Item) else at.number
        self.mistakes.append(Mistake(kind=kind, line=line, words=words, **fields))

    def require(self, holds: bool, kind: Kind, at: Claim, words: Words, **fields: Any) -> bool:
        """Judge a claim, which is a mistake unless it `holds`."""
        self.accept(at)
        if not holds:
            self.fault(kind, at, words, **fields)
        return holds

    def verify(
        self,
        at: Claim,
        written: Written,
        readings: Sequence[Any],
        name: Math,
        kind: Kind = "arithmetic",
        **fields: Any,
    ) -> bool:
        """Judge a figure, which is right if it agrees with any of the `readings`.

        The first is what follows from the figures as written, and is reported as expected.
        """
        expected = unwrapped(readings[0]) if isinstance(written, Figure) else readings[0]
        words = text.WRONG_FIGURE(
            name=name, found=shown(written), expected=shown_like(written, expected)
        )
        fields = {"found": values_of(written), "expected": expected} | fields
        is_right = any(agrees(written, reading) for reading in readings)
        return self.require(is_right, kind, at, words, **fields)

    def best(self, conventions: Iterable[Convention], judge: Callable[[Paper, Convention], T]) -> T:
        """Judge under the first convention, such as a sign, that leaves the fewest mistakes."""
        tried: list[tuple[Paper, T]] = []
        for convention in conventions:
            draft = replace(
                self, mistakes=[*self.mistakes], taken={*self.taken}, tables=[*self.tables]
            )
            tried.append((draft, judge(draft, convention)))
            if len(draft.mistakes) == len(self.mistakes):
                break
        kept, outcome = min(tried, key=lambda pair: len(pair[0].mistakes) + pair[0].doubts)
        vars(self).update(vars(kept))
        return outcome

    def _is_settled(self, line: Line) -> bool:
        """Words beside a judged item are let be, and so is what is left of a template."""
        if line.is_comment:
            return True
        is_read = any(item in self.taken or item.is_empty for item in line.items)
        return is_read and all(item in self.taken for item in line.items if item.is_claim)


def shown(value: Any) -> Math:
    """A figure, vector or matrix, written or exact, for a message. A decimal stays as typed."""
    if isinstance(value, Figure):
        return tex(value.text) if _DECIMAL.fullmatch(value.text) else value.value
    if not isinstance(value, tuple | list):
        return tex(r"\cdot") if value is None else value
    if all(isinstance(row, tuple | list) for row in value):
        return Grid([[shown(entry) for entry in row] for row in value])
    return vector(map(shown, value))


def shown_like(written: Written, expected: Any) -> Math:
    """In decimals, for a writer who works in them."""

    def as_decimal(value: Any) -> Any:
        if isinstance(value, tuple | list):
            return tuple(map(as_decimal, value))
        is_fraction = isinstance(value, Fraction) and value.denominator > 1
        return rounded(value, _SHOWN_DIGITS).normalize() if is_fraction else value

    has_decimals = any(figure.slack for figure in figures_in(written))
    return shown(as_decimal(expected) if has_decimals else expected)
