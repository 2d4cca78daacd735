"""Written source rows and cuts, and the rows of a tableau that they are meant to be."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from exactopt.checking.paper import Paper
from exactopt.document.messages.checks import integer as text
from exactopt.methods.integer.cutting import SourceRow, in_nonbasic
from exactopt.methods.linear.tableau import Tableau
from exactopt.model.figures import Figure
from exactopt.model.linear import Equation
from exactopt.model.problem import Relation
from exactopt.numbers.polynomial import (
    ONE,
    Scalar,
    coefficient,
    from_terms,
    rational,
    substitute,
    symbols_of,
    terms_of,
)
from exactopt.read.items import Item

_RELATIONS: Mapping[str, Relation] = {"<=": "<=", ">=": ">=", "=": "="}


@dataclass(frozen=True)
class Linear:
    """An equation or inequality. `gap` is its left side less its right, in the method's names."""

    item: Item
    written: Equation
    gap: Figure

    @classmethod
    def of(cls, item: Item, aliases: Mapping[str, Scalar]) -> Linear | None:
        """The last link of a chain, if it is linear."""
        if not item.relations:
            return None
        left, sign, right = item.relations[-1]
        if sign not in _RELATIONS or not all(isinstance(f.value, Scalar) for f in (left, right)):
            return None
        gap, slack = left.value - right.value, left.slack + right.slack
        if not symbols_of(gap) or any(len(monomial) > 1 for monomial in terms_of(gap)):
            return None
        figure = Figure(substitute(gap, aliases), substitute(slack, aliases))
        return cls(item, Equation(left.value, _RELATIONS[sign], right.value), figure)

    @property
    def names(self) -> set[str]:
        return symbols_of(self.gap.value)

    def room(self, slack: str | None = None) -> Figure:
        """What a cut keeps at 0 or above. If it is an equation, that is its `slack`."""
        gap = self.gap
        if slack:
            rest = from_terms((m, a) for m, a in terms_of(gap.value).items() if m != (slack,))
            return Figure(-rest / coefficient(gap.value, slack), gap.slack)
        return Figure(gap.value if self.written.relation == ">=" else -gap.value, gap.slack)


def unrounded(figure: Figure) -> Scalar:
    return from_terms((m, rational(_term(figure, *m).unrounded)) for m in terms_of(figure.value))


def room_of(cut: Equation) -> Scalar:
    return cut.right - cut.left


def as_multiple(written: Figure, room: Scalar, tableau: Tableau) -> Scalar | None:
    """The exact form of a written cut, if it is a positive multiple of this one."""
    if written.agrees(room):
        return room
    target = in_nonbasic(room, tableau)
    for meant in dict.fromkeys((written.value, unrounded(written))):
        own = in_nonbasic(meant, tableau)
        scale = next((coefficient(own, *m) / a for m, a in terms_of(target).items()), 0)
        if scale > 0 and own == scale * target:
            return meant
    return None


@dataclass(frozen=True)
class Match:
    """A written equation, multiplied by `scale`, taken for a row."""

    equation: Linear
    row: SourceRow
    scale: Fraction

    @classmethod
    def best(cls, equation: Linear, rows: Iterable[SourceRow]) -> Match | None:
        """The one with the fewest wrong figures, and of those one whose variable stands alone."""
        matches = []
        for row in rows:
            own = coefficient(equation.gap.value, row.basic)
            for scale in dict.fromkeys((ONE, 1 / (own or ONE))):
                matches.append(match := cls(equation, row, scale))
                if not match.slips:
                    return match
        return min(matches, key=Match._distance, default=None)

    @property
    def slips(self) -> Sequence[tuple[str | None, Scalar, Fraction]]:
        """Each wrong figure's column, what was found and what belongs there; None is the right."""
        return [(c, found.value, due) for c, found, due in self._pairs() if not found.agrees(due)]

    @property
    def as_written(self) -> SourceRow:
        entries = {
            c: due if f.agrees(due) else rational(f.unrounded) for c, f, due in self._pairs()
        }
        rhs = entries.pop(None)
        return self.row._replace(entries={str(c): a for c, a in entries.items()}, rhs=rhs)

    def judge(self, paper: Paper, step: int) -> None:
        item, basic = self.equation.item, self.row.basic
        paper.take(item)
        paper.figures += len(self.row.entries) + 1
        for column, found, expected in self.slips:
            figures = {"found": found, "expected": expected}
            message = text.SOURCE_ENTRY if column else text.SOURCE_RHS
            words = message(row=basic, column=column or "", **figures)
            place = {"step": step, "row": basic, "column": column or "b"}
            paper.fault("arithmetic", item, words, **place, **figures)

    def _pairs(self) -> Iterator[tuple[str | None, Figure, Fraction]]:
        gap = self.equation.gap
        scaled = Figure(self.scale * gap.value, abs(self.scale) * gap.slack)
        for column, entry in self.row.entries.items():
            yield column, _term(scaled, column), entry
        yield None, _term(Figure(-scaled.value, scaled.slack)), self.row.rhs

    def _distance(self) -> tuple[bool, int, bool]:
        own = coefficient(self.equation.gap.value, self.row.basic)
        return not own, len(self.slips), own != 1


def _term(figure: Figure, *names: str) -> Figure:
    return Figure(coefficient(figure.value, *names), coefficient(figure.slack, *names))
