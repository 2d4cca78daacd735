"""A function and its partial derivatives as somebody wrote them, and the equations they give."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain
from typing import Any

from sympy import Abs, Expr, S, Symbol, log

from exactopt.checking.paper import Paper, shown
from exactopt.document.formulas import tex
from exactopt.document.messages import checking as text
from exactopt.document.messages.checks import quadratic as own_text
from exactopt.methods.nonlinear.penalty_forms import along, pieces, with_kinks
from exactopt.model.figures import Figure
from exactopt.model.symbolic import derivative, gradient
from exactopt.numbers.algebraic import exact
from exactopt.numbers.elimination import Entries
from exactopt.numbers.nearness import as_formula, is_near
from exactopt.read.derivations import PARTIAL
from exactopt.read.figures import NoValueError, read_value
from exactopt.read.items import Item
from exactopt.schemes.nonlinear.letters import Letters


@dataclass
class Derivation:
    """`function` is the right one. `case` is the smooth piece that the writer seems to be on.

    `misread` has the pieces of any wrong function, and `slips` the wrong derivatives of this case.
    Where the writer works `in_numbers`, a formula may have them in the place of its constants.
    """

    paper: Paper
    letters: Letters
    function: Expr
    case: Expr
    in_numbers: bool = False
    misread: list[Expr] = field(default_factory=list)
    slips: dict[Symbol, Expr] = field(default_factory=dict)

    @cached_property
    def pieces(self) -> list[Expr]:
        return pieces(self.function)

    @property
    def is_misled(self) -> bool:
        return bool(self.slips) or self.case in self.misread

    def piece_for(self, figure: Figure) -> Expr | None:
        """The piece that a right function is. For the whole function, that is the present one."""
        written = as_formula(figure.value)
        if not written.has(Abs):
            return next((p for p in (self.case, *self.pieces) if self._is_same(figure, p)), None)
        is_whole = self._is_same(figure, self.function) and all(
            self.piece_for(replace(figure, value=piece)) is not None for piece in pieces(written)
        )
        return self.case if is_whole else None

    def judge(self, item: Item) -> None:
        if function := self.letters.function_in(item):
            self._judge_function(item, function)
        elif item.key.stem == PARTIAL and item.key.argument in self.letters.meanings:
            self._judge_partial(item, self.letters.meanings[item.key.argument])
        elif len(item.relations) == 1 and item.relations[0].relation == "=" and not item.keys:
            self._take_equation(item)

    def systems(self) -> Iterator[Entries]:
        """What the gradient may be taken to be, first as it was written."""
        unknowns = self.letters.unknowns
        for piece in self._functions():
            slopes = gradient(piece, unknowns)
            if self.slips:
                yield tuple(self.slips.get(x, s) for x, s in zip(unknowns, slopes, strict=True))
            yield slopes

    def is_solved_by(self, values: Sequence[Any]) -> bool:
        point = [*map(as_formula, values)]
        residues = (along(system, self.letters.unknowns, point) for system in self.systems())
        return any(all(is_near(entry, 0) for entry in residue) for residue in residues)

    def _functions(self) -> Iterable[Expr]:
        return dict.fromkeys((self.case, *self.misread, *self.pieces))

    def _is_doubtful(self, figure: Figure) -> bool:
        return self.in_numbers and not as_formula(figure.value).has(*self.letters.constants)

    def _is_same(self, figure: Figure, function: Expr) -> bool:
        if figure.agrees(function):
            return True
        # Logarithms that are joined, or of a constraint that is multiplied through, add a constant.
        gap = as_formula(figure.value) - function
        faded = gap.xreplace(dict.fromkeys(self.letters.constants, S.Zero))
        return function.has(log) and all(
            is_near(part, 0) for part in (faded, *gradient(gap, self.letters.unknowns))
        )

    def _judge_function(self, item: Item, figure: Figure) -> None:
        written, self.slips = as_formula(figure.value), {}
        piece = self.piece_for(figure)
        if piece is None:
            piece = next((p for p in self.misread if figure.agrees(p)), None)
        if piece is None and self._is_doubtful(figure):
            return
        name, expected = self.letters.name, self.function
        words = own_text.WRONG_FUNCTION(name=name, expected=expected)
        fields = {"column": "function", "found": figure.value, "expected": expected}
        if not self.paper.require(piece is not None, "setup", item, words, **fields):
            self.misread = [*pieces(written), *self.misread]
            # The piece with the most penalties is the one that is most often meant.
            piece = max(pieces(written), key=lambda p: len(p.expand().args))
        self.case = piece

    def _judge_partial(self, item: Item, unknown: Symbol) -> None:
        *sides, last = item.text.split("=")[1:]
        is_equation = bool(sides) and last.strip() == "0"
        figure = self._figure(sides[-1] if is_equation else last)
        if not figure or unknown not in self.letters.unknowns:
            return
        if not is_equation and figure.value == 0:  # it only says what is to be solved
            self.paper.take(item)
            return
        self.slips.pop(unknown, None)
        if self._follow(figure, unknown, is_equation):
            self.paper.accept(item)
            return
        if self._is_doubtful(figure):
            return
        expected = exact(derivative(self.case, unknown).expand())
        name = tex(r"\partial @f/\partial @x", f=self.letters.name, x=unknown)
        words = text.WRONG_FIGURE(name=name, found=shown(figure), expected=expected)
        fields = {"column": "gradient", "found": figure.value, "expected": expected}
        self.paper.require(False, "arithmetic", item, words, row=unknown.name, **fields)
        self.slips[unknown] = as_formula(figure.value)

    def _take_equation(self, item: Item) -> None:
        """One with no name may be any step on the way to a solution, so it is never a mistake."""
        left, _, right = item.relations[0]
        if sides := self.letters.read((left, right)):
            gap = Figure(as_formula(sides[0].value) - as_formula(sides[1].value))
            if any(self._follow(gap, unknown, True) for unknown in self.letters.unknowns):
                self.paper.accept(item)

    def _follow(self, figure: Figure, unknown: Symbol, is_equation: bool) -> bool:
        """Whether it is the derivative on some piece, which is then the writer's case."""
        for function in chain(self._functions(), [with_kinks(self.function)]):
            slope = derivative(function, unknown)
            if figure.agrees(slope) or (is_equation and self._is_multiple(figure, slope)):
                self.case = self.case if function.has(Abs) else function
                return True
        return False

    def _is_multiple(self, figure: Figure, slope: Expr) -> bool:
        """An equation may have a factor cancelled, or its denominators cleared."""
        tops = [e.as_numer_denom()[0] for e in (as_formula(figure.value), slope)]
        if not all(top.has(*self.letters.unknowns) for top in tops):
            return False
        elsewhere = {x: x * (i + 2) + 1 for i, x in enumerate(self.letters.unknowns)}
        return is_near(tops[0] / tops[1], (tops[0] / tops[1]).xreplace(elsewhere))

    def _figure(self, side: str) -> Figure | None:
        try:
            written = read_value(side, frozenset(self.letters.meanings))
        except NoValueError:
            return None
        figure: Figure | None = self.letters.read(written) if isinstance(written, Figure) else None
        return figure
