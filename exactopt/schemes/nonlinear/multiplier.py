"""The method of multipliers: in closed form as a derivation, or round by round in numbers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import product

from sympy import Expr, S

from exactopt.checking.answer import Outcome, conclude
from exactopt.checking.courses import Followed
from exactopt.checking.findings import Conclusion
from exactopt.checking.goal import Point
from exactopt.checking.model_working import Model, later, line, typed
from exactopt.checking.paper import Paper
from exactopt.checking.rounds import Notation, Noted
from exactopt.checking.scheme import Scheme
from exactopt.document.formulas import Math, tex
from exactopt.document.messages.checks import quadratic as text
from exactopt.explain.page import Page
from exactopt.methods.nonlinear.augmented import Augmented
from exactopt.methods.nonlinear.multiplier import MultiplierResult
from exactopt.methods.nonlinear.penalty_forms import along, rescalings, signs
from exactopt.model.figures import agrees, unwrapped, values_of
from exactopt.model.problem import Problem
from exactopt.model.symbolic import gradient
from exactopt.numbers.algebraic import exact_vector
from exactopt.numbers.nearness import as_formula
from exactopt.read.derivations import LIMIT, respelt
from exactopt.schemes.iterative.quantities import NEXT
from exactopt.schemes.nonlinear.derivation import Derivation
from exactopt.schemes.nonlinear.derived import (
    LastIterate,
    LocalGoal,
    forms_meant,
    judge_value,
    judge_vector,
    outcome_of,
)
from exactopt.schemes.nonlinear.letters import Letters, Statement


@dataclass(frozen=True)
class Form:
    """One way to write the function. `turn` is -1 where v h is added, and not taken away."""

    augmented: Augmented
    sign: int
    turn: int

    @property
    def function(self) -> Expr:
        return self.sign * self.augmented.function()


class Multipliers(Scheme):
    goal: LocalGoal
    missing = "no function, derivative, point or answer line"

    def __init__(self, result: MultiplierResult, page: Page) -> None:
        self.result, program, sigma = result, result.program, result.augmented.sigma
        self.goal = LocalGoal.reached(page.problem, result, ())
        self.multipliers = {stem: own for stem, own in (("w", program.w), ("v", program.v)) if own}
        aliases = dict.fromkeys(("sigma", "rho", "c", "M"), sigma)
        aliases |= {stem: own[0] for stem, own in self.multipliers.items() if len(own) == 1}
        constants = [*program.w, *program.v, *sigma.free_symbols]
        self.letters = Letters("phi", program.x, constants, aliases)

    def names(self, problem: Problem) -> tuple[Sequence[str], Sequence[str]]:
        return [*self.letters.meanings], ()

    def judge(self, paper: Paper) -> Conclusion:
        paper.lines = [respelt(line, ["x", *self.letters.meanings]) for line in paper.lines]
        forms = list(self._forms())
        meant = forms_meant(paper, self.letters, [form.function for form in forms])
        return conclude(paper, self.goal, paper.best((forms[i] for i in meant), self._follow))

    def model(self) -> Model:
        result, update = self.result, self.result.update
        piece = result.augmented.function([i - 1 for i in result.active or ()])
        yield text.MULTIPLIERS
        yield from self.letters.model(piece, gradient(piece, result.program.x))
        sizes = {"x": result.program.x, **self.multipliers}
        for stem, names in sizes.items():
            places = typed(unwrapped((0,) * len(names)), blank=True)
            yield line().as_blank(f"{stem}{'' if stem == 'x' else chr(39)} = {places}")
            yield line().as_blank(f"lim {stem} = {places}")
        if result.path and update:
            yield from later([line("x = {}", unwrapped(result.path))])
            for stem in self.multipliers:
                yield from later([line(f"{stem}' = {{}}", unwrapped(getattr(update, stem)))])
        if result.x:
            yield from later([line("lim x = {}", unwrapped(tuple(result.x.values())))])

    def _forms(self) -> Iterator[Form]:
        own = self.result.augmented
        sigmas = [own.sigma] if own.sigma.is_number else [own.sigma, 2 * own.sigma]
        turns = (1, -1) if own.v else (1,)
        for sigma, program, turn in product(sigmas, rescalings(own.program), turns):
            augmented = Augmented(program, sigma, own.w, tuple(turn * v for v in own.v))
            yield from (Form(augmented, sign, turn) for sign in signs(program))

    def _follow(self, paper: Paper, form: Form) -> Outcome:
        active = [i - 1 for i in self.result.active or ()]
        piece = form.sign * form.augmented.function(active)
        limits = Limits(self, form, Derivation(paper, self.letters, form.function, piece))
        vectors = {"x": self.goal.variables, f"{LIMIT}x": [LIMIT + x for x in self.goal.variables]}
        for stem, own in self.multipliers.items():
            for key in (stem, f"{stem}'", LIMIT + stem):
                vectors[key] = [f"{key}{i}" for i in range(1, len(own) + 1)]
        for said in self.letters.statements(paper.items, vectors):
            limits.judge(said)
        return outcome_of(paper, self.goal, limits.points, self.goal.optima)


@dataclass
class Limits:
    """`paths` are the readings of x in terms of the multipliers, first as written."""

    scheme: Multipliers
    form: Form
    derivation: Derivation
    paths: list[Point] = field(default_factory=list)
    points: list[Point] = field(default_factory=list)

    def judge(self, said: Statement) -> None:
        paper = self.derivation.paper
        if not said.stem:
            self.derivation.judge(said.item)
            judge_value(paper, said.item, self.scheme.goal, self.points)
        elif not said.has_letters and not said.stem.endswith("'"):
            self._judge_limit(said)
        elif said.stem == "x":
            self._judge_path(said)
        elif said.stem.endswith("'") and self.paths:
            name = tex(f"{said.stem[0]}^{{(k+1)}}")
            self._judge(said, list(self._updates(said)), name, "update")

    def _judge_path(self, said: Statement) -> None:
        written, result = values_of(said.figures), self.scheme.result
        solved = [written] if said.is_whole and self.derivation.is_solved_by(written) else []
        renaming = {result.augmented.sigma: self.form.augmented.sigma}
        renaming |= dict(zip(result.augmented.v, self.form.augmented.v, strict=True))
        is_usual = result.path and self.form.augmented.program == result.program
        own = [as_formula(x).xreplace(renaming) for x in result.path or ()] if is_usual else []
        true = [exact_vector(own)] if own else []
        if path := self._judge(said, [*true, *solved], "x", "path"):
            self.paths = [path, *true]

    def _updates(self, said: Statement) -> Iterator[Point]:
        """A multiplier of an inequality may also be 0, as it is on the other piece."""
        augmented, x = self.form.augmented, self.scheme.result.program.x
        news = (
            augmented.pulls if said.stem == "w'" else [self.form.turn * v for v in augmented.next_v]
        )
        for path in self.paths:
            values = along(news, x, [*map(as_formula, path)])
            is_zero = (said.stem == "w'" and f and f.value == 0 for f in said.figures)
            yield exact_vector(
                S.Zero if zero else v for v, zero in zip(values, is_zero, strict=True)
            )

    def _judge_limit(self, said: Statement) -> None:
        """Without `lim`, a wrong one may be a round's. After a slip it may follow from that."""
        paper, result, stem = self.derivation.paper, self.scheme.result, said.stem[-1]
        true = self.scheme.goal.optima if stem == "x" else [getattr(result, stem) or ()]
        if stem == "v":
            true = [tuple(self.form.turn * v for v in values) for values in true]
        is_sure = said.stem != stem and not paper.mistakes
        is_sure &= stem == "x" or self.form.augmented.program == result.program
        if is_sure or any(agrees(said.figures, values) for values in true):
            found = judge_vector(paper, said, filter(None, true), stem, column="limit")
            self.points = [found] if found and stem == "x" else self.points
        elif stem == "x" and said.is_whole and paper.mistakes:
            self.points = [values_of(said.figures)]

    def _judge(
        self, said: Statement, readings: Sequence[Point], name: Math, column: str
    ) -> Point | None:
        """A formula with no sigma in it may have a number of the writer's own in its place."""
        sigma = self.scheme.result.augmented.sigma
        has_sigma = any(as_formula(f.value).has(sigma) for f in said.figures if f)
        is_sure = has_sigma or sigma.is_number or not said.has_letters
        if is_sure or any(agrees(said.figures, reading) for reading in readings):
            return judge_vector(self.derivation.paper, said, readings, name, column=column)
        return None


def scheme(result: MultiplierResult, page: Page) -> Scheme:
    if not result.start:
        return Multipliers(result, page)
    program = result.program
    names = {"x": program.x, "w": program.w, "v": program.v}
    return Followed(
        goal=(LastIterate if result.status == "stopped" else LocalGoal).reached(
            page.problem, result, ()
        ),
        notation=Notation(quantities=[Noted(stem, stem, rank=1) for stem in "wv"], closer=NEXT),
        starts=[result.start],
        moves=len(result.steps),
        guide=[text.MULTIPLIER_ROUNDS],
        vectors={stem: [s.name for s in symbols] for stem, symbols in names.items() if symbols},
    )
