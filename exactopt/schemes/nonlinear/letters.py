"""The symbols of a derivation, and the items that are written in them."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import accumulate, groupby
from typing import Any, NamedTuple

from sympy import Expr, Symbol

from exactopt.checking.model_working import Model, line
from exactopt.model.figures import Figure, Written, figures_in, is_infinite, letters_in
from exactopt.numbers.algebraic import exact
from exactopt.numbers.nearness import as_formula
from exactopt.read.items import Item, Key, gathered

_FUNCTIONS = ("F", "G", "L", "P", "Phi", "phi", "psi")


class Statement(NamedTuple):
    """An item, with the `figures` that it gives for the vector called `stem`, if it gives any."""

    item: Item
    stem: str = ""
    figures: tuple[Figure | None, ...] = ()

    @property
    def is_whole(self) -> bool:
        return all(self.figures)

    @property
    def has_letters(self) -> bool:
        return any(letters_in(figure.value) for figure in figures_in(self.figures))


@dataclass(frozen=True)
class Letters:
    """The function `name` is stationary in the `unknowns`, for any value of the `constants`.

    `aliases` has what any other name stands for: one of those, or a number.
    """

    name: str
    unknowns: Sequence[Symbol]
    constants: Sequence[Symbol] = ()
    aliases: Mapping[str, Expr] = field(default_factory=dict)

    @cached_property
    def meanings(self) -> dict[str, Expr]:
        return {**self.aliases, **{s.name: s for s in (*self.unknowns, *self.constants)}}

    def read(self, written: Written, without: Collection[Symbol] = ()) -> Any:
        """In the method's own symbols; None if it has any other letter, or one it is `without`."""
        known = {name: s for name, s in self.meanings.items() if s not in without}
        values = [figure.value for figure in figures_in(written)]
        if not values or any(is_infinite(v) or letters_in(v) - known.keys() for v in values):
            return None
        return _renamed(written, {Symbol(name): symbol for name, symbol in known.items()})

    def function_in(self, item: Item) -> Figure | None:
        is_named = item.key.stem in _FUNCTIONS and isinstance(item.value, Figure)
        figure: Figure | None = self.read(item.value) if is_named else None
        return figure if figure and as_formula(figure.value).has(*self.unknowns) else None

    def statements(
        self, items: Sequence[Item], vectors: Mapping[str, Sequence[str]]
    ) -> Iterator[Statement]:
        """In order. `vectors` names the entries of each, which may be written one by one."""
        place = {item: i for i, item in enumerate(items)}
        cases = dict(zip(items, accumulate(bool(self.function_in(i)) for i in items), strict=True))
        for _, group in groupby(items, cases.get):
            own = list(group)
            found = [s for stem in vectors for s in self._vectors(own, stem, vectors[stem])]
            used = {part for statement in found for part in _parts(statement.item)}
            found += (Statement(item) for item in own if item not in used)
            yield from sorted(found, key=lambda statement: place[_parts(statement.item)[-1]])

    def model(self, function: Expr, slopes: Iterable[Any]) -> Model:
        yield line(f"{self.name} = {{}}", function)
        for unknown, slope in zip(self.unknowns, slopes, strict=False):
            yield line(f"d{self.name}/d{unknown} = {{}}", slope)

    def _vectors(
        self, items: Sequence[Item], stem: str, names: Sequence[str]
    ) -> Iterator[Statement]:
        def name_of(key: Key) -> str:
            if key.round or (
                key.argument and self.meanings.get(key.argument) not in self.constants
            ):
                return ""  # as in `x1^2 = 4` or `x1(1 - x2) = 0`
            return names[0] if key.name == stem and len(names) == 1 else key.name

        def is_about(item: Item) -> bool:
            if isinstance(item.value, Figure):
                return name_of(item.key) in names
            is_flat = all(not isinstance(entry, tuple) for entry in item.value or ())
            is_named = item.key.stem == stem or any(key.names == tuple(names) for key in item.keys)
            return is_named and is_flat and len(item.value or ()) == len(names)

        about = [item for item in items if is_about(item) and self.read(item.value, self.unknowns)]
        for item in gathered(about, names, Key(stem), name_of):
            yield Statement(item, stem, self.read(item.value))


def _parts(item: Item) -> Sequence[Item]:
    return item.parts or [item]


def _renamed(written: Written, renaming: Mapping[Symbol, Expr]) -> Written:
    if not isinstance(written, Figure):
        return written and tuple(_renamed(part, renaming) for part in written)
    value, slack = (exact(as_formula(v).xreplace(renaming)) for v in (written.value, written.slack))
    return replace(written, value=value, slack=slack)
