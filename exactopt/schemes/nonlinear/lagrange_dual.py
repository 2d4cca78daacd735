"""A Lagrange dual: the Lagrangian, its minimiser, the dual function, and the dual's solution."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from exactopt.checking.answer import Outcome, conclude
from exactopt.checking.findings import Conclusion
from exactopt.checking.goal import Point
from exactopt.checking.model_working import Model, line
from exactopt.checking.paper import Paper
from exactopt.checking.scheme import Scheme
from exactopt.document.messages.checks import optimality as text
from exactopt.explain.page import Page
from exactopt.methods.nonlinear.lagrange_dual import DualResult
from exactopt.model.figures import agrees, unwrapped
from exactopt.model.problem import Problem
from exactopt.numbers.polynomial import ONE
from exactopt.schemes.nonlinear.candidates import BestCandidate
from exactopt.schemes.nonlinear.dual_formulas import DualFormulas
from exactopt.schemes.nonlinear.dual_solution import DualSolution
from exactopt.schemes.nonlinear.trial_point import TrialJudge


class LagrangeDual(Scheme):
    """It is finished by the dual's value or solution or, where those are not known, by L."""

    goal: BestCandidate
    missing = "no Lagrangian, dual function, multiplier or answer line"

    def __init__(self, result: DualResult, problem: Problem) -> None:
        self.result, self.referee = result, TrialJudge(result.relaxed)
        self.goal = BestCandidate.among(problem, result, [], otherwise="theta|gap|dual|对偶")

    def names(self, problem: Problem) -> tuple[Sequence[str], Sequence[str]]:
        own = [*self.referee.w, *self.referee.v]
        return [
            *problem.variables,
            *own,
            *(name.rstrip("0123456789") for name in own),
        ], problem.parameters

    def judge(self, paper: Paper) -> Conclusion:
        sides = (1, -1) if self.result.relaxed.v else (1,)
        finished, is_right = paper.best(sides, self._judge_dual)
        paper.mistakes.sort(key=lambda mistake: mistake.line)
        if not paper.answer:
            right = is_right if finished else None
            return Conclusion(
                finished=finished, answer_correct=right, progress=ONE if finished else ONE / 2
            )
        status = self.goal.status
        found = conclude(paper, self.goal, Outcome(finished=True, status=status))
        return replace(found, answer_correct=found.answer_correct and is_right)

    def model(self) -> Model:
        result = self.result
        yield text.DUAL_GUIDE
        yield line("L = {}", result.lagrangian)
        is_formula = (
            result.theta is not None and self.referee.w + self.referee.v and not result.finite_if
        )
        theta = line("θ = {}", result.theta) if is_formula else line()
        yield theta.as_blank("θ = _")
        yield self.referee.model(None, result.w, result.v).as_blank(
            self.referee.blank(with_point=False)
        )
        value = line() if result.theta_max is None else line("θmax = {}", result.theta_max)
        yield value.as_blank("θmax = _")

    def _judge_dual(self, paper: Paper, side: int) -> tuple[bool, bool]:
        """Whether it is finished, and whether its solution and value are the true ones."""
        items = [*paper.items, *paper.beside_answer]
        formulas = DualFormulas(self.result, paper, side)
        formulas.judge(items)
        solution = DualSolution(formulas, self.referee)
        judged = [solution.judge_multipliers(), *map(solution.judge_value, items)]
        verdicts = [verdict for verdict in judged if verdict is not None]
        if paper.taken and self.goal.optima:
            self._take_primal(paper, self.goal.optima[0])
        is_all = formulas.has_lagrangian and self.result.theta_max is None
        return bool(verdicts) or is_all, all(verdicts)

    def _take_primal(self, paper: Paper, optimum: Point) -> None:
        """It is judged on the answer line. Elsewhere only a right figure is taken."""
        known = dict(zip(self.goal.variables, optimum, strict=True)) | {"x": unwrapped(optimum)}
        known |= dict.fromkeys(("f", "fmin", "fmax"), self.goal.value)
        for item in paper.items:
            if item.value and item.key.name in known and agrees(item.value, known[item.key.name]):
                paper.take(item)


def scheme(result: DualResult, page: Page) -> Scheme:
    return LagrangeDual(result, page.problem)
