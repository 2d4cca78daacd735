"""A working by a penalty or a barrier: the function, its derivatives, their zero, and its limit."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from sympy import Expr, Rel

from exactopt.checking.answer import Outcome, conclude, share
from exactopt.checking.findings import Conclusion
from exactopt.checking.model_working import Free, Model, first_shown, later, line
from exactopt.checking.paper import Paper
from exactopt.checking.scheme import Scheme
from exactopt.document.messages.checks import quadratic as text
from exactopt.methods.nonlinear.branches import Trace
from exactopt.methods.nonlinear.penalties import Branch, PenaltyResult, Stationarity
from exactopt.methods.nonlinear.penalty_forms import pieces
from exactopt.methods.nonlinear.penalty_tables import Iterate
from exactopt.model.figures import unwrapped
from exactopt.model.problem import Problem
from exactopt.numbers.nearness import as_formula
from exactopt.read.derivations import LIMIT, respelt
from exactopt.schemes.nonlinear.derivation import Derivation
from exactopt.schemes.nonlinear.derived import LastIterate, LocalGoal, forms_meant, outcome_of
from exactopt.schemes.nonlinear.letters import Letters
from exactopt.schemes.nonlinear.paths import Paths


class Piece(NamedTuple):
    function: Expr
    solved: Stationarity


@dataclass(kw_only=True)
class Penalties(Scheme):
    """`forms` are the right functions, the solver's first, and `cases` the pieces of that one.

    The function is called `name`, and its factor may go by any of the `aliases`.
    """

    result: PenaltyResult
    problem: Problem
    name: str
    aliases: Sequence[str]
    forms: Sequence[Expr]
    cases: Sequence[Piece]
    conditions: Sequence[Rel]
    goal: LocalGoal = field(init=False)
    missing = "no function, derivative, point or answer line"

    def __post_init__(self) -> None:
        result, factor = self.result, self.result.factor.symbol
        self.letters = Letters(
            self.name, result.program.x, [factor], dict.fromkeys(self.aliases, factor)
        )
        self.table = [step for step in result.steps if isinstance(step, Iterate)]
        self.branches = [b for case in self.cases for b in case.solved.branches or ()]
        kind = LastIterate if result.status == "stopped" else LocalGoal
        self.goal = kind.reached(self.problem, result, [branch.limit for branch in self.branches])

    def names(self, problem: Problem) -> tuple[Sequence[str], Sequence[str]]:
        return [*self.letters.meanings], ()

    def judge(self, paper: Paper) -> Conclusion:
        limited = ["x", *self.problem.variables]
        paper.lines = [respelt(line, limited) for line in paper.lines]
        outcome = paper.best(forms_meant(paper, self.letters, self.forms), self._follow)
        return conclude(paper, self.goal, outcome)

    def model(self) -> Model:
        factor = self.result.factor.symbol.name
        yield text.FACTOR(factor=factor)
        if self.table:
            yield from self.letters.model(self.result.function, ())
            yield text.REPEAT_FOR_FACTORS
            yield from first_shown(self._model_row(step) for step in self.table)
            return
        if len(self.cases) > 1:
            yield from self.letters.model(self.result.function, ())
            yield from (line(), text.REPEAT_FOR_CASES)
        cases = self.cases or [Piece(self.result.function, Stationarity(gradient=()))]
        yield from self._model_case(cases[0])
        empty = (
            "_"
            if len(self.letters.unknowns) == 1
            else f"({', '.join('_' * len(self.letters.unknowns))})"
        )
        yield line().as_blank(f"x({factor}) = {empty}\nlim x = {empty}")
        for case in cases:
            yield from later([line(), *self._model_case(case)] if case is not cases[0] else ())
            yield from later(e for b in case.solved.branches or () for e in self._model_branch(b))

    def _model_case(self, case: Piece) -> Model:
        return self.letters.model(case.function, case.solved.gradient)

    def _model_branch(self, branch: Branch) -> Model:
        if branch.path:
            yield line(f"x({self.result.factor.symbol}) = {{}}", unwrapped(branch.path))
        yield line("lim x = {}", unwrapped(branch.limit))

    def _model_row(self, step: Iterate) -> Model:
        pattern = f"{self.result.factor.symbol} = {{}}: x = {{}}, f = {{}}, {self.name} = {{}}"
        yield line(pattern, Free(step.factor), unwrapped(step.x), step.objective, step.value)

    def _follow(self, paper: Paper, form: int) -> Outcome:
        function = self.forms[form]
        derivation = Derivation(
            paper, self.letters, function, self._main_piece(form), bool(self.table)
        )
        table = [] if form else self.table
        paths = Paths(
            derivation, self.result, self.goal, self.conditions, [*self._known(form)], table
        )
        for statement in self.letters.statements(paper.items, self._vectors()):
            paths.judge(statement)
        if not self.table:
            return outcome_of(paper, self.goal, paths.limits, paths.implied)
        ends = paths.done.get(as_formula(self.table[-1].factor), ())
        return Outcome(
            finished=bool(ends), ends=ends, progress=share(len(paths.done), len(self.table))
        )

    def _main_piece(self, form: int) -> Expr:
        """The one that a lone solution is expected to be of: that of the answer, if it is known."""
        answers = (
            case.function
            for case in (() if form else self.cases)
            if any(branch.limit in self.goal.optima for branch in case.solved.branches or ())
        )
        return next(answers, None) or pieces(self.forms[form])[0]

    def _known(self, form: int) -> Iterator[Trace]:
        """The solver's branches, whose limits are the same for any form of the function."""
        for branch in self.branches:
            path = None if form or not branch.path else tuple(map(as_formula, branch.path))
            yield Trace(tuple(map(as_formula, branch.limit)), path)

    def _vectors(self) -> Mapping[str, Sequence[str]]:
        program = self.result.program
        return {
            "x": self.problem.variables,
            f"{LIMIT}x": [LIMIT + name for name in self.problem.variables],
            "w": [w.name for w in program.w],
            "v": [v.name for v in program.v],
        }
