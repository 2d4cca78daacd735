"""Whether a system has a solution: a solution x or multipliers y, and the verdict."""

from __future__ import annotations

import re
from dataclasses import dataclass

from exactopt.checking.answer import share
from exactopt.checking.facts import Says, Term
from exactopt.checking.findings import Conclusion
from exactopt.checking.model_working import Free, Model, line
from exactopt.checking.paper import Paper, shown
from exactopt.checking.points import Entries, first_broken, is_rational, may_meet
from exactopt.checking.scheme import Scheme
from exactopt.document.messages.checks import duality as text
from exactopt.explain.page import Page
from exactopt.methods.nonlinear.alternative import AlternativeResult, absurd, cancelling, signed
from exactopt.model.alternatives import Contradiction
from exactopt.model.figures import Figure, values_of
from exactopt.model.problem import Problem
from exactopt.numbers.polynomial import ONE
from exactopt.read.answer import ANSWER
from exactopt.read.items import Item
from exactopt.read.optima import read_point
from exactopt.read.script import Line

_SOLVABLE = Term(
    text.SOLVABLE,
    text.NOT_SOLVABLE,
    pattern="solvable|consistent|feasible|has (?:a )?solutions?|(?:a )?solution exists|有解",
    opposite="no solutions?|unsolvable|inconsistent|infeasible|无解|没有解",
)
# The same words are said of the second system, so only a plain conclusion is read.
_CONCLUDES = (
    r"^\W*(?:(?:so|hence|thus|therefore)\W*|故|因此|所以)?"
    r"(?:the (?:given |original )?system|原|系统|$)"
)
_OTHER_SYSTEM = r"\by\b|\^T|dual|second|other|alternative|II|\(2\)|对偶"


@dataclass
class Alternative(Scheme):
    result: AlternativeResult
    missing = "no solution x, no multipliers y and no verdict"

    @property
    def verdict(self) -> Says:
        return Says("solvable", {_SOLVABLE: self.result.solvable}, "answer: {}", _OTHER_SYSTEM)

    def names(self, problem: Problem) -> tuple[tuple[str, ...], tuple[str, ...]]:
        return self.result.variables, ()

    def judge(self, paper: Paper) -> Conclusion:
        evidence = [self._judge_solution(paper, at) for at in paper.lines]
        evidence += [self._judge_multipliers(paper, at) for at in paper.lines]
        conclusions = [at for at in paper.lines if _concludes(at)]
        said = self.verdict.judge_among(paper, self.verdict.assertions_in(conclusions))
        paper.mistakes.sort(key=lambda mistake: mistake.line)
        # A verdict alone may be a guess.
        finished = any(proves is not None and (proves or said is not None) for proves in evidence)
        right = said if said is not None else False if paper.mistakes else finished or None
        return Conclusion(
            finished=finished, answer_correct=right, progress=ONE if finished else share(1, 2)
        )

    def model(self) -> Model:
        result, stem = self.result, self._stem
        yield text.ALTERNATIVE_GUIDE
        point = f"({', '.join(result.variables)}) = {{}}"
        blank = "\n".join(
            [point.format(_places(result.variables)), f"{stem} = {_places(result.rows)}"]
        )
        if isinstance(proof := result.certificate, Contradiction):
            yield line(f"{stem} = {{}}", proof.multipliers).as_blank(blank)
        elif result.x:
            yield line(point, Free(tuple(result.x.values()))).as_blank(blank)
        yield from self.verdict.model()

    @property
    def _stem(self) -> str:
        return next(
            s for s in "ywu" if not any(v.startswith(s) for v in self.result.variables) or s == "u"
        )

    def _judge_solution(self, paper: Paper, at: Line) -> bool | None:
        """Whether it shows that there is one; None if none is given."""
        variables = self.result.variables
        written, items = read_point(at.items, variables)
        point = [written.get(name) for name in variables]
        # A lone `x1 = 2` may be one of the system's own relations, or a trial.
        if len(written) < len(variables) or not is_rational(point):
            return None
        paper.take(*items)
        row = first_broken(point, self.result.rows)
        number = 0 if row is None else row + 1
        words = text.BREAKS(point=shown(point), row=number)
        fields = {"row": number, "column": "x", "found": values_of(tuple(point))}
        return paper.require(row is None, "infeasible", items[0], words, **fields)

    def _judge_multipliers(self, paper: Paper, at: Line) -> bool | None:
        """Whether they show that there is no solution; None if none are given."""
        y, items = self._multipliers(at)
        if not items or not is_rational(y):
            return None
        rows, stem = self.result.rows, self._stem
        found = {"found": values_of(tuple(y))}
        paper.take(*items)
        paper.accept(items[0])
        if (j := first_broken(y, cancelling(rows))) is not None:
            words = text.NOT_CANCELLED(point=shown(y), name=self.result.variables[j])
            paper.fault("arithmetic", items[0], words, column=stem, **found)
        elif may_meet(y, [*cancelling(rows), *signed(rows), *absurd(rows)]):
            return True
        elif self.result.solvable:
            pass  # they solve the equations, and their failing is what the theorem asks for
        elif negative := [
            (i, f) for i, f in enumerate(y) if f and f.value < 0 and rows[i].relation != "="
        ]:
            i, figure = negative[0]
            words = text.NEGATIVE(found=shown(figure))
            paper.fault("sign", items[0], words, column=f"{stem}{i + 1}", found=figure.value)
        elif any(figure and figure.value for figure in y):
            paper.fault(
                "answer", items[0], text.NO_CONTRADICTION(point=shown(y)), column=stem, **found
            )
        else:
            return None
        return False

    def _multipliers(self, at: Line) -> tuple[Entries, list[Item]]:
        """One for each row. Farkas' y leaves out the strict row, whose own is 1."""
        rows, stem = self.result.rows, self._stem
        sizes = [len(rows), len(rows) - 1] if self.result.theorem == "farkas" else [len(rows)]
        for size in sizes:
            names = [f"{stem}{i + 1}" for i in range(size)]
            written, items = read_point(at.items, names)
            is_too_long = any(isinstance(i.value, tuple) and i.value[size:] for i in items)
            if len(written) == size and not is_too_long and all(item.keys for item in items):
                y = [written[name] for name in names]
                if size < len(rows):
                    y.insert([row.relation for row in rows].index("<"), Figure(ONE))
                return y, items
        return [], []


def _concludes(at: Line) -> bool:
    bare = re.sub(
        f"{_SOLVABLE.opposite}|{_SOLVABLE.pattern}|not |there is ", "", at.text, flags=re.I
    )
    return bool(ANSWER.match(at.typed.text) or re.search(_CONCLUDES, bare.rstrip(". "), re.I))


def _places(entries: tuple[object, ...]) -> str:
    return f"({', '.join('_' for _ in entries)})"


def scheme(result: AlternativeResult, page: Page) -> Scheme:
    return Alternative(result)
