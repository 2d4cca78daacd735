"""Values of f and its derivatives that name their own point, such as `f(1, 2) = 5` or `f'(b)`."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from exactopt.checking.paper import Paper, shown
from exactopt.checking.rounds import Noted
from exactopt.checking.tracing import as_reals, exactly, signed
from exactopt.document.formulas import listing, tex
from exactopt.methods.iterative.function import Function
from exactopt.model.figures import (
    Figure,
    Written,
    agrees,
    figures_in,
    is_number,
    is_same_kind,
    letters_in,
)
from exactopt.numbers.nearness import as_fraction
from exactopt.numbers.reals import Real
from exactopt.numbers.vectors import Reals, reals
from exactopt.read.figures import NoValueError, read_value
from exactopt.read.items import Item, Key, read_key
from exactopt.schemes.iterative.quantities import GRADIENT, HESSIAN, VALUE, evaluators


@dataclass(frozen=True)
class Believed(Function):
    """f for one who has worked out some of its values or gradients wrongly."""

    slips: Sequence[tuple[Noted, Written, Written]] = ()

    def value(self, x: Reals) -> Real:
        value: Real = self._believed(VALUE, x, super().value(x))
        return value

    def gradient(self, x: Reals) -> Reals:
        gradient: Reals = self._believed(GRADIENT, x, super().gradient(x))
        return gradient

    def _believed(self, quantity: Noted, x: Reals, true: Any) -> Any:
        for slipped, point, figure in self.slips:
            if slipped is quantity and agrees(point, exactly(x)):
                return as_reals(figure, true)
        return true


@dataclass
class Evaluations:
    """`known` are the points of the solver's run, from its start.

    Unless the notation is `loose`, a figure at the latest point is left for its round.
    """

    paper: Paper
    function: Function
    known: Sequence[Reals]
    signs: Mapping[str, int]
    loose: bool
    slips: list[tuple[Noted, Written, Written]] = field(default_factory=list)
    _named: dict[str, Written] = field(default_factory=dict)
    _latest: Written = None

    def judge(self, items: Sequence[Item]) -> Function | None:
        """Gives f as the writer believes it to be, if that is not f."""
        size = len(self.function.program.x)
        self._latest = tuple(Figure(entry.value) for entry in self.known[0])
        for item in items:
            quantity = next((q for q in (VALUE, GRADIENT, HESSIAN) if q.names(item)), None)
            if quantity is None:
                self._name(item)
            elif quantity.fits(item, size):
                self._judge(item, quantity)
            else:
                self._accept_formula(item, quantity)
        function = self.function
        return Believed(function.program, function.places, self.slips) if self.slips else None

    def _name(self, item: Item) -> None:
        point = item.value if self._is_point(item.value) else None
        self._named |= dict.fromkeys(map(_name_of, item.keys), point)
        if point and item.key.stem in ("x", "y", "xc", "xr", "xe", "xk", "a", "b"):
            self._latest = point

    def _judge(self, item: Item, quantity: Noted) -> None:
        stated, key = self._stated(item.key.argument), read_key(item.key.argument)
        point = stated or (self._named.get(_name_of(key)) if key else None)
        is_bare = not item.key.argument or (key is not None and key == Key("x"))
        is_latest = agrees(point, exactly(self._at(self._latest))) if point else is_bare
        if not self.loose and (is_latest or not point):
            return
        point = point or self._latest
        elsewhere = [] if stated or not self.loose else self.known
        near = [x for x in self.known if agrees(point, exactly(x))]
        with suppress(ArithmeticError):
            expected = self._evaluated(quantity, self._at(point))
            others = (self._evaluated(quantity, x) for x in (*near, *elsewhere))
            if any(agrees(item.value, value) for value in (expected, *others)) or self._is_rounded(
                item, quantity, point
            ):
                self.paper.accept(item)
            elif self._is_certain(item, quantity, stated, is_latest):
                name = tex("@f(@x)", f=quantity.name, x=_inside(point))
                self.paper.verify(item, item.value, [expected], name, column=quantity.column)
                sign = self.signs.get(quantity.column, 1)
                self.slips.append(
                    (quantity, point, item.value if sign > 0 else _negated(item.value))
                )

    def _is_certain(self, item: Item, quantity: Noted, stated: Written, is_latest: bool) -> bool:
        """Whether it is plain at which point the figure was meant. In `f(2)`, 2 may be an index."""
        if self.loose:
            return bool(stated) or (is_latest and not item.key.subscript)
        return bool(stated) and quantity is VALUE and not item.key.argument.isdigit()

    def _is_rounded(self, item: Item, quantity: Noted, point: Written) -> bool:
        """Whether it is the figure at some point of which this one is a rounding."""
        x, slacks = self._at(point), [as_fraction(figure.slack) for figure in figures_in(point)]
        moves = ((*x[:j], x[j] + slack, *x[j + 1 :]) for j, slack in enumerate(slacks) if slack)
        here, *beside = (list(_fractions(self._evaluated(quantity, y))) for y in (x, *moves))
        written = list(figures_in(item.value))
        return len(written) == len(here) and all(
            figure.slack
            and abs(as_fraction(figure.value) - here[i])
            < as_fraction(figure.slack) + sum(abs(other[i] - here[i]) for other in beside)
            for i, figure in enumerate(written)
        )

    def _accept_formula(self, item: Item, quantity: Noted) -> None:
        """A wrong one is left unjudged: it shows in the figures that come from it."""
        function = self.function
        formulas = (function.program.f, function.gradient_formulas, function.hessian_formulas)
        formula = formulas[quantity.rank]
        has_letters = any(letters_in(figure.value) for figure in figures_in(item.value))
        expected = signed(self.signs.get(quantity.column, 1), formula)
        if has_letters and is_same_kind(item.value, formula) and agrees(item.value, expected):
            self.paper.accept(item)

    def _evaluated(self, quantity: Noted, x: Reals) -> Any:
        value = evaluators(self.function)[quantity.column](x)
        return exactly(signed(self.signs.get(quantity.column, 1), value))

    def _stated(self, argument: str) -> Written:
        with suppress(NoValueError):
            if argument and self._is_point(point := read_value(f"({argument})")):
                return point
        return None

    def _is_point(self, value: Written) -> bool:
        figures = list(figures_in(value))
        is_flat = isinstance(value, Figure) or value == tuple(figures)
        return is_flat and len(figures) == len(self.known[0]) and all(map(is_number, figures))

    def _at(self, point: Written) -> Reals:
        x: Reals = as_reals(point, reals([0] * len(self.known[0])))
        return x


def _name_of(key: Key) -> str:
    return key.stem + key.number


def _inside(point: Written) -> Any:
    return listing(map(shown, figures_in(point)))


def _negated(written: Written) -> Written:
    if isinstance(written, Figure):
        return Figure(-written.value, written.slack)
    return written and tuple(map(_negated, written))


def _fractions(value: Any) -> Iterator[Any]:
    if isinstance(value, tuple):
        for part in value:
            yield from _fractions(part)
    else:
        yield as_fraction(value)
