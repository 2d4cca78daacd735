"""The formulas that lead to a dual function: L, the x that minimises it, and theta."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

from sympy import Symbol

from exactopt.checking.paper import Paper
from exactopt.document.formulas import Math, tex
from exactopt.methods.nonlinear.lagrange_dual import DualResult, dual_function
from exactopt.model.figures import Figure, Written, is_infinite, letters_in
from exactopt.numbers.algebraic import exact
from exactopt.numbers.budget import UndecidedError
from exactopt.numbers.nearness import as_formula
from exactopt.read.items import Item

THETA = tex(r"\theta")


@dataclass
class DualFormulas:
    """The writer's v has the sign `side`. `slips` are the duals that follow from their figures."""

    result: DualResult
    paper: Paper
    side: int
    slips: list[DualResult] = field(default_factory=list)
    has_lagrangian: bool = False

    @property
    def multipliers(self) -> tuple[Symbol, ...]:
        return (*self.result.relaxed.w, *self.result.relaxed.v)

    @property
    def thetas(self) -> list[Any]:
        """In the writer's signs: first what follows from the working, and last the true one."""
        duals = (*self.slips, self.result)
        return [self.turned(dual.theta) for dual in duals if dual.theta is not None]

    def judge(self, items: Sequence[Item]) -> None:
        for judge_one in (self._lagrangian, self._minimizer, self._theta):
            for item in items:
                judge_one(item)

    def turned(self, value: Any) -> Any:
        """From the solver's signs to the writer's, or back."""
        signs = {v: self.side * v for v in self.result.relaxed.v}
        return value if is_infinite(value) else exact(as_formula(value).xreplace(signs))

    def _lagrangian(self, item: Item) -> None:
        x = self.result.relaxed.x
        figure = self._formula(item.value, (*x, *self.multipliers))
        if item.key.stem != "L" or not figure:
            return
        used = as_formula(figure.value).free_symbols
        if any(symbols and used.isdisjoint(symbols) for symbols in (x, self.multipliers)):
            return  # its value at some x, or for some multipliers
        self.has_lagrangian = True
        if not self._verify(item, figure, [self.result.lagrangian], "L", "lagrangian"):
            with suppress(UndecidedError):
                own = as_formula(self.turned(figure.value))
                self.slips.insert(0, dual_function(self.result, own))

    def _minimizer(self, item: Item) -> None:
        names = [x.name for x in self.result.relaxed.x]
        duals = [d for d in (*self.slips, self.result) if d.minimizer and not d.finite_if]
        entries = {} if item.key.round or item.key.argument else {item.key.name: item.value}
        if item.key.name == "x" and isinstance(item.value, tuple) and len(item.value) == len(names):
            entries = dict(zip(names, item.value, strict=True))
        figures = {name: self._formula(entries.get(name), self.multipliers) for name in names}
        if not duals or not any(letters_in(f.value) for f in figures.values() if f):
            return
        for k, (name, figure) in enumerate(figures.items()):
            points = [dual.minimizer or () for dual in duals]
            if figure and not self._verify(item, figure, [p[k] for p in points], name, name):
                point = (*points[0][:k], self.turned(figure.value), *points[0][k + 1 :])
                program = duals[0].relaxed
                theta = program.at(program.lagrangian, point)
                duals.insert(0, replace(duals[0], minimizer=point, theta=theta))
                self.slips.insert(0, duals[0])

    def _theta(self, item: Item) -> None:
        figure, thetas = self._formula(item.value, self.multipliers), self.thetas
        if item.key.name != "theta" or not figure or not thetas or not letters_in(figure.value):
            return
        # Where it is finite only on a condition, another formula may be the same function.
        is_partial = any(entry.strip().isdigit() for entry in item.key.argument.split(","))
        if (self.result.finite_if or is_partial) and not any(map(figure.agrees, thetas)):
            return
        if not self.paper.verify(item, figure, thetas, THETA, column="theta"):
            self.slips.insert(0, replace(self.result, theta=self.turned(figure.value)))

    def _verify(
        self, item: Item, figure: Figure, readings: Sequence[Any], name: Math, column: str
    ) -> bool:
        own = list(map(self.turned, readings))
        return self.paper.verify(item, figure, own, name, column=column)

    def _formula(self, written: Written, allowed: Sequence[Symbol]) -> Figure | None:
        """With a lone multiplier given its number; None unless it is in the symbols `allowed`."""
        if not isinstance(written, Figure) or is_infinite(written.value):
            return None
        program = self.result.relaxed
        kinds = (kind for kind in (program.w, program.v) if len(kind) == 1)
        lone = {Symbol(symbol.name[:-1]): symbol for (symbol,) in kinds}
        value, slack = (as_formula(part).xreplace(lone) for part in (written.value, written.slack))
        is_allowed = value.free_symbols <= {*allowed, *program.parameters}
        return Figure(exact(value), exact(slack)) if is_allowed else None
