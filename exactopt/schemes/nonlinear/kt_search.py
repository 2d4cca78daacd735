"""A working by the K-T conditions: of all its trials, the one that it rests on is judged."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from exactopt.checking.answer import Outcome, conclude
from exactopt.checking.findings import Conclusion
from exactopt.checking.model_working import Model
from exactopt.checking.paper import Paper
from exactopt.checking.scheme import Scheme
from exactopt.document.messages.checks import optimality as text
from exactopt.methods.nonlinear.optimum import Findings
from exactopt.model.figures import Figure, agrees
from exactopt.model.problem import Problem
from exactopt.numbers.polynomial import ZERO
from exactopt.read.items import Item
from exactopt.read.trials import Entry, Trial
from exactopt.schemes.nonlinear.candidates import BestCandidate, members_near
from exactopt.schemes.nonlinear.trial_point import TrialJudge

_HALF_WAY = Fraction(1, 2)


class KtSearch(Scheme):
    goal: BestCandidate
    missing = "no point, multiplier or answer line"

    def __init__(self, result: Findings, problem: Problem) -> None:
        self.result = result
        self.tests = [*result.points, *(result.fritz_john or ()), *(result.corners or ())]
        candidates = [test.x for test in self.tests]
        self.goal = BestCandidate.among(problem, result, candidates)
        rejected = [solution.x for case in result.cases or () for solution in case.solutions]
        self.referee = TrialJudge(result.program, [*self.goal.optima, *candidates, *rejected])

    def judge(self, paper: Paper) -> Conclusion:
        answer, trials = paper.answer, self.referee.trials_in(paper.lines)
        if answer and answer.status != "optimal" and answer.status == self.goal.status:
            return conclude(paper, self.goal, Outcome(finished=True))  # every trial was rejected
        stated = self.goal.point_in(answer) if answer else None
        point = stated or self.referee.point_of(trials[-1])
        goal, referee = self.goal.near(point), self.referee
        if point and self.result.continuum and not any(agrees(point, x) for x in referee.known):
            members = list(members_near(referee.program, point))
            goal, referee = (
                goal.with_ties(members),
                replace(referee, known=[*referee.known, *members]),
            )
        trial = referee.trial_at(point, trials) or trials[-1]
        if stated and answer and any(agrees(stated, optimum) for optimum in goal.optima):
            trial = self._completed(paper, trial, stated, answer.place.line)
        if not trial.entries:
            if not answer:  # an unfinished last case, after others, is still a working
                paper.take(*(Item(line.number, "") for line in trial.lines if trials[1:]))
            return conclude(paper, goal, Outcome(finished=False)) if answer else _UNFINISHED
        return conclude(paper, goal, self._outcome(paper, trial, referee, goal))

    def model(self) -> Model:
        yield text.KT_GUIDE
        referee, best = self.referee, self.goal.optima[:1]
        tests = self.tests if best or self.goal.status == "undecided" else []
        test = next((test for test in tests if not best or test.x in best), None)
        figures = (test.x, test.w, test.v) if test and test.kt else (test and test.x, None, None)
        yield referee.model(*figures).as_blank(referee.blank())

    def _completed(self, paper: Paper, trial: Trial, stated: Sequence[Figure], line: int) -> Trial:
        """A right answer line gives what the trial leaves out, such as the point itself."""
        referee = self.referee
        if not agrees(trial.figures(referee.x), referee.meaning(stated)):
            return trial
        whole = Trial({**trial.entries}, [*trial.items], trial.lines)
        for item, figures in referee.beside_answer(paper):
            whole.entries |= {name: Entry(figure, item) for name, figure in figures.items()}
            whole.items.append(item)
        if whole.entries:
            lent = zip(referee.x, stated, strict=True)
            whole.entries = {name: Entry(f, Item(line, name)) for name, f in lent} | whole.entries
        return whole

    def _outcome(
        self, paper: Paper, trial: Trial, referee: TrialJudge, goal: BestCandidate
    ) -> Outcome:
        if not (point := referee.point_of(trial)):
            referee.judge(paper, trial)
            return Outcome(finished=False, progress=_HALF_WAY)
        end = referee.meaning(point)
        is_optimum = any(agrees(point, optimum) for optimum in goal.optima)
        if is_optimum and (goal.estimate or not referee.has_multipliers(trial)):
            # An optimum need not be a K-T point, and an estimate cannot test multipliers.
            paper.take(*(trial.entries[name].item for name in referee.x))
            paper.figures += len(point)
        elif self._may_be_rounded_unknown(point, referee) or referee.judge(paper, trial) is None:
            return Outcome(finished=False, progress=_HALF_WAY)
        referee.take_values(paper, trial, [goal.value_at(end)])
        return Outcome(finished=True, ends=[tuple(figure.value for figure in point), end])

    def _may_be_rounded_unknown(self, point: tuple[Figure, ...], referee: TrialJudge) -> bool:
        """Whether it may round a K-T point that the solver did not find."""
        is_known = any(agrees(point, known) for known in referee.known)
        return bool(self.result.reason) and not is_known and any(f.slack for f in point)


_UNFINISHED = Conclusion(finished=False, answer_correct=None, progress=ZERO)
