"""A list of bases, each with its inverse, its basic solution and its value."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from exactopt.checking.facts import Says, Term
from exactopt.checking.goal import ProgramGoal
from exactopt.checking.model_working import Model, ModelLine, Word, later, line, typed
from exactopt.checking.paper import Paper, shown
from exactopt.checking.scheme import Scheme
from exactopt.document.formulas import tex
from exactopt.document.messages.checks import programs as text
from exactopt.document.messages.checks.iterative import SINGULAR
from exactopt.explain.page import Page
from exactopt.methods.linear.bases import BasesResult, BasisStep
from exactopt.model.figures import Figure, agrees, is_same_kind, values_of
from exactopt.model.problem import Problem
from exactopt.numbers.matrices import Vector
from exactopt.numbers.polynomial import Scalar
from exactopt.read.items import Item, Key, gathered
from exactopt.read.script import Line
from exactopt.schemes.linear.simplex import numbers_in
from exactopt.schemes.linear.vertices import Listed, Vertices, nearest

_BASIS = re.compile(r"(?:\bB[0-9]*|[Bb]asis|基) *[=:]? *[(\[{]((?: *[A-Za-z]+[0-9]*,?)+) *[])}]")
_FEASIBLE = Term(*text.FEASIBLE, "feasible|可行", "infeasible")
_SINGULAR = Term(*SINGULAR, "singular|奇异", "non-?singular|invertible|可逆")


@dataclass(frozen=True)
class Named:
    """A basis, with the positions among the solver's of its variables in the writer's order."""

    step: BasisStep
    order: Sequence[int]


class Bases(Vertices):
    result: BasesResult

    def names(self, problem: Problem) -> tuple[Sequence[str], Sequence[str]]:
        return self.result.columns, ()

    def listed(self, paper: Paper) -> list[Listed]:
        return list(self._listed(paper))

    def model(self) -> Model:
        steps, value = self.result.steps, ", f = _" if self.goal else ""
        places = (
            typed((0,) * len(names), blank=True) for names in (steps[0].basis, self.result.columns)
        )
        yield text.BASES
        yield line().as_blank("B = {}: x = {}".format(*places) + value)
        yield from later(map(_model_line, steps))

    def _listed(self, paper: Paper) -> Iterator[Listed]:
        """What follows the name of a basis is about that basis, until it has its solution."""
        named, point = None, None
        for written in paper.lines:
            items = gathered(written.items, self.result.columns, Key("x"), lambda key: key.name)
            if found := _BASIS.search(written.text):
                named, point = self._named(found[1]), None
                paper.take(*(i for i in items if named and found[1] in i.text))
            elif point and any(self._solution_in(item) for item in items):
                named = None
            for item in items:
                if figures := self._solution_in(item):
                    if point := self._judge_solution(paper, item, figures, named):
                        yield from [point] if self.result.program.is_feasible(point.meant) else []
                elif point:
                    self.judge_value(paper, item, point)
                if named and item not in paper.taken:
                    self._judge_part(paper, item, named)
            if named:
                self._judge_verdicts(paper, written, named.step)

    def _named(self, listed: str) -> Named | None:
        """By its variables, or by its columns p1, p2, ..."""
        columns = {f"p{j}": name for j, name in enumerate(self.result.columns, 1)}
        names = [columns.get(word.lower(), word) for word in re.findall("[A-Za-z]+[0-9]*", listed)]
        step = next((s for s in self.result.steps if sorted(s.basis) == sorted(names)), None)
        return Named(step, [*map(step.basis.index, names)]) if step else None

    def _solution_in(self, item: Item) -> tuple[Figure, ...] | None:
        sizes = len(self.result.columns), len(self.result.program.variables)
        if item.keys and item.key.stem != "x":
            return None
        return numbers_in(item, sizes[0]) or (numbers_in(item, sizes[1]) if item.keys else None)

    def _judge_solution(
        self, paper: Paper, item: Item, figures: tuple[Figure, ...], named: Named | None
    ) -> Listed | None:
        form, is_full = self.result.form, len(figures) == len(self.result.columns)

        def own(x: Sequence[Scalar]) -> Vector:
            return form.restore(dict(zip(form.columns, x, strict=True)))

        steps = [named.step] if named else self.result.steps
        meant = nearest(figures, (s.x if is_full else own(s.x) for s in steps if s.x))
        written = values_of(figures)
        if named and meant:
            paper.verify(item, figures, [meant], "x", column="x")
        else:
            words = (text.SINGULAR_BASIS if named else text.NOT_BASIC)(point=shown(figures))
            fields = {"column": "x", "found": written, "expected": meant}
            paper.require(agrees(figures, meant), "arithmetic", item, words, **fields)
        if not meant:
            return None
        return Listed(own(meant), own(written)) if is_full else Listed(meant, written)

    def _judge_part(self, paper: Paper, item: Item, named: Named) -> None:
        step, order = named.step, named.order
        values = dict(zip(self.result.columns, step.x or (), strict=False))
        parts = {
            "B": ("B", [[row[j] for j in order] for row in step.matrix]),
            "B^-1": ("B^{-1}", step.inverse and [step.inverse[j] for j in order]),
            "xB": ("x_B", step.x and [values[step.basis[j]] for j in order]),
        }
        symbol, due = parts.get(item.key.stem, ("", None))
        if due and is_same_kind(item.value, due):
            paper.verify(item, item.value, [due], tex(symbol), column=item.key.stem)

    def _judge_verdicts(self, paper: Paper, written: Line, step: BasisStep) -> None:
        for term, holds in ((_SINGULAR, step.singular), (_FEASIBLE, step.feasible)):
            fact = Says("basis", {term: bool(holds)})
            if not any(mistake.line == written.number for mistake in paper.mistakes):
                fact.judge_among(paper, fact.assertions_in([written]))


def _model_line(step: BasisStep) -> ModelLine:
    name = f"B = ({', '.join(step.basis)}): "
    if step.singular:
        return line(name + "{}", Word("singular", ["not singular"]))
    if not step.feasible:
        return line(name + "x = {}, {}", step.x, Word("not feasible", ["feasible"]))
    if step.value is None:
        return line(name + "x = {}", step.x)
    return line(name + "x = {}, f = {}", step.x, step.value)


def scheme(result: BasesResult, page: Page) -> Scheme:
    has_goal = page.problem.objective or result.status == "infeasible"
    goal = ProgramGoal.of(page.problem, result) if has_goal else None
    return Bases(result, len(result.vertices), goal)
