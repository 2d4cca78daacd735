"""The solution of a Lagrange dual, its value, and the gap."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from exactopt.checking.paper import shown
from exactopt.document.formulas import tex
from exactopt.document.messages.checks import optimality as text
from exactopt.methods.nonlinear.lagrange_dual import dual_program
from exactopt.methods.nonlinear.trials import first_failure
from exactopt.model.figures import Figure, is_infinite, letters_in
from exactopt.numbers.algebraic import exact
from exactopt.numbers.budget import UndecidedError
from exactopt.numbers.nearness import as_formula
from exactopt.read.items import Item
from exactopt.read.trials import Trial, read_trials
from exactopt.schemes.nonlinear.dual_formulas import THETA, DualFormulas
from exactopt.schemes.nonlinear.trial_point import TrialJudge

_THETA_MAX, _GAP = tex(r"\theta_{\max}"), tex(r"f_{\min} - \theta_{\max}")


@dataclass
class DualSolution:
    """Each judgement tells whether the figure is the true one, and is None if there is none."""

    formulas: DualFormulas
    referee: TrialJudge
    written: tuple[Figure, ...] = ()

    def judge_multipliers(self) -> bool | None:
        """Of several trials, as in solving the dual by cases, one that is right is the solution."""
        paper, names = self.formulas.paper, [*self.referee.w, *self.referee.v]
        trials = [*read_trials(paper.open_lines, (), self.referee.multipliers_in), Trial()]
        for item, figures in self.referee.beside_answer(paper):
            trials[-1].add(item, figures)
        trials = [trial for trial in trials if len(trial.entries) == len(names) > 0]
        if self.formulas.result.w is None or not trials:
            return None
        right = next(filter(self._solves, trials), None)
        trial = right or trials[-1]
        self.written = tuple(trial.entries[name].figure for name in names)
        for item in trial.items:
            paper.accept(item)
        if not right and not any(map(self._maximises, self.formulas.thetas[:-1])):
            self._report(trial, names)
        return bool(right)

    def judge_value(self, item: Item) -> bool | None:
        paper, result = self.formulas.paper, self.formulas.result
        figure, stem = item.value, item.key.stem
        parameters = {symbol.name for symbol in result.relaxed.parameters}
        if not isinstance(figure, Figure) or letters_in(figure.value) - parameters:
            return None
        if stem == "gap" and result.gap is not None and not paper.mistakes:
            return paper.verify(item, figure, [result.gap], _GAP, column="gap") and None
        if result.theta_max is None or stem not in ("theta", "thetamax", "maxtheta", "thetaopt"):
            return None
        is_best = stem != "theta" or "*" in item.text.partition("=")[0] or item.lead.endswith("max")
        if is_best or figure.agrees(result.theta_max):
            readings = [*self._own_values(), result.theta_max]
            paper.verify(item, figure, readings, _THETA_MAX, column="theta_max")
            return figure.agrees(result.theta_max)
        if is_infinite(result.theta) and not item.key.argument:
            return paper.verify(item, figure, [result.theta], THETA, column="theta")
        return None  # its value for some other multipliers

    def _solves(self, trial: Trial) -> bool:
        """With no gap, the dual's solutions are the multipliers of the primal's optimum."""
        result = self.formulas.result
        program, x = result.program, tuple(map(as_formula, (result.x or {}).values()))
        w, v = (trial.figures(s.name for s in kind) for kind in (program.w, program.v))
        with suppress(UndecidedError):
            return not first_failure(program, x, w, v)
        return True

    def _maximises(self, theta: Any) -> bool:
        if is_infinite(theta):
            return False
        program = dual_program(self.formulas.result.relaxed, as_formula(theta))
        point = tuple(as_formula(figure.unrounded) for figure in self.written)
        with suppress(UndecidedError):
            return not first_failure(program, point, [None] * len(program.g), ())
        return True

    def _report(self, trial: Trial, names: list[str]) -> None:
        result = self.formulas.result
        true = [*(result.w or ()), *(self.formulas.side * v for v in result.v or ())]
        k = next((k for k, figure in enumerate(self.written) if not figure.agrees(true[k])), 0)
        figure, item = trial.entries[names[k]]
        words = text.NOT_DUAL_OPTIMAL(name=names[k], found=shown(figure), expected=true[k])
        fields = {"column": names[k], "found": figure.value, "expected": true[k]}
        self.formulas.paper.fault("arithmetic", item, words, **fields)

    def _own_values(self) -> Iterator[Any]:
        """Theta at the solution as it is written."""
        meanings = [f.value for f in self.written], [f.unrounded for f in self.written]
        for theta in self.formulas.thetas if self.written else ():
            for point in () if is_infinite(theta) else meanings:
                place = dict(zip(self.formulas.multipliers, map(as_formula, point), strict=True))
                if (value := as_formula(theta).xreplace(place)).is_real:
                    yield exact(value)
