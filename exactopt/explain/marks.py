"""The rubric's marks, set beside the steps of a worked solution that earn them."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from exactopt.document.blocks import Block, Display, Essential, Paragraph, Scored, System, Table
from exactopt.document.message import Sentence
from exactopt.document.messages import sheets as text
from exactopt.model.rubric import Rubric, as_decimal

_UNITS = (Fraction(1), Fraction(1, 2), Fraction(1, 4), Fraction(1, 10), Fraction(1, 100))


def with_marks(working: Sequence[Block], answer: Sequence[Block], rubric: Rubric) -> list[Block]:
    """The first table earns `setup`, the later ones `arithmetic`, and each choice `pivots`.

    A working with no tables has its displays instead. Marks with no step go to the next part.
    """
    blocks = [*working, *answer]
    shown = [i for i, block in enumerate(working) for _ in range(_tables_in(block))]
    shown = shown or [i for i, block in enumerate(working) if isinstance(block, Display | System)]
    tones = [block.tone if isinstance(block, Paragraph) else None for block in blocks]
    choices = [i for i, tone in enumerate(tones) if tone == "choice"]
    ends = [i for i, tone in enumerate(tones) if tone == "answer"] or [len(blocks) - 1]
    earned: dict[int, Fraction] = dict.fromkeys(range(len(blocks)), Fraction())
    carried = Fraction()
    for places, marks in zip((shown[:1], choices, shown[1:], ends), _rounded(rubric), strict=True):
        carried += marks
        if places:
            for place, share in zip(places, _shares(carried, len(places)), strict=True):
                earned[place] += share
            carried = Fraction()
    return [
        Scored(block, str(as_decimal(earned[i]))) if earned[i] else block
        for i, block in enumerate(blocks)
    ]


def marks_in_words(marks: Fraction) -> Sentence:
    return text.ONE_MARK() if marks == 1 else text.MARKS(count=as_decimal(marks))


def _tables_in(block: Block) -> int:
    return len(block.panels) if isinstance(block, Table) else isinstance(block, Essential)


def _rounded(rubric: Rubric) -> list[Fraction]:
    """The parts to two places, with the same total."""
    *first, _ = (round(marks, 2) for marks in rubric.parts.values())
    return [*first, round(rubric.total, 2) - sum(first)]


def _shares(marks: Fraction, count: int) -> list[Fraction]:
    """As even as round figures allow, with any that are left over going to the first."""
    fitting = [unit for unit in _UNITS if not marks % unit]
    unit = next(
        (unit for unit in fitting if unit * count <= marks or unit <= _UNITS[2]), fitting[-1]
    )
    each, over = divmod(marks // unit, count)
    return [unit * (each + (i < over)) for i in range(count)]
