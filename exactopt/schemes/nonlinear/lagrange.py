"""Lagrange's method: the Lagrangian with either sign, its derivatives, and their zero."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import islice, product

from sympy import Expr, Symbol, linsolve
from sympy.solvers.solveset import NonlinearError

from exactopt.checking.answer import Outcome, conclude
from exactopt.checking.findings import Conclusion
from exactopt.checking.goal import Goal, Point, ProgramGoal
from exactopt.checking.model_working import Free, Model, line
from exactopt.checking.paper import Paper
from exactopt.checking.scheme import Scheme
from exactopt.document.messages.checks import quadratic as text
from exactopt.explain.page import Page
from exactopt.methods.nonlinear.lagrange import LagrangeResult
from exactopt.model.figures import agrees, unwrapped
from exactopt.model.problem import Problem
from exactopt.numbers.algebraic import exact_vector
from exactopt.numbers.nearness import as_formula
from exactopt.read.derivations import respelt
from exactopt.schemes.nonlinear.derivation import Derivation
from exactopt.schemes.nonlinear.derived import forms_meant, judge_value, judge_vector, outcome_of
from exactopt.schemes.nonlinear.letters import Letters, Statement

_MOST_SIGNS = 16
_OTHER_STEMS = ("lambda", "mu", "v")


class Lagrangian(Scheme):
    goal: Goal
    missing = "no function, derivative, point or answer line"

    def __init__(self, result: LagrangeResult, page: Page) -> None:
        self.result, self.system = result, result.steps[1]
        self.goal = ProgramGoal.of(page.problem, result)
        names = self.system.multipliers
        self.stem = names[0].rstrip("1") if names else "lambda"
        self.vectors = {"x": result.program.variables, self.stem: names}
        aliases = {
            stem + index: Symbol(name)
            for stem in _OTHER_STEMS
            for i, name in enumerate(names, 1)
            for index in ([str(i)] if names[1:] else ["1", ""])
        }
        self.letters = Letters("L", [*map(Symbol, (*self.vectors["x"], *names))], (), aliases)

    def names(self, problem: Problem) -> tuple[Sequence[str], Sequence[str]]:
        return [*self.letters.meanings], ()

    def judge(self, paper: Paper) -> Conclusion:
        paper.lines = [respelt(line, ()) for line in paper.lines]
        forms = list(self._forms())
        meant = (forms[i] for i in forms_meant(paper, self.letters, forms))
        return conclude(paper, self.goal, paper.best(meant, self._follow))

    def model(self) -> Model:
        yield text.LAGRANGIAN(name=self.stem)
        slopes = (equation.left for equation in self.system.equations)
        yield from self.letters.model(as_formula(self.system.lagrangian), slopes)
        zeros = [(0,) * len(names) for names in self.vectors.values()]
        for stem, values in zip(self.vectors, self.result.stationary or zeros, strict=True):
            value = unwrapped(values) if self.result.unique else Free(unwrapped(values))
            written = [line(f"{stem} = {{}}", value)] if values else []
            yield from written if self.result.stationary else ()

    def _forms(self) -> Iterator[Expr]:
        """Each constraint may be added or taken away, and a max problem may be left as it is."""
        function = as_formula(self.system.lagrangian)
        multipliers = [*map(Symbol, self.system.multipliers)]
        mixed = islice(product((1, -1), repeat=len(multipliers)), _MOST_SIGNS)
        for signs in dict.fromkeys([(1,) * len(multipliers), (-1,) * len(multipliers), *mixed]):
            turned = function.xreplace({m: s * m for m, s in zip(multipliers, signs, strict=True)})
            yield from (turned, -turned) if self.result.program.sense == "max" else (turned,)

    def _follow(self, paper: Paper, function: Expr) -> Outcome:
        derivation = Derivation(paper, self.letters, function, function)
        points: list[Point] = []
        has_slipped = False
        for said in self.letters.statements(paper.items, self.vectors):
            if not said.stem:
                derivation.judge(said.item)
                judge_value(paper, said.item, self.goal, points)
                continue
            readings = list(self._solutions(derivation, said))
            # Once x or the multipliers are wrong, the others may follow from them in many ways.
            if has_slipped and not any(agrees(said.figures, reading) for reading in readings):
                continue
            count = len(paper.mistakes)
            found = judge_vector(paper, said, readings, said.stem, column=said.stem)
            has_slipped |= len(paper.mistakes) > count
            points = [found] if found and said.stem == "x" else points
        solved = [self.result.stationary[0]] if self.result.stationary else []
        return outcome_of(paper, self.goal, points, solved)

    def _solutions(self, derivation: Derivation, said: Statement) -> Iterator[Point]:
        """Of the equations as written and as they are. Among many, the one that is written."""
        names = [*map(Symbol, self.vectors[said.stem])]
        pairs = zip(names, said.figures, strict=True)
        written = {name: as_formula(figure.unrounded) for name, figure in pairs if figure}
        for system, fixed in product(derivation.systems(), ({}, written)):
            if values := _solved([*system, *(x - a for x, a in fixed.items())], self.letters):
                yield exact_vector(values[name] for name in names)


def _solved(system: Sequence[Expr], letters: Letters) -> Mapping[Symbol, Expr]:
    with suppress(NonlinearError):
        for values in linsolve(system, letters.unknowns):
            at_zero = values.xreplace(dict.fromkeys(letters.unknowns, as_formula(0)))
            return dict(zip(letters.unknowns, at_zero, strict=True))
    return {}


def scheme(result: LagrangeResult, page: Page) -> Scheme:
    return Lagrangian(result, page)
