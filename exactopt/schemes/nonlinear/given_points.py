"""A test of the exercise's own points, of which it may be right to say that they fail."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from exactopt.checking.answer import Outcome, conclude
from exactopt.checking.facts import Says, Term
from exactopt.checking.findings import Conclusion
from exactopt.checking.goal import Point
from exactopt.checking.model_working import Model, ModelLine, Word, line, typed
from exactopt.checking.paper import Paper
from exactopt.checking.scheme import Scheme
from exactopt.document.messages.checks import optimality as text
from exactopt.methods.nonlinear.kkt import RangeFindings
from exactopt.methods.nonlinear.optimum import Findings, optimise
from exactopt.methods.nonlinear.points import PointTest
from exactopt.model.figures import Figure, agrees, unwrapped
from exactopt.model.problem import Problem
from exactopt.numbers.polynomial import ONE, ZERO
from exactopt.read.items import Item
from exactopt.read.script import Line
from exactopt.read.trials import Entry, Trial, read_trials
from exactopt.schemes.nonlinear.candidates import BestCandidate
from exactopt.schemes.nonlinear.kt_ranges import RANGE_LABEL, ranges_asked
from exactopt.schemes.nonlinear.kt_search import KtSearch
from exactopt.schemes.nonlinear.trial_point import TrialJudge

KT_POINT = Term(*text.KT_POINT, r"K-?(?:K-?)?T *(?:point|点)|Kuhn-Tucker point")
FEASIBLE = Term(*text.FEASIBLE, "feasible(?! (?:set|region|dir))|可行(?![域集方性])", "infeasible")
LOCAL = Term(*text.LOCAL, r"local(?:ly)? optim\w+|局部最优[解点]?")

_REJECTION = (
    r"\b(?:not|no|cannot|fails?|infeasible|reject\w*|violat\w+|contradict\w*|negative|breaks?)\b|n't"
    r"|不是|不满足|不可行|不成立|无解|矛盾|舍去|为负|违反"
)
_NO_OPTIMUM = rf"\b(?:not|infeasible)\b|n't|不是|不可行|{RANGE_LABEL}"
_LABEL = re.compile(r"x *\^?\(+([0-9]{1,3})\)+")


@dataclass(frozen=True, kw_only=True)
class _Asked(BestCandidate):
    def model(self) -> Model:
        """The verdicts are the answer."""
        return ()


class GivenPoints(Scheme):
    goal: BestCandidate
    missing = "no point, multiplier, verdict or answer line"

    def __init__(self, result: Findings, problem: Problem, seconds: Fraction) -> None:
        self.result, self.problem, self.seconds = result, problem, seconds
        self.goal = _Asked.among(problem, result, [], otherwise=_NO_OPTIMUM)
        self.referee = TrialJudge(result.program, [test.x for test in result.points])
        self.ranges = ranges_asked(result) if isinstance(result, RangeFindings) else []

    @cached_property
    def _search(self) -> KtSearch:
        return KtSearch(optimise(self.result.program, self.seconds), self.problem)

    def judge(self, paper: Paper) -> Conclusion:
        referee, answer = self.referee, paper.answer
        ranges = [fact.judge(paper) for fact in self.ranges]
        trials = self._trials(paper)
        stated = self.goal.point_in(answer) if answer else None
        point = stated or referee.point_of(trials[-1])
        last = next((test for test in self.result.points if point and agrees(point, test.x)), None)
        if point and not last:
            return self._search.judge(paper)
        verdicts = [
            self._judge_test(paper, test, trials, test is last) for test in self.result.points
        ]
        paper.mistakes.sort(key=lambda mistake: mistake.line)
        if answer and last:
            outcome = Outcome(finished=True, ends=[last.x])
            return conclude(paper, self._goal_at(last), outcome)
        if answer and self.goal.optima:
            return conclude(paper, self.goal, Outcome(finished=True))
        paper.answer_judged = False
        stands = [verdict for verdict in (*verdicts, *ranges) if verdict is not None]
        right = all(stands) if stands else None
        return Conclusion(
            finished=bool(stands), answer_correct=right, progress=ONE if stands else ZERO
        )

    def model(self) -> Model:
        yield text.RANGE_GUIDE if self.ranges else text.TEST_GUIDE
        yield from map(self._model_line, self.result.points)
        for fact in self.ranges:
            yield from fact.model()

    def _trials(self, paper: Paper) -> list[Trial]:
        """Where there is one point to test, it need not be written."""
        trials = read_trials(paper.open_lines, self.referee.x, self._read)
        if len(self.result.points) == 1:
            for trial in trials:
                if trial.entries and not any(trial.figures(self.referee.x)):
                    own = self._named(self.result.points[0].x).items()
                    trial.entries |= {name: Entry(figure, trial.items[0]) for name, figure in own}
        return [trial for trial in trials if trial.entries] or trials

    def _read(self, item: Item, line: Line) -> dict[str, Figure]:
        """`x^(2)` alone is the exercise's second point."""
        label, points = _LABEL.fullmatch(item.text), self.result.points
        if label and 0 < int(label[1]) <= len(points):
            return self._named(points[int(label[1]) - 1].x)
        return self.referee.read(item, line)

    def _named(self, point: Point) -> dict[str, Figure]:
        return dict(zip(self.referee.x, map(Figure, point), strict=True))

    def _judge_test(
        self, paper: Paper, test: PointTest, trials: Sequence[Trial], is_last: bool
    ) -> bool | None:
        """Whether what is said of the point is right; None if nothing is."""
        own = [t for t in trials if (x := self.referee.point_of(t)) and agrees(x, test.x)]
        lines = list(self._lines_about(own, trials) if self.result.points[1:] else paper.open_lines)
        said = [(fact, found) for fact in _verdicts(test) if (found := fact.assertions_in(lines))]
        trial = self.referee.trial_at(tuple(map(Figure, test.x)), own)
        passes = None
        if trial and test.kt is False and any(ln.says(_REJECTION) for t in own for ln in t.lines):
            self._take_rejected(paper, trial, test)
            passes = True
        elif trial and (is_last or said or test.kt):
            passes = self.referee.judge(paper, trial)
            self.referee.take_values(paper, trial, [test.objective])
        if passes is False:
            return False
        verdicts = (fact.judge_among(paper, found) for fact, found in said)
        return all(verdicts) if said else passes

    def _lines_about(self, own: Sequence[Trial], trials: Sequence[Trial]) -> Iterator[Line]:
        """Those that name this point and no other."""
        mine, others = (
            {t.entries[self.referee.x[0]].item.line for t in group if self.referee.point_of(t)}
            for group in (own, [t for t in trials if not any(t is one for one in own)])
        )
        for trial in own:
            named = {item.line for item in trial.items if _LABEL.fullmatch(item.text)} | mine
            yield from (line for line in trial.lines if line.number in named - others)

    def _take_rejected(self, paper: Paper, trial: Trial, test: PointTest) -> None:
        """Its multipliers show why it fails, and are checked where they are the only ones."""
        referee = self.referee
        paper.take(*(trial.entries[name].item for name in referee.x))
        solved = (*(test.w or ()), *(test.v or ()))
        if solved and agrees(trial.figures([*referee.w, *referee.v]), solved):
            paper.take(*trial.items)

    def _goal_at(self, test: PointTest) -> BestCandidate:
        """The point is a right answer if it passes; if not, it is held against the optimum."""
        if test.kt is False:
            return self.goal if self.goal.optima else self._search.goal
        return replace(self.goal, status="optimal", optima=[test.x], value=test.objective)

    def _model_line(self, test: PointTest) -> ModelLine:
        referee = self.referee
        blank = referee.blank(with_point=False)
        passes = test.kt is not False
        multipliers = referee.model(None, test.w, test.v) if passes else line()
        words = [word for fact in _verdicts(test)[:2] for word in _words(fact)]
        start = f"x = {typed(unwrapped(test.x))}"
        pattern = ", ".join(filter(None, [start, multipliers.pattern, *("{}" for _ in words)]))
        verdict = "" if self.ranges else "_"
        return line(pattern, *multipliers.values, *words).as_blank(
            ", ".join(filter(None, [start, blank, verdict]))
        )


def _verdicts(test: PointTest) -> list[Says]:
    known = {
        "kt": (KT_POINT, test.kt),
        "local": (LOCAL, test.local),
        "feasible": (FEASIBLE, test.feasible),
    }
    is_settled = test.kt is not None  # it is not, while there is a parameter
    return [
        Says(name, {term: holds})
        for name, (term, holds) in known.items()
        if is_settled and holds is not None
    ]


def _words(fact: Says) -> Iterator[Word]:
    return (word for entry in fact.model() if isinstance(entry, ModelLine) for word in entry.values)
