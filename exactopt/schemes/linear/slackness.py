"""Complementary slackness: the dual if wished, the equations, their solution and its value."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from exactopt.checking.answer import Outcome, conclude, share
from exactopt.checking.facts import Equals, Says, Term
from exactopt.checking.findings import Conclusion
from exactopt.checking.goal import ProgramGoal
from exactopt.checking.model_working import Free, Model, later, line
from exactopt.checking.notation import Quantity
from exactopt.checking.paper import Paper
from exactopt.checking.points import Entries
from exactopt.checking.programs import sign_in
from exactopt.checking.scheme import Scheme
from exactopt.document.messages.checks import duality as text
from exactopt.explain.page import Page
from exactopt.methods.linear.slackness import SlacknessResult, SlacknessStep
from exactopt.model.figures import values_of
from exactopt.model.names import split_name
from exactopt.numbers.polynomial import ONE, ZERO, symbols_of
from exactopt.read.answer import ANSWER
from exactopt.read.optima import read_objective
from exactopt.read.programs import read_programs
from exactopt.schemes.linear.dual import Dual, OwnDual
from exactopt.schemes.linear.partners import Partners, Side

_OPTIMAL = Term(
    text.OPTIMAL, text.NOT_OPTIMAL, pattern="(?:an? )?optim(?:al|um)(?=\\W*$)|最优解?(?=\\W*$)"
)


@dataclass
class Slackness(Scheme):
    result: SlacknessResult
    step: SlacknessStep
    missing = "no dual, no equation and no point"

    @property
    def verdict(self) -> Says:
        return Says("point", {_OPTIMAL: bool(self.result.point_optimal)}, "answer: {}")

    def judge(self, paper: Paper) -> Conclusion:
        sides = self._sides(paper, _judge_dual(paper, self.result))
        if paper.mistakes:
            # What is wrong beyond a wrong dual may only follow from it, and is left unchecked.
            wrong = Conclusion(finished=True, answer_correct=False, progress=ONE)
            return paper.best([sides, ()], lambda draft, s: self._judge(draft, s) if s else wrong)
        return self._judge(paper, sides)

    def model(self) -> Model:
        result = self.result
        variables = self.step.other.variables
        other = f"({', '.join(variables)}) = {{}}"
        places = f"({', '.join('_' for _ in variables)})"
        blank = f"answer: {other.format(places)}, f = _"
        yield from (text.SLACKNESS_GUIDE, text.POINT_GUIDE)
        # Another right-hand side is wrong only if some point meets these equations.
        kept = (lambda value: value) if result.point_optimal else Free
        equations = (e for e in self.step.equations if symbols_of(e.left))
        yield from later(line("{} = {}", Free(e.left), kept(e.right)) for e in equations)
        for name, value in (result.parameter_values or {}).items():
            yield from later([line(f"{name} = {{}}", value)])
        if result.x and result.w is not None:
            values = {**result.x, **result.w}
            point = tuple(values[name] for name in variables)
            yield line(f"answer: {other}, f = {{}}", point, result.objective).as_blank(blank)
        else:
            yield from (line().as_blank(blank), *later(self.verdict.model()))

    def _judge(self, paper: Paper, sides: Sequence[Side]) -> Conclusion:
        partners = Partners(paper, self.result, self.step)
        lines, points = paper.open_lines, []
        other = next(side for side in sides if side.program is self.step.other)
        for at in lines:
            for side in sides:
                point, items = side.point_in(at)
                # `x3 = 0` beside no other value is one of the equations.
                if items and (None not in point or any(f and f.value for f in point)):
                    points.append((side, point, partners.judge_point(side, point, items)))
            for item in at.items:
                if item not in paper.taken and (row := other.equation_in(item)):
                    partners.judge_equation(other, item, row)
        values = self._judge_values(paper, [(side, point) for side, point, _ in points])
        for name, value in (self.result.parameter_values or {}).items():
            Equals(Quantity(name, name), value).judge(paper)
        said = self.verdict.judge_among(paper, self.verdict.assertions_in(lines))
        paper.mistakes.sort(key=lambda mistake: mistake.line)
        rights = [*(right for _, _, right in points), *values, *([] if said is None else [said])]
        answers = [at for at in lines if ANSWER.match(at.typed.text)]
        if not self.result.point_optimal:
            finished = said is not None
        else:
            given = [p for side, p, _ in points if side is other]
            finished = bool(answers and rights) or _is_whole(given, other, self.step)
        return Conclusion(
            finished=finished,
            answer_correct=False if False in rights else finished or None,
            progress=ONE if finished else share(1, 2),
        )

    def _judge_values(self, paper: Paper, points: Sequence[tuple[Side, Entries]]) -> list[bool]:
        """Whether each is the true one, or the value at a written point."""
        true = self.step.known.value(self.step.point)
        own = [
            side.program.at(self.result.parameter_values or {}).value(
                values_of(tuple(p), [ZERO] * len(p))
            )
            for side, p in points
        ]
        items = [item for at in paper.open_lines if (item := read_objective(at))]
        return [paper.verify(i, i.value, [true, *own], "f", "answer", column="f") for i in items]

    def _sides(self, paper: Paper, own: OwnDual | None) -> list[Side]:
        primal, dual = self.result.program, self.result.dual.program
        names = (
            own.program.variables if own else _names_in_use(paper, dual.variables, primal.variables)
        )
        return [
            Side("x", primal, primal.variables),
            Side("w", dual, names, own.turned if own else ()),
        ]


@dataclass
class NoOptimum(Scheme):
    """The dual has no optimum to start from, so there is only the dual and the answer."""

    result: SlacknessResult
    goal: ProgramGoal

    def judge(self, paper: Paper) -> Conclusion:
        _judge_dual(paper, self.result)
        outcome = Outcome(
            finished=bool(paper.answer), status=self.result.status, progress=share(1, 2)
        )
        return conclude(paper, self.goal, outcome)

    def model(self) -> Model:
        yield text.SLACKNESS_GUIDE


def _judge_dual(paper: Paper, result: SlacknessResult) -> OwnDual | None:
    """It ends where more rows begin than it can have, for the equations come next."""
    dual = Dual(result.program)
    programs = (s for s in read_programs(paper.lines) if s.objective)
    size = sum(bool(symbols_of(c.left)) and not sign_in(c) for c in result.dual.constraints)
    for whole in programs:
        stated = whole.up_to([row for row in whole.rows if not sign_in(row.equation)][size:])
        if set(stated.variables).isdisjoint(result.program.variables):
            return dual.judge_stated(paper, stated)
    return None


def _names_in_use(paper: Paper, usual: Sequence[str], taken: Sequence[str]) -> Sequence[str]:
    """With no dual written down, its variables may still be called y or u."""
    stems = [*(split_name(name)[0] for name in usual[:1]), "y", "u"]
    runs = {stem: [f"{stem}{i + 1}" for i in range(len(usual))] for stem in stems}
    for stem, names in runs.items():
        is_used = any(at.says(rf"(?<![a-z]){stem}(?![a-z])") for at in paper.lines)
        if is_used and {stem, *names}.isdisjoint(taken):
            return names
    return usual


def _is_whole(points: Sequence[Entries], other: Side, step: SlacknessStep) -> bool:
    """Whether they give, between them, every variable that is not plainly 0."""
    needed = set(range(len(other.names))).difference(step.slack_rows)
    return bool(points) and all(any(point[j] for point in points) for j in needed)


def scheme(result: SlacknessResult, page: Page) -> Scheme:
    if result.steps:
        return Slackness(result, result.steps[0])
    return NoOptimum(result, ProgramGoal.of(page.problem, result))
